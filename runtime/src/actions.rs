//! What the engines know of a grammar's actions, and what generated actions need.

use crate::lexer::{Scanner, Token};
use crate::machine::Frame;
use crate::tables::Tables;
use crate::valued::Texts;
use crate::{Control, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The error of an action.
pub type Cause = Box<dyn core::error::Error + Send + Sync>;

/// A grammar's parameters and values. Every engine drives it alike: by reductions, in postorder.
pub trait Actions<'input> {
    /// The number of the engine that the tables are for, so that a program holds no other's fast loop.
    const ENGINE: u8 = crate::engine::LR;

    /// Whether the grammar has a control phrase.
    const HAS_CONTROLS: bool = false;

    /// The stacks of values that borrow from the input, if only helpers have such values.
    type Borrowed: Default;

    /// Runs the actions of a production, and replaces its symbols' values with its own.
    fn reduce(
        &mut self,
        borrowed: &mut Self::Borrowed,
        production: u16,
        symbols: &Reduction<'_, 'input>,
    ) -> Result<(), Cause>;

    /// The tables. Generated code names its own, so that their sizes and places become constants.
    #[inline(always)]
    fn tables(given: &'static Tables) -> &'static Tables {
        given
    }

    /// Hears of a token as it is shifted.
    #[inline(always)]
    fn shift(&mut self, _terminal: u16, _text: &str) {}

    /// The first token at or after `start` that is not skipped.
    #[inline]
    fn token(scanner: &mut Scanner, text: &str, start: usize) -> Token {
        scanner.next(text, start)
    }

    /// For a top-down parser: where the skipped text at `start` ends, and the byte there.
    #[inline]
    fn skip(scanner: &mut Scanner, text: &str, start: usize) -> (usize, u8) {
        let start = scanner.next(text, start).start;
        (start, crate::coded::byte(text, start))
    }

    /// For a top-down parser: what the scanner's mode finds at `start`, and where that ends.
    #[inline]
    fn scan(scanner: &mut Scanner, text: &str, start: usize) -> (u16, usize) {
        scanner.scan(text, start)
    }

    /// Runs the control phrase that has this empty production.
    fn control(&mut self, _production: u16, _at: &mut Control<'input>) -> Result<bool, Cause> {
        Ok(true)
    }
}

/// The parser's stack at a reduction.
pub struct Reduction<'stack, 'input> {
    pub(crate) frames: &'stack [Frame],
    pub(crate) text: &'input str,
    /// The tokens' texts, if they are not all parts of `text`.
    pub(crate) texts: Option<&'stack Texts<'input>>,
}

impl<'input> Reduction<'_, 'input> {
    /// The text of the token `depth` below the top.
    #[inline(always)]
    pub fn text(&self, depth: usize) -> &'input str {
        match self.texts {
            None => self.extent(depth).of(self.text),
            Some(texts) => texts.at(depth),
        }
    }

    /// Where the symbol `depth` below the top is.
    #[inline(always)]
    pub fn extent(&self, depth: usize) -> Extent {
        self.frames[self.frames.len() - 1 - depth].extent
    }

    /// The end of the last token.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.frames.last().map_or(0, |frame| frame.extent.end)
    }
}

/// A [`Span`] that is `Copy`. An empty symbol sits at the end of the token before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Extent {
    /// The empty extent at `position`.
    #[inline(always)]
    pub fn at(position: usize) -> Self {
        Self { start: position, end: position }
    }

    /// This and the `next` symbol together. An empty part widens nothing.
    #[inline(always)]
    pub fn and(self, next: Self) -> Self {
        Self { start: if self.start == self.end { next.start } else { self.start }, end: next.end }
    }

    /// The byte after the last.
    #[inline(always)]
    pub fn end(self) -> usize {
        self.end
    }

    /// As a span.
    #[inline(always)]
    pub fn span(self) -> Span {
        self.start..self.end
    }

    /// The part of `text` that it covers.
    #[inline(always)]
    pub fn of(self, text: &str) -> &str {
        crate::raw::slice(text, self.start, self.end)
    }
}

/// Hands a parameter to an action: a copy if it is `Copy`, and otherwise by [`ByReference`].
pub struct Parameter<'p, T>(pub &'p mut T);

impl<T: Copy> Parameter<'_, T> {
    /// A copy.
    #[inline(always)]
    pub fn lend(self) -> T {
        *self.0
    }
}

/// What method lookup falls back on for a [`Parameter`] that is not `Copy`.
pub trait ByReference {
    /// `&mut T`
    type Reference;
    /// A mutable reference.
    fn lend(self) -> Self::Reference;
}

impl<'p, T> ByReference for Parameter<'p, T> {
    type Reference = &'p mut T;
    #[inline(always)]
    fn lend(self) -> &'p mut T {
        self.0
    }
}

/// The items without their spans.
pub fn unspan<T>(items: Vec<(T, Span)>) -> Vec<T> {
    items.into_iter().map(|(item, _)| item).collect()
}

/// A list of one item, with room for the next few.
#[inline(always)]
pub fn first_item<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// A value that the tables guarantee.
#[inline(always)]
pub fn known<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => corrupt(),
    }
}

/// Stands where the tables rule out the other case.
#[cold]
#[inline(never)]
pub fn corrupt() -> ! {
    panic!("a parser's stacks do not match its tables; this is a bug in Sentential")
}
