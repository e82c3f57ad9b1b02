//! pest, with atomic tokens, silent rules wherever no pair is needed, and its Pratt parser.

mod assignments;
mod json;
mod program;
mod records;

use common::Contestant;

/// The pest parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "pest",
    json: json::parse,
    assignments: assignments::parse,
    program: program::parse,
    records: records::parse,
};
