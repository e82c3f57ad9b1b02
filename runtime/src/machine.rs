//! The shift-reduce machine. A [`Method`] chooses its moves, and a [`Sink`] hears of them.

use crate::actions::{Cause, Extent};
use crate::error::{Error, ErrorKind};
use crate::lexer::Token;
use crate::tables::{END, Production, Tables, Terminal, UNKNOWN};
use alloc::vec::Vec;

/// A symbol on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub state: u16,
    pub symbol: u16,
    pub extent: Extent,
}

#[derive(Clone, Copy)]
pub(crate) enum Move {
    Shift(u16),
    /// By an entry point's production, this accepts.
    Reduce(u16),
    Refuse(ErrorKind),
}

/// A stack of states, real or imagined.
pub(crate) trait States {
    /// The state `depth` below the top.
    fn state(&self, depth: usize) -> u16;
}

impl States for Vec<Frame> {
    #[inline(always)]
    fn state(&self, depth: usize) -> u16 {
        self[self.len() - 1 - depth].state
    }
}

pub(crate) trait Method: Copy {
    fn decide(&self, stack: &impl States, next: Terminal) -> Move;
    /// The state after `production`, whose right side is still on the stack.
    fn goto(&self, stack: &impl States, production: Production) -> u16;
    fn counts_for_depth(&self, state: u16) -> bool;
    fn states(&self) -> usize;
}

/// Hears of each move before it changes the stack.
pub(crate) trait Sink {
    #[inline(always)]
    fn shift(&mut self, _frames: &[Frame], _next: Token) {}
    fn reduce(&mut self, frames: &[Frame], production: Production, next: Token) -> Result<(), Cause>;
    fn finish(&mut self, _frames: &[Frame], _next: Token, _accepted: bool) {}
}

/// Why the machine did not take a token.
pub(crate) enum Stop {
    Accepted,
    Refused(ErrorKind),
    Failed(Error),
}

pub(crate) struct Machine<M> {
    tables: &'static Tables,
    method: M,
    /// The bottom frame holds the start state, and no symbol.
    frames: Vec<Frame>,
    limit: usize,
}

/// The extent of the top `count` symbols.
#[inline(always)]
pub(crate) fn cover(frames: &[Frame], count: usize) -> Extent {
    let end = frames[frames.len() - 1].extent.end;
    let solid = frames[frames.len() - count..].iter().find(|frame| frame.extent.start != frame.extent.end);
    Extent { start: solid.map_or(end, |frame| frame.extent.start), end }
}

impl<M: Method> Machine<M> {
    pub fn new(tables: &'static Tables, method: M, entry: u16, limit: usize, start: usize) -> Self {
        let mut frames = Vec::with_capacity(32);
        frames.push(Frame { state: entry, symbol: END, extent: Extent::at(start) });
        Self { tables, method, frames, limit }
    }

    /// Makes all moves up to the shift of `token`.
    #[inline(always)]
    pub fn feed(&mut self, token: Token, sink: &mut impl Sink) -> Result<(), Stop> {
        loop {
            match self.method.decide(&self.frames, token.terminal) {
                Move::Shift(state) => {
                    sink.shift(&self.frames, token);
                    let extent = Extent { start: token.start, end: token.end };
                    return self.push(Frame { state, symbol: token.terminal, extent });
                }
                Move::Reduce(number) if number < self.tables.entries => {
                    sink.finish(&self.frames, token, true);
                    return Err(Stop::Accepted);
                }
                Move::Reduce(number) => {
                    let production = self.tables.production(number);
                    if let Err(cause) = sink.reduce(&self.frames, production, token) {
                        return Err(self.failed(production, cause));
                    }
                    let state = self.method.goto(&self.frames, production);
                    let extent = cover(&self.frames, production.length);
                    self.frames.truncate(self.frames.len() - production.length);
                    self.push(Frame { state, symbol: self.tables.symbol(production.left), extent })?;
                }
                Move::Refuse(kind) => {
                    sink.finish(&self.frames, token, false);
                    return Err(Stop::Refused(kind));
                }
            }
        }
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) -> Result<(), Stop> {
        if self.frames.len() > self.limit && self.method.counts_for_depth(frame.state) {
            return Err(self.too_deep(frame.extent));
        }
        self.frames.push(frame);
        Ok(())
    }

    #[cold]
    fn too_deep(&self, extent: Extent) -> Stop {
        let mut error = Error::new(ErrorKind::TooDeep, extent.span());
        error.0.limit = self.limit;
        Stop::Failed(error)
    }

    #[cold]
    fn failed(&self, production: Production, cause: Cause) -> Stop {
        let mut error = Error::new(ErrorKind::Action, cover(&self.frames, production.blamed).span());
        error.0.cause = Some(cause);
        Stop::Failed(error)
    }

    /// Like [`feed`](Self::feed), but a refusal comes with what was expected. True once accepted.
    ///
    /// Reductions by default destroy the stack that the expected set is read from, so this looks
    /// before it moves, at about twice the cost.
    pub fn feed_carefully(&mut self, token: Token, sink: &mut impl Sink) -> Result<bool, Error> {
        let expected = if self.takes(token.terminal) { Vec::new() } else { self.expected() };
        match self.feed(token, sink) {
            Ok(()) => Ok(false),
            Err(Stop::Accepted) => Ok(true),
            Err(Stop::Failed(error)) => Err(error),
            Err(Stop::Refused(kind)) => {
                let kind = if token.terminal == UNKNOWN { ErrorKind::UnknownCharacter } else { kind };
                let mut error = Error::new(kind, token.start..token.end);
                error.0.expected = expected;
                Err(error)
            }
        }
    }

    /// Whether `terminal` would be shifted or accepted.
    fn takes(&self, terminal: Terminal) -> bool {
        let mut stack = Imagined { below: &self.frames, above: Vec::new() };
        // More pushes than states, with no token taken, mean that precedence has made a loop.
        while stack.above.len() <= self.method.states() {
            match self.method.decide(&stack, terminal) {
                Move::Reduce(number) if number >= self.tables.entries => {
                    let production = self.tables.production(number);
                    let state = self.method.goto(&stack, production);
                    stack.pop(production.length);
                    stack.above.push(state);
                }
                other => return !matches!(other, Move::Refuse(_)),
            }
        }
        false
    }

    fn expected(&self) -> Vec<&'static str> {
        let terminals = (UNKNOWN + 1..self.tables.terminals).chain([END]);
        terminals
            .filter(|&terminal| self.takes(terminal))
            .map(|terminal| self.tables.name(terminal))
            .collect()
    }
}

/// The stack as it would be after some moves.
struct Imagined<'s> {
    below: &'s [Frame],
    above: Vec<u16>,
}

impl Imagined<'_> {
    fn pop(&mut self, count: usize) {
        self.below = &self.below[..self.below.len() - count.saturating_sub(self.above.len())];
        self.above.truncate(self.above.len().saturating_sub(count));
    }
}

impl States for Imagined<'_> {
    fn state(&self, depth: usize) -> u16 {
        match depth.checked_sub(self.above.len()) {
            None => self.above[self.above.len() - 1 - depth],
            Some(depth) => self.below[self.below.len() - 1 - depth].state,
        }
    }
}
