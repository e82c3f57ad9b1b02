//! How an LR parser chooses its moves: by the top state alone.

use super::{Method, Move};
use crate::base::{Entry, ProductionId, State, Terminal};
use crate::error::ErrorKind;
use crate::events::Frames;
use crate::tables::{Lr, Production};
use sentential_format::Action;

impl Method for Lr {
    #[inline(always)]
    fn start(self, entry: Entry) -> State {
        State(entry.0)
    }

    #[inline(always)]
    fn decide(self, stack: &impl Frames, next: Terminal, second: Option<Terminal>) -> Move {
        match self.action(stack.at(0).state, next, second) {
            Action::Reduce(production) => Move::Reduce(ProductionId(production)),
            Action::Shift(state) => Move::Shift(State(state)),
            Action::SecondToken => Move::SecondToken,
            Action::Error => Move::Refuse(ErrorKind::UnexpectedToken),
        }
    }

    #[inline(always)]
    fn without_lookahead(self, state: State) -> Option<ProductionId> {
        self.only_reduction(state)
    }

    #[inline(always)]
    fn goto(self, stack: &impl Frames, production: Production) -> State {
        self.next_state(stack.at(production.length).state, production.left)
    }

    /// A coded parser writes only these to its stack, and both must stop at the same depth.
    fn counts_for_depth(self, state: State) -> bool {
        self.has_gotos(state)
    }
}
