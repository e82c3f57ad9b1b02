//! The lexer that runs on tables. A generated lexer does the common cases itself, and leaves
//! characters beyond ASCII and backing up to this one.

mod keywords;
mod pending;
mod tokens;

pub(crate) use pending::Pending;
pub(crate) use tokens::Tokens;

use crate::actions::Extent;
use crate::tables::{END, Longs, Sections, Tables, Terminal, UNKNOWN, Words};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use keywords::Keywords;
use pending::Reach;

/// Stands for skipped text where a terminal would.
pub(crate) const SKIP: Terminal = 0x7FFF;
/// Marks a terminal whose text may be a keyword.
const HOSTS: u16 = 0x8000;
const DEAD: u16 = 0;
const START: u16 = 1;
/// The bytes between two places at which a hopeless scan is remembered.
const STRIDE: usize = 64;

/// How often a user's function may fail to find a token's end before the rest of the input is unknown.
const HOOK_FAILURES: usize = 100;

/// Gives the length of the token that a text starts with.
pub type Hook = fn(&str) -> Option<usize>;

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

impl Token {
    #[inline(always)]
    pub(crate) fn extent(self) -> Extent {
        Extent { start: self.start, end: self.end }
    }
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
    /// For each state, if any has one: 1 to pop or 2 more than a mode to push, and 1 more than a hook.
    extras: Words,
    hooks: &'static [Hook],
    keywords: Keywords,
    classes: usize,
}

impl Automaton {
    pub const fn read(sections: &mut Sections, hooks: &'static [Hook]) -> Self {
        let (ascii, run_starts, run_classes) = (sections.words(), sections.longs(), sections.words());
        let (next, accepts, extras) = (sections.words(), sections.words(), sections.words());
        let classes = next.0.len() / accepts.0.len();
        Self {
            ascii,
            run_starts,
            run_classes,
            next,
            accepts,
            extras,
            hooks,
            keywords: Keywords::read(sections),
            classes,
        }
    }

    #[inline(always)]
    fn extra(&self, state: u16, which: usize) -> u16 {
        if self.extras.0.is_empty() { 0 } else { self.extras.at(2 * usize::from(state) + which) }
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
#[derive(Clone)]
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
    outer_modes: Vec<u16>,
    /// Where skipped text has entered a mode that is not left yet, and how many modes were outside it.
    opening: Option<usize>,
    opened_at: usize,
    /// The state in which the last scan matched.
    matched: u16,
    /// Where a hook has failed, which one, and where the unknown text then ends. Each may have read
    /// the whole text in vain, and a top-down search comes to one place many times.
    failures: Vec<(usize, u16, usize)>,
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
            outer_modes: Vec::new(),
            opening: None,
            opened_at: 0,
            matched: DEAD,
            failures: Vec::new(),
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
        let (terminal, end, _) = self.scan_partly(text, start);
        (terminal, end)
    }

    /// The same, and whether more text could change that.
    #[inline(always)]
    fn scan_partly(&mut self, text: &str, start: usize) -> (u16, usize, Reach) {
        let automaton = &self.tables.lexer;
        self.matched = DEAD;
        let Some(first) = text[start..].chars().next() else { return (END, start, Reach::Whole) };
        let (mut state, mut position, mut end) = (START + self.mode, start, start + first.len_utf8());
        let mut trail = Vec::new();
        for c in text[start..].chars() {
            state = automaton.step(state, c);
            if state == DEAD {
                break;
            }
            position += c.len_utf8();
            if automaton.accepts.at(state.into()) != 0 {
                (self.matched, end) = (state, position);
                trail.clear();
            } else if position % STRIDE < c.len_utf8() && position - end > STRIDE {
                if self.hopeless.as_ref().is_some_and(|known| known.contains(&(position, state))) {
                    state = DEAD;
                    break;
                }
                trail.push((position, state));
            }
        }
        if !trail.is_empty() {
            self.horizon = self.horizon.max(position);
            self.hopeless.get_or_insert_default().extend(trail);
        }
        let reach = if automaton.goes_on(state) { Reach::State(state) } else { Reach::Whole };
        let terminal = automaton.accepts.at(self.matched.into()).max(UNKNOWN);
        if let Some(hook) = automaton.extra(self.matched, 1).checked_sub(1) {
            if let Some(&(.., end)) = self.failures.iter().find(|known| (known.0, known.1) == (start, hook)) {
                return (UNKNOWN, end, Reach::Hook);
            }
            let length = automaton.hooks[usize::from(hook)](&text[start..]);
            match length.filter(|&length| length > 0 && text[start..].is_char_boundary(length)) {
                Some(length) if start + length < text.len() => (terminal, start + length, reach),
                Some(length) => (terminal, start + length, Reach::Hook),
                None => {
                    let end = if self.failures.len() < HOOK_FAILURES { end } else { text.len() };
                    self.failures.truncate(HOOK_FAILURES);
                    self.failures.push((start, hook, end));
                    (UNKNOWN, end, Reach::Hook)
                }
            }
        } else if terminal & HOSTS != 0 {
            (self.tables.keyword(text, start, end, terminal & !HOSTS), end, reach)
        } else {
            (terminal, end, reach)
        }
    }

    /// Changes the mode as the last scan's token says, and gives its `end`.
    fn switch(&mut self, terminal: Terminal, start: usize, end: usize) -> usize {
        match self.tables.lexer.extra(self.matched, 0) {
            0 => {}
            _ if terminal == UNKNOWN => {}
            1 => self.mode = self.outer_modes.pop().unwrap_or(self.mode),
            pushed => {
                if terminal == SKIP && self.opening.is_none() {
                    (self.opening, self.opened_at) = (Some(start), self.outer_modes.len());
                }
                self.outer_modes.push(core::mem::replace(&mut self.mode, pushed - 2));
            }
        }
        if terminal != SKIP || self.outer_modes.len() <= self.opened_at {
            self.opening = None;
        }
        end
    }

    /// Drops what is known of places in the text.
    fn forget(&mut self) {
        (self.hopeless, self.horizon) = (None, 0);
        self.failures.clear();
    }

    /// The first token at or after `start` that is not skipped.
    pub fn next(&mut self, text: &str, mut start: usize) -> Token {
        loop {
            let (terminal, end) = self.scan(text, start);
            // Skipped text that has entered a mode must leave it.
            if let Some(start) = self.opening.take_if(|_| terminal == END) {
                return Token { terminal: UNKNOWN, start, end };
            }
            self.switch(terminal, start, end);
            if terminal != SKIP {
                return Token { terminal, start, end };
            }
            start = end;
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
