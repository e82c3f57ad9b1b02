//! Grammars with options, repeats, groups and actions, and what their parsers must give.

mod notation;
mod outcome;
mod random;

pub use outcome::Outcome;

use crate::grammar::{Grammar, Symbol};

/// A symbol in EBNF.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// A terminal or a rule.
    Symbol(Symbol),
    /// `x?`
    Optional(Box<Expr>),
    /// `x*`, `x+`, `list<x, s>` or `list1<x, s>`
    Repeat {
        /// What repeats.
        item: Box<Expr>,
        /// The terminal between two items.
        separator: Option<usize>,
        /// Whether there may be no item.
        or_empty: bool,
    },
    /// `( … | … )`. Its alternatives each bind one value or two, of the same types.
    Group(Vec<Vec<Part>>),
    /// `spanned<x>`
    Spanned(Box<Expr>),
    /// `.SPAN`, which ends an alternative.
    Span,
    /// An action that logs this number, and the last value bound before it in its alternative.
    Action(usize),
}

/// A symbol in an alternative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// The symbol.
    pub expr: Expr,
    /// Whether its value is used.
    pub bound: bool,
}

/// A grammar in EBNF. A rule's value is `(rule/alternative bound values…)`, as a `String`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ebnf {
    /// The number of terminals.
    pub terminals: usize,
    /// The alternatives of each rule. The first rule is the start.
    pub rules: Vec<Vec<Vec<Part>>>,
    /// Whether the grammar takes `log: &mut Vec<String>`, to which all its actions add a line.
    pub logs: bool,
}

impl From<&Grammar> for Ebnf {
    /// Binds every symbol, and the span of every alternative.
    fn from(grammar: &Grammar) -> Self {
        let parts = |right: &Vec<Symbol>| {
            let exprs = right.iter().map(|&symbol| Expr::Symbol(symbol)).chain([Expr::Span]);
            exprs.map(|expr| Part { expr, bound: true }).collect()
        };
        let rules = grammar.rules.iter().map(|alternatives| alternatives.iter().map(parts).collect());
        Self { terminals: grammar.terminals, rules: rules.collect(), logs: false }
    }
}

impl Ebnf {
    /// The same language in BNF: these rules, then helpers of their own for each other [`Expr`].
    pub fn plain(&self) -> Grammar {
        let mut plain = Grammar { terminals: self.terminals, rules: vec![Vec::new(); self.rules.len()] };
        for (rule, alternatives) in self.rules.iter().enumerate() {
            plain.rules[rule] = lower_alternatives(alternatives, &mut plain);
        }
        plain
    }
}

fn lower_alternatives(alternatives: &[Vec<Part>], plain: &mut Grammar) -> Vec<Vec<Symbol>> {
    alternatives.iter().map(|parts| parts.iter().map(|part| lower(&part.expr, plain)).collect()).collect()
}

fn lower(expr: &Expr, plain: &mut Grammar) -> Symbol {
    let alternatives = match expr {
        Expr::Symbol(symbol) => return *symbol,
        Expr::Spanned(inner) => return lower(inner, plain),
        Expr::Optional(inner) => vec![vec![lower(inner, plain)], Vec::new()],
        Expr::Group(alternatives) => lower_alternatives(alternatives, plain),
        Expr::Span | Expr::Action(_) => vec![Vec::new()],
        Expr::Repeat { item, separator, or_empty } => {
            let (item, items) = (lower(item, plain), Symbol::Rule(plain.rules.len()));
            let more = [items].into_iter().chain(separator.map(Symbol::Terminal)).chain([item]);
            plain.rules.push(vec![vec![item], more.collect()]);
            [vec![items]].into_iter().chain(or_empty.then(Vec::new)).collect()
        }
    };
    plain.rules.push(alternatives);
    Symbol::Rule(plain.rules.len() - 1)
}
