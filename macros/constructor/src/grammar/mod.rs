//! The checked grammar, with the user's Rust code.
//!
//! A grammar has two halves that share their ids. The rules and tokens are plain data, from which
//! `sentential-tables` builds a parser. The actions, bindings and types are Rust tokens, from which
//! the macro writes functions.

mod types;

pub use types::Types;

use crate::diagnostic::{Place, Places};
use crate::notation::ActionBody;
use crate::rust::{CodeFacts, CollectTokens};
use proc_macro2::{Ident, TokenStream};
use sentential_tables::base::collections::Map;
use sentential_tables::base::ids::{ActionId, BindingId, IdVec, TypeId};
use sentential_tables::grammar;
use std::ops::Deref;

/// A grammar whose every name means something. It dereferences to its rules and tokens.
///
/// ```text
/// sum: i64 = a:sum "+" b:NUM { a + b.parse::<i64>()? } | …;
///
/// syntax.rules[0]  sum = sum "+" NUM, with the bindings 0 and 1, and the value of action 0
/// bindings         0: a, of type 3     1: b, of type 1
/// actions          0: the block; it takes the bindings 0 and 1, gives type 3, and may fail
/// types            0: ()     1: &'input str     2: Span     3: i64
/// ```
pub struct Grammar {
    /// The rules and tokens.
    pub syntax: grammar::Grammar,
    /// The places that `syntax` refers to by number.
    pub places: Places,
    /// The functions that find the ends of tokens.
    pub hooks: Vec<TokenStream>,
    /// The user's code.
    pub actions: IdVec<ActionId, Action>,
    /// The action of each named routine.
    pub routines: Map<String, ActionId>,
    /// Whether a parse keeps labels or the last token for its actions.
    pub translates: bool,
    /// Whether an action has the item `*`.
    pub reads_last_token: bool,
    /// The bound names.
    pub bindings: IdVec<BindingId, Binding>,
    /// The types of all values.
    pub types: Types,
}

impl Deref for Grammar {
    type Target = grammar::Grammar;

    fn deref(&self) -> &Self::Target {
        &self.syntax
    }
}

/// A bound name.
#[derive(Clone)]
pub struct Binding {
    /// The name.
    pub name: Ident,
    /// The `mut` before it.
    pub mutable: Option<Ident>,
    /// The type of its value.
    pub ty: TypeId,
    /// Whether an action before the final one uses it.
    pub borrowed: bool,
    /// Whether any action takes it.
    pub used: bool,
    /// What else it serves for.
    pub purpose: Purpose,
}

/// What generated code uses a [`Binding`] for.
#[derive(Clone, PartialEq, Eq)]
pub enum Purpose {
    /// Nothing.
    Value,
    /// `.S1` counts it.
    Terminal,
    /// It marks the start of the alternative that owns these labels.
    Labels(Vec<u32>),
}

impl Binding {
    /// A name that an action takes by value.
    pub fn new(name: Ident, ty: TypeId) -> Self {
        Self { name, mutable: None, ty, borrowed: false, used: true, purpose: Purpose::Value }
    }
}

/// A block of the user's code, which becomes a function.
#[derive(Clone)]
pub struct Action {
    /// What it does. Only a named routine is called by `EXEC` here; a numbered one is a block.
    pub body: ActionBody,
    /// Its labels, each with the binding that marks its owner.
    pub labels: Vec<(u32, BindingId)>,
    /// The owner of labels whose last action it is.
    pub releases: Option<BindingId>,
    /// What the code may do.
    pub facts: CodeFacts,
    /// The names that it takes.
    pub arguments: Vec<BindingId>,
    /// Whether it borrows its arguments rather than takes them.
    pub borrows: bool,
    /// The type that it gives.
    pub ty: TypeId,
    /// The lint levels of its rule or routine.
    pub inherited: TokenStream,
    /// Where it stands.
    pub place: Place,
}

impl Action {
    /// An action that takes nothing.
    pub fn new(body: ActionBody, ty: TypeId, place: Place) -> Self {
        let facts = crate::rust::facts(&body.values().into_iter().collect_tokens());
        let (labels, arguments, inherited) = Default::default();
        Self { body, labels, releases: None, facts, arguments, borrows: false, ty, inherited, place }
    }
}
