//! A compiled grammar as a listing.

use super::Compiled;
use crate::syntax::{Instruction, Op};
use crate::tables::Tables;
use core::fmt;

/// A program, one instruction to a line.
pub(crate) struct Printed(pub &'static Tables, pub &'static Compiled);

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(tables, program) = self;
        for counter in 0..program.code.len() {
            let Instruction { op, operand, target } = program.at(counter);
            write!(f, "{counter:5}  {}", op.name())?;
            match op {
                Op::Token | Op::Call | Op::Enter => write!(f, " {}", tables.name(operand))?,
                Op::Reduce => {
                    let rule = tables.name(tables.symbol(tables.production(operand).left));
                    write!(f, " {rule}, alternative {}", tables.ranks.at(2 * usize::from(operand)) + 1)?;
                }
                Op::Peek | Op::Switch | Op::Recover => program
                    .expected
                    .at(operand)
                    .iter()
                    .try_for_each(|terminal| write!(f, " {}", tables.name(terminal)))?,
                Op::Hush | Op::Set | Op::Check => write!(f, " {operand}")?,
                _ => {}
            }
            match op {
                Op::Token | Op::Peek | Op::Switch | Op::Control | Op::Check | Op::Recover => {
                    writeln!(f, ", else {target}")
                }
                Op::Call | Op::Enter => writeln!(f, " at {target}"),
                Op::False | Op::Branch | Op::Fail | Op::Recall | Op::Keep => writeln!(f, " {target}"),
                Op::Reduce | Op::Commit if target as usize != counter + 1 => writeln!(f, ", then {target}"),
                _ => writeln!(f),
            }?;
        }
        Ok(())
    }
}
