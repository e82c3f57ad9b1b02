//! Runs Sentential's benchmarks. `README.md` gives the commands and the method.

mod comparison;
mod contestants;
mod heap;
mod lua;
mod options;
mod process;
mod sql;
mod suites;
mod table;
mod timing;
mod workloads;

use std::process::ExitCode;

use crate::options::Options;

/// A value, or a message for the user.
type Result<T> = std::result::Result<T, String>;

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
