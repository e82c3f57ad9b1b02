//! Resolves cells of an operator matrix by `left`, `right` and `nonassoc`.
//!
//! A cell holds wherever its two terminals meet, while LR applies a level only where it has a real
//! choice. So a cell is resolved only if the LR parser makes the same move at each such meeting.

use super::{Input, Precedence};
use crate::base::collections::{CollectVec, Set};
use crate::base::ids::{Id, StateId, TerminalId};
use crate::base::method::Method;
use crate::bnf::Symbol;
use crate::grammar::Relation;
use crate::methods::lr::{self, Action, Lr};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Shift,
    Reduce,
    Refuse,
    Undecided,
}

pub(super) fn resolve(input: &Input, tables: &mut Precedence, cells: impl Iterator<Item = [usize; 2]>) {
    let has_level = |cell: &[usize; 2]| input.grammar.terminals[TerminalId::new(cell[1])].level.is_some();
    // Each cell with the first move found for it, or `Undecided` once two differ. Sorted by row.
    let mut moves: Vec<([usize; 2], Option<Move>)> =
        cells.filter(has_level).map(|cell| (cell, None)).collect_vec();
    if moves.is_empty() {
        return;
    }
    let Ok(lr) = lr::build(input.grammar, input.bnf, Method::Lr) else { return };
    let conflicts: Set<_> = lr.table.conflicts.iter().map(|found| (found.state, found.terminal)).collect();
    let shifts: Set<_> = lr.automaton.states.iter().flat_map(|state| &state.shifts).copied().collect();
    for &(top, after) in shifts.as_slice() {
        let [start, end] =
            [top, top + 1].map(|row| moves.partition_point(|(cell, _)| cell[0] < row as usize));
        let gotos = lr.automaton.states[after].gotos.iter().map(|goto| goto.1);
        for state in gotos.chain([after]) {
            for (cell, found) in &mut moves[start..end] {
                let next = TerminalId::new(cell[1]);
                let undecided = conflicts.contains(&(state, next)).then_some(Move::Undecided);
                if let Some(made) = undecided.or_else(|| lr_move(input, &lr, state, next)) {
                    *found =
                        Some(if found.is_none_or(|first| first == made) { made } else { Move::Undecided });
                }
            }
        }
    }
    for (cell, found) in moves {
        let Some(only) = found.filter(|&only| only != Move::Undecided) else {
            continue;
        };
        let wins = |relation| only == if relation == Relation::Greater { Move::Reduce } else { Move::Shift };
        tables.matrix.edit(cell, |relation, holds| holds && wins(relation));
        tables.is_edited |= only == Move::Refuse;
    }
    tables.levels_used = lr.table.levels_used;
}

/// What `state` does on `next`, unless that cannot come there or only a unit production is reduced.
fn lr_move(input: &Input, lr: &Lr, id: StateId, next: TerminalId) -> Option<Move> {
    let (bnf, state) = (input.bnf, &lr.automaton.states[id]);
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
        Action::Shift(_) | Action::SecondToken(_) => Some(Move::Shift),
    }
}
