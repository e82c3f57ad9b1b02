//! The typed tree. Names, numbers and strings are slices of the input, as they were written.
//!
//! What the parser reads in a loop is a `Vec` here, be it `a + b + c`, a run of joins or one of `UNION`s. So the
//! tree is only as deep as the parser's stack was, whose limit makes it safe to print and to drop.

// The example only prints the tree, which rustc does not count as reading it.
#![allow(dead_code)]

mod expressions;
mod queries;
mod tables;

pub use {expressions::*, queries::*, tables::*};

/// A name with its qualifiers, such as `schema.table.column`.
pub type Path<'a> = Vec<&'a str>;

#[derive(Debug)]
pub enum Statement<'a> {
    Query(Box<Query<'a>>),
    Change(Box<Modification<'a>>),
    CreateTable(Box<CreateTable<'a>>),
    CreateIndex(Box<CreateIndex<'a>>),
    AlterTable { if_exists: bool, table: Table<'a>, actions: Vec<Action<'a>> },
    MoveTables { from: &'a str, owners: Vec<&'a str>, to: &'a str, waits: bool },
}
