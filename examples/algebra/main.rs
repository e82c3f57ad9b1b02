//! The five applications of Foxley and King (1967), all from the analysis record of one grammar.
//!
//! `algebra evaluate "x+y*z" x=2 y=3 z=4` prints 14. With no arguments, it shows all five.

#[path = "../common/mod.rs"]
mod common;
mod evaluate;
mod record;
mod translate;
mod writer;

use common::{Failure, Source};
use record::Algebra;
use sentential::Tree;
use std::collections::BTreeMap;
use std::process::ExitCode;

const USAGE: &str = "algebra [APPLICATION EXPRESSION [NAME=VALUE]...]
  polish         writes each operator before its operands
  evaluate       VALUE is a number
  differentiate  VALUE is independent (as x is), dependent (as y and z are) or constant
  complex        VALUE is complex (as names that start with z are) or real
  kdf9           compiles for the KDF9; a condition is false if it is negative";

const SAMPLES: [&[&str]; 5] = [
    &["polish", "(x+y)*z"],
    &["evaluate", "x+y*z", "x=2", "y=3", "z=4"],
    &["differentiate", "x*x+a"],
    &["complex", "z1*(z2+p)"],
    &["kdf9", "if B then P1 else P2"],
];

/// The VALUE of each NAME.
type Settings<'a> = BTreeMap<&'a str, &'a str>;

fn bad_setting(name: &str, value: &str, wanted: &str) -> Failure {
    Failure::new(format_args!("{name}={value}: expected {wanted}"))
}

fn apply(arguments: &[&str]) -> Result<String, Failure> {
    let [application, expression, settings @ ..] = arguments else { return Err(Failure::Usage) };
    let application: fn(&Tree, &Settings) -> _ = match *application {
        "polish" if settings.is_empty() => translate::polish,
        "evaluate" => evaluate::evaluate,
        "differentiate" => translate::differentiate,
        "complex" => translate::complex,
        "kdf9" if settings.is_empty() => translate::kdf9,
        _ => return Err(Failure::Usage),
    };
    let settings: Option<Settings> = settings.iter().map(|setting| setting.split_once('=')).collect();
    let source = Source { name: "expression".to_owned(), text: (*expression).to_owned() };
    let tree = Algebra::expression_parser().tree(&source.text);
    match tree.errors() {
        [] => application(&tree, &settings.ok_or(Failure::Usage)?),
        [error, ..] => Err(source.blame(error)),
    }
}

fn main() -> ExitCode {
    common::main(USAGE, |arguments| {
        if !arguments.is_empty() {
            return common::print(apply(arguments)? + "\n");
        }
        SAMPLES.iter().try_for_each(|sample| {
            let call = format!("algebra {} '{}' {}", sample[0], sample[1], sample[2..].join(" "));
            common::print(format_args!("$ {}\n{}\n", call.trim_end(), apply(sample)?))
        })
    })
}
