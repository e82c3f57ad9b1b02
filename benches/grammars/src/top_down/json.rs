//! Strict RFC 8259 JSON.

use common::json::{self, Member, Value};

sentential::grammar! {
    /// Reads JSON into a tree that borrows its strings.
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
