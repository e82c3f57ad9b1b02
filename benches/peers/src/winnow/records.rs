//! CSV.

use common::checksum::{self, ABSENT, EMPTY, append};
use winnow::Result;
use winnow::combinator::{dispatch, empty, fail, peek, repeat};
use winnow::prelude::*;
use winnow::token::{any, take_until};

use super::{Input, integer, name, text};

/// All the lines.
pub fn file(input: &mut Input<'_>) -> Result<u64> {
    repeat(0.., record).fold(|| EMPTY, append).parse_next(input)
}

fn record(input: &mut Input<'_>) -> Result<u64> {
    let mut is_last = dispatch! { any;
        b',' => empty.value(false),
        b'\n' => empty.value(true),
        b'\r' => b'\n'.value(true),
        _ => fail,
    };
    let mut fields = EMPTY;
    loop {
        fields = append(fields, field(input)?);
        if is_last.parse_next(input)? {
            return Ok(fields);
        }
    }
}

fn field<'a>(input: &mut Input<'a>) -> Result<u64> {
    dispatch! { peek(any);
        b'0'..=b'9' => integer,
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => name.map(checksum::name),
        b'"' => |input: &mut Input<'a>| text(input, quoted).map(checksum::quoted),
        _ => empty.value(ABSENT),
    }
    .parse_next(input)
}

// A doubled quote reads as one string that closes and another that opens.
fn quoted(input: &mut Input<'_>) -> Result<()> {
    repeat(1.., (b'"', take_until(0.., b'"'), b'"')).parse_next(input)
}
