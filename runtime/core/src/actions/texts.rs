//! Where an action finds the text of a token that is on the stack: in the one text that is parsed,
//! on a [`Stacked`] of its own, or through a [`Window`] on input that comes in pieces.

use super::Reduction;
use crate::base::{Lexeme, Owned, Slice};
use crate::events::Frame;
use crate::input::List;
use alloc::vec::Vec;

/// Follows the parser's stack, to know the texts on it.
pub(crate) trait TokenTexts<'input> {
    /// The text of a token that has just been read or shifted.
    fn spell(&mut self, lexeme: Lexeme) -> Slice<'input>;
    /// The input from `offset`, if that is at hand.
    fn rest(&self, _offset: usize) -> Slice<'input> {
        Slice::default()
    }
    /// Hears of a shift, and gives the token's text.
    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Slice<'input> {
        self.spell(lexeme)
    }
    /// Hears that a nonterminal takes the place of `length` symbols.
    fn reduce(&mut self, length: usize);
    fn with<'s>(&'s self, frames: &'s [Frame]) -> Reduction<'s, 'input>;
}

pub(crate) trait Lookup<'input> {
    /// The text of the token `depth` below the top of `frames`.
    fn text(&self, frames: &[Frame], depth: usize) -> Slice<'input>;
}

impl<'input> TokenTexts<'input> for Slice<'input> {
    #[inline(always)]
    fn spell(&mut self, lexeme: Lexeme) -> Slice<'input> {
        self.get(lexeme.extent()).unwrap_or_default()
    }

    fn rest(&self, offset: usize) -> Slice<'input> {
        self.from(offset)
    }

    #[inline(always)]
    fn reduce(&mut self, _: usize) {}

    #[inline(always)]
    fn with<'s>(&'s self, frames: &'s [Frame]) -> Reduction<'s, 'input> {
        Reduction { frames, text: *self, elsewhere: None }
    }
}

/// A text for each symbol on the stack. A function gives that of a token as it is shifted.
pub(crate) struct Stacked<'s, 'input> {
    texts: Vec<Slice<'input>>,
    spell: &'s mut dyn FnMut(Lexeme) -> Slice<'input>,
}

impl<'s, 'input> Stacked<'s, 'input> {
    pub fn new(spell: &'s mut dyn FnMut(Lexeme) -> Slice<'input>) -> Self {
        Self { texts: Vec::new(), spell }
    }
}

impl<'input> TokenTexts<'input> for Stacked<'_, 'input> {
    fn spell(&mut self, lexeme: Lexeme) -> Slice<'input> {
        (self.spell)(lexeme)
    }

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) -> Slice<'input> {
        let text = (self.spell)(lexeme);
        self.texts.push(text);
        text
    }

    #[inline]
    fn reduce(&mut self, length: usize) {
        self.texts.truncate(self.texts.len() - length);
        self.texts.push(Slice::default());
    }

    #[inline]
    fn with<'s>(&'s self, frames: &'s [Frame]) -> Reduction<'s, 'input> {
        Reduction { frames, text: Slice::default(), elsewhere: Some(self) }
    }
}

impl<'input> Lookup<'input> for Stacked<'_, 'input> {
    fn text(&self, _: &[Frame], depth: usize) -> Slice<'input> {
        self.texts[self.texts.len() - 1 - depth]
    }
}

/// A user's tokens, for the guards and control phrases of a parse that recovers. It finds a token by its place.
pub(crate) struct Given<'l, 'input>(pub &'l List<'input>);

impl<'input> TokenTexts<'input> for Given<'_, 'input> {
    fn spell(&mut self, lexeme: Lexeme) -> Slice<'input> {
        self.0.look_up(lexeme).1
    }

    fn reduce(&mut self, _: usize) {}

    fn with<'s>(&'s self, frames: &'s [Frame]) -> Reduction<'s, 'input> {
        Reduction { frames, text: Slice::default(), elsewhere: Some(self) }
    }
}

impl<'input> Lookup<'input> for Given<'_, 'input> {
    fn text(&self, frames: &[Frame], depth: usize) -> Slice<'input> {
        self.0.text_at(frames[frames.len() - 1 - depth].extent)
    }
}

/// Copies of the tokens on the stack, so that the input around them can be dropped.
///
/// ```text
/// stack     "let"   name   "="   "("        joined   let=(
/// ends      3       3      4     5
/// ```
pub(crate) struct Kept {
    joined: Owned,
    ends: Vec<usize>,
    changes: Changes,
}

/// What has happened to the stack since the copies were made.
#[derive(Default)]
struct Changes {
    is_token: Vec<bool>,
    /// How many symbols, from the bottom, are still the same.
    unchanged: usize,
}

impl Kept {
    pub fn new(is_bytes: bool) -> Self {
        Self { joined: Owned::new(is_bytes), ends: Vec::new(), changes: Changes::default() }
    }

    /// How many symbols, from the bottom, have not changed since the last [`update`](Self::update).
    pub fn unchanged(&self) -> usize {
        self.changes.unchanged
    }

    /// Copies the new tokens in `frames` from `text`, which starts at `offset` in the input.
    pub fn update(&mut self, frames: &[Frame], text: Slice<'_>, offset: usize) {
        let Changes { is_token, unchanged } = &mut self.changes;
        self.ends.truncate(*unchanged);
        self.joined.remove(self.ends.last().map_or(0, |&end| end)..self.joined.all().len());
        for (frame, &is_token) in frames[1..].iter().zip(&*is_token).skip(*unchanged) {
            if is_token {
                self.joined.push(frame.extent.within(text, offset));
            }
            self.ends.push(self.joined.all().len());
        }
        *unchanged = self.ends.len();
    }

    /// These, with the `text` that starts at `offset` in the input.
    pub fn and<'input>(&'input mut self, text: Slice<'input>, offset: usize) -> Window<'input> {
        Window { joined: self.joined.all(), ends: &self.ends, changes: &mut self.changes, text, offset }
    }
}

/// The latest part of the input, and the tokens that were kept from before it.
pub(crate) struct Window<'input> {
    joined: Slice<'input>,
    ends: &'input [usize],
    changes: &'input mut Changes,
    text: Slice<'input>,
    offset: usize,
}

impl<'input> TokenTexts<'input> for Window<'input> {
    #[inline]
    fn spell(&mut self, lexeme: Lexeme) -> Slice<'input> {
        lexeme.extent().within(self.text, self.offset)
    }

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) -> Slice<'input> {
        self.changes.is_token.push(true);
        self.spell(lexeme)
    }

    #[inline]
    fn reduce(&mut self, length: usize) {
        let Changes { is_token, unchanged } = self.changes;
        is_token.truncate(is_token.len() - length);
        *unchanged = is_token.len().min(*unchanged);
        is_token.push(false);
    }

    #[inline]
    fn with<'s>(&'s self, frames: &'s [Frame]) -> Reduction<'s, 'input> {
        Reduction { frames, text: Slice::default(), elsewhere: Some(self) }
    }
}

impl<'input> Lookup<'input> for Window<'input> {
    fn text(&self, frames: &[Frame], depth: usize) -> Slice<'input> {
        let below = frames.len() - 2 - depth;
        let extent = frames[below + 1].extent;
        if extent.start < self.offset.min(extent.end) {
            return self
                .joined
                .between(below.checked_sub(1).map_or(0, |before| self.ends[before]), self.ends[below]);
        }
        extent.within(self.text, self.offset)
    }
}
