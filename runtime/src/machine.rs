//! The shift-reduce machine. A [`Method`] chooses its moves, and a [`Sink`] hears of them.

use crate::actions::{Cause, Extent};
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
    /// Keeps the first `height` frames, and gives them.
    fn cut(&mut self, height: usize) -> &mut [Frame];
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
    fn cut(&mut self, height: usize) -> &mut [Frame] {
        self.truncate(height);
        self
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
    fn cut(&mut self, height: usize) -> &mut [Frame] {
        self.truncate(height);
        self.as_mut_slice()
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
    let solid = frames[frames.len() - count..].iter().find(|frame| frame.extent.start != frame.extent.end);
    Extent { start: solid.map_or(end, |frame| frame.extent.start), end }
}

/// Puts one symbol in place of the top `count`, and gives its extent.
#[inline(always)]
pub(crate) fn replace(frames: &mut impl Store, count: usize, state: u16, symbol: u16) -> Extent {
    let (first, end) = (frames.all().len() - count, frames.at(0).extent.end);
    let extent = match frames.all().get(first) {
        Some(frame) if frame.extent.start != frame.extent.end => Extent { start: frame.extent.start, end },
        _ => cover(frames.all(), count),
    };
    match frames.cut(first + 1).get_mut(first) {
        Some(frame) => *frame = Frame { state, symbol, extent },
        None => frames.push(Frame { state, symbol, extent }),
    }
    extent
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
        if M::LOOKS
            && let Some(first) = self.waiting.take()
        {
            self.advance(first, Some(token.terminal), sink)?;
        }
        self.advance(token, None, sink)
    }

    #[inline(always)]
    fn advance(
        &mut self,
        token: Token,
        second: Option<Terminal>,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<(), Stop> {
        // A load from the stack that has just been written would delay each lookup.
        let mut top = self.frames.at(0);
        loop {
            match self.method.decide(&Topped(&self.frames, top), token.terminal, second) {
                Move::Look => {
                    self.waiting = Some(token);
                    return Ok(());
                }
                Move::Shift(state) => {
                    sink.shift(self.frames.all(), token);
                    self.frames.push(Frame { state, symbol: token.terminal, extent: token.extent() });
                    return self.check_depth(self.frames.all().len() - 1, state, token.extent());
                }
                Move::Reduce(number) if number < self.tables.entries => {
                    sink.finish(self.frames.all(), token, true);
                    return Err(Stop::Accepted);
                }
                Move::Reduce(number) => {
                    let production = self.tables.production(number);
                    if let Err(cause) = sink.reduce(self.frames.all(), production, token) {
                        return Err(Stop::Failed(failure(self.frames.all(), production, cause)));
                    }
                    let state = self.method.goto(&self.frames, production);
                    let height = self.frames.all().len() - production.length;
                    let extent = replace(
                        &mut self.frames,
                        production.length,
                        state,
                        self.tables.symbol(production.left),
                    );
                    top = Frame { state, symbol: self.tables.symbol(production.left), extent };
                    self.check_depth(height, state, extent)?;
                }
                Move::Refuse(kind) => {
                    sink.finish(self.frames.all(), token, false);
                    return Err(Stop::Refused(kind));
                }
            }
        }
    }

    #[inline(always)]
    fn check_depth(&self, depth: usize, state: u16, extent: Extent) -> Result<(), Stop> {
        if depth > self.limit && self.method.counts_for_depth(state) {
            return Err(Stop::Failed(Error::too_deep(extent.span(), self.limit)));
        }
        Ok(())
    }
}

/// The error for a reduction that gave `cause`.
#[cold]
pub(crate) fn failure(frames: &[Frame], production: Production, cause: Cause) -> Error {
    let (kind, length) = if cause.is::<Note>() {
        (ErrorKind::Rejected, production.length)
    } else {
        (ErrorKind::Action, production.blamed)
    };
    let mut error = Error::caused(kind, cover(frames, length).span(), cause);
    error.0.production = production.number;
    error
}
