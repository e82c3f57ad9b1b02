//! The routines that stand in for the instructions that JIPDEC (1972) does not show.
//!
//! `C.FACT` is the report's name. The names with `P.` are this project's own.

use sentential::Comparison;

use super::word::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routine {
    Power,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    JumpIf(Comparison),
    Read,
    Print,
    Stop,
    Call,
    Return,
}

/// The routines have the last addresses, so a program can pass one as an argument.
pub(crate) const LIBRARY_START: usize = Address::COUNT - Routine::ALL.len();

impl Routine {
    pub const ALL: [Self; 17] = [
        Self::Power,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Remainder,
        Self::Negate,
        Self::JumpIf(Comparison::Equal),
        Self::JumpIf(Comparison::NotEqual),
        Self::JumpIf(Comparison::Less),
        Self::JumpIf(Comparison::LessOrEqual),
        Self::JumpIf(Comparison::Greater),
        Self::JumpIf(Comparison::GreaterOrEqual),
        Self::Read,
        Self::Print,
        Self::Stop,
        Self::Call,
        Self::Return,
    ];

    pub fn address_of(name: &str) -> Option<Address> {
        let position = Self::ALL.iter().position(|routine| routine.name() == name)?;
        Some(Address::wrapping(LIBRARY_START + position))
    }

    pub fn at(address: Address) -> Option<Self> {
        Self::ALL.get(address.index().checked_sub(LIBRARY_START)?).copied()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Power => "C.FACT",
            Self::Subtract => "P.SUB",
            Self::Multiply => "P.MUL",
            Self::Divide => "P.DIV",
            Self::Remainder => "P.MOD",
            Self::Negate => "P.NEG",
            Self::JumpIf(Comparison::Equal) => "P.JEQ",
            Self::JumpIf(Comparison::NotEqual) => "P.JNE",
            Self::JumpIf(Comparison::Less) => "P.JLT",
            Self::JumpIf(Comparison::LessOrEqual) => "P.JLE",
            Self::JumpIf(Comparison::Greater) => "P.JGT",
            Self::JumpIf(Comparison::GreaterOrEqual) => "P.JGE",
            Self::Read => "P.READ",
            Self::Print => "P.PRINT",
            Self::Stop => "P.STOP",
            Self::Call => "P.CALL",
            Self::Return => "P.RET",
        }
    }

    /// How many `NOP` words follow a call.
    pub fn arguments(self) -> usize {
        match self {
            Self::Read | Self::Stop | Self::Return => 0,
            Self::Negate | Self::Print | Self::Call => 1,
            Self::Power | Self::Subtract | Self::Multiply | Self::Divide | Self::Remainder => 2,
            Self::JumpIf(_) => 3,
        }
    }
}
