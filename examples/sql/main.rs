//! Reads PostgreSQL's SQL: `sql FILE` counts the statements of a good file, and reports each bad statement of a
//! bad one. With `--tree` it prints each statement's tree on a line.

mod ast;
mod checks;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;

use ast::Statement;
use checks::Checks;
use common::{Failure, Source};
use grammar::Sql;
use sentential::Error;
use std::process::ExitCode;

const MAX_ERRORS: usize = 1_000;

fn read(source: &Source) -> Result<Vec<Statement<'_>>, Failure> {
    let mut checks = Checks::default();
    let mut parsed = Sql::script_parser(&mut checks).max_errors(MAX_ERRORS).recover(&source.text);
    parsed.has_more_errors |= checks.0.len() > MAX_ERRORS;
    let faults = checks.0.into_iter().take(MAX_ERRORS);
    parsed.errors.extend(faults.map(|(at, message)| Error::at(&source.text, at, message)));
    parsed.errors.sort_by_key(|error| error.span().start);
    match parsed.value {
        Some(script) if parsed.errors.is_empty() => Ok(script),
        _ => Err(source.blame_recovered(&parsed)),
    }
}

fn main() -> ExitCode {
    common::main("sql [--tree] FILE", |arguments| {
        let mut arguments = arguments.to_vec();
        let shows_tree = common::take_flag(&mut arguments, "--tree");
        let [path] = arguments[..] else { return Err(Failure::Usage) };
        let source = Source::read(path)?;
        let script = read(&source)?;
        if shows_tree {
            return script.iter().try_for_each(|statement| common::print(format_args!("{statement:?}\n")));
        }
        let count = script.len();
        common::print(format_args!("{path}: {count} statement{}\n", if count == 1 { "" } else { "s" }))
    })
}
