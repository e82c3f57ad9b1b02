//! LR tables.

mod automaton;
mod lookahead;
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
    let items = Items::new(bnf, &Analysis::new(bnf));
    let mut automaton = Automaton::new(bnf, &items)?;
    let mut lookaheads = Lookaheads::new(bnf, &items, &automaton);
    if method == Method::Lr
        && let Some(finer) = split::split(grammar, bnf, &items, &automaton, &lookaheads)
    {
        automaton = finer;
        lookaheads = Lookaheads::new(bnf, &items, &automaton);
    }
    let table = Table::new(grammar, bnf, &automaton, |state, production| {
        lookaheads.reduction(bnf, &items, &automaton, state, production)
    });
    Ok(Lr { items, automaton, lookaheads, table })
}
