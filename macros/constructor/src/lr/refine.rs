//! Makes several states of one, by something known of the way there.

use super::Automaton;
use crate::ids::{Id, IdVec, StateId};
use crate::limits;
use std::collections::HashMap;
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
        (0..entries).map(|entry| (StateId::new(entry), start.clone())).collect();
    let mut known: HashMap<(StateId, K), StateId> = HashMap::new();
    let mut states = IdVec::default();
    while let Some((core, key)) = pairs.get(states.len()) {
        let (mut state, keys) = (automaton.states[*core].clone(), successors(*core, key)?);
        for (target, key) in state.successors_mut().zip(keys) {
            *target = *known.entry((*target, key)).or_insert_with_key(|pair| {
                pairs.push(pair.clone());
                StateId::new(pairs.len() - 1)
            });
        }
        if pairs.len() > limits::TABLE {
            return None;
        }
        states.push(state);
    }
    Some(Automaton { states })
}
