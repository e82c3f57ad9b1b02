//! Finds the states of the DFA that lie inside a string, a comment or the like, so that the runtime
//! can say that one is not closed, whatever its pattern.
//!
//! Such a state has matched nothing, and either takes ordinary text, or is on a loop that an opener
//! leads to. So `"[a-z]*"` has one, and `[a-z]+:` has none, as its first character is like the rest.

use super::{Dfa, Lexer};
use crate::base::collections::CollectVec;
use crate::base::graph;

impl Lexer {
    /// For each state that is inside a token, the lexer rule that the shortest way on would match.
    pub fn insides(&self) -> Vec<Option<usize>> {
        let states = &self.dfa.states;
        let is_start = |state: usize| (1..=self.modes).contains(&state);
        let is_open =
            |state: usize| state != Dfa::DEAD as usize && !is_start(state) && states[state].accepts.is_none();
        let open_moves =
            |from: usize| states[from].next.iter().copied().filter(|&to| is_open(to as usize)).collect_vec();
        let edges = (0..states.len()).map(open_moves).collect_vec();
        let mut is_inside = vec![false; states.len()];
        for component in graph::components(&edges) {
            let is_loop = graph::is_cyclic(&component, &edges);
            for state in component.into_iter().map(|state| state as usize).filter(|&state| is_open(state)) {
                let next = &states[state].next;
                let takes_text = [' ', 'x', '1'].iter().all(|&c| next[self.alphabet.class(c)] != Dfa::DEAD);
                let starts_so =
                    |class: usize| (1..=self.modes).any(|start| states[start].next[class] as usize == state);
                let has_opener =
                    || !(0..next.len()).any(|class| next[class] as usize == state && starts_so(class));
                is_inside[state] = takes_text || is_loop && has_opener();
            }
        }
        let unmatched = graph::reachable(&edges, 1..=self.modes as u32);
        let mut sources = vec![Vec::new(); states.len()];
        for (from, state) in states.iter().enumerate().filter(|&(from, _)| is_open(from)) {
            state.next.iter().for_each(|&to| sources[to as usize].push(from));
        }
        let mut nearest = states.iter().map(|state| state.accepts).collect_vec();
        let mut queue = (0..states.len()).filter(|&state| nearest[state].is_some()).collect_vec();
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            done += 1;
            for &from in &sources[state] {
                if nearest[from].is_none() {
                    nearest[from] = nearest[state];
                    queue.push(from);
                }
            }
        }
        // After a shorter match, as in `1_000.5` beside `1`, only what can hold a blank is taken for an inside.
        let takes_blank = |state: usize| states[state].next[self.alphabet.class(' ')] != Dfa::DEAD;
        let counts = |state: usize| is_inside[state] && (unmatched.contains(state) || takes_blank(state));
        (0..states.len()).map(|state| nearest[state].filter(|_| counts(state))).collect_vec()
    }
}
