//! What all contestants share, so that they differ in parsing alone.

pub mod checksum;
pub mod json;

/// A parse's value, or its error as text.
pub type Parsed<T> = Result<T, String>;

/// One way to parse each language that the benchmarks use.
pub struct Contestant {
    /// The name in tables and on the command line.
    pub name: &'static str,
    /// Reads an RFC 8259 text into a tree.
    pub json: for<'a> fn(&'a str) -> Parsed<json::Value<'a>>,
    /// Folds statements such as `x = a * (b - 1);` with the functions of [`checksum`].
    pub assignments: fn(&str) -> Parsed<u64>,
}
