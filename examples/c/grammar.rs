//! The syntax of preprocessed C11, with the GNU forms that system headers use.
//!
//! `T * x;` declares `x` if `T` is a type, and multiplies if not. So a guard makes a `TYPE` of each name that
//! [`Scopes`] knows as one, and control phrases keep that up to date, during recovery too. The traps are those
//! of Jourdan and Pottier (2017). Constraints, such as which keywords make a type together, are not checked.

use super::ast::*;
use super::scopes::Scopes;

sentential::grammar! {
    /// Reads a translation unit.
    pub grammar C(scopes: &mut Scopes);

    // Each arm of an `else if` chain takes ten.
    limit depth = 50_000;

    fragment DIRECTIVE = r"[ \t]*(#|%:)[ \t]*([0-9]+|line|pragma|ident)([ \t][^\r\n]*)?";
    skip r"[ \t\v\f]+|[\r\n]";
    skip MARKER = r"[\r\n](?&DIRECTIVE)";
    skip COMMENT = r"//[^\r\n]*|/\*[^*]*\*+([^*/][^*]*\*+)*/";
    token FIRST_MARKER = r"(?&DIRECTIVE)";

    token LEFT_BRACE = r"\{|<%";
    token RIGHT_BRACE = r"\}|%>";
    token LEFT_BRACKET = r"\[|<:";
    token RIGHT_BRACKET = r"\]|:>";

    // Keywords that the syntax treats alike share a token.
    token STORAGE = "extern|auto|register|_Thread_local|__thread|inline|__inline(__)?|_Noreturn";
    token QUALIFIER = "const|volatile|restrict|__(const|volatile|restrict)(__)?";
    token BASIC_TYPE = r"(?x) void | char | short | int | long | float | double | signed | unsigned | _Bool | _Complex
        | __(signed|complex)(__)? | __int128 | __float(80|128) | _Float(16|32x?|64x?|128) | _Decimal(32|64|128)
        | __auto_type";
    token ALIGNOF = "_Alignof|__alignof(__)?";
    token PART = "__(real|imag)(__)?";
    token ATTRIBUTE = "__attribute(__)?";
    token ASM = "__asm(__)?";
    token TYPEOF = "__typeof(__)?";
    token BUILT_IN = "__builtin_(va_arg|types_compatible_p|convertvector)";
    // GNU's keywords, but the standard's names.
    soft "asm" as NAME;
    soft "typeof" as NAME;

    fragment UNIVERSAL = r"\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}";
    token NAME = r"([\p{XID_Start}_$]|(?&UNIVERSAL))([\p{XID_Continue}$]|(?&UNIVERSAL))*";
    token TYPE = NAME when(at) { scopes.is_type(at.last_token()) };

    fragment INTEGER = r"(?i)([1-9][0-9]*|0[0-7]*|0x[0-9a-f]+|0b[01]+)";
    fragment LONG = "[lL]|ll|LL";
    fragment FLOAT = r"(?xi) ( [0-9]+ \. [0-9]* | \. [0-9]+ ) ( e [+-]? [0-9]+ )? | [0-9]+ e [+-]? [0-9]+
        | 0x ( [0-9a-f]+ \.? [0-9a-f]* | \. [0-9a-f]+ ) p [+-]? [0-9]+";
    token NUMBER = r"(?x) (?&INTEGER) ( [uU] (?&LONG)? | (?&LONG) [uU]? )? [ij]?
        | (?&FLOAT) (?i: [ij]? ( [flqw] | f(16|32x?|64x?|128) | d[fdl]? )? [ij]? )";
    fragment ESCAPE = r#"\\(['"?\\abefnrtv0-7]|x[[:xdigit:]])|(?&UNIVERSAL)"#;
    token CHARACTER = r"[LuU]?'([^'\\\r\n]|(?&ESCAPE))+'";
    token STRING = r#"([LuU]|u8)?"([^"\\\r\n]|(?&ESCAPE))*""#;

    // These take all that C would read as one token, so they win only where that is wrong.
    token BAD_NUMBER = r"\.?[0-9]([[:word:].]|[eEpP][+-])*";
    token BAD_CHARACTER = r"[LuU]?'([^'\\\r\n]|\\[^\r\n])*'";
    token BAD_STRING = r#"([LuU]|u8)?"([^"\\\r\n]|\\[^\r\n])*""#;

    describe FIRST_MARKER "a line marker";
    describe LEFT_BRACE "\"{\"";
    describe RIGHT_BRACE "\"}\"";
    describe LEFT_BRACKET "\"[\"";
    describe RIGHT_BRACKET "\"]\"";
    describe STORAGE "a storage class";
    describe QUALIFIER "a qualifier";
    describe BASIC_TYPE "a type";
    describe TYPE "a type";
    describe TYPEOF "\"typeof\"";
    describe ALIGNOF "a built-in";
    describe PART "a built-in";
    describe BUILT_IN "a built-in";
    describe ATTRIBUTE "an attribute";
    describe ASM "\"asm\"";
    describe NAME "a name";
    describe NUMBER "a constant";
    describe BAD_NUMBER "a constant";
    describe CHARACTER "a constant";
    describe BAD_CHARACTER "a constant";
    describe STRING "a string";
    describe BAD_STRING "a string";

    left "||";
    left "&&";
    left "|";
    left "^";
    left "&";
    left "==" "!=";
    left "<" ">" "<=" ">=";
    left "<<" ">>";
    left "+" "-";
    left "*" "/" "%";

    pub unit: Vec<Item<'input>> = FIRST_MARKER? items:external*;

    external: Item<'input>
        = it:declaration                 { Item::Declaration(it) }
        | it:function                    { Item::Function(Box::new(it)) }
        | "__extension__" it:function    { Item::Function(Box::new(it)) }
        | it:asm                         { Item::Statement(it) }
        | ";"                            { Item::Statement(Statement::Empty(None)) };
    function: Function<'input>
        = specifiers:specifiers declarator:any_declarator open_function body:block close
            { Function { specifiers, declarator, declarations: Vec::new(), body } }
        | specifiers:specifiers declarator:old_declarator open_function declarations:declaration* body:block close
            { Function { specifiers, declarator, declarations, body } };

    // Scopes

    // A name after a declarator's "(" is never a parameter's type.
    open = .CONTROL(_at) { scopes.open(); true } .YIELD(NAME);
    open_statement = .CONTROL(_at) { scopes.open_statement(); true };
    // An attribute or a label after a declarator belongs to it, and starts no old-style declaration.
    open_function = .CONTROL(_at) { scopes.open_function(); true } .YIELD(ATTRIBUTE "asm");
    await_else = .CONTROL(_at) { scopes.await_else(); true };
    close = .CONTROL(_at) { scopes.close(); true } .YIELD("else");
    keep_parameters = .CONTROL(_at) { scopes.keep_parameters(); true };
    declare = .CONTROL(_at) { scopes.end_declarator(); true };
    end_member = .CONTROL(_at) { scopes.end_member(); true };

    // Declarations

    declaration: Declaration<'input>
        = specifiers:specifiers all:list<declared, ","> .CONTROL(_at) { scopes.set_typedef(false); true } ";"
            { Declaration::Names(specifiers, all) }
        | "__extension__" it:declaration
        | static_assert;
    static_assert: Declaration<'input>
        = "_Static_assert" "(" test:conditional "," message:string+ ")" ";"
            { Declaration::StaticAssert(Box::new(test), message) };
    // A name is in scope in its own initializer, but not in its own declarator.
    declared: Declared<'input>
        = declarator:(any_declarator | old_declarator) asm_label:((ASM | "asm") "(" it:string+ ")")?
          attributes:(attribute+)? declare value:("=" it:initializer)?
            { Declared { asm_label, value, ..Declared::new(declarator, attributes.unwrap_or_default()) } };

    // A typedef name is a type only where there is none yet. So `unsigned T` declares `T`, and `const T` does not.
    specifiers: Vec<Specifier<'input>> = typed<modifier>;
    typed<Other>: Vec<Specifier<'input>> = with_one_type<Other> | with_basic_types<Other>;
    with_one_type<Other>: Vec<Specifier<'input>>
        = it:whole_type                     { vec![it] }
        | all:Other+ it:whole_type          { with(all, it) }
        | all:with_one_type<Other> it:Other { with(all, it) };
    with_basic_types<Other>: Vec<Specifier<'input>>
        = it:basic_type                                       { vec![it] }
        | all:Other+ it:basic_type                            { with(all, it) }
        | all:with_basic_types<Other> it:(basic_type | Other) { with(all, it) }
        | all:with_basic_types<Other> it:atomic_type .ERROR("`_Atomic (` starts a second type") { with(all, it) };

    modifier: Specifier<'input>
        = word:(STORAGE | "static")                                       { Specifier::Keyword(word) }
        | word:"typedef" .CONTROL(_at) { scopes.set_typedef(true); true } { Specifier::Keyword(word) }
        | member_modifier;
    member_modifier: Specifier<'input>
        = word:"_Alignas" "(" it:operand<conditional> ")" { Specifier::Applied(word, Box::new(it)) }
        | qualifier;
    qualifier: Specifier<'input>
        = word:QUALIFIER             { Specifier::Keyword(word) }
        | word:"_Atomic" .YIELD("(") { Specifier::Keyword(word) }
        | it:attribute .YIELD(NAME)  { Specifier::Attribute(it) };
    basic_type: Specifier<'input> = word:BASIC_TYPE { Specifier::Keyword(word) };
    atomic_type: Specifier<'input>
        = word:"_Atomic" "(" it:type_name ")" { Specifier::Applied(word, Box::new(Operand::Type(it))) };
    whole_type: Specifier<'input>
        = name:TYPE                                         { Specifier::TypedefName(name) }
        | word:(TYPEOF | "typeof") "(" it:operand<expr> ")" { Specifier::Applied(word, Box::new(it)) }
        | it:tagged<("struct" | "union"), members>          { Specifier::Record(Box::new(it)) }
        | it:tagged<"enum", enumerators>                    { Specifier::Enum(Box::new(it)) }
        | atomic_type
        // Only where the name can be nothing else.
        | name:NAME .ERROR("this name is not a type") .YIELD() { Specifier::TypedefName(name) };

    tagged<Keyword, Members>: Tagged<'input, Members>
        = keyword:Keyword attributes:attribute* tag:name
            { Tagged { keyword, attributes, tag: Some(tag), members: None } }
        | keyword:Keyword attributes:attribute* tag:name? LEFT_BRACE members:Members RIGHT_BRACE
            { Tagged { keyword, attributes, tag, members: Some(members) } };
    members: Vec<Declaration<'input>>
        = .EMPTY { Vec::new() } | all:members it:member { with(all, it) } | all:members ";";
    member: Declaration<'input>
        = specifiers:typed<member_modifier> all:list<field, ","> ";" { Declaration::Names(specifiers, all) }
        | "__extension__" it:member
        | static_assert;
    field: Declared<'input>
        = it:any_declarator end_member width:(":" it:conditional)? attributes:attribute*
            { Declared { width, ..Declared::new(it, attributes) } }
        | ":" width:conditional attributes:attribute*
            { Declared { width: Some(width), attributes, ..Declared::default() } };
    enumerators: Vec<Enumerator<'input>> = list1_trailing<enumerator, ",">;
    enumerator: Enumerator<'input>
        = name:any_name attributes:attribute* value:("=" it:conditional)?
          .CONTROL(_at) { scopes.end_enumerator(); true }
            { Enumerator { name, attributes, value } };

    attribute: Attribute<'input>
        = ATTRIBUTE "(" "(" all:list1<attribute_word?, ","> ")" ")" { Attribute(all.into_iter().flatten().collect()) };
    attribute_word: (&'input str, Option<Vec<Expr<'input>>>)
        = word:(name | QUALIFIER) arguments:("(" all:list<attribute_argument, ","> ")")? { (word, arguments) };
    attribute_argument: Expr<'input> = assignment | word:TYPE { Expr::Name(word) };

    initializer: Initializer<'input> = it:assignment { Initializer::Expr(it) } | initializers;
    initializers: Initializer<'input>
        = LEFT_BRACE all:list_trailing<designated, ","> RIGHT_BRACE { Initializer::List(all) };
    designated: (Vec<Designator<'input>>, Initializer<'input>)
        = path:(all:designator+ "=")? value:initializer { (path.unwrap_or_default(), value) };
    designator: Designator<'input>
        = "." name:name { Designator::Member(name) } | LEFT_BRACKET it:range RIGHT_BRACKET { Designator::Index(it) };
    range: Range<'input> = low:conditional high:("..." it:conditional)? { Range(low, high) };

    // Declarators

    name: &'input str = NAME | TYPE;
    any_name: &'input str
        = name:NAME .CONTROL(_at) { scopes.start_declarator(name); true }
        | name:TYPE .CONTROL(_at) { scopes.start_declarator(name); true };
    plain_name: &'input str = name:NAME .CONTROL(_at) { scopes.start_declarator(name); true };

    // `First` is the name where it comes first, and `Inner` just after a "(". In a parameter, `int (T)` is
    // a function that takes a `T`, and does not declare `T` (6.7.6.3).
    any_declarator: Declarator<'input> = declarator<any_name, any_name>;
    declarator<First, Inner>: Declarator<'input>
        = direct<First, Inner>
        | pointer:pointer inner:declarator<any_name, Inner> { inner.then(pointer) };
    direct<First, Inner>: Declarator<'input>
        = name:First { Declarator { name: Some(name), derivations: Vec::new() } }
        | grouped<declarator<Inner, Inner>>
        | inner:direct<First, Inner> suffix:suffix<keep_parameters> { inner.then(suffix) };
    // One with a list of names for parameters. Only this may have declarations before a body, so that
    // a `;` that is missing after any other is found at once.
    old_declarator: Declarator<'input> = old_direct | pointer:pointer inner:old_declarator { inner.then(pointer) };
    old_direct: Declarator<'input>
        = inner:direct<any_name, any_name> "(" names:list1<NAME, ","> open keep_parameters ")"
            { inner.then(Derivation::OldFunction(names)) }
        | grouped<old_declarator>
        | inner:old_direct suffix:suffix<close> { inner.then(suffix) };
    abstract_declarator: Declarator<'input>
        = direct_abstract
        | pointer:pointer inner:abstract_declarator? { inner.unwrap_or_default().then(pointer) };
    direct_abstract: Declarator<'input>
        = grouped<abstract_declarator>
        | inner:direct_abstract? suffix:suffix<close> { inner.unwrap_or_default().then(suffix) };
    // Until the attribute has ended this could be a parameter list, so it starts as one does.
    grouped<Inner>: Declarator<'input>
        = "(" inner:Inner ")"
        | "(" open it:attribute inner:Inner close ")" { inner.then(Derivation::Attribute(it)) };

    pointer: Derivation<'input> = "*" all:qualifiers { Derivation::Pointer(all) };
    qualifiers: Vec<Specifier<'input>> = .EMPTY { Vec::new() } | all:qualifiers it:qualifier { with(all, it) };
    suffix<Close>: Derivation<'input>
        = LEFT_BRACKET all:qualifiers length:assignment? RIGHT_BRACKET
            { Derivation::Array(all, length.map_or(Length::Unknown, Length::Given)) }
        | LEFT_BRACKET all:qualifiers "*" RIGHT_BRACKET { Derivation::Array(all, Length::Variable) }
        | LEFT_BRACKET mut all:qualifiers word:"static" more:qualifiers length:assignment RIGHT_BRACKET
            { all.extend(more); Derivation::Array(with(all, Specifier::Keyword(word)), Length::Given(length)) }
        | "(" open Close ")" { Derivation::Function { parameters: Vec::new(), is_variadic: false } }
        | "(" open parameters:parameters dots:("," "...")? Close ")"
            { Derivation::Function { parameters, is_variadic: dots.is_some() } };
    parameters: Vec<Parameter<'input>> = it:parameter { vec![it] } | all:parameters "," it:parameter { with(all, it) };
    parameter: Parameter<'input>
        = specifiers:specifiers it:declarator<any_name, plain_name> declare attributes:attribute*
            { Parameter(specifiers, Declared::new(it, attributes)) }
        | specifiers:specifiers it:abstract_declarator?
            { Parameter(specifiers, Declared::new(it.unwrap_or_default(), Vec::new())) };

    type_name: Type<'input>
        = specifiers:typed<member_modifier> it:abstract_declarator? { Type(specifiers, it.unwrap_or_default()) };
    operand<Value>: Operand<'input> = it:type_name { Operand::Type(it) } | it:Value { Operand::Expr(it) };

    // Statements

    block: Vec<Item<'input>> = LEFT_BRACE open items:item* close RIGHT_BRACE;
    item: Item<'input>
        = it:declaration                         { Item::Declaration(it) }
        | it:statement                           { Item::Statement(it) }
        | "__label__" names:list1<name, ","> ";" { Item::Statement(Statement::LocalLabels(names)) };
    statement: Statement<'input>
        = label:label ":" it:statement { Statement::Labelled(label, Box::new(it)) }
        | items:block                  { Statement::Block(items) }
        | it:attribute ";"             { Statement::Empty(Some(it)) }
        | "if" open_statement test:test yes:body await_else no:("else" it:body)? close { Statement::If(test, yes, no) }
        | "switch" open_statement test:test body:body close             { Statement::Switch(test, body) }
        | "while" open_statement test:test body:body close              { Statement::While(test, body) }
        | "do" open_statement body:body "while" test:test close ";"     { Statement::Do(body, test) }
        | "for" open_statement "(" start:start condition:expr? ";" step:expr? ")" body:body close
            { Statement::For(Box::new(For { start, condition, step, body })) }
        | "goto" name:name ";"         { Statement::Goto(name) }
        | "goto" "*" it:expr ";"       { Statement::ComputedGoto(it) }
        | "continue" ";"               { Statement::Continue }
        | "break" ";"                  { Statement::Break }
        | "return" it:expr? ";"        { Statement::Return(it) }
        | simple
        | asm;
    simple: Statement<'input> = it:expr? ";" { it.map_or(Statement::Empty(None), Statement::Expr) };
    label: Label<'input>
        = name:name       { Label::Name(name) }
        | "case" it:range { Label::Case(Box::new(it)) }
        | "default"       { Label::Default };
    test: Expr<'input> = "(" it:expr ")";
    body: Box<Statement<'input>> = open_statement it:statement close { Box::new(it) };
    start: Item<'input> = it:declaration { Item::Declaration(it) } | it:simple { Item::Statement(it) };

    asm: Statement<'input>
        = (ASM | "asm") qualifiers:(QUALIFIER | STORAGE | "goto")*
          "(" template:string+ sections:(":" all:list<asm_operand, ",">)* ")" ";"
            { Statement::Asm { qualifiers, template, sections } };
    asm_operand: AsmOperand<'input>
        = name:(LEFT_BRACKET it:name RIGHT_BRACKET)? constraint:string+ "(" value:expr ")"
            { AsmOperand::Value { name, constraint, value } }
        | text:string+ { AsmOperand::Clobber(text) }
        | name:name    { AsmOperand::Label(name) };

    // Expressions

    expr: Expr<'input> = assignment | a:expr op:"," b:assignment { a.then(Step::Binary(op, b)) };
    assignment: Expr<'input>
        = conditional
        | a:unary op:("=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=") b:assignment
            { a.then(Step::Binary(op, b)) };
    conditional: Expr<'input>
        = binary
        | test:binary "?" yes:expr? ":" no:conditional
            { Expr::Conditional(Box::new(test), yes.map(Box::new), Box::new(no)) };
    binary: Expr<'input>
        = cast
        | a:binary op:("||" | "&&" | "|" | "^" | "&" | "==" | "!=" | "<" | ">" | "<=" | ">=" | "<<" | ">>"
            | "+" | "-" | "*" | "/" | "%") b:binary { a.then(Step::Binary(op, b)) };
    cast: Expr<'input> = unary | "(" to:type_name ")" it:cast { Expr::Cast(Box::new(to), Box::new(it)) };
    unary: Expr<'input>
        = postfix
        | op:("++" | "--" | "sizeof" | ALIGNOF) it:unary { Expr::Prefix(op, Box::new(it)) }
        | op:("&" | "*" | "+" | "-" | "~" | "!" | PART | "__extension__") it:cast { Expr::Prefix(op, Box::new(it)) }
        | op:"&&" label:name                             { Expr::Prefix(op, Box::new(Expr::Name(label))) }
        | op:("sizeof" | ALIGNOF) "(" it:type_name ")"   { Expr::BuiltIn(op, vec![Operand::Type(it)]) };
    postfix: Expr<'input>
        = primary
        | "(" of:type_name ")" value:initializers { Expr::Literal(Box::new(of), Box::new(value)) }
        | it:postfix step:step                    { it.then(step) };
    step: Step<'input>
        = LEFT_BRACKET it:expr RIGHT_BRACKET { Step::Index(it) }
        | "(" all:list<assignment, ","> ")"  { Step::Call(all) }
        | op:("." | "->") name:name          { Step::Member(op, name) }
        | op:("++" | "--")                   { Step::Postfix(op) };
    primary: Expr<'input>
        = name:NAME                                  { Expr::Name(name) }
        | text:(NUMBER | CHARACTER)                  { Expr::Constant(text) }
        | text:BAD_NUMBER .ERROR("malformed number") { Expr::Constant(text) }
        | text:BAD_CHARACTER .ERROR("this constant is empty, or has a bad escape") { Expr::Constant(text) }
        | all:string+                                { Expr::Strings(all) }
        | "(" it:expr ")"
        | "(" items:block ")"                        { Expr::Block(items) }
        | "_Generic" "(" it:assignment "," arms:list1<association, ","> ")" { Expr::Generic(Box::new(it), arms) }
        | name:BUILT_IN "(" first:operand<assignment> "," second:operand<assignment> ")"
            { Expr::BuiltIn(name, vec![first, second]) }
        | name:"__builtin_offsetof" "(" of:type_name "," member:member_path ")"
            { Expr::BuiltIn(name, vec![Operand::Type(of), Operand::Expr(member)]) };
    member_path: Expr<'input> = name:name { Expr::Name(name) } | it:member_path step:step { it.then(step) };
    association: (Option<Type<'input>>, Expr<'input>)
        = of:type_name ":" it:assignment { (Some(of), it) } | "default" ":" it:assignment { (None, it) };
    string: &'input str = STRING | text:BAD_STRING .ERROR("this string has a bad escape");
}
