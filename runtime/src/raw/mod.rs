//! All the `unsafe` code of Sentential: a stack that starts out on the call stack, and vector
//! instructions for runs of bytes.

#![allow(unsafe_code)]

mod run;
mod stack;

pub use run::run;
pub use stack::{Room, Stack};
