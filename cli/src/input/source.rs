//! A file that has been read.

use crate::failure::{Failure, Outcome, warn};
use std::io::ErrorKind;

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
        let name = if path == "-" { "<stdin>" } else { path }.to_owned();
        match sentential_encoding::read(path) {
            Ok(text) => Ok(Self { name, text }),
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
