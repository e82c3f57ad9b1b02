//! What all examples share: arguments, reading a file, and how a failure ends the program.

// Each example uses a part of it.
#![allow(dead_code)]

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Why an example stops.
pub enum Failure {
    /// It was called wrongly.
    Usage,
    /// The whole text to show.
    Message(String),
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl Failure {
    /// A failure with no place.
    pub fn new(message: impl Display) -> Self {
        Self::Message(format!("error: {message}"))
    }
}

/// Runs `run` on the arguments. The status is 1 after a failure, and 2 after a wrong call.
pub fn main(usage: &str, run: impl FnOnce(&[&str]) -> Result<(), Failure>) -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    if arguments == ["--help"] {
        println!("usage: {usage}");
        return ExitCode::SUCCESS;
    }
    let (message, status) = match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Message(message)) => (message, 1),
        Err(Failure::Usage) => (format!("usage: {usage}"), 2),
    };
    eprintln!("{}", message.trim_end());
    ExitCode::from(status)
}

/// Takes `flag` out of `arguments`, and tells whether it was there.
pub fn take_flag(arguments: &mut Vec<&str>, flag: &str) -> bool {
    arguments.iter().position(|argument| *argument == flag).map(|at| arguments.remove(at)).is_some()
}

/// Writes to standard output. A reader that has gone away is no failure.
pub fn print(text: impl Display) -> Result<(), Failure> {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// A text and its name.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &str) -> Result<Self, Failure> {
        if path.starts_with("--") {
            return Err(Failure::Usage);
        }
        let text =
            sentential_encoding::read(path).map_err(|error| Failure::new(format_args!("{path}: {error}")))?;
        Ok(Self { name: path.to_owned(), text })
    }

    /// The failure for an error in this text.
    pub fn blame(&self, error: &sentential::Error) -> Failure {
        self.blame_all(std::slice::from_ref(error))
    }

    /// The failure for several errors.
    pub fn blame_all(&self, errors: &[sentential::Error]) -> Failure {
        Failure::Message(
            errors.iter().map(|error| format!("{}\n\n", error.render(&self.name, &self.text))).collect(),
        )
    }
}
