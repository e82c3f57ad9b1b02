//! How the engines run a grammar's actions.
//!
//! The macro implements [`Actions`] for a struct that holds the grammar's parameters and a stack of
//! values for each type. [`Values`] is the sink that calls it, with the text of each token.

mod control;
mod support;
mod texts;
mod values;

pub use control::Control;
pub use support::{ByReference, Parameter, first_item, grow, unspan};
pub(crate) use texts::{Given, Kept, Lookup, Stacked};
pub(crate) use values::{Carrying, Values};

use crate::base::{Extent, Input, Kind, Lexeme, Slice, byte};
use crate::error::Cause;
use crate::events::Frame;
use crate::input::{Lexer, Scanner};
use crate::tables::Tables;
use core::marker::PhantomData;
use sentential_format::Engine;

/// Names the kind of input of a grammar.
pub trait Reads {
    /// `str` or `[u8]`
    type Input: Input + ?Sized;
}

/// A grammar's parameters and values. Every engine drives it alike: by reductions, in postorder.
#[diagnostic::on_unimplemented(
    message = "a grammar with `extern` tokens cannot read a text",
    note = "give your lexer's tokens to `parse_tokens`, `recover_tokens` or `tree_tokens`"
)]
pub trait Actions<'input>: Reads {
    /// The engine that the tables are for, so that a program holds no other's fast loop.
    const ENGINE: Engine = Engine::Lr;

    /// Whether the grammar has a control phrase or a guard.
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
    fn shift(&mut self, _terminal: u16, _text: &Self::Input) {}

    /// The first token at or after `start` that is not skipped.
    #[inline]
    fn token(scanner: &mut Scanner, text: &Self::Input, start: usize) -> Lexeme {
        scanner.next(text.erased(), start)
    }

    /// For a top-down parser: where the skipped text at `start` ends, and the byte there.
    #[inline]
    fn skip(scanner: &mut Scanner, text: &Self::Input, start: usize) -> (usize, u8) {
        let start = scanner.next(text.erased(), start).start;
        (start, byte(text, start))
    }

    /// For a top-down parser: what the scanner's mode finds at `start`, and where that ends.
    #[inline]
    fn scan(scanner: &mut Scanner, text: &Self::Input, start: usize) -> (u16, usize) {
        scanner.scan(text, start)
    }

    /// Runs the control phrase that has this empty production.
    fn control(
        &mut self,
        _production: u16,
        _symbols: &Reduction<'_, 'input>,
        _at: &mut Control<'input, Self::Input>,
    ) -> Result<bool, Cause> {
        Ok(true)
    }

    /// Asks the guard with this number.
    fn guard(&mut self, _number: u16, _at: &mut Control<'input, Self::Input>) -> bool {
        false
    }
}

/// The lexer that was generated with the actions `A`.
pub(crate) struct Generated<'input, A>(PhantomData<fn(&'input str, A)>);

impl<'input, A: Actions<'input>> Lexer for Generated<'input, A> {
    #[inline(always)]
    fn token(scanner: &mut Scanner, text: Slice<'_>, start: usize) -> Lexeme {
        A::token(scanner, Kind::of(text), start)
    }
}

/// The parser's stack at a reduction.
pub struct Reduction<'stack, 'input> {
    frames: &'stack [Frame],
    text: Slice<'input>,
    /// Where the tokens' texts are, if they are not all parts of `text`.
    elsewhere: Option<&'stack dyn Lookup<'input>>,
}

impl<'stack, 'input> Reduction<'stack, 'input> {
    /// For a control phrase, which asks only for texts.
    pub(crate) fn of_texts(texts: &'stack dyn Lookup<'input>) -> Self {
        Self { frames: &[], text: Slice::default(), elsewhere: Some(texts) }
    }

    /// The text of the token `depth` below the top.
    #[inline(always)]
    pub fn text<I: Input + ?Sized>(&self, depth: usize) -> &'input I {
        match self.elsewhere {
            None => self.extent(depth).of(I::of(self.text)),
            Some(texts) => I::of(texts.text(self.frames, depth)),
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
