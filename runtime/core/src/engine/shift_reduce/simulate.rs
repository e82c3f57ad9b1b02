//! Tries moves without making them. A simulation is the ordinary machine, on a stack that borrows
//! the real one and keeps its own changes apart:
//!
//! ```text
//! real stack    start  stmt*  expr  "+"  ID
//! simulation    start  stmt*                  below: borrowed
//!                             expr  ";"       above: its own, after it was fed ";"
//! ```

use super::{Machine, Method, Move, Stop};
use crate::base::{Extent, Lexeme, State, Symbol, Terminal};
use crate::events::{Contiguous, Frame, Frames, Silent, Store};
use crate::input::Expects;
use crate::tables::{ParseTables, Tables};
use alloc::vec::Vec;

/// How many frames of its own a simulation holds with no allocation.
const NEAR: usize = 16;

/// The stack of the driver, or that of a coded parser as a function from heights to states.
#[derive(Clone, Copy)]
enum Real<'s> {
    Frames(&'s [Frame]),
    States(&'s dyn Fn(usize) -> u16),
}

#[derive(Clone)]
struct Overlay<'s> {
    real: Real<'s>,
    /// How many frames of that are left.
    below: usize,
    /// How many frames are above. The first are in `near`, and the rest in `far`.
    above: usize,
    near: [(State, Symbol); NEAR],
    far: Vec<(State, Symbol)>,
}

impl Frames for Overlay<'_> {
    #[inline]
    fn at(&self, depth: usize) -> Frame {
        let Some(index) = self.above.checked_sub(depth + 1) else {
            return match (self.real, self.height() - 1 - depth) {
                (Real::Frames(frames), height) => frames[height],
                (Real::States(states), height) => {
                    Frame { state: State(states(height)), symbol: Symbol(0), extent: Extent::at(0) }
                }
            };
        };
        let (state, symbol) = if index < NEAR { self.near[index] } else { self.far[index - NEAR] };
        Frame { state, symbol, extent: Extent::at(0) }
    }
}

impl Store for Overlay<'_> {
    type View = ();
    const IS_REAL: bool = false;

    fn view(&self) -> &() {
        &()
    }

    #[inline]
    fn height(&self) -> usize {
        self.below + self.above
    }

    #[inline]
    fn shift(&mut self, Frame { state, symbol, .. }: Frame) {
        match self.near.get_mut(self.above) {
            Some(slot) => *slot = (state, symbol),
            None => self.far.push((state, symbol)),
        }
        self.above += 1;
    }

    #[inline]
    fn reduce(&mut self, count: usize, state: State, symbol: Symbol, end: usize) {
        self.below -= count.saturating_sub(self.above);
        self.above = self.above.saturating_sub(count);
        self.far.truncate(self.above.saturating_sub(NEAR));
        self.shift(Frame { state, symbol, extent: Extent::at(end) });
    }
}

#[derive(Clone)]
pub(crate) struct Simulation<'s>(Machine<&'static ParseTables, Overlay<'s>>);

impl<M, S: Contiguous> Machine<M, S> {
    #[inline]
    pub fn simulate(&self) -> Simulation<'_> {
        Simulation::new(self.tables, self.frames.all(), self.waiting)
    }

    /// A simulation on the first `height` frames of the stack.
    pub fn simulate_cut(&self, height: usize) -> Simulation<'_> {
        Simulation::new(self.tables, &self.frames.all()[..height], None)
    }
}

impl<'s> Simulation<'s> {
    fn new(tables: &'static Tables, below: &'s [Frame], waiting: Option<Lexeme>) -> Self {
        Self::on(tables, Real::Frames(below), below.len(), waiting)
    }

    /// A simulation on the stack of a coded parser, which has `top` at the height `depth`.
    pub(super) fn on_states(
        tables: &'static Tables,
        states: &'s dyn Fn(usize) -> u16,
        depth: usize,
        top: State,
    ) -> Self {
        let mut stack = Self::on(tables, Real::States(states), depth, None);
        stack.0.frames.shift(Frame { state: top, symbol: Symbol(0), extent: Extent::at(0) });
        stack
    }

    #[inline]
    fn on(tables: &'static Tables, real: Real<'s>, below: usize, waiting: Option<Lexeme>) -> Self {
        let frames = Overlay { real, below, above: 0, near: Default::default(), far: Vec::new() };
        let last = Lexeme::new(0, 0, 0);
        Self(Machine { tables, method: &tables.parser, frames, limit: 0, waiting, last, is_refusing: false })
    }

    /// How many frames of the real stack are left.
    pub fn real_height(&self) -> usize {
        self.0.frames.below
    }

    /// The states of the top two frames.
    pub fn top_states(&self) -> [Option<State>; 2] {
        [0, 1].map(|depth| (depth < self.0.frames.height()).then(|| self.0.frames.at(depth).state))
    }

    /// A key that starts with `prefix`, and is equal for simulations on one real stack that will move alike.
    pub fn identity(&self, prefix: &[usize]) -> Vec<usize> {
        let Machine { frames, waiting, .. } = &self.0;
        let waiting = waiting.map_or(usize::MAX, |token| token.terminal.into());
        let mut key = [prefix, &[frames.below, waiting]].concat();
        for depth in 0..frames.above {
            key.push(frames.at(depth).state.into());
        }
        key
    }

    /// The first move that it would make on `terminal`.
    pub fn first_move(&self, terminal: Terminal) -> Move {
        self.0.method.decide(&self.0.frames, terminal, None)
    }

    /// Moves as the machine would. False if it would refuse `terminal`, whatever came after it.
    pub fn feed(&mut self, terminal: Terminal) -> bool {
        let (machine, token) = (&mut self.0, Lexeme::at(terminal, Extent::at(0)));
        // More pushes than states, with no token taken, mean that precedence has made a loop.
        let states = if let ParseTables::Lr(lr) = machine.method { lr.states() } else { 0 };
        machine.limit = machine.frames.height() + states + 1;
        let is_taken = |outcome| matches!(outcome, Ok(()) | Err(Stop::Accepted));
        let mut top = machine.frames.at(0);
        let goes_on = |machine: &Machine<_, Overlay>, mut top, second| {
            is_taken(machine.clone().advance(&mut top, token, Some(Terminal(second)), &mut Silent))
        };
        is_taken(machine.feed(&mut top, token, &mut Silent))
            && (machine.waiting.is_none()
                || (0..machine.tables.terminals).any(|second| goes_on(machine, top, second)))
    }
}

impl Expects for Simulation<'_> {
    fn takes_after(&self, first: Terminal, count: usize, terminal: Terminal) -> bool {
        let mut stack = self.clone();
        (0..count).all(|_| stack.feed(first)) && stack.feed(terminal)
    }
}
