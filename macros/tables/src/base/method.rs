//! The parsing methods.

use std::fmt;

/// What `method …;` can name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// LALR(1), with states split where LR(1) needs it.
    #[default]
    Lr,
    /// LALR(1).
    Lalr,
    /// SLR(k).
    Slr(u8),
    /// LR(k).
    LrK(u8),
    /// JPAC's L(m)R(k): `m` symbols of the stack and `k` tokens tell the move.
    BoundedContext(u8, u8),
    /// A method with relations between symbols.
    Precedence(PrecedenceKind),
    /// A program for the syntax machine.
    TopDown,
    /// The first of [`Method::AUTO`] that fits.
    Auto,
}

/// The precedence methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrecedenceKind {
    /// Between terminals only (Floyd, 1963).
    Operator,
    /// Between all symbols (Wirth and Weber, 1966).
    Simple,
    /// The same, where `<` and `=` may both hold (Ichbiah and Morse, 1970).
    Weak,
    /// The same, with triples where pairs conflict (McKeeman, Horning and Wortman, 1970).
    Mixed,
}

/// The most symbols and tokens that a method may look at.
const DEEPEST: u8 = 8;
const FURTHEST: u8 = 2;

impl Method {
    /// Whether it decides by relations or by two tokens, so that the lexer cannot ask it what comes next.
    pub fn reads_on(self) -> bool {
        matches!(self, Self::Precedence(_) | Self::Slr(2..) | Self::LrK(2..) | Self::BoundedContext(_, 2..))
    }

    /// What `auto` tries, in order.
    pub const AUTO: [Self; 11] = [
        Self::Precedence(PrecedenceKind::Operator),
        Self::Precedence(PrecedenceKind::Simple),
        Self::Precedence(PrecedenceKind::Weak),
        Self::Slr(0),
        Self::Slr(1),
        Self::Precedence(PrecedenceKind::Mixed),
        Self::Lalr,
        Self::Slr(2),
        Self::BoundedContext(2, 1),
        Self::Lr,
        Self::LrK(2),
    ];

    /// How the methods are written, for a message.
    pub const FORMS: [&'static str; 11] = [
        "lr",
        "lalr",
        "slr(k)",
        "lr(k)",
        "bounded_context(m, k)",
        "operator_precedence",
        "simple_precedence",
        "weak_precedence",
        "mixed_strategy",
        "auto",
        "top_down",
    ];

    /// What the numbers in [`FORMS`](Self::FORMS) may be.
    pub fn ranges() -> String {
        format!("k is from 0 to {FURTHEST}, and m from 1 to {DEEPEST}")
    }

    /// The method that displays as `written`.
    pub fn named(written: &str) -> Option<Self> {
        let mut all = Self::AUTO.to_vec();
        all.extend_from_slice(&[Self::Auto, Self::TopDown]);
        for k in 0..FURTHEST + 1 {
            for m in 1..DEEPEST + 1 {
                all.push(Self::BoundedContext(m, k));
            }
            all.extend_from_slice(&[Self::Slr(k), Self::LrK(k)]);
        }
        all.iter().find(|method| method.to_string() == written).copied()
    }

    /// How many tokens it looks ahead, at most.
    pub fn lookahead(self) -> u8 {
        if let Self::Slr(k) | Self::LrK(k) | Self::BoundedContext(_, k) = self { k } else { 1 }
    }

    /// The LR methods to try when this one has a conflict.
    pub fn stronger(self) -> Vec<Self> {
        let from = match self {
            Self::LrK(2) => 4,
            Self::Lr | Self::LrK(1) => 3,
            Self::Lalr => 2,
            _ if self.lookahead() == 0 => 0,
            _ => 1,
        };
        [Self::Slr(1), Self::Lalr, Self::Lr, Self::LrK(2)][from..].to_vec()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr => "lr",
            Self::Lalr => "lalr",
            Self::Slr(k) => return write!(f, "slr({k})"),
            Self::LrK(k) => return write!(f, "lr({k})"),
            Self::BoundedContext(m, k) => return write!(f, "bounded_context({m}, {k})"),
            Self::Precedence(PrecedenceKind::Operator) => "operator_precedence",
            Self::Precedence(PrecedenceKind::Simple) => "simple_precedence",
            Self::Precedence(PrecedenceKind::Weak) => "weak_precedence",
            Self::Precedence(PrecedenceKind::Mixed) => "mixed_strategy",
            Self::Auto => "auto",
            Self::TopDown => "top_down",
        })
    }
}
