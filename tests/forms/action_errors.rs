//! An action's own error, out of an `Error`.

use sentential::{Error, grammar};
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
struct TooBig(u8);

impl std::fmt::Display for TooBig {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} is too big", self.0)
    }
}

impl std::error::Error for TooBig {}

grammar! {
    grammar Declared;
    error TooBig;
    pub digit: u8 = d:.DIGIT { if d > "4" { return Err(TooBig(d.as_bytes()[0] - b'0')) } 0 } | "x" .ERROR("no") { 0 };
}

grammar! {
    grammar Boxed;
    method top_down;
    pub byte: u8 = n:.INTEGER { n.parse()? };
}

#[test]
fn every_call_keeps_the_error() {
    let parser = Declared::digit_parser;
    let mut push = parser().push();
    let errors = [
        Declared::digit("7").unwrap_err(),
        parser().parse("7").unwrap_err(),
        parser().parse_prefix("77").unwrap_err(),
        parser().parse_tokens(parser().tokens("7")).unwrap_err(),
        parser().recover("7").errors.remove(0),
        push.feed("7").and_then(|()| push.finish()).unwrap_err(),
        Error::at("7", 0..1, TooBig(7)),
    ];
    for error in errors {
        assert_eq!(error.action_error(), Some(&TooBig(7)));
        assert_eq!(error.action_error::<ParseIntError>(), None);
        assert_eq!(error.into_action_error(), Some(TooBig(7)));
    }
}

#[test]
fn a_boxed_error_has_its_own_type() {
    assert_eq!(Boxed::byte("256").unwrap_err().into_action_error(), "256".parse::<u8>().err());
    assert_eq!(Boxed::byte("256").unwrap_err().into_action_error::<TooBig>(), None);
}

#[test]
fn other_errors_have_none() {
    for text in ["", "x", "?"] {
        assert_eq!(Declared::digit(text).unwrap_err().into_action_error::<TooBig>(), None);
    }
}
