//! lalrpop as it comes: table-driven, with its own lexer.

use std::sync::LazyLock;

use common::{Contestant, parsed};

generated!("lalrpop": json, assignments, program, records);

/// Making a parser compiles its patterns, so that is done once, before any timing.
macro_rules! parse_with {
    ($parser:ty) => {
        |text| {
            static PARSER: LazyLock<$parser> = LazyLock::new(<$parser>::new);
            parsed(PARSER.parse(text))
        }
    };
}

/// The lalrpop parsers with their own lexer.
pub const CONTESTANT: Contestant = Contestant {
    name: "lalrpop",
    json: parse_with!(json::DocumentParser),
    assignments: parse_with!(assignments::ProgramParser),
    program: parse_with!(program::ProgramParser),
    records: parse_with!(records::FileParser),
};
