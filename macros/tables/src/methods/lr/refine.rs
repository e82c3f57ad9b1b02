//! Splits the states of an automaton by some fact about the path that leads to them.
//!
//! This is a product construction: each new state is a pair of an old state and a key, such as the last
//! few symbols on the stack. Only the pairs that can be reached from a start state are made.

use super::{Automaton, Lr};
use crate::base::collections::{CollectVec, Map, sort_dedup};
use crate::base::ids::{Id, IdVec, StateId};
use crate::base::limits;
use crate::bnf::Bnf;
use std::hash::Hash;

/// The automaton with a state for each pair of a state and a key, unless it is too big.
///
/// `successors` gives the keys of a state's successors, in order, or gives up.
pub(super) fn by_key<K: Clone + Eq + Hash>(
    automaton: &Automaton,
    entries: usize,
    start: K,
    mut successors: impl FnMut(StateId, &K) -> Option<Vec<K>>,
) -> Option<Automaton> {
    let mut pairs: Vec<(StateId, K)> =
        (0..entries).map(|entry| (StateId::new(entry), start.clone())).collect_vec();
    let mut known: Map<(StateId, K), StateId> = Map::new();
    let (mut states, mut moves) = (IdVec::default(), 0);
    while let Some((core, key)) = pairs.get(states.len()) {
        let (mut state, keys) = (automaton.states[*core].clone(), successors(*core, key)?);
        for (target, key) in state.successors_mut().zip(keys) {
            *target = *known.get_or_insert_with((*target, key), |pair| {
                pairs.push(pair.clone());
                StateId::new(pairs.len() - 1)
            });
        }
        moves += state.shifts.len() + state.gotos.len();
        if pairs.len() > limits::TABLE || moves > limits::ITEMS {
            return None;
        }
        states.push(state);
    }
    Some(Automaton { states })
}

/// The automaton whose conflicting states know the last `m` symbols on the stack.
pub(super) fn by_context(lr: &Lr, bnf: &Bnf, m: usize) -> Option<Automaton> {
    let (states, sources) = (&lr.automaton.states, lr.automaton.predecessors());
    // A state that is one move away from a conflict needs to know one symbol less.
    let mut needs = states.map(|_| 0);
    let mut level: Vec<StateId> = lr.table.conflicts.iter().map(|conflict| conflict.state).collect_vec();
    for need in (1..=m).rev() {
        sort_dedup(&mut level);
        level.retain(|&state| needs[state] == 0);
        for &state in level.iter() {
            needs[state] = need;
        }
        level = level.iter().flat_map(|&state| &sources[state]).copied().collect_vec();
    }
    by_key(&lr.automaton, bnf.entries, Vec::new(), |id, known: &Vec<usize>| {
        let gotos = states[id].gotos.iter().map(|goto| bnf.terminals + goto.0.index());
        let symbols = states[id].shifts.iter().map(|shift| shift.0 as usize).chain(gotos);
        let key = |(symbol, target): (usize, StateId)| {
            [symbol].into_iter().chain(known.clone()).take(needs[target]).collect_vec()
        };
        Some(symbols.zip(states[id].successors()).map(key).collect_vec())
    })
}
