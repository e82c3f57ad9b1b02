//! A second token of lookahead, worked out only behind the terminals that have a conflict.

use super::{Action, Conflict, Lr, Row, refine};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Map, PushAll, Set, sort_dedup};
use crate::base::graph;
use crate::base::ids::{Id, IdVec, ItemId, NonterminalId, StateId, TerminalId};
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Symbol};

/// How many items may be visited to tell states apart by two tokens.
const WORK: usize = 500_000;

/// What can come second in a string that starts with one given terminal.
struct Seconds<'b> {
    bnf: &'b Bnf,
    analysis: &'b Analysis,
    first: TerminalId,
    /// For each nonterminal: whether it derives just that terminal, and what can come second in it.
    rules: IdVec<NonterminalId, (bool, BitSet)>,
}

impl<'b> Seconds<'b> {
    fn new(bnf: &'b Bnf, analysis: &'b Analysis, first: TerminalId) -> Self {
        let rules = bnf.nonterminals.map(|_| (false, BitSet::new(bnf.terminals)));
        let (mut seconds, mut changed) = (Self { bnf, analysis, first, rules }, true);
        while std::mem::take(&mut changed) {
            for production in bnf.productions.iter().rev() {
                if analysis.first[production.left].contains(first.index()) {
                    let (alone, set) = seconds.of(&production.right);
                    let known = &mut seconds.rules[production.left];
                    changed |= known.1.union(&set) | (alone && !std::mem::replace(&mut known.0, true));
                }
            }
        }
        seconds
    }

    fn of(&self, symbols: &[Symbol]) -> (bool, BitSet) {
        let (mut empty, mut alone, mut set) = (true, false, BitSet::new(self.bnf.terminals));
        for &symbol in symbols {
            if alone {
                set.union(&self.analysis.first_of(&[symbol]));
            }
            alone &= self.analysis.is_nullable(symbol);
            match symbol {
                Symbol::Nonterminal(id) if empty => {
                    alone |= self.rules[id].0;
                    set.union(&self.rules[id].1);
                }
                _ => alone |= empty && symbol == Symbol::Terminal(self.first),
            }
            empty &= self.analysis.is_nullable(symbol);
            if !empty && !alone {
                break;
            }
        }
        (alone, set)
    }

    /// The seconds of `symbols`, when `firsts` and, behind our terminal, `seconds` can follow them.
    fn before(&self, symbols: &[Symbol], firsts: &BitSet, seconds: Option<&BitSet>) -> BitSet {
        let (alone, mut set) = self.of(symbols);
        let inherited = seconds.filter(|_| self.analysis.all_nullable(symbols));
        for more in inherited.into_iter().chain(alone.then_some(firsts)) {
            set.union(more);
        }
        set
    }
}

impl Lr {
    /// The symbols of `item` from the dot on.
    pub fn rest<'b>(&self, bnf: &'b Bnf, item: ItemId) -> &'b [Symbol] {
        &bnf.productions[self.items.production(item)].right[self.items.dot(item)..]
    }

    fn node(&self, bnf: &Bnf, state: StateId, item: ItemId) -> usize {
        self.lookaheads.node(bnf, &self.items, &self.automaton, state, item)
    }

    /// Each item of `id` that stands before a nonterminal: its node, the nonterminal's, and what follows that.
    fn predictions<'b>(&self, bnf: &'b Bnf, id: StateId) -> Vec<(usize, usize, &'b [Symbol])> {
        let state = &self.automaton.states[id];
        let prediction = |item| {
            let [Symbol::Nonterminal(next), rest @ ..] = self.rest(bnf, item) else { return None };
            let (from, to) =
                (self.node(bnf, id, item), self.lookaheads.prediction(&self.automaton, id, *next)?);
            (from != to || !rest.is_empty()).then_some((from, to, rest))
        };
        state.items(&self.items).filter_map(prediction).collect_vec()
    }

    /// The moves of a conflict, each with an item that makes it.
    pub fn moves(&self, bnf: &Bnf, conflict: &Conflict) -> Vec<(Action, ItemId)> {
        let state = &self.automaton.states[conflict.state];
        let shift = state.after(Symbol::Terminal(conflict.terminal)).filter(|_| conflict.shift);
        let shifts = shift.into_iter().flat_map(|target| {
            self.automaton.states[target]
                .kernel
                .iter()
                .map(move |item| (Action::Shift(target), ItemId(item.0 - 1)))
        });
        let end = |&id| (Action::Reduce(id), self.items.at(id, bnf.productions[id].right.len()));
        shifts.chain(conflict.reductions.iter().map(end)).collect_vec()
    }

    fn conflicting(&self) -> Vec<TerminalId> {
        let mut terminals = self
            .table
            .conflicts
            .iter()
            .map(|conflict| conflict.terminal)
            .filter(|&id| id != TerminalId::END)
            .collect_vec();
        sort_dedup(&mut terminals);
        terminals
    }

    /// Resolves the conflicts that a second token can. With `follow` sets, as SLR(2) does.
    pub(super) fn add_second_token(&mut self, bnf: &Bnf, analysis: &Analysis, follow: Option<&[BitSet]>) {
        // Sets flow between the nodes of the lookahead graph or, for SLR, between nonterminals.
        let firsts = |node: usize| follow.map_or_else(|| self.lookaheads.set(node), |follow| &follow[node]);
        let mut edges = self.lookaheads.sources.clone();
        let mut predictions: Vec<_> =
            self.automaton.states.ids().flat_map(|id| self.predictions(bnf, id)).collect_vec();
        if follow.is_some() {
            let reachable = Analysis::reachable(bnf);
            (edges, predictions) = (vec![Vec::new(); bnf.nonterminals.len()], Vec::new());
            for production in
                bnf.productions.iter().filter(|production| reachable.contains(production.left.index()))
            {
                for (at, symbol) in production.right.iter().enumerate() {
                    let (Symbol::Nonterminal(next), rest) = (symbol, &production.right[at + 1..]) else {
                        continue;
                    };
                    predictions.push((production.left.index(), next.index(), rest));
                    edges[next.index()].push_all(analysis.all_nullable(rest).then_some(production.left.0));
                }
            }
        }
        let mut resolved = Vec::new();
        for terminal in self.conflicting() {
            let seconds = Seconds::new(bnf, analysis, terminal);
            let mut sets = vec![BitSet::new(bnf.terminals); edges.len()];
            for &(from, to, rest) in &predictions {
                sets[to].union(&seconds.before(rest, firsts(from), None));
            }
            graph::close(&mut sets, &edges);
            for conflict in self.table.conflicts.iter().filter(|conflict| conflict.terminal == terminal) {
                let mut actions = Vec::new();
                for (action, item) in self.moves(bnf, conflict) {
                    let left = bnf.productions[self.items.production(item)].left;
                    let node =
                        if follow.is_some() { left.index() } else { self.node(bnf, conflict.state, item) };
                    let set = seconds.before(self.rest(bnf, item), firsts(node), Some(&sets[node]));
                    actions.push_all(set.iter().map(|second| (TerminalId::new(second), action)));
                }
                sort_dedup(&mut actions);
                if actions.windows(2).all(|pair| pair[0].0 != pair[1].0) {
                    resolved.push((conflict.state, terminal, Row { actions, default: Action::Error }));
                }
            }
        }
        let table = &mut self.table;
        let cells: Set<_> = resolved.iter().map(|cell| (cell.0, cell.1)).collect();
        table.conflicts.retain(|conflict| !cells.contains(&(conflict.state, conflict.terminal)));
        for (state, terminal, row) in resolved {
            let (actions, look) =
                (&mut table.rows[state].actions, Action::SecondToken(table.second_token_rows.len() as u32));
            actions.retain(|entry| entry.0 != terminal);
            actions.insert(actions.partition_point(|entry| entry.0 < terminal), (terminal, look));
            table.second_token_rows.push(row);
        }
    }

    /// The automaton whose states differ wherever two tokens of lookahead bear on a conflict.
    pub(super) fn canonical(&self, bnf: &Bnf, analysis: &Analysis) -> Option<super::Automaton> {
        let (lookaheads, states) = (&self.lookaheads, &self.automaton.states);
        let conflicting: Vec<Seconds> =
            self.conflicting().into_iter().map(|id| Seconds::new(bnf, analysis, id)).collect_vec();
        let predictions: IdVec<StateId, Vec<_>> = states.ids().map(|id| self.predictions(bnf, id)).collect();
        let nodes = |conflict: &Conflict| {
            let state = conflict.state;
            self.moves(bnf, conflict).into_iter().map(move |(_, item)| self.node(bnf, state, item) as u32)
        };
        let near = graph::reachable(&lookaheads.sources, self.table.conflicts.iter().flat_map(nodes));
        let feeding = predictions.iter().flatten().filter(|&&(_, to, rest)| {
            near.contains(to) && conflicting.iter().any(|seconds| seconds.of(rest).0)
        });
        let roots = near.iter().chain(feeding.map(|prediction| prediction.0)).map(|node| node as u32);
        let relevant = graph::reachable(&lookaheads.sources, roots);
        // A node's sets are its first terminals, then its seconds behind each conflicting one.
        let blank = vec![BitSet::new(bnf.terminals); conflicting.len() + 1];
        let mut start = vec![blank.clone()];
        start[0][0].insert(TerminalId::END.index());
        let mut work = 0;
        refine::by_key(&self.automaton, bnf.entries, start, |id, kernel| {
            let mut sets: Map<usize, Vec<BitSet>> =
                lookaheads.nodes[id].clone().zip(kernel.clone()).collect();
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for &(from, to, rest) in
                    predictions[id].iter().filter(|prediction| relevant.contains(prediction.1))
                {
                    let outer = sets.get(&from).unwrap_or(&blank).clone();
                    let inner = sets.get_or_insert_with(to, |_| blank.clone());
                    changed |= inner[0].union(&analysis.first_of(rest));
                    changed |= analysis.all_nullable(rest) && inner[0].union(&outer[0]);
                    for (at, seconds) in (1..).zip(&conflicting) {
                        changed |= inner[at].union(&seconds.before(rest, &outer[0], Some(&outer[at])));
                    }
                    work += blank.len();
                }
            }
            let successor = |target: StateId| {
                let item = |(node, item): (usize, &ItemId)| {
                    let source =
                        relevant.contains(node).then(|| sets.get(&self.node(bnf, id, ItemId(item.0 - 1))));
                    source.flatten().unwrap_or(&blank).clone()
                };
                lookaheads.nodes[target].clone().zip(&states[target].kernel).map(item).collect_vec()
            };
            work += states[id].successors().count() * blank.len();
            (work <= WORK).then(|| states[id].successors().map(successor).collect_vec())
        })
    }
}
