//! A calculator: `calc "2 * (3 + 4)"` prints 14. With no argument it reads one expression after another.

mod common;

use common::{Failure, Source};
use sentential::grammar;
use std::io::{BufRead, IsTerminal};
use std::process::ExitCode;

grammar! {
    /// Arithmetic on floating-point numbers.
    pub grammar Calc;

    skip r"\s+";
    token NUM = r"[0-9]+(\.[0-9]+)?";

    left "+" "-";
    left "*" "/";
    right NEG;

    pub expr: f64
        = a:expr "+" b:expr      { a + b }
        | a:expr "-" b:expr      { a - b }
        | a:expr "*" b:expr      { a * b }
        | a:expr "/" b:expr      { a / b }
        | "-" e:expr prec NEG    { -e }
        | "(" e:expr ")"         { e }
        | n:NUM                  { n.parse()? };
}

/// An expression goes on over as many lines as it needs.
fn repl() -> Result<(), Failure> {
    let is_interactive = std::io::stdin().is_terminal();
    let mut lines = std::io::stdin().lock().split(b'\n');
    loop {
        let (mut push, mut text) = (Calc::expr_parser().push(), String::new());
        while !push.is_complete() {
            if is_interactive {
                common::print(if text.is_empty() { "> " } else { ". " })?;
            }
            let line = match lines.next().transpose()? {
                Some(line) => String::from_utf8_lossy(&line).into_owned() + "\n",
                None if text.is_empty() => return Ok(()),
                None => break,
            };
            if !text.is_empty() || !line.trim().is_empty() {
                text += &line;
                if push.feed(line).is_err() {
                    break;
                }
            }
        }
        match push.finish() {
            Ok(value) => common::print(format_args!("{value}\n"))?,
            Err(error) => common::warn(error.render("input", &text)),
        }
    }
}

fn main() -> ExitCode {
    common::main("calc [EXPRESSION]", |arguments| {
        if arguments.is_empty() {
            return repl();
        }
        let source = Source { name: "argument".to_owned(), text: arguments.join(" ") };
        let value = Calc::expr(&source.text).map_err(|error| source.blame(&error))?;
        common::print(format_args!("{value}\n"))
    })
}
