//! From a checked grammar to its productions and tables.

use crate::bnf::Bnf;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::Grammar;
use crate::limits;
use crate::lower::{Plan, lower};
use crate::lr::{self, Lr};
use crate::method::Method;

/// How often the plan may change before conflicts are reported.
const ROUNDS: usize = 10;

/// Productions with their tables, which may have conflicts.
pub struct Attempt {
    /// How the grammar was lowered.
    pub plan: Plan,
    /// The productions.
    pub bnf: Bnf,
    /// The tables.
    pub lr: Lr,
}

/// Builds tables, writing more options out in place while that may remove a conflict.
///
/// An error about the size of the whole is put at `place`.
pub fn attempt(grammar: &Grammar, method: Method, plan: Plan, place: Place) -> Result<Attempt, Diagnostic> {
    let build = |plan: Plan| -> Result<Attempt, Diagnostic> {
        let bnf = lower(grammar, &plan)?;
        let too_many =
            |_| Diagnostic::error(place, format!("the parser needs more than {} states", limits::TABLE));
        let lr = lr::build(grammar, &bnf, method).map_err(too_many)?;
        Ok(Attempt { plan, bnf, lr })
    };
    let mut attempt = build(plan)?;
    for _ in 0..ROUNDS {
        let reductions =
            attempt.lr.table.conflicts.iter().flat_map(|conflict| &conflict.reductions).copied().collect();
        let mut plan = attempt.plan.clone();
        if attempt.lr.table.conflicts.is_empty() || !plan.adapt(grammar, &attempt.bnf, &reductions) {
            break;
        }
        let Ok(next) = build(plan) else { break };
        attempt = next;
    }
    Ok(attempt)
}
