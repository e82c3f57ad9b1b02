//! The declarations that rank terminals: yacc's precedence levels, and `relation` for operator precedence.

use crate::base::ids::PlaceId;
use std::fmt;

/// A precedence level.
#[derive(Clone)]
pub struct Level {
    /// How its operators group.
    pub associativity: Associativity,
    /// Its members as written.
    pub members: Vec<String>,
    /// Its declaration.
    pub place: PlaceId,
    /// Whether to stay silent if it is unused.
    pub allow_unused: bool,
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `a + b + c` is `(a + b) + c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is an error.
    None,
    /// `a < b < c` is a conflict.
    Open,
}

impl fmt::Display for Associativity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "nonassoc",
            Self::Open => "precedence",
        })
    }
}

/// How a symbol on the stack stands to the one after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    /// The second starts a phrase.
    Less,
    /// They are in one phrase.
    Equal,
    /// The first ends a phrase.
    Greater,
}

impl Relation {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Less, Self::Equal, Self::Greater];
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["<", "=", ">"][*self as usize])
    }
}

/// `relation "$" > "$";`
#[derive(Clone)]
pub struct Override<T, P = PlaceId> {
    /// The terminal on the stack, and the next one.
    pub terminals: [T; 2],
    /// What the cell is to hold.
    pub relation: Option<Relation>,
    /// The whole declaration.
    pub place: P,
}
