//! Partitions the characters into equivalence classes, so that the DFA has one column for each class.
//!
//! Two characters are in one class if every set in every pattern has both or neither. One sweep over the
//! sorted ends of all ranges finds the classes:
//!
//! ```text
//! sets    [0-9]  [0-9a-f]
//!
//! runs    \0…   '0'…   ':'…   'a'…   'g'…
//! class   0     1      0      2      0
//! ```

use super::nfa::CharSet;
use crate::base::collections::{CollectVec, PushAll, Set, sort};

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
const END: u32 = char::MAX as u32 + 1;

/// The classes of characters.
#[derive(Clone)]
pub struct Alphabet {
    /// Where each run of characters starts, and its class. Sorted; the first starts at zero.
    pub runs: Vec<(u32, usize)>,
    /// The number of classes.
    pub classes: usize,
    /// The classes that make up each of the sets that the alphabet was built from.
    pub(super) members: Vec<Vec<usize>>,
}

impl Alphabet {
    pub(super) fn new(sets: &[CharSet]) -> Self {
        let mut edges = vec![(0, None)];
        for (number, set) in sets.iter().enumerate() {
            edges.push_all(
                set.iter().flat_map(|&(first, last)| [(first, Some(number)), (last + 1, Some(number))]),
            );
        }
        sort(&mut edges);
        let (mut runs, mut members) = (Vec::new(), vec![Vec::new(); sets.len()]);
        let mut classes: Set<Vec<usize>> = Set::new();
        let mut inside: Vec<usize> = Vec::new();
        for (at, &(start, toggled)) in edges.iter().enumerate() {
            match toggled.map(|set| (set, inside.binary_search(&set))) {
                Some((_, Ok(found))) => drop(inside.remove(found)),
                Some((set, Err(gap))) => inside.insert(gap, set),
                None => {}
            }
            let end = edges.get(at + 1).map_or(END, |next| next.0);
            if start == end || SURROGATES.contains(&start) && end <= SURROGATES.end {
                continue;
            }
            let class = classes.number(&inside).unwrap_or_else(|| {
                for &set in inside.iter() {
                    members[set].push(classes.len());
                }
                classes.intern(inside.clone())
            });
            runs.push((start, class));
        }
        Self { runs, classes: classes.len(), members }
    }

    /// The class of `c`.
    pub fn class(&self, c: char) -> usize {
        self.runs[self.runs.partition_point(|&(start, _)| start <= c.into()) - 1].1
    }

    /// Each run as a range of code points, with its class.
    pub fn ranges(&self) -> impl Iterator<Item = (std::ops::Range<u32>, usize)> {
        let ends = self.runs.iter().skip(1).map(|run| run.0).chain([END]);
        self.runs.iter().zip(ends).map(|(&(start, class), end)| (start..end, class))
    }

    /// Up to `most` characters of each class, the easiest to read first.
    pub(super) fn samples(&self, most: usize) -> Vec<Vec<char>> {
        let mut samples = vec![Vec::new(); self.classes];
        let ascii =
            ('a'..='z').chain('0'..='9').chain('A'..='Z').chain((' '..='~').filter(|c| !c.is_alphanumeric()));
        let ascii = ascii.chain(('\0'..='\x7f').filter(char::is_ascii_control)).map(|c| (c, self.class(c)));
        let others = self.ranges().flat_map(|(range, class)| {
            (range.start.max(0x80)..range.end).filter_map(char::from_u32).take(most).map(move |c| (c, class))
        });
        for (c, class) in ascii.chain(others) {
            if samples[class].len() < most {
                samples[class].push(c);
            }
        }
        samples
    }

    /// The alphabet in which class `n` has become `merged[n]`.
    pub(super) fn merge(&self, merged: &[u32]) -> Self {
        let mut runs: Vec<(u32, usize)> =
            self.runs.iter().map(|&(start, class)| (start, merged[class] as usize)).collect_vec();
        runs.dedup_by_key(|run| run.1);
        Self { runs, classes: merged.iter().max().map_or(0, |&last| last as usize + 1), members: Vec::new() }
    }
}
