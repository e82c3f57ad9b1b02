//! Writes down the example of a conflict between two operators, with no search.
//!
//! If one production ends in an operand and another starts with it, each can hold the other, and that is
//! the ambiguity. A search would find the same, but its steps grow with the square of the operators.

use super::{Context, Derivation};
use crate::base::collections::{CollectVec, PushAll};
use crate::base::ids::{NonterminalId, ProductionId};
use crate::bnf::Symbol;
use crate::methods::lr::Conflict;

/// How many rules that only pass a phrase on are looked through.
const WRAPPERS: usize = 1_000;

impl Context<'_> {
    /// The derivations for the shift and the reduction, if `conflict` is of that shape.
    pub(super) fn nesting(&self, conflict: &Conflict) -> Option<[Derivation; 2]> {
        let (items, reduction) = (&self.lr.items, conflict.reductions[0]);
        let right = &self.bnf.productions[reduction].right;
        let (&[_, .., Symbol::Nonterminal(operand)], true) = (&right[..], conflict.shift) else {
            return None;
        };
        let item = self.starts(conflict).iter().map(|pair| pair[0]).find(|&item| items.dot(item) == 1)?;
        let shift = items.production(item);
        let mut both = [
            self.nest(operand, shift, reduction, right.len() - 1)?,
            self.nest(operand, reduction, shift, 0)?,
        ];
        for derivation in &mut both {
            derivation.dot = right.len();
        }
        Some(both)
    }

    /// An `operand` that is made by `outer`, whose symbol `at` is made by `inner`.
    fn nest(
        &self,
        operand: NonterminalId,
        inner: ProductionId,
        outer: ProductionId,
        at: usize,
    ) -> Option<Derivation> {
        let left = |id: ProductionId| self.bnf.productions[id].left;
        // Each production, with the place of the one before it.
        let mut steps = vec![(inner, 0)];
        steps.push_all(self.wrappers(operand, left(inner))?.into_iter().map(|id| (id, 0)));
        steps.push((outer, at));
        if left(inner) != left(outer) {
            steps.push_all(self.wrappers(operand, left(outer))?.into_iter().map(|id| (id, 0)));
        }
        let mut derivation = Derivation::default();
        for (id, at) in steps {
            let (child, node) = (derivation.root, derivation.leaf(Symbol::Nonterminal(left(id))));
            derivation.expand(self.bnf, node, id);
            if node > 0 {
                derivation.nodes[node].children[at] = child;
            }
            derivation.root = node;
        }
        Some(derivation)
    }

    /// The productions of one symbol by which `outer` derives `inner`, innermost first.
    fn wrappers(&self, outer: NonterminalId, inner: NonterminalId) -> Option<Vec<ProductionId>> {
        let (mut found, mut next) = (vec![(outer, Vec::new())], 0);
        while found.get(next)?.0 != inner {
            for &id in &self.bnf.nonterminals[found[next].0].productions {
                if let [Symbol::Nonterminal(unit)] = self.bnf.productions[id].right[..]
                    && found.len() < WRAPPERS
                {
                    found.push((unit, [id].iter().chain(&found[next].1).copied().collect_vec()));
                }
            }
            next += 1;
        }
        Some(found.swap_remove(next).1)
    }
}
