//! Groups conflicts by their cause, so that one mistake gives one error.
//!
//! A cause is named by what the user wrote, and not by numbers of states or productions. So it can be
//! recognised in tables that are rebuilt to try a fix.

use crate::base::collections::{CollectVec, Map, PushAll, sort_by_key};
use crate::base::graph;
use crate::base::ids::{ActionId, ProductionId, TerminalId};
use crate::bnf::{Bnf, Role};
use crate::grammar::Grammar;
use crate::methods::lr::{Action, Conflict, Lr};

/// What the user wrote to get a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Origin {
    /// An alternative, by the positions of its rule in the notation and of itself in the rule.
    Alternative(usize, usize),
    /// A repeat, option or group, by its syntax key.
    Symbol(u32),
    /// A mid-rule action.
    Action(ActionId),
    /// A token with soft keywords.
    Soft(TerminalId),
    /// An entry point.
    Start,
}

impl Origin {
    /// The origin of `production`.
    pub fn of(grammar: &Grammar, bnf: &Bnf, production: ProductionId) -> Self {
        let production = &bnf.productions[production];
        match bnf.nonterminals[production.left].role {
            Role::Rule(rule) => Self::Alternative(grammar.rules[rule].source, production.alternative),
            Role::Repeat(site) | Role::Choice(site) | Role::Lookahead(site, _) | Role::Directive(site) => {
                Self::Symbol(grammar.sites[site].syntax_key)
            }
            Role::Marker(action) => Self::Action(action),
            Role::Soft(token) => Self::Soft(token),
            Role::Start => Self::Start,
        }
    }
}

/// Conflicts that share a key have one cause.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// It could end, or it could go on: operators, a dangling `else`.
    Extends(Origin),
    /// It could end, or something else could start.
    Ends(Origin),
    /// Any of these could end.
    ReduceReduce(Vec<Origin>),
}

/// The keys of a conflict. The first is that of its reductions.
pub(super) fn keys(grammar: &Grammar, bnf: &Bnf, lr: &Lr, conflict: &Conflict) -> Vec<Key> {
    let origin = |production| Origin::of(grammar, bnf, production);
    let [reduction] = conflict.reductions[..] else {
        return vec![Key::ReduceReduce(conflict.reductions.iter().map(|&id| origin(id)).collect_vec())];
    };
    let moves = lr.moves(bnf, conflict).into_iter();
    let goes_on =
        |item| lr.items.dot(item) > 0 || matches!(origin(lr.items.production(item)), Origin::Symbol(_));
    let begun = moves.filter(|&(action, item)| matches!(action, Action::Shift(_)) && goes_on(item));
    let mut others: Vec<ProductionId> = begun.map(|(_, item)| lr.items.production(item)).collect_vec();
    if others.is_empty() && conflict.shift && bnf.productions[reduction].right.len() > 1 {
        // The token starts a rule that comes right after an operand, as in `e op e` or `e e`.
        let kernel = lr.automaton.states[conflict.state].kernel.iter().filter(|&&item| {
            lr.items.dot(item) == 1 && lr.items.next(item).is_some_and(|next| next >= bnf.terminals)
        });
        others.push_all(kernel.map(|&item| lr.items.production(item)));
    }
    if others.is_empty() || bnf.productions[reduction].right.is_empty() {
        return vec![Key::Ends(origin(reduction))];
    }
    [reduction].into_iter().chain(others).map(|id| Key::Extends(origin(id))).collect_vec()
}

/// The conflicts of each cause, the simplest first, in the order of the grammar.
pub(super) fn group<'l>(grammar: &Grammar, bnf: &Bnf, lr: &'l Lr) -> Vec<Vec<&'l Conflict>> {
    let keys: Vec<Vec<Key>> =
        lr.table.conflicts.iter().map(|conflict| keys(grammar, bnf, lr, conflict)).collect_vec();
    let numbers = graph::classify(keys.iter().flatten());
    let (mut edges, mut firsts, mut rest) = (vec![Vec::new(); numbers.len()], Vec::new(), numbers.as_slice());
    for keys in &keys {
        let own;
        (own, rest) = rest.split_at(keys.len());
        edges[own[0] as usize].extend_from_slice(own);
        for &key in own.iter() {
            edges[key as usize].push(own[0]);
        }
        firsts.push(own[0]);
    }
    let mut cause = vec![0; edges.len()];
    for (number, component) in graph::components(&edges).iter().enumerate() {
        for &key in component.iter() {
            cause[key as usize] = number;
        }
    }
    let mut groups: Map<usize, Vec<&Conflict>> = Map::new();
    for (conflict, first) in lr.table.conflicts.iter().zip(firsts) {
        groups.get_or_default(cause[first as usize]).push(conflict);
    }
    let order =
        |conflict: &&Conflict| (conflict.reductions[0], conflict.terminal.0.wrapping_sub(1), conflict.state);
    let mut groups: Vec<_> = groups.into_values();
    for group in &mut groups {
        sort_by_key(group, order);
    }
    sort_by_key(&mut groups, |group| order(&group[0]));
    groups
}
