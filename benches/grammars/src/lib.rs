//! The Sentential contestants: ordinary grammars, written as a user would write them.

#![forbid(unsafe_code)]

mod assignments;
mod json;
pub mod methods;
pub mod top_down;

use common::Contestant;

use crate::assignments::Assignments;
pub use crate::json::Json;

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

/// Grammars of the same languages under `method top_down;`.
pub const TOP_DOWN: Contestant = Contestant {
    name: "sentential-top-down",
    json: |text| top_down::Json::value(text).map_err(|error| error.to_string()),
    assignments: |text| {
        let mut sum = common::checksum::EMPTY;
        top_down::Assignments::program(text, &mut sum).map(|()| sum).map_err(|error| error.to_string())
    },
};
