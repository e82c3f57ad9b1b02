//! What every other layer speaks in: places in a text, the numbers of a grammar's parts, and tokens.

mod bytes;
mod collections;
mod flaw;
mod ids;
mod input;
mod lexeme;
mod position;
pub mod raw;
mod span;

pub use bytes::{byte, bytes, past_space, start};
pub(crate) use collections::{Map, sort};
pub(crate) use flaw::{Broken, Flaw, Reason};
pub(crate) use ids::{Entry, Nonterminal, ProductionId, State, Symbol, Terminal};
pub use input::Input;
pub(crate) use input::{Kind, Owned, Slice};
pub use lexeme::Lexeme;
pub(crate) use lexeme::Origin;
pub(crate) use position::{BYTE_ORDER_MARK, Position, clamp};
pub use span::{Extent, Span};

/// A value that the tables guarantee.
#[inline(always)]
pub fn known<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => corrupt(),
    }
}

/// Stands where the tables rule out the other case.
#[cold]
#[inline(never)]
pub fn corrupt() -> ! {
    panic!("a parser's stacks do not match its tables; this is a bug in Sentential")
}
