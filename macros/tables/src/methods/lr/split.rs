//! Splits LALR states where merging has changed what canonical LR(1) would do.
//!
//! The aim is that of IELR (Denny and Malloy, 2010): merging must add no conflict, nor make
//! precedence act where it would not have. The way is simpler:
//!
//! 1. Trace each lookahead with a conflict back to the kernel items that can supply it.
//! 2. Build the canonical automaton, but tell states apart by those lookaheads only.
//! 3. Merge the copies of a state again wherever they decide alike.

use super::table::{Moves, conflicting};
use super::{Automaton, Items, Lookaheads, State};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Map, PushAll, Set, sort_dedup};
use crate::base::ids::{Id, IdVec, StateId, TerminalId};
use crate::base::{graph, limits};
use crate::bnf::Bnf;
use crate::grammar::Grammar;

/// How many copies step 2 may make. Past this, LALR's conflicts are reported.
const COPIES: usize = 4 * limits::TABLE;

/// A finer automaton, if `lalr` needs one.
pub(super) fn split(
    grammar: &Grammar,
    bnf: &Bnf,
    items: &Items,
    lalr: &Automaton,
    lookaheads: &Lookaheads,
) -> Option<Automaton> {
    let mut unresolved_by_state = Vec::new();
    // Most nodes bear on no conflict, and their sets are never allocated.
    let mut relevant = vec![BitSet::default(); lookaheads.sources.len()];
    let mut work = Vec::new();
    for (id, state) in lalr.states.entries() {
        let ends = state
            .reductions
            .iter()
            .map(|&production| items.at(production, bnf.productions[production].right.len()));
        let nodes: Vec<usize> = ends.map(|item| lookaheads.node(bnf, items, lalr, id, item)).collect_vec();
        let sets: Vec<&BitSet> = nodes.iter().map(|&node| lookaheads.set(node)).collect_vec();
        let mut unresolved = BitSet::new(bnf.terminals);
        for terminal in conflicting(state, &sets, bnf.terminals).iter().map(TerminalId::new) {
            let left = Moves::of(state, &sets, terminal).resolve(grammar, bnf, terminal, &mut Set::new());
            // If the shift wins, it does not matter whether the reductions were possible.
            if !(left.shift && left.reductions.is_empty()) {
                unresolved.insert(terminal.index());
            }
        }
        work.push_all(
            nodes
                .iter()
                .copied()
                .filter(|&node| widen(&mut relevant[node], unresolved.and(lookaheads.set(node)))),
        );
        unresolved_by_state.push((nodes, unresolved));
    }
    if work.is_empty() {
        return None;
    }
    while let Some(node) = work.pop() {
        let inherited = relevant[node].minus(lookaheads.own(node));
        if inherited.is_empty() {
            continue;
        }
        for &source in lookaheads.sources[node].iter() {
            if widen(&mut relevant[source as usize], inherited.and(lookaheads.set(source as usize))) {
                work.push(source as usize);
            }
        }
    }
    let copies = Copier::new(lalr, lookaheads, &relevant).run(bnf.entries)?;
    let choices = |copy: &StateCopy| {
        let (nodes, unresolved) = &unresolved_by_state[copy.core.index()];
        let empty = BitSet::new(bnf.terminals);
        let sets: Vec<&BitSet> = nodes.iter().map(|node| copy.sets.get(node).unwrap_or(&empty)).collect_vec();
        unresolved
            .iter()
            .map(TerminalId::new)
            .map(|terminal| (terminal, Moves::of(&lalr.states[copy.core], &sets, terminal)))
            .collect_vec()
    };
    let described = copies.iter().map(|copy| (copy.core, choices(copy)));
    let classes =
        group(described, |terminal, choice| choice.resolve(grammar, bnf, *terminal, &mut Set::new()));
    // With one class for each state, merging gives `lalr` again.
    if classes.iter().all(|&class| (class as usize) < lalr.states.len()) {
        return None;
    }
    let states: Vec<&State> = copies.iter().map(|copy| &lalr.states[copy.core]).collect_vec();
    let edges: Vec<Vec<u32>> = copies.iter().map(|copy| copy.successors.clone()).collect_vec();
    quotient(&states, &edges, classes).filter(|finer| finer.states.len() > lalr.states.len())
}

/// Adds `more` to `set`, which may have no room yet; true if any member is new.
fn widen(set: &mut BitSet, more: BitSet) -> bool {
    if !set.is_empty() {
        return set.union(&more);
    }
    let is_new = !more.is_empty();
    if is_new {
        *set = more;
    }
    is_new
}

/// A copy of a state.
struct StateCopy {
    core: StateId,
    /// The lookaheads of its relevant nodes.
    sets: Map<usize, BitSet>,
    successors: Vec<u32>,
}

struct Copier<'a> {
    lalr: &'a Automaton,
    lookaheads: &'a Lookaheads,
    relevant: &'a [BitSet],
    /// For each state, its relevant kernel nodes and its other relevant nodes.
    nodes: IdVec<StateId, (Vec<usize>, Vec<usize>)>,
    copies: Vec<StateCopy>,
    known: Map<(StateId, Vec<BitSet>), u32>,
}

impl<'a> Copier<'a> {
    fn new(lalr: &'a Automaton, lookaheads: &'a Lookaheads, relevant: &'a [BitSet]) -> Self {
        let nodes = lalr.states.entries().map(|(id, state)| {
            let gotos = lookaheads.nodes[id].start + state.kernel.len();
            lookaheads.nodes[id]
                .clone()
                .filter(|&node| !relevant[node].is_empty())
                .partition(|&node| node < gotos)
        });
        Self { lalr, lookaheads, relevant, nodes: nodes.collect(), copies: Vec::new(), known: Map::new() }
    }

    fn run(mut self, entries: usize) -> Option<Vec<StateCopy>> {
        let mut plain = self.lalr.states.map(|_| None);
        for core in (0..entries).map(StateId::new) {
            self.copy(
                core,
                self.nodes[core].0.iter().map(|&node| self.lookaheads.own(node).clone()).collect_vec(),
            );
        }
        let (mut at, mut moves) = (0, 0);
        while at < self.copies.len() {
            let core = self.copies[at].core;
            for target in self.lalr.states[core].successors() {
                let number = if self.nodes[target].0.is_empty() {
                    *plain[target].get_or_insert_with(|| self.copy(target, Vec::new()))
                } else {
                    let kernel = self.nodes[target]
                        .0
                        .iter()
                        .map(|&node| self.inherit(node, core, &self.copies[at].sets));
                    self.copy(target, kernel.collect_vec())
                };
                self.copies[at].successors.push(number);
            }
            moves += self.copies[at].successors.len();
            if self.copies.len() > COPIES || moves > limits::ITEMS {
                return None;
            }
            at += 1;
        }
        Some(self.copies)
    }

    /// The relevant lookaheads that `node` has, given `sets` for the nodes of state `from`.
    fn inherit(&self, node: usize, from: StateId, sets: &Map<usize, BitSet>) -> BitSet {
        let (first, end) = (self.lookaheads.nodes[from].start as u32, self.lookaheads.nodes[from].end as u32);
        // Sources were added state by state, so they are sorted.
        let sources = &self.lookaheads.sources[node];
        let mut sum = self.lookaheads.own(node).clone();
        for &source in sources[sources.partition_point(|&source| source < first)..]
            .iter()
            .take_while(|&&source| source < end)
        {
            sets.get(&(source as usize)).map(|set| sum.union(set));
        }
        sum.and(&self.relevant[node])
    }

    fn copy(&mut self, core: StateId, kernel: Vec<BitSet>) -> u32 {
        let key = (core, kernel);
        if let Some(&number) = self.known.get(&key) {
            return number;
        }
        let (kernel_nodes, predicted) = &self.nodes[core];
        let mut sets: Map<usize, BitSet> = kernel_nodes.iter().copied().zip(key.1.iter().cloned()).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &node in predicted {
                let set = self.inherit(node, core, &sets);
                changed |= sets.get(&node) != Some(&set);
                sets.insert(node, set);
            }
        }
        self.known.insert(key, self.copies.len() as u32);
        self.copies.push(StateCopy { core, sets, successors: Vec::new() });
        self.copies.len() as u32 - 1
    }
}

/// Puts copies of one core into one class while that changes nothing that any of them does.
///
/// Each copy comes with its choice on each lookahead with a conflict `K`, in the same order for one core.
pub(super) fn group<K>(
    copies: impl Iterator<Item = (StateId, Vec<(K, Moves)>)>,
    resolve: impl Fn(&K, &Moves) -> Moves,
) -> Vec<u32> {
    let mut groups: Map<StateId, Vec<Vec<Moves>>> = Map::new();
    let place = |(core, choices): (StateId, Vec<(K, Moves)>)| {
        let groups = groups.get_or_default(core);
        let join = |group: &Vec<Moves>| {
            let merge = |((key, mine), theirs): (&(K, Moves), &Moves)| {
                let mut both = Moves {
                    is_soft: mine.is_soft || theirs.is_soft,
                    shift: mine.shift || theirs.shift,
                    reductions: [&mine.reductions[..], &theirs.reductions].concat(),
                };
                sort_dedup(&mut both.reductions);
                let keeps =
                    |part: &Moves| *part == Moves::default() || resolve(key, part) == resolve(key, &both);
                (keeps(mine) && keeps(theirs)).then_some(both)
            };
            choices.iter().zip(group).map(merge).collect::<Option<Vec<Moves>>>()
        };
        if let Some((at, joined)) = groups.iter().enumerate().find_map(|(at, group)| Some((at, join(group)?)))
        {
            groups[at] = joined;
            return (core, at);
        }
        groups.push(choices.into_iter().map(|(_, choice)| choice).collect_vec());
        (core, groups.len() - 1)
    };
    graph::classify(copies.map(place))
}

/// The automaton with one state for each of `classes`, once their successors agree too.
pub(super) fn quotient(states: &[&State], edges: &[Vec<u32>], classes: Vec<u32>) -> Option<Automaton> {
    let classes = graph::refine(classes, edges);
    let mut merged: IdVec<StateId, State> = IdVec::default();
    for (at, &state) in states.iter().enumerate() {
        if classes[at] as usize == merged.len() {
            let mut state = state.clone();
            for (target, &copy) in state.successors_mut().zip(&edges[at]) {
                *target = StateId(classes[copy as usize]);
            }
            merged.push(state);
        }
    }
    (merged.len() <= limits::TABLE).then_some(Automaton { states: merged })
}
