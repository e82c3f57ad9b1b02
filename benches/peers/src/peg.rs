//! peg, with `precedence!` for operators and no alternative that reads its input twice.

use common::json::{Member, Value, number};
use common::{Contestant, checksum};

/// The peg parsers.
pub const CONTESTANT: Contestant = Contestant {
    name: "peg",
    json: |text| json::document(text).map_err(|error| error.to_string()),
    assignments: |text| {
        let mut sum = checksum::EMPTY;
        assignments::program(text, &mut sum).map(|()| sum).map_err(|error| error.to_string())
    },
};

peg::parser! {
    grammar json() for str {
        rule _ = quiet! { [' ' | '\t' | '\n' | '\r']* }

        pub rule document() -> Value<'input> = _ v:value() _ { v }

        rule value() -> Value<'input>
            = s:string() { Value::String(s) }
            / n:$("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?) { number(n) }
            / "[" _ items:(document() ** ",") "]" { Value::Array(items) }
            / "{" _ members:(member() ** ",") "}" { Value::Object(members) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }

        rule member() -> Member<'input> = _ key:string() _ ":" v:document() { (key, v) }

        rule string() -> &'input str = "\"" s:$(quiet! { ([^ '"' | '\\' | '\0'..='\x1f'] / escape())* }) "\"" { s }

        rule escape()
            = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>)

        rule digits() = quiet! { ['0'..='9']+ }
    }
}

peg::parser! {
    grammar assignments() for str {
        rule _ = quiet! { [' ' | '\t' | '\n' | '\r']* }

        // The sum is a parameter, since a repetition with a value would collect a `Vec`.
        pub rule program(sum: &mut u64)
            = _ (target:name() _ "=" _ v:expression() ";" _ { *sum = checksum::assign(*sum, target, v) })*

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
            n:$(quiet! { ['0'..='9']+ }) _ { checksum::integer(n) }
            "(" _ v:expression() ")" _ { v }
        }

        rule name() -> &'input str
            = $(quiet! { ['a'..='z' | 'A'..='Z' | '_'] ['a'..='z' | 'A'..='Z' | '0'..='9' | '_']* })
    }
}
