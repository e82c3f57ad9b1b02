//! The tokens of a whole text.

use super::{Cursor, Expects, LineEnds, Scanner, Source};
use crate::base::{Entry, Flaw, Lexeme, Slice};
use crate::tables::Tables;
use core::marker::PhantomData;
use sentential_format::UNREAD;

/// A grammar's lexer, as tables or as generated code.
pub(crate) trait Lexer {
    /// Whether a token that is refused must be just as the tables would give it.
    const IS_THOROUGH: bool = false;

    /// The first token at or after `start` that is not skipped.
    fn token(scanner: &mut Scanner, text: Slice<'_>, start: usize) -> Lexeme;
}

/// The lexer that runs on the tables alone.
pub(crate) struct Interpreted;

impl Lexer for Interpreted {
    fn token(scanner: &mut Scanner, text: Slice<'_>, start: usize) -> Lexeme {
        scanner.next(text, start)
    }
}

/// A generated lexer for a parse that explains its errors as it meets them. Only the tables know a token that is not closed.
pub(crate) struct Thorough<L>(PhantomData<L>);

impl<L: Lexer> Lexer for Thorough<L> {
    const IS_THOROUGH: bool = true;

    #[inline(always)]
    fn token(scanner: &mut Scanner, text: Slice<'_>, start: usize) -> Lexeme {
        let lexeme = L::token(scanner, text, start);
        if lexeme.is_stray() { scanner.next(text, lexeme.start) } else { lexeme }
    }
}

pub(crate) struct Text<'s, 'input, L> {
    /// Only borrowed, so that the other fields can stay in registers.
    pub(super) scanner: &'s mut Scanner,
    pub(super) text: Slice<'input>,
    pub(super) position: usize,
    pub(super) line_ends: LineEnds,
    pub(super) lexer: PhantomData<L>,
}

impl<'s, 'input, L> Text<'s, 'input, L> {
    #[inline(always)]
    pub fn new(scanner: &'s mut Scanner, tables: &'static Tables, entry: Entry, text: Slice<'input>) -> Self {
        Self {
            scanner,
            text,
            position: text.start(),
            line_ends: LineEnds::new(tables, entry),
            lexer: PhantomData,
        }
    }
}

impl<L: Lexer> Source for Text<'_, '_, L> {
    #[inline(always)]
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        let (tables, mut lexeme) = (self.line_ends.tables, L::token(self.scanner, self.text, self.position));
        let is_refused = || L::IS_THOROUGH && tables.lexer.is_contextual && !parser.takes(lexeme.terminal);
        if tables.needs_parser && (lexeme.terminal.0 == UNREAD || is_refused()) {
            self.position = lexeme.start;
            lexeme = self.scanner.read(self.text, &mut self.position, parser, true)?;
        } else {
            self.position = lexeme.end;
            if tables.needs_parser {
                self.scanner.pass();
            }
        }
        Some(self.line_ends.pass(lexeme))
    }

    /// Only a `with` function, a guard or a control phrase can see what an action has done.
    #[inline(always)]
    fn is_live(&self) -> bool {
        self.line_ends.tables.needs_parser || !self.line_ends.tables.lexer.hooks.is_empty()
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        self.text.at(lexeme.extent())
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.scanner.flaw(self.text, refused)
    }

    fn text(&self) -> Option<Slice<'_>> {
        Some(self.text)
    }

    fn unread(&mut self, end: usize) -> usize {
        self.scanner.unread(self.text, end)
    }

    fn jump(&mut self, offset: usize) {
        self.position = offset;
    }

    fn save(&self, cursor: &mut Cursor) {
        (cursor.position, cursor.last) = (self.position, self.line_ends.last);
        self.scanner.save(cursor);
    }

    fn restore(&mut self, cursor: &Cursor) {
        (self.position, self.line_ends.last) = (cursor.position, cursor.last);
        self.scanner.restore(cursor);
    }
}
