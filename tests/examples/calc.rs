use crate::support::example;

#[test]
fn prints_the_value_or_the_error() {
    assert_eq!(example("calc", &["2 * (3 + 4)"], "").out, "14\n");
    assert_eq!(example("calc", &["-1 - 2 - 3 / 4"], "").out, "-3.75\n");
    let run = example("calc", &["2 * (3 +"], "");
    assert_eq!(run.status, 1);
    assert!(run.err.contains("1:9") && run.err.contains("found end of input"), "{run:?}");
}

#[test]
fn the_repl_asks_for_more_and_goes_on_after_errors() {
    let run = example("calc", &[], "1 +\n(2\n* 3)\n\n4 )\n5\n6 *");
    assert_eq!((run.out.as_str(), run.err.matches("error").count()), ("7\n5\n", 2), "{run:?}");
}
