//! A file that has been read.

use crate::failure::{Failure, Outcome, warn};
use sentential_encoding::{Choice, Encoding, Text};
use std::io::ErrorKind;
use std::sync::OnceLock;

/// What `--encoding` names.
pub static ENCODING: OnceLock<&'static Encoding> = OnceLock::new();

/// A text and the name to show for it.
pub struct Source {
    /// The path, or `<stdin>`.
    pub name: String,
    /// The text, without a byte-order mark.
    pub text: String,
}

impl Source {
    /// Reads the file at `path`, or standard input for `-`.
    pub fn read(path: &str) -> Outcome<Self> {
        Self::read_as(path, Choice::Always)
    }

    /// The same for a Rust file, which may well be UTF-8 when the input is not.
    pub fn read_rust(path: &str) -> Outcome<Self> {
        Self::read_as(path, Choice::Otherwise)
    }

    fn read_as(path: &str, choice: fn(&'static Encoding) -> Choice) -> Outcome<Self> {
        let name = if path == "-" { "<stdin>" } else { path }.to_owned();
        match sentential_encoding::read(path, ENCODING.get().copied().map_or(Choice::Guess, choice)) {
            Ok(Text { text, warning }) => {
                warning.iter().for_each(|warning| warn(format_args!("warning: {name}: {warning}")));
                Ok(Self { name, text })
            }
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                Err(Failure::Fault(format!("{name}: {error}")))
            }
            Err(error) => Err(Failure::Call(format!("{name}: {error}"))),
        }
    }

    /// Shows errors or warnings in this text.
    pub fn show(&self, errors: &[sentential::Error]) {
        errors.iter().for_each(|error| warn(format_args!("{}\n", error.render(&self.name, &self.text))));
    }
}
