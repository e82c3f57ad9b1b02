//! The instructions that a grammar compiles to. [`Op`] says what each does.

use crate::base::ids::TerminalId;
pub use sentential_format::Op;

/// An instruction.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    /// What it does.
    pub op: Op,
    /// A symbol, a production, a test or a marker.
    pub operand: usize,
    /// Where it may jump to.
    pub target: usize,
}

/// A choice by the next byte.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Test {
    /// For each byte, the first alternative that can start with it, from 1; or zero.
    pub choices: Vec<u16>,
    /// The terminals that the alternatives start with.
    pub expected: Vec<TerminalId>,
}
