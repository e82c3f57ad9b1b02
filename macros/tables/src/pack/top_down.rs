//! The sections of a program for the syntax machine.

use super::Sections;
use crate::base::graph;
use crate::base::ids::Id;
use crate::lexer::Lexer;
use crate::methods::top_down::Program;
use std::collections::BTreeMap;

pub(super) fn pack(program: &Program, lexer: &Lexer, out: &mut Sections) {
    out.longs(program.code.iter().flat_map(|word| [word.op as usize | word.operand << 16, word.target]));
    out.bytes(
        &lexer.first_bytes.iter().map(|bytes| bytes.iter().next().unwrap_or(0) as u8).collect::<Vec<u8>>(),
    );
    // Tests that choose alike share a table.
    let tables = graph::classify(program.tests.iter().map(|test| &test.choices));
    let distinct: BTreeMap<_, _> = tables.iter().zip(&program.tests).collect();
    out.words(distinct.into_values().flat_map(|test| &test.choices).map(|&choice| choice.into()));
    out.words(tables.iter().map(|&table| table as usize));
    out.lists(
        program.tests.iter().map(|test| test.expected.iter().map(|terminal| terminal.index()).collect()),
    );
}
