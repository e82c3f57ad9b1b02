//! peg, with `precedence!` for operators and no alternative that reads more than a token twice.
//!
//! The grammars read bytes, which saves decoding each character. They take the text as well, so that no slice
//! is checked as UTF-8 again.

mod assignments;
mod json;
mod program;
mod records;

use common::{Contestant, parsed};

/// The peg parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "peg",
    json: |text| parsed(json::grammar::document(text.as_bytes(), text)),
    assignments: |text| parsed(assignments::grammar::program(text.as_bytes(), text)),
    program: |text| parsed(program::grammar::program(text.as_bytes(), text)),
    records: |text| parsed(records::grammar::file(text.as_bytes(), text)),
};
