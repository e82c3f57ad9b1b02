//! Reads Lua 5.4: `lua FILE...` prints a line for each good file, and all the errors of each bad one.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;
mod print;

use common::{Failure, Source};
use grammar::Lua;
use std::process::ExitCode;

fn check(path: &str, shows_tree: bool) -> Result<(), Failure> {
    let mut source = Source::read(path)?;
    let lines = source.text.replace("\r\n", "\n").split_terminator(['\n', '\r']).count();
    source.text = lexical::without_shebang(&source.text).to_owned();
    let chunk = Lua::chunk(&source.text)
        .map_err(|_| source.blame_recovered(&Lua::chunk_parser().recover(&source.text)))?;
    if shows_tree {
        return common::print(print::tree(&chunk));
    }
    let count = |number: usize, noun: &str| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
    common::print(format_args!(
        "{path}: {}, {}\n",
        count(lines, "line"),
        count(chunk.len(), "top-level statement")
    ))
}

fn main() -> ExitCode {
    common::main("lua [--tree] FILE...", |arguments| {
        let mut paths = arguments.to_vec();
        let shows_tree = common::take_flag(&mut paths, "--tree");
        if paths.is_empty() || paths.iter().any(|path| path.starts_with("--")) {
            return Err(Failure::Usage);
        }
        let mut report = String::new();
        for path in paths {
            match check(path, shows_tree) {
                Err(Failure::Message(message) | Failure::Placed(message, _)) => {
                    report += &format!("{}\n\n", message.trim_end())
                }
                outcome => outcome?,
            }
        }
        if report.is_empty() { Ok(()) } else { Err(Failure::Message(report)) }
    })
}
