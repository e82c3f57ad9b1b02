//! Why a parse failed, and where.

use crate::Span;
use crate::actions::Cause;
use crate::lexer::Token;
use crate::position::Position;
use crate::tables::{END, UNKNOWN};
use alloc::boxed::Box;
use alloc::string::String;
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
    pub position: Position,
    pub found: Option<String>,
    pub expected: Vec<&'static str>,
    /// The symbols of an unknown phrase.
    pub phrase: Vec<&'static str>,
    pub limit: usize,
    pub cause: Option<Cause>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        let position = Position::START;
        Self(Box::new(Details {
            kind,
            span,
            position,
            found: None,
            expected: Vec::new(),
            phrase: Vec::new(),
            limit: 0,
            cause: None,
        }))
    }

    /// Adds what takes the text to know.
    pub(crate) fn locate(mut self, text: &str) -> Self {
        Self::locate_all(core::slice::from_mut(&mut self), text);
        self
    }

    /// The same for many errors, which it sorts, in one pass over the text.
    pub(crate) fn locate_all(errors: &mut [Self], text: &str) {
        errors.sort_by_key(|error| error.0.span.start);
        let mut position = Position::START;
        for Self(error) in errors {
            position = position.after(&text[position.offset..error.span.start]);
            error.position = position;
            if matches!(error.kind, ErrorKind::UnexpectedToken | ErrorKind::UnknownCharacter) {
                error.found = Some(text[error.span.clone()].into());
            }
        }
    }

    /// The error for a token that cannot stand where it does.
    pub(crate) fn unexpected(token: Token, expected: Vec<&'static str>) -> Self {
        let kind = match token.terminal {
            END => ErrorKind::UnexpectedEnd,
            UNKNOWN => ErrorKind::UnknownCharacter,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut error = Self::new(kind, token.start..token.end);
        error.0.expected = expected;
        error
    }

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
        let floor = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        Self::caused(ErrorKind::Action, floor(span.start)..floor(span.end.max(span.start)), cause.into())
            .locate(text)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault: the token, the unknown phrase, or the alternative whose action failed.
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// The line where the span starts, from 1. LF, CRLF and CR each end a line.
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column where the span starts, from 1 and in characters.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// The text of the token or character that was not expected.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Exactly the tokens that could have come next.
    ///
    /// A literal is named with its quotes, as `"+"`; a token as `NUM`; a class as `ID`; and the
    /// end as `end of input`. There are none if the syntax is not at fault. A precedence
    /// method knows less: it names the tokens that it would have shifted.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.0.expected.iter().copied()
    }

    /// The message, without the line and column.
    pub fn message(&self) -> impl fmt::Display {
        Message(&self.0)
    }
}

struct Message<'e>(&'e Details);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, found, expected, phrase, limit, cause, .. } = self.0;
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
        match found.as_deref().map(|text| (text, text.char_indices().nth(SHOWN_CHARACTERS))) {
            None => f.write_str("end of input"),
            Some((text, None)) => write!(f, "{text:?}"),
            Some((text, Some((cut, _)))) => write!(f, "{:?}…", &text[..cut]),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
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
