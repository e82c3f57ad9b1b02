//! Finds the derivation behind a relation, for a message.

use super::matrix::{Neighbours, end_of};
use super::{Input, Precedence};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Set};
use crate::base::ids::{NonterminalId, ProductionId};
use crate::base::method::PrecedenceKind;
use crate::bnf::Symbol;
use crate::grammar::Relation;
use std::collections::VecDeque;

/// Why a relation holds.
pub(super) struct Derivation {
    /// The production in which the two symbols, or the phrases around them, are neighbours.
    pub production: ProductionId,
    /// That production, with the phrases written out down to the two symbols.
    pub text: String,
}

pub(super) struct Finder<'f> {
    input: &'f Input<'f>,
    is_operator: bool,
    origins: Vec<(Neighbours, [BitSet; 2])>,
}

impl<'f> Finder<'f> {
    pub fn new(input: &'f Input<'f>, tables: &Precedence) -> Self {
        let matrix = &tables.matrix;
        let origins = matrix.neighbours(input).into_iter().map(|found| (found, matrix.related(input, found)));
        Self { input, is_operator: tables.kind == PrecedenceKind::Operator, origins: origins.collect_vec() }
    }

    /// The neighbours that make `relation` hold in `cell`.
    pub fn origin(&self, cell: [usize; 2], relation: Relation) -> Option<Neighbours> {
        let makes = |(found, sides): &&(Neighbours, [BitSet; 2])| {
            found.relation == relation && sides[0].contains(cell[0]) && sides[1].contains(cell[1])
        };
        self.origins.iter().find(makes).map(|origin| origin.0)
    }

    pub fn derive(&self, cell: [usize; 2], origin: Neighbours) -> Derivation {
        let (bnf, production) = (self.input.bnf, &self.input.bnf.productions[origin.production]);
        let mut words = self.words(&production.right);
        for side in [0, 1] {
            let is_inside =
                origin.relation == Relation::Greater || origin.relation == Relation::Less && side == 1;
            if let (Symbol::Nonterminal(outer), true) = (production.right[origin.at[side]], is_inside) {
                words[origin.at[side]] = self.down_to(outer, bnf.symbol(cell[side]), side == 0);
            }
        }
        let text = format!("{} = {}", bnf.nonterminals[production.left].name, words.join(" "));
        Derivation { production: origin.production, text }
    }

    fn words(&self, symbols: &[Symbol]) -> Vec<String> {
        symbols.iter().map(|&symbol| self.input.bnf.name(self.input.grammar, symbol).to_owned()).collect_vec()
    }

    /// A shortest phrase of `outer` that starts or, `from_end`, ends with `goal`.
    fn down_to(&self, outer: NonterminalId, goal: Symbol, from_end: bool) -> String {
        let bnf = self.input.bnf;
        let (mut queue, mut seen) = (VecDeque::from([(outer, Vec::new())]), Set::from_iter([outer]));
        while let Some((rule, above)) = queue.pop_front() {
            for &id in &bnf.nonterminals[rule].productions {
                let (right, path) = (&bnf.productions[id].right, || [&above[..], &[id]].concat());
                if end_of(right, from_end, self.is_operator) == Some(goal) {
                    return self.nest(&path(), from_end);
                }
                match end_of(right, from_end, false) {
                    Some(Symbol::Nonterminal(inner)) if seen.insert(inner) => {
                        queue.push_back((inner, path()))
                    }
                    _ => {}
                }
            }
        }
        bnf.nonterminals[outer].name.clone()
    }

    fn nest(&self, path: &[ProductionId], from_end: bool) -> String {
        let (bnf, mut inner) = (self.input.bnf, None);
        for production in path.iter().rev().map(|&id| &bnf.productions[id]) {
            let mut words = self.words(&production.right);
            if let Some(inner) = inner {
                words[if from_end { production.right.len() - 1 } else { 0 }] = inner;
            }
            inner = Some(format!("{}( {} )", bnf.nonterminals[production.left].name, words.join(" ")));
        }
        inner.unwrap_or_default()
    }
}
