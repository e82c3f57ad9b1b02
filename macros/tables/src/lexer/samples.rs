//! A text for each token: what an action gets when a repair has inserted the token.

use super::{Dfa, Lexer};
use crate::base::collections::{CollectVec, sort_by_key};
use crate::base::ids::{IdVec, TerminalId};
use crate::grammar::{Form, Grammar};
use std::collections::VecDeque;

impl Lexer {
    /// For a literal its text, and for any other token one of its shortest.
    pub fn samples(&self, grammar: &Grammar) -> IdVec<TerminalId, String> {
        let mut samples = grammar.terminals.map(|_| String::new());
        for lex_rule in &grammar.lex_rules {
            if let (Form::Literal(literal), Some(terminal)) = (&lex_rule.form, lex_rule.terminal) {
                samples[terminal].clone_from(&literal.text);
            }
        }
        let mut moves: Vec<(char, usize)> = self
            .alphabet
            .samples(1)
            .iter()
            .zip(0..)
            .filter_map(|(sample, class)| Some((*sample.first()?, class)))
            .collect_vec();
        // A zero would make an action divide by it.
        moves.push(('1', self.alphabet.class('1')));
        sort_by_key(&mut moves, |&(c, _)| {
            (!c.is_ascii_lowercase(), c != '1', !c.is_ascii_graphic(), c != '\n', c)
        });
        let mut seen = vec![false; self.dfa.states.len()];
        let mut queue: VecDeque<(u32, String)> =
            (Dfa::START..).take(self.modes).map(|start| (start, String::new())).collect();
        while let Some((state, text)) = queue.pop_front() {
            let here = &self.dfa.states[state as usize];
            let is_reserved = here
                .ties
                .iter()
                .any(|&at| grammar.lex_rules[at].terminal.is_some_and(|id| grammar.reserved.contains(&id)));
            for &at in here.accepts.iter().chain(&here.ties).filter(|_| !is_reserved) {
                if let Some(terminal) =
                    grammar.lex_rules[at].terminal.filter(|&terminal| samples[terminal].is_empty())
                {
                    samples[terminal].clone_from(&text);
                }
            }
            for &(c, class) in &moves {
                let next = self.dfa.step(state, class);
                if !std::mem::replace(&mut seen[next as usize], true) {
                    queue.push_back((next, format!("{text}{c}")));
                }
            }
        }
        for guard in &grammar.guards {
            samples[guard.terminal] = samples[guard.base].clone();
        }
        samples
    }
}
