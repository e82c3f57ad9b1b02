//! Turns a user's names into names that an assembler takes and that collide with nothing.

use super::Dialect;
use std::collections::{HashMap, HashSet};

/// What a generated name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// A variable.
    Variable,
    /// A place in the code.
    Label,
}

/// Texts, numbered in the order in which they first came.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    pub texts: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Interner {
    pub fn number(&mut self, text: &str) -> usize {
        self.numbers.get(text).copied().unwrap_or_else(|| {
            self.numbers.insert(text.to_owned(), self.texts.len());
            self.texts.push(text.to_owned());
            self.texts.len() - 1
        })
    }
}

/// A different name for each of `wishes`: the wish in upper case where that can be.
pub(crate) fn assign<D: Dialect>(wishes: &[(NameKind, Option<&str>)]) -> Vec<String> {
    let mut names = vec![None; wishes.len()];
    let mut taken = HashSet::new();
    // `A` keeps its name even when `a` comes first.
    for exact in [true, false] {
        for (name, (_, wish)) in names.iter_mut().zip(wishes).filter(|(name, _)| name.is_none()) {
            let Some(wish) = wish else { continue };
            let upper = wish.to_ascii_uppercase();
            let plain = upper.starts_with(|c: char| c.is_ascii_uppercase())
                && upper.bytes().all(|byte| byte.is_ascii_alphanumeric());
            if (upper == *wish) == exact && plain && D::may_keep(&upper) && taken.insert(upper.clone()) {
                *name = Some(upper);
            }
        }
    }
    let mut counts = [0, 0];
    let mut invent = |kind: NameKind| {
        counts[kind as usize] += 1;
        D::invent(kind, counts[kind as usize])
    };
    names.into_iter().zip(wishes).map(|(name, (kind, _))| name.unwrap_or_else(|| invent(*kind))).collect()
}
