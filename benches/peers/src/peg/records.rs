//! CSV.

use std::cell::Cell;

use common::checksum::{self, ABSENT, EMPTY, append};

use crate::names::in_name;

peg::parser! {
    pub grammar grammar<'a>(source: &'a str) for [u8] {
        pub rule file() -> u64
            = sum:sum() (r:record() ("\n" / "\r\n") { sum.set(append(sum.get(), r)) })* { sum.get() }

        rule record() -> u64 = sum:sum() (f:field() { sum.set(append(sum.get(), f)) }) ++ "," { sum.get() }

        // A cell, since a repetition with a value would collect a `Vec`.
        rule sum() -> Cell<u64> = { Cell::new(EMPTY) }

        rule field() -> u64
            = t:text(<[b'0'..=b'9']+ {}>) { checksum::integer(t) }
            / t:text(<[b if in_name(b)]+ {}>) { checksum::name(t) }
            / t:text(<("\"" [^ b'"']* "\"")+ {}>) { checksum::quoted(t) }
            / { ABSENT }

        // The empty action at each use drops the value, so that no repetition collects a `Vec`.
        rule text(token: rule<()>) -> &'a str = s:position!() quiet! { token() } e:position!() { &source[s..e] }
    }
}
