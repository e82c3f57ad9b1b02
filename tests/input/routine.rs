//! Each response of an error routine, under each engine.

use crate::languages::blocks;
use sentential::{Fault, Response};
use sentential_reference::harness::subject::{Options, Subject};
use std::cell::Cell;

/// The value and the number of errors if the routine always gives `response`, and how often it is asked.
fn answer(subject: &Subject, text: &str, response: Response) -> (Option<String>, usize, usize) {
    let calls = Cell::new(0);
    let routine = |_: &Fault| {
        calls.set(calls.get() + 1);
        assert!(calls.get() < 2000, "{} asks without end", subject.name);
        response
    };
    let options = Options { routine: Some(&routine), max_errors: Some(usize::MAX), max_depth: None };
    let recovered = subject.calls.recover(text, options);
    (recovered.value, recovered.errors.len(), calls.get())
}

#[track_caller]
fn gives(text: &str, response: Response, value: Option<&str>, errors: usize, calls: usize) {
    for subject in blocks().subjects() {
        assert_eq!(
            answer(&subject, text, response),
            (value.map(String::from), errors, calls),
            "{}",
            subject.name
        );
    }
}

#[test]
fn insert_puts_a_token_in() {
    gives("a 1; b 2", Response::Insert("="), Some("a=1;b=2"), 2, 2);
    gives("{{a = 1", Response::Insert("\"}\""), Some("{{a=1}}"), 1, 2);
    gives("a = ; b = 2", Response::Insert("INTEGER"), Some("a=1;b=2"), 1, 1);
}

#[test]
fn a_token_that_does_not_fit_leaves_it_to_the_parser() {
    gives("a 1; b = 2", Response::Insert("pass"), Some("<0..3>;b=2"), 1, 1);
    gives("a 1; b = 2", Response::Insert("no such token"), Some("<0..3>;b=2"), 1, 1);
    gives("a 1; b = 2", Response::Recover, Some("<0..3>;b=2"), 1, 1);
}

#[test]
fn skip_leaves_tokens_out_until_the_end() {
    gives("a 1 1 = 2; b = = 3", Response::Skip, Some("a=2;b=3"), 2, 3);
    gives("a 1 1", Response::Skip, None, 1, 3);
}

#[test]
fn give_up_keeps_the_error() {
    gives("a 1; b 2", Response::GiveUp, None, 1, 1);
}

#[test]
fn the_routine_sees_the_fault() {
    for subject in blocks().subjects() {
        let routine = |fault: &Fault| {
            assert_eq!((fault.next_token(), fault.next_text(), fault.error().column()), ("INTEGER", "12", 4));
            let open = if subject.is_bottom_up { ["\"{\"", "ID"] } else { ["item", "item"] };
            assert_eq!(fault.stack().filter(|name| open.contains(name)).collect::<Vec<_>>(), open);
            Response::Insert("=")
        };
        let options = Options { routine: Some(&routine), ..Options::default() };
        assert_eq!(subject.calls.recover("{a 12}", options).value.unwrap(), "{a=12}");
    }
}

#[test]
fn a_routine_that_always_inserts_is_overruled() {
    for subject in blocks().subjects() {
        let (value, _, calls) = answer(&subject, "a = ?; b = 2", Response::Insert("("));
        assert!(value.is_some() && (101..=102).contains(&calls), "{}: {calls} calls", subject.name);
    }
}
