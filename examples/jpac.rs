//! The sample compiler of JPAC (JIPDEC, 1972): one assignment becomes FASP for the FACOM 230-60.
//!
//! `jpac "A = B + C ^ D + E" B=1 C=2 D=3 E=4` prints the code, runs it, and prints `A = 13`.
//! With no arguments it does just that.

mod common;

use common::{Failure, Source};
use sentential::{Listing, grammar};
use sentential_facom230::{Machine, assemble_fragment};
use std::process::ExitCode;

/// The report's WORKGET: the next word of the work area.
fn work_word(used: &mut usize) -> String {
    *used += 1;
    format!("L.WK+{}", *used - 1)
}

grammar! {
    grammar Jpac(out: &mut Listing, used: &mut usize);
    skip r"\s+";
    token IDENTIFIER = "[A-Za-z][A-Za-z0-9]*";

    pub a: String = v:IDENTIFIER "=" e:e EXEC ASS(v, e);
    e: String = e:e "+" t:t EXEC EXP(e, t) | t;
    t: String = p:p ("^" | "↑") t:t EXEC TERM(p, t) | p;
    p: String = "(" e:e ")" | name:IDENTIFIER EXEC PRIM(name);

    routine PRIM(name: &str) -> String { name.to_ascii_uppercase() }

    routine ASS(variable: &str, value: String) -> String {
        let variable = variable.to_ascii_uppercase();
        out.line("", "LA", value);
        out.line("", "STA", &variable);
        variable
    }

    routine EXP(left: String, right: String) -> String {
        let sum = work_word(used);
        out.line("", "LA", right);
        out.line("", "A", left);
        out.line("", "STA", &sum);
        sum
    }

    routine TERM(base: String, exponent: String) -> String {
        let power = work_word(used);
        out.line("", "SXJ,7", "C.FACT");
        out.line("", "NOP", base);
        out.line("", "NOP", exponent);
        out.line("", "STA", &power);
        power
    }
}

const SAMPLE: [&str; 5] = ["A = B + C ^ D + E", "B=1", "C=2", "D=3", "E=4"];

fn main() -> ExitCode {
    common::main("jpac [ASSIGNMENT [NAME=INTEGER]...]", |arguments| {
        let arguments = if arguments.is_empty() { &SAMPLE } else { arguments };
        let source = Source { name: "argument".to_owned(), text: arguments[0].to_owned() };
        let mut listing = Listing::new();
        let variable = Jpac::a(&source.text, &mut listing, &mut 0).map_err(|error| source.blame(&error))?;
        let program = assemble_fragment(&listing.to_string())?;
        let mut machine = Machine::new(&program);
        for setting in &arguments[1..] {
            let (name, value) = setting.split_once('=').ok_or(Failure::Usage)?;
            machine.set(name, value.parse().map_err(|_| Failure::Usage)?)?;
        }
        common::print(&listing)?;
        machine.run(std::io::empty(), std::io::sink())?;
        common::print(format_args!("{variable} = {}\n", machine.get(&variable)?))
    })
}
