//! When actions run, in relation to the reading of tokens: as in yacc, and on every input.

use sentential::{Error, ErrorKind, Token};
use std::cell::{Cell, RefCell};

thread_local! {
    /// What actions have told the `with` functions: how long the next field is.
    static WIDTH: Cell<usize> = const { Cell::new(0) };
    static ASKED: Cell<usize> = const { Cell::new(0) };
}

fn field(text: &str) -> Option<usize> {
    ASKED.set(ASKED.get() + 1);
    Some(1 + WIDTH.get()).filter(|&length| length <= text.len())
}

/// Checks `parse` on code and on tables, and `push` at every split, from a fresh state each time.
macro_rules! everywhere {
    ($grammar:ident, $text:expr) => {{
        let shown = |outcome: Result<String, Error>| (WIDTH.set(0), format!("{outcome:?}")).1;
        WIDTH.set(0);
        let plain = shown($grammar::file($text));
        assert_eq!(shown($grammar::file_parser().parse($text)), plain);
        assert_eq!(shown($grammar::file_parser().trace(|_| ()).parse($text)), plain);
        for split in 0..=$text.len() {
            let (mut push, (first, second)) = ($grammar::file_parser().push(), $text.split_at(split));
            let fed = push.feed(first).and_then(|()| push.feed(second));
            assert_eq!(shown(fed.and_then(|()| push.finish())), plain, "split at {split}");
        }
        plain
    }};
}

sentential::grammar! {
    grammar Counted;
    skip " +";
    skip "#" with field;
    token FIELD = ":" with field;
    pub file: String = items:item* { items.concat() };
    item: String = width { String::new() } | f:FIELD { f.to_owned() } | "(" f:FIELD ")" { f.to_owned() };
    width = n:.INTEGER { WIDTH.set(n.parse()?) };
}

#[test]
fn an_action_steers_the_very_next_token() {
    assert_eq!(everywhere!(Counted, "2:ab 3:c d1:e"), r#"Ok(":ab:c d:e")"#);
}

#[test]
fn an_action_steers_the_very_next_skip() {
    assert_eq!(everywhere!(Counted, "2#()(:ab) 1 #(:c"), r#"Ok(":ab:c")"#);
}

#[test]
fn an_error_is_explained_by_the_tokens_that_were_read() {
    let expected = r#"Err(UnexpectedToken at 12..13: 1:13: expected ")", found "(")"#;
    assert_eq!(everywhere!(Counted, "3:)()1:)(:a (:b)"), expected);
    let failed = everywhere!(Counted, "3:)()0:99999999999999999999999");
    assert!(failed.starts_with("Err(Action at 7..30"), "{failed}");
}

#[test]
fn a_function_is_asked_once_for_each_token() {
    WIDTH.set(0);
    ASKED.set(0);
    assert_eq!(Counted::file("1:a #b :c )").unwrap_err().span(), 10..11);
    assert_eq!(ASKED.get(), 3);
}

sentential::grammar! {
    grammar Late;
    token FIELD = ":" with field;
    pub file: String = width fields:FIELD* { fields.join("|") };
    width = n:.INTEGER "!"? { WIDTH.set(n.parse()?) };
}

#[test]
fn a_reduction_that_needs_lookahead_comes_after_that_token() {
    assert_eq!(everywhere!(Late, "1!:a:b"), r#"Ok(":a|:b")"#);
    assert_eq!(everywhere!(Late, "1::b"), r#"Ok(":|:b")"#);
}

sentential::grammar! {
    grammar Lines;
    skip "#" with field;
    pub file: String = lines:line* { "line".repeat(lines.len()) };
    line = width .EOL;
    width = n:.INTEGER { WIDTH.set(n.parse()?) };
}

#[test]
fn a_last_line_end_is_supplied_after_a_steered_skip() {
    assert_eq!(everywhere!(Lines, "1#a\n2#ab"), r#"Ok("lineline")"#);
}

sentential::grammar! {
    grammar Typedefs(types: &RefCell<Vec<String>>);
    token TYPE;
    pub unit = item*;
    item = "typedef" n:.ID ";" { types.borrow_mut().push(n.to_owned()) } | TYPE "*" .ID ";" | .ID "=" .ID ";";
    pub loose = ("typedef" n:.ID ";"? { types.borrow_mut().push(n.to_owned()) } | TYPE "*" .ID ";" | .ID "=" .ID ";")*;
}

fn words<'t>(text: &'t str, types: &RefCell<Vec<String>>) -> impl Iterator<Item = Token<'t>> {
    text.split(' ').zip(0..).map(|(word, at)| match word {
        _ if types.borrow().iter().any(|name| name == word) => Token::named("TYPE", word, at..at + 1),
        "t" | "p" => Token::named("ID", word, at..at + 1),
        _ => Token::literal(word, at..at + 1),
    })
}

#[test]
fn an_action_steers_a_lexer_of_ones_own() {
    let types = &RefCell::default();
    Typedefs::unit_parser(types).parse_tokens(words("typedef t ; t * p ;", types)).unwrap();
    // No action runs in time here.
    let types = &RefCell::default();
    let recovered = Typedefs::unit_parser(types).recover_tokens(words("typedef t ; t * p ;", types));
    assert_eq!(recovered.errors[0].found(), Some("*"));
    // Nor here, where the second `t` is the lookahead.
    let types = &RefCell::default();
    let error = Typedefs::loose_parser(types).parse_tokens(words("typedef t t * p ;", types)).unwrap_err();
    assert_eq!(error.found(), Some("*"));
}

sentential::grammar! {
    grammar Printer(seen: &RefCell<Vec<u8>>);
    pub lines = line*;
    line = n:.INTEGER "\n" { seen.borrow_mut().push(n.parse()?); assert_ne!(n, "13") };
}

#[test]
fn a_pushed_line_acts_once_its_last_token_is_certain() {
    let seen = &RefCell::default();
    let mut push = Printer::lines_parser(seen).push();
    for (piece, expected) in [("1", &[][..]), ("\n", &[1]), ("2\n3", &[1, 2]), ("4\n", &[1, 2, 34])] {
        push.feed(piece).unwrap();
        assert_eq!(*seen.borrow(), expected);
    }
}

#[test]
fn push_refuses_after_a_panic() {
    let seen = &RefCell::default();
    let mut push = Printer::lines_parser(seen).push();
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| push.feed("1\n13\n"))).unwrap_err();
    assert!(push.feed("2\n").unwrap_err().to_string().contains("panicked"));
    assert!(!push.is_complete());
    assert_eq!(push.finish().unwrap_err().kind(), ErrorKind::Action);
    assert_eq!(*seen.borrow(), [1, 13]);
}

#[test]
fn a_trace_is_the_same_on_every_input() {
    let (seen, text) = (&RefCell::default(), "1\n2\n999\n3\n");
    let [mut whole, mut pushed, mut given] = [const { Vec::new() }; 3];
    Printer::lines_parser(seen).trace(|step| whole.push(step.to_string())).parse(text).unwrap_err();
    let tokens = Printer::lines_parser(seen).tokens(text);
    Printer::lines_parser(seen).trace(|step| given.push(step.to_string())).parse_tokens(tokens).unwrap_err();
    assert_eq!(given, whole);
    assert_eq!(whole.last().unwrap(), r#"line* INTEGER "\n" • INTEGER  ⇒ reduce line = INTEGER "\n""#);
    let mut push = Printer::lines_parser(seen).trace(|step| pushed.push(step.to_string())).push();
    text.bytes().try_for_each(|byte| push.feed([byte])).unwrap_err();
    drop(push);
    // The action fails before the token that its step would name has come.
    assert_eq!(pushed, whole[..whole.len() - 1]);
}

macro_rules! block {
    ($name:ident, $($recovery:tt)*) => {
        sentential::grammar! {
            grammar $name;
            skip " ";
            pub block: String = "{" names:body "}";
            body: String = names:stmt* { names.concat() };
            stmt: String = name:.ID ";" { name.to_owned() } | $($recovery)* { String::new() };
        }
    };
}

block!(Closed, .RECOVER ";");
block!(Bare, .RECOVER);

#[test]
fn a_state_that_can_recover_waits_for_its_token() {
    let text = "{ a ; { ; b ; }";
    for recovered in [Closed::block_parser().recover(text), Bare::block_parser().recover(text)] {
        let [error] = &recovered.errors[..] else { panic!("{recovered:?}") };
        assert_eq!((error.span(), error.expected().len()), (6..7, 2));
        assert_eq!(recovered.value.as_deref(), Some("ab"));
    }
}

sentential::grammar! {
    grammar Chain;
    skip " ";
    nonassoc "<";
    pub e = e "<" e | .ID;
}

#[test]
fn a_level_that_forbids_a_token_is_a_move() {
    let (text, mut push) = ("a < b < c", Chain::e_parser().push());
    let given = Chain::e_parser().parse_tokens(Chain::e_parser().tokens(text));
    for outcome in [Chain::e(text), Chain::e_parser().parse(text), push.feed(text), given] {
        let error = outcome.unwrap_err();
        assert_eq!((error.span(), error.expected().collect::<Vec<_>>()), (6..7, vec!["end of input"]));
    }
}
