//! LR tables.

mod automaton;
mod lookahead;
mod refine;
mod second;
mod split;
mod table;

pub use automaton::{Automaton, Items, State};
pub use lookahead::Lookaheads;
pub use table::{Action, Conflict, Row, Table};

use crate::analysis::Analysis;
use crate::bnf::Bnf;
use crate::grammar::Grammar;
use crate::method::Method;

/// The automaton has more states than [`limits::TABLE`](crate::limits::TABLE).
#[derive(Clone, Copy, Debug)]
pub struct TooManyStates;

/// An LR parser, or an attempt at one.
pub struct Lr {
    /// The items of the grammar.
    pub items: Items,
    /// The states.
    pub automaton: Automaton,
    /// What can follow each item of each state.
    pub lookaheads: Lookaheads,
    /// The moves, and the conflicts.
    pub table: Table,
}

/// Builds the tables that `method` names.
pub fn build(grammar: &Grammar, bnf: &Bnf, method: Method) -> Result<Lr, TooManyStates> {
    let analysis = Analysis::new(bnf);
    let tabulate = |automaton: Automaton, items: Items, lookaheads: Lookaheads| {
        let table = Table::new(grammar, bnf, &automaton, |state, production| {
            lookaheads.reduction(bnf, &items, &automaton, state, production)
        });
        let mut lr = Lr { items, automaton, lookaheads, table };
        if method == Method::Lr2 {
            lr.look_further(bnf, &analysis, None);
        }
        lr
    };
    let items = Items::new(bnf, &analysis);
    let mut automaton = Automaton::new(bnf, &items)?;
    let mut lookaheads = Lookaheads::new(bnf, &items, &automaton);
    if matches!(method, Method::Lr | Method::Lr2)
        && let Some(finer) = split::split(grammar, bnf, &items, &automaton, &lookaheads)
    {
        automaton = finer;
        lookaheads = Lookaheads::new(bnf, &items, &automaton);
    }
    let lr = tabulate(automaton, items, lookaheads);
    let finer = match method {
        Method::Lr2 if !lr.table.conflicts.is_empty() => lr.canonical(bnf, &analysis),
        _ => None,
    };
    let Some(automaton) = finer else { return Ok(lr) };
    let lookaheads = Lookaheads::new(bnf, &lr.items, &automaton);
    Ok(tabulate(automaton, lr.items, lookaheads))
}
