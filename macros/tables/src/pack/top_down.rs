//! The sections of a program for the syntax machine.

use super::Sections;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::graph;
use crate::base::ids::Id;
use crate::lexer::Lexer;
use crate::methods::top_down::Program;
use sentential_format::{Instruction, Section};

pub(super) fn pack(program: &Program, lexer: &Lexer, out: &mut Sections) {
    let (mut code, mut first_bytes) = (Vec::new(), Vec::new());
    for word in &program.code {
        code.extend_from_slice(
            &Instruction { op: word.op, operand: word.operand as u16, target: word.target as u32 }.encode(),
        );
    }
    for bytes in lexer.first_bytes.iter() {
        first_bytes.push(bytes.iter().next().unwrap_or(0) as u8);
    }
    out.bytes(Section::Code, code);
    out.bytes(Section::FirstBytes, first_bytes);
    // Tests that choose alike share a table.
    let tables = graph::classify(program.tests.iter().map(|test| &test.choices));
    let (mut choices, mut written) = (Vec::new(), 0);
    for (at, test) in program.tests.iter().enumerate() {
        if tables[at] == written {
            choices.push_all(test.choices.iter().map(|&choice| usize::from(choice)));
            written += 1;
        }
    }
    out.words(Section::Choices, choices);
    out.words(Section::Tests, tables.iter().map(|&table| table as usize));
    out.lists(
        Section::Expected,
        program.tests.iter().map(|test| test.expected.iter().map(|terminal| terminal.index()).collect_vec()),
    );
}
