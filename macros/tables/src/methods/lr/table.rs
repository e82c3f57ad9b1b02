//! The action table, with precedence applied as in yacc.
//!
//! For each state and terminal it collects the possible shift and reductions, and lets precedence and
//! `.YIELD` remove some. If more than one is left, that is a [`Conflict`]. A [`Row`] stores only the
//! actions that differ from its default:
//!
//! ```text
//! kernel                   actions            default
//! sum = sum "+" • N        N: Shift(4)        Error
//! sum = sum "+" N •                           Reduce(sum = sum "+" N)
//! ```

use super::{Automaton, State};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll, Set, sort_by_key};
use crate::base::ids::{Id, IdVec, LevelId, ProductionId, StateId, TerminalId};
use crate::bnf::{Bnf, Symbol};
use crate::grammar::{Associativity, Grammar};
use std::cmp::Ordering;

/// What the parser does on seeing a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Reports an error.
    Error,
    /// Takes the terminal, and goes to a state.
    Shift(StateId),
    /// Reduces; by an entry point's production, accepts.
    Reduce(ProductionId),
    /// Lets the token after this one decide, by a row of [`Table::second_token_rows`].
    SecondToken(u32),
}

/// The moves of one state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    /// Those that differ from the default, sorted.
    pub actions: Vec<(TerminalId, Action)>,
    /// The move on any other terminal: the commonest reduction, or an error.
    pub default: Action,
}

impl Row {
    /// The reduction that is the state's only move, and so needs no lookahead.
    pub fn only_reduction(&self) -> Option<ProductionId> {
        if let (Action::Reduce(production), []) = (self.default, &self.actions[..]) {
            Some(production)
        } else {
            None
        }
    }

    /// The move on `terminal`.
    pub fn action(&self, terminal: TerminalId) -> Action {
        self.actions
            .binary_search_by_key(&terminal, |entry| entry.0)
            .map_or(self.default, |at| self.actions[at].1)
    }
}

/// The moves that a state could make on one terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Moves {
    pub shift: bool,
    /// Whether the shift would take a soft keyword for a name.
    pub is_soft: bool,
    pub reductions: Vec<ProductionId>,
}

/// A state and a terminal with more than one move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// Where.
    pub state: StateId,
    /// On what.
    pub terminal: TerminalId,
    /// Whether one move is a shift.
    pub shift: bool,
    /// The reductions.
    pub reductions: Vec<ProductionId>,
}

/// The moves of all states.
pub struct Table {
    /// The moves. Where there is a conflict, a shift or else the first reduction stands in.
    pub rows: IdVec<StateId, Row>,
    /// The moves by second token.
    pub second_token_rows: Vec<Row>,
    /// What precedence did not resolve.
    pub conflicts: Vec<Conflict>,
    /// The levels that resolved something.
    pub levels_used: Set<LevelId>,
}

impl Moves {
    /// The moves that precedence and `.YIELD` leave, where a soft keyword is a keyword if it can be.
    pub fn resolve(
        &self,
        grammar: &Grammar,
        bnf: &Bnf,
        terminal: TerminalId,
        used: &mut Set<LevelId>,
    ) -> Self {
        // Accepting comes before `.END`.
        let accepts = self.shift && self.reductions.first().is_some_and(|id| id.index() < bnf.entries);
        let mut left = self.by_levels(grammar, bnf, terminal, used);
        left.shift &= !accepts;
        let yields = |&id: &ProductionId| {
            bnf.productions[id].yields.as_ref().is_some_and(|on| on.is_empty() || on.contains(&terminal))
        };
        // If all give way, the first stays.
        let kept =
            left.reductions.first().copied().filter(|_| !left.shift && left.reductions.iter().all(yields));
        left.reductions.retain(|id| Some(*id) == kept || !yields(id));
        left
    }

    fn by_levels(&self, grammar: &Grammar, bnf: &Bnf, terminal: TerminalId, used: &mut Set<LevelId>) -> Self {
        let mut strict = self.clone();
        if !grammar.soft.is_empty() && usize::from(self.shift) + self.reductions.len() > 1 {
            strict.reductions.retain(|&production| !bnf.is_soft_fallback(production));
            strict.shift &= !self.is_soft || strict.reductions.is_empty();
            if !strict.shift && strict.reductions.is_empty() {
                return self.clone();
            }
        }
        let Some(theirs) = grammar.terminals[terminal].level.filter(|_| strict.shift) else { return strict };
        let mut left = Self { reductions: Vec::new(), ..strict };
        for &production in &strict.reductions {
            let Some(mine) = bnf.productions[production].level else {
                left.reductions.push(production);
                continue;
            };
            used.extend([mine, theirs]);
            match (mine.cmp(&theirs), grammar.levels[mine].associativity) {
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {}
                (Ordering::Equal, Associativity::Open) => left.reductions.push(production),
                (Ordering::Equal, Associativity::None) => left.shift = false,
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                    left.shift = false;
                    left.reductions.push(production);
                }
            }
        }
        left
    }

    /// The moves of `state` on `terminal`, given the lookaheads of its reductions.
    pub fn of(state: &State, lookaheads: &[&BitSet], terminal: TerminalId) -> Self {
        let possible =
            state.reductions.iter().zip(lookaheads).filter(|(_, set)| set.contains(terminal.index()));
        Self {
            shift: state.after(Symbol::Terminal(terminal)).is_some(),
            is_soft: state.soft.contains(&terminal.0),
            reductions: possible.map(|(&id, _)| id).collect_vec(),
        }
    }
}

/// The terminals on which `state` has more than one move.
pub(super) fn conflicting(state: &State, lookaheads: &[&BitSet], terminals: usize) -> BitSet {
    let (mut once, mut twice) = (BitSet::new(terminals), BitSet::new(terminals));
    if !lookaheads.is_empty() {
        for shift in state.shifts.iter() {
            once.insert(shift.0 as usize);
        }
    }
    for set in lookaheads {
        twice.union(&once.and(set));
        once.union(set);
    }
    twice
}

impl Table {
    /// `lookahead` gives the terminals on which the method reduces, and those that can really follow.
    pub(super) fn new<'l>(
        grammar: &Grammar,
        bnf: &Bnf,
        automaton: &Automaton,
        lookahead: impl Fn(StateId, ProductionId) -> [&'l BitSet; 2],
    ) -> Self {
        let mut table = Self {
            rows: IdVec::default(),
            second_token_rows: Vec::new(),
            conflicts: Vec::new(),
            levels_used: Set::new(),
        };
        for (id, state) in automaton.states.entries() {
            let (sets, exact): (Vec<&BitSet>, Vec<&BitSet>) =
                state.reductions.iter().map(|&production| <(_, _)>::from(lookahead(id, production))).unzip();
            let conflicting = conflicting(state, &sets, bnf.terminals);
            let mut actions = Vec::with_capacity(state.shifts.len());
            let mut shifts = state.shifts.as_slice();
            while let [(terminal, target), rest @ ..] = shifts {
                shifts = rest;
                if !conflicting.contains(*terminal as usize) {
                    actions.push((TerminalId(*terminal), Action::Shift(*target)));
                }
            }
            let mut sets_won: Vec<BitSet> = sets.iter().map(|set| set.minus(&conflicting)).collect_vec();
            for terminal in conflicting.iter().map(TerminalId::new) {
                let mut choice = Moves::of(state, &sets, terminal);
                // A level must not resolve a choice that only the method's weakness makes.
                if choice == Moves::of(state, &exact, terminal) {
                    choice = choice.resolve(grammar, bnf, terminal, &mut table.levels_used);
                }
                let Moves { shift, reductions, .. } = choice;
                let target = state.after(Symbol::Terminal(terminal)).filter(|_| shift);
                match (target, state.reductions.iter().position(|id| reductions.first() == Some(id))) {
                    (Some(target), _) => actions.push((terminal, Action::Shift(target))),
                    (None, Some(at)) => drop(sets_won[at].insert(terminal.index())),
                    (None, None) => actions.push((terminal, Action::Error)),
                }
                if usize::from(shift) + reductions.len() > 1 {
                    table.conflicts.push(Conflict { state: id, terminal, shift, reductions });
                }
            }
            // Accepting is never the default, as it needs the end of the input.
            let candidates = state
                .reductions
                .iter()
                .zip(&sets_won)
                .filter(|(id, set)| id.index() >= bnf.entries && !set.is_empty());
            let default = candidates
                .max_by_key(|(_, set)| set.len())
                .map_or(Action::Error, |(&id, _)| Action::Reduce(id));
            for (&production, set) in
                state.reductions.iter().zip(&sets_won).filter(|&(&id, _)| Action::Reduce(id) != default)
            {
                actions.push_all(
                    set.iter().map(|terminal| (TerminalId::new(terminal), Action::Reduce(production))),
                );
            }
            if !sets.is_empty() {
                actions.retain(|entry| entry.1 != default);
                sort_by_key(&mut actions, |entry| entry.0.0);
            }
            table.rows.push(Row { actions, default });
        }
        if !table.conflicts.is_empty() {
            let reachable = table.reachable(bnf, automaton);
            table.conflicts.retain(|conflict| reachable.contains(conflict.state.index()));
        }
        table
    }

    /// The states that can still be entered once precedence has taken shifts away.
    pub(super) fn reachable(&self, bnf: &Bnf, automaton: &Automaton) -> BitSet {
        let mut seen = BitSet::new(automaton.states.len());
        let mut open = (0..bnf.entries).map(StateId::new).collect_vec();
        while let Some(id) = open.pop() {
            if seen.insert(id.index()) {
                open.push_all(automaton.states[id].gotos.iter().map(|goto| goto.1));
                for &(_, action) in self.rows[id].actions.iter() {
                    if let Action::Shift(target) = action {
                        open.push(target);
                    }
                }
            }
        }
        seen
    }
}
