//! Generated parsers, coded and table-driven, against the naive parser.

use sentential::{Error, ErrorKind};
use sentential_reference::{Class, Ebnf, Grammar, Outcome, Rng, Show, Text, strings};

/// A generated parser.
struct Case {
    grammar: fn() -> Ebnf,
    /// Whether it has `limit depth = 4;`.
    limited: bool,
    /// `G::start`, and `G::start_parser().parse`.
    paths: [Parse; 2],
}

type Parse = fn(&str, &mut Vec<String>) -> Result<String, Error>;

include!(concat!(env!("OUT_DIR"), "/engines.rs"));

/// All short strings, then longer ones: as they are derived, cut short, and with a token changed.
fn texts(grammar: &Grammar) -> Vec<Text> {
    let mut rng = Rng::new(1);
    let mut all = strings(grammar.terminals, [7, 5, 4][grammar.terminals - 2]);
    for length in (4..20).chain(4..20) {
        let whole = grammar.walk(&mut rng, length);
        if !whole.is_empty() {
            let (mut changed, at) = (whole.clone(), rng.below(whole.len()));
            changed[at] = rng.below(grammar.terminals);
            all.extend([whole[..at].to_vec(), changed, whole]);
        }
    }
    all.iter().map(|string| Text::new(string, &mut rng)).collect()
}

/// What `parse` gives; or, if the text is too deep, where.
fn run(parse: Parse, text: &Text) -> Result<Outcome, sentential::Span> {
    let mut log = Vec::new();
    match parse(&text.source, &mut log) {
        Ok(value) => Ok(Outcome::Accepted { value, log }),
        Err(error) if error.kind() == ErrorKind::TooDeep => Err(error.span()),
        Err(error) => Ok(Outcome::Refused {
            offset: error.span().start,
            expected: error.expected().map(str::to_owned).collect(),
        }),
    }
}

#[test]
fn both_paths_give_the_naive_value_or_error() {
    let (mut accepted, mut refused) = (0, 0);
    for case in CASES.iter().filter(|case| !case.limited) {
        let grammar = (case.grammar)();
        for text in texts(&grammar.plain()) {
            let wanted = Ok(grammar.outcome(&text));
            for (path, parse) in ["coded", "tables"].into_iter().zip(case.paths) {
                assert_eq!(
                    run(parse, &text),
                    wanted,
                    "{path}, {:?}:\n{}",
                    text.source,
                    grammar.notation("G", "")
                );
            }
            *if matches!(wanted, Ok(Outcome::Accepted { .. })) { &mut accepted } else { &mut refused } += 1;
        }
    }
    assert!(accepted >= 1000 && refused >= 1000, "{accepted} were accepted, and {refused} refused");
}

#[test]
fn both_paths_stop_at_the_same_depth() {
    let (mut deep, mut accepted) = (0, 0);
    for case in CASES.iter().filter(|case| case.limited) {
        let grammar = (case.grammar)();
        let notation = grammar.notation("G", "limit depth = 4;");
        for text in texts(&grammar.plain()) {
            let [coded, tables] = case.paths.map(|parse| run(parse, &text));
            assert_eq!(coded, tables, "{:?}:\n{notation}", text.source);
            match coded {
                Ok(outcome) => {
                    assert_eq!(outcome, grammar.outcome(&text), "{:?}:\n{notation}", text.source);
                    accepted += usize::from(matches!(outcome, Outcome::Accepted { .. }));
                }
                Err(_) => deep += 1,
            }
        }
    }
    assert!(deep >= 50 && accepted >= 50, "{deep} were too deep, and {accepted} accepted");
}

#[test]
fn the_grammars_cover_the_notation() {
    let grammars: Vec<Ebnf> =
        CASES.iter().filter(|case| !case.limited).map(|case| (case.grammar)()).collect();
    let split = grammars.iter().filter(|grammar| grammar.plain().class() == Class::OnlyLr).count();
    assert!(split >= 10, "only {split} need more than LALR");
    let notations: Vec<String> = grammars.iter().map(|grammar| grammar.notation("G", "")).collect();
    for form in ["? ", "* ", "+ ", ":(", "list<", "list1<", "spanned<", "log.push(format!"] {
        let uses = notations.iter().filter(|notation| notation.contains(form)).count();
        assert!(uses >= 2, "only {uses} use `{form}`");
    }
}
