//! A finished parser: the grammar, its lexer and its tables, with no conflict left.

use crate::base::bits::BitSet;
use crate::base::collections::CollectVec;
use crate::base::ids::{Id, TerminalId};
use crate::base::method::Method;
use crate::bnf::Bnf;
use crate::bnf::analysis::Analysis;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::methods::Engine;

/// A parser without conflicts.
pub struct Parser {
    /// The checked grammar.
    pub grammar: Grammar,
    /// Its lexer.
    pub lexer: Lexer,
    /// Its productions.
    pub bnf: Bnf,
    /// What is known of them.
    pub analysis: Analysis,
    /// Its tables.
    pub engine: Engine,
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
            // With layout, the lexer supplies it before it closes the blocks.
            is_wanted && self.grammar.layout.is_none() && last != line_end && last != TerminalId::END.index()
        };
        let row = |endings| (0..self.bnf.terminals).map(|last| is_supplied(endings, last)).collect_vec();
        self.analysis.endings(&self.bnf).iter().map(row).collect_vec()
    }
}
