//! Runs all passes, from the tokens of a grammar to its tables.
//!
//! A pass runs even after an earlier one has found a mistake, if what it finds would be a mistake
//! in its own right. So one build shows the user as many errors as it can.

use crate::diagnostic::{Diagnostic, Report};
use crate::grammar::Grammar;
use crate::notation::{self, Emit, Notation};
use crate::pattern;
use crate::resolve::resolve;
use proc_macro2::TokenStream;
use sentential_tables::base::method::Method;
use sentential_tables::base::{diagnostic, limits};
use sentential_tables::bnf::analysis::Analysis;
use sentential_tables::bnf::lower::{Plan, lower};
use sentential_tables::bnf::{Bnf, validation};
use sentential_tables::explain::{Effort, Explanation, explain, ties};
use sentential_tables::lexer::{self, Lexer};
use sentential_tables::methods::Attempt;
use sentential_tables::parser;
use std::ops::Deref;
use std::rc::Rc;

/// The declarations that can remove a conflict.
const RESOLVES_CONFLICTS: [&str; 6] = ["left", "right", "nonassoc", "precedence", "method", "relation"];

/// All that came of compiling a grammar.
pub struct Compilation {
    /// The grammar as written.
    pub notation: Notation,
    /// The checked grammar, if its names and types have no mistake.
    pub grammar: Option<Rc<Grammar>>,
    /// The parser, if there is no error at all.
    pub parser: Option<Parser>,
    /// The conflicts, if those were reached.
    pub conflicts: Option<Conflicts>,
    /// Errors and warnings.
    pub report: Report,
}

/// The conflicts of a grammar.
pub struct Conflicts {
    /// The productions that the examples are derived by.
    pub bnf: Bnf,
    /// One for each cause.
    pub explanations: Vec<Explanation>,
}

/// A parser without conflicts, with the user's Rust code. It dereferences to its tables.
pub struct Parser {
    /// The checked grammar: that of `tables`, and its code.
    pub grammar: Rc<Grammar>,
    /// The lexer, the productions and the parse tables.
    pub tables: parser::Parser,
}

impl Deref for Parser {
    type Target = parser::Parser;

    fn deref(&self) -> &Self::Target {
        &self.tables
    }
}

/// Compiles the tokens inside a `grammar! { }`.
pub fn compile(tokens: TokenStream) -> Compilation {
    compile_with(tokens, Effort::Full)
}

/// Like [`compile`], with a choice of how much work goes into conflicts.
pub fn compile_with(tokens: TokenStream, effort: Effort) -> Compilation {
    let mut report = Report::default();
    let notation = notation::read(tokens, &mut report);
    let grammar = Rc::new(resolve(&notation, &mut report));
    let checked = (report.errors() == 0).then(|| Rc::clone(&grammar));

    let mut found = diagnostic::Report::default();
    let lexer = lexer::build(&grammar, notation.method(), pattern::read, &mut found);
    let attempt = build_tables(&grammar, notation.method(), lexer.as_ref(), &mut found);
    for found in found.all().iter() {
        report.push(grammar.places.locate(found));
    }

    let (mut parser, mut conflicts) = (None, None);
    match attempt {
        Some(attempt) if attempt.fits() => {
            check_declarations(&notation, &grammar, &attempt, &mut report);
            for tie in lexer.iter().flat_map(|lexer| ties(&grammar, lexer, &attempt)) {
                report.push(grammar.places.locate(&tie));
            }
            let depth = notation.depth.unwrap_or(limits::DEFAULT_DEPTH);
            parser = lexer.filter(|_| report.errors() == 0).map(|lexer| {
                let Attempt { method, bnf, engine } = attempt;
                let (analysis, syntax) = (Analysis::new(&bnf), grammar.syntax.clone());
                let tables = parser::Parser { grammar: syntax, lexer, bnf, analysis, engine, method, depth };
                Parser { grammar, tables }
            });
        }
        // A declaration that could not be read may have been the one to resolve the conflicts.
        Some(attempt) if !RESOLVES_CONFLICTS.iter().any(|word| notation.unread.contains(*word)) => {
            let explanations = explain(&grammar, &attempt, effort);
            for found in explanations.iter() {
                report.push(grammar.places.locate(&found.diagnostic));
            }
            conflicts = Some(Conflicts { bnf: attempt.bnf, explanations });
        }
        _ => {}
    }
    Compilation { notation, grammar: checked, parser, conflicts, report }
}

/// The tables of `method`, conflicts included, unless the productions have a mistake.
fn build_tables(
    grammar: &Grammar,
    method: Method,
    lexer: Option<&Lexer>,
    report: &mut diagnostic::Report,
) -> Option<Attempt> {
    let errors = report.errors();
    validation::check(grammar, &report.take(lower(grammar, &Plan::default()))?, report);
    if report.errors() > errors || grammar.entries.is_empty() {
        return None;
    }
    report.take(match method {
        Method::TopDown => Attempt::top_down(grammar, lexer?),
        // That these do not go together has been said.
        _ if grammar.backtracks || grammar.has_controls && method.reads_on() => return None,
        _ => Attempt::new(grammar, method),
    })
}

/// Reports the declarations that the finished tables cannot honour, or do not need.
fn check_declarations(notation: &Notation, grammar: &Grammar, attempt: &Attempt, report: &mut Report) {
    if let Some((Emit::Code, place)) = notation.emit
        && (grammar.modes > 1 && !grammar.needs_parser()
            || attempt.engine.lr().is_none_or(|lr| !lr.table.second_token_rows.is_empty()))
    {
        let message = "only an LR parser with one token of lookahead and no lexer modes can be code";
        report.push(Diagnostic::error(place, message));
    }
    if report.errors() > 0 {
        return;
    }
    for (id, level) in grammar.levels.entries() {
        if !level.allow_unused && !attempt.engine.uses(id) {
            let message = "this precedence level never settles a conflict";
            report.push(Diagnostic::warning(grammar.places[level.place], message));
        }
    }
}
