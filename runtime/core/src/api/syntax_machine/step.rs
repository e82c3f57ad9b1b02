//! A row of the trace.

use super::program::{Data, Program};
use super::run::Symbols;
use crate::engine::top_down::Snapshot;
use core::fmt;

/// The state before an instruction.
///
/// It shows as a row of Kadwa's trace, such as `12013 TRUE   12046 F 12084   2  3 B`: the address, the
/// operation, its data, the flag, the latest return address, the position, the level of nesting, and
/// up to 80 symbols of the unread input.
#[derive(Clone, Copy)]
pub struct Step<'s> {
    pub(super) program: &'s Program,
    pub(super) input: &'s Symbols<'s>,
    pub(super) state: &'s Snapshot<'s>,
}

impl Step<'_> {
    /// The address of the instruction.
    pub fn address(&self) -> usize {
        self.program.addresses[self.state.counter]
    }

    /// The line that the instruction came from, from 1.
    pub fn line(&self) -> usize {
        self.program.statements[self.state.counter].line
    }

    /// The flag.
    pub fn flag(&self) -> bool {
        self.state.flag
    }

    /// The number of the first unread symbol, from 1.
    pub fn position(&self) -> usize {
        self.state.position + 1
    }

    /// The return address and the saved position of each open call, the oldest first. A `CALL`
    /// without a label has the return address zero.
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        self.state.stack.iter().map(|call| (self.program.address(call.back), call.position + 1))
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Snapshot { counter, instruction, position, flag, stack } = *self.state;
        write!(f, "{} {:6} ", self.address(), instruction.op.name())?;
        match Data::of(instruction.op) {
            Data::Label => write!(f, "{:05}", self.program.address(instruction.target))?,
            _ => write!(f, "{:5}", self.program.statements[counter].data)?,
        }
        let back = self.calls().next_back().map_or(0, |(back, _)| back);
        write!(f, " {} {back:05} {:3} {:2}", if flag { 'T' } else { 'F' }, position + 1, stack.len() + 1)?;
        let mut unread = self.input.symbols[position..].iter().take(80).enumerate();
        unread
            .try_for_each(|(at, symbol)| write!(f, "{}{symbol}", if at == 0 { " " } else { self.input.gap }))
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Step({self})")
    }
}
