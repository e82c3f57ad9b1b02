//! The action and goto tables of an LR parser.

use super::sections::{Matrix, Sections, Words};
use crate::base::{Nonterminal, ProductionId, State, Terminal};
use sentential_format::{Action, Section};

#[derive(Clone, Copy)]
pub(crate) struct Lr {
    actions: Matrix,
    second_rows: Matrix,
    second_actions: Matrix,
    gotos: Matrix,
    has_gotos: &'static [u8],
    only_reductions: Words,
}

impl Lr {
    pub(super) const fn read(sections: &Sections) -> Self {
        Self {
            actions: sections.matrix(Section::Actions),
            second_rows: sections.matrix(Section::SecondRows),
            second_actions: sections.matrix(Section::SecondActions),
            gotos: sections.matrix(Section::Gotos),
            has_gotos: sections.bytes(Section::HasGotos),
            only_reductions: sections.words(Section::OnlyReductions),
        }
    }

    pub fn states(&self) -> usize {
        self.has_gotos.len()
    }

    /// The action on `next`. The `second` token is looked at only where `next` does not decide.
    #[inline(always)]
    pub fn action(&self, state: State, next: Terminal, second: Option<Terminal>) -> Action {
        let mut cell = self.actions.at(state.0, next.0);
        if let Some(second) = second.filter(|_| cell == Action::SecondToken.encode()) {
            cell = self.second_actions.at(self.second_rows.at(state.0, next.0), second.0);
        }
        Action::decode(cell)
    }

    #[inline(always)]
    pub fn next_state(&self, state: State, nonterminal: Nonterminal) -> State {
        State(self.gotos.at(nonterminal.0, state.0))
    }

    pub fn has_gotos(&self, state: State) -> bool {
        self.has_gotos[usize::from(state)] != 0
    }

    /// The production that `state` reduces whatever comes next, if it has no other move.
    #[inline(always)]
    pub fn only_reduction(&self, state: State) -> Option<ProductionId> {
        Some(ProductionId(self.only_reductions.at(state.into()))).filter(|production| production.0 != 0)
    }
}
