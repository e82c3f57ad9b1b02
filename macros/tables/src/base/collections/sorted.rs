//! Stable sorting with one copy of the algorithm, and a map and a set that are sorted `Vec`s.
//!
//! A sort orders the positions of the items, comparing through a `dyn Fn`, and then swaps the items
//! into those positions.

use std::cmp::Ordering;
use std::ops::Deref;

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
#[derive(Clone, PartialEq, Eq, Hash)]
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

    /// The value of `key`, which is first set to the default if there is none.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        let at = self.search(&key).unwrap_or_else(|at| {
            self.0.insert(at, (key, V::default()));
            at
        });
        &mut self.0[at].1
    }

    /// Takes out the value of `key`.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.0.remove(self.search(key).ok()?).1)
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.0.len()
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

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K, V> IntoIterator for SortedMap<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// A set that dereferences to its members, ascending. An insertion moves all later ones.
pub struct SortedSet<T>(Vec<T>);

impl<T: Ord> SortedSet<T> {
    /// Adds `member`.
    pub fn insert(&mut self, member: T) {
        if let Err(at) = self.0.binary_search(&member) {
            self.0.insert(at, member);
        }
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::default();
        for member in members {
            set.insert(member);
        }
        set
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for SortedSet<T> {
    fn from(members: [T; N]) -> Self {
        Self::from_iter(members)
    }
}

impl<T> IntoIterator for SortedSet<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, T> IntoIterator for &'s SortedSet<T> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn the_map_and_the_set_agree_with_b_trees() {
        let entries = || (0..200).map(|at| (at * at % 61, at));
        let (mut map, mut model): (SortedMap<_, _>, BTreeMap<_, _>) =
            (entries().collect(), entries().collect());
        for key in 0..70 {
            assert_eq!(map.remove(&(key * 3)), model.remove(&(key * 3)));
            *map.get_or_default(key) += 1;
            *model.entry(key).or_default() += 1;
        }
        assert!(map.into_iter().eq(model));
        let keys = || entries().map(|entry| entry.0);
        assert!(keys().collect::<SortedSet<_>>().into_iter().eq(keys().collect::<BTreeSet<_>>()));
    }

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
