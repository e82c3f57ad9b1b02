//! Which strings begin a sentence, by Earley's (1970) algorithm.

use super::{Grammar, Symbol};
use std::collections::BTreeSet;

/// Where a string stops being the beginning of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The position of the first token that cannot be; the string's length if it ends too early.
    pub at: usize,
    /// What could stand there. `None` is the end of the input.
    pub expected: BTreeSet<Option<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item<'g> {
    /// `None` for the added `start' = start`.
    rule: Option<usize>,
    origin: usize,
    /// The symbols after the dot.
    rest: &'g [Symbol],
}

/// The items of `set` that wait for `symbol`, once they have it.
fn advance<'g>(set: &BTreeSet<Item<'g>>, symbol: Symbol) -> impl Iterator<Item = Item<'g>> {
    let waiting = set.iter().filter(move |item| item.rest.first() == Some(&symbol));
    waiting.map(|item| Item { rest: &item.rest[1..], ..*item })
}

impl Grammar {
    /// Why `string` is no sentence, unless it is one. Every rule must be productive.
    pub fn refusal(&self, string: &[usize]) -> Option<Refusal> {
        let (at, expected) = self.viable(string);
        (at < string.len() || !expected.contains(&None)).then_some(Refusal { at, expected })
    }

    /// The length of the longest prefix of `string` that begins a sentence, and what can follow it.
    ///
    /// `None` is the end of the input. Every rule must be productive.
    pub fn viable(&self, string: &[usize]) -> (usize, BTreeSet<Option<usize>>) {
        let mut sets = vec![BTreeSet::from([Item { rule: None, origin: 0, rest: &[Symbol::Rule(0)] }])];
        loop {
            self.close(&mut sets);
            let at = sets.len() - 1;
            let scan = |&terminal| advance(&sets[at], Symbol::Terminal(terminal)).collect::<BTreeSet<_>>();
            let Some(next) = string.get(at).map(scan).filter(|next| !next.is_empty()) else {
                let expected = sets[at].iter().filter_map(|item| match *item.rest {
                    [Symbol::Terminal(terminal), ..] => Some(Some(terminal)),
                    [] if item.rule.is_none() => Some(None),
                    _ => None,
                });
                return (at, expected.collect());
            };
            sets.push(next);
        }
    }

    /// Predicts and completes in the last of `sets` until that adds nothing.
    fn close<'g>(&'g self, sets: &mut [BTreeSet<Item<'g>>]) {
        let (at, mut size) = (sets.len() - 1, 0);
        while size < sets[at].len() {
            size = sets[at].len();
            let mut more = Vec::new();
            for item in &sets[at] {
                match (item.rest, item.rule) {
                    (&[Symbol::Rule(rule), ..], _) => {
                        more.extend(self.rules[rule].iter().map(|rest| Item {
                            rule: Some(rule),
                            origin: at,
                            rest,
                        }));
                    }
                    ([], Some(rule)) => more.extend(advance(&sets[item.origin], Symbol::Rule(rule))),
                    _ => {}
                }
            }
            sets[at].extend(more);
        }
    }
}
