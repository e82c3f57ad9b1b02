//! The commands, run as processes.

mod commands;
mod import;
mod report;

#[path = "../../../tests/examples/process.rs"]
mod process;

use process::{Run, file};

/// Runs `sentential` with `input` on its standard input.
fn sentential(arguments: &[&str], input: &str) -> Run {
    process::run(env!("CARGO_BIN_EXE_sentential").as_ref(), arguments, input)
}
