//! All the `unsafe` code of Sentential: a stack that starts out on the call stack, vector
//! instructions for runs of bytes, a quicker way to cut a text, and a callback that stays on its thread.

#![allow(unsafe_code)]

mod run;
mod slice;
mod stack;
mod thread_bound;

pub use run::run;
pub(crate) use slice::{pair, slice};
pub use stack::{Room, Stack};
pub(crate) use thread_bound::ThreadBound;
