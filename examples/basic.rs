//! The syntax checker for Dartmouth BASIC of Kadwa (1969), as a top-down grammar that goes on after
//! a bad line. Try it on `examples/programs/table.basic` and `mistakes.basic`.
//!
//! It allows more than his deck, `examples/decks/basic.deck`: a line end serves as `$`, blanks may stand
//! between tokens, a fraction such as `.25` may have several digits, and a message or a remark may hold
//! any character. Text after `END`, which he does not read, is an error.

mod common;

use common::{Failure, Source};
use sentential::{Control, Error, grammar};
use std::process::ExitCode;

/// Passes over the input up to the first of `stops`, or to its end.
fn skip_to(at: &mut Control<'_>, stops: &[char]) -> bool {
    at.skip(at.rest().find(stops).unwrap_or(at.rest().len()));
    true
}

fn digits(number: &str) -> usize {
    number.bytes().take_while(|&byte| byte != b'E').filter(u8::is_ascii_digit).count()
}

grammar! {
    grammar Basic;
    method top_down;
    skip r"[ \t]+";
    // Names are short, so `FORI=1TO9` needs no blanks.
    token LETTER = "[A-Z]";
    token VARIABLE = "[A-Z][0-9]?";
    token LINE_NUMBER = "[0-9]{1,3}";
    token INTEGER = "[0-9]{1,9}";
    token NUMBER = r"([0-9]+\.?[0-9]*|\.[0-9]+)(E-?[0-9]{1,2})?";
    token MESSAGE = r"@[^@$\r\n]+@";
    token ANY = r"[^$\r\n \t]";

    pub program = delimiter* (!end line delimiter*)* ending;
    line = statement &line_end | ANY rest_of_line .ERROR("the line is not a statement");
    rest_of_line = .CONTROL(at) { skip_to(at, &['$', '\n', '\r']) };
    ending = end delimiter* after_end? | .ERROR("the program has no END");
    after_end = ANY .CONTROL(at) { skip_to(at, &[]) } .ERROR("text follows END");
    end = LINE_NUMBER "END" &line_end;
    delimiter = "$" | .EOL;
    line_end = delimiter | .CONTROL(at) { at.rest().is_empty() };

    pub statement = LINE_NUMBER body;
    body
        = "LET" variable "=" expression
        | "IF" expression relation expression "THEN" LINE_NUMBER
        | "FOR" VARIABLE "=" expression "TO" expression ("STEP" expression)?
        | "GO" ("TO" | "SUB") LINE_NUMBER
        | "NEXT" VARIABLE
        | "REM" rest_of_line
        | "RETURN"
        | "PRINT" (print_item ("," print_item)* ","?)?
        | "READ" list1<variable, ",">
        | "DEF" "FN" LETTER "(" VARIABLE ")" "=" expression
        | "DATA" list1<signed_number, ",">
        | "DIM" list1<dimension, ",">;
    relation = ".EQ." | ".NE." | ".GE." | ".GT." | ".LE." | ".LT.";
    print_item = MESSAGE expression? | expression;
    dimension = LETTER "(" INTEGER ("," INTEGER)? ")";

    expression = "-"? product (("+" | "-") product)*;
    product = power (("*" | "/") power)*;
    power = term ("**" term)?;
    term = number | function "(" expression ")" | variable | "(" expression ")";
    function = "SIN" | "COS" | "TAN" | "ATN" | "EXP" | "ABS" | "LOG" | "SQR" | "INT" | "RND" | "FN" LETTER;
    variable = LETTER "(" expression ("," expression)? ")" | VARIABLE;
    signed_number = "-"? number;
    number
        // In `1.GE.X` the first point belongs to the relation. Unlike `&`, `!` adds nothing to an error.
        = INTEGER !(!relation)
        | NUMBER .CONTROL(at) { digits(at.last_token()) <= 9 }
        | NUMBER .ERROR("a number has at most nine digits");
}

/// Recovery knows only that a line is bad: a parse of that line alone tells where and why.
fn explain(text: &str, error: Error) -> Error {
    let (line, is_bad_line) = (error.span(), error.message().to_string() == "the line is not a statement");
    match is_bad_line.then(|| Basic::statement(&text[line.clone()])) {
        Some(Err(cause)) => {
            let message = cause.message().to_string().replace("end of input", "end of line");
            Error::at(text, line.start + cause.span().start..line.start + cause.span().end, message)
        }
        _ => error,
    }
}

fn check(source: &Source) -> Result<(), Failure> {
    let mut recovered = Basic::program_parser().max_errors(10_000).recover(&source.text);
    recovered.errors = recovered.errors.into_iter().map(|error| explain(&source.text, error)).collect();
    if recovered.errors.is_empty() { Ok(()) } else { Err(source.blame_recovered(&recovered)) }
}

fn main() -> ExitCode {
    common::main("basic FILE", |arguments| {
        let [path] = arguments else { return Err(Failure::Usage) };
        Source::read(path)?.in_capitals(check)?;
        common::print("SYNTAX CORRECT\n")
    })
}
