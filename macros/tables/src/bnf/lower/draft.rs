//! A production that is still being written.

use crate::base::collections::CollectVec;
use crate::base::ids::{BindingId, LevelId, SiteId, TerminalId};
use crate::bnf::{Recipe, Symbol, ValueExpr};
use crate::grammar::{Grammar, Note};

/// The part of the stack below a helper that its actions borrow from.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Outside {
    stack: Vec<Symbol>,
    bound: Vec<(BindingId, ValueExpr)>,
}

/// A span that ends wherever the action that asks for it stands.
pub(super) const OPEN: usize = usize::MAX / 2;

#[derive(Clone, Default)]
pub(super) struct Draft {
    /// The symbols below the production, then its own.
    pub stack: Vec<Symbol>,
    pub sites: Vec<Option<SiteId>>,
    /// Where its own symbols start.
    pub base: usize,
    /// Where the span of a failed action starts.
    pub blame: usize,
    /// Actions that no symbol follows yet.
    pub effects: Vec<ValueExpr>,
    /// The values of the parts of the open sequences.
    pub values: Vec<ValueExpr>,
    /// Where each open sequence or `spanned` starts.
    pub starts: Vec<usize>,
    pub bound: Vec<(BindingId, ValueExpr)>,
    /// The level of the last terminal.
    pub level: Option<LevelId>,
    /// The level from `prec`.
    pub declared: Option<LevelId>,
    pub yields: Option<Vec<TerminalId>>,
    pub category: usize,
    pub note: Option<Note>,
}

/// The lowest slot that `expr` reads, if it is below `floor`.
fn lowest(expr: &ValueExpr, mut floor: usize) -> usize {
    expr.visit(&mut |expr| {
        if let ValueExpr::Slot(slot) | ValueExpr::Span(slot, _) = expr {
            floor = floor.min(*slot);
        }
    });
    floor
}

impl Draft {
    pub fn inside(Outside { stack, bound }: Outside) -> Self {
        let base = stack.len();
        Self { sites: vec![None; base], stack, base, blame: base, bound, ..Self::default() }
    }

    pub fn push(&mut self, symbol: Symbol, site: Option<SiteId>) {
        self.stack.push(symbol);
        self.sites.push(site);
    }

    pub fn pop(&mut self) -> ValueExpr {
        self.values.pop().unwrap_or(ValueExpr::Unit)
    }

    /// `value`, with an open span closed here.
    pub fn closed(&self, value: &ValueExpr) -> ValueExpr {
        match *value {
            ValueExpr::Span(from, to) => ValueExpr::Span(from, to.min(self.stack.len())),
            _ => value.clone(),
        }
    }

    fn lookup(&self, binding: BindingId) -> &ValueExpr {
        self.bound.iter().rfind(|(id, _)| *id == binding).map_or(&ValueExpr::Unit, |(_, value)| value)
    }

    pub fn arguments(&self, bindings: &[BindingId]) -> Vec<ValueExpr> {
        bindings.iter().map(|&binding| self.closed(self.lookup(binding))).collect_vec()
    }

    /// What a helper that borrows `free` must know of this draft.
    pub fn outside(&self, free: &[BindingId]) -> Outside {
        let mut bound: Vec<_> =
            free.iter().map(|&binding| (binding, self.lookup(binding).clone())).collect_vec();
        let floor = bound.iter().fold(self.stack.len(), |floor, (_, value)| lowest(value, floor));
        for (_, value) in bound.iter_mut() {
            value.shift(floor);
        }
        Outside { stack: self.stack[floor..].to_vec(), bound }
    }

    /// Takes the waiting actions into the recipe of a production whose right side starts at `base`.
    pub fn recipe(&mut self, value: ValueExpr, base: usize, grammar: &Grammar) -> Recipe {
        let mut recipe =
            Recipe { context: Vec::new(), effects: std::mem::take(&mut self.effects), value, blame: 0 };
        let blame = if recipe.may_fail(grammar) { self.blame } else { base };
        let floor = recipe
            .effects
            .iter()
            .chain([&recipe.value])
            .fold(base.min(blame), |floor, expr| lowest(expr, floor));
        for expr in recipe.effects.iter_mut().chain([&mut recipe.value]) {
            expr.shift(floor);
        }
        Recipe { context: self.stack[floor..base].to_vec(), blame: blame - floor, ..recipe }
    }
}
