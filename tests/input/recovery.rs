//! `.RECOVER`, `.ERROR`, `.WARN` and `max_errors` do the same under each engine.

use crate::languages::{blocks, lines};
use sentential::{Error, ErrorKind};
use sentential_reference::harness::subject::Options;

fn starts(errors: &[Error]) -> Vec<usize> {
    errors.iter().map(|error| error.span().start).collect()
}

/// Each parser of `blocks` gives `value` for `text`, with errors that start at `places`.
#[track_caller]
fn recovers(text: &str, value: &str, places: &[usize]) {
    for subject in blocks().subjects() {
        let recovered = subject.calls.recover(text, Options::default());
        let found = (recovered.value.as_deref(), starts(&recovered.errors));
        assert_eq!(found, (Some(value), places.to_vec()), "{}: {:?}", subject.name, recovered.errors);
    }
}

#[test]
fn each_fault_gives_one_error_and_its_span() {
    recovers("a = = 1; b = 2; c 3 3 3; d = 4", "<0..7>;b=2;<16..23>;d=4", &[4, 18]);
    recovers("a = 1; b = =", "a=1;<7..12>", &[11]);
    recovers("? = =; a = 1", "<0..5>;a=1", &[0]);
}

#[test]
fn the_innermost_recover_takes_the_fault() {
    recovers("{ a = (1 1); { b b; c = 3 } }; d = 4", "{a=(<7..10>);{<15..18>;c=3}};d=4", &[9, 17]);
    recovers("a = ((= =)); b = 2", "a=((<6..9>));b=2", &[6]);
}

#[test]
fn unknown_characters_are_recovered_from() {
    recovers("a = ?¿?; b = (1 ?); ?", "<0..8>;b=(<15..18>);<21..22>", &[4, 17, 21]);
    for subject in blocks().subjects() {
        let error = &subject.calls.recover("a = ?; b = 1", Options::default()).errors[0];
        assert_eq!((error.kind(), error.found()), (ErrorKind::UnknownCharacter, Some("?")));
    }
}

#[test]
fn a_closing_token_keeps_neighbouring_faults_apart() {
    for subject in lines().subjects() {
        let recovered = subject.calls.recover("=\n?\n=\n", Options::default());
        assert_eq!(recovered.value.as_deref(), Some("<0..1>|<2..3>|<4..5>|"), "{}", subject.name);
        assert_eq!(starts(&recovered.errors), [0, 2, 4], "{}", subject.name);
    }
}

#[test]
fn a_last_line_without_its_end_is_recovered_from() {
    for subject in lines().subjects() {
        let recovered = subject.calls.recover("x x\ny = 1\nz = =", Options::default());
        assert_eq!(recovered.value.as_deref(), Some("<0..3>|y=1|<10..15>|"), "{}", subject.name);
        assert_eq!(starts(&recovered.errors), [2, 14], "{}", subject.name);
    }
}

#[test]
fn error_ends_a_plain_parse_and_warn_does_not() {
    for subject in blocks().subjects() {
        assert_eq!(subject.calls.parse("pass", Options::default()).unwrap(), "pass");
        let text = "pass; goto a;\ngoto b; pass";
        let error = subject.calls.parse(text, Options::default()).unwrap_err();
        assert_eq!(format!("{error:?}"), "Rejected at 6..12: 1:7: no jumps");
        let recovered = subject.calls.recover(text, Options::default());
        assert_eq!(recovered.value.unwrap(), "pass;goto a;goto b;pass");
        assert_eq!((starts(&recovered.errors), starts(&recovered.warnings)), (vec![6, 14], vec![0, 22]));
        assert_eq!(format!("{:?}", recovered.warnings[1]), "Warning at 22..26: 2:9: does nothing");
    }
}

#[test]
fn a_failed_action_leaves_no_value() {
    for subject in blocks().subjects() {
        let recovered = subject.calls.recover("a a; b = 256; c = 999; d d", Options::default());
        assert_eq!((recovered.value, starts(&recovered.errors)), (None, vec![2, 9, 25]), "{}", subject.name);
    }
}

#[test]
fn max_errors_is_the_most_that_are_mended() {
    for subject in blocks().subjects() {
        for (most, count, is_whole) in [(0, 1, false), (2, 2, false), (3, 3, true), (usize::MAX, 3, true)] {
            let options = Options { max_errors: Some(most), ..Options::default() };
            let recovered = subject.calls.recover("a = =; b = =; c = =; d = 1", options);
            assert_eq!(starts(&recovered.errors), [4, 11, 18][..count], "{}", subject.name);
            assert_eq!(recovered.value.is_some(), is_whole, "{}, {most}", subject.name);
        }
        assert_eq!(subject.calls.recover(&"a = =;".repeat(101), Options::default()).errors.len(), 100);
    }
}

#[test]
fn an_action_past_a_syntax_error_does_not_hide_it() {
    for subject in blocks().subjects() {
        let error = |text| subject.calls.parse(text, Options::default()).unwrap_err();
        let (syntax, action) = (error("{{x=1}256}"), error("x=1; y=256"));
        assert_eq!((syntax.kind(), syntax.span()), (ErrorKind::UnexpectedToken, 6..9), "{}", subject.name);
        assert_eq!((action.kind(), action.span()), (ErrorKind::Action, 7..10), "{}", subject.name);
        assert!(std::error::Error::source(&action).unwrap().is::<std::num::ParseIntError>());
    }
}

#[test]
fn an_item_of_a_list_does_not_resume_at_the_start_of_another() {
    recovers("a a; b = 1", "<0..3>;b=1", &[2]);
}
