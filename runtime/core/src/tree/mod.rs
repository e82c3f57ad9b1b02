//! The analysis record of Foxley and King (1967): a parse tree as one flat table, in preorder.
//!
//! A row's children follow it, and its next sibling is `size` rows on. For `x + 1`:
//!
//! ```text
//! row   0      1      2      3      4     5      6      7
//!       sum    term   ID     skip   "+"   skip   term   INTEGER
//! size  8      2      1      1      1     1      2      1
//! ```

mod build;
mod gaps;
mod node;
mod units;

pub use node::Node;

use crate::base::{Input, Slice};
use crate::error::Error;
use crate::tables::Tables;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// One of the grammar's rules. Options, repeats and groups have no nodes of their own.
    Rule,
    /// A token.
    Token,
    /// Text between tokens. Each match of a `skip` that has a name is a node of its own.
    Skipped,
    /// Text that could not be parsed or, if it is empty, a token that is missing.
    Error,
}

/// A node, in 16 bytes. Leaves tile the text, so it ends where the next row outside it starts.
#[derive(Clone, Copy)]
struct Row {
    start: u32,
    parent: u32,
    /// The number of rows that it and all below it take.
    size: u32,
    /// A rule's production; or a leaf's terminal or named skip, which is zero if it has no name.
    number: u16,
    /// A rule's category, which is zero if it has not matched; or one of the last three numbers.
    tag: u16,
}

impl Row {
    const TOKEN: u16 = u16::MAX - 2;
    const SKIPPED: u16 = u16::MAX - 1;
    const ERROR: u16 = u16::MAX;

    fn kind(self) -> NodeKind {
        match self.tag {
            Self::TOKEN => NodeKind::Token,
            Self::SKIPPED => NodeKind::Skipped,
            Self::ERROR => NodeKind::Error,
            _ => NodeKind::Rule,
        }
    }
}

/// The tree of a whole input, with nothing left out: it displays as that input.
///
/// It is flat, so a tree of any depth is dropped without recursion. `{:?}` shows it as an outline.
/// A text of 4 GiB or more is not given a tree, but one error. `I` is `[u8]` for a grammar that has `input bytes;`.
#[must_use]
pub struct Tree<'input, I: ?Sized = str> {
    all: Rows<'input>,
    kind: PhantomData<&'input I>,
}

/// All of a tree that does not depend on the kind of its input.
pub(crate) struct Rows<'input> {
    tables: &'static Tables,
    text: Slice<'input>,
    rows: Vec<Row>,
    errors: Vec<Error>,
    warnings: Vec<Error>,
    has_more_errors: bool,
}

impl<'input, I: Input + ?Sized> Tree<'input, I> {
    pub(crate) fn new(all: Rows<'input>) -> Self {
        Self { all, kind: PhantomData }
    }

    /// The node of the rule that was parsed. It covers the whole input.
    pub fn root(&self) -> Node<'_, 'input, I> {
        Node { tree: self, index: 0 }
    }

    /// All nodes, in preorder.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'input, I>> + ExactSizeIterator + Clone {
        (0..self.all.rows.len()).map(|index| Node { tree: self, index })
    }

    /// The errors in the input, in the order of their places.
    pub fn errors(&self) -> &[Error] {
        &self.all.errors
    }

    /// Whether the input has more errors than [`max_errors`](crate::Parser::max_errors), so that the list stops short.
    pub fn has_more_errors(&self) -> bool {
        self.all.has_more_errors
    }

    /// What `.WARN` reported, in the order of their places.
    pub fn warnings(&self) -> &[Error] {
        &self.all.warnings
    }

    /// The record as Foxley and King print it: a row for each rule, with its category, its first
    /// and last bytes, and links to the rows of its rules. All count from 1.
    pub fn table(&self) -> impl fmt::Display {
        Table(self)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nodes()
            .filter(|node| node.kind() != NodeKind::Rule)
            .try_for_each(|leaf| f.write_str(leaf.text()))
    }
}

impl<I: Input + ?Sized> fmt::Debug for Tree<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Deeper nodes show their depth as a number, or a long chain would take quadratic room.
        const INDENTED: usize = 40;
        let mut open: Vec<usize> = Vec::new();
        for node in self.nodes() {
            open.truncate(open.partition_point(|&end| end > node.index));
            write!(f, "{:1$}", "", 2 * open.len().min(INDENTED))?;
            (open.len() > INDENTED).then(|| write!(f, "({}) ", open.len())).transpose()?;
            writeln!(f, "{node:?}")?;
            open.push(node.index + node.size());
        }
        Ok(())
    }
}

struct Table<'t, 'input, I: ?Sized>(&'t Tree<'input, I>);

impl<I: Input + ?Sized> fmt::Display for Table<'_, '_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules: Vec<Node<I>> = self.0.nodes().filter(|node| node.kind() == NodeKind::Rule).collect();
        let width = rules.iter().map(|rule| rule.name().chars().count()).fold(4, usize::max);
        writeln!(f, "row  {:width$}  category  from    to  links", "rule")?;
        for (row, rule) in (1..).zip(&rules) {
            let (name, span) = (rule.name(), rule.span());
            write!(f, "{row:3}  {name:width$}  {:8}  {:4}  {:4}", rule.category(), span.start + 1, span.end)?;
            for (at, link) in rule.links().enumerate() {
                let row = rules.partition_point(|rule| rule.index <= link.index);
                write!(f, "{}{row}", if at == 0 { "  " } else { ", " })?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
