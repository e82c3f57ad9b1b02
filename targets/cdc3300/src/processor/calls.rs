//! What the library routines do. Each takes one step and changes no register but its result.

use sentential_machine::{Console, RunError};

use super::Cdc3300;
use crate::architecture::decimal;
use crate::architecture::float::Float;
use crate::architecture::library::Routine;
use crate::architecture::word::Word;

impl Cdc3300 {
    pub(super) fn call(&mut self, routine: Routine, console: &mut Console<'_>) -> Result<(), RunError> {
        match routine {
            Routine::ReadFloat => self.set_aq(console.read(|text| decimal::parse(text).ok())?),
            Routine::WriteFloat => console.write(decimal::print(Float::unpack(self.aq())))?,
            // The machine flushes its output at every stop.
            Routine::EndOutput => {}
            Routine::ReadInteger => self.a = console.read(|text| Word::from_value(text.parse().ok()?))?,
            Routine::WriteInteger => console.write(self.a.value())?,
            Routine::ToFloat => self.set_float(Float::from_integer(self.a.value()))?,
            Routine::ToInteger => {
                // The cast cuts toward zero, and saturates far outside the range of a word.
                let value = Float::unpack(self.aq()).to_f64() as i64;
                self.a = Word::from_value(value).ok_or_else(RunError::overflow)?;
            }
        }
        Ok(())
    }
}
