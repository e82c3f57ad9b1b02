//! The Sentential contestants: ordinary grammars, written as a user would write them.

#![forbid(unsafe_code)]

mod assignments;
mod json;
mod program;
mod records;
pub mod top_down;

use common::{Contestant, parsed};

use crate::assignments::Assignments;
pub use crate::json::Json;
use crate::program::Program;
use crate::records::Records;

/// Each rule's plain function.
pub const DIRECT: Contestant = Contestant {
    name: "sentential",
    json: |text| parsed(Json::value(text)),
    assignments: |text| parsed(Assignments::program(text)),
    program: |text| parsed(Program::program(text)),
    records: |text| parsed(Records::file(text)),
};

/// The same grammars through `Parser`, which runs the packed tables.
pub const TABLES: Contestant = Contestant {
    name: "sentential-tables",
    json: |text| parsed(Json::value_parser().parse(text)),
    assignments: |text| parsed(Assignments::program_parser().parse(text)),
    program: |text| parsed(Program::program_parser().parse(text)),
    records: |text| parsed(Records::file_parser().parse(text)),
};

/// Grammars of the same languages under `method top_down;`.
pub const TOP_DOWN: Contestant = Contestant {
    name: "sentential-top-down",
    json: |text| parsed(top_down::Json::value(text)),
    assignments: |text| {
        let mut sum = common::checksum::EMPTY;
        parsed(top_down::Assignments::program(text, &mut sum)).map(|()| sum)
    },
    program: |text| parsed(top_down::Program::program(text)),
    records: |text| parsed(top_down::Records::file(text)),
};
