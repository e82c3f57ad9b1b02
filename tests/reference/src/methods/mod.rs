//! The parsing methods, and which of them a grammar fits by their definitions.

pub mod annotated;
pub mod canonical;
pub mod operator;
mod precedence;

use annotated::Annotated;
use canonical::Canonical;
use std::cell::OnceCell;
use std::fmt;

/// A parsing method. It displays as `method …;` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// Floyd's operator precedence.
    Operator,
    /// Simple precedence.
    Simple,
    /// Weak precedence.
    Weak,
    /// Mixed-strategy precedence.
    Mixed,
    /// SLR(k).
    Slr(usize),
    /// LALR(1).
    Lalr,
    /// LR(k).
    Lr(usize),
    /// Bounded context, with so many symbols of the stack and so many tokens.
    Bounded(usize, usize),
}

impl Method {
    /// Every method, with a few choices of numbers for bounded context.
    pub const ALL: [Self; 16] = [
        Self::Operator,
        Self::Simple,
        Self::Weak,
        Self::Mixed,
        Self::Slr(0),
        Self::Slr(1),
        Self::Slr(2),
        Self::Lalr,
        Self::Lr(0),
        Self::Lr(1),
        Self::Lr(2),
        Self::Bounded(2, 0),
        Self::Bounded(1, 1),
        Self::Bounded(2, 1),
        Self::Bounded(3, 1),
        Self::Bounded(2, 2),
    ];

    /// Whether it stops at the first token that no sentence has there. Precedence may read on.
    pub fn is_lr(self) -> bool {
        !matches!(self, Self::Operator | Self::Simple | Self::Weak | Self::Mixed)
    }

    /// How many tokens it looks ahead.
    pub fn lookahead(self) -> usize {
        if let Self::Slr(k) | Self::Lr(k) | Self::Bounded(_, k) = self { k } else { 1 }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Operator => write!(f, "operator_precedence"),
            Self::Simple => write!(f, "simple_precedence"),
            Self::Weak => write!(f, "weak_precedence"),
            Self::Mixed => write!(f, "mixed_strategy"),
            Self::Slr(k) => write!(f, "slr({k})"),
            Self::Lalr => write!(f, "lalr"),
            Self::Lr(k) => write!(f, "lr({k})"),
            Self::Bounded(m, k) => write!(f, "bounded_context({m}, {k})"),
        }
    }
}

/// Judges one grammar by the definitions, which know nothing of levels or of a second entry.
pub struct Definitions<'g> {
    annotated: &'g Annotated,
    /// By k. They are slow to build, and several methods share each.
    item_sets: [OnceCell<Canonical>; 3],
}

impl<'g> Definitions<'g> {
    /// The judge of `annotated`.
    pub fn new(annotated: &'g Annotated) -> Self {
        Self { annotated, item_sets: Default::default() }
    }

    /// Whether the grammar fits `method`.
    pub fn fits(&self, method: Method) -> bool {
        let (grammar, k) = (&self.annotated.grammar, method.lookahead());
        let sets = || self.item_sets[k].get_or_init(|| Canonical::new(grammar, k));
        match method {
            Method::Operator => grammar.is_operator_precedence(&self.annotated.silent),
            Method::Simple => grammar.is_simple_precedence(),
            Method::Weak => grammar.is_weak_precedence(),
            Method::Mixed => grammar.is_mixed_strategy(),
            Method::Slr(_) => sets().is_slr(),
            Method::Lalr => sets().is_lalr(),
            Method::Lr(_) => sets().is_lr(),
            Method::Bounded(m, _) => sets().is_lr() && sets().is_bounded_context(m),
        }
    }
}
