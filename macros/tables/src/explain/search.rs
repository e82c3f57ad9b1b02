//! Searches for an example of a conflict, after Isradisaikul and Myers (2015).
//!
//! Two derivations grow outward from the two conflicting items. They share all symbols to the left
//! of the conflict, and the symbols that each still owes to the right are matched one by one.

use super::Derivation;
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
const MAX_PENDING: usize = 40;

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
    pending: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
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
    Ascend(usize, ItemId),
    /// A side's next symbol is expanded.
    Expand(usize, ProductionId),
    /// Both pass their next symbol.
    Match,
}

struct Visit {
    config: Configuration,
    cost: usize,
    step: Step,
    from: usize,
}

pub(super) struct Search<'l> {
    bnf: &'l Bnf,
    lr: &'l Lr,
    analysis: &'l Analysis,
    predecessors: IdVec<StateId, Vec<StateId>>,
}

impl<'l> Search<'l> {
    pub fn new(bnf: &'l Bnf, lr: &'l Lr, analysis: &'l Analysis) -> Self {
        Self { bnf, lr, analysis, predecessors: lr.automaton.predecessors() }
    }

    /// The shortest example from any of `starts`. Each step is taken from `work`.
    pub fn find(
        &self,
        conflict: &Conflict,
        starts: &[[ItemId; 2]],
        goal: Goal,
        work: &mut usize,
    ) -> Option<[Derivation; 2]> {
        let (mut visits, mut seen, mut queue) = (Vec::<Visit>::new(), Set::new(), BinaryHeap::new());
        let mut fresh: Vec<Visit> = Vec::new();
        for &items in starts {
            let sides = items.map(|item| Side {
                item,
                pending: self.lr.rest(self.bnf, item).iter().rev().copied().collect_vec(),
            });
            let config = Configuration { state: conflict.state, sides, is_past: false };
            fresh.push(Visit { config, cost: 0, step: Step::Start(items), from: 0 });
        }
        loop {
            for visit in fresh.drain(..) {
                *work = work.checked_sub(1)?;
                if self.is_viable(&visit.config, conflict.terminal) {
                    let ahead = if goal == Goal::Ambiguity { self.pending(&visit.config) } else { 0 };
                    let behind =
                        visit.config.sides.iter().map(|side| self.lr.items.dot(side.item)).max().unwrap_or(0);
                    queue.push(Reverse((visit.cost + SYMBOL * (ahead + behind), visits.len())));
                    visits.push(visit);
                }
            }
            let Reverse((_, at)) = queue.pop()?;
            let Visit { config, cost, .. } = &visits[at];
            if !seen.insert(config.clone()) {
                continue;
            }
            if self.is_done(config, conflict.terminal) {
                return Some(self.replay(&visits, at, goal));
            }
            for (step, price) in self.steps(config, goal) {
                fresh.push(Visit {
                    config: self.take(config, step, goal),
                    cost: cost + price,
                    step,
                    from: at,
                });
            }
        }
    }

    fn left(&self, side: &Side) -> Symbol {
        Symbol::Nonterminal(self.bnf.productions[self.lr.items.production(side.item)].left)
    }

    fn pending(&self, config: &Configuration) -> usize {
        let non_nullable =
            |side: &Side| side.pending.iter().filter(|&&symbol| !self.analysis.is_nullable(symbol)).count();
        non_nullable(&config.sides[0]).max(non_nullable(&config.sides[1]))
    }

    fn is_viable(&self, config: &Configuration, terminal: TerminalId) -> bool {
        let [one, other] = config.sides.each_ref().map(|side| {
            let pending: Vec<Symbol> = side.pending.iter().rev().copied().collect_vec();
            let mut first = self.analysis.first_of(&pending);
            let is_open = self.analysis.all_nullable(&pending);
            if is_open {
                let lr = self.lr;
                first.union(lr.lookaheads.item(self.bnf, &lr.items, &lr.automaton, config.state, side.item));
            }
            first
        });
        let common = one.and(&other);
        let is_empty = config.sides.iter().all(|side| side.pending.is_empty());
        config
            .sides
            .iter()
            .all(|side| side.pending.len() <= MAX_PENDING.max(self.lr.rest(self.bnf, side.item).len()))
            && if config.is_past { is_empty || !common.is_empty() } else { common.contains(terminal.index()) }
    }

    fn is_done(&self, config: &Configuration, terminal: TerminalId) -> bool {
        let [one, other] = &config.sides;
        let is_whole = |side: &Side| side.pending.is_empty() && self.lr.items.dot(side.item) == 0;
        let is_start = self.lr.items.production(one.item).index() < self.bnf.entries;
        is_whole(one)
            && is_whole(other)
            && self.left(one) == self.left(other)
            && (config.is_past || is_start && terminal == TerminalId::END)
    }

    /// The steps worth taking, with their costs. Left steps wait until a side owes nothing.
    fn steps(&self, config: &Configuration, goal: Goal) -> Vec<(Step, usize)> {
        let (mut steps, items) = (Vec::new(), &self.lr.items);
        let movers = if goal == Goal::Single { 0..1 } else { 0..2 };
        let next = config.sides.each_ref().map(|side| side.pending.last().copied());
        let is_match = next[0].is_some()
            && next[0] == next[1]
            && (config.is_past || matches!(next[0], Some(Symbol::Terminal(_))));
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
        let is_rooted = |side: usize| items.dot(config.sides[side].item) == 0;
        if !is_rooted(0) && !is_rooted(1) {
            steps.push_all(
                self.predecessors[config.state].iter().map(|&state| (Step::Prepend(state), SYMBOL)),
            );
        }
        for side in movers.filter(|&side| is_rooted(side) && (next[side].is_none() || !is_rooted(1 - side))) {
            let left = Some(self.bnf.number(self.left(&config.sides[side])));
            let parents =
                self.lr.automaton.states[config.state].items(items).filter(|&item| items.next(item) == left);
            steps.push_all(parents.map(|item| (Step::Ascend(side, item), 1)));
        }
        steps
    }

    fn take(&self, config: &Configuration, step: Step, goal: Goal) -> Configuration {
        let mut config = config.clone();
        match step {
            Step::Start(_) => {}
            Step::Prepend(state) => {
                config.state = state;
                for side in config.sides.iter_mut() {
                    side.item.0 -= 1;
                }
            }
            Step::Ascend(side, item) => {
                config.sides[side].item = item;
                config.sides[side]
                    .pending
                    .splice(..0, self.lr.rest(self.bnf, item)[1..].iter().rev().copied());
            }
            Step::Expand(side, production) => {
                config.sides[side].pending.pop();
                config.sides[side]
                    .pending
                    .push_all(self.bnf.productions[production].right.iter().rev().copied());
            }
            Step::Match => {
                config.is_past = true;
                for side in config.sides.iter_mut() {
                    side.pending.pop();
                }
            }
        }
        if goal == Goal::Single {
            config.sides[1] = config.sides[0].clone();
        }
        if goal != Goal::Ambiguity && config.is_past {
            for side in config.sides.iter_mut() {
                side.pending.clear();
            }
        }
        config
    }

    fn replay(&self, visits: &[Visit], mut at: usize, goal: Goal) -> [Derivation; 2] {
        let mut steps = vec![visits[at].step];
        while !matches!(visits[at].step, Step::Start(_)) {
            at = visits[at].from;
            steps.push(visits[at].step);
        }
        [0, usize::from(goal != Goal::Single)].map(|side| {
            let (mut derivation, mut pending) = (Derivation::default(), Vec::new());
            let new_root = |derivation: &mut Derivation, item: ItemId| {
                let production = self.lr.items.production(item);
                derivation.root = derivation.leaf(Symbol::Nonterminal(self.bnf.productions[production].left));
                derivation.expand(self.bnf, derivation.root, production).split_off(self.lr.items.dot(item))
            };
            for &step in steps.iter().rev() {
                match step {
                    Step::Start(items) => {
                        pending.push_all(new_root(&mut derivation, items[side]).into_iter().rev())
                    }
                    Step::Prepend(_) => derivation.dot += 1,
                    Step::Ascend(mover, item) if mover == side => {
                        let child = derivation.root;
                        pending.splice(..0, new_root(&mut derivation, item).into_iter().skip(1).rev());
                        derivation.nodes[derivation.root].children[self.lr.items.dot(item)] = child;
                    }
                    Step::Expand(mover, production) if mover == side => {
                        let node = pending.pop().unwrap_or_default();
                        pending.push_all(derivation.expand(self.bnf, node, production).into_iter().rev());
                    }
                    Step::Match => _ = pending.pop(),
                    Step::Ascend(..) | Step::Expand(..) => {}
                }
            }
            derivation
        })
    }
}
