//! The Sentential contestants: ordinary grammars, written as a user would write them.

#![forbid(unsafe_code)]

mod assignments;
mod json;
pub mod methods;

use common::Contestant;

use crate::assignments::Assignments;
use crate::json::Json;

/// Each rule's plain function.
pub const DIRECT: Contestant = Contestant {
    name: "sentential",
    json: |text| Json::value(text).map_err(|error| error.to_string()),
    assignments: |text| Assignments::program(text).map_err(|error| error.to_string()),
};

/// The same grammars through `Parser`, which runs the packed tables.
pub const TABLES: Contestant = Contestant {
    name: "sentential-tables",
    json: |text| Json::value_parser().parse(text).map_err(|error| error.to_string()),
    assignments: |text| Assignments::program_parser().parse(text).map_err(|error| error.to_string()),
};
