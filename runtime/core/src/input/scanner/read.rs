//! Reads tokens for a grammar whose lexer needs the parser: one with contexts, guards, layout or
//! control phrases. Recovery reads such a text again after each edit, so the state can be saved.

use super::layout::{Blocks, Layout};
use super::{END, Outer, Scanner};
use crate::base::{Flaw, Lexeme, Slice, Terminal};
use crate::input::Expects;
use alloc::vec::Vec;
use sentential_format::{ModeChange, SKIP};

/// What the tokens so far have done to the lexer, but for its mode.
#[derive(Default)]
pub(super) struct State {
    pub outer_modes: Vec<Outer>,
    /// Where skipped text has entered a mode that is not left yet, and how many modes were outside it.
    pub opening: Option<usize>,
    pub opened_at: usize,
    pub layout: Layout,
    /// How many tokens have been read, and the end of the last.
    pub count: usize,
    pub end: usize,
    /// What to say if the token with this number is refused.
    pub note: Option<(usize, Flaw)>,
}

impl State {
    fn copy(&mut self, other: &Self) {
        self.outer_modes.clone_from(&other.outer_modes);
        self.layout.copy(&other.layout);
        (self.opening, self.opened_at) = (other.opening, other.opened_at);
        (self.count, self.end, self.note) = (other.count, other.end, other.note);
    }
}

impl Clone for State {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.copy(self);
        copy
    }
}

/// A place between two tokens of a source, with all that is needed to read on from there.
#[derive(Clone, Default)]
pub(crate) struct Cursor {
    pub(in crate::input) position: usize,
    pub(in crate::input) last: Terminal,
    mode: u16,
    state: State,
}

impl Cursor {
    pub fn change(&mut self, change: Blocks) {
        self.state.layout.change(change);
    }

    /// Equal for cursors from which the same tokens will come.
    pub fn identity(&self) -> [usize; 3] {
        [
            self.position,
            self.state.outer_modes.len() << 16 | usize::from(self.mode),
            self.state.layout.identity(),
        ]
    }
}

impl Scanner {
    pub(in crate::input) fn save(&self, cursor: &mut Cursor) {
        cursor.mode = self.mode;
        cursor.state.copy(&self.state);
    }

    pub(in crate::input) fn restore(&mut self, cursor: &Cursor) {
        self.mode = cursor.mode;
        self.state.copy(&cursor.state);
    }

    /// The next token for `parser`, with its place in the whole input; or none, if more text must come
    /// first. Moves `position` past what is done with.
    pub(crate) fn read(
        &mut self,
        text: Slice<'_>,
        position: &mut usize,
        parser: &dyn Expects,
        is_last: bool,
    ) -> Option<Lexeme> {
        let token = match self.tables.layout {
            Some(marks) => self.read_in_blocks(text, position, parser, is_last, marks),
            None => self.read_token(text, position, parser, is_last),
        }?;
        (self.state.count, self.state.end) = (self.state.count + 1, token.end);
        Some(token)
    }

    /// Hears that generated code has read a token by itself.
    #[inline(always)]
    pub(in crate::input) fn pass(&mut self) {
        self.state.count += 1;
    }

    pub(super) fn read_token(
        &mut self,
        text: Slice<'_>,
        position: &mut usize,
        parser: &dyn Expects,
        is_last: bool,
    ) -> Option<Lexeme> {
        loop {
            let (start, choice) = (*position, self.choose(text, *position, parser, is_last)?);
            *position = choice.end;
            let token = match self.unclosed_skip(choice.terminal, choice.end) {
                Some(token) => token,
                None if choice.is_broken => Lexeme::broken(start, choice.end),
                None => Lexeme::new(choice.terminal, start, choice.end),
            };
            if choice.terminal != END {
                self.change_mode(choice.terminal, choice.change, start, choice.end);
            }
            if choice.terminal != SKIP {
                return Some(Lexeme { start: self.base + token.start, end: self.base + token.end, ..token });
            }
        }
    }

    /// Where the next token would start, after `position`, for a control phrase.
    pub(crate) fn unread(&mut self, text: Slice<'_>, mut position: usize) -> usize {
        while let (SKIP, end, _) = self.scan_partly(text, position)
            && self.tables.lexer.mode_change(self.matched) == ModeChange::Stay
        {
            position = end;
        }
        position
    }
}
