//! The instructions that a grammar compiles to. The runtime's `Op` says what each does.

use crate::base::ids::TerminalId;

/// An operation, with the runtime's number for it. Those below 21 are Kadwa's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Op {
    Return = 2,
    Call = 11,
    Stop = 12,
    False = 14,
    Flag,
    Branch,
    Token = 21,
    Reduce,
    Peek,
    Switch,
    Try,
    Commit,
    Back,
    Enter,
    Resume,
    Recall,
    Keep,
    Fail,
    Hush,
    Control,
    Set,
    Check,
    Recover,
}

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
