//! LALR(1) lookaheads, as sets that flow along a graph of items.
//!
//! Each kernel item of a state is a node. So is each nonterminal that the state predicts, which
//! stands for the first items of all its productions.
//!
//! A wide grammar predicts thousands of nonterminals in each of thousands of states, so two things are shared.
//! A nonterminal that only one item predicts, as its last symbol, has that item's lookaheads and uses its node.
//! And a node holds only the number of its set: there are few different sets.
//!
//! ```text
//! item                   node   own     sources
//! call = "(" • arg ")"   0              the node of `call` in each state before this one
//! arg = • name           1      ")"
//! arg = • number         1
//! name = • ID            1              (only `arg = • name` predicts it)
//! ```

use super::{Automaton, Items, TooBig};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Set};
use crate::base::ids::{Id, IdVec, ItemId, NonterminalId, ProductionId, StateId, TerminalId};
use crate::base::{graph, limits};
use crate::bnf::Bnf;
use std::ops::Range;

/// The number of a set in a [`Pool`].
type SetId = u32;
const EMPTY: SetId = 0;
/// Stands for a node or a state that is not known yet.
const UNKNOWN: u32 = u32::MAX;

/// Sets of terminals, each stored once.
struct Pool {
    sets: Set<BitSet>,
    /// How many fit into [`limits::LOOKAHEAD_BYTES`]. Any more are dropped, and the result is of no use.
    room: usize,
}

/// A union in the making. It needs no set of its own until it has two different parts.
#[derive(Clone, Default)]
struct Union {
    first: SetId,
    all: Option<BitSet>,
}

impl Pool {
    fn new(terminals: usize) -> Self {
        // A set's entry in the hash table and its allocation take about this many bytes.
        const OVERHEAD: usize = 48;
        let mut sets = Set::new();
        sets.insert(BitSet::new(terminals));
        Self { sets, room: limits::LOOKAHEAD_BYTES / (terminals / 8 + OVERHEAD) }
    }

    fn is_full(&self) -> bool {
        self.sets.len() >= self.room
    }

    fn get(&self, id: SetId) -> &BitSet {
        &self.sets.as_slice()[id as usize]
    }

    fn intern(&mut self, set: BitSet) -> SetId {
        if self.is_full() { EMPTY } else { self.sets.intern(set) as SetId }
    }

    #[inline(always)]
    fn add(&self, union: &mut Union, part: SetId) {
        if union.first == EMPTY {
            union.first = part;
        } else if part != EMPTY && part != union.first {
            union.all.get_or_insert_with(|| self.get(union.first).clone()).union(self.get(part));
        }
    }

    fn finish(&mut self, union: Union) -> SetId {
        if let Some(set) = union.all { self.intern(set) } else { union.first }
    }
}

/// The terminals that can follow each item of each state.
pub struct Lookaheads {
    /// The nodes of each state: its kernel items, then the nonterminals that have a node to themselves.
    pub(super) nodes: IdVec<StateId, Range<usize>>,
    /// The node of each nonterminal that a state predicts, in the order of its gotos.
    predicted: IdVec<StateId, Vec<u32>>,
    /// The nodes that each node inherits from, state by state.
    pub(super) sources: Vec<Vec<u32>>,
    own: Vec<SetId>,
    sets: Vec<SetId>,
    pool: Pool,
}

impl Lookaheads {
    pub(super) fn new(bnf: &Bnf, items: &Items, automaton: &Automaton) -> Result<Self, TooBig> {
        let mut lookaheads = Self::connect(bnf, items, automaton);
        lookaheads.propagate();
        if lookaheads.pool.is_full() { Err(TooBig::Lookaheads) } else { Ok(lookaheads) }
    }

    /// Builds the graph, with each node's own set.
    fn connect(bnf: &Bnf, items: &Items, automaton: &Automaton) -> Self {
        // A goto to such a state is made by one item only, which it completes.
        let is_tail =
            automaton.states.map(|state| matches!(state.kernel[..], [item] if items.next(item).is_none()));
        let (is_tail, mut count): (&[bool], usize) = (&is_tail, 0);
        let nodes = automaton.states.map(|state| {
            let (first, mut gotos) = (count, state.gotos.as_slice());
            while let [(_, target), rest @ ..] = gotos {
                count += !is_tail[target.0 as usize] as usize;
                gotos = rest;
            }
            count += state.kernel.len();
            first..count
        });
        let mut pool = Pool::new(bnf.terminals);
        let rests = items
            .rest
            .iter()
            .map(|rest| rest.as_ref().map(|(first, nullable)| (pool.intern(first.clone()), *nullable)));
        let rests = rests.collect_vec();
        let (mut own, mut sources, mut predicted) =
            (vec![EMPTY; count], vec![Vec::new(); count], IdVec::default());
        // For each symbol: the state after it, and its place among the gotos.
        let mut targets = vec![(0, 0); bnf.symbols()];
        // For each item: the state that it last moved to, and its node there.
        let mut moved = vec![(UNKNOWN, 0); rests.len()];
        let (rests, targets, moved, edges) = (&rests[..], &mut targets[..], &mut moved[..], &mut sources[..]);
        for (id, state) in automaton.states.entries() {
            let (mut shifts, gotos, mut at) = (state.shifts.as_slice(), state.gotos.as_slice(), 0);
            while let [(symbol, target), rest @ ..] = shifts {
                targets[*symbol as usize].0 = target.0;
                shifts = rest;
            }
            while at < gotos.len() {
                targets[bnf.terminals + gotos[at].0.0 as usize] = (gotos[at].1.0, at);
                at += 1;
            }
            let first = nodes[id].start;
            let (mut goto_nodes, mut unions) =
                (vec![UNKNOWN; gotos.len()], vec![Union::default(); nodes[id].len()]);
            let (found, mut fresh) = (goto_nodes.as_mut_slice(), (first + state.kernel.len()) as u32);
            let mut open = (first as u32..).zip(state.kernel.chunks(1)).collect_vec();
            while let Some((node, mut list)) = open.pop() {
                while let [item, rest @ ..] = list {
                    list = rest;
                    let Some(symbol) = items.next(*item) else { continue };
                    let ((target, goto), last) = (targets[symbol], &mut moved[item.0 as usize]);
                    if last.0 != target {
                        let kernel = &automaton.states[StateId(target)].kernel;
                        *last = (
                            target,
                            nodes[StateId(target)].start + kernel.partition_point(|other| other.0 <= item.0),
                        );
                    }
                    edges[last.1].push(node);
                    let Some((follow, is_nullable)) = rests[item.0 as usize] else { continue };
                    let shares = is_tail[target as usize];
                    if found[goto] == UNKNOWN {
                        found[goto] = if shares { node } else { fresh };
                        fresh += !shares as u32;
                        open.push((
                            found[goto],
                            items.starts[NonterminalId((symbol - bnf.terminals) as u32)].as_slice(),
                        ));
                    }
                    if !shares {
                        pool.add(&mut unions[found[goto] as usize - first], follow);
                        if is_nullable {
                            edges[found[goto] as usize].push(node);
                        }
                    }
                }
            }
            for (node, union) in (first..).zip(unions) {
                own[node] = pool.finish(union);
            }
            predicted.push(goto_nodes);
        }
        let mut end = BitSet::new(bnf.terminals);
        end.insert(TerminalId::END.index());
        let end = pool.intern(end);
        for entry in 0..bnf.entries {
            own[nodes[StateId::new(entry)].start] = end;
        }
        Self { nodes, predicted, sources, sets: own.clone(), own, pool }
    }

    /// Adds to each node's set those of the nodes that it inherits from, as [`graph::close`] would.
    fn propagate(&mut self) {
        let (sets, sources, pool) = (self.sets.as_mut_slice(), self.sources.as_slice(), &mut self.pool);
        // The component that last took each set, by its first node. Many sources have the same set.
        let mut takers = Vec::new();
        graph::for_each_component(sources, &mut |component| {
            if pool.is_full() || component.len() == 1 && sources[component[0] as usize].is_empty() {
                return;
            }
            takers.resize(pool.sets.len(), UNKNOWN);
            let (takers, mut union) = (takers.as_mut_slice(), Union::default());
            for &member in component {
                pool.add(&mut union, sets[member as usize]);
                let mut list = sources[member as usize].as_slice();
                while let [source, rest @ ..] = list {
                    list = rest;
                    let set = sets[*source as usize];
                    if takers[set as usize] != component[0] {
                        takers[set as usize] = component[0];
                        pool.add(&mut union, set);
                    }
                }
            }
            let set = pool.finish(union);
            for &member in component {
                sets[member as usize] = set;
            }
        });
    }

    /// What `node` gets from the items of its own state, whatever led there.
    pub(super) fn own(&self, node: usize) -> &BitSet {
        self.pool.get(self.own[node])
    }

    /// All that can follow the items of `node`.
    pub(super) fn set(&self, node: usize) -> &BitSet {
        self.pool.get(self.sets[node])
    }

    /// The node of `nonterminal`, if state `id` predicts it.
    pub(super) fn prediction(
        &self,
        automaton: &Automaton,
        id: StateId,
        nonterminal: NonterminalId,
    ) -> Option<usize> {
        Some(self.predicted[id][automaton.states[id].goto_index(nonterminal)?] as usize)
    }

    /// The node of `item`, which must be in state `id`.
    pub(super) fn node(
        &self,
        bnf: &Bnf,
        items: &Items,
        automaton: &Automaton,
        id: StateId,
        item: ItemId,
    ) -> usize {
        let first = self.nodes[id].start;
        match automaton.states[id].kernel.binary_search(&item) {
            Ok(at) => first + at,
            Err(_) => {
                self.prediction(automaton, id, bnf.productions[items.production(item)].left).unwrap_or(first)
            }
        }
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
        self.set(self.node(bnf, items, automaton, state, item))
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
