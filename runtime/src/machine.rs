//! The shift-reduce machine. A [`Method`] chooses its moves, and a [`Sink`] hears of them.

use crate::actions::{Cause, Extent, corrupt};
use crate::error::{Error, ErrorKind, Note};
use crate::lexer::Token;
use crate::raw::Stack;
use crate::tables::{Production, Tables, Terminal};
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
    /// The token after the next decides.
    Look,
    Refuse(ErrorKind),
}

/// A stack, real or imagined.
pub(crate) trait Frames {
    /// The frame `depth` below the top.
    fn at(&self, depth: usize) -> Frame;
}

/// Where the real stack is kept.
pub(crate) trait Store {
    fn all(&self) -> &[Frame];
    fn push(&mut self, frame: Frame);
    fn all_mut(&mut self) -> &mut [Frame];
    fn truncate(&mut self, height: usize);
}

impl Store for Vec<Frame> {
    #[inline(always)]
    fn all(&self) -> &[Frame] {
        self
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.push(frame);
    }

    #[inline(always)]
    fn all_mut(&mut self) -> &mut [Frame] {
        self
    }

    #[inline(always)]
    fn truncate(&mut self, height: usize) {
        self.truncate(height);
    }
}

impl Store for Stack<'_, Frame> {
    #[inline(always)]
    fn all(&self) -> &[Frame] {
        self.as_slice()
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.push(frame);
    }

    #[inline(always)]
    fn all_mut(&mut self) -> &mut [Frame] {
        self.as_mut_slice()
    }

    #[inline(always)]
    fn truncate(&mut self, height: usize) {
        self.truncate(height);
    }
}

impl<S: Store> Frames for S {
    #[inline(always)]
    fn at(&self, depth: usize) -> Frame {
        self.all()[self.all().len() - 1 - depth]
    }
}

/// A stack with a copy of its top frame.
struct Topped<'t, S>(&'t S, Frame);

impl<S: Store> Frames for Topped<'_, S> {
    #[inline(always)]
    fn at(&self, depth: usize) -> Frame {
        if depth == 0 { self.1 } else { self.0.at(depth) }
    }
}

pub(crate) trait Method: Copy {
    /// Whether it may need a second token.
    const LOOKS: bool = false;
    /// The state at the start of an entry point.
    fn start(self, entry: u16) -> u16;
    fn decide(self, stack: &impl Frames, next: Terminal, second: Option<Terminal>) -> Move;
    /// The state after `production`, whose right side is still on the stack.
    fn goto(self, stack: &impl Frames, production: Production) -> u16;
    fn counts_for_depth(self, state: u16) -> bool;
}

/// Hears of each move before it changes the stack.
pub(crate) trait Sink {
    #[inline(always)]
    fn shift(&mut self, _frames: &[Frame], _next: Token) {}
    fn reduce(&mut self, frames: &[Frame], production: Production, next: Token) -> Result<(), Cause>;
    fn finish(&mut self, _frames: &[Frame], _next: Token, _accepted: bool) {}
}

/// Hears nothing.
impl Sink for () {
    fn reduce(&mut self, _: &[Frame], _: Production, _: Token) -> Result<(), Cause> {
        Ok(())
    }
}

/// Why the machine did not take a token.
pub(crate) enum Stop {
    Accepted,
    Refused(ErrorKind),
    Failed(Error),
}

#[derive(Clone)]
pub(crate) struct Machine<M, S = Vec<Frame>> {
    pub tables: &'static Tables,
    pub method: M,
    /// The bottom frame holds the start state, and the entry point's own nonterminal.
    pub frames: S,
    limit: usize,
    /// A token that waits for the one after it.
    pub waiting: Option<Token>,
}

/// The extent of the top `count` symbols.
#[inline(always)]
pub(crate) fn cover(frames: &[Frame], count: usize) -> Extent {
    let end = frames[frames.len() - 1].extent.end;
    Extent { start: solid_start(&frames[frames.len() - count..]).unwrap_or(end), end }
}

/// Where the first symbol that is not empty starts.
#[cold]
fn solid_start(frames: &[Frame]) -> Option<usize> {
    frames.iter().find(|frame| frame.extent.start != frame.extent.end).map(|frame| frame.extent.start)
}

/// Puts one symbol in place of the top `count`, the last of which reaches to `end`.
#[inline(always)]
pub(crate) fn replace(frames: &mut impl Store, count: usize, state: u16, symbol: u16, end: usize) {
    let height = frames.all().len().wrapping_sub(count);
    let all = frames.all_mut();
    let Some(&Frame { extent, .. }) = all.get(height) else {
        return frames.push(Frame { state, symbol, extent: Extent::at(end) });
    };
    if extent.start == extent.end {
        all[height].extent.start = solid_start(&all[height..]).unwrap_or(end);
    }
    (all[height].state, all[height].symbol, all[height].extent.end) = (state, symbol, end);
    frames.truncate(height + 1);
}

impl<M: Method, S: Store> Machine<M, S> {
    /// A machine on the empty stack `frames`, for a text whose first token may be at `start`.
    #[inline(always)]
    pub fn new(
        tables: &'static Tables,
        method: M,
        entry: u16,
        limit: usize,
        start: usize,
        mut frames: S,
    ) -> Self {
        frames.push(Frame {
            state: method.start(entry),
            symbol: tables.symbol(entry),
            extent: Extent::at(start),
        });
        Self { tables, method, frames, limit, waiting: None }
    }

    /// Makes all moves up to the shift of `token`, or as many as it can without the next one.
    #[inline(always)]
    pub fn feed(&mut self, token: Token, sink: &mut (impl Sink + ?Sized)) -> Result<(), Stop> {
        self.feed_on(&mut self.frames.at(0), token, sink)
    }

    /// The same, with a copy of the `top` frame, whose start may be stale. A load from the stack
    /// that has just been written would delay each lookup.
    #[inline(always)]
    pub fn feed_on(
        &mut self,
        top: &mut Frame,
        token: Token,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<(), Stop> {
        if M::LOOKS
            && let Some(first) = self.waiting.take()
        {
            self.advance(top, first, Some(token.terminal), sink)?;
        }
        self.advance(top, token, None, sink)
    }

    #[inline(always)]
    fn advance(
        &mut self,
        top: &mut Frame,
        token: Token,
        second: Option<Terminal>,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<(), Stop> {
        loop {
            match self.method.decide(&Topped(&self.frames, *top), token.terminal, second) {
                Move::Look if !M::LOOKS => corrupt(),
                Move::Look => {
                    self.waiting = Some(token);
                    return Ok(());
                }
                Move::Shift(state) => {
                    sink.shift(self.frames.all(), token);
                    *top = Frame { state, symbol: token.terminal, extent: token.extent() };
                    self.frames.push(*top);
                    return self.check_depth(state);
                }
                Move::Reduce(number) if number < self.tables.entries => {
                    sink.finish(self.frames.all(), token, true);
                    return Err(Stop::Accepted);
                }
                Move::Reduce(number) => {
                    let production = self.tables.production(number);
                    top.state = self.method.goto(&self.frames, production);
                    top.symbol = self.tables.symbol(production.left);
                    if let Err(cause) = sink.reduce(self.frames.all(), production, token) {
                        return Err(Stop::Failed(failure(self.tables, self.frames.all(), number, cause)));
                    }
                    replace(&mut self.frames, production.length, top.state, top.symbol, top.extent.end);
                    self.check_depth(top.state)?;
                }
                Move::Refuse(kind) => {
                    sink.finish(self.frames.all(), token, false);
                    return Err(Stop::Refused(kind));
                }
            }
        }
    }

    #[inline(always)]
    fn check_depth(&self, state: u16) -> Result<(), Stop> {
        if self.frames.all().len() - 1 > self.limit && self.method.counts_for_depth(state) {
            return Err(Stop::Failed(Error::too_deep(self.frames.at(0).extent.span(), self.limit)));
        }
        Ok(())
    }
}

/// The error for a reduction that gave `cause`.
#[cold]
pub(crate) fn failure(tables: &Tables, frames: &[Frame], number: u16, cause: Cause) -> Error {
    let production = tables.production(number);
    let (kind, length) = if cause.is::<Note>() {
        (ErrorKind::Rejected, production.length)
    } else {
        (ErrorKind::Action, production.blamed)
    };
    let mut error = Error::caused(kind, cover(frames, length).span(), cause);
    error.0.production = production.number;
    error
}
