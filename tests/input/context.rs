//! Tokens by context and by meaning: `lexer contextual`, guards, and control phrases under LR.

use sentential::{Error, ErrorKind, NodeKind};
use std::cell::RefCell;

/// The outcome for `$text`, which is the same on code, on tables, and under `push` at every split.
macro_rules! everywhere {
    ($grammar:ident, $text:expr $(, $fresh:expr)?) => {{
        let text: &str = $text;
        let plain = $grammar::s(text, $($fresh)?);
        let shown = format!("{plain:?}");
        assert_eq!(format!("{:?}", $grammar::s_parser($($fresh)?).parse(text)), shown);
        for split in 0..=text.len() {
            let outcome = (|mut push: sentential::Push<_, _>| {
                push.feed(&text.as_bytes()[..split])?;
                push.feed(&text.as_bytes()[split..])?;
                push.finish()
            })($grammar::s_parser($($fresh)?).push());
            assert_eq!(format!("{outcome:?}"), shown, "split at {split}");
        }
        plain
    }};
}
pub(crate) use everywhere;

fn place<T: std::fmt::Debug>(outcome: Result<T, Error>) -> (sentential::Span, Option<String>) {
    let error = outcome.unwrap_err();
    (error.span(), error.found().map(str::to_owned))
}

sentential::grammar! {
    grammar Merged;
    lexer contextual;
    skip " ";
    token PATH = r"[a-z:]+";
    pub s: String = "get" key ":" v:.ID { format!("name {v}") } | "put" key p:PATH { format!("path {p}") };
    key = .STRING "!"?;
}

#[test]
fn the_candidates_are_exact_in_a_merged_state() {
    assert_eq!(everywhere!(Merged, r#"get "k":v"#).unwrap(), "name v");
    assert_eq!(everywhere!(Merged, r#"put "k":v"#).unwrap(), "path :v");
}

macro_rules! lets {
    ($name:ident, $($reserved:tt)*) => {
        sentential::grammar! {
            grammar $name;
            lexer contextual;
            skip r"\s+";
            $($reserved)*
            pub s = ("let" .ID "=" list1<.ID, "."> ";")*;
        }
    };
}

lets!(Reserving, reserved "let";);
lets!(Free,);

#[test]
fn a_keyword_is_a_name_unless_it_is_reserved_and_never_part_of_one() {
    let text = "let a = b.\nlet c = d;";
    assert_eq!(place(everywhere!(Reserving, text)), (11..14, Some("let".into())));
    assert_eq!(place(everywhere!(Free, text)), (15..16, Some("c".into())));
    assert_eq!(place(everywhere!(Free, "letter = b;")), (0..6, Some("letter".into())));
    everywhere!(Free, "let let = let.let;").unwrap();
    everywhere!(Reserving, "let letter = le.lets;").unwrap();
}

sentential::grammar! {
    grammar Notes;
    lexer contextual;
    skip r"\s+";
    token REST = r"[^\n]+";
    pub s: Vec<String> = stmt*;
    stmt: String
        = "note" text:REST { text.to_owned() }
        | "set" name:.ID "=" .INTEGER ";" { name.to_owned() }
        | .RECOVER ";" { "?".to_owned() };
}

#[test]
fn a_token_that_takes_anything_does_not_spoil_recovery() {
    assert_eq!(everywhere!(Notes, "set a = 1; note set b;\nset c = 2;").unwrap(), ["a", " set b;", "c"]);
    let recovered = Notes::s_parser().recover("set a 1; set b = 2;");
    let [error] = &recovered.errors[..] else { panic!("{recovered:?}") };
    assert_eq!(error.to_string(), r#"1:7: expected "=", found "1""#);
    assert_eq!(recovered.value.unwrap(), ["?", "b"]);
}

sentential::grammar! {
    grammar Quoted;
    lexer contextual;
    skip r"#[^\n]*";
    token CHARS = r"[^'\n]+";
    pub s = "'" CHARS "'";
}

sentential::grammar! {
    grammar QuotedInMode;
    lexer contextual;
    skip r"#[^\n]*";
    "'" push quoted;
    mode quoted { token CHARS = r"[^'\n]+"; "'" pop; }
    pub s = "'" CHARS "'";
}

#[test]
fn a_skip_that_takes_a_tokens_text_is_named() {
    let message = everywhere!(Quoted, "'#f00'").unwrap_err().to_string();
    assert!(
        message.contains("a skip took the text that could have been CHARS") && message.contains("mode"),
        "{message}"
    );
    everywhere!(QuotedInMode, "'#f00'#").unwrap();
}

sentential::grammar! {
    grammar Chain;
    lexer contextual;
    skip " ";
    nonassoc "<";
    pub s = s "<" s | .ID;
}

#[test]
fn a_level_that_forbids_a_token_takes_it_from_the_candidates() {
    let error = everywhere!(Chain, "a < b < c").unwrap_err();
    assert_eq!((error.span(), error.expected().collect::<Vec<_>>()), (6..7, vec!["end of input"]));
}

macro_rules! typedefs {
    ($name:ident, $types:ident, $n:ident, $($declaration:tt)*) => {
        sentential::grammar! {
            grammar $name($types: RefCell<Vec<String>>);
            skip r"\s+";
            token TYPE = .ID when(at) { $types.borrow().iter().any(|name| name == at.last_token()) };
            pub s = item*;
            item = "typedef" $n:.ID $($declaration)* | TYPE "*" .ID ";" | .ID "=" .ID ";";
        }
    };
}

typedefs!(ByAction, types, n, ";" { types.borrow_mut().push(n.to_owned()) });
typedefs!(ByControl, types, n, .CONTROL(_at) { types.borrow_mut().push(n.to_owned()); true } ";");
typedefs!(Late, types, n, ";"? { types.borrow_mut().push(n.to_owned()) });

#[test]
fn an_action_steers_a_guard_in_a_plain_parse_and_a_control_phrase_in_all() {
    let (text, fresh) = ("typedef t; t * p;", RefCell::default);
    everywhere!(ByAction, text, fresh()).unwrap();
    everywhere!(ByControl, text, fresh()).unwrap();
    assert_eq!(ByAction::s_parser(fresh()).tree(text).errors()[0].found(), Some("*"));
    assert!(ByControl::s_parser(fresh()).recover(text).errors.is_empty());
    let tree = ByControl::s_parser(fresh()).tree(text);
    assert!(
        tree.errors().is_empty() && tree.nodes().any(|node| (node.name(), node.span()) == ("TYPE", 11..12))
    );
    let tokens = || ByControl::s_parser(fresh()).tokens(text);
    ByControl::s_parser(fresh()).parse_tokens(tokens()).unwrap();
    assert!(ByControl::s_parser(fresh()).recover_tokens(tokens()).errors.is_empty());
    assert_eq!(place(everywhere!(Late, "typedef t t * p;", fresh())).1.unwrap(), "*");
}

#[test]
fn an_error_after_a_guard_is_where_the_guard_left_it() {
    let error = everywhere!(ByAction, "t = u; typedef t; t = u;", RefCell::default()).unwrap_err();
    assert_eq!(error.to_string(), r#"1:21: expected "*", found "=""#);
}

sentential::grammar! {
    grammar Logged(log: &RefCell<String>);
    skip " ";
    token CALL = .ID when(at) { *log.borrow_mut() += at.last_token(); at.rest().starts_with('(') };
    pub s = (CALL "(" ")" | .ID | .INTEGER .CONTROL(at) { *log.borrow_mut() += at.last_token(); true } ";")*;
}

#[test]
fn guards_and_control_phrases_run_once_under_every_call() {
    let calls: [fn(&RefCell<String>, &str) -> bool; 4] = [
        |log, text| Logged::s(text, log).is_ok(),
        |log, text| Logged::s_parser(log).parse(text).is_ok(),
        |log, text| Logged::s_parser(log).recover(text).errors.is_empty(),
        |log, text| Logged::s_parser(log).tree(text).errors().is_empty(),
    ];
    for call in calls {
        for (text, is_good) in [("f() x 1; g()", true), ("f() x 1 g() )", false)] {
            let log = RefCell::default();
            assert_eq!(call(&log, text), is_good);
            let log = log.into_inner();
            assert!(log.starts_with("fx1g") && log.matches(['f', 'x', '1']).count() == 3, "{log}");
            assert!(!is_good || log == "fx1g", "{log}");
        }
    }
}

macro_rules! counted {
    ($name:ident, $($method:tt)*) => {
        sentential::grammar! {
            grammar $name;
            $($method)*
            pub s: Vec<sentential::Span> = item*;
            item: sentential::Span = data "," all:.SPAN;
            data = n:.INTEGER ("!" | "?")* ":" .CONTROL(at) {
                let length: usize = n.parse()?;
                let fits = length <= at.rest().len();
                at.skip(length);
                fits
            };
        }
    };
}

counted!(Counted,);
counted!(CountedTopDown, method top_down;);

#[test]
fn a_control_phrase_sees_bound_tokens_and_skips_counted_data() {
    let text = "3!?:a,b,0:,2:1:,";
    assert_eq!(everywhere!(Counted, text).unwrap(), [0..8, 8..11, 11..16]);
    assert_eq!(CountedTopDown::s(text).unwrap(), [0..8, 8..11, 11..16]);
    let tree = Counted::s_parser().tree(text);
    let skipped = tree.nodes().filter(|node| node.kind() == NodeKind::Skipped);
    assert_eq!(skipped.map(|node| node.text()).collect::<Vec<_>>(), ["a,b", "1:"]);

    assert_eq!(place(everywhere!(Counted, "9:,")).0, 2..3);
    assert_eq!(place(CountedTopDown::s("9:,")).0, 2..3);
    assert_eq!(everywhere!(Counted, "99999999999999999999999:").unwrap_err().kind(), ErrorKind::Action);
}

sentential::grammar! {
    grammar Even;
    skip " ";
    pub s: usize = all:(n:.INTEGER "!"? .CONTROL(_at) { n.ends_with(['0', '2', '4', '6', '8']) } ";")* { all.len() };
}

#[test]
fn a_control_phrase_that_refuses_is_one_error_and_recovery_goes_on() {
    assert_eq!(everywhere!(Even, "2; 3 ; 4;").unwrap_err().to_string(), r#"1:6: unexpected ";""#);
    let recovered = Even::s_parser().recover("2; 3; 5!; 4;");
    let places: Vec<_> = recovered.errors.iter().map(Error::span).collect();
    assert_eq!((recovered.value, places), (Some(4), vec![4..5, 8..9]));
}

#[test]
fn a_prefix_is_read_with_contexts_guards_and_control_phrases() {
    assert_eq!(Merged::s_parser().parse_prefix(r#"get "k":v:w"#).unwrap(), ("name v".to_owned(), ":w"));
    assert_eq!(Counted::s_parser().parse_prefix("1:,,1:a,5:b").unwrap(), (vec![0..4, 4..8], "5:b"));
    let log = &RefCell::default();
    assert_eq!(Logged::s_parser(log).parse_prefix("f() 1; 2 )").unwrap().1, " 2 )");
    assert_eq!(*log.borrow(), "f12");
}

sentential::grammar! {
    grammar Closing(log: &mut String);
    skip " ";
    pub s = "if" s ("else" s)? close | name:.ID .CONTROL(_at) { log.push_str(name); true };
    close = .CONTROL(_at) { log.push(')'); true } .YIELD("else");
}

#[test]
fn a_control_phrase_gives_way_as_its_alternative_does() {
    let mut log = String::new();
    Closing::s("if if a else b", &mut log).unwrap();
    assert!(Closing::s_parser(&mut log).tree("if if c else d else e").errors().is_empty());
    assert_eq!(log, "ab))cd)e)");
}

sentential::grammar! {
    grammar Typed;
    skip " ";
    token TYPE = .ID when(at) { at.last_token().starts_with('T') };
    pub s = ("!"? TYPE "=" .INTEGER ";" | "let" .ID "=" .INTEGER ";")*;
}

#[test]
fn a_repair_knows_what_the_guards_said_of_the_refused_token() {
    let errors = Typed::s_parser().recover("x = 1; T = 2;").errors;
    assert_eq!(errors.iter().map(Error::repair).collect::<Vec<_>>(), [Some("insert `let`")]);
}

#[test]
fn recovery_does_not_go_on_inside_a_string() {
    sentential::grammar! {
        grammar Lines;
        lexer contextual;
        skip r" +|#[^\n]*";
        token REGEX = "/[^/]+/";
        pub lines: Vec<bool> = line*;
        line: bool = "say" (.STRING | REGEX | .ID "/" .ID) ";" { true } | .RECOVER ";" { false };
    }
    for text in
        [r#"sya "a;b"; say "c";"#, r##"sya "#"; say "c";"##, "sya a / b; say a / b;", r#"sya "a; say /b/;"#]
    {
        let recovered = Lines::lines_parser().recover(text);
        assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![false, true]), 1), "{text}");
        let mut push = Lines::lines_parser().push_recovering();
        text.split_inclusive(|_| true).for_each(|piece| _ = push.feed(piece));
        assert_eq!(push.finish().value, Some(vec![false, true]), "{text}");
    }
}
