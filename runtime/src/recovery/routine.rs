//! The user's own error routine, as COMCOM had one.

use crate::error::Error;
use crate::lexer::Token;
use crate::machine::Frame;
use crate::tables::Tables;
use core::fmt;

pub(crate) type Routine<'r> = dyn FnMut(&Fault<'_>) -> Response + 'r;

/// How many tokens a routine may put in at one place.
pub(super) const INSERTIONS: usize = 100;

/// What an [error routine](crate::Parser::on_error) tells the parser to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response {
    /// Recover as it would without a routine.
    Recover,
    /// Put a token before the next one. It is named as in [`Error::expected`], or a literal by its
    /// bare text. If there is no such token, or the parser cannot take it, it recovers by itself.
    Insert(&'static str),
    /// Leave out the next token. At the end of the input, this gives up.
    Skip,
    /// Stop here.
    GiveUp,
}

/// What an [error routine](crate::Parser::on_error) sees.
pub struct Fault<'f> {
    pub(super) tables: &'static Tables,
    pub(super) error: &'f Error,
    pub(super) frames: &'f [Frame],
    pub(super) next: Token,
    pub(super) text: &'f str,
}

impl Fault<'_> {
    /// The error. It stays the same until the parser has taken a token of the input.
    pub fn error(&self) -> &Error {
        self.error
    }

    /// The names of the symbols on the stack, from the bottom. Under `top_down` they are the rules that are open.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = &'static str> + ExactSizeIterator {
        self.frames.iter().skip(1).map(|frame| self.tables.name(frame.symbol))
    }

    /// The name of the token that the parser cannot take.
    pub fn next_token(&self) -> &'static str {
        self.tables.name(self.next.terminal)
    }

    /// Its text.
    pub fn next_text(&self) -> &str {
        self.next.extent().of(self.text)
    }
}

impl fmt::Debug for Fault<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fault")
            .field("error", self.error)
            .field("next_token", &self.next_token())
            .finish_non_exhaustive()
    }
}
