//! The eight instructions that JIPDEC (1972) shows.

use std::fmt;

use super::word::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Load,
    Store,
    Add,
    Jump,
    /// Leaves the address of the next word in X7, and jumps.
    Call,
    /// Carries the address of an argument.
    Nothing,
    LoadMask,
    /// Plants the address of the instruction in A in another instruction.
    StoreAddress,
}

impl Operation {
    const ALL: [Self; 8] = [
        Self::Load,
        Self::Store,
        Self::Add,
        Self::Jump,
        Self::Call,
        Self::Nothing,
        Self::LoadMask,
        Self::StoreAddress,
    ];

    pub fn named(mnemonic: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|operation| operation.mnemonic() == mnemonic)
    }

    pub fn mnemonic(self) -> &'static str {
        match self {
            Self::Load => "LA",
            Self::Store => "STA",
            Self::Add => "A",
            Self::Jump => "J",
            Self::Call => "SXJ,7",
            Self::Nothing => "NOP",
            Self::LoadMask => "LR",
            Self::StoreAddress => "KSTA",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub operation: Operation,
    pub address: Address,
    /// Whether X7 is added to the address.
    pub indexed: bool,
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}{}", self.operation.mnemonic(), self.address, if self.indexed { ",7" } else { "" })
    }
}
