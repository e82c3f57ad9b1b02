//! A file that has been read.

use crate::failure::{Failure, Outcome, warn};
use proc_macro2::{LexError, Span, TokenStream};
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
    /// The other files that the parts of its grammars may be in.
    pub others: Vec<Source>,
    /// One of its tokens, by which the spans of this file are known.
    anchor: Option<Span>,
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
                Ok(Self { name, text, others: Vec::new(), anchor: None })
            }
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                Err(Failure::Fault(format!("{name}: {error}")))
            }
            Err(error) => Err(Failure::Call(format!("{name}: {error}"))),
        }
    }

    /// Another version of this file.
    pub fn with_text(&self, text: String) -> Self {
        Self { name: self.name.clone(), text, others: Vec::new(), anchor: None }
    }

    /// Splits it into Rust tokens.
    pub fn tokens(&mut self) -> Result<TokenStream, LexError> {
        let text = with_line_feeds(self);
        // Blanks in place of a first line such as `#!/usr/bin/env …` keep all offsets right.
        let is_script = text.starts_with("#!") && !text[2..].trim_start().starts_with('[');
        let skipped = if is_script { text.find('\n').unwrap_or(text.len()) } else { 0 };
        let tokens: TokenStream = (" ".repeat(skipped) + &text[skipped..]).parse()?;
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

/// The text with LF for each lone CR, which Rust does not take for a line end.
fn with_line_feeds(source: &Source) -> String {
    let is_swallowed =
        |line: &str| line.split_once("//").is_some_and(|(_, comment)| comment.trim_end().contains('\r'));
    if source.text.lines().any(is_swallowed) {
        warn(format_args!(
            "warning: {}: lines end in CR alone, which does not end a `//` comment for rustc; \
             save the file with LF or CRLF",
            source.name
        ));
    }
    source.text.split("\r\n").map(|run| run.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}
