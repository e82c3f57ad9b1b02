//! Texts with one token deleted, inserted or replaced, and how well a parser recovers from them.

use std::collections::BTreeMap;

use sentential::{NodeKind, Recovered, Tree};

use crate::base::lcg::Random;

/// How many damaged texts had each outcome.
#[derive(Debug, Default)]
pub struct Score {
    /// Those that were wrong; the others are not counted.
    pub cases: usize,
    /// Those that gave a value.
    pub finished: usize,
    /// Those that gave exactly one error.
    pub one_error: usize,
}

/// Damages the texts of `trees` until `cases` wrong ones have gone through `recover`.
///
/// Each place and each of the three edits is as likely as any other. So is each kind of token in the texts
/// to be the new one, so that brackets and keywords are not drowned by names.
pub fn score(trees: &[Tree], cases: usize, seed: u64, recover: impl Fn(&str) -> Option<Outcome>) -> Score {
    assert!(trees.iter().all(|tree| tree.errors().is_empty()), "a text is wrong before any damage");
    let tokens: Vec<_> = trees
        .iter()
        .flat_map(|tree| {
            tree.nodes().filter(|node| node.kind() == NodeKind::Token).map(move |node| (tree, node))
        })
        .collect();
    let kinds: BTreeMap<_, _> = tokens.iter().map(|(_, node)| (node.name(), node.text())).collect();
    let spellings: Vec<&str> = kinds.into_values().collect();
    let (mut random, mut score) = (Random(seed), Score::default());
    while score.cases < cases {
        let (tree, node) = tokens[random.below(tokens.len() as u32) as usize];
        let (mut text, span) = (tree.to_string(), node.span());
        // The blanks keep neighbours from joining into one token.
        let new = format!(" {} ", random.pick(&spellings));
        match random.below(3) {
            0 => text.replace_range(span, " "),
            1 => text.insert_str(span.start, &new),
            _ => text.replace_range(span, &new),
        }
        if let Some(outcome) = recover(&text) {
            score.cases += 1;
            score.finished += usize::from(outcome.is_finished);
            score.one_error += usize::from(outcome.errors == 1);
        }
    }
    score
}

/// What recovery made of a wrong text.
pub struct Outcome {
    is_finished: bool,
    errors: usize,
}

impl Outcome {
    /// Nothing if the plain parse succeeds, which does not depend on the recovery that is measured.
    pub fn of<T, E>(plain: Result<T, E>, recover: impl FnOnce() -> Recovered<T>) -> Option<Self> {
        let recovered = plain.is_err().then(recover)?;
        Some(Self { is_finished: recovered.value.is_some(), errors: recovered.errors.len() })
    }
}
