//! The tables of a precedence method, for a user to look at.

use crate::base::Symbol;
use crate::tables::{Precedence, Relation, Tables};
use alloc::string::{String, ToString};
use core::fmt;

/// The precedence matrix and functions of a grammar. It displays as a table.
///
/// Symbols are named as in [`Error::expected`](crate::Error::expected), and rules by their names.
#[derive(Clone, Copy)]
pub struct Relations {
    tables: &'static Tables,
    precedence: &'static Precedence,
}

impl Relations {
    pub(crate) fn of(tables: &'static Tables) -> Option<Self> {
        Some(Self { tables, precedence: tables.parser.precedence()? })
    }

    /// The symbols that have a row and a column. Under `operator_precedence` they are all terminals.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<> {
        let tables = self.tables;
        self.precedence.related().map(|symbol| tables.name(symbol))
    }

    fn number(&self, name: &str) -> Option<Symbol> {
        self.precedence.related().find(|&symbol| self.tables.name(symbol) == name)
    }

    /// What holds between `left` on the stack and `right` after it. Only `weak_precedence` and
    /// `mixed_strategy` have cells with more than one relation.
    pub fn between(&self, left: &str, right: &str) -> impl Iterator<Item = Relation> + use<> {
        let cell = self.number(left).zip(self.number(right));
        Relation::among(cell.map_or(0, |(left, right)| self.precedence.relation(left, right)))
    }

    /// f and g of `symbol`, if the matrix has functions: the least numbers from 1 for which `f(a)`
    /// compares to `g(b)` as `a` relates to `b`.
    pub fn functions(&self, symbol: &str) -> Option<(usize, usize)> {
        self.numbers(self.number(symbol)?)
    }

    fn numbers(&self, symbol: Symbol) -> Option<(usize, usize)> {
        self.precedence.functions(symbol).map(|[f, g]| (f.into(), g.into()))
    }
}

impl fmt::Display for Relations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |name: &str| name.chars().count().max(3);
        let (margin, related) = (self.symbols().map(width).max().unwrap_or(0), self.precedence.related());
        write!(f, "{:margin$}", "")?;
        self.symbols().try_for_each(|name| write!(f, " {name:>0$}", width(name)))?;
        writeln!(f, "{}", if self.numbers(Symbol(0)).is_some() { "    f   g" } else { "" })?;
        for (left, name) in related.clone().zip(self.symbols()) {
            write!(f, "{name:margin$}")?;
            for (right, name) in related.clone().zip(self.symbols()) {
                let cell: String = Relation::among(self.precedence.relation(left, right))
                    .map(|sign| sign.to_string())
                    .collect();
                write!(f, " {:>1$}", if cell.is_empty() { "." } else { &cell }, width(name))?;
            }
            self.numbers(left).map_or(Ok(()), |(first, second)| write!(f, "  {first:3} {second:3}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Relations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
