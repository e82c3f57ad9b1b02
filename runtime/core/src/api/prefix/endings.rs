//! Whether a bottom-up parser would accept if the input ended here, asked after every token.
//!
//! The answer may take a reduction for each frame on the stack, so a long right-recursive list would take
//! quadratic time. But trials from nearby places soon make the same moves. So each notes its verdict at
//! some of the frames that it passes, and a later one stops at the first such note.

use crate::base::{Extent, Lexeme, Map, Terminal};
use crate::engine::shift_reduce::{Driver, Method, Move};
use crate::error::Cause;
use crate::events::{Frame, Frames, Sink};
use crate::tables::{ParseTables, Production};
use alloc::vec::Vec;

/// The frames between two notes.
const STRIDE: usize = 16;

/// It is the driver's sink, so as to know which frames are still the same.
pub(super) struct Endings {
    /// A number for each frame on the stack, which no other frame has had.
    serials: Vec<usize>,
    count: usize,
    /// By a frame, the one symbol above it, and the next token: whether the parser goes on to accept.
    verdicts: Map,
    /// Room for the frames of a trial.
    above: Vec<Frame>,
}

/// What is left of the real stack, and the frames of a trial.
struct Trial<'s>(&'s [Frame], &'s [Frame]);

impl Frames for Trial<'_> {
    fn at(&self, depth: usize) -> Frame {
        let Self(below, above) = self;
        let index = below.len() + above.len() - 1 - depth;
        below.get(index).copied().unwrap_or_else(|| above[index - below.len()])
    }
}

impl Endings {
    pub fn new() -> Self {
        Self { serials: alloc::vec![0], count: 0, verdicts: Map::new(), above: Vec::new() }
    }

    pub fn can_end(&mut self, driver: &Driver) -> bool {
        let (tables, method, mut below) = (driver.tables, &driver.tables.parser, &driver.frames[..]);
        let mut next = driver.waiting.map_or(Terminal::END, |token| token.terminal);
        // More frames than states mean that precedence has made a loop.
        let most = if let ParseTables::Lr(lr) = method { 2 * lr.states() } else { usize::MAX };
        let (above, mut passed, extent) = (&mut self.above, Vec::new(), Extent::at(0));
        above.clear();
        let verdict = loop {
            let production = match method.decide(&Trial(below, above), next, Some(Terminal::END)) {
                Move::Reduce(production) if tables.accepts(production) => break true,
                Move::Reduce(production) if above.len() <= most => tables.production(production),
                Move::Shift(state) if next != Terminal::END => {
                    above.push(Frame { state, symbol: next.symbol(), extent });
                    next = Terminal::END;
                    continue;
                }
                _ => break false,
            };
            let (state, symbol) =
                (method.goto(&Trial(below, above), production), tables.symbol(production.left));
            let height = below.len();
            below = &below[..height - production.length.saturating_sub(above.len())];
            above.truncate(above.len().saturating_sub(production.length));
            above.push(Frame { state, symbol, extent });
            if below.len() / STRIDE != height / STRIDE {
                let key = [self.serials[below.len() - 1], symbol.into(), next.into()];
                if let Some(known) = self.verdicts.get(&key) {
                    break known != 0;
                }
                passed.push(key);
            }
        };
        passed.iter().for_each(|key| _ = self.verdicts.insert(key, verdict.into()));
        verdict
    }

    fn push(&mut self) {
        self.count += 1;
        self.serials.push(self.count);
    }
}

impl Sink for Endings {
    fn shift(&mut self, _: &[Frame], _: Lexeme) {
        self.push();
    }

    fn reduce(&mut self, _: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        self.serials.truncate(self.serials.len() - production.length);
        self.push();
        Ok(())
    }
}
