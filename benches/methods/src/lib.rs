//! One grammar for assignments under every bottom-up method that it fits.
//!
//! It has no unary minus, which operator precedence cannot tell from the binary one, and it has the
//! two extra unit rules that simple precedence needs.
//!
//! It is a crate apart, so that it compiles in parallel with the other grammars.

#![forbid(unsafe_code)]

use common::{Parsed, checksum};

/// A method, the text of the grammar, and its parser.
pub type Entrant = (&'static str, &'static str, fn(&str) -> Parsed<u64>);

macro_rules! entrant {
    ($($grammar:tt)*) => {{
        sentential::grammar! { $($grammar)* }
        (G::METHOD, stringify!($($grammar)*), |text| G::program(text).map_err(|error| error.to_string()))
    }};
}

macro_rules! under {
    ($([$($method:tt)*])*) => {&[$(entrant! {
        grammar G;
        method $($method)*;

        skip r"[ \t\n\r]+";
        token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
        token INTEGER = r"[0-9]+";

        pub program: u64 = sum:body ";";
        body: u64
            = sum:body ";" target:NAME "=" e:expr { checksum::assign(sum, target, e) }
            | target:NAME "=" e:expr              { checksum::assign(checksum::EMPTY, target, e) };
        expr: u64 = terms;
        terms: u64
            = a:terms "+" b:term { checksum::add(a, b) }
            | a:terms "-" b:term { checksum::subtract(a, b) }
            | term;
        term: u64 = factors;
        factors: u64
            = a:factors "*" b:factor { checksum::multiply(a, b) }
            | a:factors "/" b:factor { checksum::divide(a, b) }
            | factor;
        factor: u64 = "(" e:expr ")" | n:NAME { checksum::name(n) } | n:INTEGER { checksum::integer(n) };
    }),*]};
}

/// The grammar under each method.
pub static ALL: &[Entrant] = under! {
    [operator_precedence] [simple_precedence] [weak_precedence] [mixed_strategy]
    [slr(1)] [slr(2)] [lalr] [bounded_context(2, 1)] [lr] [lr(2)]
};
