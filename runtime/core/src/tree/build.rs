//! Makes a tree of a record. Rows come in postorder, and are sorted at the end.

use super::{NAMELESS, NodeKind, Row, Tree};
use crate::base::{Entry, Extent, Lexeme, Origin, Symbol};
use crate::events::Kind;
use crate::recovery::Mended;
use crate::tables::Tables;
use alloc::vec::Vec;
use sentential_format::Flag;

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
struct Open {
    /// Its first row. A helper that matched nothing has none.
    first: Option<usize>,
    /// What a helper adds to its rule's category.
    category: u16,
}

struct Builder {
    rows: Vec<Row>,
    /// The end of the last leaf.
    end: usize,
    /// The text that was left out and has no row yet, the first last.
    dropped: Vec<Extent>,
}

impl Builder {
    fn leaf(&mut self, kind: NodeKind, symbol: Symbol, end: usize) {
        let end = end.max(self.end);
        self.rows.push(Row {
            kind,
            symbol,
            alternative: 0,
            category: 0,
            start: self.end,
            end,
            parent: 0,
            size: 1,
        });
        self.end = end;
    }

    fn skip_to(&mut self, start: usize) {
        while let Some(dropped) = self.dropped.pop_if(|dropped| dropped.start < start) {
            if dropped.start >= self.end && dropped.end <= start {
                self.blank_to(dropped.start);
                self.leaf(NodeKind::Error, NAMELESS, dropped.end);
            }
        }
        self.blank_to(start);
    }

    fn blank_to(&mut self, start: usize) {
        if start > self.end {
            self.leaf(NodeKind::Skipped, NAMELESS, start);
        }
    }

    /// Adds a rule over all rows from `first`.
    fn rule(&mut self, symbol: Symbol, [alternative, category]: [u16; 2], first: usize) {
        let (start, size) =
            (self.rows.get(first).map_or(self.end, |row| row.start), self.rows.len() - first + 1);
        self.rows.push(Row {
            kind: NodeKind::Rule,
            symbol,
            alternative,
            category,
            start,
            end: self.end,
            parent: 0,
            size,
        });
    }

    /// A row's place in preorder is the number of rows wholly before it, and of those above it.
    fn preorder(self) -> Vec<Row> {
        let (mut sorted, mut above) = (self.rows.clone(), Vec::<(usize, usize)>::new());
        for (at, row) in self.rows.into_iter().enumerate().rev() {
            while above.pop_if(|&mut (first, _)| first > at).is_some() {}
            let first = at + 1 - row.size;
            sorted[first + above.len()] = Row { parent: above.last().map_or(0, |parent| parent.1), ..row };
            above.push((first, first + above.len()));
        }
        sorted
    }
}

impl<'input> Tree<'input> {
    /// If the moves stop short, the rest of the text is an error. `place` completes each token.
    pub(crate) fn new(
        tables: &'static Tables,
        entry: Entry,
        text: &'input str,
        mended: Mended,
        place: &dyn Fn(Lexeme) -> Lexeme,
    ) -> Self {
        let Mended { mut events, is_whole, mut dropped, errors, warnings } = mended;
        if let Some(precedence) = tables.parser.precedence() {
            events = super::units::restore(tables, precedence, events, is_whole.then_some(entry));
        }
        dropped.reverse();
        let (mut builder, mut stack) = (Builder { rows: Vec::new(), end: 0, dropped }, Vec::<Open>::new());
        for event in events {
            if event.kind() == Kind::Token {
                let token = place(event.lexeme());
                builder.skip_to(token.start);
                stack.push(Open { first: Some(builder.rows.len()), category: 0 });
                let (kind, symbol) = match token.origin {
                    _ if Some(token.terminal) == tables.recover => (NodeKind::Error, NAMELESS),
                    Origin::INSERTED => (NodeKind::Error, token.terminal.symbol()),
                    _ => (NodeKind::Token, token.terminal.symbol()),
                };
                builder.leaf(kind, symbol, token.end);
                continue;
            }
            let (production, extent) = (tables.production(event.production()), event.extent());
            if let Some(row) = builder
                .rows
                .last_mut()
                .filter(|_| production.has(Flag::SoftToken) && tables.alternative(production.id) > 0)
            {
                // A soft keyword has turned out to be a name.
                row.symbol = tables
                    .terminal(tables.name(tables.symbol(production.left)).trim_start_matches('.'))
                    .map_or(row.symbol, |terminal| terminal.symbol());
            }
            let (alternative, mut category) =
                (tables.alternative(production.id), tables.category(production.id));
            let mut first = None;
            for child in stack.drain(stack.len() - production.length..) {
                (first, category) = (first.or(child.first), category.saturating_add(child.category));
            }
            if extent.start < extent.end {
                builder.skip_to(extent.start);
                first = Some(builder.rows.len());
                builder.skip_to(extent.end);
            }
            if production.has(Flag::Rule) {
                let first = *first.get_or_insert(builder.rows.len());
                builder.rule(
                    tables.symbol(production.left),
                    [alternative + 1, category.saturating_add(1)],
                    first,
                );
            }
            stack.push(Open { first, category: if production.has(Flag::Group) { category } else { 0 } });
        }
        let root = is_whole.then(|| builder.rows.pop()).flatten();
        if root.is_none() && builder.end < text.len() {
            builder.leaf(NodeKind::Error, NAMELESS, text.len());
        }
        builder.skip_to(text.len());
        builder.rule(
            tables.symbol(entry.nonterminal()),
            root.map_or([0, 0], |root| [root.alternative, root.category]),
            0,
        );
        Self { tables, text, rows: builder.preorder(), errors, warnings }
    }
}
