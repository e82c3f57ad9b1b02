//! Looks before it moves. Reductions by default destroy the stack that the expected tokens are read
//! from, so a parse that must explain its errors tries each token on an imagined stack first.

use crate::actions::Extent;
use crate::engine::Engine;
use crate::error::{Error, ErrorKind};
use crate::lexer::Token;
use crate::machine::{Frame, Frames, Machine, Method, Move, Sink, Stop, cover};
use crate::tables::{END, Tables, Terminal, UNKNOWN};
use alloc::vec::Vec;

/// A machine for any bottom-up method.
pub(crate) type Careful = Machine<&'static Engine>;

/// The stack as it would be after some moves.
#[derive(Clone)]
pub(crate) struct Imagined<'s> {
    tables: &'static Tables,
    below: &'s [Frame],
    above: Vec<Frame>,
    waiting: Option<Terminal>,
}

impl Frames for Imagined<'_> {
    fn at(&self, depth: usize) -> Frame {
        match depth.checked_sub(self.above.len()) {
            None => self.above[self.above.len() - 1 - depth],
            Some(depth) => self.below[self.below.len() - 1 - depth],
        }
    }
}

impl Imagined<'_> {
    /// How many frames of the real stack are left.
    pub fn real_height(&self) -> usize {
        self.below.len()
    }

    /// The states of the top two frames.
    pub fn top_states(&self) -> [Option<u16>; 2] {
        let mut frames = self.below.iter().chain(&self.above).rev();
        [frames.next(), frames.next()].map(|frame| frame.map(|frame| frame.state))
    }

    /// Equal for stacks that will move alike.
    pub fn identity(&self) -> Vec<u32> {
        let states = self.above.iter().map(|frame| frame.state).chain(self.waiting).map(u32::from);
        [self.below.len() as u32, self.waiting.is_some().into()].into_iter().chain(states).collect()
    }

    /// Whether it would shift `terminal` with no reduction first.
    pub fn shifts(&self, terminal: Terminal) -> bool {
        !matches!(self.tables.engine.decide(self, terminal, None), Move::Reduce(_) | Move::Refuse(_))
    }

    /// Moves as the machine would. False if it would refuse `terminal`, whatever came after it.
    pub fn feed(&mut self, terminal: Terminal) -> bool {
        let is_open = |stack: &Self| {
            (0..stack.tables.terminals).any(|second| stack.clone().advance(terminal, Some(second)))
        };
        self.waiting.take().is_none_or(|first| self.advance(first, Some(terminal)))
            && self.advance(terminal, None)
            && (self.waiting.is_none() || is_open(self))
    }

    fn advance(&mut self, terminal: Terminal, second: Option<Terminal>) -> bool {
        let (tables, method) = (self.tables, &self.tables.engine);
        // More pushes than states, with no token taken, mean that precedence has made a loop.
        let most = self.above.len() + method.states();
        while self.above.len() <= most {
            match method.decide(self, terminal, second) {
                Move::Reduce(number) if number >= tables.entries => {
                    let production = tables.production(number);
                    let state = method.goto(self, production);
                    let from_below = production.length.saturating_sub(self.above.len());
                    self.below = &self.below[..self.below.len() - from_below];
                    self.above.truncate(self.above.len() + from_below - production.length);
                    self.above.push(Frame {
                        state,
                        symbol: tables.symbol(production.left),
                        extent: Extent::at(0),
                    });
                    continue;
                }
                Move::Refuse(_) => return false,
                Move::Shift(state) => {
                    self.above.push(Frame { state, symbol: terminal, extent: Extent::at(0) })
                }
                Move::Look => self.waiting = Some(terminal),
                Move::Reduce(_) => {}
            }
            return true;
        }
        false
    }
}

impl Careful {
    pub fn start(tables: &'static Tables, entry: u16, limit: usize, start: usize) -> Self {
        Self::new(tables, &tables.engine, entry, limit, start, Vec::new())
    }

    pub fn imagine(&self) -> Imagined<'_> {
        Imagined { waiting: self.waiting.map(|token| token.terminal), ..self.imagine_cut(self.frames.len()) }
    }

    /// The first `height` frames of the stack.
    pub fn imagine_cut(&self, height: usize) -> Imagined<'_> {
        Imagined { tables: self.tables, below: &self.frames[..height], above: Vec::new(), waiting: None }
    }

    /// Like [`feed`](Self::feed), but a refusal comes with what was expected. True once accepted.
    pub fn feed_carefully(&mut self, token: Token, sink: &mut (impl Sink + ?Sized)) -> Result<bool, Error> {
        let expected = (!self.imagine().feed(token.terminal)).then(|| self.expected());
        let outcome = self.feed(token, sink);
        let is_refused = expected.is_some();
        let mut error = match outcome {
            Ok(()) if !is_refused => return Ok(false),
            Err(Stop::Accepted) => return Ok(true),
            Err(Stop::Failed(error)) => return Err(error),
            _ => Error::unexpected(self.tables, token, expected.unwrap_or_default()),
        };
        if matches!(outcome, Err(Stop::Refused(ErrorKind::UnknownPhrase))) && token.terminal != UNKNOWN {
            let length = self.method.precedence().phrase(&self.frames);
            let phrase = &self.frames[self.frames.len() - length..];
            (error.0.kind, error.0.span) = (ErrorKind::UnknownPhrase, cover(&self.frames, length).span());
            error.0.phrase = phrase.iter().map(|frame| self.tables.name(frame.symbol)).collect();
        }
        Err(error)
    }

    fn expected(&self) -> Vec<&'static str> {
        self.tables.expectation(
            self.tables.user_terminals().chain([END]).filter(|&terminal| self.imagine().feed(terminal)),
        )
    }
}
