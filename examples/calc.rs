//! A calculator: `calc "2 * (3 + 4)"` prints 14.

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
    let words: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    match Calc::expr(&words.join(" ")) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
