//! The syntax of Lua 5.4. What Lua checks by scope, such as the label of a `goto`, is not checked.

use super::ast::{
    Attribute, Binary, Block, Expr, Field, Function, Head, Path, Range, Statement, Suffix, Unary,
};
use super::lexical::{comment, long_bracket};

sentential::grammar! {
    /// Reads a chunk of Lua.
    pub grammar Lua;

    // Enough for the 200 levels that Lua allows, and few enough for a recursive walk.
    limit depth = 2_500;

    skip r"[ \t\n\r\v\f]+";
    skip "--" with comment;

    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token NUMBER = r"(?xi)
            ( [0-9]+ \.? [0-9]* | \. [0-9]+ ) ( e [+-]? [0-9]+ )?
        | 0x ( [0-9a-f]+ \.? [0-9a-f]* | \. [0-9a-f]+ ) ( p [+-]? [0-9]+ )?";
    token LONG_STRING = r"\[=*\[" with long_bracket;
    // No digit may follow a decimal escape of one or two digits, or `\256` would pass as `\25` and `6`.
    token STRING = r#"(?x)
          " ( [0-9] | (\\[0-9]{1,2})* ( [^"\\\n\r0-9] | \\ ( [abfnrtv\\"'] | \n\r? | \r\n? | z[\x20\t-\r]*
              | x[[:xdigit:]]{2} | u\{0*[0-7]?[[:xdigit:]]{1,7}\} | [01][0-9]{2} | 2[0-4][0-9] | 25[0-5] ) ) )*
            (\\[0-9]{1,2})* "
        | ' ( [0-9] | (\\[0-9]{1,2})* ( [^'\\\n\r0-9] | \\ ( [abfnrtv\\"'] | \n\r? | \r\n? | z[\x20\t-\r]*
              | x[[:xdigit:]]{2} | u\{0*[0-7]?[[:xdigit:]]{1,7}\} | [01][0-9]{2} | 2[0-4][0-9] | 25[0-5] ) ) )*
            (\\[0-9]{1,2})* ' "#;

    // These take all that Lua would try to read as one token, so they win only where that is wrong.
    token BAD_NUMBER = r"(?x) \.? ( [0-9] ([[:xdigit:].]|[eE][+-])* | 0[xX] ([[:xdigit:].]|[pP][+-]?)* ) [[:word:]]*";
    token BAD_STRING = r#"(?xs)
          " ( [^"\\\n\r] | \\ ( . | \r\n | \n\r | z[\x20\t-\r]* ) )* "?
        | ' ( [^'\\\n\r] | \\ ( . | \r\n | \n\r | z[\x20\t-\r]* ) )* '? "#;

    soft "const" as NAME;
    soft "close" as NAME;

    describe NAME "a name";
    describe NUMBER "a number";
    describe BAD_NUMBER "a number";
    describe STRING "a string";
    describe LONG_STRING "a string";
    describe BAD_STRING "a string";

    // A "(" that could open either arguments or the next statement opens arguments.
    nonassoc COMPLETE;
    nonassoc "(";

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    right UNARY;
    right "^";

    pub chunk: Block<'input> = block;

    block: Block<'input>
        = statements
        | mut all:statements "return" values:list<expr, ","> ";"? { all.push(Statement::Return(values)); all };
    statements: Block<'input>
        = .EMPTY                            { Vec::new() }
        | mut all:statements next:statement { all.push(next); all }
        | all:statements ";";

    statement: Statement<'input>
        = targets:list1<variable, ","> "=" values:exprs { Statement::Assign { targets, values } }
        | call:call prec COMPLETE                       { Statement::Call(call) }
        | "::" name:NAME "::"                           { Statement::Label(name) }
        | "break"                                       { Statement::Break }
        | "goto" name:NAME                              { Statement::Goto(name) }
        | body:body                                     { Statement::Do(body) }
        | "while" condition:expr body:body              { Statement::While { condition, body } }
        | "repeat" body:block "until" until:expr        { Statement::Repeat { body, until } }
        | "if" arms:list1<arm, "elseif"> otherwise:("else" b:block)? "end" { Statement::If { arms, otherwise } }
        | "for" name:NAME "=" from:expr "," to:expr step:("," e:expr)? body:body
            { Statement::For { name, range: Box::new(Range { from, to, step }), body } }
        | "for" names:names "in" values:exprs body:body { Statement::ForIn { names, values, body } }
        | "function" path:list1<NAME, "."> method:(":" n:NAME)? function:function
            { Statement::Function { path, method, function } }
        | "local" "function" name:NAME function:function { Statement::LocalFunction { name, function } }
        | "local" names:list1<local, ","> values:("=" e:exprs)?
            { Statement::Local { names, values: values.unwrap_or_default() } };

    body: Block<'input> = "do" block:block "end";
    arm: (Expr<'input>, Block<'input>) = condition:expr "then" body:block { (condition, body) };
    local: (&'input str, Option<Attribute>) = name:NAME attribute:("<" a:attribute ">")? { (name, attribute) };
    attribute: Attribute = "const" { Attribute::Const } | "close" { Attribute::Close };
    names: Vec<&'input str> = name:NAME { vec![name] } | mut all:names "," name:NAME { all.push(name); all };

    function: Function<'input>
        = "(" names:names? ")" body:block "end"
            { Function { parameters: names.unwrap_or_default(), is_variadic: false, body } }
        | "(" names:(n:names ",")? "..." ")" body:block "end"
            { Function { parameters: names.unwrap_or_default(), is_variadic: true, body } };

    exprs: Vec<Expr<'input>> = list1<expr, ",">;
    expr: Expr<'input>
        = "nil"                        { Expr::Nil }
        | "true"                       { Expr::Bool(true) }
        | "false"                      { Expr::Bool(false) }
        | "..."                        { Expr::Varargs }
        | text:NUMBER                  { Expr::Number(text) }
        | text:BAD_NUMBER .ERROR("malformed number") { Expr::Number(text) }
        | string
        | table
        | "function" function:function { Expr::Function(Box::new(function)) }
        | path:variable prec COMPLETE  { Expr::Path(path) }
        | path:call prec COMPLETE      { Expr::Path(path) }
        | path:brackets prec COMPLETE  { Expr::Path(path) }
        | "not" a:expr prec UNARY      { a.unary(Unary::Not) }
        | "#" a:expr prec UNARY        { a.unary(Unary::Length) }
        | "-" a:expr prec UNARY        { a.unary(Unary::Negate) }
        | "~" a:expr prec UNARY        { a.unary(Unary::BitNot) }
        | a:expr "or" b:expr           { a.binary(Binary::Or, b) }
        | a:expr "and" b:expr          { a.binary(Binary::And, b) }
        | a:expr "<" b:expr            { a.binary(Binary::Less, b) }
        | a:expr ">" b:expr            { a.binary(Binary::Greater, b) }
        | a:expr "<=" b:expr           { a.binary(Binary::LessEqual, b) }
        | a:expr ">=" b:expr           { a.binary(Binary::GreaterEqual, b) }
        | a:expr "~=" b:expr           { a.binary(Binary::NotEqual, b) }
        | a:expr "==" b:expr           { a.binary(Binary::Equal, b) }
        | a:expr "|" b:expr            { a.binary(Binary::BitOr, b) }
        | a:expr "~" b:expr            { a.binary(Binary::BitXor, b) }
        | a:expr "&" b:expr            { a.binary(Binary::BitAnd, b) }
        | a:expr "<<" b:expr           { a.binary(Binary::ShiftLeft, b) }
        | a:expr ">>" b:expr           { a.binary(Binary::ShiftRight, b) }
        | a:expr ".." b:expr           { a.binary(Binary::Concat, b) }
        | a:expr "+" b:expr            { a.binary(Binary::Add, b) }
        | a:expr "-" b:expr            { a.binary(Binary::Subtract, b) }
        | a:expr "*" b:expr            { a.binary(Binary::Multiply, b) }
        | a:expr "/" b:expr            { a.binary(Binary::Divide, b) }
        | a:expr "//" b:expr           { a.binary(Binary::FloorDivide, b) }
        | a:expr "%" b:expr            { a.binary(Binary::Modulo, b) }
        | a:expr "^" b:expr            { a.binary(Binary::Power, b) };

    string: Expr<'input>
        = text:(STRING | LONG_STRING) { Expr::String(text) }
        | text:BAD_STRING .ERROR("this string has a bad escape, or no end") { Expr::String(text) };

    // The manual's `prefixexp` is written out, so that the choice at "(" is between a shift and a reduction.
    variable: Path<'input>
        = name:NAME { Path::new(Head::Name(name)) }
        | extended<index>;
    call: Path<'input> = extended<invocation>;
    brackets: Path<'input> = "(" inner:expr ")" { Path::new(Head::Brackets(Box::new(inner))) };
    extended<X>: Path<'input>
        = path:variable suffix:X { path.with(suffix) }
        | path:call suffix:X     { path.with(suffix) }
        | path:brackets suffix:X { path.with(suffix) };

    index: Suffix<'input> = "." name:NAME { Suffix::Field(name) } | "[" key:expr "]" { Suffix::Index(key) };
    invocation: Suffix<'input>
        = values:arguments               { Suffix::Call(values) }
        | ":" name:NAME values:arguments { Suffix::Method(name, values) };
    arguments: Vec<Expr<'input>> = "(" values:list<expr, ","> ")" | value:(table | string) { vec![value] };

    table: Expr<'input>
        = "{" "}"                          { Expr::Table(Vec::new()) }
        | "{" fields:fields separator? "}" { Expr::Table(fields) };
    fields: Vec<Field<'input>>
        = field:field                          { vec![field] }
        | mut all:fields separator field:field { all.push(field); all };
    separator = "," | ";";
    field: Field<'input>
        = value:expr                      { Field::Item(value) }
        | name:NAME "=" value:expr        { Field::Named(name, value) }
        | "[" key:expr "]" "=" value:expr { Field::Keyed(key, value) };
}
