//! Grammars with ordered choice, as `method top_down;` reads them.

mod matcher;
mod notation;
mod random;

pub use matcher::{Match, Search};

/// A symbol of a [`Peg`].
#[derive(Clone, Debug)]
enum Item {
    Terminal(usize),
    Rule(usize),
    Group(Choice),
    Optional(Box<Item>),
    /// `x*`, `x+`, `list<x, s>` or `list1<x, s>`
    Repeat {
        item: Box<Item>,
        separator: Option<Box<Item>>,
        or_empty: bool,
    },
    /// `&x` if true, and otherwise `!x`.
    Look(bool, Box<Item>),
    Mark(usize),
    Test(usize),
    /// An action that logs this number.
    Action(usize),
}

/// The alternatives of a rule or a group.
#[derive(Clone, Debug)]
struct Choice {
    /// Only copies of it have the same number.
    number: usize,
    alternatives: Vec<Vec<Item>>,
}

/// A grammar for a top-down parser. A rule's value is `(rule/alternative values…)`, and a group's is its span.
#[derive(Clone, Debug)]
pub struct Peg {
    /// The first is the start.
    rules: Vec<Choice>,
}

impl Peg {
    /// The number of terminals.
    pub const TERMINALS: usize = 3;
}

impl Item {
    fn has_value(&self) -> bool {
        !matches!(self, Self::Look(..) | Self::Mark(_) | Self::Test(_) | Self::Action(_))
    }
}
