//! `method top_down;` against the naive matcher.

mod generated;
mod loaded;

use loaded::Loaded;
use sentential::{Error, ErrorKind, NodeKind};
use sentential_constructor::compile;
use sentential_reference::{Peg, Rng, Search, Text, strings};
use std::collections::BTreeSet;

/// Most random grammars are refused, so it takes many.
const SEEDS: u64 = 4000;

fn texts(length: usize) -> Vec<Text> {
    let mut rng = Rng::new(1);
    strings(Peg::TERMINALS, length).iter().map(|string| Text::new(string, &mut rng)).collect()
}

/// Whether `error` is at the furthest failure. One inside `&` may count or not, as the machine does
/// not start an alternative that the next byte rules out.
fn is_placed(error: &Error, search: &Search, text: &Text) -> bool {
    let places = &text.offsets[search.furthest..=search.furthest.max(search.furthest_ahead)];
    error.kind() != ErrorKind::TooDeep && places.contains(&error.span().start)
}

#[test]
fn accepted_grammars_give_the_naive_tree_or_error_and_never_loop() {
    let (texts, mut grammars, mut sentences) = (texts(4), 0, 0);
    for seed in 0..SEEDS {
        let grammar = Peg::random(seed);
        let source = grammar.notation("G", seed % 4 == 0);
        let Some(parser) = Loaded::new(&source) else { continue };
        grammars += 1;
        for text in &texts {
            let (search, tree) = (grammar.search(text), parser.tree(&text.source));
            let context = || format!("seed {seed}, {:?}: {:?}\n{source}", text.source, tree.errors());
            assert_eq!(tree.to_string(), text.source, "{}", context());
            match (search.endless, &search.found, tree.errors()) {
                // A left recursion behind a guard is not certain, and is left to the depth limit.
                (Some(is_guarded), ..) => assert!(is_guarded, "it loops: {}", context()),
                (None, Some(found), []) => {
                    let rules = tree.nodes().filter(|node| node.kind() == NodeKind::Rule).map(|node| {
                        let depth = std::iter::successors(node.parent(), |node| node.parent()).count();
                        (depth, node.name().to_owned(), node.alternative(), node.span())
                    });
                    assert_eq!(rules.collect::<Vec<_>>(), found.nodes, "{}", context());
                    sentences += 1;
                }
                (None, None, [error]) => {
                    assert!(is_placed(error, &search, text), "{search:?}, {}", context())
                }
                _ => panic!("{search:?}, {}", context()),
            }
        }
    }
    assert!(grammars > 200 && sentences > 1500, "only {grammars} grammars and {sentences} sentences");
}

#[test]
fn an_alternative_that_is_called_hidden_is_never_taken() {
    let (texts, mut checked) = (texts(3), 0);
    for seed in 0..SEEDS / 2 {
        let grammar = Peg::random(seed);
        let source = grammar.notation("G", false);
        let report = compile(source.parse().unwrap()).report;
        let hidden: Vec<_> =
            report.all().iter().filter(|error| error.message.starts_with("hidden alternative")).collect();
        if hidden.is_empty() {
            continue;
        }
        let taken: BTreeSet<_> = texts.iter().flat_map(|text| grammar.search(text).taken).collect();
        for error in &hidden {
            // An error in a group is placed at its bracket, which ends the line before its alternatives.
            let (line, in_group) = (error.place.first.start().line, error.related.is_empty());
            let comment = source.lines().nth(line - usize::from(!in_group)).unwrap();
            let [choice, number, count] =
                [1, 2, 3].map(|at| comment.split(' ').nth(at).unwrap().parse().unwrap());
            let suspects = if in_group { 1..count } else { number..number + 1 };
            let here = hidden.iter().filter(|other| other.place.first.start() == error.place.first.start());
            let claims: BTreeSet<_> = here
                .filter(|other| other.related.is_empty() == in_group)
                .map(|other| &other.message)
                .collect();
            let unused = suspects.filter(|&number| !taken.contains(&(choice, number))).count();
            assert!(unused >= claims.len(), "seed {seed}, line {line}: {}\n{source}", error.message);
            checked += 1;
        }
    }
    assert!(checked > 200, "only {checked} errors");
}

#[test]
fn a_failure_counts_though_it_was_first_met_in_a_negative_lookahead() {
    let source = r#"grammar G; method top_down; pub s = !(pair "c") pair; pair = "a" "b";"#;
    let tree = Loaded::new(source).unwrap().tree("aa");
    assert_eq!(tree.errors()[0].to_string(), r#"1:2: expected "b", found "a""#);
}

#[test]
fn the_same_test_in_another_rule_hides_nothing() {
    let source = r#"grammar G; method top_down;
        pub s = m (!.TEST(1) "a" | other); m = "m" .MARK(1); other = !.TEST(1) "a";"#;
    assert!(Loaded::new(source).expect("the grammar is refused").tree("ma").errors().is_empty());
}

#[test]
fn left_recursion_is_found_behind_a_marker_and_in_a_separator() {
    for rules in [r#"pub s = .MARK(0) s "a" | "b";"#, r#"pub s = list1<e, s> "a"; e = "b"?;"#] {
        let report = compile(format!("grammar G; method top_down; {rules}").parse().unwrap()).report;
        let errors = report.all();
        assert!(matches!(errors, [only] if only.message.starts_with("left recursion")), "{errors:?}");
    }
}
