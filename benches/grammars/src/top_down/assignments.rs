//! Assignments.

use common::checksum;

sentential::grammar! {
    /// Folds assignments into `sum`.
    pub grammar Assignments(sum: &mut u64);
    method top_down;

    skip r"[ \t\n\r]+";
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token INTEGER = r"[0-9]+";

    pub program = (target:NAME "=" e:expr ";" { *sum = checksum::assign(*sum, target, *e) })*;

    expr: u64 = mut a:term ("+" b:term { *a = checksum::add(*a, *b) } | "-" b:term { *a = checksum::subtract(*a, *b) })* { a };
    term: u64 = mut a:factor ("*" b:factor { *a = checksum::multiply(*a, *b) } | "/" b:factor { *a = checksum::divide(*a, *b) })* { a };
    factor: u64
        = "-" e:factor    { checksum::negate(e) }
        | "(" e:expr ")"  { e }
        | n:NAME          { checksum::name(n) }
        | n:INTEGER       { checksum::integer(n) };
}
