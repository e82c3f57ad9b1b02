//! The effect of each instruction.

use sentential_machine::{Console, RunError};

use super::Cdc3300;
use crate::architecture::float::Float;
use crate::architecture::instruction::{
    Access, Condition, Direction, Extension, Immediate, Instruction, Operand, Operation, Register,
};
use crate::architecture::library;
use crate::architecture::word::{Address, Double, MEMORY_WORDS, Ones, Word};

impl Cdc3300 {
    /// Gives the address of the next instruction. An instruction that fails changes no register.
    pub(super) fn execute(
        &mut self,
        Instruction { opcode, operand }: Instruction,
        console: &mut Console<'_>,
    ) -> Result<Address, RunError> {
        let (m, b, next) = (operand.address, usize::from(operand.index), self.p.next());
        let skip = next.next();
        let stepped = |index: Address, direction| index.wrapping_add(signed(Address::ONE, direction));
        match opcode.operation {
            Operation::Stop | Operation::Nothing => {}
            Operation::ReturnJump => match library::routine_at(m) {
                Some((_, routine)) => self.call(routine, console)?,
                None => {
                    self.set_word(m, self.word(m).with_address(next));
                    return Ok(m.next());
                }
            },
            Operation::Jump => return self.effective(operand),
            Operation::IndexJump(_) if self.b[b].value() == 0 => {}
            Operation::IndexJump(direction) => {
                self.b[b] = stepped(self.b[b], direction);
                return Ok(m);
            }
            Operation::IndexSkip(_) if self.b[b] == m => {
                self.b[b] = Address::ZERO;
                return Ok(skip);
            }
            Operation::IndexSkip(direction) => self.b[b] = stepped(self.b[b], direction),
            Operation::JumpOnZero(condition) if holds(self.a, condition, Word::ZERO) => return Ok(m),
            Operation::JumpOnQ(condition) if holds(self.a, condition, self.q) => return Ok(m),
            Operation::JumpOnZero(_) | Operation::JumpOnQ(_) => {}
            // An index register is as often an address as a signed number, so it cannot overflow.
            Operation::OnIndex(Immediate::Increase) => self.b[b] = self.b[b].wrapping_add(m),
            Operation::OnIndex(action) => {
                match immediate(self.b[b].zero_filled(), action, m, Extension::Unsigned)? {
                    Outcome::Skip => return Ok(skip),
                    Outcome::Becomes(word) => self.b[b] = word.address(),
                }
            }
            Operation::OnRegister(action, register, extension) => {
                match immediate(*self.register(register), action, m, extension)? {
                    Outcome::Skip => return Ok(skip),
                    Outcome::Becomes(word) => *self.register(register) = word,
                }
            }
            Operation::Shift(register) => {
                let count = self.indexed(operand).value();
                let register = self.register(register);
                *register = register.shifted(count);
            }
            Operation::ShiftDouble => self.set_aq(self.aq().shifted(self.indexed(operand).value())),
            Operation::IndexToA => self.a = self.b[b].zero_filled(),
            Operation::AToIndex => self.b[b] = self.a.address(),
            Operation::Memory(access) => self.access(access, operand)?,
        }
        Ok(next)
    }

    fn register(&mut self, register: Register) -> &mut Word {
        match register {
            Register::A => &mut self.a,
            Register::Q => &mut self.q,
        }
    }

    fn indexed(&self, operand: Operand) -> Address {
        match operand.index {
            0 => operand.address,
            index => operand.address.wrapping_add(self.b[usize::from(index)]),
        }
    }

    fn effective(&self, mut operand: Operand) -> Result<Address, RunError> {
        // A chain with more links than there are words has come back to one of them.
        for _ in 0..=MEMORY_WORDS {
            let address = self.indexed(operand);
            if !operand.indirect {
                return Ok(address);
            }
            operand = Operand::of(self.word(address));
        }
        Err(RunError::illegal("the chain of indirect addresses never ends"))
    }

    fn access(&mut self, access: Access, operand: Operand) -> Result<(), RunError> {
        let b = usize::from(operand.index);
        let at = match access {
            Access::LoadIndex | Access::StoreIndex => self.effective(Operand { index: 0, ..operand })?,
            _ => self.effective(operand)?,
        };
        let (word, double, aq) = (self.word(at), self.double(at), self.aq());
        match access {
            Access::Load(register) => *self.register(register) = word,
            Access::LoadDouble => self.set_aq(double),
            Access::LoadComplement => self.a = !word,
            Access::LoadDoubleComplement => self.set_aq(!double),
            Access::LoadIndex => self.b[b] = word.address(),
            Access::Store(register) => self.memory[at.index()] = *self.register(register),
            Access::StoreDouble => self.set_double(at, aq),
            Access::StoreAddress => self.set_word(at, word.with_address(self.a.address())),
            Access::StoreIndex => self.set_word(at, word.with_address(self.b[b])),
            Access::Sum(direction) => self.a = add(self.a, signed(word, direction))?,
            Access::SumDouble(direction) => self.set_aq(add(aq, signed(double, direction))?),
            Access::ReplaceAdd => self.set_word(at, add(word, self.a)?),
            Access::SelectiveSet => self.a = self.a | word,
            Access::SelectiveComplement => self.a = self.a ^ word,
            Access::LogicalProduct => self.a = self.a & word,
            Access::Multiply => {
                let product =
                    Double::from_value(self.a.value() * word.value()).ok_or_else(RunError::overflow)?;
                [self.q, self.a] = product.split();
            }
            Access::Divide => {
                let quotient = aq.value().checked_div(word.value()).ok_or_else(RunError::division_by_zero)?;
                let fitted = |value| Word::from_value(value).ok_or_else(RunError::overflow);
                (self.a, self.q) = (fitted(quotient)?, fitted(aq.value() % word.value())?);
            }
            Access::FloatSum(direction) => {
                self.set_float(Float::unpack(aq).plus(Float::unpack(signed(double, direction))))?;
            }
            Access::FloatMultiply => self.set_float(Float::unpack(aq).times(Float::unpack(double)))?,
            Access::FloatDivide => {
                let quotient = Float::unpack(aq).over(Float::unpack(double));
                self.set_float(quotient.ok_or_else(RunError::division_by_zero)?)?;
            }
        }
        Ok(())
    }

    pub(super) fn set_float(&mut self, result: Float) -> Result<(), RunError> {
        self.set_aq(result.pack().ok_or_else(RunError::overflow)?);
        Ok(())
    }
}

/// What an [`Immediate`] does to its register.
enum Outcome {
    Skip,
    Becomes(Word),
}

fn immediate(
    register: Word,
    action: Immediate,
    y: Address,
    extension: Extension,
) -> Result<Outcome, RunError> {
    let (compared, y) = match extension {
        Extension::Signed => (register, y.sign_extended()),
        Extension::Unsigned => (register.address().zero_filled(), y.zero_filled()),
    };
    Ok(match action {
        Immediate::SkipIfEqual if compared == y => Outcome::Skip,
        Immediate::SkipIfAtLeast if compared.is_at_least(y) => Outcome::Skip,
        Immediate::SkipIfEqual | Immediate::SkipIfAtLeast => Outcome::Becomes(register),
        Immediate::Enter => Outcome::Becomes(y),
        Immediate::Increase => Outcome::Becomes(add(register, y)?),
        Immediate::Xor => Outcome::Becomes(register ^ y),
        Immediate::And => Outcome::Becomes(register & y),
    })
}

fn holds(left: Word, condition: Condition, right: Word) -> bool {
    match condition {
        Condition::Equal => left.value() == right.value(),
        Condition::Unequal => left.value() != right.value(),
        Condition::AtLeast => left.is_at_least(right),
        Condition::Less => !left.is_at_least(right),
    }
}

fn signed<const BITS: u32>(term: Ones<BITS>, direction: Direction) -> Ones<BITS> {
    term.negated_if(direction == Direction::Down)
}

/// The real machine sets a fault flag and goes on, but no instruction here could read that flag.
fn add<const BITS: u32>(left: Ones<BITS>, right: Ones<BITS>) -> Result<Ones<BITS>, RunError> {
    left.checked_add(right).ok_or_else(RunError::overflow)
}
