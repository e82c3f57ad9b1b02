//! Why a simulated program stops early.

use std::fmt;

/// The sort of a [`RunError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RunErrorKind {
    /// A result is too large for the machine.
    Overflow,
    /// A divisor is zero.
    DivisionByZero,
    /// The program reads, and the input has ended.
    MissingInput,
    /// The input holds something that is no number for the machine.
    BadInput,
    /// The program has taken as many steps as it may.
    StepLimit,
    /// The program does what the machine cannot, such as to execute data.
    Illegal,
    /// `set` or `get` was given a name that is no variable of the program.
    UnknownName,
    /// Reading or writing failed.
    Io,
}

/// Why a run stopped, or a variable could not be reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunError {
    kind: RunErrorKind,
    message: String,
    pub(crate) line: Option<usize>,
    pub(crate) is_broken_pipe: bool,
}

impl RunError {
    /// The machine adds the line.
    #[doc(hidden)]
    pub fn new(kind: RunErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string(), line: None, is_broken_pipe: false }
    }

    #[doc(hidden)]
    pub fn overflow() -> Self {
        Self::new(RunErrorKind::Overflow, "overflow: the result is too large for the machine")
    }

    #[doc(hidden)]
    pub fn division_by_zero() -> Self {
        Self::new(RunErrorKind::DivisionByZero, "division by zero")
    }

    #[doc(hidden)]
    pub fn illegal(message: impl fmt::Display) -> Self {
        Self::new(RunErrorKind::Illegal, message)
    }

    #[doc(hidden)]
    pub fn unknown_name(name: &str) -> Self {
        Self::new(
            RunErrorKind::UnknownName,
            format_args!("the program has no variable {}", crate::assembly::quoted(name)),
        )
    }

    /// What sort of error it is.
    pub fn kind(&self) -> RunErrorKind {
        self.kind
    }

    /// Whether the reader of the output has gone away, as `head` does once it has enough.
    pub fn is_broken_pipe(&self) -> bool {
        self.is_broken_pipe
    }

    /// The line of assembly that the machine was at.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.line.map_or(Ok(()), |line| write!(f, ", at line {line} of the assembly"))
    }
}

impl std::error::Error for RunError {}
