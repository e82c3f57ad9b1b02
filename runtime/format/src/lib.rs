//! The layout of the tables that the macro writes and the runtime reads.
//!
//! **This crate is internal to Sentential.** Any release may change it; depend on `sentential`.
//!
//! The tables are one string of bytes, made of [`Section`]s. Whatever both sides must agree on is
//! stated here, once. The crates are pinned to one version, and the bytes are never stored.

#![no_std]

// The sections and their cells.
mod codes;
mod instruction;
mod section;

pub use codes::*;
pub use instruction::{Instruction, Op};
pub use section::Section;
