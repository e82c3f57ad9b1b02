//! CSV: from pairs to the checksum.

use common::checksum::{self, ABSENT, EMPTY, append};
use common::{Parsed, parsed};
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "pest/records.pest"]
struct Grammar;

/// Folds all the lines of a text.
pub fn parse(text: &str) -> Parsed<u64> {
    let (mut sum, mut fields) = (EMPTY, EMPTY);
    for pair in parsed(Grammar::parse(Rule::file, text))? {
        match pair.as_rule() {
            Rule::integer => fields = append(fields, checksum::integer(pair.as_str())),
            Rule::word => fields = append(fields, checksum::name(pair.as_str())),
            Rule::quoted => fields = append(fields, checksum::quoted(pair.as_str())),
            Rule::absent => fields = append(fields, ABSENT),
            Rule::end => (sum, fields) = (append(sum, fields), EMPTY),
            _ => {}
        }
    }
    Ok(sum)
}
