//! The LR methods that know less of the stack, as ways to merge the canonical item sets.

use super::{Canonical, State, Word};
use crate::grammar::Symbol;
use std::collections::{BTreeMap, BTreeSet};

impl Canonical {
    /// Whether the grammar is SLR(k): every item has all that can follow its rule as lookaheads.
    pub fn is_slr(&self) -> bool {
        let mut follow: BTreeMap<Option<usize>, BTreeSet<Word>> = BTreeMap::new();
        for (item, words) in self.states.iter().flatten() {
            follow.entry(self.productions[item.0].0).or_default().extend(words.iter().cloned());
        }
        self.merged().iter().all(|state| {
            let widened = state.keys().map(|&item| (item, follow[&self.productions[item.0].0].clone()));
            self.is_consistent(&widened.collect())
        })
    }

    /// Whether the LR(0) state, the top `m` symbols of the stack and k tokens tell each move.
    pub fn is_bounded_context(&self, m: usize) -> bool {
        let mut merged: BTreeMap<_, State> = BTreeMap::new();
        let start = State::from([((0, 0), BTreeSet::from([Word::new()]))]);
        let (mut seen, mut open) = (BTreeSet::new(), vec![(start, Vec::<Symbol>::new())]);
        while let Some((kernel, top)) = open.pop() {
            if !seen.insert((kernel.clone(), top.clone())) {
                continue;
            }
            let state = self.closure(kernel);
            for next in self.successors(&state) {
                let symbol = next.keys().take(1).map(|item| self.productions[item.0].1[item.1 - 1]);
                let top = symbol.chain(top.iter().copied()).take(m).collect();
                open.push((next, top));
            }
            let alike = merged.entry((state.keys().copied().collect::<Vec<_>>(), top)).or_default();
            for (item, words) in state {
                alike.entry(item).or_default().extend(words);
            }
        }
        merged.values().all(|state| self.is_consistent(state))
    }
}
