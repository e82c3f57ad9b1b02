//! Why a program does not assemble, and why a run does not reach `STOP`.

use super::Report;
use alloc::{string::String, vec::Vec};
use core::fmt;

/// What is wrong with a line of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AssemblyErrorKind {
    /// Kadwa's error A: the label is defined again.
    DuplicateLabel,
    /// His error B: the operation is unknown, missing, or not in its column.
    BadOperation,
    /// His error C: the label in the data is not defined.
    UndefinedLabel,
    /// The data does not suit the operation.
    BadData,
    /// The deck has no `END` card.
    MissingEnd,
}

/// One mistake in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssemblyError {
    pub(super) kind: AssemblyErrorKind,
    pub(super) line: usize,
    pub(super) message: String,
}

impl AssemblyError {
    /// What sort of mistake it is.
    pub fn kind(&self) -> AssemblyErrorKind {
        self.kind
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong, without the line.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = match self.kind {
            AssemblyErrorKind::DuplicateLabel => " (error A)",
            AssemblyErrorKind::BadOperation => " (error B)",
            AssemblyErrorKind::UndefinedLabel => " (error C)",
            AssemblyErrorKind::BadData | AssemblyErrorKind::MissingEnd => "",
        };
        write!(f, "line {}: {}{letter}", self.line, self.message)
    }
}

impl core::error::Error for AssemblyError {}

/// All the mistakes in a program. It shows one on each line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssemblyErrors(pub(super) Vec<AssemblyError>);

impl AssemblyErrors {
    /// The mistakes, in the order of their lines. There is at least one.
    pub fn errors(&self) -> &[AssemblyError] {
        &self.0
    }
}

impl fmt::Display for AssemblyErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut errors = self.0.iter().enumerate();
        errors.try_for_each(|(index, error)| write!(f, "{}{error}", if index == 0 { "" } else { "\n" }))
    }
}

impl core::error::Error for AssemblyErrors {}

/// What a program did wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RunErrorKind {
    /// It reached [the step limit](super::Machine::max_steps).
    StepLimit,
    /// It has a million calls open, as a left recursion soon does.
    TooDeep,
    /// `NEXT` or `NOT` read past the end of the input.
    PastInput,
    /// It went on past its last instruction.
    PastCode,
    /// `RETURN`, `NOT`, `TRUE` or `MARK` needed a call, and none was open.
    NoCall,
    /// `COPY` came before any symbol was read.
    NothingToCopy,
    /// The editor met `C` or `X` with fewer than two entries on its stack.
    EditorUnderflow,
}

/// A fault of the program that showed as it ran. Symbols that it merely rejects gives none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunError {
    pub(super) kind: RunErrorKind,
    pub(super) line: usize,
    pub(super) address: usize,
    pub(super) position: usize,
    pub(super) reports: Vec<Report>,
}

impl RunError {
    /// What sort of error it is.
    pub fn kind(&self) -> RunErrorKind {
        self.kind
    }

    /// The line of the instruction, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The address of the instruction.
    pub fn address(&self) -> usize {
        self.address
    }

    /// The number of the first unread symbol, from 1.
    pub fn position(&self) -> usize {
        self.position
    }

    /// What `ERROR` and `WARN` had reported.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, address, position, .. } = self;
        let message = match self.kind {
            RunErrorKind::StepLimit => "the step limit is reached",
            RunErrorKind::TooDeep => "too many calls are open",
            RunErrorKind::PastInput => "the program reads past the end of its input",
            RunErrorKind::PastCode => "the program runs past its last instruction",
            RunErrorKind::NoCall => "no call is open",
            RunErrorKind::NothingToCopy => "no symbol has been read for COPY",
            RunErrorKind::EditorUnderflow => "the editor needs two entries",
        };
        write!(f, "line {line}: {message} (address {address}, input symbol {position})")
    }
}

impl core::error::Error for RunError {}
