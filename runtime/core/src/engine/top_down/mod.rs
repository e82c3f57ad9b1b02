//! The top-down engine: a syntax machine (Kadwa, 1969) that tries alternatives in order.
//!
//! The [interpreter](interpreter) runs a program and leaves the input to a host. For a grammar, the
//! host is a [search](search), which reads a [`Tape`] at any position and writes a record of shifts and
//! reductions. A [memo](memo) of rules' results keeps backtracking linear.

mod interpreter;
mod listing;
mod memo;
mod resume;
mod search;
mod tape;

pub(crate) use interpreter::{Halt, Host, Registers, Snapshot, interpret};
pub(crate) use listing::Printed;
pub(crate) use memo::Memo;
pub(crate) use search::{Search, search};
pub(crate) use tape::{Listed, Scanned, Tape};
