//! Explains LR conflicts: one error for each cause, with an example and a fix that is known to work.
//!
//! All limits count steps, not time, so that the same grammar always gets the same messages.

mod cause;
mod derivation;
mod fix;
mod levels;
mod message;
mod search;
mod ties;

pub use ties::ties;

pub use cause::Origin;
pub use derivation::{Derivation, DerivationNode};
pub use fix::{Fix, NewLevel};

use crate::base::collections::CollectVec;
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::ItemId;
use crate::base::method::Method;
use crate::bnf::Bnf;
use crate::grammar::Grammar;
use crate::methods::lr::{Action, Conflict, Lr};
use crate::methods::precedence::{self, Fault};
use crate::methods::{Attempt, Engine};
use search::{Goal, Search};

/// The steps of one search for an example, and of all searches for a grammar.
const SEARCH: usize = 10_000;
const ALL_SEARCHES: usize = 120_000;
/// How many conflicts of one cause are searched for an ambiguity.
const TRIED: usize = 3;
/// The states that may be built to try fixes, though a few tries are always allowed.
const REBUILT_STATES: usize = 20_000;

/// How much work goes into a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// It is named, with its rules.
    Brief,
    /// An example and a fix are searched for.
    Full,
}

/// A text that shows a conflict.
#[derive(Clone, Debug)]
pub struct Example {
    /// The derivation for each of two moves. The second move is a reduction.
    pub derivations: [Derivation; 2],
    /// Whether both derive the same symbols from the same rule.
    pub is_ambiguous: bool,
    /// Which of its cause's conflicts it shows.
    conflict: usize,
}

/// The conflicts of one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// An example, if one was found within the limit.
    pub example: Option<Example>,
    /// A change that removes them and adds none.
    pub fix: Option<Fix>,
    /// The error.
    pub diagnostic: Diagnostic,
}

impl From<Diagnostic> for Explanation {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { example: None, fix: None, diagnostic }
    }
}

struct Context<'l> {
    grammar: &'l Grammar,
    method: Method,
    bnf: &'l Bnf,
    lr: &'l Lr,
}

/// Why the tables of `attempt` make no parser: one explanation for each cause.
pub fn explain(grammar: &Grammar, attempt: &Attempt, effort: Effort) -> Vec<Explanation> {
    let Attempt { method, bnf, engine } = attempt;
    let errors = match engine {
        Engine::Lr(lr) => return lr_conflicts(grammar, *method, bnf, lr, effort),
        Engine::TopDown(program) => program.faults.clone(),
        Engine::Precedence(tables) => {
            let is_open = |fault: &Fault| !matches!(fault, Fault::Typed(..));
            let advice = (effort == Effort::Full && tables.faults.iter().any(is_open))
                .then(|| fix::other_method(grammar, *method));
            precedence::explain(grammar, bnf, tables, advice.as_deref())
        }
    };
    errors.into_iter().map(Explanation::from).collect_vec()
}

/// Explains all conflicts of `lr`.
fn lr_conflicts(grammar: &Grammar, method: Method, bnf: &Bnf, lr: &Lr, effort: Effort) -> Vec<Explanation> {
    if lr.table.conflicts.is_empty() {
        return Vec::new();
    }
    let (context, search) = (Context { grammar, method, bnf, lr }, Search::new(bnf, lr));
    let left = (REBUILT_STATES / lr.automaton.states.len()).clamp(3, 60);
    let (mut work, left) = if effort == Effort::Full { (ALL_SEARCHES, left) } else { (0, 0) };
    let mut tries = fix::Tries { left, made: Vec::new() };
    let explain = |group: Vec<&Conflict>| {
        let example = context.find_example(&search, &group, &mut work);
        let fix =
            context.fix(&group, example.as_ref().is_some_and(|example| example.is_ambiguous), &mut tries);
        let diagnostic = context.message(&group, example.as_ref(), fix.as_ref(), tries.left > 0);
        Explanation { example, fix, diagnostic }
    };
    cause::group(grammar, bnf, lr).into_iter().map(explain).collect_vec()
}

impl Context<'_> {
    /// The pairs of items to search from: one that shifts or else reduces, and one that reduces.
    fn starts(&self, conflict: &Conflict) -> Vec<[ItemId; 2]> {
        let (shifts, reductions): (Vec<_>, Vec<_>) = self
            .lr
            .moves(self.bnf, conflict)
            .into_iter()
            .partition(|(action, _)| matches!(action, Action::Shift(_)));
        let (firsts, seconds) =
            if conflict.shift { (&shifts[..], &reductions[..]) } else { reductions.split_at(1) };
        firsts.iter().flat_map(|first| seconds.iter().map(|second| [first.1, second.1])).collect_vec()
    }

    fn find_example(&self, search: &Search, group: &[&Conflict], work: &mut usize) -> Option<Example> {
        let mut find = |conflict: &Conflict, starts: &[[ItemId; 2]], goal, most: usize| {
            let given = most.min(*work);
            let mut left = given;
            let found = search.find(conflict, starts, goal, &mut left);
            *work -= given - left;
            found
        };
        for (at, conflict) in group.iter().enumerate().take(TRIED) {
            if let Some(derivations) =
                find(conflict, &self.starts(conflict), Goal::Ambiguity, SEARCH / (1 + 3 * at))
            {
                return Some(Example { derivations, is_ambiguous: true, conflict: at });
            }
        }
        let starts = self.starts(group[0]);
        // Where merged states made the conflict, no one text leads to both moves.
        let derivations = find(group[0], &starts, Goal::CommonStart, SEARCH).or_else(|| {
            let [one, other] = starts[0].map(|item| find(group[0], &[[item; 2]], Goal::Single, SEARCH));
            Some([one?, other?].map(|[derivation, _]| derivation))
        })?;
        Some(Example { derivations, is_ambiguous: false, conflict: 0 })
    }
}
