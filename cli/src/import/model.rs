//! The grammar on its way from yacc's notation to ours.

use super::syntax::Counts;
use std::collections::BTreeSet;

/// The index of `error` among the symbols.
pub const ERROR: usize = 0;

/// Symbols are named by their index in `symbols`.
#[derive(Default)]
pub struct Model<'a> {
    pub symbols: Vec<Symbol<'a>>,
    /// Weakest first.
    pub levels: Vec<Level>,
    /// In the file's order, which decides between two reductions.
    pub alternatives: Vec<Alternative>,
    pub starts: Vec<usize>,
    pub expected: Counts,
    /// Remarks for the head of the module.
    pub notes: Vec<String>,
    /// Remarks that go to standard error too, as the parser may not do what Bison's does.
    pub warnings: Vec<String>,
}

#[derive(Default)]
pub struct Symbol<'a> {
    /// Its first mention.
    pub written: &'a str,
    pub is_token: bool,
    pub is_end: bool,
    /// Its character or alias.
    pub text: Option<String>,
    pub level: Option<usize>,
}

pub struct Level {
    pub keyword: &'static str,
    pub members: Vec<usize>,
    pub is_idle: bool,
}

#[derive(Default)]
pub struct Alternative {
    pub left: usize,
    pub right: Vec<usize>,
    /// The token whose level it has in yacc.
    pub precedence: Option<usize>,
    /// Whether that is by `%prec`.
    pub is_explicit: bool,
    pub expected: Counts,
    /// The tokens on which it gives way, in our notation; `None` is one that cannot be named.
    pub yields: BTreeSet<Option<String>>,
    pub notes: BTreeSet<&'static str>,
}

impl Model<'_> {
    /// Each rule with the indices of its alternatives, in the order of the output.
    pub fn rules(&self) -> Vec<(usize, Vec<usize>)> {
        let mut rules = vec![Vec::new(); self.symbols.len()];
        self.alternatives.iter().enumerate().for_each(|(at, alternative)| rules[alternative.left].push(at));
        let mut rules: Vec<_> = rules.into_iter().enumerate().filter(|(_, all)| !all.is_empty()).collect();
        // `sentential parse` starts from the first `pub` rule, as yacc does from the first in `%start`.
        rules
            .sort_by_key(|(left, all)| (Some(left) != self.starts.first() || self.starts.len() == 1, all[0]));
        rules
    }

    /// For each symbol, whether an alternative has it.
    pub fn mentioned(&self) -> Vec<bool> {
        let mut mentioned = vec![false; self.symbols.len()];
        self.alternatives
            .iter()
            .flat_map(|alternative| &alternative.right)
            .for_each(|&id| mentioned[id] = true);
        mentioned
    }

    /// For each symbol, whether it is one of `roots` or is derived from one.
    pub fn reached(&self, roots: impl IntoIterator<Item = usize>, last_only: bool) -> Vec<bool> {
        let mut below = vec![Vec::new(); self.symbols.len()];
        for Alternative { left, right, .. } in &self.alternatives {
            below[*left].extend(&right[if last_only { right.len().saturating_sub(1) } else { 0 }..]);
        }
        let (mut reached, mut open) = (vec![false; below.len()], Vec::from_iter(roots));
        while let Some(id) = open.pop() {
            reached[id] = true;
            open.append(&mut below[id]);
        }
        reached
    }
}
