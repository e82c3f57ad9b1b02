//! Takes needless jumps out of a program.

use super::{Instruction, Op};

/// The operand of a `BRANCH` that belongs to a `SWITCH`.
pub(super) const CASE: usize = 1;

/// Makes a jump to a jump go straight on, and drops each `BRANCH` that nothing needs any more.
/// The first `entries` instructions keep their places.
pub(super) fn shorten_jumps(mut code: Vec<Instruction>, entries: usize) -> Vec<Instruction> {
    // Zero is the target of an instruction that has none.
    let is_jump = |code: &[Instruction], at: usize| at >= entries && code[at].op == Op::Branch;
    for at in (0..code.len()).rev() {
        while is_jump(&code, code[at].target) {
            code[at].target = code[code[at].target].target;
        }
    }
    let (mut places, mut kept) = (Vec::new(), Vec::<Instruction>::new());
    for (at, &word) in code.iter().enumerate() {
        let is_unreached = || matches!(code[at - 1].op, Op::Reduce | Op::Commit | Op::Branch);
        places.push(kept.len());
        if word.operand == CASE || !is_jump(&code, at) || word.target != at + 1 && !is_unreached() {
            kept.push(word);
        }
    }
    for word in kept.iter_mut() {
        word.target = places[word.target];
    }
    kept
}
