//! The neighbours of each nonterminal: the symbol on its left, and the terminal on its right.

use super::Input;
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, SortedMap};
use crate::base::ids::{Id, IdVec, NonterminalId, ProductionId, TerminalId};
use crate::bnf::Symbol;
use std::collections::VecDeque;

/// Pairs of a symbol and a terminal.
#[derive(Clone, Default)]
pub struct Pairs(SortedMap<usize, BitSet>);

impl Pairs {
    /// All pairs, sorted.
    pub fn iter(&self) -> impl Iterator<Item = [usize; 2]> {
        self.0.iter().flat_map(|(&left, rights)| rights.iter().map(move |right| [left, right]))
    }

    pub(super) fn add(&mut self, left: usize, rights: &BitSet) -> bool {
        if let Some(known) = self.0.get_mut(&left) {
            return known.union(rights);
        }
        self.0.insert(left, rights.clone());
        true
    }

    pub(super) fn union(&mut self, other: &Self) -> bool {
        other.0.iter().fold(false, |changed, (&left, rights)| self.add(left, rights) | changed)
    }

    pub(super) fn lefts(&self) -> impl Iterator<Item = usize> {
        self.0.keys().copied()
    }

    pub(super) fn rights_of(&self, left: usize) -> Option<&BitSet> {
        self.0.get(&left)
    }

    pub(super) fn rights(&self, terminals: usize) -> BitSet {
        let mut all = BitSet::new(terminals);
        for (_, rights) in self.0.iter() {
            all.union(rights);
        }
        all
    }

    /// The pairs that both have.
    pub(super) fn common<'p>(&'p self, other: &'p Self) -> impl Iterator<Item = [usize; 2]> {
        let both = self.0.iter().filter_map(|(&left, rights)| Some((left, rights.and(other.0.get(&left)?))));
        both.flat_map(|(left, rights)| rights.iter().map(move |right| [left, right]))
    }
}

/// The neighbours that each nonterminal has in some rightmost derivation.
pub(super) struct Contexts(pub IdVec<NonterminalId, Pairs>);

impl Contexts {
    pub fn new(input: &Input) -> Self {
        let bnf = input.bnf;
        let (mut contexts, mut end) =
            (Self(bnf.nonterminals.map(|_| Pairs::default())), BitSet::new(bnf.terminals));
        end.insert(TerminalId::END.index());
        let (mut open, mut is_open) = (VecDeque::new(), BitSet::new(bnf.nonterminals.len()));
        for entry in (0..bnf.entries).map(NonterminalId::new) {
            contexts.0[entry].add(bnf.number(Symbol::Nonterminal(entry)), &end);
            open.push_back(entry);
        }
        while let Some(outer) = open.pop_front() {
            is_open.set(outer.index(), false);
            for &id in &bnf.nonterminals[outer].productions {
                for (at, &symbol) in bnf.productions[id].right.iter().enumerate() {
                    let Symbol::Nonterminal(inner) = symbol else { continue };
                    let more = contexts.around(input, id, at);
                    if contexts.0[inner].union(&more) && is_open.insert(inner.index()) {
                        open.push_back(inner);
                    }
                }
            }
        }
        contexts
    }

    /// The neighbours of a whole production.
    pub fn of(&self, input: &Input, id: ProductionId) -> &Pairs {
        &self.0[input.bnf.productions[id].left]
    }

    /// The neighbours of the symbol at `at` in a production.
    pub fn around(&self, input: &Input, id: ProductionId, at: usize) -> Pairs {
        let (right, outer) = (&input.bnf.productions[id].right, self.of(input, id));
        let rights = match &right[at + 1..] {
            [] if at == 0 => return outer.clone(),
            [] => outer.rights(input.bnf.terminals),
            rest => input.analysis.first_of(rest),
        };
        let lefts = if at == 0 { outer.lefts().collect_vec() } else { vec![input.bnf.number(right[at - 1])] };
        let mut pairs = Pairs::default();
        for left in lefts {
            pairs.add(left, &rights);
        }
        pairs
    }
}
