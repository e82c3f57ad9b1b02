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

use super::TooBig;
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Set, sort};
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
    pub(super) fn new(bnf: &Bnf, items: &Items) -> Result<Self, TooBig> {
        let mut kernels = Set::new();
        for entry in 0..bnf.entries {
            kernels.insert(vec![items.at(ProductionId::new(entry), 0)]);
        }
        let mut moves = vec![Move::default(); bnf.symbols()];
        let (moves, mut states, mut work) = (moves.as_mut_slice(), IdVec::default(), 0);
        while let Some(kernel) = kernels.as_slice().get(states.len()).cloned() {
            let (mut reductions, mut predicted) = (Vec::new(), Vec::new());
            let (mut symbols, mut list, mut counts) = (BitSet::new(moves.len()), kernel.as_slice(), [0, 0]);
            loop {
                work += list.len();
                while let [item, rest @ ..] = list {
                    list = rest;
                    let Some(symbol) = items.next(*item) else {
                        reductions.push(items.production(*item));
                        continue;
                    };
                    if moves[symbol].add(ItemId(item.0 + 1)) {
                        symbols.insert(symbol);
                        counts[(symbol >= bnf.terminals) as usize] += 1;
                        if symbol >= bnf.terminals {
                            predicted.push(NonterminalId((symbol - bnf.terminals) as u32));
                        }
                    }
                }
                let Some(nonterminal) = predicted.pop() else { break };
                list = &items.starts[nonterminal];
            }
            sort(&mut reductions);
            let (mut shifts, mut gotos) = (Vec::with_capacity(counts[0]), Vec::with_capacity(counts[1]));
            let mut soft = Vec::new();
            for symbol in symbols.iter() {
                let target = moves[symbol].finish(bnf, items, &mut kernels);
                if moves[symbol].is_soft {
                    soft.push(symbol as u32);
                }
                if symbol < bnf.terminals {
                    shifts.push((symbol as u32, target));
                } else {
                    gotos.push((NonterminalId((symbol - bnf.terminals) as u32), target));
                }
            }
            if kernels.len() > limits::TABLE {
                return Err(TooBig::States);
            } else if work > limits::ITEMS {
                return Err(TooBig::Items);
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

/// The transition on one symbol from the state that is being built.
///
/// Most often it has the items that it had in the last state with this symbol. So those are kept and
/// compared as the new ones come, and only a kernel that differs is sorted and looked up.
#[derive(Clone, Default)]
struct Move {
    /// The items, with the dot moved. Those past `length` are left from the earlier state.
    items: Vec<ItemId>,
    length: usize,
    /// The state whose kernel is all of `items`, if that is known.
    target: Option<StateId>,
    /// Whether it only takes a soft keyword as a name.
    is_soft: bool,
}

impl Move {
    /// Adds `item`; true if it is the first.
    #[inline(always)]
    fn add(&mut self, item: ItemId) -> bool {
        let known = self.items.as_slice();
        if self.length == known.len() || known[self.length].0 != item.0 {
            self.items.truncate(self.length);
            self.items.push(item);
            self.target = None;
        }
        self.length += 1;
        self.length == 1
    }

    /// The state that it leads to, which is added to `kernels` if it is new.
    #[inline(always)]
    fn finish(&mut self, bnf: &Bnf, items: &Items, kernels: &mut Set<Vec<ItemId>>) -> StateId {
        let length = self.length;
        self.length = 0;
        if let Some(target) = self.target
            && length == self.items.len()
        {
            return target;
        }
        self.items.truncate(length);
        self.is_soft = length == 1 && bnf.is_soft_fallback(items.production(self.items[0]));
        let mut kernel = self.items.clone();
        sort(&mut kernel);
        *self.target.insert(StateId::new(kernels.intern(kernel)))
    }
}
