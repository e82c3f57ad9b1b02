use crate::support::example;

#[test]
fn prints_the_value_or_the_error() {
    assert_eq!(example("calc", &["2 * (3 + 4)"], "").out, "14\n");
    assert_eq!(example("calc", &["-1 - 2 - 3 / 4"], "").out, "-3.75\n");
    let run = example("calc", &["2 * (3 +"], "");
    assert_eq!(run.status, 1);
    assert!(run.err.contains("1:9") && run.err.contains("found end of input"), "{run:?}");
}
