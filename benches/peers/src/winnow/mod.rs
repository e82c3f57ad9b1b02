//! winnow, as its page on performance advises: over bytes, with `dispatch!` and the `simd` feature.

mod assignments;
mod json;
mod program;
mod records;

use common::{Contestant, Parsed, checksum};
use winnow::prelude::*;
use winnow::token::{one_of, take_while};
use winnow::{Result, Stateful};

use crate::names::in_name;

/// The winnow parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "winnow",
    json: |text| parse(json::document, text),
    assignments: |text| parse(assignments::program, text),
    program: |text| parse(program::program, text),
    records: |text| parse(records::file, text),
};

/// The bytes, with the whole text beside them so that no slice is checked as UTF-8 again.
type Input<'a> = Stateful<&'a [u8], &'a str>;

fn parse<'a, T>(mut parser: impl FnMut(&mut Input<'a>) -> Result<T>, text: &'a str) -> Parsed<T> {
    let input = Stateful { input: text.as_bytes(), state: text };
    parser.parse(input).map_err(|error| format!("unexpected input at byte {}", error.offset()))
}

/// Runs `parser`, and gives the text that it read.
#[inline]
fn text<'a>(input: &mut Input<'a>, parser: impl FnOnce(&mut Input<'a>) -> Result<()>) -> Result<&'a str> {
    let whole = input.state;
    let start = whole.len() - input.input.len();
    parser(input)?;
    Ok(&whole[start..whole.len() - input.input.len()])
}

#[inline]
fn space(input: &mut Input<'_>) -> Result<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).void().parse_next(input)
}

#[inline]
fn digits(input: &mut Input<'_>) -> Result<()> {
    take_while(1.., b'0'..=b'9').void().parse_next(input)
}

#[inline]
fn integer(input: &mut Input<'_>) -> Result<u64> {
    text(input, digits).map(checksum::integer)
}

#[inline]
fn name<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let first = one_of(|byte: u8| byte.is_ascii_alphabetic() || byte == b'_');
    text(input, |input| (first, take_while(0.., in_name)).void().parse_next(input))
}
