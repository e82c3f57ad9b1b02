//! The moves of the shift-reduce machine. A [`Method`] chooses them, and a [`Sink`] hears of them.

use super::{Method, Move};
use crate::base::{Entry, Extent, Lexeme, ProductionId, State, Terminal, corrupt};
use crate::error::{Cause, Error, ErrorKind};
use crate::events::{Frame, Frames, Sink, Store};
use crate::tables::{Production, Tables};
use sentential_format::Flag;

/// Why the machine makes no more moves.
pub(crate) enum Stop {
    Accepted,
    /// The source has no token for now.
    Starved,
    /// The method has no move for the token.
    Refused(ErrorKind),
    /// The same, found before any move was made, and so with what was expected.
    Unexpected(Error),
    TooDeep,
    /// It would reduce the empty production of a control phrase, which the driver must run first.
    Control(ProductionId),
    /// That phrase has given an error.
    ControlFailed(Cause),
    /// The sink did not take this reduction.
    Failed(ProductionId, Cause),
}

#[derive(Clone)]
pub(crate) struct Machine<M, S> {
    pub tables: &'static Tables,
    pub method: M,
    /// The bottom frame holds the start state, and the entry point's own nonterminal.
    pub frames: S,
    pub(super) limit: usize,
    /// A token that waits for the one after it.
    pub waiting: Option<Lexeme>,
    /// For control phrases: the last token that was shifted, and whether one has refused what comes next.
    pub last: Lexeme,
    pub is_refusing: bool,
}

/// A stack with a copy of its top frame.
struct Topped<'t, S>(&'t S, Frame);

impl<S: Frames> Frames for Topped<'_, S> {
    #[inline(always)]
    fn at(&self, depth: usize) -> Frame {
        if depth == 0 { self.1 } else { self.0.at(depth) }
    }
}

// The moves work on a copy of the `top` frame, whose start may be stale. A load from the stack that
// has just been written would delay each lookup.
impl<M: Method, S: Store> Machine<M, S> {
    /// A machine on the empty stack `frames`, for a text whose first token may be at `start`.
    #[inline(always)]
    pub fn new(
        tables: &'static Tables,
        method: M,
        entry: Entry,
        limit: usize,
        start: usize,
        mut frames: S,
    ) -> Self {
        let symbol = tables.symbol(entry.nonterminal());
        frames.shift(Frame { state: method.start(entry), symbol, extent: Extent::at(start) });
        Self {
            tables,
            method,
            frames,
            limit,
            waiting: None,
            last: Lexeme::new(0, start, start),
            is_refusing: false,
        }
    }

    /// Makes all moves up to the shift of `token`, or as many as it can without the token after it.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        top: &mut Frame,
        token: Lexeme,
        sink: &mut (impl Sink<S::View> + ?Sized),
    ) -> Result<(), Stop> {
        if M::LOOKS_FURTHER
            && let Some(first) = self.waiting.take()
        {
            self.advance(top, first, Some(token.terminal), sink)?;
        }
        self.advance(top, token, None, sink)
    }

    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        top: &mut Frame,
        token: Lexeme,
        second: Option<Terminal>,
        sink: &mut (impl Sink<S::View> + ?Sized),
    ) -> Result<(), Stop> {
        loop {
            match self.method.decide(&Topped(&self.frames, *top), token.terminal, second) {
                Move::SecondToken if !M::LOOKS_FURTHER => corrupt(),
                Move::SecondToken => {
                    self.waiting = Some(token);
                    return Ok(());
                }
                Move::Shift(state) => {
                    sink.shift(self.frames.view(), token);
                    *top = Frame { state, symbol: token.terminal.symbol(), extent: token.extent() };
                    self.frames.shift(*top);
                    return self.check_depth(state);
                }
                Move::Reduce(production) if self.tables.accepts(production) => {
                    sink.finish(self.frames.view(), token, true);
                    return Err(Stop::Accepted);
                }
                Move::Reduce(production) => self.reduce(top, production, Some(token), sink)?,
                Move::Refuse(kind) => {
                    sink.finish(self.frames.view(), token, false);
                    return Err(Stop::Refused(kind));
                }
            }
        }
    }

    /// Makes the reductions that need no token.
    #[inline(always)]
    pub(super) fn settle(
        &mut self,
        top: &mut Frame,
        sink: &mut (impl Sink<S::View> + ?Sized),
    ) -> Result<(), Stop> {
        while let Some(production) = self.method.without_lookahead(top.state) {
            self.reduce(top, production, None, sink)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        top: &mut Frame,
        id: ProductionId,
        next: Option<Lexeme>,
        sink: &mut (impl Sink<S::View> + ?Sized),
    ) -> Result<(), Stop> {
        let production = self.tables.production(id);
        if S::IS_REAL && self.tables.has_controls && production.has(Flag::Control) {
            return Err(Stop::Control(id));
        }
        self.replace(top, production, next, sink)
    }

    #[inline(always)]
    pub(super) fn replace(
        &mut self,
        top: &mut Frame,
        production: Production,
        next: Option<Lexeme>,
        sink: &mut (impl Sink<S::View> + ?Sized),
    ) -> Result<(), Stop> {
        top.state = self.method.goto(&self.frames, production);
        top.symbol = self.tables.symbol(production.left);
        if let Err(cause) = sink.reduce(self.frames.view(), production, next) {
            return Err(Stop::Failed(production.id, cause));
        }
        self.frames.reduce(production.length, top.state, top.symbol, top.extent.end);
        self.check_depth(top.state)
    }

    #[inline(always)]
    fn check_depth(&self, state: State) -> Result<(), Stop> {
        let is_too_deep = self.frames.height() - 1 > self.limit && self.method.counts_for_depth(state);
        if is_too_deep { Err(Stop::TooDeep) } else { Ok(()) }
    }
}
