//! Settles cells of an operator matrix by `left`, `right` and `nonassoc`.
//!
//! A cell holds wherever its two terminals meet, while LR applies a level only where it has a real
//! choice. So a cell is settled only if the LR parser makes the same move at each such meeting.

use super::{Precedence, Source};
use crate::base::ids::{Id, StateId, TerminalId};
use crate::base::method::Method;
use crate::bnf::Symbol;
use crate::grammar::Relation;
use crate::methods::lr::{self, Action, Lr};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Move {
    Shift,
    Reduce,
    Refuse,
    Undecided,
}

pub(super) fn settle(source: &Source, tables: &mut Precedence, cells: impl Iterator<Item = [usize; 2]>) {
    let has_level = |cell: &[usize; 2]| source.grammar.terminals[TerminalId::new(cell[1])].level.is_some();
    let mut moves: BTreeMap<[usize; 2], BTreeSet<Move>> =
        cells.filter(has_level).map(|cell| (cell, BTreeSet::new())).collect();
    if moves.is_empty() {
        return;
    }
    let Ok(lr) = lr::build(source.grammar, source.bnf, Method::Lr) else { return };
    let conflicts: BTreeSet<_> =
        lr.table.conflicts.iter().map(|found| (found.state, found.terminal)).collect();
    let shifts: BTreeSet<_> = lr.automaton.states.iter().flat_map(|state| &state.shifts).collect();
    for &(top, after) in shifts {
        let gotos = lr.automaton.states[after].gotos.iter().map(|goto| goto.1);
        for state in gotos.chain([after]) {
            for (cell, found) in moves.range_mut([top as usize, 0]..[top as usize + 1, 0]) {
                let next = TerminalId::new(cell[1]);
                let undecided = conflicts.contains(&(state, next)).then_some(Move::Undecided);
                found.extend(undecided.or_else(|| lr_move(source, &lr, state, next)));
            }
        }
    }
    for (cell, found) in moves {
        let Some(&only) = found.first().filter(|&&only| found.len() == 1 && only != Move::Undecided) else {
            continue;
        };
        let wins = |relation| only == if relation == Relation::Greater { Move::Reduce } else { Move::Shift };
        tables.matrix.edit(cell, |relation, holds| holds && wins(relation));
        tables.is_edited |= only == Move::Refuse;
    }
    tables.levels_used = lr.table.levels_used;
}

/// What `state` does on `next`, unless that cannot come there or only a unit production is reduced.
fn lr_move(source: &Source, lr: &Lr, id: StateId, next: TerminalId) -> Option<Move> {
    let (bnf, state) = (source.bnf, &lr.automaton.states[id]);
    let may_follow = |production| {
        lr.lookaheads.reduction(bnf, &lr.items, &lr.automaton, id, production).contains(next.index())
    };
    match lr.table.rows[id].action(next) {
        Action::Reduce(production)
            if matches!(bnf.productions[production].right[..], [Symbol::Nonterminal(_)]) =>
        {
            None
        }
        Action::Reduce(production) => may_follow(production).then_some(Move::Reduce),
        Action::Error => state.after(Symbol::Terminal(next)).map(|_| Move::Refuse),
        Action::Shift(_) | Action::Look(_) => Some(Move::Shift),
    }
}
