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

#[derive(Clone)]
struct Overlay<'s> {
    below: &'s [Frame],
    /// How many frames are above. The first are in `near`, and the rest in `far`.
    above: usize,
    near: [(State, Symbol); NEAR],
    far: Vec<(State, Symbol)>,
}

impl Frames for Overlay<'_> {
    #[inline]
    fn at(&self, depth: usize) -> Frame {
        let Some(index) = self.above.checked_sub(depth + 1) else {
            return self.below[self.height() - 1 - depth];
        };
        let (state, symbol) = if index < NEAR { self.near[index] } else { self.far[index - NEAR] };
        Frame { state, symbol, extent: Extent::at(0) }
    }
}

impl Store for Overlay<'_> {
    type View = ();

    fn view(&self) -> &() {
        &()
    }

    #[inline]
    fn height(&self) -> usize {
        self.below.len() + self.above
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
        self.below = &self.below[..self.below.len() - count.saturating_sub(self.above)];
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
        let frames = Overlay { below, above: 0, near: Default::default(), far: Vec::new() };
        Self(Machine { tables, method: &tables.parser, frames, limit: 0, waiting })
    }

    /// How many frames of the real stack are left.
    pub fn real_height(&self) -> usize {
        self.0.frames.below.len()
    }

    /// The states of the top two frames.
    pub fn top_states(&self) -> [Option<State>; 2] {
        [0, 1].map(|depth| (depth < self.0.frames.height()).then(|| self.0.frames.at(depth).state))
    }

    /// A key that starts with `prefix`, and is equal for simulations on one real stack that will move alike.
    pub fn identity(&self, prefix: [usize; 2]) -> Vec<usize> {
        let Machine { frames, waiting, .. } = &self.0;
        let waiting = waiting.map_or(usize::MAX, |token| token.terminal.into());
        let mut key = alloc::vec![prefix[0], prefix[1], frames.below.len(), waiting];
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
    fn takes(&self, terminal: Terminal) -> bool {
        self.clone().feed(terminal)
    }
}
