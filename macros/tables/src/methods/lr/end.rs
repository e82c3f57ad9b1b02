//! `.END`: the end of the input, as a symbol of a rule.
//!
//! The tables are built as in Bison, with the end as a token that can be shifted, by a helper
//! `.END = end of input`. Each such shift is then replaced by the reduction of an empty production of that
//! helper, on that lookahead alone. So no engine ever has to read past the end.

use super::{Action, Lr};
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{Id, ProductionId, StateId, TerminalId};
use crate::bnf::{Bnf, Production, Symbol};

/// More moves than this at the end of the input, on top of one state, are taken for a loop.
const MOVES: usize = 100_000;

/// Rewrites the shifts of the end. Fails if the parser could then go on for ever.
pub(crate) fn shift_nothing(bnf: &mut Bnf, lr: &mut Lr) -> Result<(), Diagnostic> {
    let end = [Symbol::Terminal(TerminalId::END)];
    let Some(shifting) = bnf.productions.iter().find(|production| production.right == end) else {
        return Ok(());
    };
    let (left, reachable) = (shifting.left, lr.table.reachable(bnf, &lr.automaton));
    let empty = bnf.productions.push(Production { right: Vec::new(), sites: Vec::new(), ..shifting.clone() });
    bnf.nonterminals[left].productions.push(empty);
    for row in lr.table.rows.iter_mut() {
        if let Some((TerminalId::END, action @ Action::Shift(_))) = row.actions.first_mut() {
            *action = Action::Reduce(empty);
        }
    }
    for (id, state) in lr.automaton.states.entries().filter(|(id, _)| reachable.contains(id.index())) {
        for &(_, target) in state.gotos.iter() {
            if let Some(again) = endless(bnf, lr, vec![id, target], empty) {
                let message = "`.END` takes no text, so at the end of the input this would repeat for ever";
                return Err(Diagnostic::error(bnf.productions[again].place, message)
                    .help("put `.END` after the repeat, or in an alternative that takes a token too"));
            }
        }
    }
    Ok(())
}

/// Runs the parser at the end of the input until it uses up `stack`. Gives a production of the loop if it
/// never does, and `empty` has a part in that.
fn endless(bnf: &Bnf, lr: &Lr, mut stack: Vec<StateId>, empty: ProductionId) -> Option<ProductionId> {
    let (mut culprit, mut has_ended) = (empty, false);
    for _ in 0..MOVES {
        let Action::Reduce(id) = lr.table.rows[*stack.last()?].action(TerminalId::END) else { return None };
        let production = &bnf.productions[id];
        stack.truncate(stack.len().checked_sub(production.right.len())?);
        stack.push(lr.automaton.states[*stack.last()?].after(Symbol::Nonterminal(production.left))?);
        has_ended |= id == empty;
        if production.right.contains(&Symbol::Nonterminal(bnf.productions[empty].left)) {
            culprit = id;
        }
    }
    has_ended.then_some(culprit)
}
