//! Turns the tokens of a `grammar!` into a lexer, parse tables and diagnostics.
//!
//! **This crate is internal to Sentential.** Any release may change it; depend on `sentential`.
//!
//! Data flows one way, and [`compile`] runs the passes in this order:
//!
//! 1. [`notation`] reads tokens into a syntax tree.
//! 2. [`resolve`] makes a checked [`grammar`] of it.
//! 3. [`lexer`] builds the automaton for its tokens.
//! 4. [`lower`] rewrites it as the plain productions of [`bnf`].
//! 5. [`tables`] builds the tables of its [`method`].
//! 6. [`pack`] writes all that as bytes for the runtime.

pub mod analysis;
pub mod bits;
pub mod bnf;
pub mod diagnostic;
pub mod grammar;
pub mod graph;
pub mod ids;
pub mod lexer;
pub mod limits;
pub mod lower;
pub mod lr;
pub mod method;
pub mod notation;
pub mod pack;
pub mod resolve;
pub mod rust;
mod soundness;
pub mod tables;
pub mod types;

use diagnostic::{Diagnostic, Place, Report};
use grammar::Grammar;
use notation::Notation;
use proc_macro2::{Span, TokenStream};

/// All that came of compiling a grammar.
pub struct Compilation {
    /// The grammar as written.
    pub notation: Notation,
    /// The checked grammar, if its names and types have no mistake.
    pub grammar: Option<Grammar>,
    /// The parser, if there is no error at all.
    pub parser: Option<Parser>,
    /// Errors and warnings.
    pub report: Report,
}

/// A parser without conflicts.
pub struct Parser {
    /// The checked grammar.
    pub grammar: Grammar,
    /// Its lexer.
    pub lexer: lexer::Lexer,
    /// Its productions.
    pub bnf: bnf::Bnf,
    /// What is known of them.
    pub analysis: analysis::Analysis,
    /// Its tables.
    pub lr: lr::Lr,
    /// The limit of the parser's stack.
    pub depth: usize,
}

/// Compiles the tokens inside a `grammar! { }`.
pub fn compile(tokens: TokenStream) -> Compilation {
    let mut report = Report::default();
    let notation = notation::read(tokens, &mut report);
    let grammar = resolve::resolve(&notation, &mut report);
    let checked = (report.errors() == 0).then(|| grammar.clone());
    let parser = construct(&notation, grammar, &mut report).filter(|_| report.errors() == 0);
    Compilation { notation, grammar: checked, parser, report }
}

fn construct(notation: &Notation, grammar: Grammar, report: &mut Report) -> Option<Parser> {
    let whole: Place = notation.header.as_ref().map_or(Span::call_site(), |header| header.name.span()).into();
    let lexer = lexer::build(&grammar, report);
    let errors = report.errors();
    let plan = lower::Plan::default();
    soundness::check(&grammar, &report.take(lower::lower(&grammar, &plan))?, report);
    if report.errors() > errors || grammar.entries.is_empty() {
        return None;
    }
    let method = notation.method.map(|(method, _)| method).unwrap_or_default();
    let tables::Attempt { bnf, lr, .. } = report.take(tables::attempt(&grammar, method, plan, whole))?;
    for conflict in &lr.table.conflicts {
        let message = format!("conflict with {} next", grammar.terminals[conflict.terminal].written);
        report.push(Diagnostic::error(bnf.productions[conflict.reductions[0]].place, message));
    }
    Some(Parser {
        lexer: lexer?,
        analysis: analysis::Analysis::new(&bnf),
        bnf,
        lr,
        depth: notation.depth.unwrap_or(limits::DEFAULT_DEPTH),
        grammar,
    })
}
