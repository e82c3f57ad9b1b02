//! Searches for an example of a conflict, after Isradisaikul and Myers (2015).
//!
//! Two derivations grow outward from the two conflicting items. They share all symbols to the left
//! of the conflict, and the symbols that each still owes to the right are matched one by one.

use super::Reading;
use crate::base::collections::{CollectVec, PushAll, Set};
use crate::base::ids::{Id, IdVec, ItemId, ProductionId, StateId, TerminalId};
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Symbol};
use crate::methods::lr::{Conflict, Lr};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What one more symbol in the example costs, in steps of derivation.
const SYMBOL: usize = 32;
/// How many symbols a side may owe.
const OWED: usize = 40;

/// What to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// One string with two derivations.
    Ambiguity,
    /// Two strings that are alike up to the conflict's terminal.
    CommonStart,
    /// One string; both sides are the same.
    Single,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    /// The root's production, with the dot where the known symbols start.
    item: ItemId,
    /// The symbols to the right that are still to be matched, the next one last.
    owed: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// The state before the known symbols.
    state: StateId,
    sides: [Side; 2],
    /// Whether the conflict's terminal has been matched.
    is_past: bool,
}

#[derive(Clone, Copy)]
enum Step {
    Start([ItemId; 2]),
    /// Both take one more symbol to the left, which comes from this state.
    Prepend(StateId),
    /// A side becomes the next symbol of this item.
    Rise(usize, ItemId),
    /// A side's next symbol is expanded.
    Expand(usize, ProductionId),
    /// Both pass their next symbol.
    Match,
}

struct Visit {
    pair: Pair,
    cost: usize,
    step: Step,
    from: usize,
}

pub(super) struct Search<'l> {
    bnf: &'l Bnf,
    lr: &'l Lr,
    analysis: Analysis,
    predecessors: IdVec<StateId, Vec<StateId>>,
}

impl<'l> Search<'l> {
    pub fn new(bnf: &'l Bnf, lr: &'l Lr) -> Self {
        Self { bnf, lr, analysis: Analysis::new(bnf), predecessors: lr.automaton.predecessors() }
    }

    /// The shortest example from any of `starts`. Each step is taken from `work`.
    pub fn find(
        &self,
        conflict: &Conflict,
        starts: &[[ItemId; 2]],
        goal: Goal,
        work: &mut usize,
    ) -> Option<[Reading; 2]> {
        let (mut visits, mut seen, mut queue) = (Vec::<Visit>::new(), Set::new(), BinaryHeap::new());
        let mut fresh: Vec<Visit> = Vec::new();
        for &items in starts {
            let sides = items.map(|item| Side {
                item,
                owed: self.lr.rest(self.bnf, item).iter().rev().copied().collect_vec(),
            });
            let pair = Pair { state: conflict.state, sides, is_past: false };
            fresh.push(Visit { pair, cost: 0, step: Step::Start(items), from: 0 });
        }
        loop {
            for visit in fresh.drain(..) {
                *work = work.checked_sub(1)?;
                if self.is_viable(&visit.pair, conflict.terminal) {
                    let ahead = if goal == Goal::Ambiguity { self.owed(&visit.pair) } else { 0 };
                    let behind =
                        visit.pair.sides.iter().map(|side| self.lr.items.dot(side.item)).max().unwrap_or(0);
                    queue.push(Reverse((visit.cost + SYMBOL * (ahead + behind), visits.len())));
                    visits.push(visit);
                }
            }
            let Reverse((_, at)) = queue.pop()?;
            let Visit { pair, cost, .. } = &visits[at];
            if !seen.insert(pair.clone()) {
                continue;
            }
            if self.is_done(pair, conflict.terminal) {
                return Some(self.replay(&visits, at, goal));
            }
            for (step, price) in self.steps(pair, goal) {
                fresh.push(Visit { pair: self.take(pair, step, goal), cost: cost + price, step, from: at });
            }
        }
    }

    fn left(&self, side: &Side) -> Symbol {
        Symbol::Nonterminal(self.bnf.productions[self.lr.items.production(side.item)].left)
    }

    fn owed(&self, pair: &Pair) -> usize {
        let solid =
            |side: &Side| side.owed.iter().filter(|&&symbol| !self.analysis.is_nullable(symbol)).count();
        solid(&pair.sides[0]).max(solid(&pair.sides[1]))
    }

    fn is_viable(&self, pair: &Pair, terminal: TerminalId) -> bool {
        let [one, other] = pair.sides.each_ref().map(|side| {
            let owed: Vec<Symbol> = side.owed.iter().rev().copied().collect_vec();
            let mut first = self.analysis.first_of(&owed);
            let is_open = self.analysis.all_nullable(&owed);
            if is_open {
                let lr = self.lr;
                first.union(lr.lookaheads.item(self.bnf, &lr.items, &lr.automaton, pair.state, side.item));
            }
            first
        });
        let common = one.and(&other);
        let is_empty = pair.sides.iter().all(|side| side.owed.is_empty());
        pair.sides.iter().all(|side| side.owed.len() <= OWED.max(self.lr.rest(self.bnf, side.item).len()))
            && if pair.is_past { is_empty || !common.is_empty() } else { common.contains(terminal.index()) }
    }

    fn is_done(&self, pair: &Pair, terminal: TerminalId) -> bool {
        let [one, other] = &pair.sides;
        let is_whole = |side: &Side| side.owed.is_empty() && self.lr.items.dot(side.item) == 0;
        let is_start = self.lr.items.production(one.item).index() < self.bnf.entries;
        is_whole(one)
            && is_whole(other)
            && self.left(one) == self.left(other)
            && (pair.is_past || is_start && terminal == TerminalId::END)
    }

    /// The steps worth taking, with their costs. Left steps wait until a side owes nothing.
    fn steps(&self, pair: &Pair, goal: Goal) -> Vec<(Step, usize)> {
        let (mut steps, items) = (Vec::new(), &self.lr.items);
        let movers = if goal == Goal::Single { 0..1 } else { 0..2 };
        let next = pair.sides.each_ref().map(|side| side.owed.last().copied());
        let is_match = next[0].is_some()
            && next[0] == next[1]
            && (pair.is_past || matches!(next[0], Some(Symbol::Terminal(_))));
        steps.push_all(is_match.then_some((Step::Match, SYMBOL)));
        for side in movers.clone() {
            let Some(symbol @ Symbol::Nonterminal(id)) = next[side] else { continue };
            if next[1 - side].is_some() || self.analysis.is_nullable(symbol) {
                let price = if is_match { SYMBOL } else { 1 };
                steps.push_all(
                    self.bnf.nonterminals[id].productions.iter().map(|&id| (Step::Expand(side, id), price)),
                );
            }
        }
        if next.iter().all(Option::is_some) {
            return steps;
        }
        let is_rooted = |side: usize| items.dot(pair.sides[side].item) == 0;
        if !is_rooted(0) && !is_rooted(1) {
            steps.push_all(self.predecessors[pair.state].iter().map(|&state| (Step::Prepend(state), SYMBOL)));
        }
        for side in movers.filter(|&side| is_rooted(side) && (next[side].is_none() || !is_rooted(1 - side))) {
            let left = Some(self.bnf.number(self.left(&pair.sides[side])));
            let parents =
                self.lr.automaton.states[pair.state].items(items).filter(|&item| items.next(item) == left);
            steps.push_all(parents.map(|item| (Step::Rise(side, item), 1)));
        }
        steps
    }

    fn take(&self, pair: &Pair, step: Step, goal: Goal) -> Pair {
        let mut pair = pair.clone();
        match step {
            Step::Start(_) => {}
            Step::Prepend(state) => {
                pair.state = state;
                for side in pair.sides.iter_mut() {
                    side.item.0 -= 1;
                }
            }
            Step::Rise(side, item) => {
                pair.sides[side].item = item;
                pair.sides[side].owed.splice(..0, self.lr.rest(self.bnf, item)[1..].iter().rev().copied());
            }
            Step::Expand(side, production) => {
                pair.sides[side].owed.pop();
                pair.sides[side].owed.push_all(self.bnf.productions[production].right.iter().rev().copied());
            }
            Step::Match => {
                pair.is_past = true;
                for side in pair.sides.iter_mut() {
                    side.owed.pop();
                }
            }
        }
        if goal == Goal::Single {
            pair.sides[1] = pair.sides[0].clone();
        }
        if goal != Goal::Ambiguity && pair.is_past {
            for side in pair.sides.iter_mut() {
                side.owed.clear();
            }
        }
        pair
    }

    fn replay(&self, visits: &[Visit], mut at: usize, goal: Goal) -> [Reading; 2] {
        let mut steps = vec![visits[at].step];
        while !matches!(visits[at].step, Step::Start(_)) {
            at = visits[at].from;
            steps.push(visits[at].step);
        }
        [0, usize::from(goal != Goal::Single)].map(|side| {
            let (mut reading, mut owed) = (Reading::default(), Vec::new());
            let plant = |reading: &mut Reading, item: ItemId| {
                let production = self.lr.items.production(item);
                reading.root = reading.leaf(Symbol::Nonterminal(self.bnf.productions[production].left));
                reading.expand(self.bnf, reading.root, production).split_off(self.lr.items.dot(item))
            };
            for &step in steps.iter().rev() {
                match step {
                    Step::Start(items) => owed.push_all(plant(&mut reading, items[side]).into_iter().rev()),
                    Step::Prepend(_) => reading.dot += 1,
                    Step::Rise(mover, item) if mover == side => {
                        let child = reading.root;
                        owed.splice(..0, plant(&mut reading, item).into_iter().skip(1).rev());
                        reading.nodes[reading.root].children[self.lr.items.dot(item)] = child;
                    }
                    Step::Expand(mover, production) if mover == side => {
                        let node = owed.pop().unwrap_or_default();
                        owed.push_all(reading.expand(self.bnf, node, production).into_iter().rev());
                    }
                    Step::Match => _ = owed.pop(),
                    Step::Rise(..) | Step::Expand(..) => {}
                }
            }
            reading
        })
    }
}
