//! Reads preprocessed C11: `c FILE` prints a line for a good file, and all the errors of a bad one.
//! `--print` writes the tree as C instead.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;
mod scopes;

use ast::Item;
use common::{Failure, Source};
use grammar::C;
use scopes::Scopes;
use std::process::ExitCode;

/// Enough to walk and to drop a tree as deep as the grammar's `limit depth` allows.
const STACK: usize = 256 << 20;

fn check(path: &str, prints: bool) -> Result<(), Failure> {
    let source = Source::read(path)?;
    let items = C::unit(&source.text, &mut Scopes::new()).map_err(|_| errors(&source))?;
    if prints {
        return common::print(print::unit(&items));
    }
    let count = |noun: &str, is_one: fn(&&Item<'_>) -> bool| match items.iter().filter(is_one).count() {
        1 => format!("1 {noun}"),
        number => format!("{number} {noun}s"),
    };
    common::print(format_args!(
        "{path}: {}, {}\n",
        count("declaration", |item| matches!(item, Item::Declaration(_))),
        count("function", |item| matches!(item, Item::Function(_)))
    ))
}

/// All errors, each with its place in this file, and in the original if a line marker gives one.
fn errors(source: &Source) -> Failure {
    let mut recovered = C::unit_parser(&mut Scopes::new()).recover(&source.text);
    // A repair may leave the name at fault where it passes for an unknown type.
    recovered.errors.dedup_by_key(|error| error.span().start);
    let mut report = String::new();
    for error in &recovered.errors {
        report += &format!("{}\n", error.render(&source.name, &source.text));
        if let Some((file, line)) = origin(&source.text[..error.span().start]) {
            report += &format!("note: this is line {line} of {file}\n");
        }
        report += "\n";
    }
    if recovered.has_more_errors {
        report +=
            &format!("error: stopped after {} errors; {} has more", recovered.errors.len(), source.name);
    }
    Failure::Message(report)
}

/// The file and the line that the markers in `text` give to its end.
fn origin(text: &str) -> Option<(&str, usize)> {
    let mut line = None;
    for (distance, marker) in text.rsplit('\n').skip(1).enumerate() {
        let Some(marker) = marker.trim_start().strip_prefix('#') else { continue };
        let marker = marker.trim_start().trim_start_matches("line").trim();
        let (number, rest) = marker.split_once([' ', '\t']).unwrap_or((marker, ""));
        let Ok(number) = number.parse::<usize>() else { continue };
        let line = *line.get_or_insert(number.saturating_add(distance));
        if let Some((file, _)) = rest.trim_start().strip_prefix('"').and_then(|rest| rest.rsplit_once('"')) {
            return Some((file, line));
        }
    }
    None
}

fn main() -> ExitCode {
    common::main("c [--print] FILE", |arguments| {
        let mut arguments = arguments.to_vec();
        let prints = common::take_flag(&mut arguments, "--print");
        let [path] = arguments[..] else { return Err(Failure::Usage) };
        std::thread::scope(|scope| {
            let reader =
                std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || check(path, prints))?;
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })
}
