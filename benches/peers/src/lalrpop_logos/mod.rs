//! lalrpop set up for speed: recursive ascent, reading tokens from logos.

mod tokens;

use common::Contestant;
use logos::{Lexer, Logos};

generated!("lalrpop_logos": json, assignments, program, records);

macro_rules! parse_with {
    ($parser:ty, $token:ty) => {
        |text| <$parser>::new().parse(located(<$token>::lexer(text))).map_err(|error| format!("{error:?}"))
    };
}

/// The recursive ascent lalrpop parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "lalrpop-logos",
    json: parse_with!(json::DocumentParser, tokens::Json),
    assignments: parse_with!(assignments::ProgramParser, tokens::Assignments),
    program: parse_with!(program::ProgramParser, tokens::Program),
    records: parse_with!(records::FileParser, tokens::Records),
};

/// Tokens in the form that lalrpop reads; an error is its offset.
fn located<'a, T: Logos<'a>>(lexer: Lexer<'a, T>) -> impl Iterator<Item = Result<(usize, T, usize), usize>> {
    lexer
        .spanned()
        .map(|(token, span)| token.map(|token| (span.start, token, span.end)).map_err(|_| span.start))
}
