//! Guesses in which states the next token follows without a space.
//!
//! That holds where only closing punctuation can come next. In those states the test for a space is a
//! branch that the processor predicts well.

use crate::lexer::Coded;
use sentential_constructor::Parser;
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::ids::{Id, IdVec, StateId, TerminalId};
use sentential_tables::methods::lr::Lr;

/// Few people put a space before these.
const CLOSE: &[u8] = b",;:)]}";

/// For each state, whether all that can come next is written close to what stands before it.
pub fn tight_states(parser: &Parser, lr: &Lr, lexer: &Coded) -> IdVec<StateId, bool> {
    let (bnf, analysis) = (&parser.bnf, &parser.analysis);
    let loose = lexer.groups.iter().filter(|group| !group.bytes.iter().all(|byte| CLOSE.contains(byte)));
    let loose: Vec<usize> = loose.flat_map(|group| &group.terminals).map(|&id| id.into()).collect_vec();
    let follow = analysis.follow(bnf);
    lr.automaton.states.map(|state| {
        state.kernel.iter().all(|&item| {
            let rest = lr.rest(bnf, item);
            let mut next = analysis.first_of(rest);
            if analysis.all_nullable(rest) {
                next.union(&follow[bnf.productions[lr.items.production(item)].left]);
            }
            next.iter().all(|terminal| terminal == TerminalId::END.index() || !loose.contains(&terminal))
        })
    })
}
