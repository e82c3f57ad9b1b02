//! Explains LR conflicts: one error for each cause, with an example and advice that has been tried.
//!
//! `cause` groups the conflicts, and `nesting` or `search` finds an example for each group. For an ambiguity,
//! `forms` reads the conflicts as contests of operators, `levels` places those by `convention`, and `declare` writes
//! that as a [`Fix`]. `advise` offers it only if `trial` finds the rebuilt tables as planned, and `replay`
//! gets the promised tree from them. `message` and `help` do the wording.
//!
//! All of it draws on one `budget`, which counts steps, not time, so that the same grammar always gets the
//! same messages.

mod advise;
mod budget;
mod cause;
mod convention;
mod declare;
mod derivation;
mod fix;
mod forms;
mod help;
mod levels;
mod message;
mod nesting;
mod replay;
mod search;
mod ties;
mod trial;

pub use ties::ties;

pub use cause::Origin;
pub use derivation::{Derivation, DerivationNode};
pub use fix::{Fix, InPlace, NewLevel, Ranking};

use crate::base::bits::BitSet;
use crate::base::collections::CollectVec;
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{Id, IdVec, ItemId, NonterminalId};
use crate::base::method::Method;
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Symbol};
use crate::grammar::Grammar;
use crate::methods::lr::{Action, Conflict, Lr};
use crate::methods::precedence::{self, Fault};
use crate::methods::{Attempt, Engine};
use advise::Adviser;
use budget::Budget;
use convention::Spellings;
use search::{Goal, Search};

/// The steps of one search for an example.
const SEARCH: usize = 10_000;
/// How many conflicts of one cause are searched for an ambiguity.
const TRIED: usize = 3;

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
    /// Whether the first move is a shift, or else another reduction.
    pub shifts: bool,
    /// Which of its cause's conflicts it shows.
    conflict: usize,
}

/// A change that has been tried, with the words for it.
#[derive(Clone, Debug)]
pub struct Advice {
    /// The change.
    pub fix: Fix,
    /// What it is for, as the start of a sentence.
    pub purpose: String,
    /// What the user is to write, as the rest of that sentence.
    pub change: String,
    /// Short texts, with brackets that show how they are then read.
    pub readings: Vec<String>,
    /// Whether it leaves no conflict of its cause.
    pub is_whole: bool,
}

/// The conflicts of one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// An example, if one was found within the limit.
    pub example: Option<Example>,
    /// A change that adds no conflict, and removes those for which the grammar or convention tells the reading.
    pub advice: Option<Advice>,
    /// Changes that remove the others too, with different readings.
    pub choices: Vec<Advice>,
    /// The error.
    pub diagnostic: Diagnostic,
}

impl From<Diagnostic> for Explanation {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { example: None, advice: None, choices: Vec::new(), diagnostic }
    }
}

struct Context<'l> {
    grammar: &'l Grammar,
    method: Method,
    bnf: &'l Bnf,
    lr: &'l Lr,
    analysis: Analysis,
    spellings: Spellings,
    /// The nonterminals that each derives in one step, with nothing beside them.
    units: IdVec<NonterminalId, Vec<NonterminalId>>,
    /// The tokens on which there is a conflict.
    contested: BitSet,
}

/// Why the tables of `attempt` make no parser: one explanation for each cause.
pub fn explain(grammar: &Grammar, attempt: &Attempt, effort: Effort) -> Vec<Explanation> {
    let Attempt { method, bnf, engine } = attempt;
    match engine {
        Engine::Lr(lr) if lr.table.conflicts.is_empty() => Vec::new(),
        Engine::Lr(lr) => Context::new(grammar, *method, bnf, lr).explain(effort),
        Engine::TopDown(program) => program.faults.iter().cloned().map(Explanation::from).collect_vec(),
        Engine::Precedence(tables) => {
            let is_open = |fault: &Fault| !matches!(fault, Fault::Typed(..));
            let (help, advice) = (effort == Effort::Full && tables.faults.iter().any(is_open))
                .then(|| other_method(grammar, *method))
                .unzip();
            let errors = precedence::explain(grammar, bnf, tables, help.as_deref());
            let mut explanations = errors.into_iter().map(Explanation::from).collect_vec();
            if let Some(first) = explanations.first_mut() {
                first.advice = advice.flatten();
            }
            explanations
        }
    }
}

/// What to tell the author of a grammar that does not fit `method`, which is no LR method.
fn other_method(grammar: &Grammar, method: Method) -> (String, Option<Advice>) {
    let lr = Attempt::new(grammar, Method::Lr).ok();
    let tables = lr.as_ref().and_then(|attempt| attempt.engine.lr());
    let fit = match tables {
        // Trying every method would take more than the whole budget.
        Some(tables) if !Budget::new(tables, true).is_small(Method::AUTO.len()) => {
            tables.table.conflicts.is_empty().then_some(Method::Lr)
        }
        _ => Attempt::first_fit(grammar).map(|fit| fit.method),
    };
    if let Some(fit) = fit.filter(|&fit| fit != method) {
        return (format!("the grammar fits `method {fit};`"), None);
    }
    let fits = |advice: &Advice| {
        let mut changed = grammar.clone();
        advice.fix.apply(&mut changed, &mut { method });
        matches!(advice.fix, Fix::Levels(_))
            && Attempt::new(&changed, method).is_ok_and(|attempt| attempt.fits())
    };
    if let Some([only]) = lr.map(|lr| explain(grammar, &lr, Effort::Full)).as_deref()
        && only.choices.first().or(only.advice.as_ref()).is_some_and(fits)
        && let Some((_, help)) = only.diagnostic.message.split_once("\nhelp: ")
    {
        return (help.to_owned(), only.advice.clone());
    }
    let help = "the grammar fits no other bottom-up method either; `method lr;` shows why, with an example";
    (help.to_owned(), None)
}

impl<'l> Context<'l> {
    fn new(grammar: &'l Grammar, method: Method, bnf: &'l Bnf, lr: &'l Lr) -> Self {
        let (mut units, mut contested) = (bnf.nonterminals.map(|_| Vec::new()), BitSet::new(bnf.terminals));
        for production in bnf.productions.iter() {
            if let [Symbol::Nonterminal(inner)] = production.right[..] {
                units[production.left].push(inner);
            }
        }
        for conflict in &lr.table.conflicts {
            contested.insert(conflict.terminal.index());
        }
        let (analysis, spellings) = (Analysis::new(bnf), Spellings::new(grammar));
        Self { grammar, method, bnf, lr, analysis, spellings, units, contested }
    }

    /// Explains all conflicts.
    fn explain(&self, effort: Effort) -> Vec<Explanation> {
        let groups = cause::group(self.grammar, self.bnf, self.lr);
        let mut adviser = Adviser {
            context: self,
            search: Search::new(self.bnf, self.lr, &self.analysis),
            budget: Budget::new(self.lr, effort == Effort::Full),
            groups: &groups,
            tried: Vec::new(),
            examples: Vec::new(),
        };
        let explain = |(at, group): (usize, &Vec<&Conflict>)| {
            let example = self.find_example(&adviser.search, group, &mut adviser.budget);
            let counsel = adviser.advise(at, example.as_ref());
            let diagnostic = self.message(group, example.as_ref(), &counsel, !adviser.budget.is_spent());
            Explanation { example, advice: counsel.fix, choices: counsel.choices, diagnostic }
        };
        groups.iter().enumerate().map(explain).collect_vec()
    }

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

    fn find_example(&self, search: &Search, group: &[&Conflict], budget: &mut Budget) -> Option<Example> {
        let mut find = |conflict: &Conflict, starts: &[[ItemId; 2]], goal, most: usize| {
            let nested = (goal == Goal::Ambiguity && !budget.is_spent()).then(|| self.nesting(conflict));
            nested
                .flatten()
                .or_else(|| budget.search(most, |steps| search.find(conflict, starts, goal, steps)))
        };
        for (at, conflict) in group.iter().enumerate().take(TRIED) {
            if let Some(derivations) =
                find(conflict, &self.starts(conflict), Goal::Ambiguity, SEARCH / (1 + 3 * at))
            {
                return Some(Example {
                    derivations,
                    is_ambiguous: true,
                    shifts: conflict.shift,
                    conflict: at,
                });
            }
        }
        let starts = self.starts(group[0]);
        // Where merged states made the conflict, no one text leads to both moves.
        let derivations = find(group[0], &starts, Goal::CommonStart, SEARCH).or_else(|| {
            let [one, other] = starts[0].map(|item| find(group[0], &[[item; 2]], Goal::Single, SEARCH));
            Some([one?, other?].map(|[derivation, _]| derivation))
        })?;
        Some(Example { derivations, is_ambiguous: false, shifts: group[0].shift, conflict: 0 })
    }
}
