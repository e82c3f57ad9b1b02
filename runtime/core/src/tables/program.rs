//! A top-down parser: a program for the syntax machine, and the tables by which it looks ahead.

use super::sections::{Lists, Sections, Words};
use crate::base::Terminal;
use sentential_format::{Instruction, Section};

pub(crate) struct Program {
    pub code: &'static [[u8; 8]],
    first_bytes: &'static [u8],
    choices: &'static [[[u8; 2]; 256]],
    tests: Words,
    expected: Lists,
}

impl Program {
    pub(super) const fn read(sections: &Sections) -> Self {
        Self {
            code: sections.records(Section::Code),
            first_bytes: sections.bytes(Section::FirstBytes),
            choices: sections.records(Section::Choices).as_chunks().0,
            tests: sections.words(Section::Tests),
            expected: sections.lists(Section::Expected),
        }
    }

    pub fn at(&self, counter: usize) -> Instruction {
        Instruction::decode(self.code[counter])
    }

    /// A byte that `terminal` can start with.
    pub fn first_byte(&self, terminal: Terminal) -> u8 {
        self.first_bytes[usize::from(terminal)]
    }

    /// The first alternative of `test` that can start with `byte`, from 1; or zero.
    #[inline(always)]
    pub fn choose(&self, test: u16, byte: u8) -> usize {
        u16::from_le_bytes(self.choices[usize::from(self.tests.at(test.into()))][usize::from(byte)]).into()
    }

    /// The terminals that `test` looks for.
    pub fn expected(&self, test: u16) -> impl Iterator<Item = Terminal> + Clone + use<> {
        self.expected.at(test).iter().map(Terminal)
    }
}
