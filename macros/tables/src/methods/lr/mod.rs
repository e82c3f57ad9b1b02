//! LR tables: LR(0), SLR, LALR, LR(1), bounded context, and two tokens of lookahead.
//!
//! Every method starts from the LR(0) automaton and its LALR(1) lookaheads, and does more only where a
//! conflict calls for it:
//!
//! 1. `automaton` builds the LR(0) states, and `lookahead` their lookahead sets.
//! 2. For LR(1), `split` separates the states whose merging changed a decision.
//! 3. `table` fills in the actions, applies precedence, and lists the conflicts that remain. SLR uses
//!    FOLLOW sets here in place of the lookahead sets.
//! 4. For k = 2, `two_tokens` tries to decide each conflict by the token after the next.
//! 5. For LR(2) and bounded context, `refine` splits states further, and the table is made again.
//! 6. Once no conflict is left, `end` takes out the shifts of the end of the input that `.END` makes.

mod automaton;
pub(super) mod end;
mod lookahead;
mod merged_precedence;
mod refine;
mod split;
mod table;
mod two_tokens;

pub use automaton::{Automaton, Items, State};
pub use lookahead::Lookaheads;
pub use table::{Action, Conflict, Row, Table};

use crate::base::bits::BitSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{Id, IdVec, NonterminalId, TerminalId};
use crate::base::limits;
use crate::base::method::Method;
use crate::bnf::Bnf;
use crate::bnf::analysis::Analysis;
use crate::grammar::Grammar;

/// Which of the [`limits`] a parser would pass.
#[derive(Clone, Copy, Debug)]
pub enum TooBig {
    /// [`limits::TABLE`]
    States,
    /// [`limits::ITEMS`]
    Items,
    /// [`limits::LOOKAHEAD_BYTES`]
    Lookaheads,
}

impl TooBig {
    /// The error, at the grammar's name.
    pub fn diagnostic(self, grammar: &Grammar) -> Diagnostic {
        let need = match self {
            Self::States => format!("{} states", limits::TABLE),
            Self::Items => format!("{} items in its states", limits::ITEMS),
            Self::Lookaheads => format!("{} MB for its lookahead sets", limits::LOOKAHEAD_BYTES / 1_000_000),
        };
        let error = Diagnostic::error(grammar.place, format!("the parser needs more than {need}"));
        match self {
            Self::States => error,
            Self::Items | Self::Lookaheads => error.help(
                "each place where a rule can start repeats all its alternatives; \
                 join those that differ only in a keyword, as in `keyword \"(\" value \")\"`",
            ),
        }
    }
}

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

/// Builds the tables that `method` names. It makes states and looks further only to remove conflicts.
pub fn build(grammar: &Grammar, bnf: &Bnf, method: Method) -> Result<Lr, TooBig> {
    let (analysis, k) = (Analysis::new(bnf), method.lookahead());
    let follow = match method {
        _ if k == 0 => Some(lr0_follow(bnf)),
        Method::Slr(_) => Some(analysis.follow(bnf)),
        _ => None,
    };
    let splits = matches!(method, Method::Lr | Method::LrK(1..));
    let full =
        (!splits && !grammar.levels.is_empty()).then(|| build(grammar, bnf, Method::Lr)).transpose()?;
    let tabulate = |automaton: Automaton, items: Items, lookaheads: Lookaheads| {
        let table = Table::new(grammar, bnf, &automaton, |state, production| {
            let exact = lookaheads.reduction(bnf, &items, &automaton, state, production);
            [follow.as_ref().map_or(exact, |follow| &follow[bnf.productions[production].left]), exact]
        });
        let mut lr = Lr { items, automaton, lookaheads, table };
        if k == 2 && !lr.table.conflicts.is_empty() {
            lr.add_second_token(bnf, &analysis, follow.as_deref());
        }
        if let Some(full) = &full {
            lr.report_merged_precedence(bnf, full);
        }
        lr
    };
    let items = Items::new(bnf, &analysis);
    let mut automaton = Automaton::new(bnf, &items)?;
    let mut lookaheads = Lookaheads::new(bnf, &items, &automaton)?;
    if splits && let Some(finer) = split::split(grammar, bnf, &items, &automaton, &lookaheads) {
        automaton = finer;
        lookaheads = Lookaheads::new(bnf, &items, &automaton)?;
    }
    let lr = tabulate(automaton, items, lookaheads);
    let finer = match method {
        _ if lr.table.conflicts.is_empty() => None,
        Method::LrK(2) => lr.canonical(bnf, &analysis),
        Method::BoundedContext(m, 1..) => refine::by_context(&lr, bnf, m.into()),
        _ => None,
    };
    let Some(automaton) = finer else { return Ok(lr) };
    let lookaheads = Lookaheads::new(bnf, &lr.items, &automaton)?;
    Ok(tabulate(automaton, lr.items, lookaheads))
}

/// What a parser without lookahead must expect after each nonterminal.
fn lr0_follow(bnf: &Bnf) -> IdVec<NonterminalId, BitSet> {
    let set = |id: NonterminalId| {
        let mut set = BitSet::new(bnf.terminals);
        // It accepts at the end of the input only.
        for terminal in 0..if id.index() < bnf.entries { 1 } else { bnf.terminals } {
            set.insert(terminal);
        }
        set.set(TerminalId::UNKNOWN.index(), false);
        set
    };
    bnf.nonterminals.ids().map(set).collect()
}
