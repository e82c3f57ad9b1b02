//! The user's own error routine, as COMCOM had one (JIPDEC, 1972). It sees a [`Fault`], and gives a [`Response`].

use crate::base::Terminal;
use crate::base::raw::ThreadBound;
use crate::error::Error;
use crate::events::Frame;
use crate::tables::Tables;
use alloc::boxed::Box;
use core::fmt;

type Callback<'r> = dyn FnMut(&Fault<'_>) -> Response + 'r;

pub(crate) enum Routine<'r> {
    Local(ThreadBound<Box<Callback<'r>>>),
    Send(Box<dyn FnMut(&Fault<'_>) -> Response + Send + 'r>),
}

impl Routine<'_> {
    pub(super) fn ask(&mut self, fault: &Fault<'_>) -> Response {
        match self {
            Self::Local(routine) => routine.get()(fault),
            Self::Send(routine) => routine(fault),
        }
    }
}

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
    pub(super) next: Terminal,
    pub(super) next_text: &'f str,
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
        self.tables.name(self.next.symbol())
    }

    /// Its text. Bytes are written as in a byte string.
    pub fn next_text(&self) -> &str {
        self.next_text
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
