//! A strict reader of JSON (RFC 8259): `json FILE` prints the document again, compactly, or all its errors.

mod common;

use common::{Failure, Source};
use sentential::grammar;
use std::fmt;
use std::process::ExitCode;

/// Strings and numbers stay as they were written, so that printing loses nothing.
enum Value<'a> {
    Atom(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

grammar! {
    grammar Json;

    // Printing and dropping a value recurse, so its depth must suit the call stack.
    limit depth = 2_000;

    skip r"[ \t\n\r]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub value: Value<'input>
        = text:(STRING | NUMBER | "true" | "false" | "null")  { Value::Atom(text) }
        | "[" items:list<value, ","> "]"                      { Value::Array(items) }
        | "{" members:list<member, ","> "}"                   { Value::Object(members) };

    member: (&'input str, Value<'input>) = key:STRING ":" value:value { (key, value) };
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |at: usize| if at == 0 { "" } else { "," };
        match self {
            Self::Atom(text) => f.write_str(text),
            Self::Array(items) => {
                f.write_str("[")?;
                items.iter().enumerate().try_for_each(|(at, item)| write!(f, "{}{item}", comma(at)))?;
                f.write_str("]")
            }
            Self::Object(members) => {
                f.write_str("{")?;
                for (at, (key, value)) in members.iter().enumerate() {
                    write!(f, "{}{key}:{value}", comma(at))?;
                }
                f.write_str("}")
            }
        }
    }
}

fn main() -> ExitCode {
    common::main("json FILE", |arguments| {
        let [path] = arguments else { return Err(Failure::Usage) };
        let source = Source::read(path)?;
        let value = Json::value(&source.text)
            .map_err(|_| source.blame_recovered(&Json::value_parser().recover(&source.text)))?;
        common::print(format_args!("{value}\n"))
    })
}
