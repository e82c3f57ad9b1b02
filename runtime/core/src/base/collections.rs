//! A map and a sort that are compiled once.
//!
//! Every user builds this crate, and each key type of a `BTreeMap` and each call of a standard sort
//! adds dozens of large functions to that. These two work on numbers, and so are not generic.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// A hash map from short lists of numbers to numbers, by open addressing.
///
/// ```text
/// slots     [ 0 | 5 | 0 | 1 ]                 one more than where an entry starts
/// entries   2  7 3  40 │ 1  9  41             length, key, value:  [7, 3] → 40,  [9] → 41
/// ```
#[derive(Clone, Default)]
pub(crate) struct Map {
    slots: Vec<usize>,
    entries: Vec<usize>,
    count: usize,
}

impl Map {
    #[inline]
    pub const fn new() -> Self {
        Self { slots: Vec::new(), entries: Vec::new(), count: 0 }
    }

    fn key(&self, link: usize) -> &[usize] {
        &self.entries[link..link + self.entries[link - 1]]
    }

    /// The slot that has `key`, or else would get it.
    fn slot(&self, key: &[usize]) -> usize {
        let mut hash = 0_u64;
        for &part in key {
            hash = (hash.rotate_left(29) ^ part as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != 0 && self.key(self.slots[slot]) != key {
            slot = (slot + 1) % self.slots.len();
        }
        slot
    }

    pub fn get(&self, key: &[usize]) -> Option<usize> {
        let link = if self.count == 0 { 0 } else { self.slots[self.slot(key)] };
        (link != 0).then(|| self.entries[link + key.len()])
    }

    /// Sets the value of `key`. True if it had none.
    pub fn insert(&mut self, key: &[usize], value: usize) -> bool {
        if 2 * self.count >= self.slots.len() {
            for link in core::mem::replace(&mut self.slots, vec![0; 4 * self.count.max(2)]) {
                if link != 0 {
                    let slot = self.slot(self.key(link));
                    self.slots[slot] = link;
                }
            }
        }
        let slot = self.slot(key);
        if self.slots[slot] != 0 {
            self.entries[self.slots[slot] + key.len()] = value;
            return false;
        }
        self.entries.push(key.len());
        (self.slots[slot], self.count) = (self.entries.len(), self.count + 1);
        self.entries.extend_from_slice(key);
        self.entries.push(value);
        true
    }
}

/// For each place, the index of the item that belongs there. It is a merge sort, and so stable.
fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut from, mut to, mut width) = ((0..length).collect::<Vec<_>>(), vec![0; length], 1);
    while width < length {
        let (mut left, mut right) = (0, 0);
        for (at, place) in to.iter_mut().enumerate() {
            let start = at - at % (2 * width);
            let (middle, end) = (length.min(start + width), length.min(start + 2 * width));
            if at == start {
                (left, right) = (start, middle);
            }
            let is_left = right == end || left < middle && compare(from[left], from[right]).is_le();
            let side = if is_left { &mut left } else { &mut right };
            (*place, *side) = (from[*side], *side + 1);
        }
        (from, to, width) = (to, from, 2 * width);
    }
    from
}

/// Sorts `items`, and keeps the order of equal ones.
pub(crate) fn sort<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = core::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::{Map, sort};
    use alloc::collections::BTreeMap;
    use alloc::vec::Vec;

    fn scattered(number: usize) -> usize {
        (number * number * 31 + number * 7) % 101
    }

    #[test]
    fn the_map_agrees_with_the_standard_one() {
        let (mut map, mut model) = (Map::new(), BTreeMap::new());
        for step in 0..3000 {
            let key: Vec<usize> = (0..step % 4).map(|at| scattered(step / 3 + at) % 20).collect();
            assert_eq!(map.get(&key), model.get(&key).copied());
            assert_eq!(map.insert(&key, step), model.insert(key, step).is_none());
        }
    }

    #[test]
    fn the_sort_agrees_with_the_standard_one() {
        for length in 0..70 {
            let mut items: Vec<_> = (0..length).map(|at| (scattered(at + length) % 9, at)).collect();
            let mut model = items.clone();
            sort(&mut items, |a, b| a.0.cmp(&b.0));
            model.sort_by_key(|item| item.0);
            assert_eq!(items, model);
        }
    }
}
