//! Each form of the notation, on the coded states and on the tables.

#![forbid(unsafe_code)]
#![deny(warnings)]

use sentential::{ErrorKind, Span, grammar};
use std::error::Error as _;
use std::fmt::Write;

/// The result of a rule, once both engines agree on it.
macro_rules! both {
    ($grammar:ident::$rule:ident / $parser:ident($text:expr $(, $argument:expr)*)) => {{
        let coded = $grammar::$rule($text $(, $argument)*).map_err(|error| format!("{error:?}"));
        let tables = $grammar::$parser($($argument),*).parse($text).map_err(|error| format!("{error:?}"));
        assert_eq!(coded, tables);
        coded
    }};
}

grammar! {
    grammar Tree;
    skip r"\s+";
    nonassoc "<";
    left "+" "-";
    right "^";
    right NEG;

    pub expr: String
        = a:expr op:("<" | "+" | "-" | "^") b:expr { format!("({a}{op}{b})") }
        | "-" e:expr prec NEG                      { format!("(-{e})") }
        | "(" e:expr ")"
        | n:.ID                                    { n.to_owned() };
    pub several: Vec<String> = list1<expr, ";">;
    pub check = expr;
}

#[test]
fn precedence_is_as_in_yacc() {
    assert_eq!(both!(Tree::expr / expr_parser("a - b + c")).unwrap(), "((a-b)+c)");
    assert_eq!(both!(Tree::expr / expr_parser("a ^ b ^ -c < d")).unwrap(), "((a^(b^(-c)))<d)");
    assert_eq!(both!(Tree::expr / expr_parser("-a ^ (b + c)")).unwrap(), "((-a)^(b+c))");
    let error = Tree::expr("a < b < c").unwrap_err();
    assert_eq!(error.to_string(), r#"1:7: expected "+", "-", "^" or end of input, found "<""#);
}

#[test]
fn entry_points_share_a_grammar() {
    assert_eq!(both!(Tree::several / several_parser("a; b+c")).unwrap(), ["a", "(b+c)"]);
    assert_eq!(both!(Tree::check / check_parser("größe")), Ok(()));
    assert!(both!(Tree::check / check_parser("a; b")).is_err());
}

#[test]
fn an_error_has_its_place() {
    let error = Tree::expr("é +\r\n  ü $ b").unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (ErrorKind::UnknownCharacter, 2, 5));
    assert_eq!((error.span(), error.found()), (11..12, Some("$")));
    let error = Tree::expr("(a +").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 4..4));
    assert_eq!(error.expected().collect::<Vec<_>>(), [r#""-""#, r#""(""#, "ID"]);
}

#[test]
fn a_million_brackets_meet_the_limit() {
    let deep = format!("{}a{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let message = both!(Tree::expr / expr_parser(&deep)).unwrap_err();
    assert!(message.contains("limit of 10000") && message.contains("limit depth"), "{message}");
    assert_eq!(Tree::expr_parser().max_depth(2_000_000).parse(&deep).unwrap(), "a");
}

#[test]
fn a_trace_shows_each_move() {
    let mut steps = Vec::new();
    Tree::expr_parser().trace(|step| steps.push(step.to_string())).parse("-a").unwrap();
    let expected = [
        r#"• "-"  ⇒ shift"#,
        r#""-" • ID  ⇒ shift"#,
        r#""-" ID • end of input  ⇒ reduce expr = ID"#,
        r#""-" expr • end of input  ⇒ reduce expr = "-" expr"#,
        r#"expr • end of input  ⇒ accept"#,
    ];
    assert_eq!(steps, expected);
}

grammar! {
    grammar Classes;
    skip " +";
    pub all: Vec<&'static str> = class*;
    class: &'static str
        = .ID { "id" } | .INTEGER { "integer" } | .NUMBER { "number" } | .STRING { "string" }
        | .LETTER { "letter" } | .DIGIT { "digit" } | .SPECIALC { "special" } | .EOL { "eol" }
        | "select"i { "select" } | "if" { "if" };
}

#[test]
fn the_narrowest_class_wins() {
    let found = both!(Classes::all / all_parser("x x1 7 77 7.5 \"a\\\"b\" + \r\n SeLect selects if If\n"));
    assert_eq!(
        found.unwrap().join(" "),
        "letter id digit integer number string special eol select id if id eol"
    );
}

grammar! {
    grammar Shapes;
    skip r"\s+";
    pair<A, B>: (A, B) = a:A ":" b:B { (a, b) };
    number: u8 = n:.INTEGER { n.parse()? };

    pub map: Vec<(&'input str, Option<u8>)> = "{" m:list<pair<.ID, number?>, ","> "}";
    pub placed: (Vec<(u8, Span)>, Span) = n:spanned<number>+ "!"? at:.SPAN { (n, at) };
    pub group: Vec<(&'input str, u8)> = (k:.ID "=" v:number | v:.STRING k:number)*;
    pub doubled: Vec<u8> = mut all:number* { all.push(1) } "+" mut word:.ID { *word = &word[1..] } "." {
        all.push(word.len() as u8);
        all
    };
}

#[test]
fn values_have_the_shape_of_their_symbols() {
    assert_eq!(both!(Shapes::map / map_parser("{a: 1, b:}")).unwrap(), [("a", Some(1)), ("b", None)]);
    assert_eq!(both!(Shapes::map / map_parser("{}")).unwrap(), []);
    assert_eq!(
        both!(Shapes::placed / placed_parser(" 1 23  ")).unwrap(),
        (vec![(1, 1..2), (23, 3..5)], 1..5)
    );
    assert_eq!(both!(Shapes::group / group_parser("a=1 \"b\" 2")).unwrap(), [("a", 1), ("\"b\"", 2)]);
    assert_eq!(both!(Shapes::doubled / doubled_parser("7 + abc.")).unwrap(), [7, 1, 2]);
}

#[test]
fn an_action_fails_with_its_cause() {
    assert!(both!(Shapes::map / map_parser("{a: 1, b: 256}")).is_err());
    let error = Shapes::map("{a: 1, b: 256}").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 10..13));
    assert!(error.source().unwrap().is::<std::num::ParseIntError>());
}

#[derive(Debug, PartialEq)]
struct Odd(u32);

impl std::fmt::Display for Odd {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} is odd", self.0)
    }
}

impl std::error::Error for Odd {}

#[test]
fn a_grammar_in_a_function_has_its_own_error() {
    grammar! {
        grammar Even;
        error Odd;
        pub even: u32 = "x" marks:"."* { if marks.len() % 2 == 1 { Err(Odd(marks.len() as u32))? } else { 0 } }
                      | "never" { return Err(Odd(1)) };
    }
    let error = Even::even("x...").unwrap_err();
    assert_eq!((error.to_string(), error.span()), ("1:1: 3 is odd".to_owned(), 0..4));
    assert_eq!(error.source().unwrap().downcast_ref(), Some(&Odd(3)));
}

#[test]
fn actions_see_generics_and_parameters() {
    grammar! {
        grammar Lookup<'a, T, const N: usize>(
            table: &'a [T; N], log: &mut dyn Write, text: usize, seen: Vec<u8>, f: &dyn Fn(&str) -> &str,
        ) where T: std::fmt::Debug;
        skip " ";
        pub all: Vec<&'a T> = one+;
        one: &'a T = digit:.DIGIT {
            seen.push(0);
            write!(log, "{}{}", f(digit), seen.len())?;
            &table[digit.parse::<usize>()? - text]
        };
    }
    let mut log = String::new();
    let found = both!(Lookup::all / all_parser("2 1", &['a', 'b'], &mut log, 1, Vec::new(), &|text| text));
    assert_eq!((found.unwrap(), log.as_str()), (vec![&'b', &'a'], "21122112"));
}

#[test]
fn a_macro_can_write_a_grammar() {
    macro_rules! keyword {
        ($name:ident, $word:literal, $ty:ty, $value:expr) => {
            grammar! { grammar $name; pub word: $ty = w:$word+ { $value * w.len() as $ty }; }
        };
    }
    keyword!(Ticks, "tick", u64, 1 + 2);
    assert_eq!(both!(Ticks::word / word_parser("ticktick")), Ok(6));
}

#[allow(dead_code, non_camel_case_types)]
mod shadowed {
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct str;
    struct u16;
    struct Ok;
    struct Some;
    struct None;
    sentential::grammar! {
        pub grammar Count;
        pub count: usize = all:"a"* last:"b"? { all.len() + last.iter().count() + "1".parse::<usize>()? };
    }
}

#[test]
fn the_users_names_do_not_disturb_generated_code() {
    use shadowed::Count;
    assert_eq!(both!(Count::count / count_parser("aab")), Ok(4));
}

#[test]
fn thirty_options_in_a_row_compile() {
    grammar! {
        grammar Options;
        pub row: bool = "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"? "n"? "o"? "p"? "q"?
            "r"? "s"? "t"? "u"? "v"? "w"? "x"? "y"? "z"? "0"? "1"? "2"? last:"3"? { last.is_some() };
        pub label: bool = first:.STRING? .STRING ":" { first.is_some() };
    }
    assert_eq!(both!(Options::row / row_parser("amz3")), Ok(true));
    assert_eq!(both!(Options::label / label_parser(r#""a":"#)), Ok(false));
}

#[test]
fn recovery_can_have_a_level() {
    grammar! {
        grammar Ranked;
        nonassoc LOW;
        nonassoc .RECOVER;
        pub s: &'static str = x:l "z" | l .RECOVER "y" { "outer" };
        l: &'static str = "a" prec LOW { "plain" } | "a" .RECOVER { "inner" };
    }
    grammar! {
        grammar Yielding;
        pub s: &'static str = x:l "z" | l .RECOVER "y" { "outer" };
        l: &'static str = "a" .YIELD(.RECOVER) { "plain" } | "a" .RECOVER { "inner" };
    }
    assert_eq!(both!(Ranked::s / s_parser("az")), Ok("plain"));
    assert_eq!(Ranked::s_parser().recover("a????z").value, Some("inner"));
    assert_eq!(Yielding::s_parser().recover("a????z").value, Some("inner"));
}
