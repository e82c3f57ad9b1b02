//! The instruction table, which assembling, decoding and the trace all follow.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::word::{Address, Word};

/// What an instruction does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Stop,
    Nothing,
    ReturnJump,
    Jump,
    /// Unless the index register is zero, steps it and jumps.
    IndexJump(Direction),
    /// Skips if the index register has reached the operand, and otherwise steps it.
    IndexSkip(Direction),
    JumpOnZero(Condition),
    JumpOnQ(Condition),
    /// Works on an index register and the address field itself.
    OnIndex(Immediate),
    /// Works on A or Q and the address field itself.
    OnRegister(Immediate, Register, Extension),
    Shift(Register),
    ShiftDouble,
    IndexToA,
    AToIndex,
    Memory(Access),
}

impl Operation {
    /// Whether its address is a place to jump to.
    pub(crate) fn jumps(self) -> bool {
        matches!(
            self,
            Self::ReturnJump | Self::Jump | Self::IndexJump(_) | Self::JumpOnZero(_) | Self::JumpOnQ(_)
        )
    }
}

/// What an instruction does with the word or two at its effective address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Load(Register),
    LoadDouble,
    LoadComplement,
    LoadDoubleComplement,
    LoadIndex,
    Store(Register),
    StoreDouble,
    StoreAddress,
    StoreIndex,
    Sum(Direction),
    SumDouble(Direction),
    ReplaceAdd,
    SelectiveSet,
    SelectiveComplement,
    LogicalProduct,
    Multiply,
    Divide,
    FloatSum(Direction),
    FloatMultiply,
    FloatDivide,
}

/// What an instruction does with a register and its own address field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Immediate {
    SkipIfEqual,
    SkipIfAtLeast,
    Enter,
    Increase,
    Xor,
    And,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Register {
    A,
    Q,
}

/// How a 15-bit operand becomes a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    Signed,
    Unsigned,
}

/// Whether to add or to subtract.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Up,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Equal,
    Unequal,
    AtLeast,
    Less,
}

/// The operands that an instruction is written with, which also says what its bits 17-15 hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// `m`
    Plain,
    /// `m` or `m,b`, and perhaps `,I`.
    Addressed,
    /// `k` or `k,b`
    Count,
    /// `y,b`, where `b` is the register worked on.
    WithIndex,
    /// `m,b` and perhaps `,I`, where `b` is the register worked on.
    AddressedWithIndex,
    /// `b`
    IndexOnly,
    /// No operand, and always this address field.
    Fixed(Address),
}

impl Form {
    pub(crate) fn allows_indirection(self) -> bool {
        matches!(self, Self::Addressed | Self::AddressedWithIndex)
    }

    /// The values that `b` may have.
    pub(crate) fn indexes(self) -> RangeInclusive<u8> {
        match self {
            Self::Plain | Self::Fixed(_) => 0..=0,
            Self::Addressed | Self::Count => 0..=3,
            Self::WithIndex | Self::AddressedWithIndex | Self::IndexOnly => 1..=3,
        }
    }
}

/// A row of the table.
#[derive(Debug)]
pub(crate) struct Opcode {
    /// With its modifier, unless that is `,I`.
    pub(crate) mnemonic: &'static str,
    /// Bits 23-15, before the index and the indirect bit are added.
    code: usize,
    pub(crate) form: Form,
    pub(crate) operation: Operation,
}

/// Every instruction.
pub(crate) static OPCODES: &[Opcode] = {
    use {
        Access::*, Condition::*, Direction::*, Extension::*, Form::*, Immediate::*, Operation::*, Register::*,
    };

    const fn row(mnemonic: &'static str, code: usize, form: Form, operation: Operation) -> Opcode {
        Opcode { mnemonic, code, form, operation }
    }

    &[
        row("HLT", 0o000, Plain, Stop),
        row("RTJ", 0o007, Plain, ReturnJump),
        row("UJP", 0o010, Addressed, Jump),
        row("IJI", 0o020, WithIndex, IndexJump(Up)),
        row("IJD", 0o024, WithIndex, IndexJump(Down)),
        row("AZJ,EQ", 0o030, Plain, JumpOnZero(Equal)),
        row("AZJ,NE", 0o031, Plain, JumpOnZero(Unequal)),
        row("AZJ,GE", 0o032, Plain, JumpOnZero(AtLeast)),
        row("AZJ,LT", 0o033, Plain, JumpOnZero(Less)),
        row("AQJ,EQ", 0o034, Plain, JumpOnQ(Equal)),
        row("AQJ,NE", 0o035, Plain, JumpOnQ(Unequal)),
        row("AQJ,GE", 0o036, Plain, JumpOnQ(AtLeast)),
        row("AQJ,LT", 0o037, Plain, JumpOnQ(Less)),
        row("ISE", 0o040, WithIndex, OnIndex(SkipIfEqual)),
        row("ASE,S", 0o044, Plain, OnRegister(SkipIfEqual, A, Signed)),
        row("QSE,S", 0o045, Plain, OnRegister(SkipIfEqual, Q, Signed)),
        row("ASE", 0o046, Plain, OnRegister(SkipIfEqual, A, Unsigned)),
        row("QSE", 0o047, Plain, OnRegister(SkipIfEqual, Q, Unsigned)),
        row("ISG", 0o050, WithIndex, OnIndex(SkipIfAtLeast)),
        row("ASG,S", 0o054, Plain, OnRegister(SkipIfAtLeast, A, Signed)),
        row("QSG,S", 0o055, Plain, OnRegister(SkipIfAtLeast, Q, Signed)),
        row("ASG", 0o056, Plain, OnRegister(SkipIfAtLeast, A, Unsigned)),
        row("QSG", 0o057, Plain, OnRegister(SkipIfAtLeast, Q, Unsigned)),
        row("ISI", 0o100, WithIndex, IndexSkip(Up)),
        row("ISD", 0o104, WithIndex, IndexSkip(Down)),
        row("SHA", 0o120, Count, Shift(A)),
        row("SHQ", 0o124, Count, Shift(Q)),
        row("SHAQ", 0o130, Count, ShiftDouble),
        row("NOP", 0o140, Plain, Nothing),
        row("ENI", 0o140, WithIndex, OnIndex(Enter)),
        row("ENA,S", 0o144, Plain, OnRegister(Enter, A, Signed)),
        row("ENQ,S", 0o145, Plain, OnRegister(Enter, Q, Signed)),
        row("ENA", 0o146, Plain, OnRegister(Enter, A, Unsigned)),
        row("ENQ", 0o147, Plain, OnRegister(Enter, Q, Unsigned)),
        row("INI", 0o150, WithIndex, OnIndex(Increase)),
        row("INA,S", 0o154, Plain, OnRegister(Increase, A, Signed)),
        row("INQ,S", 0o155, Plain, OnRegister(Increase, Q, Signed)),
        row("INA", 0o156, Plain, OnRegister(Increase, A, Unsigned)),
        row("INQ", 0o157, Plain, OnRegister(Increase, Q, Unsigned)),
        row("XOI", 0o160, WithIndex, OnIndex(Xor)),
        row("XOA,S", 0o164, Plain, OnRegister(Xor, A, Signed)),
        row("XOQ,S", 0o165, Plain, OnRegister(Xor, Q, Signed)),
        row("XOA", 0o166, Plain, OnRegister(Xor, A, Unsigned)),
        row("XOQ", 0o167, Plain, OnRegister(Xor, Q, Unsigned)),
        row("ANI", 0o170, WithIndex, OnIndex(And)),
        row("ANA,S", 0o174, Plain, OnRegister(And, A, Signed)),
        row("ANQ,S", 0o175, Plain, OnRegister(And, Q, Signed)),
        row("ANA", 0o176, Plain, OnRegister(And, A, Unsigned)),
        row("ANQ", 0o177, Plain, OnRegister(And, Q, Unsigned)),
        row("LDA", 0o200, Addressed, Memory(Load(A))),
        row("LDQ", 0o210, Addressed, Memory(Load(Q))),
        row("LCA", 0o240, Addressed, Memory(LoadComplement)),
        row("LDAQ", 0o250, Addressed, Memory(LoadDouble)),
        row("LCAQ", 0o260, Addressed, Memory(LoadDoubleComplement)),
        row("ADA", 0o300, Addressed, Memory(Sum(Up))),
        row("SBA", 0o310, Addressed, Memory(Sum(Down))),
        row("ADAQ", 0o320, Addressed, Memory(SumDouble(Up))),
        row("SBAQ", 0o330, Addressed, Memory(SumDouble(Down))),
        row("RAD", 0o340, Addressed, Memory(ReplaceAdd)),
        row("SSA", 0o350, Addressed, Memory(SelectiveSet)),
        row("SCA", 0o360, Addressed, Memory(SelectiveComplement)),
        row("LPA", 0o370, Addressed, Memory(LogicalProduct)),
        row("STA", 0o400, Addressed, Memory(Store(A))),
        row("STQ", 0o410, Addressed, Memory(Store(Q))),
        row("SWA", 0o440, Addressed, Memory(StoreAddress)),
        row("STAQ", 0o450, Addressed, Memory(StoreDouble)),
        row("STI", 0o470, AddressedWithIndex, Memory(StoreIndex)),
        row("MUA", 0o500, Addressed, Memory(Multiply)),
        row("DVA", 0o510, Addressed, Memory(Divide)),
        row("TIA", 0o530, IndexOnly, IndexToA),
        row("TAI", 0o534, IndexOnly, AToIndex),
        row("LDI", 0o540, AddressedWithIndex, Memory(LoadIndex)),
        row("FAD", 0o600, Addressed, Memory(FloatSum(Up))),
        row("FSB", 0o610, Addressed, Memory(FloatSum(Down))),
        row("FMU", 0o620, Addressed, Memory(FloatMultiply)),
        row("FDV", 0o630, Addressed, Memory(FloatDivide)),
        row("SBJP", 0o776, Fixed(Address::from_bits(0o20000)), Stop),
    ]
};

/// The row for each value of bits 23-15.
static BY_CODE: LazyLock<[Option<&Opcode>; 512]> = LazyLock::new(|| {
    let mut rows = [None; 512];
    for opcode in OPCODES {
        for index in opcode.form.indexes().map(usize::from) {
            rows[opcode.code + index] = Some(opcode);
            if opcode.form.allows_indirection() {
                rows[opcode.code + 4 + index] = Some(opcode);
            }
        }
    }
    rows
});

/// Bits 17-0 of an instruction, or of a word that an indirect address leads to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub(crate) indirect: bool,
    /// 1 to 3 for B1 to B3, or 0 for none.
    pub(crate) index: u8,
    pub(crate) address: Address,
}

impl Operand {
    pub(crate) fn of(word: Word) -> Self {
        Self {
            indirect: word.bits() >> 17 & 1 == 1,
            index: (word.bits() >> 15 & 3) as u8,
            address: word.address(),
        }
    }
}

/// A row of the table with its operand. It displays as COMPASS that assembles to the same word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) opcode: &'static Opcode,
    pub(crate) operand: Operand,
}

impl Instruction {
    pub(crate) fn encode(self) -> Word {
        let Operand { indirect, index, address } = self.operand;
        let code = self.opcode.code as u64 + 4 * u64::from(indirect) + u64::from(index);
        Word::from_bits(code << 15).with_address(address)
    }

    /// `None` if the word is no instruction of the table.
    pub(crate) fn decode(word: Word) -> Option<Self> {
        let code = (word.bits() >> 15) as usize;
        let opcode = BY_CODE[code]?;
        let added = (code - opcode.code) as u8;
        let operand = Operand { indirect: added >= 4, index: added % 4, address: word.address() };
        let legal = match opcode.form {
            Form::IndexOnly => operand.address == Address::ZERO,
            Form::Fixed(address) => operand.address == address,
            _ => true,
        };
        legal.then_some(Self { opcode, operand })
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Operand { indirect, index, address } = self.operand;
        write!(f, "{}{}", self.opcode.mnemonic, if indirect { ",I" } else { "" })?;
        match self.opcode.form {
            Form::Fixed(_) => Ok(()),
            Form::IndexOnly => write!(f, " {index}"),
            _ if index == 0 => write!(f, " {address}B"),
            _ => write!(f, " {address}B,{index}"),
        }
    }
}
