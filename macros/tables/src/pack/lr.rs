//! The sections of an LR parser.

use super::{Sections, comb};
use crate::base::collections::CollectVec;
use crate::base::graph;
use crate::base::ids::{Id, TerminalId};
use crate::bnf::Bnf;
use crate::methods::lr::{Action, Lr, Row};
use sentential_format::{self as format, Section};

fn encode(action: Action) -> u16 {
    let cell = match action {
        Action::Error => format::Action::Error,
        Action::SecondToken(_) => format::Action::SecondToken,
        Action::Shift(state) => format::Action::Shift(state.0 as u16),
        Action::Reduce(production) => format::Action::Reduce(production.0 as u16),
    };
    cell.encode()
}

pub(super) fn pack(bnf: &Bnf, lr: &Lr, out: &mut Sections) {
    let moves = |row: &Row| {
        let entries = row.actions.iter().map(|&(terminal, action)| (terminal.0 as u16, encode(action)));
        (entries.collect_vec(), encode(row.default))
    };
    comb::pack(Section::Actions, &lr.table.rows.map(moves), bnf.terminals, out);
    // Cells with equal moves by the second token share a row.
    let shared = graph::classify(&lr.table.second_token_rows);
    let look = |&(terminal, action): &(TerminalId, Action)| {
        if let Action::SecondToken(row) = action {
            Some((terminal.0 as u16, shared[row as usize] as u16))
        } else {
            None
        }
    };
    let looking = lr.table.rows.iter().filter(|_| !shared.is_empty());
    comb::pack(
        Section::SecondRows,
        &looking.map(|row| (row.actions.iter().filter_map(look).collect_vec(), 0)).collect_vec(),
        bnf.terminals,
        out,
    );
    let mut further = Vec::new();
    for (at, row) in lr.table.second_token_rows.iter().enumerate() {
        if shared[at] as usize == further.len() {
            further.push(moves(row));
        }
    }
    comb::pack(Section::SecondActions, &further, bnf.terminals, out);
    let mut gotos = bnf.nonterminals.map(|_| (comb::Entries::new(), 0));
    for (id, state) in lr.automaton.states.entries() {
        for &(nonterminal, target) in &state.gotos {
            gotos[nonterminal].0.push((id.0 as u16, target.0 as u16));
        }
    }
    for (entries, default) in gotos.iter_mut() {
        *default = graph::commonest(entries.iter().map(|entry| entry.1)).unwrap_or(0);
        entries.retain(|entry| entry.1 != *default);
    }
    comb::pack(Section::Gotos, &gotos, lr.automaton.states.len(), out);
    out.bytes(Section::HasGotos, lr.automaton.states.map(|state| u8::from(!state.gotos.is_empty())).to_vec());
    out.words(
        Section::OnlyReductions,
        lr.table.rows.iter().map(|row| row.only_reduction().map_or(0, Id::index)),
    );
}
