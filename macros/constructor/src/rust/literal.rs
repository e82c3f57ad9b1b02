//! The values of Rust's literals.
//!
//! A token gives only its spelling, so escapes and digits are decoded here. A spelling that Rust
//! refuses has no value, and rustc has reported it already.

use std::str::Chars;

/// A literal of a kind that the notation has a use for.
#[derive(Debug, PartialEq)]
pub enum Value {
    /// A string, raw or not, and its suffix.
    String(String, String),
    /// A byte string, with each byte as the character of the same number, and its suffix.
    Bytes(String, String),
    /// A character.
    Character(char),
    /// A whole number, which is `None` if it is out of range.
    Integer(Option<u32>),
}

/// The value of the literal that is spelled `text`.
pub fn value(text: &str) -> Option<Value> {
    let mut rest = text.chars();
    match rest.next()? {
        '"' => Some(Value::String(quoted(&mut rest, '"', 8)?, rest.as_str().to_owned())),
        '\'' => Some(Value::Character(quoted(&mut rest, '\'', 8)?.pop()?)),
        'r' => {
            let (open, close) = (text.find('"')?, text.rfind('"')?);
            // As many `#` follow the string as stand between it and the `r`.
            let (string, suffix) = (text.get(open + 1..close)?, text.get(close + open..)?);
            Some(Value::String(string.to_owned(), suffix.to_owned()))
        }
        'b' => match rest.next()? {
            '"' => Some(Value::Bytes(quoted(&mut rest, '"', 16)?, rest.as_str().to_owned())),
            'r' => {
                if let Value::String(text, suffix) = value(&text[1..])? {
                    Some(Value::Bytes(text, suffix))
                } else {
                    None
                }
            }
            _ => None,
        },
        '0'..='9' => integer(text),
        '-' => integer(rest.as_str()).and(Some(Value::Integer(None))),
        _ => None,
    }
}

/// Reads up to the closing `quote`. The first digit after `\x` must be below `bound`.
fn quoted(rest: &mut Chars, quote: char, bound: u32) -> Option<String> {
    let mut string = String::new();
    loop {
        match rest.next()? {
            c if c == quote => return Some(string),
            '\\' if matches!(rest.clone().next()?, '\n' | '\r') => {
                while matches!(rest.clone().next()?, ' ' | '\t' | '\n' | '\r') {
                    rest.next();
                }
            }
            '\\' => string.push(escape(rest, bound)?),
            '\r' if rest.clone().next()? == '\n' => {}
            c => string.push(c),
        }
    }
}

/// Reads what follows a backslash.
fn escape(rest: &mut Chars, bound: u32) -> Option<char> {
    match rest.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        c @ ('\\' | '\'' | '"') => Some(c),
        'x' => char::from_u32(rest.next()?.to_digit(bound)? * 16 + rest.next()?.to_digit(16)?),
        'u' if rest.next()? == '{' => {
            let code = digits(rest, 16)?;
            if rest.next()? == '}' { char::from_u32(code) } else { None }
        }
        _ => None,
    }
}

fn integer(text: &str) -> Option<Value> {
    let (radix, prefix) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, 2),
        [b'0', b'o', ..] => (8, 2),
        [b'0', b'b', ..] => (2, 2),
        _ => (10, 0),
    };
    let mut rest = text[prefix..].chars();
    let number = digits(&mut rest, radix);
    match rest.as_str().as_bytes() {
        [b'.' | b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-' | b'_' | b'0'..=b'9', ..] => None,
        _ => Some(Value::Integer(number)),
    }
}

/// Reads digits and underscores. `None` if their number is too big.
fn digits(rest: &mut Chars, radix: u32) -> Option<u32> {
    let mut number = 0_u64;
    while let Some(c) = rest.clone().next() {
        match c.to_digit(radix) {
            Some(digit) => number = (number * u64::from(radix) + u64::from(digit)).min(1 << 32),
            None if c == '_' => {}
            None => break,
        }
        rest.next();
    }
    u32::try_from(number).ok()
}
