//! Assignments such as `x = a * (b - 1);`.

use common::checksum;

sentential::grammar! {
    /// Folds assignments into a checksum.
    pub grammar Assignments;

    skip r"[ \t\n\r]+";
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token INTEGER = r"[0-9]+";

    left "+" "-";
    left "*" "/";
    right NEG;

    pub program: u64
        = .EMPTY                                  { checksum::EMPTY }
        | sum:program target:NAME "=" e:expr ";"  { checksum::assign(sum, target, e) };

    expr: u64
        = a:expr "+" b:expr    { checksum::add(a, b) }
        | a:expr "-" b:expr    { checksum::subtract(a, b) }
        | a:expr "*" b:expr    { checksum::multiply(a, b) }
        | a:expr "/" b:expr    { checksum::divide(a, b) }
        | "-" e:expr prec NEG  { checksum::negate(e) }
        | "(" e:expr ")"       { e }
        | n:NAME               { checksum::name(n) }
        | n:INTEGER            { checksum::integer(n) };
}
