//! Wide grammars: thousands of rules, each of which can start in thousands of states.

use crate::allocator::measure;
use sentential_constructor::{Compilation, compile};

/// Compiles `t = r0 | r1 | …`, with `#` in `choice` and `rule` replaced by each number.
fn wide(count: usize, more: &str, choice: &str, rule: &str) -> Compilation {
    let each = |text: &str| (0..count).map(|at| text.replace('#', &at.to_string())).collect::<Vec<_>>();
    let (choices, rules) = (each(choice).join(" | "), each(rule).concat());
    compile(format!("grammar G; pub s = t*; t = {choices} {more} {rules}").parse().unwrap())
}

const NESTED: &str = r##"r# = "k#" "(" t ")" | "k#" ";";"##;

#[test]
fn a_wide_grammar_takes_less_memory_than_in_bison() {
    // What Bison 3.8 needs for the first of these.
    const BISON: usize = 54_000_000;
    for (more, choice, states) in [
        (";", "r#", 3_005),
        (";", r#"r# ".""#, 3_505),
        (r#"| t "+" t; left "+";"#, "r#", 3_007),
        (r#"| t "+" t; left "+"; method lalr;"#, "r#", 3_007),
    ] {
        let usage = measure(|| {
            let parser = wide(500, more, choice, NESTED).parser.unwrap();
            assert_eq!(parser.engine.lr().unwrap().automaton.states.len(), states);
        });
        assert!(usage.peak < BISON, "{more} {choice}: {usage:?}");
    }
}

#[test]
fn a_grammar_that_is_too_wide_is_refused_before_it_takes_much_memory() {
    let rule =
        r##"r# = "k#" t | "k#" "a" | "k#" "b" | "k#" "c" | "k#" "d" | "k#" "e" | "k#" "f" | "k#" "g";"##;
    let usage = measure(|| {
        let compilation = wide(2_500, ";", "r#", rule);
        let [error] = compilation.report.all() else { panic!("not one error") };
        assert!(error.message.starts_with("the parser needs more than 50000000 items"), "{}", error.message);
    });
    assert!(usage.peak < 200_000_000, "{usage:?}");
}
