//! Modes, soft keywords, functions that end tokens, and line ends, under each engine.

use crate::languages::{Language, lines, templates};
use sentential::Token;
use sentential_reference::harness::subject::Options;

#[track_caller]
fn gives(language: Language, text: &str, wanted: Result<&str, sentential::Span>) {
    for (subject, plain) in language.parsers {
        for outcome in [plain(text), subject.calls.parse(text, Options::default())] {
            assert_eq!(outcome.as_deref().map_err(|error| error.span()), wanted, "{}", subject.name);
        }
    }
}

#[test]
fn modes_nest() {
    gives(templates(), "`a ${ /* x /* y */ */ `b${1}' }', 2", Ok("[a ([b(1)])],2"));
    gives(templates(), "1 /* /* */", Err(2..10));
}

#[test]
fn a_soft_keyword_is_a_name_too() {
    gives(lines(), "show show\nshow = show\n", Ok("show show|show=show|"));
}

#[test]
fn a_function_ends_its_token() {
    gives(lines(), "x = ~~a ~\n~~\n", Ok("x=~~a ~\n~~|"));
    gives(lines(), "x = ~~a ~\n", Err(4..6));
}

#[test]
fn a_line_end_is_supplied_just_after_a_token_that_is_none() {
    gives(lines(), "x = 1 ", Ok("x=1|"));
    gives(lines(), "x = 1\\\n", Ok("x=1|"));
    gives(lines(), "x = 1\r  ", Ok("x=1|"));
    gives(lines(), "  ", Err(2..2));
}

#[test]
fn no_line_end_is_supplied_after_a_token_that_can_end_the_input() {
    macro_rules! check {
        ($($method:ident)*) => {$({
            sentential::grammar! {
                grammar Deck;
                method $method;
                skip " ";
                pub deck: (usize, bool) = cards:(.ID .EOL)* end:"."? { (cards.len(), end.is_some()) };
                pub last: bool = "!" end:.EOL? { end.is_some() };
            }
            for (text, value) in [("a\n.", (1, true)), (".", (0, true)), ("a\nb", (2, false)), ("a\n", (1, false))] {
                assert_eq!(Deck::deck(text).unwrap(), value);
                assert_eq!(Deck::deck_parser().parse(text).unwrap(), value);
                assert_eq!(Deck::deck_parser().recover(text).errors.len(), 0);
            }
            assert_eq!([Deck::last("!").unwrap(), Deck::last("!\n").unwrap()], [false, true]);
        })*};
    }
    check!(lr top_down);
}

#[test]
fn an_error_does_not_speak_of_a_supplied_line_end() {
    sentential::grammar! {
        grammar Block;
        pub block = "{" "}" .EOL;
    }
    let errors = Block::block_parser().recover("{").errors;
    assert_eq!(errors[0].to_string(), r#"1:2: expected "}", found end of input; insert `}`"#);
}

#[test]
fn a_top_down_error_expects_the_alternatives_that_its_first_byte_ruled_out() {
    sentential::grammar! {
        grammar Truth;
        method top_down;
        pub truth = "true" | "false";
    }
    assert_eq!(Truth::truth("tx").unwrap_err().expected().collect::<Vec<_>>(), [r#""true""#, r#""false""#]);
}

#[test]
fn a_top_down_parser_does_not_look_twice_for_an_end_that_never_comes() {
    sentential::grammar! {
        grammar Marks;
        method top_down;
        pub marks: usize = all:(.STRING | .SPECIALC)* { all.len() };
    }
    // In quadratic time this would take minutes.
    assert_eq!(Marks::marks(&r#"\""#.repeat(100_000)).unwrap(), 200_000);
}

#[test]
fn a_line_end_is_supplied_after_tokens_of_ones_own() {
    for subject in lines().subjects() {
        let mut tokens = vec![Token::literal("show", 0..4), Token::named("ID", "x", 5..6)];
        assert_eq!(subject.calls.parse_tokens(tokens.clone()).unwrap(), "show x|");
        tokens.push(Token::named("EOL", "\n", 6..7));
        assert_eq!(subject.calls.parse_tokens(tokens).unwrap(), "show x|");
    }
}

#[test]
fn a_function_that_fails_spoils_only_its_own_line() {
    let text: String = (1..=30).rev().map(|length| format!("x = {}\n", "~".repeat(length))).collect();
    for subject in lines().subjects() {
        let recovered = subject.calls.recover(&text, Options::default());
        assert_eq!((recovered.value.is_some(), recovered.errors.len()), (true, 30), "{}", subject.name);
    }
}
