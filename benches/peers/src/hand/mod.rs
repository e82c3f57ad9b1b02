//! The yardstick: recursive descent over bytes, in safe Rust, with a depth limit and error offsets.

mod assignments;
mod cursor;
mod json;

use common::Contestant;

/// The hand-written parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "hand",
    json: |text| json::parse(text).map_err(|error| error.to_string()),
    assignments: |text| assignments::parse(text).map_err(|error| error.to_string()),
};
