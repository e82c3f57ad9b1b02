//! The lexer's DFA: the subset construction, and minimisation.
//!
//! A state accepts the first of the lexer rules that match there. State 0 is dead, and state 1 is the start:
//!
//! ```text
//! rule 0: [0-9]+     rule 1: "+"
//!
//! state   digit   "+"   other   accepts
//! 0       0       0     0
//! 1       2       3     0
//! 2       2       0     0       rule 0
//! 3       0       0     0       rule 1
//! ```

use super::alphabet::Alphabet;
use super::nfa::{Nfa, NfaState};
use crate::base::collections::{CollectVec, Map, sort};
use crate::base::{graph, limits};

/// A deterministic automaton over the classes of an [`Alphabet`].
#[derive(Clone)]
pub struct Dfa {
    /// The states, starting with [`Dfa::DEAD`] and [`Dfa::START`].
    pub states: Vec<DfaState>,
}

/// A state of a [`Dfa`].
#[derive(Clone)]
pub struct DfaState {
    /// The state after a character of each class.
    pub next: Vec<u32>,
    /// The lexer rule that has matched, if the text ends here.
    pub accepts: Option<usize>,
    /// For a contextual lexer: all that have, the winner first.
    pub ties: Vec<usize>,
}

pub(super) struct Determinised {
    pub dfa: Dfa,
    /// For each state, all lexer rules that match there, the winner first.
    pub ties: Vec<Vec<usize>>,
}

/// The automaton with a start for each of `modes`, at all of its roots. Past a limit, the lexer rule most to blame.
pub(super) fn determinise(
    nfa: &Nfa,
    alphabet: &Alphabet,
    modes: Vec<Vec<u32>>,
) -> Result<Determinised, usize> {
    let mut visited = vec![usize::MAX; nfa.states.len()];
    let mut work = 0;
    let mut closure = |mut open: Vec<u32>| {
        let (stamp, mut set) = (work, Vec::new());
        work += 1;
        while let Some(step) = open.pop() {
            work += 1;
            if std::mem::replace(&mut visited[step as usize], stamp) != stamp {
                match &nfa.states[step as usize] {
                    NfaState::Split(targets) => open.extend_from_slice(targets),
                    _ => set.push(step),
                }
            }
        }
        sort(&mut set);
        (set, work)
    };
    let mut sets: Vec<Vec<u32>> =
        [Vec::new()].into_iter().chain(modes.into_iter().map(|roots| closure(roots).0)).collect_vec();
    let mut numbers: Map<Vec<u32>, u32> = Map::new();
    numbers.insert(Vec::new(), Dfa::DEAD);
    let mut by_targets: Map<Vec<u32>, u32> = Map::new();
    let (mut states, mut ties, mut moves) = (Vec::new(), Vec::new(), 0);
    while states.len() < sets.len() {
        let (mut targets, mut matches) = (vec![Vec::new(); alphabet.classes], Vec::new());
        for &step in &sets[states.len()] {
            match nfa.states[step as usize] {
                NfaState::Read(set, next) => {
                    alphabet.members[set].iter().for_each(|&class| targets[class].push(next))
                }
                _ => matches.push(nfa.owners[step as usize]),
            }
        }
        let (mut next, mut visits) = (Vec::new(), 0);
        for targets in targets {
            moves += targets.len() + 1;
            next.push(if targets.is_empty() {
                Dfa::DEAD
            } else {
                *by_targets.get_or_insert_with(targets, |targets| {
                    let (set, work) = closure(targets.clone());
                    visits = work;
                    *numbers.get_or_insert_with(set, |set| {
                        sets.push(set.clone());
                        sets.len() as u32 - 1
                    })
                })
            });
        }
        if sets.len() > limits::LEXER_STATES || moves + visits > limits::LEXER_WORK {
            let owners: Vec<usize> =
                sets[sets.len() - 1].iter().map(|&step| nfa.owners[step as usize]).collect_vec();
            return Err(owners.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0]));
        }
        states.push(DfaState { next, accepts: matches.first().copied(), ties: Vec::new() });
        ties.push(matches);
    }
    Ok(Determinised { dfa: Dfa { states }, ties })
}

impl Dfa {
    /// The state from which nothing matches.
    pub const DEAD: u32 = 0;
    /// The state at the start of a token. Those of any further modes follow it.
    pub const START: u32 = 1;

    /// The state after a character of `class`.
    pub fn step(&self, state: u32, class: usize) -> u32 {
        self.states[state as usize].next[class]
    }

    /// The successors of each state.
    pub fn edges(&self) -> Vec<Vec<u32>> {
        self.states.iter().map(|state| state.next.clone()).collect_vec()
    }

    pub(super) fn minimise(mut self, modes: usize) -> Self {
        let merged = self.merge_columns();
        // Each start keeps a state of its own, so that its number is fixed.
        let kinds = self
            .states
            .iter()
            .enumerate()
            .map(|(at, state)| ((1..=modes).contains(&at).then_some(at), state.accepts, &state.ties));
        let class = graph::refine(graph::classify(kinds), &self.edges());
        let mut states = Vec::new();
        for (at, state) in self.states.iter().enumerate() {
            if class[at] as usize == states.len() {
                let next =
                    merged.iter().map(|&column| class[state.next[column as usize] as usize]).collect_vec();
                states.push(DfaState { next, accepts: state.accepts, ties: state.ties.clone() });
            }
        }
        Self { states }
    }

    /// Keeps one of each set of equal columns, and tells where each column went.
    pub(super) fn merge_columns(&mut self) -> Vec<u32> {
        let column = |class: usize| self.states.iter().map(|state| state.next[class]).collect_vec();
        let merged = graph::classify((0..self.states[0].next.len()).map(column));
        let mut kept = Vec::new();
        for (class, &to) in merged.iter().enumerate() {
            if to as usize == kept.len() {
                kept.push(class);
            }
        }
        for state in &mut self.states {
            state.next = kept.iter().map(|&class| state.next[class]).collect_vec();
        }
        merged
    }
}
