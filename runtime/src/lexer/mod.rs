//! The lexer that runs on tables. A generated lexer does the common cases itself, and leaves
//! characters beyond ASCII and backing up to this one.

mod keywords;

use crate::tables::{END, Longs, Sections, Tables, Terminal, UNKNOWN, Words};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use keywords::Keywords;

/// Stands for skipped text where a terminal would.
pub(crate) const SKIP: Terminal = 0x7FFF;
/// Marks a terminal whose text may be a keyword.
const HOSTS: u16 = 0x8000;
const DEAD: u16 = 0;
const START: u16 = 1;
/// The bytes between two places at which a hopeless scan is remembered.
const STRIDE: usize = 64;

/// A terminal and its place.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// The terminal's number.
    pub terminal: u16,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

pub(crate) struct Automaton {
    /// The class of each ASCII character.
    ascii: Words,
    /// Where each run of other characters starts, and its class.
    run_starts: Longs,
    run_classes: Words,
    /// The next state, by state and class.
    next: Words,
    /// For each state, the terminal that has matched, or zero.
    accepts: Words,
    keywords: Keywords,
    classes: usize,
}

impl Automaton {
    pub const fn read(sections: &mut Sections) -> Self {
        let (ascii, run_starts, run_classes) = (sections.words(), sections.longs(), sections.words());
        let (next, accepts) = (sections.words(), sections.words());
        let classes = next.0.len() / accepts.0.len();
        Self { ascii, run_starts, run_classes, next, accepts, keywords: Keywords::read(sections), classes }
    }

    #[inline(always)]
    fn step(&self, state: u16, c: char) -> u16 {
        let class = if c.is_ascii() {
            self.ascii.at(c as usize)
        } else {
            self.run_classes.at(self
                .run_starts
                .0
                .partition_point(|&start| u32::from_le_bytes(start) <= c.into())
                - 1)
        };
        self.next.at(usize::from(state) * self.classes + usize::from(class))
    }
}

/// The lexer's state during one parse.
pub struct Scanner {
    tables: &'static Tables,
    /// Positions and states from which nothing matches. Without them, a text full of openings
    /// that never close would take quadratic time (Reps, 1998).
    hopeless: Option<BTreeSet<(usize, u16)>>,
    horizon: usize,
    /// A token that was scanned before a reduction.
    remembered: Token,
    /// Which of the automaton's starts is in use.
    pub mode: u16,
}

impl Scanner {
    /// A scanner at the start of an input.
    #[inline]
    pub fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            hopeless: None,
            horizon: 0,
            mode: 0,
            remembered: Token { terminal: END, start: usize::MAX, end: 0 },
        }
    }

    /// Keeps a token, so that the next state need not scan it again.
    #[inline(always)]
    pub fn remember(&mut self, start: usize, terminal: u16, end: usize) {
        self.remembered = Token { terminal, start, end };
    }

    /// The terminal and the end of the kept token, if it is at `start`.
    #[inline(always)]
    pub fn recall(&self, start: usize) -> Option<(u16, usize)> {
        if self.remembered.start == start {
            Some((self.remembered.terminal, self.remembered.end))
        } else {
            None
        }
    }

    /// Whether an earlier scan ran in vain past `position`.
    #[inline(always)]
    pub fn has_overrun(&self, position: usize) -> bool {
        position < self.horizon
    }

    /// The terminal and the end of the longest match at `start`.
    #[inline(never)]
    pub fn scan(&mut self, text: &str, start: usize) -> (u16, usize) {
        let automaton = &self.tables.lexer;
        let Some(first) = text[start..].chars().next() else { return (END, start) };
        let (mut terminal, mut end) = (UNKNOWN, start + first.len_utf8());
        let (mut state, mut position) = (START + self.mode, start);
        let mut trail = Vec::new();
        for c in text[start..].chars() {
            state = automaton.step(state, c);
            if state == DEAD {
                break;
            }
            position += c.len_utf8();
            let accepts = automaton.accepts.at(state.into());
            if accepts != 0 {
                (terminal, end) = (accepts, position);
                trail.clear();
            } else if position % STRIDE < c.len_utf8() && position - end > STRIDE {
                if self.hopeless.as_ref().is_some_and(|known| known.contains(&(position, state))) {
                    break;
                }
                trail.push((position, state));
            }
        }
        if !trail.is_empty() {
            self.horizon = self.horizon.max(position);
            self.hopeless.get_or_insert_default().extend(trail);
        }
        if terminal & HOSTS != 0 {
            terminal = self.tables.keyword(text, start, end, terminal & !HOSTS);
        }
        (terminal, end)
    }

    /// The first token at or after `start` that is not skipped.
    pub fn next(&mut self, text: &str, mut start: usize) -> Token {
        loop {
            match self.scan(text, start) {
                (SKIP, end) => start = end,
                (terminal, end) => return Token { terminal, start, end },
            }
        }
    }
}

impl Tables {
    /// The keyword that `text[start..end]` is, or else `host`.
    #[inline(always)]
    pub fn keyword(&self, text: &str, start: usize, end: usize, host: u16) -> u16 {
        self.lexer.keywords.find(text.as_bytes(), start, end).unwrap_or(host)
    }
}
