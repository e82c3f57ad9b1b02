//! A structured language with 30 reserved words, comments and strings.

use common::checksum::{self, ABSENT, EMPTY, append};
use common::program::Node;

sentential::grammar! {
    /// Folds procedures into a checksum.
    pub grammar Program;

    skip r"[ \t\n\r]+";
    skip r"//[^\n]*";
    skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/";
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token INTEGER = r"[0-9]+";
    token STRING = r#""([^"\\\n]|\\["\\nt])*""#;

    left "or";
    left "and";
    left "=" "<>" "<" "<=" ">" ">=";
    left "+" "-";
    left "*" "div" "mod";
    right "not";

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

    expr: u64
        = a:expr "or" b:expr     { Node::Or.of([a, b]) }
        | a:expr "and" b:expr    { Node::And.of([a, b]) }
        | a:expr "=" b:expr      { Node::Equal.of([a, b]) }
        | a:expr "<>" b:expr     { Node::Unequal.of([a, b]) }
        | a:expr "<" b:expr      { Node::Less.of([a, b]) }
        | a:expr "<=" b:expr     { Node::AtMost.of([a, b]) }
        | a:expr ">" b:expr      { Node::Greater.of([a, b]) }
        | a:expr ">=" b:expr     { Node::AtLeast.of([a, b]) }
        | a:expr "+" b:expr      { Node::Add.of([a, b]) }
        | a:expr "-" b:expr      { Node::Subtract.of([a, b]) }
        | a:expr "*" b:expr      { Node::Multiply.of([a, b]) }
        | a:expr "div" b:expr    { Node::Div.of([a, b]) }
        | a:expr "mod" b:expr    { Node::Mod.of([a, b]) }
        | "-" e:expr prec "not"  { Node::Negate.of([e]) }
        | "not" e:expr           { Node::Not.of([e]) }
        | "(" e:expr ")"         { e }
        | c:call                 { c }
        | n:name                 { n }
        | t:INTEGER              { checksum::integer(t) }
        | t:STRING               { checksum::quoted(t) }
        | "true"                 { Node::True.of([]) }
        | "false"                { Node::False.of([]) }
        | "nil"                  { Node::Nil.of([]) };

    name: u64 = t:NAME { checksum::name(t) };

    many<X>: u64 = .EMPTY { EMPTY } | sum:many<X> x:X { append(sum, x) };
    commas<X>: u64 = .EMPTY { EMPTY } | commas1<X>;
    commas1<X>: u64 = x:X { append(EMPTY, x) } | sum:commas1<X> "," x:X { append(sum, x) };
}
