//! The engine that a grammar's tables are for. The plain parse is compiled for each engine; all
//! else goes through this choice at run time.

use crate::actions::corrupt;
use crate::lr::Lr;
use crate::machine::{Frames, Method, Move};
use crate::precedence::Precedence;
use crate::search::Compiled;
use crate::tables::{Production, Sections, Terminal};

/// LR that needs one token. Number 1 is LR that may need two.
pub(crate) const LR: u8 = 0;
pub(crate) const PRECEDENCE: u8 = 2;
/// Top-down on a text. Number 4 is top-down on tokens that are found first.
pub(crate) const TOP_DOWN: u8 = 3;

#[allow(clippy::large_enum_variant, reason = "there is one for each grammar, and it never moves")]
pub(crate) enum Engine {
    Lr(Lr),
    /// As it is, and [by its functions](Precedence::by_functions).
    Precedence(Precedence, Precedence),
    TopDown(Compiled),
}

impl Engine {
    pub const fn read(sections: &mut Sections, terminals: u16, entries: u16) -> Self {
        match sections.bytes()[0] {
            PRECEDENCE => {
                let exact = Precedence::read(sections, terminals, entries);
                Self::Precedence(exact, exact.by_functions())
            }
            TOP_DOWN.. => Self::TopDown(Compiled::read(sections)),
            _ => Self::Lr(Lr::read(sections)),
        }
    }

    #[inline(always)]
    pub fn lr(&self) -> &Lr {
        if let Self::Lr(lr) = self { lr } else { corrupt() }
    }

    pub fn precedence(&self) -> &Precedence {
        if let Self::Precedence(precedence, _) = self { precedence } else { corrupt() }
    }

    #[inline(always)]
    pub fn by_functions(&self) -> &Precedence {
        if let Self::Precedence(_, quick) = self { quick } else { corrupt() }
    }

    #[inline(always)]
    pub fn program(&self) -> &Compiled {
        if let Self::TopDown(program) = self { program } else { corrupt() }
    }

    /// How far the stack can grow without a shift.
    pub fn states(&self) -> usize {
        if let Self::Lr(lr) = self { lr.states() } else { 1 }
    }
}

/// Calls a function of whichever bottom-up method it is.
macro_rules! either {
    ($engine:expr, $($call:tt)*) => {
        match $engine {
            Engine::Lr(lr) => lr.$($call)*,
            Engine::Precedence(precedence, _) => precedence.$($call)*,
            Engine::TopDown(_) => corrupt(),
        }
    };
}

impl Method for &Engine {
    const LOOKS: bool = true;

    fn start(self, entry: u16) -> u16 {
        either!(self, start(entry))
    }

    #[inline]
    fn decide(self, stack: &impl Frames, next: Terminal, second: Option<Terminal>) -> Move {
        either!(self, decide(stack, next, second))
    }

    #[inline]
    fn goto(self, stack: &impl Frames, production: Production) -> u16 {
        either!(self, goto(stack, production))
    }

    fn counts_for_depth(self, state: u16) -> bool {
        either!(self, counts_for_depth(state))
    }
}
