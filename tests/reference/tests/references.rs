//! The references against known answers, and against each other.

use sentential_reference::{Canonical, Class, Ebnf, Grammar, Outcome, Refusal, Symbol, Text, strings};

/// Each rule is its alternatives between bars; a letter is a terminal, and a digit a rule.
fn grammar(rules: &[&str]) -> Grammar {
    let symbol = |byte: u8| match byte {
        b'0'..=b'9' => Symbol::Rule(usize::from(byte - b'0')),
        _ => Symbol::Terminal(usize::from(byte - b'a')),
    };
    let rule = |rule: &&str| rule.split('|').map(|right| right.bytes().map(symbol).collect()).collect();
    Grammar { terminals: 5, rules: rules.iter().map(rule).collect() }
}

#[test]
fn textbook_grammars_have_their_classes() {
    assert_eq!(grammar(&["1a2|2", "b2|c", "1"]).class(), Class::Lalr);
    assert_eq!(grammar(&["a1d|b2d|a2e|b1e", "c", "c"]).class(), Class::OnlyLr);
    assert_eq!(grammar(&["a0|a0b0|c"]).class(), Class::Conflicting);
    let canonical = Canonical::new(&grammar(&["11", "c1|d"]), 1);
    assert_eq!((canonical.lr_states(), canonical.lalr_states()), (10, 7));
}

#[test]
fn the_least_lookahead_is_found() {
    let least = |rules: &[&str]| (0..5).find(|&k| Canonical::new(&grammar(rules), k).is_lr());
    assert_eq!(least(&["a0b|c"]), Some(0));
    assert_eq!(least(&["a0|a"]), Some(1));
    assert_eq!(least(&["1bc|2bd", "a", "a"]), Some(2));
    assert_eq!(least(&["1bbc|2bbd", "", ""]), Some(3));
    assert_eq!(least(&["a0a|b0b|"]), None);
}

#[test]
fn unreduced_grammars_are_told_apart() {
    assert!(grammar(&["1a|", "0b"]).is_reduced());
    for rules in [&["a", "b"][..], &["a|1", "1b"], &["a|10", "b|"], &["a|a"]] {
        assert!(!grammar(rules).is_reduced(), "{rules:?}");
    }
}

#[test]
fn trees_are_counted_by_the_catalan_numbers() {
    let counts: Vec<usize> = (0..7).map(|length| grammar(&["00|a"]).trees(&vec![0; length]).len()).collect();
    assert_eq!(counts, [0, 1, 1, 2, 5, 14, 42]);
}

#[test]
fn a_refusal_tells_where_and_what() {
    let nested = grammar(&["a0b|"]);
    assert_eq!(nested.refusal(&[0, 0]), Some(Refusal { at: 2, expected: [Some(0), Some(1)].into() }));
    assert_eq!(nested.refusal(&[0, 1, 1, 0]), Some(Refusal { at: 2, expected: [None].into() }));
}

#[test]
fn empty_parts_widen_no_span() {
    let text = Text { string: vec![0], source: " a ".to_owned(), offsets: vec![1, 3] };
    let value = "(start/0 (r1/0 0..0) a (r1/0 2..2) 1..2)".to_owned();
    assert_eq!(
        Ebnf::from(&grammar(&["1a1", ""])).outcome(&text),
        Outcome::Accepted { value, log: Vec::new() }
    );
}

#[test]
fn trees_prefixes_and_classes_agree() {
    for seed in 0..100 {
        let grammar = Grammar::random(seed, seed % 2 == 0);
        let most = if grammar.class() == Class::Conflicting { usize::MAX } else { 1 };
        for string in strings(grammar.terminals, 3) {
            let trees = grammar.trees(&string).len();
            assert_eq!(trees > 0, grammar.refusal(&string).is_none(), "{string:?} in\n{grammar}");
            assert!(trees <= most, "{string:?} in\n{grammar}");
        }
    }
}
