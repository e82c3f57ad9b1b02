//! The yardstick: recursive descent over bytes, in safe Rust, with a depth limit and error offsets.

mod assignments;
mod cursor;
mod json;
mod lanes;
mod lexer;
mod program;
mod records;
mod token;

use common::{Contestant, parsed};

/// The hand-written parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "hand",
    json: |text| parsed(json::parse(text)),
    assignments: |text| parsed(assignments::parse(text)),
    program: |text| parsed(program::parse(text)),
    records: |text| parsed(records::parse(text)),
};
