//! Turns indentation into `.INDENT` and `.DEDENT`, as Python's lexer does.
//!
//! Indents are compared as texts. Each open block's is a prefix of the current one, so only its length is kept:
//!
//! ```text
//! if a:             levels  []
//!   if b:                   [2]       INDENT
//!   →c                      [2, 3]    INDENT       indent "  \t"
//! d                         []        DEDENT DEDENT
//! ```

use super::context::Choice;
use super::{END, Scanner};
use crate::base::{Flaw, Lexeme, Slice, Terminal};
use crate::input::Expects;
use alloc::vec::Vec;
use sentential_format::SKIP;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Written,
    /// Recovery has dropped its `.INDENT`, so it gets no `.DEDENT`.
    Dropped,
    /// Recovery has made its `.INDENT` up. The next line that is not deeper closes it.
    Invented,
    /// The same, before its own first line has been measured.
    Announced,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Line {
    /// Its indentation is yet to be measured.
    #[default]
    Start,
    Inside,
    /// The input has ended, and its last line too.
    None,
}

#[derive(Default)]
pub(super) struct Layout {
    indent: Vec<u8>,
    levels: Vec<(usize, Block)>,
    /// How many of them are to be closed before the next token.
    closing: usize,
    line: Line,
}

/// A change that recovery makes to the open blocks.
#[derive(Clone, Copy)]
pub(crate) enum Blocks {
    /// The parser has lost the `.INDENT`s of this many.
    Drop(usize),
    /// It has been given one more.
    Invent,
}

impl Layout {
    /// Like `clone_from`, with no allocation once it has room.
    pub fn copy(&mut self, other: &Self) {
        self.indent.clone_from(&other.indent);
        self.levels.clone_from(&other.levels);
        (self.closing, self.line) = (other.closing, other.line);
    }

    pub fn change(&mut self, change: Blocks) {
        match change {
            Blocks::Drop(count) => {
                let open = self.levels.iter_mut().rev().filter(|level| level.1 != Block::Dropped);
                open.take(count).for_each(|level| level.1 = Block::Dropped);
            }
            Blocks::Invent => {
                // It is the innermost, and so the first to close.
                let block = if self.line == Line::Start { Block::Announced } else { Block::Invented };
                self.levels.push((self.indent.len(), block));
                self.closing += usize::from(self.closing > 0 || self.line == Line::None);
            }
        }
    }

    /// A number that differs for states from which different tokens may come.
    pub fn identity(&self) -> usize {
        let blocks = self
            .levels
            .iter()
            .rev()
            .take(16)
            .fold(self.levels.len(), |all, level| all.wrapping_mul(4) + level.1 as usize);
        blocks.wrapping_mul(3) + self.line as usize
    }

    /// How many levels a line with an indent of this `length` closes.
    fn deeper(&self, length: usize) -> usize {
        let is_deeper =
            |level: &&(usize, Block)| level.0 > length || level.0 == length && level.1 == Block::Invented;
        self.levels.iter().rev().take_while(is_deeper).count()
    }
}

/// A parser as it will be after the tokens that a line's indentation gives.
struct After<'p>(&'p dyn Expects, Terminal, usize);

impl Expects for After<'_> {
    fn takes_after(&self, _: Terminal, _: usize, terminal: Terminal) -> bool {
        self.0.takes_after(self.1, self.2, terminal)
    }
}

impl Scanner {
    /// The next token of a grammar whose terminals for layout are `marks`.
    pub(super) fn read_in_blocks(
        &mut self,
        text: Slice<'_>,
        position: &mut usize,
        parser: &dyn Expects,
        is_last: bool,
        marks: [Terminal; 2],
    ) -> Option<Lexeme> {
        let has_lines = self.tables.lexer.has_line_end(self.mode);
        if has_lines
            && self.state.layout.line == Line::Start
            && let Some(token) = self.measure(text, position, parser, is_last, marks)?
        {
            return Some(token);
        }
        loop {
            let layout = &mut self.state.layout;
            while layout.closing > 0 {
                layout.closing -= 1;
                if layout.levels.pop().is_some_and(|level| level.1 != Block::Dropped) {
                    return Some(Lexeme::new(marks[1].0, self.state.end, self.state.end));
                }
            }
            let token = self.read_token(text, position, parser, is_last)?;
            let (line_end, layout) = (self.tables.line_end?, &mut self.state.layout);
            if token.terminal != Terminal::END {
                layout.line = if token.terminal == line_end { Line::Start } else { Line::Inside };
                return Some(token);
            } else if !has_lines || layout.line == Line::None {
                return Some(token);
            }
            (layout.line, layout.closing) = (Line::None, layout.levels.len());
            if parser.takes(line_end) {
                return Some(Lexeme { terminal: line_end, ..token });
            }
        }
    }

    /// Passes over blank lines, and compares the indentation of the next with that of the open blocks.
    /// Gives the token that comes of that at once, if any; or nothing, if more text must come first.
    fn measure(
        &mut self,
        text: Slice<'_>,
        position: &mut usize,
        parser: &dyn Expects,
        is_last: bool,
        [open, close]: [Terminal; 2],
    ) -> Option<Option<Lexeme>> {
        let (start, indent) = 'lines: loop {
            let (start, rest) = (*position, &text.as_bytes()[*position..]);
            let indent = &rest[..rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()];
            let layout = &self.state.layout;
            let parser = if indent.len() > layout.indent.len() {
                After(parser, open, 1)
            } else {
                let closed = &layout.levels[layout.levels.len() - layout.deeper(indent.len())..];
                After(parser, close, closed.iter().filter(|level| level.1 != Block::Dropped).count())
            };
            let (mut at, before) = (start + indent.len(), (self.mode, self.state.outer_modes.len()));
            let first = loop {
                match text.as_bytes()[at..] {
                    _ if self.state.opening.is_some() => {}
                    [b'\r'] if !is_last => break None,
                    [b'\r', b'\n', ..] => break Some((SKIP, at + 2)),
                    [b'\r' | b'\n', ..] => break Some((SKIP, at + 1)),
                    _ => {}
                }
                match self.choose(text, at, &parser, is_last) {
                    Some(Choice { terminal: SKIP, end, change, .. }) => {
                        self.change_mode(SKIP, change, at, end);
                        at = end;
                    }
                    other => break other.map(|choice| (choice.terminal, at)),
                }
            };
            let Some((terminal, at)) = first else {
                (self.mode, self.state.opening) = (before.0, None);
                self.state.outer_modes.truncate(before.1);
                return None;
            };
            *position = at;
            match terminal {
                SKIP => {}
                END => {
                    let layout = &mut self.state.layout;
                    (layout.line, layout.closing) = (Line::None, layout.levels.len());
                    return Some(None);
                }
                _ => break 'lines (self.base + start, indent),
            }
        };
        let (layout, end) = (&mut self.state.layout, start + indent.len());
        layout.line = Line::Inside;
        if indent.len() > layout.indent.len() && indent.starts_with(&layout.indent) {
            layout.indent.extend_from_slice(&indent[layout.indent.len()..]);
            layout.levels.push((indent.len(), Block::Written));
            return Some(Some(Lexeme::new(open.0, start, end)));
        }
        let is_mixed = !layout.indent.starts_with(indent);
        if !is_mixed {
            layout.indent.truncate(indent.len());
            layout.closing = layout.deeper(indent.len());
            if let Some((_, block @ Block::Announced)) = layout.levels.last_mut() {
                *block = Block::Invented;
            }
            let kept = layout.levels.len() - layout.closing;
            if layout.levels[..kept].last().map_or(0, |level| level.0) == indent.len() {
                return Some(None);
            }
            // The block that it falls short of goes on at this depth, so that the fault is one error.
            layout.closing = layout.closing.saturating_sub(1);
            layout.levels.get_mut(kept).into_iter().for_each(|level| level.0 = indent.len());
        }
        self.state.note = Some((self.state.count, Flaw::Indentation { is_mixed }));
        Some(Some(Lexeme::broken(start, end)))
    }
}
