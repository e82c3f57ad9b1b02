//! Generated parsers of each method, against the naive parser.

use sentential::Error;
use sentential_reference::{Ebnf, Grammar, Method, Outcome, Rng, Show, Text, strings};

/// A generated parser.
struct Case {
    grammar: fn() -> Ebnf,
    /// What its `method …;` says.
    asked: &'static str,
    /// `G::METHOD`
    method: &'static str,
    /// `G::start`, and `G::start_parser().parse`.
    paths: [Parse; 2],
}

type Parse = fn(&str, &mut Vec<String>) -> Result<String, Error>;

include!(concat!(env!("OUT_DIR"), "/methods.rs"));

#[test]
fn both_paths_give_the_naive_value_or_refuse() {
    for case in CASES {
        let (grammar, mut rng, mut accepted) = ((case.grammar)(), Rng::new(1), 0);
        let (plain, notation) = (grammar.plain(), grammar.notation("G", &format!("method {};", case.asked)));
        let reads_on = Method::ALL.iter().any(|method| !method.is_lr() && method.to_string() == case.method);
        let mut all = strings(plain.terminals, 3);
        all.extend((4..16).map(|length| plain.walk(&mut rng, length)));
        for text in all.iter().map(|string| Text::new(string, &mut rng)) {
            let wanted = grammar.outcome(&text);
            for parse in case.paths {
                let mut log = Vec::new();
                let found = match parse(&text.source, &mut log) {
                    Ok(value) => Outcome::Accepted { value, log },
                    Err(_) if reads_on && matches!(wanted, Outcome::Refused { .. }) => continue,
                    Err(error) => Outcome::Refused {
                        offset: error.span().start,
                        expected: error.expected().map(str::to_owned).collect(),
                    },
                };
                assert_eq!(found, wanted, "{:?}:\n{notation}", text.source);
            }
            accepted += usize::from(matches!(wanted, Outcome::Accepted { .. }));
        }
        assert!(accepted >= 2, "only {accepted} were accepted:\n{notation}");
    }
}

#[test]
fn the_constant_names_the_method() {
    for case in CASES {
        let source = (case.grammar)().notation("G", &format!("method {};", case.asked));
        let built = || sentential_constructor::compile(source.parse().unwrap()).parser.unwrap().method;
        let wanted = if case.asked == "auto" { built().to_string() } else { case.asked.to_owned() };
        assert_eq!(case.method, wanted);
        assert_ne!(case.method, "auto");
    }
}
