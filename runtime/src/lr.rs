//! How an LR parser chooses its moves.

use crate::error::ErrorKind;
use crate::machine::{Frames, Method, Move};
use crate::tables::{Comb, Production, Sections, Terminal};

const LOOK: u16 = 0x7FFF;
const REDUCE: u16 = 0x8000;

#[derive(Clone, Copy)]
pub(crate) struct Lr {
    /// By state and terminal: zero for an error, a state to shift to, `LOOK`, or a marked production.
    actions: Comb,
    /// For a cell with `LOOK`, its row of `further`, which has the moves by the second terminal.
    looks: Comb,
    further: Comb,
    /// By nonterminal and state.
    gotos: Comb,
    /// Whether each state has a goto.
    opens: &'static [u8],
}

impl Lr {
    pub const fn read(sections: &mut Sections) -> Self {
        let (actions, looks, further) = (sections.comb(), sections.comb(), sections.comb());
        Self { actions, looks, further, gotos: sections.comb(), opens: sections.bytes() }
    }

    pub fn states(&self) -> usize {
        self.actions.rows()
    }
}

impl Method for Lr {
    #[inline(always)]
    fn start(self, entry: u16) -> u16 {
        entry
    }

    #[inline(always)]
    fn decide(self, stack: &impl Frames, next: Terminal, second: Option<Terminal>) -> Move {
        let state = stack.at(0).state;
        let mut action = self.actions.at(state, next);
        if let (LOOK, Some(second)) = (action, second) {
            action = self.further.at(self.looks.at(state, next), second);
        }
        if action >= REDUCE {
            Move::Reduce(action - REDUCE)
        } else if (1..LOOK).contains(&action) {
            Move::Shift(action)
        } else if action == LOOK {
            Move::Look
        } else {
            Move::Refuse(ErrorKind::UnexpectedToken)
        }
    }

    #[inline(always)]
    fn goto(self, stack: &impl Frames, production: Production) -> u16 {
        self.gotos.at(production.left, stack.at(production.length).state)
    }

    /// Coded states write only these to the stack, and both must stop at the same depth.
    fn counts_for_depth(self, state: u16) -> bool {
        self.opens[usize::from(state)] != 0
    }
}
