//! Decides which options and groups are expanded in place, and which repeats share a helper.
//!
//! ```text
//! a = x? y;     with a helper:  a = h y;  h = x | ;
//!               in place:       a = x y | y;
//! ```
//!
//! The helper forces the parser to decide whether `x` is absent before it reads `y`, which can be a
//! conflict. Expanding avoids that, but doubles the productions for each option. So small alternatives
//! are expanded at once, and larger ones only after the tables have shown a conflict.

use crate::base::collections::{Map, Set};
use crate::base::ids::{ProductionId, SiteId, TypeId};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::{Grammar, Node, Part, Sequence, Shape};

/// How to lower a grammar. It starts small, and grows where conflicts ask for it.
#[derive(Clone)]
pub struct Plan {
    /// An alternative that makes no more productions than this is written out unasked.
    eager: usize,
    in_place: Set<SiteId>,
    /// By syntax key, the site whose helper serves others too.
    models: Map<u32, SiteId>,
}

impl Default for Plan {
    fn default() -> Self {
        Self { eager: 8, in_place: Set::new(), models: Map::new() }
    }
}

/// The number of productions that `site` makes of one, when all that can be is written out.
pub(super) fn width(grammar: &Grammar, site: SiteId) -> usize {
    match &grammar.sites[site].node {
        _ if !can_write_out(grammar, site) => 1,
        Node::Group(alternatives) => alternatives.iter().fold(0, |sum: usize, sequence| {
            sum.saturating_add(product(grammar, sequence.parts.iter().map(|part| part.site)))
        }),
        &(Node::Optional(inner) | Node::OrEmpty(inner)) => width(grammar, inner).saturating_add(1),
        &Node::Spanned(inner) => width(grammar, inner),
        _ => 1,
    }
}

/// The number of categories of an alternative: one, and one for each further alternative of a group in it.
pub(super) fn categories(grammar: &Grammar, sequence: &Sequence) -> usize {
    let more = |part: &Part| match &grammar.sites[part.site].node {
        Node::Group(alternatives) => {
            alternatives.iter().map(|inner| categories(grammar, inner)).sum::<usize>() - 1
        }
        _ => 0,
    };
    1 + sequence.parts.iter().map(more).sum::<usize>()
}

fn product(grammar: &Grammar, sites: impl Iterator<Item = SiteId>) -> usize {
    sites.fold(1, |product: usize, site| product.saturating_mul(width(grammar, site)))
}

/// A choice that ends in an action keeps its helper, whose reduction is the action's moment.
/// So does one with a note, which is about its own symbols.
pub(super) fn can_write_out(grammar: &Grammar, site: SiteId) -> bool {
    match &grammar.sites[site].node {
        Node::Group(alternatives) => alternatives.iter().all(|sequence| {
            let mut nodes = sequence.parts.iter().map(|part| &grammar.sites[part.site].node);
            !matches!(nodes.clone().next_back(), Some(Node::Action(_)))
                && !nodes.any(|node| matches!(node, Node::Note(_)))
        }),
        &Node::Optional(inner) if matches!(grammar.sites[inner].node, Node::Group(_)) => {
            can_write_out(grammar, inner)
        }
        _ => true,
    }
}

impl Plan {
    /// Writes out all that can be, for a method that has no use for empty productions.
    pub fn written_out() -> Self {
        Self { eager: usize::MAX, ..Self::default() }
    }

    /// Writes out no choice, as a top-down parser must not come back to one that it has made.
    pub fn as_written() -> Self {
        Self { eager: 0, ..Self::default() }
    }

    /// A top-down parser asks for one token at a time, unless there are modes, and so needs no soft keywords.
    pub(super) fn reserves_keywords(&self, grammar: &Grammar) -> bool {
        self.eager > 0 || grammar.modes > 1
    }

    pub(super) fn is_eager(&self, grammar: &Grammar, sites: impl Iterator<Item = SiteId>) -> bool {
        product(grammar, sites) <= self.eager
    }

    pub(super) fn writes_out(&self, site: SiteId) -> bool {
        self.in_place.contains(&site)
    }

    /// The site whose helper `id` uses, and whether that one's spans must be taken off.
    pub(super) fn model(&self, grammar: &Grammar, id: SiteId, wanted: bool) -> (SiteId, bool) {
        let (site, types) = (&grammar.sites[id], &grammar.semantics.types);
        let Some(&model) = self.models.get(&site.syntax_key) else { return (id, false) };
        let adds_spans = match (&types[site.ty].shape, &types[grammar.sites[model].ty].shape) {
            (&Shape::Vec(item), &Shape::Vec(other)) => {
                types[other].shape == Shape::Tuple(vec![item, TypeId::SPAN])
            }
            _ => false,
        };
        if !wanted || adds_spans { (model, wanted) } else { (id, false) }
    }

    /// Changes what might spare `reductions` their conflicts. False if there is nothing to try.
    pub fn adapt(&mut self, grammar: &Grammar, bnf: &Bnf, reductions: &Set<ProductionId>) -> bool {
        let mut helpers = Set::new();
        let mut syntax_keys = Set::new();
        for &id in reductions.as_slice() {
            let production = &bnf.productions[id];
            helpers.insert(Symbol::Nonterminal(production.left));
            if let Role::Repeat(site) | Role::Choice(site) = bnf.nonterminals[production.left].role {
                syntax_keys.insert(grammar.sites[site].syntax_key);
            }
            // A group of operators has its precedence only once it is written out.
            if production.level.is_none() && !grammar.levels.is_empty() {
                helpers.extend(production.right.iter().copied());
            }
        }
        let mut changed = false;
        for (&symbol, &site) in
            bnf.productions.iter().flat_map(|production| production.right.iter().zip(&production.sites))
        {
            let (Symbol::Nonterminal(id), Some(site)) = (symbol, site) else { continue };
            if helpers.contains(&symbol) && matches!(bnf.nonterminals[id].role, Role::Choice(_)) {
                changed |= can_write_out(grammar, site) && self.in_place.insert(site);
            }
        }
        // Two helpers for one repeat, say with and without its value, conflict with each other.
        let mut duplicates: Map<u32, Vec<(SiteId, TypeId)>> = Map::new();
        for helper in bnf.nonterminals.iter() {
            if let Role::Repeat(site) | Role::Choice(site) = helper.role {
                duplicates.get_or_default(grammar.sites[site].syntax_key).push((site, helper.ty));
            }
        }
        for syntax_key in syntax_keys.into_vec() {
            let richest =
                duplicates[&syntax_key].iter().max_by_key(|&&(_, ty)| grammar.semantics.types[ty].text.len());
            if let Some(&(site, _)) = richest
                .filter(|_| duplicates[&syntax_key].len() > 1 && !self.models.contains_key(&syntax_key))
            {
                self.models.insert(syntax_key, site);
                changed = true;
            }
        }
        changed
    }
}
