//! Failures with their exit statuses, and writing to standard output and standard error.

use std::fmt::{self, Display};
use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

/// What a command gives.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command failed.
#[derive(Debug)]
pub enum Failure {
    /// The call was wrong: it names a file, a grammar or a rule that is not there.
    Call(String),
    /// The grammar or the input has a fault.
    Fault(String),
    /// The same, and it has been shown already.
    Shown,
}

impl Failure {
    /// Shows it, and gives the exit status.
    pub fn report(self) -> ExitCode {
        if !matches!(self, Self::Shown) {
            warn(format_args!("error: {self}"));
        }
        ExitCode::from(if matches!(self, Self::Call(_)) { 2 } else { 1 })
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Call(message) | Self::Fault(message) => f.write_str(message),
            Self::Shown => f.write_str("there are errors"),
        }
    }
}

impl std::error::Error for Failure {}

/// Writes to standard output. A reader that has gone away is no failure.
pub fn print(text: impl Display) -> Outcome {
    let mut out = BufWriter::new(std::io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Fault(format!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if that is still there.
pub fn warn(text: impl Display) {
    std::io::stderr().write_all(format!("{text}\n").as_bytes()).ok();
}
