//! A compiled grammar as a listing.

use crate::base::{ProductionId, Symbol};
use crate::tables::{Program, Tables};
use core::fmt;
use sentential_format::{Instruction, Op};

/// A program, one instruction to a line.
pub(crate) struct Printed(pub &'static Tables, pub &'static Program);

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(tables, program) = self;
        for counter in 0..program.code.len() {
            let Instruction { op, operand, target } = program.at(counter);
            write!(f, "{counter:5}  {}", op.name())?;
            match op {
                Op::Token | Op::Call | Op::Enter => write!(f, " {}", tables.name(Symbol(operand)))?,
                Op::Reduce => {
                    let rule = tables.name(tables.symbol(tables.production(ProductionId(operand)).left));
                    write!(f, " {rule}, alternative {}", tables.alternative(ProductionId(operand)) + 1)?;
                }
                Op::Peek | Op::Switch | Op::Recover => program
                    .expected(operand)
                    .try_for_each(|terminal| write!(f, " {}", tables.name(terminal.symbol())))?,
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
