//! Stores sets and rows so that what they have in common is written once.
//!
//! Thousands of states may shift the same keywords and differ in one move. So a long list is cut at
//! fixed symbols into a tree of short ones, and equal subtrees are shared.

use super::markup::array;
use std::collections::HashMap;

/// The most entries in a list that is not cut.
const SHORT: usize = 8;

/// Lists of numbers, where a negative `n` stands for all of list `!n`.
#[derive(Default)]
pub struct Pool(HashMap<Vec<isize>, usize>);

impl Pool {
    /// The number of the list of `entries`, which are sorted by the symbol that each starts with.
    pub fn add<const N: usize>(&mut self, entries: &[[usize; N]]) -> usize {
        let list = match entries {
            [first, .., last] if entries.len() > SHORT && first[0] != last[0] => {
                // Four ways, at the highest pair of bits in which the symbols differ.
                let shift = (first[0] ^ last[0]).ilog2() & !1;
                let parts = entries.chunk_by(|a, b| a[0] >> shift == b[0] >> shift);
                parts.map(|part| !(self.add(part) as isize)).collect()
            }
            _ => entries.as_flattened().iter().map(|&number| number as isize).collect(),
        };
        let next = self.0.len();
        *self.0.entry(list).or_insert(next)
    }

    /// All lists, by number.
    pub fn json(self) -> String {
        let mut lists: Vec<_> = self.0.into_iter().collect();
        lists.sort_unstable_by_key(|&(_, number)| number);
        array(lists.into_iter().map(|(list, _)| array(list)))
    }
}
