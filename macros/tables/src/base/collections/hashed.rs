//! A hash map and a hash set that keep their entries in a `Vec`, in order of insertion.
//!
//! The hash table itself, [`Chains`], holds only hashes and positions, and so is not generic.

use std::borrow::Borrow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Index;

/// Ends a chain.
const NONE: usize = usize::MAX;

/// A hash table of positions, with separate chaining.
///
/// ```text
/// heads  [2, NONE, 1, NONE]               by hash % 4: the latest entry with that remainder
/// links  [(8, NONE), (6, NONE), (4, 0)]   by position: the entry's hash, and the next in its chain
/// ```
#[derive(Clone, Default)]
struct Chains {
    heads: Vec<usize>,
    links: Vec<(u64, usize)>,
}

impl Chains {
    /// The position with this hash for which `is_match` holds.
    fn find(&self, hash: u64, is_match: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (heads, links) = (self.heads.as_slice(), self.links.as_slice());
        let mut at = if heads.is_empty() { NONE } else { heads[hash as usize % heads.len()] };
        while at != NONE {
            if links[at].0 == hash && is_match(at) {
                return Some(at);
            }
            at = links[at].1;
        }
        None
    }

    /// Adds the next position.
    fn push(&mut self, hash: u64) {
        let mut unlinked = self.links.len();
        self.links.push((hash, NONE));
        if self.links.len() > self.heads.len() {
            (self.heads, unlinked) = (vec![NONE; 4 * self.links.len()], 0);
        }
        let (heads, links) = (self.heads.as_mut_slice(), self.links.as_mut_slice());
        while unlinked < links.len() {
            let bucket = links[unlinked].0 as usize % heads.len();
            links[unlinked].1 = heads[bucket];
            heads[bucket] = unlinked;
            unlinked += 1;
        }
    }
}

fn hash<K: Hash + ?Sized>(key: &K) -> u64 {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    hasher.finish()
}

/// A hash set. Its members are numbered from zero, in order of insertion.
#[derive(Clone)]
pub struct Set<K> {
    chains: Chains,
    members: Vec<K>,
}

impl<K> Set<K> {
    /// An empty set.
    pub fn new() -> Self {
        Self { chains: Chains::default(), members: Vec::new() }
    }

    /// The members, by their numbers.
    pub fn as_slice(&self) -> &[K] {
        &self.members
    }

    /// The members, by their numbers.
    pub fn into_vec(self) -> Vec<K> {
        self.members
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }
}

impl<K: Hash + Eq> Set<K> {
    /// The number of `key`, which is added if it is new.
    pub fn intern(&mut self, key: K) -> usize {
        let hash = hash(&key);
        if let Some(number) = self.chains.find(hash, &|at| self.members[at] == key) {
            return number;
        }
        self.chains.push(hash);
        self.members.push(key);
        self.members.len() - 1
    }

    /// Adds `key`; true if it was not there.
    pub fn insert(&mut self, key: K) -> bool {
        self.len() == self.intern(key)
    }

    /// The number of `key`, if it is a member.
    pub fn number<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.chains.find(hash(key), &|at| self.members[at].borrow() == key)
    }

    /// Whether `key` is a member.
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.number(key).is_some()
    }
}

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Hash + Eq> Extend<K> for Set<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.intern(key);
        }
    }
}

impl<K: Hash + Eq> FromIterator<K> for Set<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::new();
        set.extend(keys);
        set
    }
}

/// A hash map: a [`Set`] of keys, and a value for the number of each.
#[derive(Clone)]
pub struct Map<K, V> {
    keys: Set<K>,
    values: Vec<V>,
}

impl<K, V> Map<K, V> {
    /// An empty map.
    pub fn new() -> Self {
        Self { keys: Set::new(), values: Vec::new() }
    }

    /// The keys, in order of insertion.
    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.members.iter()
    }

    /// The values, in the order of the keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// The values, in the order of the keys.
    pub fn into_values(self) -> Vec<V> {
        self.values
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The value of `key`.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.number(key)?])
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// Sets the value of `key`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let number = self.keys.intern(key);
        if number < self.values.len() {
            return Some(std::mem::replace(&mut self.values[number], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which `make` gives from the key if it is new.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            self.values.push(make(&self.keys.members[number]));
        }
        &mut self.values[number]
    }

    /// The value of `key`, which is the default if the key is new.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, |_| V::default())
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Hash + Eq, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn a_map_agrees_with_the_standard_one_as_it_grows() {
        let (mut map, mut model) = (Map::new(), HashMap::new());
        for step in 0..5_000_u32 {
            let key = (step * step % 1_009).to_string();
            assert_eq!(map.get(key.as_str()), model.get(&key));
            assert_eq!(map.insert(key.clone(), step), model.insert(key, step));
        }
        assert_eq!(map.keys().len(), model.len());
    }

    #[test]
    fn members_are_numbered_in_order_of_insertion() {
        let mut set = Set::new();
        assert_eq!(["b", "a", "b", "c"].map(|key| set.intern(key)), [0, 1, 0, 2]);
        assert_eq!((set.insert("a"), set.insert("d")), (false, true));
        assert_eq!(set.as_slice(), ["b", "a", "c", "d"]);
    }
}
