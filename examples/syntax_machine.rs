//! The assembler, syntax machine and editor of Kadwa (1969).
//!
//! `syntax_machine examples/decks/appendix-1.deck examples/programs/square-root.kadwa` runs his
//! translator. With no input, it prints the deck's listing and its object deck.
//!
//! Each character of the input file is a symbol. Line ends are dropped, and so are blanks unless
//! `--keep-blanks` is given, which `examples/decks/basic.deck` needs.

mod common;

use common::{Failure, Source};
use sentential::syntax_machine::{Machine, Program, Report, RunError};
use std::io::{BufWriter, Write};
use std::process::ExitCode;

const USAGE: &str = "syntax_machine DECK [INPUT [--trace] [--keep-blanks]]
INPUT is a file. Its line ends are dropped, and so are its blanks without --keep-blanks.";

/// The symbols of a file, and the line and column of each and of the end.
fn symbols(text: &str, keeps_blanks: bool) -> (String, Vec<(usize, usize)>) {
    let (mut symbols, mut places) = (String::new(), Vec::new());
    let text = text.replace("\r\n", "\n");
    for (line, characters) in (1..).zip(text.split(['\n', '\r'])) {
        for (column, symbol) in (1..).zip(characters.chars()) {
            if keeps_blanks || !symbol.is_whitespace() {
                symbols.push(symbol);
                places.push((line, column));
            }
        }
    }
    places.push(places.last().map_or((1, 1), |&(line, column)| (line, column + 1)));
    (symbols, places)
}

fn run(
    deck: &str,
    program: &Program,
    input: &Source,
    traces: bool,
    keeps_blanks: bool,
) -> Result<(), Failure> {
    let (symbols, places) = symbols(&input.text, keeps_blanks);
    let place =
        |position: usize| format!("{}:{}:{}", input.name, places[position - 1].0, places[position - 1].1);
    let list = |reports: &[Report]| {
        reports.iter().for_each(|it| common::warn(format_args!("{}: {it}", place(it.position))))
    };
    let blame =
        |error: RunError| Failure::new(format_args!("{deck}: {error} at {}", place(error.position())));

    let mut machine = Machine::new(program);
    if traces {
        let mut out = BufWriter::new(std::io::stdout());
        // The reader may go away before a long trace ends.
        machine = machine.trace(move |step| _ = writeln!(out, "{step}"));
    }
    let outcome =
        machine.run_characters(&symbols).inspect_err(|error| list(error.reports())).map_err(blame)?;
    list(&outcome.reports);
    if outcome.reports.iter().any(|report| report.is_error) {
        return Err(Failure::new(format_args!("{}: the syntax is incorrect", input.name)));
    }
    if !outcome.is_accepted {
        return Err(Failure::new(format_args!("{}: the syntax is incorrect", place(outcome.furthest))));
    }
    // His sources end in a full stop that no deck reads.
    let unread: String = symbols.chars().skip(outcome.position - 1).collect();
    if !matches!(unread.trim(), "" | ".") {
        common::warn(format_args!(
            "warning: {}: the deck stopped here, with input left",
            place(outcome.position)
        ));
    }
    let entries = outcome.edit().map_err(blame)?;
    common::print(if entries.is_empty() { "SYNTAX CORRECT\n".to_owned() } else { entries.concat() + "\n" })
}

fn assemble(path: &str) -> Result<Program, Failure> {
    Program::from_cards(&Source::read(path)?.text).map_err(|errors| {
        Failure::Message(errors.errors().iter().map(|error| format!("error: {path}: {error}\n")).collect())
    })
}

fn main() -> ExitCode {
    common::main(USAGE, |arguments| {
        let mut arguments = arguments.to_vec();
        let traces = common::take_flag(&mut arguments, "--trace");
        let keeps_blanks = common::take_flag(&mut arguments, "--keep-blanks");
        match arguments[..] {
            [deck, input] => run(deck, &assemble(deck)?, &Source::read(input)?, traces, keeps_blanks),
            [deck] if !traces && !keeps_blanks => {
                let program = assemble(deck)?;
                let object = program.object_deck();
                let object = object.as_deref().unwrap_or("No object deck: it does not fit the IBM 1620.\n");
                common::print(format_args!("{}\n{} digits\n\n{object}", program.listing(), program.digits()))
            }
            _ => Err(Failure::Usage),
        }
    })
}
