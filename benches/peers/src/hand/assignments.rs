//! Assignments, with one function for each level of precedence.

use common::checksum;

use super::cursor::{Cursor, Error, Problem};
use crate::names::in_name;

/// Folds all the statements of a text.
pub fn parse(text: &str) -> Result<u64, Error> {
    let mut cursor = Cursor { text, at: 0 };
    let mut sum = checksum::EMPTY;
    while matches!(cursor.token(), b'a'..=b'z' | b'A'..=b'Z' | b'_') {
        let target = cursor.take(in_name);
        cursor.expect(b'=')?;
        sum = checksum::assign(sum, target, expression(&mut cursor, 0)?);
        cursor.expect(b';')?;
    }
    cursor.finish(sum)
}

fn expression(cursor: &mut Cursor<'_>, depth: u32) -> Result<u64, Error> {
    let mut value = term(cursor, depth)?;
    loop {
        // `term` has passed the white space.
        match cursor.peek() {
            b'+' => {
                cursor.at += 1;
                value = checksum::add(value, term(cursor, depth)?);
            }
            b'-' => {
                cursor.at += 1;
                value = checksum::subtract(value, term(cursor, depth)?);
            }
            _ => return Ok(value),
        }
    }
}

#[inline(always)]
fn term(cursor: &mut Cursor<'_>, depth: u32) -> Result<u64, Error> {
    let mut value = factor(cursor, depth)?;
    loop {
        match cursor.token() {
            b'*' => {
                cursor.at += 1;
                value = checksum::multiply(value, factor(cursor, depth)?);
            }
            b'/' => {
                cursor.at += 1;
                value = checksum::divide(value, factor(cursor, depth)?);
            }
            _ => return Ok(value),
        }
    }
}

// Inlined into its callers, so that only brackets and signs cost a call.
#[inline(always)]
fn factor(cursor: &mut Cursor<'_>, depth: u32) -> Result<u64, Error> {
    match cursor.token() {
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => Ok(checksum::name(cursor.take(in_name))),
        b'0'..=b'9' => Ok(checksum::integer(cursor.take(|byte| byte.is_ascii_digit()))),
        b'-' => negation(cursor, cursor.deeper(depth)?),
        b'(' => {
            let depth = cursor.deeper(depth)?;
            cursor.at += 1;
            let value = expression(cursor, depth)?;
            cursor.expect(b')')?;
            Ok(value)
        }
        _ => cursor.fail(Problem::Unexpected),
    }
}

fn negation(cursor: &mut Cursor<'_>, depth: u32) -> Result<u64, Error> {
    cursor.at += 1;
    factor(cursor, depth).map(checksum::negate)
}
