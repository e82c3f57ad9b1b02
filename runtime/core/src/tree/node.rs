//! A cursor in a tree.

use super::{NodeKind, Row, Tree};
use crate::base::{Input, ProductionId, Span, Symbol};
use core::fmt;

/// A place in a [`Tree`]. It is `Copy`, and each step from it takes constant time.
pub struct Node<'t, 'input, I: ?Sized = str> {
    pub(super) tree: &'t Tree<'input, I>,
    pub(super) index: usize,
}

impl<I: ?Sized> Clone for Node<'_, '_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Node<'_, '_, I> {}

impl<'t, 'input, I: Input + ?Sized> Node<'t, 'input, I> {
    fn row(self) -> Row {
        self.tree.all.rows[self.index]
    }

    /// The number of nodes in its subtree.
    pub(super) fn size(self) -> usize {
        self.row().size as usize
    }

    /// Its position in [`Tree::nodes`].
    pub fn index(self) -> usize {
        self.index
    }

    /// What it stands for.
    pub fn kind(self) -> NodeKind {
        self.row().kind()
    }

    /// The name of the rule or the `skip`, or the token's as in [`Error::expected`](crate::Error::expected).
    /// It is empty for other skipped text, and for an error that is no missing token.
    pub fn name(self) -> &'static str {
        let (tables, number) = (self.tree.all.tables, self.row().number);
        match self.kind() {
            NodeKind::Rule => tables.name(tables.symbol(tables.production(ProductionId(number)).left)),
            _ if number == 0 => "",
            NodeKind::Skipped => tables.skips.name(number),
            _ => tables.name(Symbol(number)),
        }
    }

    /// Which of the rule's alternatives matched, from 1. It is 0 if none did, or if this is no rule.
    pub fn alternative(self) -> usize {
        if self.category() == 0 {
            0
        } else {
            usize::from(self.tree.all.tables.alternative(ProductionId(self.row().number))) + 1
        }
    }

    /// Foxley and King's category: as [`alternative`](Self::alternative), but the alternatives of
    /// a group count too, unless it is optional or repeated. In `"a" ("b" | "c") | "d"`, `d` has 3.
    pub fn category(self) -> usize {
        if self.kind() == NodeKind::Rule { self.row().tag.into() } else { 0 }
    }

    /// The bytes that it covers.
    pub fn span(self) -> Span {
        let after = self.tree.all.rows.get(self.index + self.size());
        self.row().start as usize..after.map_or(self.tree.all.text.len(), |after| after.start as usize)
    }

    /// The text that it covers.
    pub fn text(self) -> &'input I {
        I::of(self.tree.all.text.between(self.span().start, self.span().end))
    }

    /// The rule that it is in.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then_some(Self { index: self.row().parent as usize, ..self })
    }

    /// The first node directly below it.
    pub fn first_child(self) -> Option<Self> {
        (self.size() > 1).then_some(Self { index: self.index + 1, ..self })
    }

    /// The next node that has the same parent.
    pub fn next_sibling(self) -> Option<Self> {
        let (index, parent) = (self.index + self.size(), self.parent()?);
        (index < parent.index + parent.size()).then_some(Self { index, ..self })
    }

    /// The nodes directly below it.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        core::iter::successors(self.first_child(), |child| child.next_sibling())
    }

    /// Those of its children that are rules.
    pub fn links(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(|child| child.kind() == NodeKind::Rule)
    }
}

impl<I: Input + ?Sized> fmt::Debug for Node<'_, '_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, span) = (self.name(), self.span());
        match self.kind() {
            NodeKind::Rule => write!(f, "{name} {span:?}"),
            NodeKind::Token if name.starts_with('"') => write!(f, "{name} {span:?}"),
            NodeKind::Token => write!(f, "{name} {span:?} {:?}", self.text()),
            NodeKind::Skipped if !name.is_empty() => write!(f, "(skipped) {name} {span:?} {:?}", self.text()),
            NodeKind::Skipped => write!(f, "(skipped) {span:?} {:?}", self.text()),
            NodeKind::Error if !name.is_empty() => write!(f, "(missing) {name} {span:?}"),
            NodeKind::Error => write!(f, "(error) {span:?} {:?}", self.text()),
        }
    }
}
