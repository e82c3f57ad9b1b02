//! The tokens of a text that may go on. A token is given once no more text can change it.
//!
//! ```text
//! l e t   x = 1 2          "let", "x" and "=" are certain; "12" may grow
//!             ^   ^
//!      position   `run`: the DFA's state here, from which the next piece goes on
//! ```

use super::scanner::Reach;
use super::{Cursor, Expects, Interpreted, LineEnds, Scanner, Source, Text};
use crate::base::{Entry, Flaw, Lexeme, Owned, Position, Slice, Terminal};
use crate::tables::{LexerState, Tables};
use alloc::vec::Vec;
use core::marker::PhantomData;
use sentential_format::SKIP;

/// Up to this length, a token that a function ends is tried again after every piece.
const SHORT: usize = 4096;

/// Turns pieces of UTF-8, which may end inside a character, into text. Bytes pass as they are.
#[derive(Default)]
pub(crate) struct Decoder {
    undecoded: Vec<u8>,
}

impl Decoder {
    /// Adds the whole characters to `text`. False if a byte follows them that cannot be UTF-8.
    pub fn decode(&mut self, piece: &[u8], text: &mut Owned) -> bool {
        let Owned::Text(text) = text else {
            text.push(Slice::Bytes(piece));
            return true;
        };
        self.undecoded.extend_from_slice(piece);
        let (length, is_valid) = match core::str::from_utf8(&self.undecoded) {
            Ok(all) => (all.len(), true),
            Err(error) => (error.valid_up_to(), error.error_len().is_none()),
        };
        *text += core::str::from_utf8(&self.undecoded[..length]).unwrap_or_default();
        self.undecoded.drain(..length);
        is_valid
    }

    /// Whether the input so far ends with a whole character.
    pub fn is_between_characters(&self) -> bool {
        self.undecoded.is_empty()
    }
}

/// The lexer's state from one piece to the next. Its positions count from the start of the text that is kept.
pub(crate) struct PieceReader {
    scanner: Scanner,
    pub position: usize,
    line_ends: LineEnds,
    /// For a token that reached the end of the text: the DFA's state, and the position that it has come to.
    run: Option<(LexerState, usize)>,
    /// The length of a token whose end was not found, when it was last tried.
    tried: usize,
}

impl PieceReader {
    pub fn new(tables: &'static Tables, entry: Entry) -> Self {
        let line_ends = LineEnds::new(tables, entry);
        Self { scanner: Scanner::new(tables), position: 0, line_ends, run: None, tried: 0 }
    }

    /// The source for `text`, which starts at `offset` in the input.
    pub fn read<'p>(&'p mut self, text: Slice<'p>, offset: usize, is_last: bool) -> Pieces<'p> {
        Pieces { reader: self, text, offset, is_last, allowance: usize::MAX }
    }

    /// Calls `look` with the tokens that would follow if `text` were all.
    pub fn if_ended<R>(&self, text: Slice<'_>, look: impl FnOnce(&mut dyn Source) -> R) -> R {
        let (scanner, position, line_ends) = (&mut self.scanner.clone(), self.position, self.line_ends);
        look(&mut Text::<Interpreted> { scanner, text, position, line_ends, lexer: PhantomData })
    }

    /// The position before which no later token can start.
    pub fn settled(&self) -> usize {
        self.scanner.opening().unwrap_or(self.position)
    }

    /// Hears that the first `bytes` of `text`, which starts at `from`, are about to go.
    pub fn move_back(&mut self, bytes: usize, text: Slice<'_>, from: Position) {
        self.position -= bytes;
        self.run = self.run.map(|(state, position)| (state, position - bytes));
        self.scanner.move_back(bytes, text, from);
    }

    /// The next token for a lexer that needs the `parser`, if no more text can change it.
    fn certain_for(&mut self, text: Slice<'_>, parser: &dyn Expects, is_last: bool) -> Option<Lexeme> {
        if !is_last && self.tried > SHORT && text.len() - self.position < 2 * self.tried {
            return None;
        }
        let token = self.scanner.read(text, &mut self.position, parser, is_last);
        self.tried = if token.is_some() { 0 } else { text.len() - self.position };
        if token.is_none() {
            self.scanner.forget();
        }
        token
    }

    /// The next token, if no more text can change it.
    fn certain(&mut self, text: Slice<'_>) -> Option<Lexeme> {
        let automaton = &self.line_ends.tables.lexer;
        loop {
            let start = self.position;
            if let Some((state, position)) = &mut self.run {
                (*state, *position) = (automaton.run(*state, text.from(*position)), text.len());
                if automaton.goes_on(*state) {
                    return None;
                }
            }
            let waits = self.run.is_none() && self.tried > SHORT && text.len() - start < 2 * self.tried;
            if waits || start == text.len() {
                return None;
            }
            let (terminal, end, reach) = self.scanner.scan_partly(text, start);
            (self.run, self.tried) = (None, 0);
            match reach {
                // Where a broken token was meant to end is not known yet.
                Reach::Whole
                    if terminal == Terminal::UNKNOWN.0
                        && self
                            .scanner
                            .broken(text, start, end)
                            .is_some_and(|broken| broken.end == text.len()) =>
                {
                    break self.tried = text.len() - start;
                }
                Reach::Whole => {
                    self.scanner.follow(terminal, start, end);
                    if terminal != SKIP {
                        return Some(self.scanner.lexeme(text, terminal, start, end));
                    }
                    self.position = end;
                }
                Reach::State(state) => break self.run = Some((state, text.len())),
                Reach::Hook => break self.tried = text.len() - start,
            }
        }
        self.scanner.forget();
        None
    }
}

/// The text that has come so far.
pub(crate) struct Pieces<'p> {
    reader: &'p mut PieceReader,
    text: Slice<'p>,
    offset: usize,
    is_last: bool,
    /// How many more tokens it gives before it lets the driver return.
    pub allowance: usize,
}

impl Source for Pieces<'_> {
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        let Self { reader, offset, .. } = self;
        let text = self.text;
        let allowance = self.allowance.checked_sub(1)?;
        if reader.line_ends.tables.needs_parser {
            let token = reader.certain_for(text, parser, self.is_last)?;
            self.allowance = allowance;
            return Some(reader.line_ends.pass(token));
        }
        let lexeme =
            if self.is_last { reader.scanner.next(text, reader.position) } else { reader.certain(text)? };
        (reader.position, self.allowance) = (lexeme.end, allowance);
        Some(reader.line_ends.pass(Lexeme {
            start: *offset + lexeme.start,
            end: *offset + lexeme.end,
            ..lexeme
        }))
    }

    fn is_live(&self) -> bool {
        true
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        lexeme.extent().within(self.text, self.offset)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.reader.scanner.flaw(self.text, refused)
    }

    fn text(&self) -> Option<Slice<'_>> {
        (self.offset == 0).then_some(self.text)
    }

    fn has_ended(&self) -> bool {
        self.is_last
    }

    fn save(&self, cursor: &mut Cursor) {
        (cursor.position, cursor.last) = (self.reader.position, self.reader.line_ends.last);
        self.reader.scanner.save(cursor);
    }

    fn restore(&mut self, cursor: &Cursor) {
        (self.reader.position, self.reader.line_ends.last) = (cursor.position, cursor.last);
        self.reader.scanner.restore(cursor);
    }
}
