//! What all contestants share, so that they differ in parsing alone.

pub mod checksum;
pub mod json;
pub mod program;

use std::fmt::Display;

/// A parse's value, or its error as text.
pub type Parsed<T> = Result<T, String>;

/// Turns a parser's own error into text.
#[inline]
pub fn parsed<T>(result: Result<T, impl Display>) -> Parsed<T> {
    result.map_err(|error| error.to_string())
}

/// One way to parse each language that the benchmarks use.
pub struct Contestant {
    /// The name in tables and on the command line.
    pub name: &'static str,
    /// Reads an RFC 8259 text into a tree.
    pub json: for<'a> fn(&'a str) -> Parsed<json::Value<'a>>,
    /// Folds statements such as `x = a * (b - 1);` with the functions of [`checksum`].
    pub assignments: fn(&str) -> Parsed<u64>,
    /// Folds the procedures of a structured language with [`program::Node`].
    pub program: fn(&str) -> Parsed<u64>,
    /// Folds the fields of each line of CSV, and then the lines, with [`checksum::append`].
    pub records: fn(&str) -> Parsed<u64>,
}
