//! `sentential run`: assembles a program for one of the target machines, and runs it on the simulator.

use crate::failure::{Failure, Outcome, print, warn};
use crate::input::source::Source;
use std::io::{stdin, stdout};

/// The machines.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    /// COMPASS for the CDC 3300
    Cdc3300,
    /// FASP for the FACOM 230-60
    Facom230,
    /// Kadwa's stack machine
    Polish,
}

/// The arguments.
#[derive(clap::Args)]
pub struct Options {
    /// The machine
    #[arg(long, value_name = "T")]
    target: Target,
    /// The assembly. The program reads its numbers from standard input
    file: String,
    /// Prints the assembler's listing, and runs nothing
    #[arg(long)]
    listing: bool,
    /// Shows each step, on standard error
    #[arg(long)]
    trace: bool,
    /// How many instructions may be executed; ten million when absent
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
}

/// The three crates have one shape, so the same lines serve each.
macro_rules! run_on {
    ($machine:ident, $options:expr, $source:expr) => {{
        let show = |level: &str, errors: &[$machine::AssemblyError]| {
            errors.iter().for_each(|error| {
                warn(format_args!("{level}: {}:{}: {}", $source.name, error.line(), error.message()))
            });
            Failure::Shown
        };
        let program = $machine::assemble(&$source.text).map_err(|errors| show("error", errors.errors()))?;
        show("warning", program.warnings());
        if $options.listing {
            return print(program.listing());
        }
        let mut machine = $options
            .max_steps
            .into_iter()
            .fold($machine::Machine::new(&program), $machine::Machine::max_steps);
        if $options.trace {
            machine = machine.trace(|step| warn(step));
        }
        match machine.run(stdin().lock(), stdout().lock()) {
            Err(error) if !error.is_broken_pipe() => {
                Err(Failure::Fault(format!("{}: {error}", $source.name)))
            }
            _ => Ok(()),
        }
    }};
}

/// Assembles the file, and runs it.
pub fn run(options: &Options) -> Outcome {
    let source = Source::read(&options.file)?;
    match options.target {
        Target::Cdc3300 => run_on!(sentential_cdc3300, options, source),
        Target::Facom230 => run_on!(sentential_facom230, options, source),
        Target::Polish => run_on!(sentential_polish, options, source),
    }
}
