//! JSON.

use common::json::{self, Member, Value};

peg::parser! {
    pub grammar grammar<'a>(source: &'a str) for [u8] {
        pub rule document() -> Value<'a> = _ v:value() _ { v }

        rule value() -> Value<'a>
            = s:string() { Value::String(s) }
            / n:text(<number() {}>) { json::number(n) }
            / "[" _ items:(document() ** ",") "]" { Value::Array(items) }
            / "{" _ members:(member() ** ",") "}" { Value::Object(members) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }

        rule member() -> Member<'a> = _ key:string() _ ":" v:document() { (key, v) }

        rule string() -> &'a str = "\"" s:text(<([^ b'"' | b'\\' | 0..=0x1f] / escape())* {}>) "\"" { s }

        rule escape()
            = "\\" ([b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] / "u" [b if b.is_ascii_hexdigit()]*<4>)

        rule number() = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?

        rule digits() = [b'0'..=b'9']+

        // The empty action at each use drops the value, so that no repetition collects a `Vec`.
        rule text(token: rule<()>) -> &'a str = s:position!() quiet! { token() } e:position!() { &source[s..e] }

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}
