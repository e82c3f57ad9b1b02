//! Simple and weak precedence as Aho and Ullman define them, and mixed-strategy precedence.

use crate::grammar::{Grammar, Symbol};
use std::collections::BTreeSet;

/// The symbol below something on the stack, and the token after it. `None` is an end of the input.
pub(crate) type Neighbours = BTreeSet<(Option<Symbol>, Option<Symbol>)>;

/// The pairs of symbols in each of the relations `<`, `=` and `>`.
pub(crate) type Relations = [BTreeSet<(Symbol, Symbol)>; 3];

/// Whether no pair is in two relations.
pub(crate) fn are_disjoint([less, equal, greater]: &Relations) -> bool {
    less.is_disjoint(equal) && less.is_disjoint(greater) && equal.is_disjoint(greater)
}

/// Whether `test` holds for every two items at different positions, in both orders.
pub(crate) fn pairwise<T>(items: &[T], test: impl Fn(&T, &T) -> bool) -> bool {
    let all = || items.iter().enumerate();
    all().all(|(at, one)| all().all(|(other_at, other)| at == other_at || test(one, other)))
}

pub(crate) fn is_terminal(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Terminal(_))
}

impl Grammar {
    /// Whether it has no empty alternative, no right side twice, and one relation at most in a cell.
    pub fn is_simple_precedence(&self) -> bool {
        self.is_invertible() && are_disjoint(&self.relations())
    }

    /// The same, but `<` and `=` may share a cell if the longest right side is always the handle.
    pub fn is_weak_precedence(&self) -> bool {
        let [less, equal, greater] = self.relations();
        let shifts = &less | &equal;
        self.is_invertible()
            && shifts.is_disjoint(&greater)
            && pairwise(&self.productions().collect::<Vec<_>>(), |&(_, long), &(rule, short)| {
                let before = long.strip_suffix(short).and_then(<[_]>::last);
                before.is_none_or(|&before| !shifts.contains(&(before, Symbol::Rule(rule))))
            })
    }

    /// Whether two symbols and a token tell shift from reduce, and its neighbours tell the handle.
    pub fn is_mixed_strategy(&self) -> bool {
        if self.has_empties() {
            return false;
        }
        let contexts = self.contexts();
        let (mut shifts, mut reductions) = (BTreeSet::new(), BTreeSet::new());
        for (rule, right) in self.productions() {
            for (at, &top) in right.iter().enumerate() {
                let moves = if at + 1 == right.len() { &mut reductions } else { &mut shifts };
                moves.extend(self.around(right, at, &contexts[rule]).into_iter().map(|pair| (top, pair)));
            }
        }
        shifts.is_disjoint(&reductions)
            && pairwise(&self.productions().collect::<Vec<_>>(), |&(one, long), &(other, short)| {
                long.strip_suffix(short).is_none_or(|before| {
                    let seen = |&(left, next)| (before.last().copied().or(left), next);
                    !contexts[one].iter().any(|pair| contexts[other].contains(&seen(pair)))
                })
            })
    }

    /// Whether some alternative is empty.
    pub fn has_empties(&self) -> bool {
        self.productions().any(|(_, right)| right.is_empty())
    }

    fn is_invertible(&self) -> bool {
        !self.has_empties() && pairwise(&self.productions().collect::<Vec<_>>(), |a, b| a.1 != b.1)
    }

    /// What `symbol` leads to in one step or more, where `end` picks a symbol of each right side.
    pub(crate) fn ends(&self, symbol: Symbol, end: fn(&[Symbol]) -> Option<&Symbol>) -> BTreeSet<Symbol> {
        let (mut found, mut open) = (BTreeSet::new(), vec![symbol]);
        while let Some(symbol) = open.pop() {
            if let Symbol::Rule(rule) = symbol {
                let picked = self.rules[rule].iter().filter_map(|right| end(right));
                open.extend(picked.filter(|&&next| found.insert(next)));
            }
        }
        found
    }

    /// The terminals that `symbol` can start with, if nothing is empty.
    fn firsts(&self, symbol: Symbol) -> Vec<Symbol> {
        self.ends(symbol, <[_]>::first).into_iter().chain([symbol]).filter(is_terminal).collect()
    }

    fn relations(&self) -> Relations {
        let [mut less, mut equal, mut greater] = Relations::default();
        for pair in self.productions().flat_map(|(_, right)| right.windows(2)) {
            equal.insert((pair[0], pair[1]));
            less.extend(self.ends(pair[1], <[_]>::first).into_iter().map(|first| (pair[0], first)));
            for last in self.ends(pair[0], <[_]>::last) {
                greater.extend(self.firsts(pair[1]).into_iter().map(|first| (last, first)));
            }
        }
        [less, equal, greater]
    }

    /// The neighbours of `right[at]`, given those of the whole of `right`.
    pub(crate) fn around(&self, right: &[Symbol], at: usize, outer: &Neighbours) -> Neighbours {
        let firsts = right.get(at + 1).map(|&after| self.firsts(after));
        let mut all = Neighbours::new();
        for &(left, next) in outer {
            let left = right[..at].last().copied().or(left);
            match &firsts {
                Some(firsts) => all.extend(firsts.iter().map(|&first| (left, Some(first)))),
                None => all.extend([(left, next)]),
            }
        }
        all
    }

    /// The neighbours that each rule has in rightmost derivations, if nothing is empty.
    pub(crate) fn contexts(&self) -> Vec<Neighbours> {
        let (mut contexts, mut before) = (vec![Neighbours::new(); self.rules.len()], Vec::new());
        contexts[0].insert((None, None));
        while contexts != before {
            before = contexts.clone();
            for (rule, right) in self.productions() {
                for (at, &symbol) in right.iter().enumerate() {
                    if let Symbol::Rule(inner) = symbol {
                        contexts[inner].extend(self.around(right, at, &before[rule]));
                    }
                }
            }
        }
        contexts
    }
}
