//! A token as the engines see it: a terminal and a place, without the text.

use super::{Extent, Terminal};

/// A terminal and its place.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub(crate) terminal: Terminal,
    pub(crate) origin: Origin,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// Where a lexeme's text is to be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin(u32);

impl Origin {
    /// In the input, at the lexeme's place.
    pub const TEXT: Self = Self(u32::MAX);
    /// Nowhere: error recovery has made the lexeme up.
    pub const INSERTED: Self = Self(u32::MAX - 1);
    /// As `TEXT`, for all of a token that is not closed. It is an error by itself.
    pub const BROKEN: Self = Self(u32::MAX - 2);

    /// In the token with this index, among those of a user's lexer. Their spans may be anything.
    #[inline(always)]
    pub fn given(index: usize) -> Self {
        Self((index % Self::BROKEN.0 as usize) as u32)
    }

    #[inline(always)]
    pub fn index(self) -> Option<usize> {
        (self.0 < Self::BROKEN.0).then_some(self.0 as usize)
    }
}

impl Lexeme {
    /// The terminal with this number, found in the input.
    #[inline(always)]
    pub fn new(terminal: u16, start: usize, end: usize) -> Self {
        Self { terminal: Terminal(terminal), origin: Origin::TEXT, start, end }
    }

    #[inline(always)]
    pub(crate) fn at(terminal: Terminal, extent: Extent) -> Self {
        Self::new(terminal.0, extent.start, extent.end)
    }

    pub(crate) fn inserted(terminal: Terminal, position: usize) -> Self {
        Self { terminal, origin: Origin::INSERTED, start: position, end: position }
    }

    pub(crate) fn broken(start: usize, end: usize) -> Self {
        Self { terminal: Terminal::UNKNOWN, origin: Origin::BROKEN, start, end }
    }

    #[inline(always)]
    pub(crate) fn extent(self) -> Extent {
        Extent { start: self.start, end: self.end }
    }

    /// Whether it is an unknown character, which the next may join.
    pub(crate) fn is_stray(self) -> bool {
        self.terminal == Terminal::UNKNOWN && self.origin == Origin::TEXT
    }

    /// Takes in `next`, if both are unknown characters and they touch: a run of them is one error.
    pub(crate) fn join(&mut self, next: Self) -> bool {
        let joins = self.is_stray() && next.is_stray() && self.end == next.start;
        if joins {
            self.end = next.end;
        }
        joins
    }
}
