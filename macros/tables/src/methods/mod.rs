//! From a checked grammar to its productions and tables, by any method.
//!
//! An [`Attempt`] lowers the grammar in the way that suits a method, and has [`lr`], [`precedence`] or
//! [`top_down`] build the tables. Conflicts are no error here: they are kept in the result, for `explain`
//! to describe. `auto` tries the methods from the simplest on, and takes the first that fits.

pub mod lr;
pub mod precedence;
pub mod top_down;

use crate::base::diagnostic::Diagnostic;
use crate::base::ids::LevelId;
use crate::base::limits;
use crate::base::method::Method;
use crate::bnf::Bnf;
use crate::bnf::lower::{Plan, lower};
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use lr::Lr;
use precedence::Precedence;

/// How often the plan may change before conflicts are reported.
const ROUNDS: usize = 10;

/// The tables of one of the engines.
pub enum Engine {
    /// For the LR methods.
    Lr(Box<Lr>),
    /// For the precedence methods.
    Precedence(Box<Precedence>),
    /// For `top_down`.
    TopDown(top_down::Program),
}

/// Productions with their tables, which may have conflicts.
pub struct Attempt {
    /// The method, which is never `auto`.
    pub method: Method,
    /// The productions.
    pub bnf: Bnf,
    /// The tables.
    pub engine: Engine,
}

impl Engine {
    /// The LR tables, if that is what they are.
    pub fn lr(&self) -> Option<&Lr> {
        if let Self::Lr(lr) = self { Some(lr) } else { None }
    }

    /// Whether `level` resolved a conflict.
    pub fn uses(&self, level: LevelId) -> bool {
        match self {
            Self::Lr(lr) => lr.table.levels_used.contains(&level),
            Self::Precedence(precedence) => precedence.levels_used.contains(&level),
            Self::TopDown(_) => false,
        }
    }
}

impl Attempt {
    /// Builds the tables of a bottom-up `method`.
    pub fn new(grammar: &Grammar, method: Method) -> Result<Self, Diagnostic> {
        let (bnf, engine) = match method {
            Method::Auto => {
                return Self::first_fit(grammar).map_or_else(|| Self::new(grammar, Method::Lr), Ok);
            }
            _ if method.reads_on() && (grammar.is_contextual || grammar.has_controls) => {
                let message =
                    "`lexer contextual` and `.CONTROL` need an LR method with one token of lookahead";
                return Err(Diagnostic::error(grammar.place, message));
            }
            Method::Precedence(kind) => {
                refuse_end(grammar)?;
                let bnf = lower(grammar, &Plan::written_out())?;
                let precedence = precedence::build(grammar, &bnf, kind);
                (bnf, Engine::Precedence(Box::new(precedence)))
            }
            _ => {
                if method.lookahead() > 1 {
                    refuse_end(grammar)?;
                }
                let (mut bnf, mut lr) = lr_tables(grammar, method)?;
                if lr.table.conflicts.is_empty() {
                    lr::end::shift_nothing(&mut bnf, &mut lr)?;
                }
                (bnf, Engine::Lr(Box::new(lr)))
            }
        };
        Ok(Self { method, bnf, engine })
    }

    /// Builds a program for the syntax machine, with the lexer that is made for one.
    pub fn top_down(grammar: &Grammar, lexer: &Lexer) -> Result<Self, Diagnostic> {
        refuse_end(grammar)?;
        let bnf = lower(grammar, &Plan::as_written())?;
        let program = top_down::build(grammar, &bnf, lexer);
        if program.tests.len() > limits::TABLE {
            let message = format!("the grammar has more than {} different choices", limits::TABLE);
            return Err(Diagnostic::error(bnf.productions[Default::default()].place, message));
        }
        Ok(Self { method: Method::TopDown, bnf, engine: Engine::TopDown(program) })
    }

    /// The tables of the simplest method that fits.
    pub fn first_fit(grammar: &Grammar) -> Option<Self> {
        Method::AUTO.into_iter().filter_map(|method| Self::new(grammar, method).ok()).find(Self::fits)
    }

    /// Whether the tables make a parser.
    pub fn fits(&self) -> bool {
        match &self.engine {
            Engine::Lr(lr) => lr.table.conflicts.is_empty(),
            Engine::Precedence(precedence) => precedence.faults.is_empty(),
            Engine::TopDown(program) => program.faults.is_empty(),
        }
    }
}

/// For the methods that cannot have `.END`.
fn refuse_end(grammar: &Grammar) -> Result<(), Diagnostic> {
    let message = "`.END` needs an LR method with at most one token of lookahead";
    grammar.end.map_or(Ok(()), |site| Err(Diagnostic::error(grammar.sites[site].place, message)))
}

/// Builds LR tables, writing more options out in place while that may remove a conflict.
pub(crate) fn lr_tables(grammar: &Grammar, method: Method) -> Result<(Bnf, Lr), Diagnostic> {
    let build = |plan: &Plan| -> Result<(Bnf, Lr), Diagnostic> {
        let bnf = lower(grammar, plan)?;
        let lr = lr::build(grammar, &bnf, method).map_err(|limit| limit.diagnostic(grammar))?;
        Ok((bnf, lr))
    };
    let mut plan = Plan::default();
    let (mut bnf, mut lr) = build(&plan)?;
    for _ in 0..ROUNDS {
        let reductions =
            lr.table.conflicts.iter().flat_map(|conflict| &conflict.reductions).copied().collect();
        if lr.table.conflicts.is_empty() || !plan.adapt(grammar, &bnf, &reductions) {
            break;
        }
        let Ok(next) = build(&plan) else { break };
        (bnf, lr) = next;
    }
    Ok((bnf, lr))
}
