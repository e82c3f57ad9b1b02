//! Assignments.

use common::checksum;
use winnow::Result;
use winnow::combinator::{delimited, dispatch, fail, opt, peek, preceded, repeat};
use winnow::prelude::*;
use winnow::token::{any, one_of};

use super::{Input, integer, name, space};

/// All the statements.
pub fn program(input: &mut Input<'_>) -> Result<u64> {
    let statement = (name, delimited((space, b'='), expression, (b';', space)));
    let statements = repeat(0.., statement)
        .fold(|| checksum::EMPTY, |sum, (target, value)| checksum::assign(sum, target, value));
    preceded(space, statements).parse_next(input)
}

fn expression(input: &mut Input<'_>) -> Result<u64> {
    let mut value = term(input)?;
    while let Some(operator) = opt(one_of(b"+-")).parse_next(input)? {
        let right = term(input)?;
        value = if operator == b'+' { checksum::add(value, right) } else { checksum::subtract(value, right) };
    }
    Ok(value)
}

fn term(input: &mut Input<'_>) -> Result<u64> {
    let mut value = factor(input)?;
    while let Some(operator) = opt(one_of(b"*/")).parse_next(input)? {
        let right = factor(input)?;
        value =
            if operator == b'*' { checksum::multiply(value, right) } else { checksum::divide(value, right) };
    }
    Ok(value)
}

fn factor(input: &mut Input<'_>) -> Result<u64> {
    let operand = dispatch! { peek(any);
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => name.map(checksum::name),
        b'0'..=b'9' => integer,
        b'-' => preceded(b'-', factor).map(checksum::negate),
        b'(' => delimited(b'(', expression, b')'),
        _ => fail,
    };
    delimited(space, operand, space).parse_next(input)
}
