//! How a precedence parser chooses its moves: it shifts up to a `>`, and reduces down to the last `<`.
//!
//! The state of a frame is the symbol that the relations see: under operator precedence the
//! nearest terminal, and otherwise its own. An entry point's nonterminal marks the bottom.
//!
//! ```text
//! symbol    start   sum     "+"   term          sum "+" term is the phrase,
//! state     start   start   "+"   "+"           as start < "+" > end of input
//! ```

use super::{Method, Move};
use crate::base::{Entry, ProductionId, State, Symbol, Terminal};
use crate::error::ErrorKind;
use crate::events::{Frame, Frames};
use crate::tables::{Precedence, Production, Words};
use sentential_format::{EQUAL, GREATER, LESS};

/// The symbol that the relations see.
#[inline(always)]
fn seen(frame: Frame) -> Symbol {
    Symbol(frame.state.0)
}

/// Whether the relations pass over the frame's own symbol.
#[inline(always)]
fn is_operand(frame: Frame) -> bool {
    seen(frame) != frame.symbol
}

/// How many symbols there are down to the first `<`.
#[inline(always)]
pub(super) fn phrase(tables: &Precedence, stack: &impl Frames) -> usize {
    let mut length = 0;
    loop {
        let frame = stack.at(length);
        length += 1 + usize::from(is_operand(frame));
        let below = stack.at(length);
        if tables.relation(seen(below), seen(frame)) & EQUAL == 0 {
            return length + usize::from(is_operand(below));
        }
    }
}

/// A loop, since a closure that is not inlined would force the machine's state into memory.
#[inline(always)]
fn is_on_top(tables: &Precedence, right: Words, stack: &impl Frames) -> bool {
    for depth in 0..right.len() {
        if !tables.derives(Symbol(right.at(right.len() - 1 - depth)), stack.at(depth).symbol) {
            return false;
        }
    }
    true
}

/// The production of the phrase on top.
#[inline(always)]
fn reduce(tables: &Precedence, stack: &impl Frames, next: Terminal) -> Move {
    let length = tables.is_operator.then(|| phrase(tables, stack));
    for (production, context) in tables.handles(seen(stack.at(0))) {
        let right = tables.right_side(production);
        if length.is_none_or(|length| length == right.len())
            && is_on_top(tables, right, stack)
            && tables.allows(context, seen(stack.at(right.len())), next)
        {
            return Move::Reduce(production);
        }
    }
    Move::Refuse(ErrorKind::UnknownPhrase)
}

impl Method for &Precedence {
    #[inline(always)]
    fn start(self, entry: Entry) -> State {
        State(self.symbol(entry.0).0)
    }

    #[inline(always)]
    fn decide(self, stack: &impl Frames, next: Terminal, _: Option<Terminal>) -> Move {
        let top = stack.at(0);
        if is_operand(top) {
            for (production, context) in self.handles(top.symbol) {
                if self.allows(context, seen(top), next) {
                    return Move::Reduce(production);
                }
            }
        }
        if next == Terminal::END
            && self.entry(top.symbol).is_none()
            && let Some(entry) = self.entry(stack.at(1).symbol)
            && self.derives(Symbol(self.right_side(entry.production()).at(0)), top.symbol)
        {
            return Move::Reduce(entry.production());
        }
        let shift = Move::Shift(State(next.0));
        match self.relation(seen(top), next.symbol()) {
            GREATER => reduce(self, stack, next),
            LESS..GREATER if next > Terminal::UNKNOWN => shift,
            ..GREATER => Move::Refuse(ErrorKind::UnexpectedToken),
            _ if self.allows(self.shift_context(seen(top)), seen(stack.at(1)), next) => shift,
            _ => reduce(self, stack, next),
        }
    }

    /// The end of a phrase shows only in its relation to the next token.
    #[inline(always)]
    fn without_lookahead(self, _: State) -> Option<ProductionId> {
        None
    }

    #[inline(always)]
    fn goto(self, stack: &impl Frames, production: Production) -> State {
        if self.is_operator {
            stack.at(production.length).state
        } else {
            State(self.symbol(production.left.0).0)
        }
    }

    fn counts_for_depth(self, _: State) -> bool {
        true
    }
}
