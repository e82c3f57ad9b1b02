//! Assignments: from pairs to the checksum.

use std::sync::LazyLock;

use common::{Parsed, checksum};
use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

#[derive(pest_derive::Parser)]
#[grammar = "pest/assignments.pest"]
struct Grammar;

static OPERATORS: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::infix(Rule::add, Assoc::Left) | Op::infix(Rule::subtract, Assoc::Left))
        .op(Op::infix(Rule::multiply, Assoc::Left) | Op::infix(Rule::divide, Assoc::Left))
        .op(Op::prefix(Rule::negate))
});

/// Folds all the statements of a text.
pub fn parse(text: &str) -> Parsed<u64> {
    let mut pairs = Grammar::parse(Rule::program, text).map_err(|error| error.to_string())?;
    let mut sum = checksum::EMPTY;
    // The end of input is a last, lone pair.
    while let (Some(target), Some(expression)) = (pairs.next(), pairs.next()) {
        sum = checksum::assign(sum, target.as_str(), value(expression));
    }
    Ok(sum)
}

fn value(pair: Pair<'_, Rule>) -> u64 {
    match pair.as_rule() {
        Rule::name => checksum::name(pair.as_str()),
        Rule::integer => checksum::integer(pair.as_str()),
        _ => OPERATORS
            .map_primary(value)
            .map_prefix(|_, a| checksum::negate(a))
            .map_infix(|a, operator, b| match operator.as_rule() {
                Rule::add => checksum::add(a, b),
                Rule::subtract => checksum::subtract(a, b),
                Rule::multiply => checksum::multiply(a, b),
                _ => checksum::divide(a, b),
            })
            .parse(pair.into_inner()),
    }
}
