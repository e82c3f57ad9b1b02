//! The value of a document, built line by line under TOML's rules on redefinition.
//!
//! Each table remembers how it came to be, which decides who may add to it. The nodes lie in one `Vec`,
//! since a long dotted key nests tables deeper than any recursion could follow.

use super::ast::{Fault, Line, Pair, Scalar, Text, Value};
use super::scalar;
use std::collections::BTreeMap;

/// An index into [`Document::nodes`].
pub type Id = usize;

pub const ROOT: Id = 0;

pub enum Node {
    Scalar(Scalar, String),
    Array(Vec<Id>),
    /// What `[[key]]` makes. It is never empty.
    Tables(Vec<Id>),
    Table(Origin, BTreeMap<String, Id>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// `a` after `[a.b]`: it may still be defined once.
    Implied,
    Header,
    /// `a` after `a.b = 1`: more dotted keys may add to it, and headers may add tables.
    Dotted,
    /// `{ … }`: nothing may be added.
    Inline,
}

pub struct Document {
    pub nodes: Vec<Node>,
    pub faults: Vec<Fault>,
    /// The table of the last header.
    current: Id,
}

impl Document {
    pub fn new() -> Self {
        Self { nodes: vec![Node::Table(Origin::Header, BTreeMap::new())], faults: Vec::new(), current: ROOT }
    }

    pub fn add(&mut self, line: &Line<'_>) {
        match line {
            Line::Pair(pair) => self.pair(self.current, pair),
            Line::Table(key) | Line::ArrayOfTables(key) => {
                match self.header(key, matches!(line, Line::ArrayOfTables(_))) {
                    Ok(table) => self.current = table,
                    Err(fault) => {
                        self.faults.push(fault);
                        self.pass_over(line);
                    }
                }
            }
        }
    }

    /// Leaves out a bad line. The pairs under a bad header are still checked, against each other.
    pub fn pass_over(&mut self, line: &Line<'_>) {
        if !matches!(line, Line::Pair(_)) {
            self.current = self.table(Origin::Header);
        }
    }

    fn header(&mut self, key: &[Text<'_>], is_array: bool) -> Result<Id, Fault> {
        let mut table = ROOT;
        for (index, &part) in key.iter().enumerate() {
            let is_last = index + 1 == key.len();
            let fresh = match is_last && is_array {
                true => Node::Tables(Vec::new()),
                false => Node::Table(Origin::Implied, BTreeMap::new()),
            };
            let (id, _) = self.entry(table, part, fresh);
            let next = self.nodes.len();
            table = match &mut self.nodes[id] {
                Node::Tables(tables) if !is_last => tables[tables.len() - 1],
                Node::Table(origin, _) if !is_last && *origin != Origin::Inline => id,
                Node::Tables(tables) if is_array => {
                    tables.push(next);
                    self.table(Origin::Header)
                }
                Node::Table(origin @ Origin::Implied, _) if !is_array => {
                    *origin = Origin::Header;
                    id
                }
                node => return Err(taken(part, node)),
            };
        }
        Ok(table)
    }

    fn pair(&mut self, mut table: Id, Pair { key, value }: &Pair<'_>) {
        let value = self.value(value);
        let Some((&last, path)) = key.split_last() else { return };
        for &part in path {
            (table, _) = self.entry(table, part, Node::Table(Origin::Dotted, BTreeMap::new()));
            match &mut self.nodes[table] {
                Node::Table(origin @ (Origin::Implied | Origin::Dotted), _) => *origin = Origin::Dotted,
                node => return self.faults.push(taken(part, node)),
            }
        }
        if let (id, false) = self.entry(table, last, value) {
            self.faults.push(taken(last, &self.nodes[id]));
        }
    }

    fn value(&mut self, value: &Value<'_>) -> Node {
        match value {
            &Value::Scalar(kind, text) => Node::Scalar(kind, scalar::decode(kind, text, &mut self.faults)),
            Value::Array(items) => {
                let mut ids = Vec::new();
                for item in items {
                    let node = self.value(item);
                    ids.push(self.push(node));
                }
                Node::Array(ids)
            }
            Value::Table(pairs) => {
                let table = self.table(Origin::Inline);
                for pair in pairs {
                    self.pair(table, pair);
                }
                Node::Table(Origin::Inline, std::mem::take(self.entries(table)))
            }
        }
    }

    /// The node under `key`, and whether it is `fresh`, which is put there if there was none.
    fn entry(&mut self, table: Id, key: Text<'_>, fresh: Node) -> (Id, bool) {
        let (name, next) = (scalar::string(key, &mut self.faults), self.nodes.len());
        let id = *self.entries(table).entry(name).or_insert(next);
        if id == next {
            self.push(fresh);
        }
        (id, id == next)
    }

    fn entries(&mut self, table: Id) -> &mut BTreeMap<String, Id> {
        let Node::Table(_, entries) = &mut self.nodes[table] else { unreachable!("only tables are entered") };
        entries
    }

    fn table(&mut self, origin: Origin) -> Id {
        self.push(Node::Table(origin, BTreeMap::new()))
    }

    fn push(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

fn taken(key: Text<'_>, node: &Node) -> Fault {
    let what = match node {
        Node::Scalar(..) => "a value",
        Node::Array(_) => "an array, which cannot be extended",
        Node::Tables(_) => "an array of tables",
        Node::Table(Origin::Implied, _) => "a table",
        Node::Table(Origin::Header, _) => "a table with a header",
        Node::Table(Origin::Dotted, _) => "a table of dotted keys",
        Node::Table(Origin::Inline, _) => "an inline table, which cannot be extended",
    };
    key.fault(format!("this key is already defined, as {what}"))
}
