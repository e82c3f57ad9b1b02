//! All parse trees of a string, by trying every way to cut it.

use super::{Grammar, Symbol, shortest_of};
use std::collections::HashMap;
use std::ops::Range;

/// A parse tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// What stands at its root.
    pub symbol: Symbol,
    /// Which of the rule's alternatives it uses; zero for a terminal.
    pub alternative: usize,
    /// The positions of the tokens that it covers.
    pub tokens: Range<usize>,
    /// One tree for each symbol of the alternative.
    pub children: Vec<Tree>,
}

impl Grammar {
    /// Every parse tree of `string`. No rule may derive just itself.
    pub fn trees(&self, string: &[usize]) -> Vec<Tree> {
        let mut search = Search { grammar: self, string, shortest: self.shortest(), known: HashMap::new() };
        search.symbol(Symbol::Rule(0), 0..string.len())
    }
}

struct Search<'a> {
    grammar: &'a Grammar,
    string: &'a [usize],
    shortest: Vec<Option<usize>>,
    known: HashMap<(usize, Range<usize>), Vec<Tree>>,
}

impl Search<'_> {
    fn symbol(&mut self, symbol: Symbol, tokens: Range<usize>) -> Vec<Tree> {
        let tree = |alternative, children| Tree { symbol, alternative, tokens: tokens.clone(), children };
        let rule = match symbol {
            Symbol::Terminal(one) if self.string[tokens.clone()] == [one] => {
                return vec![tree(0, Vec::new())];
            }
            Symbol::Terminal(_) => return Vec::new(),
            Symbol::Rule(rule) => rule,
        };
        if let Some(known) = self.known.get(&(rule, tokens.clone())) {
            return known.clone();
        }
        let mut trees = Vec::new();
        for (number, right) in self.grammar.rules[rule].iter().enumerate() {
            trees.extend(
                self.sequence(right, tokens.clone()).into_iter().map(|children| tree(number, children)),
            );
        }
        self.known.insert((rule, tokens), trees.clone());
        trees
    }

    fn sequence(&mut self, symbols: &[Symbol], tokens: Range<usize>) -> Vec<Vec<Tree>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return if tokens.is_empty() { vec![Vec::new()] } else { Vec::new() };
        };
        // Leaving room for the rest is what ends left recursion.
        let room = shortest_of(rest, &self.shortest).and_then(|least| tokens.end.checked_sub(least));
        let mut found = Vec::new();
        for cut in tokens.start..room.map_or(0, |last| last + 1) {
            for head in self.symbol(first, tokens.start..cut) {
                for mut children in self.sequence(rest, cut..tokens.end) {
                    children.insert(0, head.clone());
                    found.push(children);
                }
            }
        }
        found
    }
}
