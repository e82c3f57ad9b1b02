//! The structured language.

use common::checksum::{self, ABSENT, EMPTY, append};
use common::program::Node;

sentential::grammar! {
    /// Folds procedures into a checksum.
    pub grammar Program;
    method top_down;

    skip r"[ \t\n\r]+";
    skip r"//[^\n]*";
    skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/";
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token INTEGER = r"[0-9]+";
    token STRING = r#""([^"\\\n]|\\["\\nt])*""#;

    pub program: u64 = many<procedure>;
    procedure: u64
        = "procedure" n:name "(" p:commas<parameter> ")" b:block "end" { Node::Procedure.of([n, p, b]) };
    parameter: u64 = n:name ":" t:kind { Node::Parameter.of([n, t]) };
    kind: u64
        = "integer" { Node::Integer.of([]) }
        | "boolean" { Node::Boolean.of([]) }
        | "string" { Node::String.of([]) };

    block: u64 = many<statement>;
    statement: u64
        = n:name ":=" v:expr ";"                        { Node::Assign.of([n, v]) }
        | c:call ";"                                    { c }
        | "var" n:name ":" t:kind v:(":=" e:expr)? ";"  { Node::Var.of([n, t, v.unwrap_or(ABSENT)]) }
        | "const" n:name "=" v:expr ";"                 { Node::Const.of([n, v]) }
        | "if" c:expr "then" b:block more:many<elseif> other:("else" e:block)? "end"
            { Node::If.of([c, b, more, other.unwrap_or(ABSENT)]) }
        | "while" c:expr "do" b:block "end"             { Node::While.of([c, b]) }
        | "for" n:name ":=" from:expr d:direction to:expr step:("step" e:expr)? "do" b:block "end"
            { Node::For.of([n, from, d, to, step.unwrap_or(ABSENT), b]) }
        | "repeat" b:block "until" c:expr ";"           { Node::Repeat.of([b, c]) }
        | "return" v:expr? ";"                          { Node::Return.of([v.unwrap_or(ABSENT)]) }
        | "break" ";"                                   { Node::Break.of([]) }
        | "continue" ";"                                { Node::Continue.of([]) };
    elseif: u64 = "elseif" c:expr "then" b:block { Node::Elseif.of([c, b]) };
    direction: u64 = "to" { Node::To.of([]) } | "downto" { Node::Downto.of([]) };
    call: u64 = n:name "(" arguments:commas<expr> ")" { Node::Call.of([n, arguments]) };

    expr: u64 = chain<conjunction, or>;
    conjunction: u64 = chain<comparison, and>;
    comparison: u64 = chain<sum, comparing>;
    sum: u64 = chain<term, adding>;
    term: u64 = chain<factor, multiplying>;
    factor: u64
        = "-" e:factor    { Node::Negate.of([e]) }
        | "not" e:factor  { Node::Not.of([e]) }
        | "(" e:expr ")"  { e }
        | c:call          { c }
        | n:name          { n }
        | t:INTEGER       { checksum::integer(t) }
        | t:STRING        { checksum::quoted(t) }
        | "true"          { Node::True.of([]) }
        | "false"         { Node::False.of([]) }
        | "nil"           { Node::Nil.of([]) };

    or: Node = "or" { Node::Or };
    and: Node = "and" { Node::And };
    comparing: Node
        = "=" { Node::Equal } | "<>" { Node::Unequal } | "<=" { Node::AtMost } | "<" { Node::Less }
        | ">=" { Node::AtLeast } | ">" { Node::Greater };
    adding: Node = "+" { Node::Add } | "-" { Node::Subtract };
    multiplying: Node = "*" { Node::Multiply } | "div" { Node::Div } | "mod" { Node::Mod };

    name: u64 = !keyword t:NAME { checksum::name(t) };
    keyword
        = "procedure" | "var" | "const" | "integer" | "boolean" | "string" | "if" | "then" | "elseif" | "else"
        | "end" | "while" | "do" | "for" | "to" | "downto" | "step" | "repeat" | "until" | "return" | "break"
        | "continue" | "or" | "and" | "not" | "div" | "mod" | "true" | "false" | "nil";

    chain<X, Operator>: u64 = mut a:X (node:Operator b:X { *a = node.of([*a, *b]) })* { a };
    many<X>: u64 = mut a:empty (x:X { *a = append(*a, *x) })* { a };
    commas<X>: u64 = mut a:empty (x:X { *a = append(*a, *x) } ("," y:X { *a = append(*a, *y) })*)? { a };
    empty: u64 = .EMPTY { EMPTY };
}
