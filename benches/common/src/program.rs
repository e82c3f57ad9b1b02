//! The actions of the structured language: the checksum of a syntax tree that is never built.

use crate::checksum;

/// A kind of node. Each lists its parts in the order that [`Node::of`] takes them.
#[derive(Clone, Copy)]
pub enum Node {
    /// Name, parameters, body.
    Procedure,
    /// Name, type.
    Parameter,
    /// The type `integer`.
    Integer,
    /// The type `boolean`.
    Boolean,
    /// The type `string`.
    String,
    /// Name, type, optional value.
    Var,
    /// Name, value.
    Const,
    /// Name, value.
    Assign,
    /// Name, arguments.
    Call,
    /// Condition, body, the `elseif` branches, optional `else` body.
    If,
    /// Condition, body.
    Elseif,
    /// Condition, body.
    While,
    /// Name, start, direction, limit, optional step, body.
    For,
    /// The direction `to`.
    To,
    /// The direction `downto`.
    Downto,
    /// Body, condition.
    Repeat,
    /// Optional value.
    Return,
    /// `break`.
    Break,
    /// `continue`.
    Continue,
    /// `a or b`.
    Or,
    /// `a and b`.
    And,
    /// `a = b`.
    Equal,
    /// `a <> b`.
    Unequal,
    /// `a < b`.
    Less,
    /// `a <= b`.
    AtMost,
    /// `a > b`.
    Greater,
    /// `a >= b`.
    AtLeast,
    /// `a + b`.
    Add,
    /// `a - b`.
    Subtract,
    /// `a * b`.
    Multiply,
    /// `a div b`.
    Div,
    /// `a mod b`.
    Mod,
    /// `-a`.
    Negate,
    /// `not a`.
    Not,
    /// `true`.
    True,
    /// `false`.
    False,
    /// `nil`.
    Nil,
}

impl Node {
    /// The checksum of this node, from those of its parts.
    #[inline]
    pub fn of<const N: usize>(self, parts: [u64; N]) -> u64 {
        parts.into_iter().fold((self as u64 + 1) << 48, checksum::append)
    }
}
