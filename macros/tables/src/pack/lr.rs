//! The sections of an LR parser.

use super::{Sections, comb};
use crate::base::graph;
use crate::base::ids::TerminalId;
use crate::bnf::Bnf;
use crate::methods::lr::{Action, Lr, Row};
use std::collections::BTreeMap;

/// No shift leads to state zero, as that is a start state, so zero is free to mean an error.
fn encode(action: Action) -> u16 {
    match action {
        Action::Error => 0,
        Action::SecondToken(_) => 0x7FFF,
        Action::Shift(state) => state.0 as u16,
        Action::Reduce(production) => 0x8000 | production.0 as u16,
    }
}

pub(super) fn pack(bnf: &Bnf, lr: &Lr, out: &mut Sections) {
    let moves = |row: &Row| {
        let entries = row.actions.iter().map(|&(terminal, action)| (terminal.0 as u16, encode(action)));
        (entries.collect(), encode(row.default))
    };
    comb::pack(&lr.table.rows.map(moves), bnf.terminals, out);
    // Cells with equal moves by the second token share a row.
    let shared = graph::classify(&lr.table.second_token_rows);
    let look = |&(terminal, action): &(TerminalId, Action)| {
        if let Action::SecondToken(row) = action {
            Some((terminal.0 as u16, shared[row] as u16))
        } else {
            None
        }
    };
    let looking = lr.table.rows.iter().filter(|_| !shared.is_empty());
    comb::pack(
        &looking.map(|row| (row.actions.iter().filter_map(look).collect(), 0)).collect::<Vec<_>>(),
        bnf.terminals,
        out,
    );
    let further: BTreeMap<_, _> = shared.iter().zip(&lr.table.second_token_rows).collect();
    comb::pack(&further.into_values().map(moves).collect::<Vec<_>>(), bnf.terminals, out);
    let mut gotos = bnf.nonterminals.map(|_| (comb::Entries::new(), 0));
    for (id, state) in lr.automaton.states.entries() {
        state
            .gotos
            .iter()
            .for_each(|&(nonterminal, target)| gotos[nonterminal].0.push((id.0 as u16, target.0 as u16)));
    }
    for (entries, default) in gotos.iter_mut() {
        *default = graph::commonest(entries.iter().map(|entry| entry.1)).unwrap_or(0);
        entries.retain(|entry| entry.1 != *default);
    }
    comb::pack(&gotos, lr.automaton.states.len(), out);
    out.bytes(&lr.automaton.states.map(|state| u8::from(!state.gotos.is_empty())));
}
