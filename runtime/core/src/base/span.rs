//! Ranges of bytes in the input.

use super::{Input, Slice};

/// A range of bytes in the input.
pub type Span = core::ops::Range<usize>;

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

    /// What it covers of a `text` that starts at `offset` in the input. An empty one may lie before that.
    #[inline]
    pub(crate) fn within(self, text: Slice<'_>, offset: usize) -> Slice<'_> {
        if self.start == self.end {
            Slice::default()
        } else {
            text.between(self.start - offset, self.end - offset)
        }
    }

    /// The part of `text` that it covers.
    #[inline(always)]
    pub fn of<I: Input + ?Sized>(self, text: &I) -> &I {
        text.part(self.start, self.end)
    }
}
