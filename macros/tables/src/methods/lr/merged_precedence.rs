//! Finds where a level acts in a state that LR(1) would have split.
//!
//! There it may take away a shift from a context that has no choice, and so change the language.

use super::{Action, Conflict, Lr};
use crate::base::collections::{CollectVec, PushAll, Set};
use crate::base::ids::{Id, StateId, TerminalId};
use crate::bnf::Bnf;
use std::mem::replace;

impl Lr {
    /// Makes a conflict of each possible shift on which these tables and those of `full` disagree.
    pub(super) fn report_merged_precedence(&mut self, bnf: &Bnf, full: &Self) {
        let cells = |lr: &Self| -> Set<_> {
            lr.table.conflicts.iter().map(|conflict| (conflict.state, conflict.terminal)).collect()
        };
        let (mut reported, undecided) = (cells(self), cells(full));
        let mut open: Vec<_> = (0..bnf.entries).map(|at| (StateId::new(at), StateId::new(at))).collect_vec();
        // Most states of `full` have one partner here, so the last one seen spares most of the hashing.
        let (mut seen, mut partners) = (Set::new(), full.automaton.states.map(|_| u32::MAX));
        while let Some((id, other_state)) = open.pop() {
            let state = &self.automaton.states[id];
            let pairs = state.successors().zip(full.automaton.states[other_state].successors());
            open.push_all(
                pairs.filter(|&pair| {
                    replace(&mut partners[pair.1], pair.0.0) != pair.0.0 && seen.insert(pair)
                }),
            );
            if state.reductions.is_empty() {
                continue;
            }
            for terminal in state.shifts.iter().map(|shift| TerminalId(shift.0)) {
                let actions =
                    (self.table.rows[id].action(terminal), full.table.rows[other_state].action(terminal));
                let agree = match actions {
                    (Action::Shift(_) | Action::SecondToken(_), Action::Shift(_)) => true,
                    (Action::SecondToken(_), _) => undecided.contains(&(other_state, terminal)),
                    (own, theirs) => own == theirs,
                };
                if !agree && reported.insert((id, terminal)) {
                    let mut reductions = state.reductions.clone();
                    reductions.retain(|&production| {
                        let set =
                            self.lookaheads.reduction(bnf, &self.items, &self.automaton, id, production);
                        set.contains(terminal.index())
                    });
                    self.table.conflicts.push(Conflict { state: id, terminal, shift: true, reductions });
                }
            }
        }
    }
}
