//! Finds the named skips in the gaps between a tree's tokens.
//!
//! A parse keeps nothing of skipped text, so each gap is read again, by a DFA that has only the skips. The
//! tokens and the errors between the gaps say which mode that starts in.
//!
//! ```text
//! x  /* a /* b */ */ // c ⏎  y
//!  └┘└─────────────┘╵└──┘└──┘        one piece for each named skip, up to where its mode is left;
//!        BLOCK       LINE            the builder joins the others
//! ```

use crate::base::{Extent, Map, Slice, Terminal};
use crate::input::Scanner;
use crate::tables::{Automaton, LexerState, Tables};
use alloc::vec::Vec;
use sentential_format::{ModeChange, SKIP};

/// The bytes between two places at which a hopeless scan is remembered.
const STRIDE: usize = 64;

pub(super) struct Gaps<'input> {
    tables: &'static Tables,
    automaton: Automaton,
    text: Slice<'input>,
    mode: u16,
    outer_modes: Vec<u16>,
    /// Positions and states from which nothing matches, as in the scanner.
    hopeless: Map,
    /// For the text of errors.
    scanner: Scanner,
}

impl<'input> Gaps<'input> {
    /// Nothing, if no skip has a name.
    pub fn new(tables: &'static Tables, text: Slice<'input>) -> Option<Self> {
        let (automaton, scanner) = (tables.skip_automaton()?, Scanner::new(tables));
        Some(Self {
            tables,
            automaton,
            text,
            mode: 0,
            outer_modes: Vec::new(),
            hopeless: Map::new(),
            scanner,
        })
    }

    /// The first named skip in `gap`, and the number of its name. All up to its end has then been read.
    pub fn next(&mut self, gap: Extent) -> Option<(Extent, u16)> {
        let mut position = gap.start.max(self.text.start());
        while position < gap.end {
            let (first, depth) = (position, self.outer_modes.len());
            let name;
            (name, position) = self.skip(position, gap.end);
            if name != SKIP {
                while self.outer_modes.len() > depth && position < gap.end {
                    position = self.skip(position, gap.end).1;
                }
                return Some((Extent { start: first, end: position }, name));
            }
        }
        None
    }

    /// Hears of a token of the input.
    pub fn token(&mut self, terminal: Terminal) {
        self.change_mode(self.tables.skips.mode_change(self.mode, terminal));
    }

    /// Hears of text whose tokens the parser has left out. They have changed the mode all the same.
    pub fn pass(&mut self, Extent { start: mut position, end }: Extent) {
        while position < end && self.tables.lexer.has_modes() {
            self.scanner.mode = self.mode;
            let (terminal, after) = self.scanner.scan_slice(self.text, position);
            if terminal == SKIP {
                position = self.skip(position, end).1;
            } else {
                let token = self.scanner.lexeme(self.text, terminal, position, after);
                self.token(token.terminal);
                position = token.end;
            }
        }
    }

    fn change_mode(&mut self, change: ModeChange) {
        match change {
            ModeChange::Stay => {}
            ModeChange::Pop => self.mode = self.outer_modes.pop().unwrap_or(self.mode),
            ModeChange::Push(mode) => self.outer_modes.push(core::mem::replace(&mut self.mode, mode)),
        }
    }

    /// Reads one skip, and gives its name or [`SKIP`], and its end. A user's lexer may have left any text
    /// between its tokens: a character that starts no skip is passed over.
    fn skip(&mut self, start: usize, limit: usize) -> (u16, usize) {
        let (state, mut end) = self.longest(start, limit);
        if let Some(hook) = self.automaton.hook(state) {
            match self.automaton.hooks[usize::from(hook)].call(self.text.from(start)) {
                Some(length) => end = limit.min(start + length),
                None => return (SKIP, limit),
            }
        }
        self.change_mode(self.automaton.mode_change(state));
        (if state == LexerState::DEAD { SKIP } else { self.automaton.accepts(state) }, end)
    }

    /// The state in which the longest match at `start` ends, and that end.
    fn longest(&mut self, start: usize, limit: usize) -> (LexerState, usize) {
        let text = self.text.between(start, limit);
        let (mut state, mut position) = (LexerState::start(self.mode), start);
        let mut found = (LexerState::DEAD, start + text.chars().next().map_or(0, |c| text.width(c)));
        for c in text.chars() {
            (state, position) = (self.automaton.step(state, c), position + text.width(c));
            if state == LexerState::DEAD {
                break;
            } else if self.automaton.accepts(state) != 0 {
                found = (state, position);
            } else if position % STRIDE < text.width(c)
                && position - found.1 > STRIDE
                // If this scan matches after all, the next starts past the place.
                && !self.hopeless.insert(&[position, state.into()], 0)
            {
                break;
            }
        }
        found
    }
}
