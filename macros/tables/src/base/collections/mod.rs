//! Maps, sets, sorting and collecting that are cheap to compile.
//!
//! Every user builds this crate, and most of that time would go into copies of generic code. Each
//! key type of a `BTreeMap` and each call of `sort_by_key` instantiates dozens of large functions,
//! and so does, on a smaller scale, each `HashMap` and each `collect` into a `Vec`. Here the
//! algorithms work on positions and are compiled once, under a thin generic layer.
//!
//! | in place of | write |
//! |---|---|
//! | `HashMap`, `HashSet` | [`Map`], [`Set`], which also iterate in a fixed order |
//! | `BTreeMap` | [`SortedMap`] if it stays small, or else a [`Map`] and a sort |
//! | `BTreeSet` | [`SortedSet`] if it stays small, or else a `Vec` and [`sort_dedup`] |
//! | `slice::sort`, `slice::sort_by_key` | [`sort`], [`sort_by_key`] |
//! | `collect::<Vec<_>>()`, `Vec::extend` | [`CollectVec::collect_vec`], [`PushAll::push_all`] |
//!
//! To see what is instantiated, pass `-Z dump-mono-stats` to a nightly rustc.

mod hashed;
mod sorted;

pub use hashed::{Map, Set};
pub use sorted::{SortedMap, SortedSet, sort, sort_by_key, sort_dedup};

/// `collect` into a `Vec`, by a plain loop.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        #[allow(clippy::while_let_on_iterator, reason = "`for` would instantiate `into_iter` too")]
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// `Vec::extend`, by a plain loop.
pub trait PushAll<T> {
    /// Appends `items`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
