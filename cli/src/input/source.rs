//! A file that has been read.

use crate::failure::{Failure, Outcome, warn};
use proc_macro2::{LexError, Span, TokenStream};
use std::io::ErrorKind;

/// A text and the name to show for it.
pub struct Source {
    /// The path, or `<stdin>`.
    pub name: String,
    /// The text, without a byte-order mark.
    pub text: String,
    /// The other files that the parts of its grammars may be in.
    pub others: Vec<Source>,
    /// One of its tokens, by which the spans of this file are known.
    anchor: Option<Span>,
}

impl Source {
    /// Reads the file at `path`, or standard input for `-`.
    pub fn read(path: &str) -> Outcome<Self> {
        let name = if path == "-" { "<stdin>" } else { path }.to_owned();
        match sentential_encoding::read(path) {
            Ok(text) => Ok(Self { name, text, others: Vec::new(), anchor: None }),
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                Err(Failure::Fault(format!("{name}: {error}")))
            }
            Err(error) => Err(Failure::Call(format!("{name}: {error}"))),
        }
    }

    /// Splits it into Rust tokens.
    pub fn tokens(&mut self) -> Result<TokenStream, LexError> {
        // Blanks in place of a first line such as `#!/usr/bin/env …` keep all offsets right.
        let is_script = self.text.starts_with("#!") && !self.text[2..].trim_start().starts_with('[');
        let skipped = if is_script { self.text.find('\n').unwrap_or(self.text.len()) } else { 0 };
        let tokens: TokenStream = (" ".repeat(skipped) + &self.text[skipped..]).parse()?;
        self.anchor = tokens.clone().into_iter().next().map(|token| token.span());
        Ok(tokens)
    }

    /// The file that `span` lies in: one of the others, or else this one.
    pub fn file_of(&self, span: Span) -> &Self {
        // Only spans of one file can be joined.
        let has_it = |file: &&Self| file.anchor.is_some_and(|anchor| anchor.join(span).is_some());
        self.others.iter().find(has_it).unwrap_or(self)
    }

    /// Shows errors or warnings in this text.
    pub fn show(&self, errors: &[sentential::Error]) {
        errors.iter().for_each(|error| warn(format_args!("{}\n", error.render(&self.name, &self.text))));
    }
}
