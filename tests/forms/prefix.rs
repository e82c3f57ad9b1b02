//! `parse_prefix`.

use crate::texts;
use sentential::{ErrorKind, grammar};
use std::cell::Cell;

macro_rules! sums {
    ($($name:ident: $method:ident $(($k:literal))? { $($more:tt)* })*) => {
        $(grammar! {
            grammar $name(seen: &mut Vec<String>);
            method $method $(($k))?;
            skip " ";
            $($more)*
            pub sum: String = terms:list1<term, "+"> { seen.push(terms.join("+")); terms.join("+") };
            term: String = "(" inner:sum ")" { format!("({inner})") } | x:"x" { seen.push(x.into()); x.into() };
        })*

        #[test]
        fn it_is_the_longest_start_that_parses() {
            for text in texts(&["x", "+", "(", ")", " ", "?"], 5) {$(
                let whole = |end: usize| {
                    let mut seen = Vec::new();
                    let value = $name::sum(&text[..end], &mut seen).ok()?;
                    Some(((value, &text[text[..end].trim_end().len()..]), seen))
                };
                let mut seen = Vec::new();
                match ($name::sum_parser(&mut seen).parse_prefix(&text), (0..=text.len()).rev().find_map(whole)) {
                    (Ok(found), expected) => assert_eq!(Some((found, seen)), expected, "{text}"),
                    (Err(error), expected) => {
                        assert_eq!((expected, seen.len()), (None, 0), "{text}");
                        let first = $name::sum(&text, &mut seen).unwrap_err();
                        assert_eq!((error.column(), error.kind()), (first.column(), first.kind()), "{text}");
                        assert!(error.expected().eq(first.expected()), "{text}");
                    }
                }
            )*}
        }

        /// If each call read the rest of the text, this would take hours.
        #[test]
        fn a_loop_over_a_long_text_is_linear() {
            let text = "(x+x) ".repeat(20_000);
            $(
                let (mut rest, mut count) = (text.as_str(), 0);
                while let Ok((_, after)) = $name::sum_parser(&mut Vec::new()).parse_prefix(rest) {
                    (rest, count) = (after, count + 1);
                }
                assert_eq!((rest, count), (" ", 20_000));
            )*
        }
    };
}

sums! {
    Lr: lr {}
    Slr: slr(1) {}
    Operator: operator_precedence {}
    TopDown: top_down {}
    Modes: top_down { skip "<" push note; mode note { skip ">" pop; } }
}

grammar! {
    grammar Two;
    method lr(2);
    pub rules: usize = all:rule* { all.len() };
    rule = "a" "=" "a"*;
}

#[test]
fn a_token_may_wait_for_the_next() {
    for text in texts(&["a", "=", "?"], 7) {
        let expected =
            (0..=text.len()).rev().find_map(|end| Some((Two::rules(&text[..end]).ok()?, &text[end..])));
        assert_eq!(Two::rules_parser().parse_prefix(&text).ok(), expected, "{text}");
    }
}

grammar! {
    grammar Right;
    pub list: usize = "x" n:list { n + 1 } | "x" { 1 } | "(" n:list ")";
}

#[test]
fn right_recursion_is_linear() {
    let parse = |text| Right::list_parser().max_depth(usize::MAX).parse_prefix(text).unwrap();
    let (closed, open) = ("x".repeat(100_000) + ")", "x(".to_owned() + &"x".repeat(100_000));
    assert_eq!((parse(&closed), parse(&open)), ((100_000, ")"), (1, &open[1..])));
    // What was noted of frames that are gone must not count.
    let run = "x".repeat(40);
    let text = format!("{run}({run}({run})){run}");
    assert_eq!(parse(&text), (120, run.as_str()));
}

#[test]
fn too_deep_is_an_error_and_no_shorter_sentence() {
    let error = Right::list_parser().max_depth(5).parse_prefix("xxxxxxxxxx").unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::TooDeep, 1));
}

macro_rules! lines {
    ($($name:ident: $method:ident { $($more:tt)* })*) => {
        $(grammar! {
            grammar $name;
            method $method;
            skip " ";
            $($more)*
            pub line: u8 = n:.INTEGER .EOL { n.parse()? };
        })*

        #[test]
        fn only_the_last_line_is_given_its_end() {$(
            let parse = |text| $name::line_parser().parse_prefix(text).map_err(|error| error.to_string());
            assert_eq!(parse("\u{feff}1\r\n 2"), Ok((1, " 2")));
            assert_eq!(parse(" 2 "), Ok((2, "")));
            assert_eq!(parse("1 2\n").unwrap_err(), r#"1:3: expected EOL, found "2""#);
            assert_eq!(parse(" 256\n").unwrap_err(), "1:2: number too large to fit in target type");
        )*}
    };
}

lines! {
    LinesLr: lr {}
    LinesTopDown: top_down {}
    LinesModes: top_down { skip "<" push note; mode note { skip ">" pop; } }
}

thread_local!(static ASKED: Cell<usize> = const { Cell::new(0) });

fn two(text: &str) -> Option<usize> {
    ASKED.set(ASKED.get() + 1);
    (text.len() >= 2).then_some(2)
}

grammar! {
    grammar Hooked;
    token PAIR = ":" with two;
    pub pairs: Vec<&'input str> = list1<PAIR, ",">;
}

#[test]
fn a_function_is_asked_once_and_a_trace_shows_the_sentence() {
    let [mut start, mut whole] = [const { Vec::new() }; 2];
    let parsed = Hooked::pairs_parser().trace(|step| start.push(step.to_string())).parse_prefix(":a,:b,,:c");
    assert_eq!((parsed.unwrap(), ASKED.get()), ((vec![":a", ":b"], ",,:c"), 2));
    Hooked::pairs_parser().trace(|step| whole.push(step.to_string())).parse(":a,:b").unwrap();
    assert_eq!(start, whole);
}

grammar! {
    grammar Counted;
    method top_down;
    pub data = "H" .CONTROL(at) { at.skip(2); true };
}

#[test]
fn counted_data_belongs_to_the_sentence() {
    assert_eq!(Counted::data_parser().parse_prefix("HabH").unwrap().1, "H");
}

grammar! {
    grammar Steered(asked: &mut usize);
    lexer contextual;
    skip " ";
    token SHORT = .ID when(at) { at.last_token().len() == 1 };
    pub items: usize = all:item+ { all.len() };
    item = n:.DIGIT .CONTROL(at) { *asked += 1; at.skip(n.parse()?); n != "0" } | SHORT ">" | ">>" SHORT;
}

#[test]
fn contexts_guards_and_control_phrases_decide_the_end() {
    let parse = |text| {
        let mut asked = 0;
        let parsed = Steered::items_parser(&mut asked).parse_prefix(text);
        (parsed.map_err(|error| error.column()), asked)
    };
    assert_eq!(parse("a>>>b 2?? cd>"), (Ok((3, " cd>")), 1));
    assert_eq!(parse("1?0a>"), (Ok((1, "0a>")), 2));
    assert_eq!(parse("0a>"), (Err(2), 1));
}

grammar! {
    grammar Blocks;
    skip " +";
    pub stmt = .ID .EOL | .ID ":" .EOL .INDENT stmt+ .DEDENT;
}

#[test]
fn a_block_ends_where_its_indentation_does() {
    assert_eq!(Blocks::stmt_parser().parse_prefix("a:\n b:\n  c\nd\n").unwrap().1, "d\n");
}
