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
//! 6. [`conflict`] explains what is wrong with them, or [`pack`] writes all that as bytes for the runtime.

pub mod analysis;
pub mod bits;
pub mod bnf;
pub mod conflict;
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
pub mod precedence;
pub mod resolve;
pub mod rust;
mod soundness;
pub mod tables;
pub mod top_down;
pub mod types;

use bits::BitSet;
use conflict::Effort;
use diagnostic::{Diagnostic, Place, Report};
use grammar::Grammar;
use ids::{Id, TerminalId};
use method::Method;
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
    /// The conflicts, if those were reached.
    pub conflicts: Option<Conflicts>,
    /// Errors and warnings.
    pub report: Report,
}

/// The conflicts of a grammar.
pub struct Conflicts {
    /// The productions that the examples are derived by.
    pub bnf: bnf::Bnf,
    /// One for each cause.
    pub explanations: Vec<conflict::Explanation>,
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
    pub engine: tables::Engine,
    /// The method that they are built by, which is never `auto`.
    pub method: Method,
    /// The limit of the parser's stack.
    pub depth: usize,
}

impl Parser {
    /// If the grammar has `.EOL`: by entry point and terminal, whether an input that ends in that
    /// terminal gets one more `.EOL`. It does not if it may be whole already.
    pub fn supplies_line_end(&self) -> Vec<Vec<bool>> {
        let Some(line_end) = self.grammar.line_end().map(Id::index) else { return Vec::new() };
        let is_supplied = |endings: &BitSet, last: usize| {
            // A top-down parser may look ahead for one, and need not take it.
            let is_wanted = if endings.contains(line_end) {
                !endings.contains(last)
            } else {
                self.method == Method::TopDown
            };
            is_wanted && last != line_end && last != TerminalId::END.index()
        };
        let row = |endings| (0..self.bnf.terminals).map(|last| is_supplied(endings, last)).collect();
        self.analysis.endings(&self.bnf).iter().map(row).collect()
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
    let grammar = resolve::resolve(&notation, &mut report);
    let checked = (report.errors() == 0).then(|| grammar.clone());
    let mut conflicts = None;
    let parser =
        construct(&notation, grammar, effort, &mut conflicts, &mut report).filter(|_| report.errors() == 0);
    Compilation { notation, grammar: checked, parser, conflicts, report }
}

fn construct(
    notation: &Notation,
    grammar: Grammar,
    effort: Effort,
    conflicts: &mut Option<Conflicts>,
    report: &mut Report,
) -> Option<Parser> {
    let whole: Place = notation.header.as_ref().map_or(Span::call_site(), |header| header.name.span()).into();
    let lexer = lexer::build(&grammar, notation.method(), report);
    let errors = report.errors();
    soundness::check(&grammar, &report.take(lower::lower(&grammar, &lower::Plan::default()))?, report);
    if report.errors() > errors || grammar.entries.is_empty() {
        return None;
    }
    let attempt = report.take(match notation.method() {
        method::Method::TopDown => tables::Attempt::top_down(&grammar, lexer.as_ref()?),
        _ if grammar.backtracks => return None,
        method => tables::Attempt::new(&grammar, method, whole),
    })?;
    if !attempt.fits() {
        // A declaration that could not be read may have been the one to settle them.
        if !["left", "right", "nonassoc", "precedence", "method", "relation"]
            .iter()
            .any(|word| notation.unread.contains(*word))
        {
            let explanations = attempt.explain(&grammar, effort);
            explanations.iter().for_each(|explanation| report.push(explanation.diagnostic.clone()));
            *conflicts = Some(Conflicts { bnf: attempt.bnf, explanations });
        }
        return None;
    }
    if let Some((notation::Emit::Code, place)) = notation.emit
        && (grammar.modes > 1 || attempt.engine.lr().is_none_or(|lr| !lr.table.further.is_empty()))
    {
        report.push(Diagnostic::error(
            place,
            "only an LR parser with one token of lookahead and no lexer modes can be code",
        ));
    }
    let tables::Attempt { method, bnf, engine } = attempt;
    let unused = grammar.levels.entries().filter(|&(id, level)| !level.allow_unused && !engine.uses(id));
    for (_, level) in unused.filter(|_| report.errors() == 0).collect::<Vec<_>>() {
        report.push(Diagnostic::warning(level.place, "this precedence level never settles a conflict"));
    }
    let (analysis, depth) = (analysis::Analysis::new(&bnf), notation.depth.unwrap_or(limits::DEFAULT_DEPTH));
    Some(Parser { lexer: lexer?, analysis, bnf, engine, method, depth, grammar })
}
