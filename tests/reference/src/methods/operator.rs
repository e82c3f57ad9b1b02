//! Operator precedence: Floyd's conditions, and those that give each phrase one production.

use super::precedence::{Neighbours, Relations, are_disjoint, is_terminal, pairwise};
use crate::grammar::{Grammar, Symbol};
use std::collections::BTreeSet;

/// Unit alternatives, each as its rule and the rule that is its right side.
pub type Units = BTreeSet<(usize, usize)>;

/// The rules that `units` lead to from `rule`, itself included, once for each chain.
fn chains(rule: usize, units: &Units) -> Vec<usize> {
    let below = units.iter().filter(|unit| unit.0 == rule).flat_map(|unit| chains(unit.1, units));
    below.chain([rule]).collect()
}

impl Grammar {
    /// Whether it fits operator precedence, when of its unit alternatives the `silent` have no action.
    pub fn is_operator_precedence(&self, silent: &Units) -> bool {
        let mut pairs = self.productions().flat_map(|(_, right)| right.windows(2));
        if self.has_empties() || !pairs.all(|pair| pair.iter().any(is_terminal)) {
            return false;
        }
        let (units, contexts) = (self.units(), self.contexts());
        are_disjoint(&self.floyd())
            && (0..self.rules.len()).all(|rule| pairwise(&chains(rule, &units), |one, other| one != other))
            && self.tells_phrases(&contexts)
            && (0..self.rules.len()).all(|made| self.tells_actions(made, silent, &contexts))
    }

    /// All unit alternatives.
    pub fn units(&self) -> Units {
        let unit = |(rule, right): (usize, &[Symbol])| match *right {
            [Symbol::Rule(inner)] => Some((rule, inner)),
            _ => None,
        };
        self.productions().filter_map(unit).collect()
    }

    fn floyd(&self) -> Relations {
        // The first terminal of each sentential form of `symbol`, or the last.
        let outermost = |symbol: Symbol, last: bool| -> Vec<Symbol> {
            let mut rules = self.ends(symbol, if last { <[_]>::last } else { <[_]>::first });
            rules.insert(symbol);
            let rights = self.productions().filter(|&(rule, _)| rules.contains(&Symbol::Rule(rule)));
            let terminals = rights.map(|(_, right)| right.iter().copied().filter(is_terminal));
            terminals.filter_map(|mut all| if last { all.next_back() } else { all.next() }).collect()
        };
        let [mut less, mut equal, mut greater] = Relations::default();
        for (_, right) in self.productions() {
            let terminals: Vec<Symbol> = right.iter().copied().filter(is_terminal).collect();
            equal.extend(terminals.windows(2).map(|pair| (pair[0], pair[1])));
            for pair in right.windows(2) {
                less.extend(outermost(pair[1], false).into_iter().map(|first| (pair[0], first)));
                greater.extend(outermost(pair[0], true).into_iter().map(|last| (last, pair[1])));
            }
        }
        [less, equal, greater]
    }

    /// Whether productions that one phrase could fit never have the same neighbours.
    fn tells_phrases(&self, contexts: &[Neighbours]) -> bool {
        let units = self.units();
        let overlap = |pair: (&Symbol, &Symbol)| match pair {
            (&Symbol::Rule(one), &Symbol::Rule(other)) => {
                chains(one, &units).iter().any(|rule| chains(other, &units).contains(rule))
            }
            (one, other) => one == other,
        };
        let phrases: Vec<_> = self.productions().filter(|(_, right)| right.iter().any(is_terminal)).collect();
        pairwise(&phrases, |one, other| {
            let alike = one.1.len() == other.1.len() && one.1.iter().zip(other.1).all(overlap);
            !alike || contexts[one.0].is_disjoint(&contexts[other.0])
        })
    }

    /// Whether the neighbours of a phrase of `made` tell which unit action runs next, if any.
    fn tells_actions(&self, made: usize, silent: &Units, contexts: &[Neighbours]) -> bool {
        let holds = |rule: usize| chains(rule, silent).contains(&made);
        let mut none = Neighbours::from_iter(holds(0).then_some((None, None)));
        for (rule, right) in self.productions().filter(|(_, right)| right.len() > 1) {
            for (at, &symbol) in right.iter().enumerate() {
                if matches!(symbol, Symbol::Rule(inner) if holds(inner)) {
                    none.extend(self.around(right, at, &contexts[rule]));
                }
            }
        }
        let acting = &self.units() - silent;
        let choices = acting.iter().filter(|unit| holds(unit.1)).map(|unit| &contexts[unit.0]);
        pairwise(&choices.chain([&none]).collect::<Vec<_>>(), |one, other| one.is_disjoint(other))
    }
}
