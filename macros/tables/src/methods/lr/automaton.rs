//! The LR(0) automaton (Knuth, 1965).
//!
//! A state is identified by its kernel items. Items are numbered so that moving the dot adds one:
//!
//! ```text
//! start = sum;  sum = sum "+" N | N;
//!
//! state   kernel                     shifts     gotos      reductions
//! 0       0  start = • sum           N → 1      sum → 2
//! 1       7  sum = N •                                     sum = N
//! 2       1  start = sum •           "+" → 3               start = sum
//!         3  sum = sum • "+" N
//! 3       4  sum = sum "+" • N       N → 4
//! 4       5  sum = sum "+" N •                             sum = sum "+" N
//! ```

use super::TooManyStates;
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Map, PushAll, sort};
use crate::base::ids::{Id, IdVec, ItemId, NonterminalId, ProductionId, StateId};
use crate::base::limits;
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Symbol};

/// Stands for "no symbol" after the dot.
const END: u32 = u32::MAX;

/// All items of a grammar. Those of one production are neighbours, so moving the dot adds one.
pub struct Items {
    /// The number of the symbol after the dot.
    next: Vec<u32>,
    production: IdVec<ItemId, ProductionId>,
    start: IdVec<ProductionId, ItemId>,
    /// The first item of each production of a nonterminal.
    pub(super) starts: IdVec<NonterminalId, Vec<ItemId>>,
    /// For an item before a nonterminal: what the rest can start with, and whether it can be empty.
    pub(super) rest: IdVec<ItemId, Option<(BitSet, bool)>>,
}

impl Items {
    pub(super) fn new(bnf: &Bnf, analysis: &Analysis) -> Self {
        let (mut next, mut production, mut start, mut rest) =
            (Vec::new(), IdVec::default(), IdVec::default(), IdVec::default());
        for (id, rule) in bnf.productions.entries() {
            start.push(ItemId::new(next.len()));
            for dot in 0..=rule.right.len() {
                let symbol = rule.right.get(dot);
                next.push(symbol.map_or(END, |&symbol| bnf.number(symbol) as u32));
                production.push(id);
                let tail = matches!(symbol, Some(Symbol::Nonterminal(_))).then(|| &rule.right[dot + 1..]);
                rest.push(tail.map(|tail| (analysis.first_of(tail), analysis.all_nullable(tail))));
            }
        }
        let starts = bnf.nonterminals.map(|left| left.productions.iter().map(|&id| start[id]).collect_vec());
        Self { next, production, start, starts, rest }
    }

    /// The number of the symbol after the dot.
    #[inline(always)]
    pub fn next(&self, item: ItemId) -> Option<usize> {
        match self.next.as_slice()[item.0 as usize] {
            END => None,
            number => Some(number as usize),
        }
    }

    /// The production of `item`.
    #[inline(always)]
    pub fn production(&self, item: ItemId) -> ProductionId {
        self.production[item]
    }

    /// How many symbols are before the dot.
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.start[self.production[item]].index()
    }

    /// The item of `production` with `dot` symbols before the dot.
    pub fn at(&self, production: ProductionId, dot: usize) -> ItemId {
        ItemId::new(self.start[production].index() + dot)
    }
}

/// A state of an [`Automaton`].
#[derive(Clone)]
pub struct State {
    /// The items that identify it, sorted.
    pub kernel: Vec<ItemId>,
    /// The state after each terminal, by symbol number and sorted.
    pub shifts: Vec<(u32, StateId)>,
    /// The state after each nonterminal, sorted.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// The productions that are complete here, sorted.
    pub reductions: Vec<ProductionId>,
    /// The soft keywords that it shifts only as names.
    pub soft: Vec<u32>,
}

impl State {
    /// The state after `symbol`.
    pub fn after(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(id) => {
                self.shifts.binary_search_by_key(&id.0, |shift| shift.0).ok().map(|at| self.shifts[at].1)
            }
            Symbol::Nonterminal(id) => self.goto_index(id).map(|at| self.gotos[at].1),
        }
    }

    pub(super) fn goto_index(&self, nonterminal: NonterminalId) -> Option<usize> {
        self.gotos.binary_search_by_key(&nonterminal, |goto| goto.0).ok()
    }

    /// The states that follow this one, shifts first.
    pub fn successors(&self) -> impl Iterator<Item = StateId> {
        self.shifts.iter().map(|shift| shift.1).chain(self.gotos.iter().map(|goto| goto.1))
    }

    pub(super) fn successors_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        self.shifts.iter_mut().map(|shift| &mut shift.1).chain(self.gotos.iter_mut().map(|goto| &mut goto.1))
    }

    /// The kernel, then the items that it predicts.
    pub fn items<'s>(&'s self, items: &'s Items) -> impl Iterator<Item = ItemId> + 's {
        self.kernel.iter().chain(self.gotos.iter().flat_map(|goto| &items.starts[goto.0])).copied()
    }
}

/// The states of an LR parser. Entry point `n` starts in state `n`.
#[derive(Clone)]
pub struct Automaton {
    /// The states.
    pub states: IdVec<StateId, State>,
}

impl Automaton {
    pub(super) fn new(bnf: &Bnf, items: &Items) -> Result<Self, TooManyStates> {
        let mut kernels: Vec<Vec<ItemId>> =
            (0..bnf.entries).map(|entry| vec![items.at(ProductionId::new(entry), 0)]).collect_vec();
        // Most kernels have one item, and are found without hashing.
        let mut by_item = vec![END; items.next.len()];
        let mut by_kernel: Map<Vec<ItemId>, u32> = Map::new();
        let mut moved: Vec<Vec<ItemId>> = vec![Vec::new(); bnf.symbols()];
        let (by_item, moved) = (by_item.as_mut_slice(), moved.as_mut_slice());
        let (mut states, has_soft) =
            (IdVec::default(), bnf.productions.ids().any(|id| bnf.is_soft_fallback(id)));
        while states.len() < kernels.len() {
            let kernel = std::mem::take(&mut kernels[states.len()]);
            let (mut reductions, mut open) = (Vec::new(), vec![kernel.as_slice()]);
            let mut symbols = BitSet::new(moved.len());
            while let Some(mut list) = open.pop() {
                while let [item, rest @ ..] = list {
                    list = rest;
                    let Some(symbol) = items.next(*item) else {
                        reductions.push(items.production(*item));
                        continue;
                    };
                    if symbols.insert(symbol) && symbol >= bnf.terminals {
                        open.push(&items.starts[NonterminalId::new(symbol - bnf.terminals)]);
                    }
                    moved[symbol].push(ItemId(item.0 + 1));
                }
            }
            sort(&mut reductions);
            let (mut shifts, mut gotos, mut soft) = (Vec::new(), Vec::new(), Vec::new());
            for symbol in symbols.iter() {
                let next = &mut moved[symbol];
                let known = if let [item] = next.as_slice() {
                    soft.push_all(
                        (has_soft && bnf.is_soft_fallback(items.production(*item))).then_some(symbol as u32),
                    );
                    &mut by_item[item.0 as usize]
                } else {
                    sort(next);
                    by_kernel.get_or_insert_with(next.clone(), |_| END)
                };
                if *known == END {
                    *known = kernels.len() as u32;
                    kernels.push(next.clone());
                }
                next.clear();
                if symbol < bnf.terminals {
                    shifts.push((symbol as u32, StateId(*known)));
                } else {
                    gotos.push((NonterminalId::new(symbol - bnf.terminals), StateId(*known)));
                }
            }
            if kernels.len() > limits::TABLE {
                return Err(TooManyStates);
            }
            states.push(State { kernel, shifts, gotos, reductions, soft });
        }
        Ok(Self { states })
    }

    /// The states that lead to each state.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut sources = self.states.map(|_| Vec::new());
        for (id, state) in self.states.entries() {
            for target in state.successors() {
                sources[target].push(id);
            }
        }
        sources
    }
}
