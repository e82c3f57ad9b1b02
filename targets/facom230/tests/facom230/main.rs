//! The crate as its users see it.

mod assembler;
mod damage;
mod generator;
mod programs;
mod simulator;

use sentential_facom230::{Machine, Program, RunError, assemble, assemble_fragment};

const MAX: i64 = 34_359_738_367;
const MIN: i64 = -34_359_738_368;

/// Cards on one line: `;` starts the next, and a blank after it means that there is no label.
fn cards(text: &str) -> String {
    text.replace(';', "\n")
}

fn whole(text: &str) -> Program {
    assemble(&cards(text)).unwrap()
}

fn fragment(text: &str) -> Program {
    assemble_fragment(&cards(text)).unwrap()
}

fn run(program: &Program, input: &str) -> Result<String, RunError> {
    let mut output = Vec::new();
    Machine::new(program).max_steps(500_000).run(input.as_bytes(), &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}
