//! The relations between neighbouring symbols.
//!
//! `a = b` holds where the two are adjacent in a right side, `a < b` where `b` starts a phrase that follows
//! `a`, and `a > b` where `a` ends a phrase that `b` follows. For each left symbol the matrix has one bit
//! set of right symbols per relation. Under simple precedence:
//!
//! ```text
//! s = "(" s ")" | "x";
//!
//! left    <          =      >
//! "("     "(" "x"    s
//! s                  ")"
//! ")"                       ")"
//! "x"                       ")"
//! ```

use super::Input;
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::graph;
use crate::base::ids::{Id, IdVec, NonterminalId, ProductionId};
use crate::bnf::{Bnf, Symbol};
use crate::grammar::Relation;

/// The relations between the grammar's own symbols; the ends of the input have none here.
#[derive(Default)]
pub struct Matrix {
    /// By the left symbol and the relation, the right symbols.
    rows: Vec<[BitSet; 3]>,
    /// What each nonterminal's phrases can start with, and end with.
    pub(super) ends: [IdVec<NonterminalId, BitSet>; 2],
    is_operator: bool,
}

/// Two symbols of a production that give rise to a relation.
#[derive(Clone, Copy)]
pub(super) struct Neighbours {
    pub production: ProductionId,
    pub at: [usize; 2],
    pub relation: Relation,
}

/// The symbol that `right` starts with or, `from_end`, ends with. Operators pass over a nonterminal.
pub(super) fn end_of(right: &[Symbol], from_end: bool, is_operator: bool) -> Option<Symbol> {
    let mut symbols = (0..right.len()).map(|at| right[if from_end { right.len() - 1 - at } else { at }]);
    symbols.find(|symbol| !is_operator || matches!(symbol, Symbol::Terminal(_)))
}

impl Matrix {
    pub(super) fn new(input: &Input, is_operator: bool) -> Self {
        let (bnf, blank) = (input.bnf, BitSet::new(input.bnf.symbols()));
        let ends = [false, true].map(|from_end| {
            let mut sets = bnf.nonterminals.map(|_| blank.clone());
            let mut edges = bnf.nonterminals.map(|_| Vec::new());
            for production in input.live.iter().map(|&id| &bnf.productions[id]) {
                if let Some(symbol) = end_of(&production.right, from_end, is_operator) {
                    sets[production.left].insert(bnf.number(symbol));
                }
                if let Some(Symbol::Nonterminal(inner)) = end_of(&production.right, from_end, false) {
                    edges[production.left].push(inner.0);
                }
            }
            graph::close(&mut sets, &edges);
            sets
        });
        let mut matrix =
            Self { rows: vec![[(); 3].map(|()| blank.clone()); bnf.symbols()], ends, is_operator };
        for neighbours in matrix.neighbours(input) {
            let [lefts, rights] = matrix.related(input, neighbours);
            for left in lefts.iter() {
                matrix.rows[left][neighbours.relation as usize].union(&rights);
            }
        }
        matrix
    }

    pub(super) fn neighbours(&self, input: &Input) -> Vec<Neighbours> {
        let mut all = Vec::new();
        for (production, rule) in input.productions() {
            let is_phrase = |at: usize| matches!(rule.right[at], Symbol::Nonterminal(_));
            let mut add = |at, relation| all.push(Neighbours { production, at, relation });
            for at in 1..rule.right.len() {
                if !self.is_operator || !is_phrase(at - 1) && !is_phrase(at) {
                    add([at - 1, at], Relation::Equal);
                } else if is_phrase(at) && at + 1 < rule.right.len() {
                    add([at - 1, at + 1], Relation::Equal);
                }
                if is_phrase(at) {
                    add([at - 1, at], Relation::Less);
                }
                if is_phrase(at - 1) {
                    add([at - 1, at], Relation::Greater);
                }
            }
        }
        all
    }

    /// The left and the right symbols between which `neighbours` make their relation hold.
    pub(super) fn related(&self, input: &Input, neighbours: Neighbours) -> [BitSet; 2] {
        let bnf = input.bnf;
        [0, 1].map(|side| {
            let symbol = bnf.productions[neighbours.production].right[neighbours.at[side]];
            let members = match (symbol, neighbours.relation, side) {
                (Symbol::Nonterminal(id), Relation::Less, 1)
                | (Symbol::Nonterminal(id), Relation::Greater, 0) => {
                    return self.ends[1 - side][id].clone();
                }
                (Symbol::Nonterminal(id), Relation::Greater, _) => {
                    input.analysis.first[id].iter().collect_vec()
                }
                _ => vec![bnf.number(symbol)],
            };
            let mut set = BitSet::new(bnf.symbols());
            for member in members {
                set.insert(member);
            }
            set
        })
    }

    /// The symbols that `left` has this relation to.
    pub fn row(&self, left: usize, relation: Relation) -> &BitSet {
        &self.rows[left][relation as usize]
    }

    /// The relations between two symbols.
    pub fn between(&self, left: usize, right: usize) -> Vec<Relation> {
        Relation::ALL.into_iter().filter(|&relation| self.row(left, relation).contains(right)).collect_vec()
    }

    /// The symbols that have a row and a column: those that some relation mentions.
    pub fn symbols(&self, bnf: &Bnf) -> Vec<usize> {
        let mut all = BitSet::new(bnf.symbols());
        for (left, set) in
            (0..).zip(&self.rows).flat_map(|(left, row)| row.iter().map(move |set| (left, set)))
        {
            if !set.is_empty() {
                all.union(set);
                all.insert(left);
            }
        }
        all.iter().collect_vec()
    }

    /// The symbols that an entry point's phrases start with, and end with.
    pub fn entry_ends(&self, entry: usize) -> [&BitSet; 2] {
        self.ends.each_ref().map(|sets| &sets[NonterminalId::new(entry)])
    }

    /// The cells that have both of one of `pairs`, each with the first such pair.
    pub(super) fn conflicts(&self, pairs: &[[Relation; 2]]) -> Vec<([usize; 2], [Relation; 2])> {
        let mut found = Vec::new();
        for left in 0..self.rows.len() {
            let mut reported = BitSet::new(self.rows.len());
            for &pair in pairs {
                let both = self.row(left, pair[0]).and(self.row(left, pair[1]));
                found.push_all(
                    both.iter().filter(|&right| reported.insert(right)).map(|right| ([left, right], pair)),
                );
            }
        }
        found
    }

    /// Leaves in a cell only the relations for which `keeps` holds.
    pub(super) fn edit(&mut self, [left, right]: [usize; 2], keeps: impl Fn(Relation, bool) -> bool) {
        for (relation, set) in Relation::ALL.into_iter().zip(&mut self.rows[left]) {
            set.set(right, keeps(relation, set.contains(right)));
        }
    }
}

/// The pairs of relations that leave open whether to shift or to reduce, and then the third pair.
pub(super) const CONFLICTING_PAIRS: [[Relation; 2]; 3] = [
    [Relation::Less, Relation::Greater],
    [Relation::Equal, Relation::Greater],
    [Relation::Less, Relation::Equal],
];
