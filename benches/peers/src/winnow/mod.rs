//! winnow, as its page on performance advises: over bytes, with `dispatch!` and the `simd` feature.

mod assignments;
mod json;

use common::Contestant;
use winnow::prelude::*;
use winnow::token::take_while;
use winnow::{Result, Stateful};

/// The winnow parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "winnow",
    json: |text| json::document.parse(input(text)).map_err(|error| describe(error.offset())),
    assignments: |text| assignments::program.parse(input(text)).map_err(|error| describe(error.offset())),
};

/// The bytes, with the whole text beside them so that no slice is checked as UTF-8 again.
type Input<'a> = Stateful<&'a [u8], &'a str>;

fn input(text: &str) -> Input<'_> {
    Stateful { input: text.as_bytes(), state: text }
}

fn describe(offset: usize) -> String {
    format!("unexpected input at byte {offset}")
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
