//! A calculator: `calc "2 * (3 + 4)"` prints 14.

mod common;

use common::{Failure, Source};
use sentential::grammar;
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

fn main() -> ExitCode {
    common::main("calc EXPRESSION", |arguments| {
        if arguments.is_empty() {
            return Err(Failure::Usage);
        }
        let source = Source { name: "argument".to_owned(), text: arguments.join(" ") };
        let value = Calc::expr(&source.text).map_err(|error| source.blame(&error))?;
        common::print(format_args!("{value}\n"))
    })
}
