//! Compiles productions to a program for the syntax machine, and finds the two faults of a
//! top-down grammar that Foxley and King (1967) left to its writer.
//!
//! `left_recursion` and `hidden_alternatives` look for the faults. If there are none, `emit` writes the
//! instructions, with FIRST sets from `first` to avoid backtracking, and `peephole` shortens the jumps.

mod code;
mod emit;
mod first;
mod hidden_alternatives;
mod left_recursion;
mod peephole;

pub use code::{Instruction, Op, Test};

use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{NonterminalId, ProductionId};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::Grammar;
use crate::lexer::Lexer;

/// A program for the syntax machine.
#[derive(Default)]
pub struct Program {
    /// The instructions. Entry point `n` starts at the `n`-th, which is a jump.
    pub code: Vec<Instruction>,
    /// What the instructions that choose by the next byte refer to.
    pub tests: Vec<Test>,
    /// Why the grammar does not fit. There is then no code.
    pub faults: Vec<Diagnostic>,
}

/// Checks the productions, and compiles them.
pub fn build(grammar: &Grammar, bnf: &Bnf, lexer: &Lexer) -> Program {
    let mut faults = left_recursion::check(grammar, bnf);
    if faults.is_empty() {
        faults = hidden_alternatives::check(grammar, bnf, lexer);
    }
    if faults.is_empty() {
        emit::program(grammar, bnf, lexer)
    } else {
        Program { faults, ..Program::default() }
    }
}

/// A production, with the symbols of it that are still to be matched.
type Suffix<'b> = (ProductionId, &'b [Symbol]);

/// The alternatives of `id`. For a repeat, those of the first item and those of each later one.
fn alternatives(bnf: &Bnf, id: NonterminalId) -> [Vec<Suffix<'_>>; 2] {
    let mut both = [Vec::new(), Vec::new()];
    for &production in &bnf.nonterminals[id].productions {
        let right = &bnf.productions[production].right[..];
        let is_later = matches!(bnf.nonterminals[id].role, Role::Repeat(_))
            && right.first() == Some(&Symbol::Nonterminal(id));
        both[usize::from(is_later)].push((production, &right[usize::from(is_later)..]));
    }
    both
}

/// The nonterminals that `symbols` call, those in a lookahead too.
fn callees<'b>(bnf: &'b Bnf, symbols: &'b [Symbol]) -> impl Iterator<Item = NonterminalId> + 'b {
    symbols.iter().filter_map(|&symbol| {
        let Symbol::Nonterminal(id) = symbol else { return None };
        Some(if let Role::Lookahead(_, inner) = bnf.nonterminals[id].role { inner } else { id })
    })
}
