//! The lexer that runs on tables, by longest match. A generated lexer does the common cases itself,
//! and leaves characters beyond ASCII, backing up and `with` functions to this one.
//!
//! Generated code calls it, so a terminal is a plain number here, and may be [`SKIP`].

mod broken;
mod context;
mod flaws;
mod layout;
mod read;

pub(crate) use layout::Blocks;
pub(crate) use read::Cursor;

use crate::base::{Broken, Extent, Input, Lexeme, Map, Position, Reason, Slice, Terminal};
use crate::tables::{LexerState, ParseTables, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::num::NonZeroUsize;
use flaws::Flaws;
use read::State;
use sentential_format::{HAS_KEYWORDS, ModeChange, SKIP, UNREAD};

const END: u16 = Terminal::END.0;
const UNKNOWN: u16 = Terminal::UNKNOWN.0;

/// The bytes between two places at which a hopeless scan is remembered.
const STRIDE: usize = 64;

/// How many failures of users' functions are remembered.
const HOOK_FAILURES: usize = 100;

/// How a scan ended.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// More text would not have changed it.
    Whole,
    /// The automaton is in this state at the end of the text, and could go on.
    State(LexerState),
    /// A function did not find the token's end before the text's.
    Hook,
}

/// A mode that was left for another, and the token that did that.
#[derive(Clone, Copy)]
struct Outer {
    mode: u16,
    terminal: u16,
    opener: Extent,
    position: Option<Position>,
}

/// The lexer's state during one parse.
#[derive(Clone)]
pub struct Scanner {
    tables: &'static Tables,
    /// Positions and states from which nothing matches. Without them, a text full of openings
    /// that never close would take quadratic time (Reps, 1998).
    hopeless: Option<Box<Map>>,
    horizon: usize,
    /// A token that was scanned before a reduction.
    remembered: Lexeme,
    /// Which of the automaton's starts is in use.
    pub mode: u16,
    state: State,
    /// For a coded parser: how far the runtime has read, and what guards and control phrases have answered.
    pub(crate) position: usize,
    pub(crate) verdicts: Vec<usize>,
    /// Room for the matches of one contextual scan.
    matches: Vec<(LexerState, usize)>,
    flaws: Option<Box<Flaws>>,
    /// How many bytes of the input were before the text, and are gone.
    base: usize,
    /// The state in which the last scan matched.
    matched: LexerState,
    /// Where a hook has failed, which one, and where the unknown text then ends. Each may have read
    /// the whole text in vain, and a top-down search comes to one place many times.
    failures: Vec<(usize, u16, usize)>,
    /// Each place at which a hook was called, in order, and the length that it gave. A hook may depend
    /// on what actions have done, so a token that is read again must not ask it again.
    answers: Vec<(usize, Option<NonZeroUsize>)>,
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
            state: State::default(),
            position: 0,
            verdicts: Vec::new(),
            matches: Vec::new(),
            flaws: None,
            base: 0,
            matched: LexerState::DEAD,
            failures: Vec::new(),
            answers: Vec::new(),
            remembered: Lexeme::new(END, usize::MAX, 0),
        }
    }

    /// Keeps a token, so that the next state need not scan it again.
    #[inline(always)]
    pub fn remember(&mut self, start: usize, terminal: u16, end: usize) {
        self.remembered = Lexeme::new(terminal, start, end);
    }

    /// The terminal and the end of the kept token, if it is at `start`.
    #[inline(always)]
    pub fn recall(&self, start: usize) -> Option<(u16, usize)> {
        if self.remembered.start == start {
            Some((self.remembered.terminal.0, self.remembered.end))
        } else {
            None
        }
    }

    /// The terminal and the end of the token that the runtime has read for a coded parser.
    #[inline(always)]
    pub fn given(&self) -> (u16, usize) {
        (self.remembered.terminal.0, self.remembered.end)
    }

    /// Whether an earlier scan ran in vain past `position`.
    #[inline(always)]
    pub fn has_overrun(&self, position: usize) -> bool {
        position < self.horizon
    }

    /// The terminal and the end of the longest match at `start`.
    #[inline(never)]
    pub fn scan<I: Input + ?Sized>(&mut self, text: &I, start: usize) -> (u16, usize) {
        self.scan_slice(text.erased(), start)
    }

    #[inline(never)]
    pub(crate) fn scan_slice(&mut self, text: Slice<'_>, start: usize) -> (u16, usize) {
        let (terminal, end, reach) = self.scan_partly(text, start);
        if matches!(reach, Reach::State(_)) && end < text.len() {
            self.note_passed(text, start, end);
        }
        (terminal, end)
    }

    /// The same, and whether more text could change that.
    #[inline(always)]
    pub(super) fn scan_partly(&mut self, text: Slice<'_>, start: usize) -> (u16, usize, Reach) {
        let automaton = &self.tables.lexer;
        self.matched = LexerState::DEAD;
        let Some(first) = text.from(start).chars().next() else { return (END, start, Reach::Whole) };
        let (mut matched, mut end) = (LexerState::DEAD, start + text.width(first));
        let state =
            self.walk(text, start, |state, position| (matched, end) = (state, position), |_, _| false);
        self.matched = matched;
        let reach = if automaton.goes_on(state) { Reach::State(state) } else { Reach::Whole };
        let terminal = automaton.accepts(self.matched).max(UNKNOWN);
        if let Some(hook) = automaton.hook(self.matched) {
            if let Some(&(.., end)) = self.failures.iter().find(|known| (known.0, known.1) == (start, hook)) {
                return (UNKNOWN, end, Reach::Hook);
            }
            match self.ask(hook, text, start) {
                Some(length) if start + length < text.len() => (terminal, start + length, reach),
                Some(length) => (terminal, start + length, Reach::Hook),
                None => {
                    let end = if self.failures.len() < HOOK_FAILURES { end } else { text.len() };
                    self.failures.truncate(HOOK_FAILURES);
                    self.failures.push((start, hook, end));
                    (UNKNOWN, end, Reach::Hook)
                }
            }
        } else if terminal & HAS_KEYWORDS != 0 {
            (self.tables.keyword(text.as_bytes(), start, end, terminal & !HAS_KEYWORDS), end, reach)
        } else {
            (terminal, end, reach)
        }
    }

    /// Runs the DFA from `start`, tells `accept` of each match, and gives the state at the end of the text, if it
    /// gets there. Before each character it asks whether to `stop`, with the state and the bytes read.
    #[inline(always)]
    fn walk(
        &mut self,
        text: Slice<'_>,
        start: usize,
        mut accept: impl FnMut(LexerState, usize),
        mut stop: impl FnMut(LexerState, usize) -> bool,
    ) -> LexerState {
        let automaton = &self.tables.lexer;
        let (mut state, mut position, mut end, mut trail) =
            (LexerState::start(self.mode), start, start, Vec::new());
        for c in text.from(start).chars() {
            if stop(state, position - start) {
                return LexerState::DEAD;
            }
            state = automaton.step(state, c);
            if state == LexerState::DEAD {
                break;
            }
            position += text.width(c);
            if automaton.accepts(state) != 0 {
                accept(state, position);
                end = position;
                trail.clear();
            } else if position % STRIDE < text.width(c) && position - end > STRIDE {
                if self.hopeless.as_ref().is_some_and(|known| known.get(&[position, state.into()]).is_some())
                {
                    state = LexerState::DEAD;
                    break;
                }
                trail.push([position, state.into()]);
            }
        }
        if !trail.is_empty() {
            self.horizon = self.horizon.max(position);
            let hopeless = self.hopeless.get_or_insert_default();
            trail.iter().for_each(|key| _ = hopeless.insert(key, 0));
        }
        state
    }

    /// The length of the token at `start`, by the user's function with this number.
    fn ask(&mut self, hook: u16, text: Slice<'_>, start: usize) -> Option<usize> {
        if self.answers.last().is_some_and(|last| last.0 >= start)
            && let Ok(at) = self.answers.binary_search_by_key(&start, |answer| answer.0)
        {
            return self.answers[at].1.map(NonZeroUsize::get);
        }
        let length =
            self.tables.lexer.hooks[usize::from(hook)].call(text.from(start)).and_then(NonZeroUsize::new);
        // A top-down search asks anew each time, as a control phrase may have changed the answer.
        if !matches!(self.tables.parser, ParseTables::TopDown(_))
            && self.answers.last().is_none_or(|last| last.0 < start)
        {
            self.answers.push((start, length));
        }
        length.map(NonZeroUsize::get)
    }

    /// Changes the mode as the last scan's token says.
    pub(super) fn follow(&mut self, terminal: u16, start: usize, end: usize) {
        self.change_mode(terminal, self.tables.lexer.mode_change(self.matched), start, end);
    }

    /// The position before which no later token can start, if that is not where reading goes on.
    pub(super) fn opening(&self) -> Option<usize> {
        self.state.opening
    }

    fn change_mode(&mut self, terminal: u16, change: ModeChange, start: usize, end: usize) {
        match change {
            ModeChange::Stay => {}
            _ if terminal == UNKNOWN => {}
            ModeChange::Pop => self.mode = self.state.outer_modes.pop().map_or(self.mode, |outer| outer.mode),
            ModeChange::Push(mode) => {
                if terminal == SKIP && self.state.opening.is_none() {
                    (self.state.opening, self.state.opened_at) = (Some(start), self.state.outer_modes.len());
                }
                let (mode, opener) =
                    (core::mem::replace(&mut self.mode, mode), self.absolute(Extent { start, end }));
                self.state.outer_modes.push(Outer { mode, terminal, opener, position: None });
            }
        }
        if terminal != SKIP || self.state.outer_modes.len() <= self.state.opened_at {
            self.state.opening = None;
        }
    }

    /// Drops what is known of places in the text.
    pub(super) fn forget(&mut self) {
        (self.hopeless, self.horizon) = (None, 0);
        self.failures.clear();
        self.answers.clear();
    }

    /// Goes back to the start of the text. It will then find the very tokens that it has found.
    pub(crate) fn rewind(&mut self) {
        *self = Self { answers: core::mem::take(&mut self.answers), ..Self::new(self.tables) };
    }

    pub(crate) fn tables(&self) -> &'static Tables {
        self.tables
    }

    /// Hears that the first `bytes` of `text`, which starts at `from`, are about to go.
    pub(super) fn move_back(&mut self, bytes: usize, text: Slice<'_>, mut from: Position) {
        let located = self
            .state
            .outer_modes
            .iter()
            .rposition(|outer| outer.position.is_some())
            .map_or(0, |last| last + 1);
        for outer in &mut self.state.outer_modes[located..] {
            from = from.after(text.between(from.offset - self.base, outer.opener.start - self.base));
            outer.position = Some(from);
        }
        (self.base, self.flaws) = (self.base + bytes, None);
        self.state.opening = self.state.opening.map(|opening| opening - bytes);
        self.forget();
    }

    /// The first token at or after `start` that is not skipped; or [`UNREAD`], if that needs the parser.
    pub(crate) fn next(&mut self, text: Slice<'_>, mut start: usize) -> Lexeme {
        if self.tables.needs_parser {
            return Lexeme::new(UNREAD, start, start);
        }
        loop {
            let (terminal, end) = self.scan_slice(text, start);
            if let Some(token) = self.unclosed_skip(terminal, end) {
                return token;
            }
            self.follow(terminal, start, end);
            if terminal != SKIP {
                return self.lexeme(text, terminal, start, end);
            }
            start = end;
        }
    }

    /// Skipped text that has entered a mode must leave it before the end of the input.
    #[inline]
    fn unclosed_skip(&mut self, terminal: u16, end: usize) -> Option<Lexeme> {
        let start = self.state.opening.take_if(|_| terminal == END)?;
        let outer = self.state.outer_modes.drain(self.state.opened_at..).next()?;
        self.mode = outer.mode;
        let opener = Extent { start, end: outer.opener.end - self.base };
        Some(self.give(Broken { terminal: None, opener, end, reason: Reason::EndOfInput }))
    }
}
