//! The syntax of a yacc or Bison file.

use super::code::{braced, predicate, prologue, rest, tag};
use super::syntax::{Declared, Expect, Item, Mistake, Part};
use sentential::grammar;

grammar! {
    grammar Yacc;

    // Old grammars have commas between tokens.
    skip r"[ \t\r\n\x0B\x0C,]+";
    skip r"//[^\r\n]*|/\*([^*]|\*+[^*/])*\*+/|#line [^\r\n]*";

    token NAME = r"[A-Za-z_.][A-Za-z0-9_.-]*";
    // As the `;` is optional, only its colon tells the next rule from one more symbol.
    token HEAD = r"(?x) [A-Za-z_.][A-Za-z0-9_.-]*
        ( [\ \t\r\n\x0B\x0C] | //[^\r\n]*[\r\n] | /\*([^*]|\*+[^*/])*\*+/ | \[[A-Za-z0-9_.\ \t\r\n-]+\] )* :";
    token REFERENCE = r"\[([ \t\r\n]|/\*([^*]|\*+[^*/])*\*+/)*[A-Za-z_.][A-Za-z0-9_.-]*([ \t\r\n]|/\*([^*]|\*+[^*/])*\*+/)*\]";
    token NUMBER = r"[0-9]+|0[xX][0-9A-Fa-f]+";
    token CHARACTER = r"'([^'\\\r\n]|\\[^\r\n])*'";
    token STRING = r#""([^"\\\r\n]|\\[^\r\n])*""#;
    token TRANSLATED = r#"_\("([^"\\\r\n]|\\[^\r\n])*"\)"#;
    token TAG = "<" with tag;
    token BRACED = r"\{" with braced;
    token PREDICATE = r"%\?[ \t\r\n]*\{" with predicate;
    token PROLOGUE = r"%\{" with prologue;
    // Each section is parsed by itself, so that the epilogue is never split into tokens.
    token REST = "%%" with rest;

    token FLAG = r"(?x) %( debug | locations | verbose | yacc | error[-_]verbose | no[-_]lines | pure[-_]parser
        | token[-_]table | fixed[-_]output[-_]files | nondeterministic-parser )";
    token SETTING = r"%(file-prefix|name[-_]prefix|output|language|require|skeleton)";
    token PARAMETERS = r"%(lex-|parse-)?param";
    token EXPECT_RR = r"%expect[-_]rr";
    token DEFAULT_PREC = r"%(no[-_])?default[-_]prec";
    token UNKNOWN = r"%[A-Za-z][A-Za-z0-9_-]*";

    describe NAME "a name";
    describe HEAD "a rule";
    describe REFERENCE "a name in brackets";
    describe NUMBER "a number";
    describe CHARACTER "a character";
    describe STRING "a string";
    describe TRANSLATED "a translated string";
    describe TAG "a tag";
    describe BRACED "code in braces";
    describe PREDICATE "a predicate";
    describe PROLOGUE "a prologue";
    describe REST "\"%%\"";
    describe UNKNOWN "a directive";

    pub declarations: (Vec<Item<'input>>, &'input str) = items:declaration* rest:REST { (items, &rest[2..]) };
    pub rules: Vec<Item<'input>> = mut items:rule_or_declaration+ epilogue:REST? {
        items.extend(epilogue.map(|text| Item::Epilogue(&text[2..])));
        items
    };

    declaration: Item<'input>
        = anywhere
        | code:PROLOGUE { Item::Code(code, code) }
        | word:("%initial-action" | PARAMETERS) code:BRACED+ { Item::Code(word, code[code.len() - 1]) }
        | (";" | FLAG | SETTING "="? STRING | ("%defines" | "%header") STRING?) { Item::Ignored }
        | "%define" name:(NAME | STRING) value:(NAME | STRING | BRACED | NUMBER)? {
            let bare = |text: &'input str| text.trim_matches(['"', '{', '}']).trim();
            Item::Define(bare(name), bare(value.unwrap_or_default()))
        }
        | "%glr-parser" { Item::Glr }
        | count:expect { Item::Expect(count) }
        | UNKNOWN .ERROR("unknown directive") { Item::Ignored };

    anywhere: Item<'input>
        = ("%token" | "%term") tokens:tagged<aliased>+ { Item::Tokens(tokens) }
        | keyword:associativity tokens:tagged<ranked>+ { Item::Level(keyword, tokens) }
        | "%nterm" names:tagged<plain<NAME>>+ { Item::Nonterminals(names) }
        | "%type" names:tagged<plain<symbol>>+ { Item::Types(names) }
        | "%start" names:symbol+ { Item::Start(names) }
        | word:("%code" | "%union") NAME? code:BRACED { Item::Code(word, code) }
        | word:("%destructor" | "%printer") BRACED all:(symbol | TAG)+ { Item::Code(word, all[all.len() - 1]) }
        | word:DEFAULT_PREC { Item::DefaultPrecedence(!word.starts_with("%no")) };

    associativity: &'static str
        = "%left" { "left" }
        | "%right" { "right" }
        | ("%nonassoc" | "%binary") { "nonassoc" }
        | "%precedence" { "precedence" };
    tagged<X>: (Option<&'input str>, X) = tag:TAG? item:X { (tag, item) };
    plain<X>: Declared<'input> = symbol:X { Declared::new(symbol) };
    aliased: Declared<'input> = token:numbered alias:(STRING | TRANSLATED)? { Declared { alias, ..token } };
    ranked: Declared<'input> = numbered | plain<STRING>;
    numbered: Declared<'input>
        = symbol:(NAME | CHARACTER) code:number? { Declared { symbol, is_end: code == Some(0), alias: None } };
    symbol: &'input str = NAME | CHARACTER | STRING;
    expect: Expect
        = "%expect" count:number { Expect::ShiftReduce(count) }
        | EXPECT_RR count:number { Expect::ReduceReduce(count) };
    number: usize = digits:NUMBER {
        match digits.split_once(['x', 'X']) {
            Some((_, hexadecimal)) => usize::from_str_radix(hexadecimal, 16)?,
            None => digits.parse()?,
        }
    };

    rule_or_declaration: Item<'input>
        = head:HEAD mut all:alternatives { all[0].0 = head; Item::Rule(name_of(head), all) }
        | item:anywhere ";";
    alternatives: Vec<(&'input str, Vec<Part<'input>>)>
        = parts:part* { vec![("", parts)] }
        | mut all:alternatives bar:"|" parts:part* { all.push((bar, parts)); all }
        | all:alternatives ";";
    part: Part<'input>
        = name:symbol REFERENCE? { Part::Symbol(name) }
        | TAG? code:BRACED REFERENCE? { Part::Action(code) }
        | code:PREDICATE { Part::Predicate(code) }
        | word:"%empty" { Part::Empty(word) }
        | "%prec" name:symbol { Part::Precedence(name) }
        | count:expect { Part::Expect(count) }
        | ("%dprec" NUMBER | "%merge" TAG) { Part::Choice };
}

fn name_of(head: &str) -> &str {
    head.split(|c: char| !c.is_ascii_alphanumeric() && !"_.-".contains(c)).next().unwrap_or(head)
}

/// The declarations and rules of `text`, in order.
pub fn read(text: &str) -> Result<Vec<Item<'_>>, Mistake<'_>> {
    let (mut items, rules) = Yacc::declarations(text).map_err(|error| mistake(text, &error, true))?;
    items.extend(Yacc::rules(rules).map_err(|error| mistake(rules, &error, false))?);
    Ok(items)
}

/// Puts `error` in yacc's words where the list of expected tokens would not help.
fn mistake<'a>(section: &'a str, error: &sentential::Error, is_first: bool) -> Mistake<'a> {
    let (at, from) = (&section[error.span()], &section[error.span().start..]);
    let closes_on_line = |quote| at.len() > 1 && at.ends_with(quote);
    let unclosed = [
        ("/*", "comment", true),
        ("{", "code", from.starts_with('{') && braced(from).is_none()),
        ("%?", "predicate", from.starts_with("%?") && predicate(from).is_none()),
        ("%{", "prologue", from.starts_with("%{") && prologue(from).is_none()),
        ("<", "tag", from.starts_with('<') && tag(from).is_none()),
        ("\"", "string", !closes_on_line('"')),
        ("'", "character", !closes_on_line('\'')),
    ];
    if let Some((start, what, _)) = unclosed.iter().find(|(start, _, is)| *is && from.starts_with(start)) {
        Mistake::new(&from[..start.len()], format!("this {what} is never closed"))
    } else if from.starts_with("%%") {
        Mistake::new(&from[..2], error.message().to_string().split(", found").next().unwrap_or_default())
    } else if is_first && error.expected().any(|token| token == "a directive") {
        Mistake::new(at, "expected a declaration, or `%%` before the rules")
    } else {
        Mistake::new(at, error.message().to_string())
    }
}
