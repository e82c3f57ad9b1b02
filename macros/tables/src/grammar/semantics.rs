//! What the table algorithms need to know of the user's Rust code.
//!
//! The code itself stays with the front end, under the same ids. These summaries are enough to
//! place actions, to decide which values are stored, and to name things in messages.

use crate::base::ids::{ActionId, BindingId, IdVec, PlaceId, TypeId};

/// A summary of each action, binding and type of a grammar.
#[derive(Clone, Default)]
pub struct Semantics {
    /// The actions.
    pub actions: IdVec<ActionId, ActionSummary>,
    /// The names bound with `name:symbol`.
    pub bindings: IdVec<BindingId, BindingSummary>,
    /// The types of all values.
    pub types: IdVec<TypeId, TypeSummary>,
}

/// A semantic action, without its code.
#[derive(Clone)]
pub struct ActionSummary {
    /// How a message shows it: `{…}`, `EXEC 7`.
    pub text: String,
    /// The names that it takes.
    pub arguments: Vec<BindingId>,
    /// Whether it may return an error.
    pub may_fail: bool,
    /// Where it stands.
    pub place: PlaceId,
}

/// How a bound name is used.
#[derive(Clone, Copy)]
pub struct BindingSummary {
    /// Whether it is declared `mut`.
    pub mutable: bool,
    /// Whether a mid-rule action uses it.
    pub borrowed: bool,
    /// Whether any action uses it.
    pub used: bool,
}

/// The type of a value, without its tokens.
#[derive(Clone)]
pub struct TypeSummary {
    /// How a message shows it.
    pub text: String,
    /// How it is made.
    pub shape: Shape,
    /// Whether it names the lifetime `'input`.
    pub borrows_input: bool,
}

/// How a type is made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Written by the user, or one of the constants of [`TypeId`].
    Opaque,
    /// The value of `x?`.
    Option(TypeId),
    /// The value of a repeat.
    Vec(TypeId),
    /// The value of a group or of `spanned`.
    Tuple(Vec<TypeId>),
}
