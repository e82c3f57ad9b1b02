//! Stable sorting with one copy of the algorithm, and a map that is a sorted `Vec`.
//!
//! A sort orders the positions of the items, comparing through a `dyn Fn`, and then swaps the items
//! into those positions.

use std::cmp::Ordering;

/// The swaps that sort `len` items: for each position in turn, the one to exchange it with.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..len).all(|at| compare(at - 1, at).is_le()) {
        return Vec::new();
    }
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    // An item that stood at an earlier position has been swapped away; follow it to where it is.
    for at in 0..len {
        while order[at] < at {
            order[at] = order[order[at]];
        }
    }
    order
}

fn apply<T>(items: &mut [T], swaps: &[usize]) {
    for (at, &other) in swaps.iter().enumerate() {
        items.swap(at, other);
    }
}

/// Sorts `items`.
pub fn sort<T: Ord>(items: &mut [T]) {
    if items.len() > 1 {
        apply(items, &swaps(items.len(), &|a, b| items[a].cmp(&items[b])));
    }
}

/// Sorts `items` by `key`. Those with equal keys keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    apply(items, &swaps(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b]))));
}

/// Sorts `items`, and keeps one of each.
pub fn sort_dedup<T: Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// A map that iterates in the order of its keys. An insertion moves all later entries.
#[derive(Clone)]
pub struct SortedMap<K, V>(Vec<(K, V)>);

impl<K: Ord, V> SortedMap<K, V> {
    fn search(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|entry| entry.0.cmp(key))
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.search(key).ok()?].1)
    }

    /// The value of `key`, to change.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let at = self.search(key).ok()?;
        Some(&mut self.0[at].1)
    }

    /// Sets the value of `key`.
    pub fn insert(&mut self, key: K, value: V) {
        match self.search(&key) {
            Ok(at) => self.0[at].1 = value,
            Err(at) => self.0.insert(at, (key, value)),
        }
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The entries, by ascending key.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter().map(|(key, value)| (key, value))
    }

    /// The keys, ascending.
    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.0.iter().map(|entry| &entry.0)
    }
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_agrees_with_the_standard_stable_sort() {
        for len in 0..200 {
            let mut items: Vec<(usize, usize)> = (0..len).map(|at| ((at * at + len * at) % 31, at)).collect();
            let mut model = items.clone();
            sort_by_key(&mut items, |item| item.0);
            model.sort_by_key(|item| item.0);
            assert_eq!(items, model);
        }
    }
}
