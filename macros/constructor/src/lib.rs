//! Turns the tokens of a `grammar!` into a lexer, parse tables and diagnostics.
//!
//! **This crate is internal to Sentential.** Any release may change it; depend on `sentential`.
//!
//! This is the front end: all that needs Rust's tokens. [`compile()`] runs these passes in order.
//!
//! 1. [`notation`] reads tokens into a syntax tree.
//! 2. [`resolve`] makes a checked [`grammar`] of it.
//! 3. [`pattern`] reads its regular expressions.
//! 4. [`sentential_tables`] builds the lexer and the tables, or explains why it cannot.

// Each module uses only those above it.
pub mod diagnostic;

pub mod rust;

pub mod notation;

pub mod grammar;

pub mod resolve;

pub mod pattern;

mod compile;

pub use compile::{Compilation, Conflicts, Parser, compile, compile_with};
