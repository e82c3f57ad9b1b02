//! What is known statically, at a point in the code, about the stack and the next token.
//!
//! After a reduction an LR parser branches on the state that is uncovered. If a state is coded once for
//! each state that can lie below it, that branch disappears, as in a recursive-descent parser, which knows
//! its context from the function that it is in.

use sentential_tables::base::ids::StateId;
use sentential_tables::bnf::{Bnf, Symbol};
use sentential_tables::methods::lr::Lr;

/// What is known on the way into a block.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Known {
    /// The top of the stack: for each state that has gotos, the first that has the same ones.
    states: Vec<Option<StateId>>,
    /// The group of the next token's first byte.
    pub group: Option<usize>,
}

impl Known {
    /// Only the top state, which has gotos.
    pub fn top(state: StateId) -> Self {
        Self { states: vec![Some(state)], group: None }
    }

    /// The same stack, with `group` next.
    pub fn with(&self, group: Option<usize>) -> Self {
        Self { states: self.states.clone(), group }
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// Hears of a state that is pushed, and keeps at most `reach` of those with gotos.
    pub fn push(&mut self, open: Option<StateId>, is_nested: bool, reach: usize) {
        // Recursion has no end, so knowledge stops where a phrase in brackets starts.
        if open.is_some() && (is_nested || self.states.contains(&open)) {
            self.states.clear();
        }
        self.states.push(open);
        let opens = || self.states.iter().enumerate().filter(|(_, state)| state.is_some());
        let first =
            opens().nth(opens().count().saturating_sub(reach)).map_or(self.states.len(), |(at, _)| at);
        self.states.drain(..first);
    }

    /// Hears of a reduction, and gives the state that it uncovers.
    pub fn pop(&mut self, length: usize) -> Option<StateId> {
        self.states.truncate(self.states.len().saturating_sub(length));
        *self.states.last()?
    }
}

/// Whether `state` starts a phrase after which its own production goes on.
pub fn is_nested(bnf: &Bnf, lr: &Lr, state: StateId) -> bool {
    lr.automaton.states[state]
        .kernel
        .iter()
        .any(|&item| matches!(lr.rest(bnf, item), [Symbol::Nonterminal(_), _, ..]))
}
