//! The syntax machine of Kadwa (1969). It runs his programs, and those that `method top_down;`
//! compiles to, for which it has further operations.

mod machine;
mod memo;
mod op;

pub(crate) use machine::{Halt, Host, State, run};
pub(crate) use op::{Instruction, Op};
