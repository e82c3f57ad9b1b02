//! lalrpop as it comes: table-driven, with its own lexer.

use std::sync::LazyLock;

use common::Contestant;
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(
    #[allow(clippy::all)]
    json,
    "/lalrpop/json.rs"
);
lalrpop_mod!(
    #[allow(clippy::all)]
    assignments,
    "/lalrpop/assignments.rs"
);

// Making a parser compiles its patterns, so that is done once, before any timing.
static JSON: LazyLock<json::DocumentParser> = LazyLock::new(json::DocumentParser::new);
static ASSIGNMENTS: LazyLock<assignments::ProgramParser> = LazyLock::new(assignments::ProgramParser::new);

/// The lalrpop parsers with their own lexer.
pub const CONTESTANT: Contestant = Contestant {
    name: "lalrpop",
    json: |text| JSON.parse(text).map_err(|error| error.to_string()),
    assignments: |text| ASSIGNMENTS.parse(text).map_err(|error| error.to_string()),
};
