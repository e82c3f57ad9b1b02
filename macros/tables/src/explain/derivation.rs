//! A derivation tree for the example of a conflict. Each of the competing actions has one.
//!
//! ```text
//! expr "+" expr • "+" expr
//!
//! reduce:  [[expr "+" expr •] "+" expr]
//! shift:   [expr "+" [expr • "+" expr]]
//! ```

use crate::base::collections::{CollectVec, PushAll};
use crate::base::ids::ProductionId;
use crate::bnf::{Bnf, Symbol};

/// A symbol, and how it is derived if that matters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivationNode {
    /// The symbol.
    pub symbol: Symbol,
    /// The production that it is expanded by; none for a leaf.
    pub production: Option<ProductionId>,
    /// The positions of its children among the reading's nodes.
    pub children: Vec<usize>,
}

/// A derivation tree. Its first node is the production that takes part in the conflict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    /// All nodes.
    pub nodes: Vec<DerivationNode>,
    /// The position of the root.
    pub root: usize,
    /// How many leaves the parser has on its stack at the conflict.
    pub dot: usize,
}

/// Which phrases are shown with the name of their rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Named {
    None,
    Conflicting,
    All,
}

impl Derivation {
    pub(super) fn leaf(&mut self, symbol: Symbol) -> usize {
        self.nodes.push(DerivationNode { symbol, production: None, children: Vec::new() });
        self.nodes.len() - 1
    }

    /// Expands a leaf, and returns its children.
    pub(super) fn expand(&mut self, bnf: &Bnf, node: usize, production: ProductionId) -> Vec<usize> {
        let children: Vec<usize> =
            bnf.productions[production].right.iter().map(|&symbol| self.leaf(symbol)).collect_vec();
        self.nodes[node].production = Some(production);
        self.nodes[node].children.clone_from(&children);
        children
    }

    /// The symbols of the example.
    pub fn leaves(&self) -> Vec<Symbol> {
        self.leaf_nodes().iter().map(|&at| self.nodes[at].symbol).collect_vec()
    }

    /// The positions of the leaves, from left to right.
    pub(super) fn leaf_nodes(&self) -> Vec<usize> {
        let (mut leaves, mut open) = (Vec::new(), vec![self.root]);
        while let Some(at) = open.pop() {
            leaves.push_all(self.nodes[at].production.is_none().then_some(at));
            open.push_all(self.nodes[at].children.iter().rev().copied());
        }
        leaves
    }

    /// The leaves, with a bullet where the parser stands.
    pub(super) fn flat(&self, name: &impl Fn(Symbol) -> String) -> Vec<String> {
        let mut words: Vec<String> = self.leaves().into_iter().map(name).collect_vec();
        words.insert(self.dot, "•".to_owned());
        words
    }

    /// The leaves, with brackets around the phrases.
    pub(super) fn bracketed(&self, name: &impl Fn(Symbol) -> String, named: Named, bullet: bool) -> String {
        let (mut words, mut leaves) = (Vec::new(), 0);
        let mut open = vec![Some((self.root, true))];
        while let Some(next) = open.pop() {
            let Some((at, is_whole)) = next else {
                words.push(")".to_owned());
                continue;
            };
            let DerivationNode { symbol, production, children } = &self.nodes[at];
            if production.is_none() {
                words.push_all((bullet && leaves == self.dot).then(|| "•".to_owned()));
                words.push(name(*symbol));
                leaves += 1;
                continue;
            }
            let is_named = named == Named::All
                || named == Named::Conflicting
                    && at == 0
                    && (!is_whole || children.len() < 2 || self.dot >= children.len());
            if is_named || !is_whole && children.len() > 1 {
                words.push(format!("{}(", if is_named { name(*symbol) } else { String::new() }));
                open.push(None);
            }
            open.push_all(children.iter().rev().map(|&child| Some((child, is_whole && children.len() == 1))));
        }
        words.push_all((bullet && leaves == self.dot).then(|| "•".to_owned()));
        words.join(" ")
    }
}
