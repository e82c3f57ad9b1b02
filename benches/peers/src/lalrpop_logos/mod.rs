//! lalrpop set up for speed: recursive ascent, reading tokens from logos.

mod tokens;

use common::Contestant;
use lalrpop_util::lalrpop_mod;
use logos::{Lexer, Logos};

lalrpop_mod!(
    #[allow(clippy::all)]
    json,
    "/lalrpop_logos/json.rs"
);
lalrpop_mod!(
    #[allow(clippy::all)]
    assignments,
    "/lalrpop_logos/assignments.rs"
);

/// The recursive ascent lalrpop parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "lalrpop-logos",
    json: |text| {
        let tokens = located(tokens::Json::lexer(text));
        json::DocumentParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
    },
    assignments: |text| {
        let tokens = located(tokens::Assignments::lexer(text));
        assignments::ProgramParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
    },
};

/// Tokens in the form that lalrpop reads; an error is its offset.
fn located<'a, T: Logos<'a>>(lexer: Lexer<'a, T>) -> impl Iterator<Item = Result<(usize, T, usize), usize>> {
    lexer
        .spanned()
        .map(|(token, span)| token.map(|token| (span.start, token, span.end)).map_err(|_| span.start))
}
