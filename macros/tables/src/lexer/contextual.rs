//! The lexer for `lexer contextual;`, which keeps all that matches in each state, and not only the winner.
//!
//! The runtime asks the parser about each match, so no set of candidates is built in, and the choice is exact
//! whatever LR states were merged. Keywords stay in the automaton, as any of them may be the only candidate.

use super::{Dfa, Lexer, Patterns, check};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, sort_by_key};
use crate::base::diagnostic::Report;
use crate::base::graph;
use crate::grammar::Grammar;

pub(super) fn build(grammar: &Grammar, patterns: Patterns, report: &mut Report) -> Option<Lexer> {
    let mut modes = vec![Vec::new(); grammar.modes];
    for (at, lex_rule) in grammar.lex_rules.iter().enumerate() {
        modes[lex_rule.mode].push(at);
    }
    let super::dfa::Determinised { mut dfa, mut ties } = patterns.determinise(grammar, &modes, report)?;
    for (state, tie) in dfa.states.iter_mut().zip(&mut ties) {
        // A token beats a skip on a tie.
        sort_by_key(tie, |&at| grammar.lex_rules[at].terminal.is_none());
        (state.accepts, state.ties) = (tie.first().copied(), tie.clone());
    }
    let (keywords, overlaps, covers, first_bytes) = Default::default();
    let mut lexer = Lexer {
        named_skips: None,
        alphabet: patterns.alphabet,
        dfa,
        keywords,
        modes: modes.len(),
        overlaps,
        covers,
        first_bytes,
    };
    lexer.overlaps = check::overlaps(grammar, &lexer, &ties);
    Some(lexer)
}

impl Dfa {
    /// For each state that a scan of any length can be in, the lexer rules that can still match; and none for the others.
    pub fn reachable_rules(&self, rules: usize) -> Vec<Vec<usize>> {
        let live = |next: &Vec<u32>| next.iter().copied().filter(|&to| to != Self::DEAD).collect_vec();
        let edges = self.states.iter().map(|state| live(&state.next)).collect_vec();
        let on_loops =
            graph::components(&edges).into_iter().filter(|component| graph::is_cyclic(component, &edges));
        let late = graph::reachable(&edges, on_loops.flatten().collect_vec()).iter().collect_vec();
        let mut sets = vec![BitSet::new(0); self.states.len()];
        for &state in &late {
            sets[state] = BitSet::new(rules);
            self.states[state].ties.iter().for_each(|&rule| _ = sets[state].insert(rule));
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &state in late.iter().rev() {
                let mut set = sets[state].clone();
                edges[state].iter().for_each(|&to| has_changed |= set.union(&sets[to as usize]));
                sets[state] = set;
            }
        }
        sets.iter().map(|set| set.iter().collect_vec()).collect_vec()
    }
}
