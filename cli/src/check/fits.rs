//! Which methods a grammar fits.
//!
//! It builds the tables of each method in turn, except where a weaker method that fits implies the answer.

use sentential_constructor::{Compilation, pattern};
use sentential_tables::base::diagnostic::{Diagnostic, Report, Severity};
use sentential_tables::base::method::{Method, PrecedenceKind};
use sentential_tables::explain::{Effort, explain};
use sentential_tables::grammar::Grammar;
use sentential_tables::lexer;
use sentential_tables::methods::{Attempt, Engine};

/// The most productions times symbols that make a cheap [`survey`]. The tables of every method grow with that.
const CHEAP: usize = 50_000;

/// Whether a [`survey`] would keep the user waiting. It counts sizes, so the answer is the same on every machine.
pub fn is_costly(compilation: &Compilation) -> bool {
    let with_conflicts = compilation.conflicts.as_ref().map(|conflicts| &conflicts.bnf);
    let bnf = compilation.parser.as_ref().map(|parser| &parser.bnf).or(with_conflicts);
    bnf.is_some_and(|bnf| bnf.productions.len() * bnf.symbols() > CHEAP)
}

/// Each method, with the reason if the grammar does not fit it. Nothing if it has other mistakes.
pub fn survey(compilation: &Compilation) -> Vec<(Method, Option<String>)> {
    let is_sound = compilation.parser.is_some() || compilation.conflicts.is_some();
    let Some(grammar) = compilation.grammar.as_ref().filter(|_| is_sound) else { return Vec::new() };
    let mut fitting: Vec<Method> = compilation.parser.iter().map(|parser| parser.method).collect();
    // The lexer of a top-down parser allows more.
    let lexer_fault = (compilation.notation.method() == Method::TopDown)
        .then(|| build_lexer(grammar, Method::Lr).err())
        .flatten();
    let verdict = |method: Method| {
        let reason = match method {
            _ if fitting.iter().any(|&weaker| weaker == method || implies(grammar, weaker, method)) => None,
            Method::TopDown if !grammar.levels.is_empty() => Some("it has precedence levels".to_owned()),
            _ if !grammar.overrides.is_empty() && method != Method::Precedence(PrecedenceKind::Operator) => {
                Some("it has a `relation`".to_owned())
            }
            Method::TopDown => build_lexer(grammar, method)
                .map_or_else(Some, |lexer| reason(grammar, Attempt::top_down(grammar, &lexer))),
            _ if grammar.backtracks => Some("it has a lookahead, a control phrase or a marker".to_owned()),
            _ => lexer_fault.clone().or_else(|| reason(grammar, Attempt::new(grammar, method))),
        };
        fitting.extend(reason.is_none().then_some(method));
        (method, reason)
    };
    Method::AUTO.into_iter().chain([Method::TopDown]).map(verdict).collect()
}

/// Whether all that fits `weaker` fits `method` too, so that no tables need be built.
fn implies(grammar: &Grammar, weaker: Method, method: Method) -> bool {
    grammar.soft.is_empty()
        && matches!(
            (weaker, method),
            (Method::Slr(0), Method::Slr(1))
                | (Method::Slr(1), Method::Slr(2) | Method::Lalr)
                | (Method::Lalr, Method::BoundedContext(..) | Method::Lr)
                | (Method::Lr, Method::LrK(2))
        )
}

fn headline(diagnostic: &Diagnostic) -> String {
    diagnostic.message.lines().next().unwrap_or_default().to_owned()
}

fn build_lexer(grammar: &Grammar, method: Method) -> Result<lexer::Lexer, String> {
    let mut report = Report::default();
    let lexer = lexer::build(grammar, method, pattern::read, &mut report);
    lexer.ok_or_else(|| {
        report.all().iter().find(|found| found.severity == Severity::Error).map(headline).unwrap_or_default()
    })
}

fn reason(grammar: &Grammar, attempt: Result<Attempt, Diagnostic>) -> Option<String> {
    let mut attempt = match attempt {
        Ok(attempt) if attempt.fits() => return None,
        Ok(attempt) => attempt,
        Err(error) => return Some(headline(&error)),
    };
    match &mut attempt.engine {
        Engine::Lr(lr) => lr.table.conflicts.truncate(1),
        Engine::Precedence(precedence) => precedence.faults.truncate(1),
        Engine::TopDown(_) => {}
    }
    Some(
        explain(grammar, &attempt, Effort::Brief)
            .first()
            .map(|first| headline(&first.diagnostic))
            .unwrap_or_default(),
    )
}
