//! How programmers expect operators to group, where the grammar does not say.
//!
//! An infix operator is known by its spelling, and ranked as in C and Rust. Where those two differ, on the
//! bitwise operators against the comparisons, Rust decides. All other forms are ranked by their shape.

use crate::base::ids::{IdVec, TerminalId};
use crate::grammar::Associativity::{self, Left, Right};
use crate::grammar::{Form, Grammar};

/// A place in the usual order, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Sequence,
    Comma,
    /// A form that reaches as far right as it can, such as `if … else …` or a closure.
    Open,
    Assignment,
    Arrow,
    Conditional,
    /// An infix operator that no convention ranks. It stands here only when a choice is shown.
    Unknown,
    Range,
    Or,
    And,
    Equality,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Power,
    Cast,
    Prefix,
    Application,
    Postfix,
}

/// The spellings of each rank. Tokens that have no text go by their names.
const INFIX: [(Rank, &str); 18] = [
    (Rank::Sequence, "; semicolon"),
    (Rank::Comma, ", comma"),
    (Rank::Assignment, "= := <- += -= *= /= %= &= |= ^= <<= >>= >>>= **= //= &&= ||= ??= assign"),
    (Rank::Arrow, "-> => → arrow implies"),
    (Rank::Conditional, "? if question"),
    (Rank::Range, ".. ..="),
    (Rank::Or, "|| or ∨"),
    (Rank::And, "&& and ∧"),
    (Rank::Equality, "== != === !== <> ~= ≠ eq ne neq"),
    (Rank::Comparison, "< <= > >= ≤ ≥ lt le gt ge in notin is isnot instanceof"),
    (Rank::BitOr, "|"),
    (Rank::BitAnd, "&"),
    (Rank::Shift, "<< >> >>> shl shr"),
    (Rank::Sum, "+ - − plus minus add sub"),
    (Rank::Product, "* / % // × ÷ times star slash divide mul div mod rem"),
    (Rank::Power, "** ^ pow power"),
    (Rank::Cast, "as"),
    (Rank::Postfix, ". ?. dot"),
];

impl Rank {
    /// How two operators of this rank group.
    pub fn associativity(self) -> Associativity {
        match self {
            Self::Open | Self::Assignment | Self::Arrow | Self::Conditional | Self::Power | Self::Prefix => {
                Right
            }
            _ => Left,
        }
    }

    /// Whether it is a rank of infix operators.
    pub fn is_infix(self) -> bool {
        self != Self::Open && self < Self::Prefix
    }

    /// Whether convention says how it stands to `other`.
    pub fn is_comparable(self, other: Self) -> bool {
        !(self.is_infix() && other.is_infix() && (self == Self::Unknown || other == Self::Unknown))
    }
}

/// How the tokens of a grammar are spelled.
pub(super) struct Spellings {
    texts: IdVec<TerminalId, String>,
    has_bitwise: bool,
    /// As in Pascal and SQL, where `=` compares.
    equals_compares: bool,
}

impl Spellings {
    pub fn new(grammar: &Grammar) -> Self {
        let mut texts = grammar.terminals.map(|terminal| terminal.written.to_lowercase());
        for rule in &grammar.lex_rules {
            let text = match &rule.form {
                Form::Literal(literal) => literal.text.to_lowercase(),
                Form::Regex(pattern) => pattern.text.replace(['\\', '[', ']'], "").to_lowercase(),
                Form::Class(_) => continue,
            };
            if let Some(id) = rule.terminal
                && (matches!(rule.form, Form::Literal(_)) || by_table(&text) != Rank::Unknown)
            {
                texts[id] = text;
            }
        }
        let has = |wanted: &str| texts.iter().any(|text| text == wanted);
        Self { has_bitwise: has("&") && has("|"), equals_compares: has("<>") && !has("=="), texts }
    }

    /// The text of a token in lower case, or else its name.
    pub fn of(&self, terminal: TerminalId) -> &str {
        &self.texts[terminal]
    }

    /// The rank of the infix operator that is spelled `text`.
    pub fn infix(&self, text: &str) -> Rank {
        match text {
            "^" if self.has_bitwise => Rank::BitXor,
            "=" if self.equals_compares => Rank::Equality,
            _ => by_table(text),
        }
    }

    /// The rank of a form that starts with `first` and ends in its operand. `is_plain` tells that only
    /// tokens come before that.
    pub fn prefix(&self, first: TerminalId, is_plain: bool) -> Rank {
        match self.of(first) {
            "return" | "yield" | "throw" | "break" => Rank::Open,
            // A cast, or the type of an array.
            "(" | "[" | "<" => Rank::Prefix,
            _ if is_plain => Rank::Prefix,
            _ => Rank::Open,
        }
    }
}

fn by_table(text: &str) -> Rank {
    INFIX.iter().find(|row| row.1.split(' ').any(|known| known == text)).map_or(Rank::Unknown, |row| row.0)
}
