//! What is special to input in pieces and to a user's tokens. The laws compare them with a whole text.

use crate::allocator::measure;
use sentential::{ErrorKind, Response, Token};
use std::cell::Cell;
use std::rc::Rc;
use std::thread;

macro_rules! statements {
    ($name:ident, $($method:tt)*) => {
        sentential::grammar! {
            grammar $name;
            $($method)*
            skip r"\s+";
            pub file: u32 = numbers:stmt* { numbers.iter().sum() };
            stmt: u32 = "x" n:.INTEGER ";" { n.parse()? } | .RECOVER ";" { 0 };
        }
    };
}

statements!(Lr,);
statements!(Descent, method top_down;);

#[test]
fn a_push_moves_between_threads() {
    let mut steps = 0;
    let mut push = Lr::file_parser().trace_send(|_| steps += 1).push();
    push.feed("x 1; x").unwrap();
    let finish = move || push.feed(" 2;").and_then(|()| push.finish());
    assert_eq!(thread::scope(|scope| scope.spawn(finish).join()).unwrap().unwrap(), 3);
    assert!(steps > 6);

    let mut push = Lr::file_parser().on_error_send(|_| Response::Skip).push_recovering();
    push.feed("x x").unwrap();
    let recovered = thread::spawn(move || push.feed(" 7;").map(|()| push.finish())).join().unwrap().unwrap();
    assert_eq!((recovered.value, recovered.errors.len()), (Some(7), 1));
}

#[test]
fn a_callback_that_is_not_send_never_leaves_its_thread() {
    let steps = Rc::new(Cell::new(0));
    let counter = steps.clone();
    let mut push = Lr::file_parser().trace(move |_| counter.set(counter.get() + 1)).push();
    push.feed("x 1;").unwrap();
    let before = steps.get();
    thread::spawn(move || push.feed("x 2;")).join().unwrap_err();
    assert!(before > 0);
    assert_eq!((steps.get(), Rc::strong_count(&steps)), (before, 2));
}

#[test]
fn errors_are_found_as_the_pieces_come() {
    let asked = Cell::new(0);
    let routine = |_: &sentential::Fault| (asked.set(asked.get() + 1), Response::Recover).1;
    let mut push = Lr::file_parser().on_error(routine).push_recovering();
    push.feed("x 1;\nx ;").unwrap();
    assert_eq!(
        push.errors().map(|error| error.to_string()).collect::<Vec<_>>(),
        [r#"2:3: expected INTEGER, found ";""#]
    );
    assert_eq!(asked.get(), 1);
    push.feed("\nx 4;").unwrap();
    let recovered = push.finish();
    assert_eq!((recovered.value, recovered.errors.len(), asked.get()), (Some(5), 1, 1));
}

#[test]
fn bytes_that_are_not_text_end_a_recovery() {
    let mut push = Lr::file_parser().push_recovering();
    assert_eq!(push.feed(b"x 1;\n\xff x 2;").unwrap_err().span(), 5..6);
    let recovered = push.finish();
    assert_eq!(
        (recovered.value, recovered.errors[0].kind(), recovered.errors[0].line()),
        (None, ErrorKind::UnknownCharacter, 2)
    );
}

#[test]
fn tokens_keep_their_texts_whatever_their_spans() {
    let tokens = |span: fn(usize) -> sentential::Span| {
        "x 1 ; x 20 30 ; x 400 ;".split(' ').enumerate().map(move |(at, word)| match word {
            "x" | ";" => Token::literal(word, span(at)),
            _ => Token::named("INTEGER", word, span(at)),
        })
    };
    for span in [|_| 0..0, |_| 3..5, |at| 50 - at..51 - at, |at| at..usize::MAX] {
        assert_eq!(Lr::file_parser().recover_tokens(tokens(span)).value, Some(401));
        assert_eq!(Descent::file_parser().recover_tokens(tokens(span)).value, Some(401));
        assert_eq!(Lr::file_parser().tree_tokens("ééé", tokens(span)).to_string(), "ééé");
        assert_eq!(Descent::file_parser().tree_tokens("ééé", tokens(span)).to_string(), "ééé");
    }
}

#[test]
fn many_tokens_take_few_allocations() {
    let text = "x 1; ".repeat(33_000);
    let bad = text.clone() + "x x";
    let pushed = measure(|| {
        let mut push = Lr::file_parser().push();
        text.as_bytes().chunks(3).for_each(|piece| push.feed(piece).unwrap());
        assert_eq!(push.finish().unwrap(), 33_000);
    });
    let tokens = Lr::file_parser().tokens(&text);
    let given = measure(|| assert_eq!(Lr::file_parser().parse_tokens(tokens).unwrap(), 33_000));
    let failed = measure(|| assert_eq!(Lr::file(&bad).unwrap_err().span().end, bad.len()));
    // The list of numbers doubles fourteen times.
    assert!([pushed, given, failed].iter().all(|usage| usage.count < 40), "{pushed:?} {given:?} {failed:?}");
}

sentential::grammar! {
    grammar Visits(count: &Cell<usize>);
    method top_down;
    pub s = t*;
    t = "x" .CONTROL(_at) { count.set(count.get() + 1); true } ";" | .RECOVER ";";
}

#[test]
fn top_down_recovery_does_not_start_again_for_each_error() {
    let (count, text) = (&Cell::new(0), "x;".repeat(1000) + &"x;xx;".repeat(90));
    let routine = |_: &sentential::Fault| Response::Recover;
    assert_eq!(Visits::s_parser(count).on_error(routine).recover(&text).errors.len(), 90);
    assert!(count.get() < 3 * 1180, "{count:?}");
}
