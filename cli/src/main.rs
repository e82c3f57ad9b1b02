//! The `sentential` command: checks, tries, draws and imports grammars, and runs assembly.

// Each module uses only those above it.

// Output and exit statuses.
mod failure;

// Reading a file, and finding the grammars in it.
mod input;

// `sentential check`
mod check;

// `sentential parse`
mod parse;

// `sentential report`
mod report;

// `sentential fix`
mod fix;

// `sentential import`
mod import;

// `sentential run`
mod run;

use clap::Parser;
use failure::{Failure, Outcome};
use input::blocks::Chosen;
use std::process::ExitCode;

/// Checks, tries, draws and imports Sentential grammars without compiling them.
///
/// A file named `-` is standard input. The exit status is 0 if all is well, 1 for a fault in the
/// grammar or the input, and 2 for a wrong call.
#[derive(Parser)]
#[command(name = "sentential", version)]
struct Call {
    #[command(subcommand)]
    command: Command,
    /// The encoding of the files that are read, such as windows-1250; guessed when absent
    #[arg(long, global = true, value_name = "NAME", value_parser = sentential_encoding::named)]
    encoding: Option<&'static sentential_encoding::Encoding>,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Shows the macro's diagnostics, the table sizes, and which methods a grammar fits
    Check(check::Options),
    /// Applies the advice on conflicts to the file, as far as it is sure
    Fix(fix::Options),
    /// Parses a text without actions, and prints the tree or the errors
    Parse(parse::Options),
    /// Writes one HTML page with diagrams, sets, tables and conflicts
    Report {
        #[command(flatten)]
        chosen: Chosen,
        /// Where the page goes
        #[arg(short, long, value_name = "OUT.html")]
        output: String,
    },
    /// Prints a yacc or Bison grammar as a Rust module
    Import(import::Options),
    /// Assembles and runs a program for one of the three machines
    Run(run::Options),
}

fn main() -> ExitCode {
    let Call { command, encoding } = Call::parse();
    if let Some(encoding) = encoding {
        input::source::ENCODING.get_or_init(|| encoding);
    }
    let outcome: Outcome = match command {
        Command::Check(options) => check::run(&options),
        Command::Fix(options) => fix::run(&options),
        Command::Parse(options) => parse::run(&options),
        Command::Report { chosen, output } => report::run(&chosen, &output),
        Command::Import(options) => import::run(&options),
        Command::Run(options) => run::run(&options),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
