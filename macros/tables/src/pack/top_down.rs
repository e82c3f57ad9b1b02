//! The sections of a program for the syntax machine.

use super::Sections;
use crate::base::graph;
use crate::base::ids::Id;
use crate::lexer::Lexer;
use crate::methods::top_down::Program;
use sentential_format::{Instruction, Section};
use std::collections::BTreeMap;

pub(super) fn pack(program: &Program, lexer: &Lexer, out: &mut Sections) {
    let (mut code, mut first_bytes) = (Vec::new(), Vec::new());
    for word in &program.code {
        code.extend(
            Instruction { op: word.op, operand: word.operand as u16, target: word.target as u32 }.encode(),
        );
    }
    for bytes in lexer.first_bytes.iter() {
        first_bytes.push(bytes.iter().next().unwrap_or(0) as u8);
    }
    out.bytes(Section::Code, code);
    out.bytes(Section::FirstBytes, first_bytes);
    // Tests that choose alike share a table.
    let tables = graph::classify(program.tests.iter().map(|test| &test.choices));
    let distinct: BTreeMap<_, _> = tables.iter().zip(&program.tests).collect();
    out.words(
        Section::Choices,
        distinct.into_values().flat_map(|test| &test.choices).map(|&choice| choice.into()),
    );
    out.words(Section::Tests, tables.iter().map(|&table| table as usize));
    out.lists(
        Section::Expected,
        program.tests.iter().map(|test| test.expected.iter().map(|terminal| terminal.index()).collect()),
    );
}
