//! How a bottom-up method chooses its moves. A plain parse is compiled for its own method; all else
//! goes through [`ParseTables`], which chooses at run time.

use crate::base::{Entry, ProductionId, State, Terminal, corrupt};
use crate::error::ErrorKind;
use crate::events::Frames;
use crate::tables::{ParseTables, Production};

#[derive(Clone, Copy)]
pub(crate) enum Move {
    Shift(State),
    /// By an entry point's production, this accepts.
    Reduce(ProductionId),
    /// The token after the next decides.
    SecondToken,
    Refuse(ErrorKind),
}

pub(crate) trait Method: Copy {
    /// Whether it may need a second token.
    const LOOKS_FURTHER: bool = false;
    fn start(self, entry: Entry) -> State;
    fn decide(self, stack: &impl Frames, next: Terminal, second: Option<Terminal>) -> Move;
    /// The production that `state` reduces whatever comes next, if that is its only move.
    fn without_lookahead(self, state: State) -> Option<ProductionId>;
    /// The state after `production`, whose right side is still on the stack.
    fn goto(self, stack: &impl Frames, production: Production) -> State;
    fn counts_for_depth(self, state: State) -> bool;
}

/// Calls a function of whichever bottom-up method it is.
macro_rules! either {
    ($tables:expr, $($call:tt)*) => {
        match $tables {
            ParseTables::Lr(lr) => lr.$($call)*,
            ParseTables::Precedence(precedence, _) => precedence.$($call)*,
            ParseTables::TopDown(_) => corrupt(),
        }
    };
}

impl Method for &ParseTables {
    const LOOKS_FURTHER: bool = true;

    #[inline]
    fn start(self, entry: Entry) -> State {
        either!(self, start(entry))
    }

    #[inline]
    fn decide(self, stack: &impl Frames, next: Terminal, second: Option<Terminal>) -> Move {
        either!(self, decide(stack, next, second))
    }

    #[inline]
    fn without_lookahead(self, state: State) -> Option<ProductionId> {
        either!(self, without_lookahead(state))
    }

    #[inline]
    fn goto(self, stack: &impl Frames, production: Production) -> State {
        either!(self, goto(stack, production))
    }

    fn counts_for_depth(self, state: State) -> bool {
        either!(self, counts_for_depth(state))
    }
}
