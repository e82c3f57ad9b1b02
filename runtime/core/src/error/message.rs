//! An error in words.

use super::{Details, ErrorKind};
use core::fmt;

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
                write!(f, "{start:?}{cut}")
            }
        }
    }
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
