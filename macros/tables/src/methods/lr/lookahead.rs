//! LALR(1) lookaheads, as sets that flow along a graph of items.
//!
//! Each kernel item of a state is a node. So is each nonterminal that the state predicts, which
//! stands for the first items of all its productions.

use super::{Automaton, Items};
use crate::base::bits::BitSet;
use crate::base::graph;
use crate::base::ids::{Id, IdVec, ItemId, NonterminalId, ProductionId, StateId, TerminalId};
use crate::bnf::Bnf;

/// The terminals that can follow each item of each state.
pub struct Lookaheads {
    /// A state's nodes start here: its kernel items, then its nonterminals.
    pub(super) offsets: IdVec<StateId, usize>,
    /// What each node gets from the items of its own state, whatever led there.
    pub(super) own: Vec<BitSet>,
    /// The nodes that each node inherits from.
    pub(super) sources: Vec<Vec<u32>>,
    pub(super) sets: Vec<BitSet>,
}

impl Lookaheads {
    pub(super) fn new(bnf: &Bnf, items: &Items, automaton: &Automaton) -> Self {
        let mut nodes = 0;
        let offsets = automaton.states.map(|state| {
            nodes += state.kernel.len() + state.gotos.len();
            nodes - state.kernel.len() - state.gotos.len()
        });
        let mut own = vec![BitSet::new(bnf.terminals); nodes];
        let mut sources: Vec<Vec<u32>> = vec![Vec::new(); nodes];
        let (mut targets, mut predicted) = (vec![StateId(0); bnf.symbols()], vec![0; bnf.symbols()]);
        let (targets, predicted) = (targets.as_mut_slice(), predicted.as_mut_slice());
        for (id, state) in automaton.states.entries() {
            let gotos = offsets[id] + state.kernel.len();
            let mut shifts = state.shifts.as_slice();
            while let [(symbol, target), rest @ ..] = shifts {
                targets[*symbol as usize] = *target;
                shifts = rest;
            }
            for (at, &(nonterminal, target)) in state.gotos.iter().enumerate() {
                targets[bnf.terminals + nonterminal.index()] = target;
                predicted[bnf.terminals + nonterminal.index()] = gotos + at;
            }
            let lists =
                state.kernel.chunks(1).chain(state.gotos.iter().map(|goto| items.starts[goto.0].as_slice()));
            for (node, mut list) in (offsets[id]..).zip(lists) {
                while let [item, rest @ ..] = list {
                    list = rest;
                    let Some(symbol) = items.next(*item) else { continue };
                    let kernel = automaton.states[targets[symbol]].kernel.as_slice();
                    let at =
                        if kernel.len() == 1 { 0 } else { kernel.partition_point(|other| other.0 <= item.0) };
                    sources.as_mut_slice()[offsets[targets[symbol]] + at].push(node as u32);
                    if let Some((first, nullable)) = &items.rest[*item] {
                        own[predicted[symbol]].union(first);
                        if *nullable {
                            sources[predicted[symbol]].push(node as u32);
                        }
                    }
                }
            }
        }
        for entry in 0..bnf.entries {
            own[offsets[StateId::new(entry)]].insert(TerminalId::END.index());
        }
        let mut sets = own.clone();
        graph::close(&mut sets, &sources);
        Self { offsets, own, sources, sets }
    }

    /// The node of `item`, which must be in `state`.
    pub(super) fn node(
        &self,
        bnf: &Bnf,
        items: &Items,
        automaton: &Automaton,
        id: StateId,
        item: ItemId,
    ) -> usize {
        let state = &automaton.states[id];
        let left = || -> NonterminalId { bnf.productions[items.production(item)].left };
        let at = state
            .kernel
            .binary_search(&item)
            .unwrap_or_else(|_| state.kernel.len() + state.goto_index(left()).unwrap_or(0));
        self.offsets[id] + at
    }

    /// What can follow the production of `item` in `state`.
    pub fn item(
        &self,
        bnf: &Bnf,
        items: &Items,
        automaton: &Automaton,
        state: StateId,
        item: ItemId,
    ) -> &BitSet {
        &self.sets[self.node(bnf, items, automaton, state, item)]
    }

    /// What can follow `production` when it is complete in `state`.
    pub fn reduction(
        &self,
        bnf: &Bnf,
        items: &Items,
        automaton: &Automaton,
        state: StateId,
        production: ProductionId,
    ) -> &BitSet {
        self.item(bnf, items, automaton, state, items.at(production, bnf.productions[production].right.len()))
    }
}
