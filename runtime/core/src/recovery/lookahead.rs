//! The tokens that recovery has looked at, and the driver has not been given.
//!
//! A source of pieces may run dry in the middle of a search. The search then sees the end of the
//! input, and its caller, on finding [`is_starved`](Lookahead::is_starved), throws the result away.

use crate::base::{Extent, Flaw, Lexeme, Terminal};
use crate::engine::shift_reduce::Simulation;
use crate::input::{Anything, Expects, Source};
use alloc::collections::VecDeque;
use core::ops::Range;

pub(super) struct Lookahead<'s> {
    pub source: &'s mut dyn Source,
    pub queue: VecDeque<Lexeme>,
    pub is_starved: bool,
}

impl Lookahead<'_> {
    /// The token that is `ahead` of the driver.
    pub fn peek(&mut self, ahead: usize) -> Lexeme {
        self.peek_for(ahead, &Anything)
    }

    fn peek_for(&mut self, ahead: usize, parser: &dyn Expects) -> Lexeme {
        loop {
            match self.queue.get(ahead) {
                // More unknown characters may join the last.
                Some(&token) if !token.is_stray() || ahead + 1 < self.queue.len() => return token,
                _ => {}
            }
            let Some(token) = self.source.next(parser) else {
                self.is_starved = true;
                return Lexeme::at(Terminal::END, Extent::at(0));
            };
            if !self.queue.back_mut().is_some_and(|last| last.join(token)) {
                self.queue.push_back(token);
            }
        }
    }

    /// Removes the first token, which has been looked at.
    pub fn take(&mut self) -> Lexeme {
        crate::base::known(self.queue.pop_front())
    }

    /// How far `stack` gets in the tokens of `range`, and whether it accepts.
    pub fn run(&mut self, stack: &mut Simulation, range: Range<usize>) -> (usize, bool) {
        for at in range.clone() {
            let terminal = self.peek_for(at, stack).terminal;
            match !self.is_starved && stack.feed(terminal) {
                true if terminal != Terminal::END => {}
                accepts => return (at, accepts),
            }
        }
        (range.end, false)
    }
}

/// Tokens that recovery has chosen, as a source for the driver.
pub(super) struct Chosen<'s, I>(pub I, pub &'s dyn Source);

impl<I: Iterator<Item = Lexeme>> Source for Chosen<'_, I> {
    fn next(&mut self, _: &dyn Expects) -> Option<Lexeme> {
        self.0.next()
    }

    /// No action runs, and a reduction that is not yet made leaves more places to go on from.
    fn is_live(&self) -> bool {
        false
    }

    fn text_of(&self, lexeme: Lexeme) -> &str {
        self.1.text_of(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.1.flaw(refused)
    }

    fn text(&self) -> Option<&str> {
        self.1.text()
    }
}
