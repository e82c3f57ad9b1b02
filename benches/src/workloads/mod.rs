//! The registry of workloads. Each is made by a seeded generator, so every run reads the same text.

pub mod assignments;
pub mod mixed_json;
mod numeric_json;
mod program;
mod records;
pub mod sql;

use common::json::Value;
use common::{Contestant, Parsed};

/// Every workload.
pub static ALL: &[Workload] = &[
    mixed_json::WORKLOAD,
    numeric_json::WORKLOAD,
    assignments::WORKLOAD,
    program::WORKLOAD,
    records::WORKLOAD,
];

/// A kind of input.
pub struct Workload {
    /// The name in tables and on the command line.
    pub name: &'static str,
    /// What it is written in.
    pub language: Language,
    /// Makes a text of at least this many bytes, and at most one record more.
    pub generate: fn(usize) -> String,
    /// Whole texts of about 20 bytes.
    pub short: &'static [&'static str],
}

/// A language that every contestant parses.
#[derive(Clone, Copy)]
pub enum Language {
    /// RFC 8259.
    Json,
    /// Statements such as `x = a * (b - 1);`.
    Assignments,
    /// Procedures with keywords, comments and strings.
    Program,
    /// Comma-separated values.
    Records,
}

/// What a parse gives.
#[derive(Debug, PartialEq)]
pub enum Output<'a> {
    /// From JSON.
    Tree(Value<'a>),
    /// From any other language.
    Checksum(u64),
}

impl Language {
    /// Runs `contestant`'s parser for this language.
    pub fn parse<'a>(self, contestant: &Contestant, text: &'a str) -> Parsed<Output<'a>> {
        let fold = match self {
            Language::Json => return (contestant.json)(text).map(Output::Tree),
            Language::Assignments => contestant.assignments,
            Language::Program => contestant.program,
            Language::Records => contestant.records,
        };
        fold(text).map(Output::Checksum)
    }
}
