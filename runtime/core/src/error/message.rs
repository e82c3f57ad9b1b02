//! An error in words.

use super::{Details, ErrorKind};
use crate::base::{Broken, Reason};
use crate::tables::Tables;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;
use sentential_format::Spelling;

/// How many expected tokens, and how many characters of the found one, a message shows.
const SHOWN_TOKENS: usize = 8;
const SHOWN_CHARACTERS: usize = 24;

/// What is wrong, and the repair if there is one.
pub(super) struct Message<'e>(pub &'e Details, pub Option<&'e str>);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)?;
        self.1.map_or(Ok(()), |repair| write!(f, "; {repair}"))
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, found, expected, phrase, limit, cause, .. } = self;
        if let Some(cause) = cause {
            return cause.fmt(f);
        }
        if let Some(message) = &self.instead {
            return f.write_str(message);
        }
        if *kind == ErrorKind::TooDeep {
            let advice = "raise it with `limit depth = …;` in the grammar, or with `max_depth`";
            return write!(f, "the input nests too deeply for the limit of {limit}; {advice}");
        }
        if *kind == ErrorKind::UnknownPhrase {
            f.write_str("no rule fits the phrase")?;
            phrase.iter().take(SHOWN_TOKENS).try_for_each(|name| write!(f, " {name}"))?;
            return f.write_str(if phrase.len() > SHOWN_TOKENS { " …" } else { "" });
        }
        let shown = if expected.len() > SHOWN_TOKENS { SHOWN_TOKENS - 1 } else { expected.len() };
        for (at, name) in expected[..shown].iter().enumerate() {
            let before = match at {
                0 => "expected ",
                _ if at + 1 == expected.len() => " or ",
                _ => ", ",
            };
            write!(f, "{before}{name}")?;
        }
        if shown < expected.len() {
            write!(f, " or {} others", expected.len() - shown)?;
        }
        f.write_str(if expected.is_empty() { "unexpected " } else { ", found " })?;
        match found.as_deref().filter(|text| !text.is_empty()) {
            None if found.is_some() => f.write_str(self.name),
            None => f.write_str("end of input"),
            Some(text) => {
                let (start, cut) = Shortened(text).parts();
                if self.is_escaped { write!(f, "b\"{start}\"{cut}") } else { write!(f, "{start:?}{cut}") }?;
                self.read_as.map_or(Ok(()), |name| write!(f, ", which is read as {name}"))
            }
        }
    }
}

/// The message for a token that starts with `opener`, and could not be finished.
pub(super) fn broken(tables: &Tables, broken: Broken, opener: &str) -> String {
    let (opener, cut) = Shortened(opener).parts();
    let what = match broken.terminal.map(|terminal| tables.description(terminal)) {
        Some(name) => {
            ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name).into()
        }
        None => format!("{opener:?}{cut}"),
    };
    match broken.reason {
        Reason::EndOfInput => format!("this {what} is not closed"),
        Reason::EndOfLine => format!("this {what} is not closed on its line"),
        Reason::Character(before, c) => {
            format!("this {what} cannot have {:?} after {:?}", c.to_string(), before.to_string())
        }
    }
}

/// The message for a token of a user's lexer that has this `name`.
pub(super) fn unknown_name(tables: &Tables, name: &str) -> String {
    let mut message = format!("the grammar has no token named {name:?}");
    for terminal in tables.user_terminals() {
        let known = tables.name(terminal.symbol());
        if tables.spelling(terminal) != Spelling::Pattern && tables.sample(terminal) == name {
            return message + "; for that literal, use `Token::literal`";
        } else if known.eq_ignore_ascii_case(name.trim_start_matches('.')) {
            message += &format!("; it has {known:?}");
            break;
        }
    }
    message
}

/// The start of a text that may be long, on one line.
pub(crate) struct Shortened<'t>(pub &'t str);

impl<'t> Shortened<'t> {
    fn parts(&self) -> (&'t str, &'static str) {
        self.0.char_indices().nth(SHOWN_CHARACTERS).map_or((self.0, ""), |(cut, _)| (&self.0[..cut], "…"))
    }
}

impl fmt::Display for Shortened<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, cut) = self.parts();
        start.chars().try_for_each(|c| if c.is_control() { c.escape_debug().fmt(f) } else { c.fmt(f) })?;
        f.write_str(cut)
    }
}
