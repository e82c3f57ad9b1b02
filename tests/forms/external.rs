//! `extern` tokens and their payloads.

#![forbid(unused)]

use crate::texts;
use logos::Logos;
use sentential::{ErrorKind, Response, Span, grammar};
use std::cell::Cell;
use std::rc::Rc;

/// It is not `Clone`.
#[derive(Debug, PartialEq)]
struct Number(i64);

#[derive(Logos)]
#[logos(skip " +|#[a-z]*")]
enum Tok<'a> {
    #[regex("[0-9]", |lexer| lexer.slice().parse().ok().map(Number))]
    Num(Number),
    #[regex("[a-z]")]
    Name(&'a str),
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("!")]
    Bang,
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, ()>, Span)> {
    Tok::lexer(text).spanned()
}

macro_rules! sums {
    ($($name:ident, $twin:ident: $method:ident $(($k:literal))?;)*) => {
        $(grammar! {
            grammar $name;
            method $method $(($k))?;
            extern Tok<'input> {
                "+" = Tok::Plus;
                OPEN = Tok::Open;
                ")" = Tok::Close;
                NUM: Number = Tok::Num(_);
                NAME: &'input str = Tok::Name(_);
            }
            skip NOTE = "#[a-z]*";
            pub sum: String = terms:list1<term, "+"> { terms.join("+") };
            term: String = n:NUM { n.0.to_string() } | n:NAME { n.into() } | OPEN s:sum c:")" { format!("({s}{c}") };
        }

        grammar! {
            grammar $twin;
            method $method $(($k))?;
            token OPEN = r"\(";
            token NUM = "[0-9]";
            token NAME = "[a-z]";
            pub sum = list1<term, "+">;
            term = NUM | NAME | OPEN sum ")";
        })*

        #[test]
        fn every_call_agrees_with_the_same_grammar_on_text() {
            for text in texts(&["1", "2", "a", "+", "(", ")", "?", "!"], 4) {$(
                let parsed = $name::sum_parser().parse_tokens(lex(&text)).map_err(|error| error.locate(&text));
                match $twin::sum(&text) {
                    Ok(()) => assert_eq!(parsed.as_ref().unwrap(), &text),
                    Err(twin) => {
                        let error = parsed.as_ref().unwrap_err();
                        assert_eq!((error.kind(), error.column()), (twin.kind(), twin.column()), "{text}");
                        assert_eq!(error.expected().len(), twin.expected().len(), "{text}");
                    }
                }
                let recovered = $name::sum_parser().recover_tokens(lex(&text));
                let tree = $name::sum_parser().tree_tokens(&text, lex(&text));
                assert_eq!((tree.to_string(), tree.errors().len()), (text.clone(), recovered.errors.len()));
                assert_eq!(recovered.errors.is_empty(), parsed.is_ok());
                // The value has the payloads of just the tokens that were kept.
                let kept = tree.nodes().filter(|node| matches!(node.name(), "NUM" | "NAME"));
                if let Some(value) = recovered.value {
                    let kept: Vec<&str> = kept.map(|node| node.text()).collect();
                    assert_eq!(value.matches(char::is_alphanumeric).collect::<Vec<_>>(), kept, "{text}");
                }
            )*}
        }
    };
}

sums! {
    Lr, LrTwin: lr;
    Two, TwoTwin: lr(2);
    Operator, OperatorTwin: operator_precedence;
    TopDown, TopDownTwin: top_down;
}

#[test]
fn errors_name_the_token_until_they_are_located() {
    let error = |text| Lr::sum_parser().parse_tokens(lex(text)).unwrap_err();
    assert_eq!(error("1 2").to_string(), r#"byte 2: expected "+" or end of input, found NUM"#);
    assert_eq!(error("1 2").locate("1 2").to_string(), r#"1:3: expected "+" or end of input, found "2""#);
    assert_eq!((error("1)").found(), error("1?").kind()), (Some(")"), ErrorKind::UnknownCharacter));
    assert_eq!(error("1!").locate("1!").found(), Some("!"));
}

#[test]
fn no_payload_is_made_up() {
    let repaired = |text| {
        let recovered = Lr::sum_parser().recover_tokens(lex(text));
        (recovered.value.unwrap(), recovered.errors[0].repair().unwrap().to_owned())
    };
    assert_eq!(repaired("1+"), ("1".into(), "delete the earlier `+`".into()));
    assert_eq!(repaired("(1"), ("(1)".into(), "insert `)`".into()));
    assert_eq!(repaired("1+?2"), ("1+2".into(), "delete unknown character".into()));
    assert_eq!(Lr::sum_parser().recover_tokens(lex("")).value, None);
    let insist = |_: &sentential::Fault| Response::Insert("NUM");
    assert_eq!(Lr::sum_parser().on_error(insist).recover_tokens(lex("1+")).value.unwrap(), "1");
    assert_eq!(TopDown::sum_parser().on_error(insist).recover_tokens(lex("1+")).value, None);
}

#[test]
fn a_tree_has_named_skips() {
    let tree = Lr::sum_parser().tree_tokens("1 #one", lex("1 #one"));
    assert_eq!(tree.nodes().last().map(|node| (node.name(), node.text())), Some(("NOTE", "#one")));
}

enum Rich<T> {
    Item(T),
    Range { from: u8, to: u8 },
    Small(u8),
    Large(u8),
    Stop,
}

fn spaced<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Span)> {
    tokens.into_iter().zip(0..).map(|(token, at)| (token, at..at + 1))
}

macro_rules! rich {
    ($name:ident, $method:ident) => {
        grammar! {
            grammar $name<T>(seen: &mut Vec<u8>);
            method $method;
            extern Rich<T> {
                ITEM: T = Rich::Item(_);
                HIGH: u8 = Rich::Range { from, to: _ } if from > 9;
                RANGE: (u8, u8) = Rich::Range { from: _, to: _ };
                ZERO = Rich::Small(0);
                ODD = Rich::Small(n) if n % 2 == 1;
                BYTE: u8 = Rich::Small(_) | Rich::Large(_);
                .EOL = Rich::Stop;
            };
            pub lines: Vec<T> = all:line* { all.into_iter().flatten().collect() };
            line: Option<T>
                = item:ITEM ITEM* .EOL { Some(item) }
                | mut a:BYTE { *a += 1 } b:BYTE { seen.push(*a + *b) } BYTE? .EOL { seen.push(a); None }
                | r:RANGE (ZERO | ODD | HIGH) .EOL { seen.extend(r.0..r.1); None }
                | .RECOVER .EOL { None };
        }
    };
}

rich!(RichLr, lr);
rich!(RichTopDown, top_down);

#[test]
fn payloads_are_moved_borrowed_and_dropped() {
    use Rich::*;
    let item = Rc::new(());
    let new = || Item(Rc::clone(&item));
    let good =
        || [new(), new(), Stop, Small(2), Large(10), Large(9), Stop, Range { from: 5, to: 7 }, Small(3)];
    let bad = || [new(), Small(0), new(), Stop, Large(1), new(), Stop].into_iter().chain(good());
    let seen = &mut Vec::new();
    let values = [
        RichLr::lines_parser(seen).parse_tokens(spaced(good())).unwrap(),
        RichTopDown::lines_parser(seen).parse_tokens(spaced(good())).unwrap(),
        RichLr::lines_parser(seen).recover_tokens(spaced(bad())).value.unwrap(),
        RichTopDown::lines_parser(seen).recover_tokens(spaced(bad())).value.unwrap(),
    ];
    assert_eq!(*seen, [13, 3, 5, 6].repeat(4));
    RichLr::lines_parser(seen).parse_tokens(spaced(bad())).unwrap_err();
    assert_eq!((values.each_ref().map(Vec::len), Rc::strong_count(&item)), ([1; 4], 5));
}

grammar! {
    grammar Rules(read: &Cell<usize>);
    method lr(2);
    extern char { "=" = '='; ";" = ';'; LETTER: char = _; }
    pub rules: Vec<String> = rule*;
    rule: String = left:LETTER "=" right:LETTER* { format!("{left}{}", String::from_iter(right)) }
        | ";" { read.get().to_string() };
}

#[test]
fn a_payload_may_wait_for_the_next_token_and_tokens_are_pulled_late() {
    let read = &Cell::new(0);
    let tokens = spaced("a=bcd=e;f=".chars()).inspect(|_| read.set(read.get() + 1));
    assert_eq!(Rules::rules_parser(read).parse_tokens(tokens).unwrap(), ["abc", "de", "8", "f"]);
}

grammar! {
    grammar Switched(is_on: bool);
    extern char { "!" = '!'; LETTER: char = _; }
    pub one: char = "!" .CONTROL(_at) { is_on } letter:LETTER;
}

#[test]
fn a_control_phrase_runs() {
    let parse = |is_on| Switched::one_parser(is_on).parse_tokens(spaced("!a".chars())).ok();
    assert_eq!((parse(true), parse(false)), (Some('a'), None));
}
