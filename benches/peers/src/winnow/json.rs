//! JSON.

use common::json::{self, Member, Value};
use winnow::Result;
use winnow::combinator::{alt, delimited, dispatch, fail, opt, peek, preceded, separated, separated_pair};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use super::{Input, digits, space, text};

/// A value with the white space around it.
pub fn document<'a>(input: &mut Input<'a>) -> Result<Value<'a>> {
    delimited(space, value, space).parse_next(input)
}

fn value<'a>(input: &mut Input<'a>) -> Result<Value<'a>> {
    dispatch! { peek(any);
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => |input: &mut Input<'a>| text(input, number).map(json::number),
        b'[' => delimited((b'[', space), separated(0.., document, b','), b']').map(Value::Array),
        b'{' => delimited((b'{', space), separated(0.., member, b','), b'}').map(Value::Object),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        b'n' => "null".map(|_| Value::Null),
        _ => fail,
    }
    .parse_next(input)
}

fn member<'a>(input: &mut Input<'a>) -> Result<Member<'a>> {
    separated_pair(delimited(space, string, space), b':', document).parse_next(input)
}

fn string<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    delimited(b'"', |input: &mut Input<'a>| text(input, characters), b'"').parse_next(input)
}

fn characters(input: &mut Input<'_>) -> Result<()> {
    loop {
        take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..0x20)).parse_next(input)?;
        if opt(b'\\').parse_next(input)?.is_none() {
            return Ok(());
        }
        let unicode = preceded(b'u', take_while(4, |byte: u8| byte.is_ascii_hexdigit()));
        alt((one_of(b"\"\\/bfnrt").void(), unicode.void())).parse_next(input)?;
    }
}

fn number(input: &mut Input<'_>) -> Result<()> {
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digits);
    (opt(b'-'), alt((b'0'.void(), digits)), opt((b'.', digits)), opt(exponent)).void().parse_next(input)
}
