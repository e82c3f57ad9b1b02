//! The same languages for the syntax machine.

use common::checksum;
use common::json::{self, Member, Value};

sentential::grammar! {
    pub grammar Json;
    method top_down;

    skip r"[ \t\n\r]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub value: Value<'input>
        = s:STRING                           { Value::String(json::unquote(s)) }
        | n:NUMBER                           { json::number(n) }
        | "[" items:list<value, ","> "]"     { Value::Array(items) }
        | "{" members:list<member, ","> "}"  { Value::Object(members) }
        | "true"                             { Value::Bool(true) }
        | "false"                            { Value::Bool(false) }
        | "null"                             { Value::Null };

    member: Member<'input> = key:STRING ":" v:value { (json::unquote(key), v) };
}

sentential::grammar! {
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

sentential::grammar! {
    /// Each pair of brackets makes a matcher without a memo read what is inside three times.
    pub grammar Backtracking;
    method top_down;
    limit depth = 10_000_000;

    pub sum = term "+" sum | "-"? term "-" sum | term;
    term = "(" sum ")" | "x";
}
