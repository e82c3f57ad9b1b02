//! All the `unsafe` code of Sentential: a stack that starts out on the call stack, vector
//! instructions for runs of bytes, and a quicker way to cut a text.

#![allow(unsafe_code)]

mod run;
mod slice;
mod stack;

pub use run::run;
pub(crate) use slice::{pair, slice};
pub use stack::{Room, Stack};
