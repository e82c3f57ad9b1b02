//! CSV. Nothing nests, so there is no depth to limit.

use common::checksum::{self, ABSENT, EMPTY, append};

use super::cursor::{Cursor, Error, Problem};
use super::lanes::equal;
use crate::names::in_name;

/// Folds all the lines of a text.
pub fn parse(text: &str) -> Result<u64, Error> {
    let mut cursor = Cursor { text, at: 0 };
    let mut sum = EMPTY;
    while cursor.at < text.len() {
        sum = append(sum, record(&mut cursor)?);
    }
    Ok(sum)
}

#[inline]
fn record(cursor: &mut Cursor<'_>) -> Result<u64, Error> {
    let mut fields = EMPTY;
    loop {
        fields = append(fields, field(cursor)?);
        match cursor.peek() {
            b',' => cursor.at += 1,
            b'\n' => break cursor.at += 1,
            b'\r' if cursor.rest().starts_with(b"\r\n") => break cursor.at += 2,
            _ => return cursor.fail(Problem::Unexpected),
        }
    }
    Ok(fields)
}

#[inline]
fn field(cursor: &mut Cursor<'_>) -> Result<u64, Error> {
    match cursor.peek() {
        b'0'..=b'9' => Ok(checksum::integer(cursor.take(|byte| byte.is_ascii_digit()))),
        b'"' => quoted(cursor),
        byte if in_name(byte) => Ok(checksum::name(cursor.take(in_name))),
        _ => Ok(ABSENT),
    }
}

#[inline]
fn quoted(cursor: &mut Cursor<'_>) -> Result<u64, Error> {
    let start = cursor.at;
    // A doubled quote reads as one string that closes and another that opens.
    while cursor.peek() == b'"' {
        cursor.at += 1;
        cursor.seek(|eight| equal(eight, b'"'));
        if cursor.rest().is_empty() {
            return cursor.fail(Problem::Unexpected);
        }
        cursor.at += 1;
    }
    Ok(checksum::quoted(&cursor.text[start..cursor.at]))
}
