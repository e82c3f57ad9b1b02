//! The input of a top-down search, which asks at any position whether a given terminal stands there.
//!
//! A text is [`Scanned`] on demand, for just that terminal. Any other source is read into a list first.

use crate::actions::{Actions, Reads};
use crate::base::{Entry, Extent, Flaw, Kind, Lexeme, Slice, Terminal, byte};
use crate::input::{List, Scanner, Source};
use crate::tables::{Program, Tables};
use core::marker::PhantomData;

const END: Terminal = Terminal::END;

/// Positions are its own affair, but they grow, and lie close together.
pub(crate) trait Tape<'input> {
    fn first(&mut self) -> usize;
    /// The first byte of the token at `position`.
    fn byte(&self, position: usize) -> u8;
    /// The token, if `terminal` stands at `position`, and the position after it.
    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Lexeme, usize)>;
    /// Whatever token stands at `position`, and the position after it.
    fn found(&mut self, position: usize) -> (Lexeme, usize);
    /// The byte offset of `position`, and the text from there.
    fn rest(&self, position: usize) -> (usize, Slice<'input>);
    /// The position of the first token from `offset` on.
    fn position(&mut self, offset: usize) -> usize;
    /// A token that it has given or that was recorded, with its place and its text.
    fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>);
    /// See [`Source::flaw`].
    fn flaw(&self, refused: Lexeme) -> Option<Flaw>;
}

/// A text. A position is an offset; the one past the end is the end where no line end is owed.
pub(crate) struct Scanned<'input, A: Reads> {
    text: &'input A::Input,
    scanner: Scanner,
    tables: &'static Tables,
    entry: Entry,
    lexer: PhantomData<fn(A)>,
}

impl<'input, A: Actions<'input>> Scanned<'input, A> {
    pub fn new(tables: &'static Tables, entry: Entry, text: Slice<'input>) -> Self {
        Self { text: Kind::of(text), entry, scanner: Scanner::new(tables), tables, lexer: PhantomData }
    }

    /// The terminal that can match nothing at the end.
    #[inline(always)]
    fn owed(&self) -> Option<Terminal> {
        A::tables(self.tables).line_end
    }

    /// `position`, as it is at the start of a line.
    #[inline(always)]
    fn owing_nothing(&self, position: usize) -> usize {
        position + usize::from(position == self.text.erased().len())
    }
}

impl<'input, A: Actions<'input>> Tape<'input> for Scanned<'input, A> {
    fn first(&mut self) -> usize {
        let position = self.position(self.text.erased().start());
        self.owing_nothing(position)
    }

    #[inline(always)]
    fn byte(&self, position: usize) -> u8 {
        byte(self.text, position)
    }

    #[inline(always)]
    fn token(&mut self, terminal: Terminal, start: usize) -> Option<(Lexeme, usize)> {
        if start >= self.text.erased().len() {
            let is_owed = start == self.text.erased().len() && self.owed() == Some(terminal);
            return (terminal == END || is_owed).then(|| {
                (Lexeme::at(terminal, Extent::at(self.text.erased().len())), start + usize::from(is_owed))
            });
        }
        self.scanner.mode = terminal.0;
        let (found, end) = A::scan(&mut self.scanner, self.text, start);
        if found != terminal.0 {
            return None;
        }
        let next = self.position(end);
        let is_paid = next == self.text.erased().len()
            && self.owed().is_some()
            && self.tables.supplied(self.entry, terminal).is_none();
        Some((Lexeme::new(found, start, end), next + usize::from(is_paid)))
    }

    fn found(&mut self, position: usize) -> (Lexeme, usize) {
        let start = position.min(self.text.erased().len());
        self.scanner.mode = Terminal::UNKNOWN.0;
        let (terminal, end) = self.scanner.scan(self.text, start);
        let token = self.scanner.lexeme(self.text.erased(), terminal, start, end);
        let next = self.position(token.end).max(position);
        (token, if self.owed() == Some(Terminal(terminal)) { self.owing_nothing(next) } else { next })
    }

    fn rest(&self, position: usize) -> (usize, Slice<'input>) {
        let offset = position.min(self.text.erased().len());
        (offset, self.text.erased().from(offset))
    }

    #[inline(always)]
    fn position(&mut self, offset: usize) -> usize {
        self.scanner.mode = END.0;
        A::skip(&mut self.scanner, self.text, offset).0
    }

    fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>) {
        (lexeme, self.text.erased().at(lexeme.extent()))
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.scanner.flaw(self.text.erased(), refused)
    }
}

/// Tokens that were found beforehand. A position is an index.
pub(crate) struct Listed<'l, 'input> {
    list: &'l List<'input>,
    program: &'static Program,
    /// The position of a line end that was supplied. As in a text, the input may end there too.
    supplied: Option<usize>,
}

impl<'l, 'input> Listed<'l, 'input> {
    pub fn new(tables: &'static Tables, list: &'l List<'input>) -> Self {
        let supplied = list.tokens.len().checked_sub(2).filter(|&last| {
            let (token, text) = list.tokens[last];
            tables.is_empty_line_end(token) && text.is_empty()
        });
        Self { list, program: tables.parser.program(), supplied }
    }
}

impl<'input> Tape<'input> for Listed<'_, 'input> {
    fn first(&mut self) -> usize {
        0
    }

    fn byte(&self, position: usize) -> u8 {
        let is_supplied = self.supplied == Some(position);
        self.program.first_byte(if is_supplied { END } else { self.list.tokens[position].0.terminal })
    }

    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Lexeme, usize)> {
        let (token, next) = self.found(position);
        let matches = token.terminal == terminal || terminal == END && self.supplied == Some(position);
        matches.then_some((token, next))
    }

    fn found(&mut self, position: usize) -> (Lexeme, usize) {
        (self.list.tokens[position].0, (position + 1).min(self.list.tokens.len() - 1))
    }

    fn rest(&self, position: usize) -> (usize, Slice<'input>) {
        let (token, _) = self.list.tokens[position];
        // What follows a token of a user's lexer is not the parser's to read.
        let text = self.list.text.filter(|_| token.origin.index().is_none());
        (token.start, text.map_or(Slice::default(), |text| text.from(token.start)))
    }

    fn position(&mut self, offset: usize) -> usize {
        self.list.tokens.partition_point(|(token, _)| token.start < offset).min(self.list.tokens.len() - 1)
    }

    fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>) {
        self.list.look_up(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.list.flaw(refused)
    }
}
