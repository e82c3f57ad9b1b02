//! Why a parse failed, and where.
//!
//! An engine makes an [`Error`] from a span alone. The line, the column and the text that was found
//! are added afterwards, so a parse that succeeds never counts lines.

mod message;
mod render;

pub(crate) use message::Shortened;
pub use render::Rendered;

use crate::base::{Flaw, Lexeme, Position, ProductionId, Slice, Span, Terminal, clamp, sort};
use crate::tables::Tables;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use message::Message;

/// The error of an action.
pub type Cause = Box<dyn core::error::Error + Send + Sync>;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar has no place for it.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// No token starts with this character, or the one that does is not closed.
    UnknownCharacter,
    /// A precedence method has found the two ends of a phrase, and no rule fits it.
    UnknownPhrase,
    /// The input nests past the limit of the parser's stack.
    TooDeep,
    /// An action failed. Its own error is the [`source`](core::error::Error::source); see [`Error::action_error`].
    Action,
    /// An alternative with `.ERROR` has matched.
    Rejected,
    /// An alternative with `.WARN` has matched.
    Warning,
}

/// The message of `.ERROR` or `.WARN`.
#[derive(Debug)]
pub(crate) struct Note(&'static str);

impl Note {
    /// The message of `production`, as a cause.
    #[cold]
    pub fn of(tables: &Tables, production: ProductionId) -> Cause {
        Box::new(Self(tables.note(production)))
    }
}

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
    /// Whether the token is `extern`, so that its text is known only once the error is located.
    pub awaits_text: bool,
    pub expected: Vec<&'static str>,
    /// The symbols of an unknown phrase.
    pub phrase: Vec<&'static str>,
    /// The name of the token that was found, for when its text is empty.
    pub name: &'static str,
    pub limit: usize,
    pub cause: Option<Cause>,
    /// Whether that is bytes, written as in a byte string.
    pub is_escaped: bool,
    pub repair: Option<String>,
    /// What the message says instead of what was expected, or after it.
    pub instead: Option<String>,
    pub read_as: Option<&'static str>,
    /// For a token that is not closed: where it ends.
    pub broken: Option<usize>,
    /// The production whose action failed.
    pub production: ProductionId,
}

impl Details {
    fn note_found(&mut self, text: Slice<'_>) {
        if matches!(self.kind, ErrorKind::UnexpectedToken | ErrorKind::UnknownCharacter)
            && (self.found.is_none() || self.awaits_text && !text.is_empty())
        {
            (self.found, self.is_escaped) = (Some(text.shown().into()), matches!(text, Slice::Bytes(_)));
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
            awaits_text: false,
            is_escaped: false,
            instead: None,
            read_as: None,
            broken: None,
            production: ProductionId::default(),
        }))
    }

    /// Works out the line and the column in `text`. Only the errors of
    /// [`parse_tokens`](crate::Parser::parse_tokens) and [`recover_tokens`](crate::Parser::recover_tokens) lack them.
    #[must_use]
    pub fn locate(self, text: &str) -> Self {
        self.located(Slice::Text(text))
    }

    pub(crate) fn located(mut self, text: Slice<'_>) -> Self {
        self.locate_after(&mut { Position::START }, text);
        self
    }

    /// Notes `text` as what was not expected, if the error is of that kind.
    pub(crate) fn with_found(mut self, text: Slice<'_>) -> Self {
        self.0.note_found(text);
        self
    }

    /// A copy, with only the words of any cause.
    pub(crate) fn repeated(&self) -> Self {
        let Details { span, found, expected, phrase, cause, repair, .. } = &*self.0;
        let (span, found, expected, phrase) = (span.clone(), found.clone(), expected.clone(), phrase.clone());
        let cause = cause.as_ref().map(|cause| cause.to_string().into());
        Self(Box::new(Details {
            span,
            found,
            expected,
            phrase,
            cause,
            repair: repair.clone(),
            instead: self.0.instead.clone(),
            ..*self.0
        }))
    }

    /// Locates it from a `known` place in `text`, and moves that here. So errors in order take one pass.
    pub(crate) fn locate_after(&mut self, known: &mut Position, text: Slice<'_>) {
        let span = clamp(text, self.span());
        let from = if known.offset <= span.start { *known } else { Position::START };
        *known = from.after(text.between(from.offset, span.start));
        self.0.position = Some(*known);
        self.0.note_found(text.between(span.start, span.end));
    }

    /// Sorts `errors` by their places, and locates them if there is a `text`.
    pub(crate) fn arrange(errors: &mut [Self], text: Option<Slice<'_>>) {
        sort(errors, |a, b| a.0.span.start.cmp(&b.0.span.start));
        if let Some(text) = text {
            let mut known = Position::START;
            errors.iter_mut().for_each(|error| error.locate_after(&mut known, text));
        }
    }

    /// The error for bytes that are not UTF-8, which start at `offset`.
    pub(crate) fn undecodable(tables: &Tables, offset: usize) -> Self {
        Self::unexpected(tables, Lexeme::new(Terminal::UNKNOWN.0, offset, offset + 1), Vec::new())
            .with_found(Slice::Text("\u{fffd}"))
    }

    /// The error for a token that cannot stand where it does.
    pub(crate) fn unexpected(tables: &Tables, token: Lexeme, expected: Vec<&'static str>) -> Self {
        let terminal = if tables.is_empty_line_end(token) { Terminal::END } else { token.terminal };
        let kind = match terminal {
            Terminal::END => ErrorKind::UnexpectedEnd,
            Terminal::UNKNOWN => ErrorKind::UnknownCharacter,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut error = Self::new(kind, token.start..token.end);
        error.0.awaits_text = tables.is_external();
        let is_beaten = |other| {
            !tables.is_external()
                && tables.lexer.beats(terminal, other)
                && expected.contains(&tables.description(other))
        };
        error.0.read_as = tables.user_terminals().any(is_beaten).then(|| tables.description(terminal));
        (error.0.expected, error.0.name) = (expected, tables.description(terminal));
        error
    }

    /// The same error, said in terms of what the source knows of it. `text_of` gives the text at a place.
    pub(crate) fn explained<'t>(
        mut self,
        tables: &Tables,
        flaw: Option<Flaw>,
        text_of: &dyn Fn(Lexeme) -> Slice<'t>,
    ) -> Self {
        let details = &mut *self.0;
        match flaw {
            None => {}
            Some(Flaw::Broken(broken)) => {
                let opener = &*text_of(Lexeme::at(Terminal::UNKNOWN, broken.opener)).shown();
                // A comment that has entered a mode has all of its text as its place.
                let is_nested =
                    tables.lexer.has_modes() && broken.terminal.is_none() && details.span.end == broken.end;
                details.span = broken.opener.start..if is_nested { broken.end } else { broken.opener.end };
                (details.kind, details.found) = (ErrorKind::UnknownCharacter, Some(opener.into()));
                (details.instead, details.broken) =
                    (Some(message::broken(tables, broken, opener)), Some(broken.end));
            }
            Some(Flaw::OpenMode(terminal, opener, position)) => {
                (details.span, details.position) = (opener.span(), position);
                details.instead = Some(format!("this {} is not closed", tables.description(terminal)));
            }
            Some(Flaw::Shadowed(terminal)) => {
                let (message, name) = (details.to_string(), tables.description(terminal));
                let remedy = "if nothing may be skipped there, put that token in a mode";
                details.instead =
                    Some(format!("{message}; a skip took the text that could have been {name}: {remedy}"));
            }
            Some(Flaw::Indentation { is_mixed }) => {
                let message = match is_mixed {
                    true => "this indentation mixes tabs and spaces in another way than that of its block",
                    false => "this dedent is to no open level of indentation",
                };
                (details.instead, details.broken) = (Some(message.into()), Some(details.span.end));
            }
            Some(Flaw::UnknownName(name)) => details.instead = Some(message::unknown_name(tables, name)),
        }
        self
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
        Self::caused(ErrorKind::Action, clamp(Slice::Text(text), span), cause.into()).locate(text)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault: the token, the opener of what is not closed, the unknown phrase, or the
    /// alternative whose action failed.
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

    /// The text of the token or character that was not expected. Bytes are written as in a byte string.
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

    /// The error that an action gave, if it is an `E`.
    pub fn action_error<E: core::error::Error + 'static>(&self) -> Option<&E> {
        core::error::Error::source(self)?.downcast_ref()
    }

    /// Like [`action_error`](Self::action_error), by value.
    pub fn into_action_error<E: core::error::Error + 'static>(self) -> Option<E> {
        self.action_error::<E>()?;
        self.0.cause?.downcast().ok().map(|cause| *cause)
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
