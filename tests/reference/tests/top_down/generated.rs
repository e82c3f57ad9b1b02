//! Generated parsers, with their values and the order of their actions.

use crate::{is_placed, texts};
use sentential::Error;
use sentential_reference::{Peg, Show};

/// A generated parser.
struct Case {
    seed: u64,
    /// `G::start`, and `G::start_parser().parse`.
    paths: [Parse; 2],
}

type Parse = fn(&str, &mut Vec<String>) -> Result<String, Error>;

include!(concat!(env!("OUT_DIR"), "/top_down.rs"));

#[test]
fn both_paths_give_the_naive_value_and_log() {
    let texts = texts(5);
    for case in CASES {
        let grammar = Peg::random(case.seed);
        let source = grammar.notation("G", true);
        for text in &texts {
            let search = grammar.search(text);
            for parse in case.paths {
                let mut log = Vec::new();
                let is_right = match (parse(&text.source, &mut log), &search.found) {
                    (Ok(value), Some(found)) => log == found.log && log.last() == Some(&value),
                    (Err(error), None) => log.is_empty() && is_placed(&error, &search, text),
                    _ => false,
                };
                assert!(is_right, "{:?} logs {log:?}, against {search:?}\n{source}", text.source);
            }
        }
    }
}
