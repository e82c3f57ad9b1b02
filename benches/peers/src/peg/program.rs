//! The structured language. Each token passes the white space and comments after it.

use std::cell::Cell;

use common::checksum::{self, ABSENT, EMPTY, append};
use common::program::Node;

use crate::names::{in_name, is_keyword};

peg::parser! {
    pub grammar grammar<'a>(source: &'a str) for [u8] {
        pub rule program() -> u64 = _ sum:many(<procedure()>) { sum }

        rule procedure() -> u64
            = "procedure" __ n:name() p:list(<parameter()>) b:block() "end" __ { Node::Procedure.of([n, p, b]) }

        rule parameter() -> u64 = n:name() t:annotation() { Node::Parameter.of([n, t]) }

        rule annotation() -> u64
            = ":" _ t:("integer" { Node::Integer } / "boolean" { Node::Boolean } / "string" { Node::String }) __
              { t.of([]) }

        rule block() -> u64 = many(<statement()>)

        rule statement() -> u64
            = "if" __ c:expression() "then" __ b:block() more:many(<elseif()>) e:("else" __ e:block() { e })?
              "end" __ { Node::If.of([c, b, more, e.unwrap_or(ABSENT)]) }
            / "var" __ n:name() t:annotation() v:value()? ";" _ { Node::Var.of([n, t, v.unwrap_or(ABSENT)]) }
            / "const" __ n:name() "=" _ v:expression() ";" _ { Node::Const.of([n, v]) }
            / "while" __ c:expression() "do" __ b:block() "end" __ { Node::While.of([c, b]) }
            / "for" __ n:name() from:value() d:("to" { Node::To } / "downto" { Node::Downto }) __ to:expression()
              s:("step" __ s:expression() { s })? "do" __ b:block() "end" __
              { Node::For.of([n, from, d.of([]), to, s.unwrap_or(ABSENT), b]) }
            / "repeat" __ b:block() "until" __ c:expression() ";" _ { Node::Repeat.of([b, c]) }
            / "return" __ v:expression()? ";" _ { Node::Return.of([v.unwrap_or(ABSENT)]) }
            / "break" __ ";" _ { Node::Break.of([]) }
            / "continue" __ ";" _ { Node::Continue.of([]) }
            / n:name() s:(v:value() { Node::Assign.of([n, v]) } / call(n)) ";" _ { s }

        rule elseif() -> u64 = "elseif" __ c:expression() "then" __ b:block() { Node::Elseif.of([c, b]) }

        rule value() -> u64 = ":=" _ v:expression() { v }

        rule call(name: u64) -> u64 = arguments:list(<expression()>) { Node::Call.of([name, arguments]) }

        rule expression() -> u64 = precedence! {
            a:(@) "or" __ b:@ { Node::Or.of([a, b]) }
            --
            a:(@) "and" __ b:@ { Node::And.of([a, b]) }
            --
            a:(@) "=" _ b:@ { Node::Equal.of([a, b]) }
            a:(@) "<>" _ b:@ { Node::Unequal.of([a, b]) }
            a:(@) "<=" _ b:@ { Node::AtMost.of([a, b]) }
            a:(@) "<" _ b:@ { Node::Less.of([a, b]) }
            a:(@) ">=" _ b:@ { Node::AtLeast.of([a, b]) }
            a:(@) ">" _ b:@ { Node::Greater.of([a, b]) }
            --
            a:(@) "+" _ b:@ { Node::Add.of([a, b]) }
            a:(@) "-" _ b:@ { Node::Subtract.of([a, b]) }
            --
            a:(@) "*" _ b:@ { Node::Multiply.of([a, b]) }
            a:(@) "div" __ b:@ { Node::Div.of([a, b]) }
            a:(@) "mod" __ b:@ { Node::Mod.of([a, b]) }
            --
            a:operand() { a }
        }

        rule operand() -> u64
            = n:name() c:call(n)? { c.unwrap_or(n) }
            / t:text(<[b'0'..=b'9']+ {}>) _ { checksum::integer(t) }
            / t:text(<string() {}>) _ { checksum::quoted(t) }
            / "(" _ v:expression() ")" _ { v }
            / "-" _ a:operand() { Node::Negate.of([a]) }
            / "not" __ a:operand() { Node::Not.of([a]) }
            / n:("true" { Node::True } / "false" { Node::False } / "nil" { Node::Nil }) __ { n.of([]) }

        rule many(item: rule<u64>) -> u64 = sum:sum() (i:item() { sum.set(append(sum.get(), i)) })* { sum.get() }

        rule list(item: rule<u64>) -> u64
            = "(" _ sum:sum() (i:item() { sum.set(append(sum.get(), i)) }) ** ("," _) ")" _ { sum.get() }

        // A cell, since a repetition with a value would collect a `Vec`.
        rule sum() -> Cell<u64> = { Cell::new(EMPTY) }

        rule name() -> u64 = n:(w:word() {? if is_keyword(w) { Err("a name") } else { Ok(checksum::name(w)) } }) _ { n }

        rule word() -> &'a str = text(<[b'a'..=b'z' | b'A'..=b'Z' | b'_'] [b if in_name(b)]* {}>)

        rule string() = "\"" ([^ b'"' | b'\\' | b'\n'] / "\\" [b'"' | b'\\' | b'n' | b't'])* "\""

        // The empty action at each use drops the value, so that no repetition collects a `Vec`.
        rule text(token: rule<()>) -> &'a str = s:position!() quiet! { token() } e:position!() { &source[s..e] }

        // What follows a keyword.
        rule __ = ![b if in_name(b)] _

        rule _ = quiet! { blanks() ("/" ("/" [^ b'\n']* / "*" ([^ b'*'] / "*" !"/")* "*/") blanks())* }

        rule blanks() = [b' ' | b'\t' | b'\n' | b'\r']*
    }
}
