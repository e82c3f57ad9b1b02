//! Makes a tree of a record, in one array that only named skips can make grow.
//!
//! Rows come in postorder, as the parser has made them. Each is then told its place in preorder,
//! and swapped there.

use super::gaps::Gaps;
use super::{Row, Rows};
use crate::base::{Entry, Extent, Lexeme, Origin, ProductionId, Slice, Terminal};
use crate::error::{Error, ErrorKind};
use crate::events::{Event, Kind, Log};
use crate::recovery::Mended;
use crate::tables::{ParseTables, Tables};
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

struct Builder<'input> {
    tables: &'static Tables,
    rows: Vec<Row>,
    stack: Vec<Open>,
    /// The end of the last leaf.
    end: usize,
    /// The text that was left out and has no row yet, the first last.
    dropped: Vec<Extent>,
    gaps: Option<Gaps<'input>>,
}

impl Builder<'_> {
    fn leaf(&mut self, tag: u16, terminal: Terminal, end: usize) {
        self.rows.push(Row { start: self.end as u32, parent: 0, size: 1, number: terminal.0, tag });
        self.end = end.max(self.end);
    }

    fn skip_to(&mut self, start: usize) {
        while let Some(dropped) = self.dropped.pop_if(|dropped| dropped.start < start) {
            if dropped.start >= self.end && dropped.end <= start {
                self.gap_to(dropped.start);
                self.unread_to(Row::ERROR, dropped.end);
            }
        }
        self.gap_to(start);
    }

    fn gap_to(&mut self, end: usize) {
        while let Some(gaps) = &mut self.gaps
            && let Some((skip, name)) = gaps.next(Extent { start: self.end, end })
        {
            self.blank_to(skip.start);
            self.leaf(Row::SKIPPED, Terminal(name), skip.end);
        }
        self.blank_to(end);
    }

    /// Adds a leaf for text whose tokens are not in the record.
    fn unread_to(&mut self, tag: u16, end: usize) {
        if let Some(gaps) = &mut self.gaps {
            gaps.pass(Extent { start: self.end, end });
        }
        self.leaf(tag, Terminal::END, end);
    }

    fn blank_to(&mut self, start: usize) {
        if start > self.end {
            self.leaf(Row::SKIPPED, Terminal::END, start);
        }
    }

    /// Adds a rule over all rows from `first`.
    fn rule(&mut self, production: ProductionId, category: u16, first: usize) {
        let (start, size) =
            (self.rows.get(first).map_or(self.end as u32, |row| row.start), self.rows.len() - first + 1);
        self.rows.push(Row {
            start,
            parent: 0,
            size: size as u32,
            number: production.0,
            tag: category.min(Row::TOKEN - 1),
        });
    }

    fn shift(&mut self, token: Lexeme) {
        self.skip_to(token.start);
        self.stack.push(Open { first: Some(self.rows.len()), category: 0 });
        match token.origin {
            _ if Some(token.terminal) == self.tables.recover => self.unread_to(Row::ERROR, token.end),
            Origin::INSERTED => self.leaf(Row::ERROR, token.terminal, token.end),
            _ => {
                self.gaps.iter_mut().for_each(|gaps| gaps.token(token.terminal));
                self.leaf(Row::TOKEN, token.terminal, token.end);
            }
        }
    }

    fn reduce(&mut self, event: Event) {
        let (tables, skipped) = (self.tables, event.extent());
        let production = tables.production(event.production());
        if production.has(Flag::SoftToken)
            && tables.alternative(production.id) > 0
            && let Some(row) = self.rows.last_mut()
        {
            // A soft keyword has turned out to be a name.
            let name = tables.name(tables.symbol(production.left)).trim_start_matches('.');
            row.number = tables.terminal(name).map_or(row.number, |terminal| terminal.0);
        }
        let (mut first, mut category, below) =
            (None, tables.category(production.id), self.stack.len() - production.length);
        for child in &self.stack[below..] {
            (first, category) = (first.or(child.first), category.saturating_add(child.category));
        }
        self.stack.truncate(below);
        if skipped.start < skipped.end {
            self.skip_to(skipped.start);
            first = Some(self.rows.len());
            // What a control phrase has passed over is data, whatever it looks like. Only a top-down
            // parser has had the lexer read it.
            match tables.parser {
                ParseTables::TopDown(_) => self.unread_to(Row::SKIPPED, skipped.end),
                _ => self.blank_to(skipped.end),
            }
        }
        if production.has(Flag::Rule) {
            self.rule(production.id, category.saturating_add(1), *first.get_or_insert(self.rows.len()));
        }
        self.stack.push(Open { first, category: if production.has(Flag::Group) { category } else { 0 } });
    }
}

/// At least as many as the rows for `events`, if no text was left out and no skip has a name.
fn count(tables: &Tables, events: &Log, place: &dyn Fn(Lexeme) -> Lexeme) -> usize {
    let (mut rows, mut end) = (3, 0);
    for event in events.events() {
        if event.kind() == Kind::Token {
            let token = place(event.lexeme());
            (rows, end) = (rows + 1 + usize::from(token.start > end), token.end);
        } else {
            rows += usize::from(tables.production(event.production()).has(Flag::Rule))
                + usize::from(event.extent().end > 0);
        }
    }
    rows
}

/// Turns postorder into preorder, and links each row to its parent.
fn arrange(rows: &mut [Row]) {
    // For now `parent` is a row's own place in preorder. Its children follow it in their old order.
    for at in (0..rows.len()).rev() {
        let (Row { parent: place, size, .. }, mut end) = (rows[at], at);
        let first = at + 1 - size as usize;
        while end > first {
            let child = &mut rows[end - 1];
            end -= child.size as usize;
            child.parent = place + 1 + (end - first) as u32;
        }
    }
    for at in 0..rows.len() {
        while rows[at].parent as usize != at {
            rows.swap(at, rows[at].parent as usize);
        }
    }
    for at in 0..rows.len() {
        let mut child = at + 1;
        while child < at + rows[at].size as usize {
            rows[child].parent = at as u32;
            child += rows[child].size as usize;
        }
    }
}

impl<'input> Rows<'input> {
    /// If the moves stop short, the rest of the text is an error. `place` completes each token.
    pub(crate) fn new(
        tables: &'static Tables,
        entry: Entry,
        text: Slice<'input>,
        mended: Mended,
        place: &dyn Fn(Lexeme) -> Lexeme,
    ) -> Self {
        let Mended { mut events, mut is_whole, mut dropped, mut errors, warnings, has_more_errors } = mended;
        if let Some(precedence) = tables.parser.precedence() {
            events = super::units::restore(tables, precedence, events, is_whole.then_some(entry));
        }
        events.shrink_to_fit();
        let mut most = count(tables, &events, place) + 2 * dropped.len();
        let mut gaps = Gaps::new(tables, text);
        let bound = if gaps.is_some() { most + text.len() } else { most.max(text.len()) };
        if u32::try_from(bound).is_err() {
            gaps = None;
            let error = Error::caused(
                ErrorKind::TooDeep,
                0..0,
                "the input is too long for a tree: the limit is 4 GiB".into(),
            );
            (events, is_whole, dropped, errors, most) =
                (Log::default(), false, Vec::new(), alloc::vec![error.located(text)], 2);
        }
        dropped.reverse();
        let mut builder =
            Builder { tables, rows: Vec::with_capacity(most), stack: Vec::new(), end: 0, dropped, gaps };
        for event in events.events() {
            if event.kind() == Kind::Token {
                builder.shift(place(event.lexeme()))
            } else {
                builder.reduce(event)
            }
        }
        let root = is_whole.then(|| builder.rows.pop()).flatten();
        if root.is_none() && builder.end < text.len() {
            builder.leaf(Row::ERROR, Terminal::END, text.len());
        }
        builder.skip_to(text.len());
        let (production, category) =
            root.map_or((entry.production(), 0), |root| (ProductionId(root.number), root.tag));
        builder.rule(production, category, 0);
        arrange(&mut builder.rows);
        Self { tables, text, rows: builder.rows, errors, warnings, has_more_errors }
    }
}
