//! How a precedence parser chooses its moves.
//!
//! The state of a frame is the symbol that the relations see: under operator precedence the
//! nearest terminal, and otherwise its own. An entry point's nonterminal marks the bottom.

use crate::error::ErrorKind;
use crate::machine::{Frames, Method, Move};
use crate::tables::{Comb, END, Lists, Production, Sections, Terminal, UNKNOWN, Words};
use core::cmp::Ordering;

const LESS: u16 = 1;
const EQUAL: u16 = 2;
const GREATER: u16 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Precedence {
    terminals: u16,
    entries: u16,
    is_operator: bool,
    /// Whether the functions may stand in for the matrix, and whether they do.
    has_exact_functions: bool,
    uses_functions: bool,
    /// The relations, as bits.
    matrix: Comb,
    /// The symbols that have relations.
    pub related: Words,
    /// f and g of each symbol in turn; nothing if they do not exist.
    pub functions: Words,
    /// By the symbol that ends a phrase: productions to try, each with its guard or zero.
    choices: Lists,
    /// By the top symbol: the guard under which a cell with two moves shifts.
    triples: Words,
    /// Sorted pairs of a left and a right neighbour.
    guards: Lists,
    /// The right side of each production.
    pub rights: Lists,
    /// By a nonterminal in a production and a symbol: zero if it cannot stand there, or else the
    /// unit production that leads down to it, if there is one.
    pub fillers: Comb,
}

impl Precedence {
    pub const fn read(sections: &mut Sections, terminals: u16, entries: u16) -> Self {
        let flags = sections.bytes();
        Self {
            terminals,
            entries,
            is_operator: flags[0] != 0,
            has_exact_functions: flags[1] != 0,
            uses_functions: false,
            matrix: sections.comb(),
            related: sections.words(),
            functions: sections.words(),
            choices: sections.lists(),
            triples: sections.words(),
            guards: sections.lists(),
            rights: sections.lists(),
            fillers: sections.comb(),
        }
    }

    /// The same on good input. On bad input it stops later, as functions have no blank cells.
    pub const fn by_functions(&self) -> Self {
        Self { uses_functions: self.has_exact_functions, ..*self }
    }

    #[inline(always)]
    pub fn relation(&self, left: u16, right: u16) -> u16 {
        if !self.uses_functions {
            return self.matrix.at(left, right);
        }
        match self.functions.at(2 * usize::from(left)).cmp(&self.functions.at(2 * usize::from(right) + 1)) {
            Ordering::Less => LESS,
            Ordering::Equal => EQUAL,
            Ordering::Greater => GREATER,
        }
    }

    /// Whether `production` is reduced without a look at the relations.
    pub fn is_unit(&self, production: u16) -> bool {
        self.is_operator && self.rights.at(production).iter().all(|symbol| symbol >= self.terminals)
    }

    #[inline(always)]
    fn is_bottom(&self, symbol: u16) -> bool {
        symbol.wrapping_sub(self.terminals) < self.entries
    }

    /// How many symbols there are down to the first `<`.
    #[inline(always)]
    pub fn phrase(&self, stack: &impl Frames) -> usize {
        let mut length = 0;
        loop {
            let frame = stack.at(length);
            length += 1 + usize::from(frame.state != frame.symbol);
            let below = stack.at(length);
            if self.relation(below.state, frame.state) & EQUAL == 0 {
                return length + usize::from(below.state != below.symbol);
            }
        }
    }

    #[inline(always)]
    fn fills(&self, wanted: u16, found: u16) -> bool {
        wanted == found || wanted >= self.terminals && self.fillers.at(wanted - self.terminals, found) != 0
    }

    #[inline(always)]
    fn passes(&self, guard: u16, left: u16, next: Terminal) -> bool {
        guard == 0 || self.guards.at(guard).has_pair([left, next])
    }

    /// A loop, since a closure that is not inlined would force the machine's state into memory.
    #[inline(always)]
    fn is_on_top(&self, right: Words, stack: &impl Frames) -> bool {
        for depth in 0..right.0.len() {
            if !self.fills(right.at(right.0.len() - 1 - depth), stack.at(depth).symbol) {
                return false;
            }
        }
        true
    }

    /// The production of the phrase on top.
    #[inline(always)]
    fn reduce(&self, stack: &impl Frames, next: Terminal) -> Move {
        let length = self.is_operator.then(|| self.phrase(stack));
        for [production, guard] in self.choices.at(stack.at(0).state).pairs() {
            let right = self.rights.at(production);
            if length.is_none_or(|length| length == right.0.len())
                && self.is_on_top(right, stack)
                && self.passes(guard, stack.at(right.0.len()).state, next)
            {
                return Move::Reduce(production);
            }
        }
        Move::Refuse(ErrorKind::UnknownPhrase)
    }
}

impl Method for &Precedence {
    #[inline(always)]
    fn start(self, entry: u16) -> u16 {
        self.terminals + entry
    }

    #[inline(always)]
    fn decide(self, stack: &impl Frames, next: Terminal, _: Option<Terminal>) -> Move {
        let top = stack.at(0);
        if top.state != top.symbol {
            for [production, guard] in self.choices.at(top.symbol).pairs() {
                if self.passes(guard, top.state, next) {
                    return Move::Reduce(production);
                }
            }
        }
        if next == END && !self.is_bottom(top.symbol) && self.is_bottom(stack.at(1).symbol) {
            let entry = stack.at(1).symbol - self.terminals;
            if self.fills(self.rights.at(entry).at(0), top.symbol) {
                return Move::Reduce(entry);
            }
        }
        match self.relation(top.state, next) {
            GREATER => self.reduce(stack, next),
            LESS..GREATER if next > UNKNOWN => Move::Shift(next),
            ..GREATER => Move::Refuse(ErrorKind::UnexpectedToken),
            _ if self.passes(self.triples.at(top.state.into()), stack.at(1).state, next) => Move::Shift(next),
            _ => self.reduce(stack, next),
        }
    }

    #[inline(always)]
    fn goto(self, stack: &impl Frames, production: Production) -> u16 {
        if self.is_operator { stack.at(production.length).state } else { self.terminals + production.left }
    }

    fn counts_for_depth(self, _: u16) -> bool {
        true
    }
}
