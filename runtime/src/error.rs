//! Why a parse failed, and where.

use crate::Span;
use crate::actions::Cause;
use crate::lexer::Token;
use crate::position::{Position, clamp};
use crate::tables::{END, Tables, UNKNOWN};
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// How many expected tokens, and how many characters of the found one, a message shows.
const SHOWN_TOKENS: usize = 8;
const SHOWN_CHARACTERS: usize = 24;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar has no place for it.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// No token starts with this character.
    UnknownCharacter,
    /// A precedence method has found the two ends of a phrase, and no rule fits it.
    UnknownPhrase,
    /// The input nests past the limit of the parser's stack.
    TooDeep,
    /// An action failed. Its own error is the [`source`](core::error::Error::source).
    Action,
    /// An alternative with `.ERROR` has matched.
    Rejected,
    /// An alternative with `.WARN` has matched.
    Warning,
}

/// The message of `.ERROR` or `.WARN`.
#[derive(Debug)]
pub(crate) struct Note(pub &'static str);

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for Note {}

/// An error in the input. It does not borrow from the input, and displays as one line.
pub struct Error(pub(crate) Box<Details>);

pub(crate) struct Details {
    pub kind: ErrorKind,
    pub span: Span,
    pub position: Option<Position>,
    pub found: Option<String>,
    pub expected: Vec<&'static str>,
    /// The symbols of an unknown phrase.
    pub phrase: Vec<&'static str>,
    /// The name of the token that was found, for when its text is empty.
    pub name: &'static str,
    pub limit: usize,
    pub cause: Option<Cause>,
    pub repair: Option<String>,
    /// The production whose action failed.
    pub production: u16,
}

impl Details {
    fn note_found(&mut self, text: &str) {
        if matches!(self.kind, ErrorKind::UnexpectedToken | ErrorKind::UnknownCharacter)
            && self.found.is_none()
        {
            self.found = Some(text.into());
        }
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        let (position, found, expected, phrase, name, limit, cause, repair) = Default::default();
        Self(Box::new(Details {
            kind,
            span,
            position,
            found,
            expected,
            phrase,
            name,
            limit,
            cause,
            repair,
            production: 0,
        }))
    }

    /// Works out the line and the column in `text`. Only an error from
    /// [`parse_tokens`](crate::Parser::parse_tokens) lacks them.
    #[must_use]
    pub fn locate(mut self, text: &str) -> Self {
        Self::locate_all(core::slice::from_mut(&mut self), text);
        self
    }

    /// Notes `text` as what was not expected, if the error is of that kind.
    pub(crate) fn with_found(mut self, text: &str) -> Self {
        self.0.note_found(text);
        self
    }

    /// A copy, with only the words of any cause.
    pub(crate) fn repeated(&self) -> Self {
        let Details { span, found, expected, phrase, cause, repair, .. } = &*self.0;
        let (span, found, expected, phrase) = (span.clone(), found.clone(), expected.clone(), phrase.clone());
        let cause = cause.as_ref().map(|cause| cause.to_string().into());
        Self(Box::new(Details { span, found, expected, phrase, cause, repair: repair.clone(), ..*self.0 }))
    }

    /// The same for many errors, which it sorts, in one pass over the text.
    pub(crate) fn locate_all(errors: &mut [Self], text: &str) {
        errors.sort_by_key(|error| error.0.span.start);
        let mut position = Position::START;
        for Self(error) in errors {
            let span = clamp(text, error.span.clone());
            position = position.after(&text[position.offset..span.start]);
            error.position = Some(position);
            error.note_found(&text[span]);
        }
    }

    /// The error for a token that cannot stand where it does.
    pub(crate) fn unexpected(tables: &Tables, token: Token, expected: Vec<&'static str>) -> Self {
        let terminal = if tables.is_empty_line_end(token) { END } else { token.terminal };
        let kind = match terminal {
            END => ErrorKind::UnexpectedEnd,
            UNKNOWN => ErrorKind::UnknownCharacter,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut error = Self::new(kind, token.start..token.end);
        (error.0.expected, error.0.name) = (expected, tables.description(terminal));
        error
    }

    #[cold]
    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        let mut error = Self::new(ErrorKind::TooDeep, span);
        error.0.limit = limit;
        error
    }

    pub(crate) fn caused(kind: ErrorKind, span: Span, cause: Cause) -> Self {
        let mut error = Self::new(kind, span);
        error.0.cause = Some(cause);
        error
    }

    /// An error of your own at `span` of `text`, for a fault that is found after the parse.
    ///
    /// Its kind is [`ErrorKind::Action`]. The span is cut to the text and its characters.
    pub fn at(text: &str, span: Span, cause: impl Into<Box<dyn core::error::Error + Send + Sync>>) -> Self {
        Self::caused(ErrorKind::Action, clamp(text, span), cause.into()).locate(text)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault: the token, the unknown phrase, or the alternative whose action failed.
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// The line where the span starts, from 1. LF, CRLF and CR each end a line. It is 0 until the
    /// error is [located](Self::locate).
    pub fn line(&self) -> usize {
        self.0.position.map_or(0, |position| position.line)
    }

    /// The column where the span starts, from 1 and in characters.
    pub fn column(&self) -> usize {
        self.0.position.map_or(0, |position| position.column)
    }

    /// The text of the token or character that was not expected.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Exactly the tokens that could have come next.
    ///
    /// A literal is named with its quotes, as `"+"`; a token as `NUM`; a class as `ID`; the end as
    /// `end of input`; and any of them by its friendly name, if it has one. There are none if the syntax is not at fault. A precedence
    /// method knows less: it names the tokens that it would have shifted.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.0.expected.iter().copied()
    }

    /// How the parser mended the input so as to go on, as in ``insert `)` ``.
    pub fn repair(&self) -> Option<&str> {
        self.0.repair.as_deref()
    }

    /// The message, without the line and column.
    pub fn message(&self) -> impl fmt::Display {
        Message(&self.0, self.repair())
    }

    /// The same without the repair.
    pub(crate) fn complaint(&self) -> impl fmt::Display {
        Message(&self.0, None)
    }
}

struct Message<'e>(&'e Details, Option<&'e str>);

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

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.position {
            Some(Position { line, column, .. }) => write!(f, "{line}:{column}: {}", self.message()),
            None => write!(f, "byte {}: {}", self.0.span.start, self.message()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}: {self}", self.kind(), self.span())
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.cause.as_deref().filter(|_| self.0.kind == ErrorKind::Action).map(|cause| cause as _)
    }
}
