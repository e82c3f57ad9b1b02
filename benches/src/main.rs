//! Runs Sentential's benchmarks. `README.md` gives the commands and the method.

// Each module uses only those above it.

// Time, memory, and tables of results.
mod measure;

// The generated inputs.
mod workloads;

// The parsers that are compared.
mod contestants;

// The benchmarks, and the command line that chooses among them.
mod suites;

use std::process::ExitCode;

use crate::measure::Result;
use crate::suites::options::{self, Options};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let arguments = std::env::args_os()
        .skip(1)
        .map(|argument| argument.into_string().map_err(|argument| format!("{argument:?} is not UTF-8")))
        .collect::<Result<Vec<_>>>()?;
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        print!("{}", options::usage());
        return Ok(());
    }
    let options = Options::parse(arguments.iter().map(String::as_str))?;
    if cfg!(debug_assertions) {
        eprintln!("warning: this build is not optimised; use `cargo run --release`");
    }
    options.suites.iter().try_for_each(|suite| (suite.run)(&options))
}
