//! Strict RFC 8259 JSON.

use common::json::{self, Value};

use super::cursor::{Cursor, Error, Problem};
use super::lanes::{below, equal};

/// Reads a whole JSON text.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    let mut cursor = Cursor { text, at: 0 };
    let value = value(&mut cursor, 0)?;
    cursor.finish(value)
}

// Inlined into its callers, so that only arrays and objects cost a call.
#[inline(always)]
fn value<'a>(cursor: &mut Cursor<'a>, depth: u32) -> Result<Value<'a>, Error> {
    match cursor.indented_token() {
        b'"' => {
            cursor.at += 1;
            string(cursor).map(Value::String)
        }
        b'-' | b'0'..=b'9' => number(cursor),
        b'[' => array(cursor, cursor.deeper(depth)?),
        b'{' => object(cursor, cursor.deeper(depth)?),
        b't' => word(cursor, b"true").map(|()| Value::Bool(true)),
        b'f' => word(cursor, b"false").map(|()| Value::Bool(false)),
        b'n' => word(cursor, b"null").map(|()| Value::Null),
        _ => cursor.fail(Problem::Unexpected),
    }
}

fn array<'a>(cursor: &mut Cursor<'a>, depth: u32) -> Result<Value<'a>, Error> {
    cursor.at += 1;
    let mut items = Vec::new();
    if cursor.indented_token() != b']' {
        loop {
            items.push(value(cursor, depth)?);
            match cursor.indented_token() {
                b',' => cursor.at += 1,
                b']' => break,
                _ => return cursor.fail(Problem::Unexpected),
            }
        }
    }
    cursor.at += 1;
    Ok(Value::Array(items))
}

fn object<'a>(cursor: &mut Cursor<'a>, depth: u32) -> Result<Value<'a>, Error> {
    cursor.at += 1;
    let mut members = Vec::new();
    if cursor.indented_token() != b'}' {
        loop {
            if cursor.indented_token() != b'"' {
                return cursor.fail(Problem::Unexpected);
            }
            cursor.at += 1;
            let key = string(cursor)?;
            cursor.expect(b':')?;
            members.push((key, value(cursor, depth)?));
            match cursor.indented_token() {
                b',' => cursor.at += 1,
                b'}' => break,
                _ => return cursor.fail(Problem::Unexpected),
            }
        }
    }
    cursor.at += 1;
    Ok(Value::Object(members))
}

/// Reads on from just after an opening quote.
#[inline]
fn string<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Error> {
    let start = cursor.at;
    loop {
        cursor.seek(|eight| equal(eight, b'"') | equal(eight, b'\\') | below(eight, 0x20));
        match cursor.rest() {
            [b'"', ..] => {
                cursor.at += 1;
                return Ok(&cursor.text[start..cursor.at - 1]);
            }
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => cursor.at += 2,
            [b'\\', b'u', a, b, c, d, ..] if [a, b, c, d].into_iter().all(u8::is_ascii_hexdigit) => {
                cursor.at += 6
            }
            _ => return cursor.fail(Problem::Unexpected),
        }
    }
}

#[inline]
fn number<'a>(cursor: &mut Cursor<'a>) -> Result<Value<'a>, Error> {
    let start = cursor.at;
    cursor.at += usize::from(cursor.peek() == b'-');
    if cursor.peek() == b'0' {
        cursor.at += 1;
    } else {
        digits(cursor)?;
    }
    if cursor.peek() == b'.' {
        cursor.at += 1;
        digits(cursor)?;
    }
    if matches!(cursor.peek(), b'e' | b'E') {
        cursor.at += 1;
        cursor.at += usize::from(matches!(cursor.peek(), b'+' | b'-'));
        digits(cursor)?;
    }
    Ok(json::number(&cursor.text[start..cursor.at]))
}

#[inline]
fn digits(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    if cursor.skip(|byte| byte.is_ascii_digit()) == 0 { cursor.fail(Problem::Unexpected) } else { Ok(()) }
}

#[inline]
fn word(cursor: &mut Cursor<'_>, word: &[u8]) -> Result<(), Error> {
    if !cursor.rest().starts_with(word) {
        return cursor.fail(Problem::Unexpected);
    }
    cursor.at += word.len();
    Ok(())
}
