//! What the library routines do.

use sentential::Comparison;
use sentential_machine::{Console, Flow, RunError};

use super::Facom;
use crate::architecture::instruction::Operation;
use crate::architecture::library::Routine;
use crate::architecture::word::{Address, Integer, Word};

/// Keeps an endless recursion from filling the host's memory.
const DEEPEST_CALL: usize = 1 << 16;

impl Facom {
    /// Runs `routine`, whose arguments X7 points to.
    pub(super) fn run_routine(
        &mut self,
        routine: Routine,
        console: &mut Console<'_>,
    ) -> Result<Flow, RunError> {
        let [x, y, label] = self.arguments(routine)?;
        let mut next = self.link.plus(routine.arguments());
        match routine {
            Routine::Power => self.set_result(power(self.number(x)?, self.number(y)?)?)?,
            Routine::Subtract => self.set_result(self.number(x)?.checked_sub(self.number(y)?))?,
            Routine::Multiply => self.set_result(self.number(x)?.checked_mul(self.number(y)?))?,
            Routine::Divide => self.set_result(Some(self.number(x)? / self.divisor(y)?))?,
            Routine::Remainder => self.set_result(Some(self.number(x)? % self.divisor(y)?))?,
            Routine::Negate => self.set_result(Some(-self.number(x)?))?,
            Routine::JumpIf(comparison) => {
                if holds(self.number(x)?, comparison, self.number(y)?) {
                    next = label;
                }
            }
            Routine::Read => {
                self.accumulator = Word::Integer(console.read(|text| Integer::new(text.parse().ok()?))?);
            }
            Routine::Print => console.write(self.number(x)?)?,
            Routine::Stop => return Ok(Flow::Stop),
            Routine::Call => {
                if self.returns.len() == DEEPEST_CALL {
                    let message = format!("P.CALL is nested more than {DEEPEST_CALL} deep");
                    return Err(RunError::illegal(message));
                }
                self.returns.push(std::mem::replace(&mut next, x));
            }
            Routine::Return => {
                next = self.returns.pop().ok_or_else(|| RunError::illegal("P.RET without a P.CALL"))?;
            }
        }
        self.next = next;
        Ok(Flow::Continue)
    }

    fn arguments(&self, routine: Routine) -> Result<[Address; 3], RunError> {
        let mut addresses = [Address::default(); 3];
        for (at, address) in addresses.iter_mut().enumerate().take(routine.arguments()) {
            *address = match self.word(self.link.plus(at)) {
                Ok(Word::Instruction(word)) if word.operation == Operation::Nothing => self.effective(word),
                _ => {
                    let message = format!("the NOP for argument {} of {} is missing", at + 1, routine.name());
                    return Err(RunError::illegal(message));
                }
            };
        }
        Ok(addresses)
    }

    fn divisor(&self, address: Address) -> Result<i64, RunError> {
        Some(self.number(address)?).filter(|&divisor| divisor != 0).ok_or_else(RunError::division_by_zero)
    }
}

fn power(base: i64, exponent: i64) -> Result<Option<i64>, RunError> {
    if exponent < 0 {
        return Err(RunError::illegal(format_args!("C.FACT cannot raise to the negative power {exponent}")));
    }
    // Beyond 64 only 0, 1 and -1 do not overflow, and for them only the parity counts.
    Ok(base.checked_pow(exponent.min(64 + exponent % 2) as u32))
}

fn holds(left: i64, comparison: Comparison, right: i64) -> bool {
    match comparison {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
