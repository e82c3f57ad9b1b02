//! JSON: from pairs to the tree.

use common::Parsed;
use common::json::{self, Value};
use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "pest/json.pest"]
struct Grammar;

/// Reads a whole JSON text.
pub fn parse(text: &str) -> Parsed<Value<'_>> {
    let mut pairs = Grammar::parse(Rule::document, text).map_err(|error| error.to_string())?;
    Ok(value(pairs.next().expect("a document holds a value")))
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::string => Value::String(json::unquote(pair.as_str())),
        Rule::number => json::number(pair.as_str()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut pairs = pair.into_inner();
            let member = || Some((json::unquote(pairs.next()?.as_str()), value(pairs.next()?)));
            Value::Object(std::iter::from_fn(member).collect())
        }
        Rule::yes => Value::Bool(true),
        Rule::no => Value::Bool(false),
        Rule::null => Value::Null,
        rule => unreachable!("{rule:?} is not a value"),
    }
}
