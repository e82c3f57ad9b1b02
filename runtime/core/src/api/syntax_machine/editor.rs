//! The editor, which puts the machine's output in order.

use super::{Outcome, RunError, RunErrorKind};
use crate::base::Extent;
use alloc::{string::String, vec::Vec};
use sentential_format::{Instruction, Op};

impl Outcome<'_> {
    /// The output as the editor gets it, parted by blanks, with `~` before each edit code.
    pub fn unedited(&self) -> String {
        let mut text = String::new();
        for index in 0..self.output.len() {
            let (is_code, item) = self.item(index);
            text.extend([if index == 0 { "" } else { " " }, if is_code { "~" } else { "" }, item]);
        }
        text
    }

    /// Runs the editor over the output, and gives the entries of its stack, the lowest first.
    ///
    /// A symbol is pushed. `C` joins the top two entries, `X` exchanges them, and `W` ends the work,
    /// as the end of the output does.
    ///
    /// # Errors
    /// If `C` or `X` lacks an entry. The error is at that `EDIT`.
    pub fn edit(&self) -> Result<Vec<String>, RunError> {
        // An entry is the first and last item of a chain, so a join copies no text.
        let mut stack: Vec<[usize; 2]> = Vec::new();
        let mut next = alloc::vec![None; self.output.len()];
        for index in 0..self.output.len() {
            match (self.item(index), &mut stack[..]) {
                ((false, _), _) => stack.push([index, index]),
                ((_, "W"), _) => break,
                ((_, "X"), [.., lower, upper]) => core::mem::swap(lower, upper),
                (_, [.., lower, upper]) => {
                    (next[lower[1]], lower[1]) = (Some(upper[0]), upper[1]);
                    stack.pop();
                }
                _ => {
                    let Extent { start, end } = self.output[index].extent();
                    let reports = self.reports.clone();
                    return Err(self.program.fault(RunErrorKind::EditorUnderflow, start, end, reports));
                }
            }
        }
        let chain = |first| core::iter::successors(Some(first), |&index| next[index]);
        Ok(stack.iter().map(|entry| chain(entry[0]).map(|index| self.item(index).1).collect()).collect())
    }

    /// Whether an item of the output is an edit code, and its text.
    fn item(&self, index: usize) -> (bool, &str) {
        let Extent { start: counter, end: position } = self.output[index].extent();
        match Instruction::decode(self.program.code[counter]).op {
            Op::Copy => (false, self.symbols[position - 1]),
            op => (op == Op::Edit, &self.program.statements[counter].data),
        }
    }
}
