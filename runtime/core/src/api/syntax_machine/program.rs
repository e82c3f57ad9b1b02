//! An assembled program, and its form in the decimal digits of the IBM 1620.

use super::formats::Statement;
use alloc::{format, string::String, vec::Vec};
use core::fmt;
use sentential_format::{Instruction, Op};

/// The address of the first instruction.
pub(super) const ORIGIN: usize = 12000;

/// What follows an operation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Data {
    None,
    Symbol,
    Edit,
    Marker,
    Code,
    Label,
}

impl Data {
    pub fn of(op: Op) -> Self {
        match op {
            Op::Match | Op::Print => Self::Symbol,
            Op::Edit => Self::Edit,
            Op::Mark | Op::Select => Self::Marker,
            Op::Error | Op::Warn => Self::Code,
            Op::Test | Op::Call | Op::True | Op::False | Op::Flag | Op::Branch => Self::Label,
            _ => Self::None,
        }
    }

    pub fn digits(self) -> usize {
        match self {
            Self::None => 0,
            Self::Symbol | Self::Edit | Self::Marker => 2,
            Self::Code => 4,
            Self::Label => 5,
        }
    }
}

/// The IBM 1620's code for a symbol, if it has one.
fn character_code(symbol: &str) -> Option<usize> {
    const RUNS: [(usize, &str); 9] = [
        (3, ".)"),
        (10, "+"),
        (13, "$*"),
        (20, "-/"),
        (23, ",("),
        (33, "=@"),
        (41, "ABCDEFGHI"),
        (51, "JKLMNOPQR"),
        (62, "STUVWXYZ0123456789"),
    ];
    RUNS.iter().find_map(|(first, run)| Some(first + run.find(symbol)?)).filter(|_| symbol.len() == 1)
}

/// A program for a [`Machine`](super::Machine). Its addresses count digits, from 12000.
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) statements: Vec<Statement>,
    pub(super) code: Vec<[u8; 8]>,
    /// That of each instruction, and the one after the last.
    pub(super) addresses: Vec<usize>,
}

impl Program {
    /// How many digits of store the program takes.
    pub fn digits(&self) -> usize {
        self.addresses[self.code.len()] - ORIGIN
    }

    /// A line for each instruction: label, operation, data, address and digits. A symbol that the
    /// IBM 1620 lacks, such as a word or a small letter, has the digits `??`.
    pub fn listing(&self) -> impl fmt::Display + '_ {
        let width = self.statements.iter().map(|it| it.label.len().max(it.data.len())).fold(5, usize::max);
        let (width, mut listing) = (width.min(20), String::new());
        for (index, Statement { label, operation, data, .. }) in self.statements.iter().enumerate() {
            let (address, [op, digits]) = (self.addresses[index], self.encode(index));
            listing +=
                format!("{label:width$} {operation:6} {data:width$} {address} {op} {digits}").trim_end();
            listing.push('\n');
        }
        listing
    }

    /// The object deck: cards with a sequence number and 76 digits, then the card `R99R`. The 1620's
    /// flag bits are not shown. There is none if a symbol has no code, or an address needs six digits.
    pub fn object_deck(&self) -> Option<String> {
        let digits: String = (0..self.code.len()).flat_map(|index| self.encode(index)).collect();
        if digits.contains('?') || ORIGIN + self.digits() > 100_000 {
            return None;
        }
        let card = |at| format!("{:04}{}\n", at / 76 + 1, &digits[at..digits.len().min(at + 76)]);
        Some((0..digits.len()).step_by(76).map(card).collect::<String>() + "R99R\n")
    }

    /// The address that a jump or a return goes to; zero for none.
    pub(super) fn address(&self, target: u32) -> usize {
        self.addresses.get(target as usize).copied().unwrap_or(0)
    }

    /// The digits of an instruction's operation, and those of its data.
    fn encode(&self, index: usize) -> [String; 2] {
        let Instruction { op, operand, target } = Instruction::decode(self.code[index]);
        let data = match Data::of(op) {
            Data::None => String::new(),
            Data::Code => format!("{operand:04}"),
            Data::Label => format!("{:05}", self.address(target)),
            _ => {
                character_code(&self.statements[index].data).map_or("??".into(), |code| format!("{code:02}"))
            }
        };
        [format!("{:02}", op as u8), data]
    }
}
