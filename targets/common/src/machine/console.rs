//! A simulated program's input and output.

use super::run_error::{RunError, RunErrorKind};
use crate::assembly::quoted;
use std::fmt::Display;
use std::io::{self, BufRead, Read, Write};

/// No number needs more, and input without blanks must not fill the memory.
const LONGEST_NUMBER: usize = 400;

/// Where a running program reads and writes numbers.
pub struct Console<'c> {
    pub(crate) input: &'c mut dyn BufRead,
    pub(crate) output: &'c mut dyn Write,
}

fn failed(error: io::Error) -> RunError {
    let mut failure = RunError::new(RunErrorKind::Io, &error);
    failure.is_broken_pipe = error.kind() == io::ErrorKind::BrokenPipe;
    failure
}

impl Console<'_> {
    /// The next word of the input, converted by `convert`.
    pub fn read<N>(&mut self, convert: impl FnOnce(&str) -> Option<N>) -> Result<N, RunError> {
        self.flush()?;
        let mut word = Vec::new();
        for byte in (&mut *self.input).bytes() {
            match byte.map_err(failed)? {
                byte if !byte.is_ascii_whitespace() => word.push(byte),
                _ if word.is_empty() => {}
                _ => break,
            }
            if word == "\u{feff}".as_bytes() {
                word.clear();
            } else if word.len() > LONGEST_NUMBER {
                break;
            }
        }
        if word.is_empty() {
            return Err(RunError::new(RunErrorKind::MissingInput, "the input has no number left to read"));
        }
        let text = String::from_utf8_lossy(&word);
        (word.len() <= LONGEST_NUMBER).then(|| convert(&text)).flatten().ok_or_else(|| {
            let message = format!("the input {} is not a number that the machine can hold", quoted(&text));
            RunError::new(RunErrorKind::BadInput, message)
        })
    }

    /// Writes `value` on a line of its own.
    pub fn write(&mut self, value: impl Display) -> Result<(), RunError> {
        writeln!(self.output, "{value}").map_err(failed)
    }

    pub(crate) fn flush(&mut self) -> Result<(), RunError> {
        self.output.flush().map_err(failed)
    }
}
