//! Assignments.

use std::cell::Cell;

use common::checksum;

use crate::names::in_name;

peg::parser! {
    pub grammar grammar<'a>(source: &'a str) for [u8] {
        // The sum is in a cell, since a repetition with a value would collect a `Vec`.
        pub rule program() -> u64
            = _ sum:({ Cell::new(checksum::EMPTY) })
              (target:name() _ "=" _ v:expression() ";" _ { sum.set(checksum::assign(sum.get(), target, v)) })*
              { sum.get() }

        rule expression() -> u64 = precedence! {
            a:(@) "+" _ b:@ { checksum::add(a, b) }
            a:(@) "-" _ b:@ { checksum::subtract(a, b) }
            --
            a:(@) "*" _ b:@ { checksum::multiply(a, b) }
            a:(@) "/" _ b:@ { checksum::divide(a, b) }
            --
            "-" _ a:(@) { checksum::negate(a) }
            --
            n:name() _ { checksum::name(n) }
            n:text(<[b'0'..=b'9']+ {}>) _ { checksum::integer(n) }
            "(" _ v:expression() ")" _ { v }
        }

        rule name() -> &'a str = text(<[b'a'..=b'z' | b'A'..=b'Z' | b'_'] [b if in_name(b)]* {}>)

        // The empty action at each use drops the value, so that no repetition collects a `Vec`.
        rule text(token: rule<()>) -> &'a str = s:position!() quiet! { token() } e:position!() { &source[s..e] }

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}
