//! Words and addresses.

use std::fmt;

use super::instruction::Instruction;

/// The place of a word: 18 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Address(u32);

impl Address {
    /// How many addresses there are.
    pub const COUNT: usize = 1 << 18;

    pub fn new(number: i64) -> Option<Self> {
        (0..Self::COUNT as i64).contains(&number).then_some(Self(number as u32))
    }

    /// The address in the low 18 bits of `index`.
    pub fn wrapping(index: usize) -> Self {
        Self((index % Self::COUNT) as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Wraps round, so that `-1,7` is the word before the one that X7 points to.
    pub fn plus(self, words: usize) -> Self {
        Self::wrapping(self.index() + words)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:06o}", self.0)
    }
}

/// A 36-bit two's complement integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Integer(i64);

impl Integer {
    pub const MIN: i64 = -(1 << 35);
    pub const MAX: i64 = (1 << 35) - 1;

    pub fn new(number: i64) -> Option<Self> {
        (Self::MIN..=Self::MAX).contains(&number).then_some(Self(number))
    }

    /// The word that 1 to 12 octal digits spell.
    pub fn from_octal(digits: &str) -> Option<Self> {
        let valid = digits.len() <= 12 && digits.bytes().all(|digit| matches!(digit, b'0'..=b'7'));
        let bits = i64::from_str_radix(digits, 8).ok().filter(|_| valid)?;
        Some(Self(if bits > Self::MAX { bits - (1 << 36) } else { bits }))
    }

    pub fn get(self) -> i64 {
        self.0
    }

    pub fn bits(self) -> i64 {
        self.0 & ((1 << 36) - 1)
    }
}

/// What a register or a place in memory holds. No instruction layout is known, so an instruction
/// has no value as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    Integer(Integer),
    Instruction(Instruction),
}

impl Word {
    pub const ZERO: Self = Self::Integer(Integer(0));
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.0.fmt(f),
            Self::Instruction(instruction) => instruction.fmt(f),
        }
    }
}
