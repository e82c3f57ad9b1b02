//! The grammar, and what the rows of its analysis record mean.

use sentential::{Node, grammar};

grammar! {
    /// Sums, products and conditionals. It has no actions.
    pub grammar Algebra;
    method top_down;
    limit depth = 100_000;
    skip r"\s+";

    pub expression = "if" sum "then" expression "else" expression | sum;
    sum = term "+" sum | term;
    term = primary "*" term | primary;
    primary = variable | .NUMBER | "(" expression ")";
    variable = !("if" | "then" | "else") .ID;
}

/// A row of the record.
pub type Row<'t> = Node<'t, 't>;

/// What a row stands for, with the rows of its parts.
pub enum Phrase<'t> {
    /// `if a then b else c`. As on the KDF9, a negative condition is false.
    Conditional(Row<'t>, Row<'t>, Row<'t>),
    /// `a+b`
    Sum(Row<'t>, Row<'t>),
    /// `a*b`
    Product(Row<'t>, Row<'t>),
    /// `(a)`
    Bracketed(Row<'t>),
    /// A name.
    Variable(&'t str),
    /// Digits, with or without a fraction.
    Number(&'t str),
}

impl<'t> Phrase<'t> {
    /// Reads a rule's row by its category, and passes through rows that only link to another.
    pub fn of(row: Row<'t>) -> Self {
        let link = |at| row.links().nth(at).expect("the category has this link");
        match (row.name(), row.category()) {
            ("expression", 1) => Self::Conditional(link(0), link(1), link(2)),
            ("sum", 1) => Self::Sum(link(0), link(1)),
            ("term", 1) => Self::Product(link(0), link(1)),
            ("primary", 2) => Self::Number(row.text()),
            ("primary", 3) => Self::Bracketed(link(0)),
            ("variable", _) => Self::Variable(row.text()),
            _ => Self::of(link(0)),
        }
    }
}
