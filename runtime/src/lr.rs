//! How an LR parser chooses its moves.

use crate::error::ErrorKind;
use crate::machine::{Method, Move, States};
use crate::tables::{Comb, END, Production, Sections, Terminal};

const REDUCE: u16 = 0x8000;

#[derive(Clone, Copy)]
pub(crate) struct Lr {
    /// By state and terminal: zero for an error, a state to shift to, or a marked production.
    actions: Comb,
    /// By nonterminal and state.
    gotos: Comb,
    /// Whether each state has a goto.
    opens: &'static [u8],
}

impl Lr {
    pub const fn read(sections: &mut Sections) -> Self {
        Self { actions: sections.comb(), gotos: sections.comb(), opens: sections.bytes() }
    }
}

impl Method for Lr {
    #[inline(always)]
    fn decide(&self, stack: &impl States, next: Terminal) -> Move {
        match self.actions.at(stack.state(0), next) {
            0 => {
                Move::Refuse(if next == END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken })
            }
            state @ ..REDUCE => Move::Shift(state),
            production => Move::Reduce(production - REDUCE),
        }
    }

    #[inline(always)]
    fn goto(&self, stack: &impl States, production: Production) -> u16 {
        self.gotos.at(production.left, stack.state(production.length))
    }

    /// Coded states write only these to the stack, and both must stop at the same depth.
    fn counts_for_depth(&self, state: u16) -> bool {
        self.opens[usize::from(state)] != 0
    }

    fn states(&self) -> usize {
        self.actions.rows()
    }
}
