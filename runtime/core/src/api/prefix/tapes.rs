//! The tapes on which a top-down search matches the start of a text.

use crate::base::{Entry, Extent, Flaw, Lexeme, Slice, Terminal};
use crate::engine::top_down::{Listed, Tape};
use crate::input::{Anything, Interpreted, List, Scanner, Source, Text};
use crate::tables::Tables;

/// A tape that may end anywhere. A program asks for the end only once its rule has matched.
pub(super) struct OpenEnded<T>(pub T);

impl<'input, T: Tape<'input>> Tape<'input> for OpenEnded<T> {
    fn first(&mut self) -> usize {
        self.0.first()
    }

    #[inline]
    fn byte(&self, position: usize) -> u8 {
        self.0.byte(position)
    }

    #[inline]
    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Lexeme, usize)> {
        if terminal == Terminal::END {
            return Some((Lexeme::at(terminal, Extent::at(self.rest(position).0)), position));
        }
        self.0.token(terminal, position)
    }

    fn found(&mut self, position: usize) -> (Lexeme, usize) {
        self.0.found(position)
    }

    fn rest(&self, position: usize) -> (usize, Slice<'input>) {
        self.0.rest(position)
    }

    fn position(&mut self, offset: usize) -> usize {
        self.0.position(offset)
    }

    fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>) {
        self.0.look_up(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.0.flaw(refused)
    }
}

/// A list of tokens that is read only as far as the search comes. It holds every position that it has given.
pub(super) struct Growing<'s, 'input> {
    tables: &'static Tables,
    text: Slice<'input>,
    source: Text<'s, 'input, Interpreted>,
    list: List<'input>,
}

impl<'s, 'input> Growing<'s, 'input> {
    pub fn new(scanner: &'s mut Scanner, entry: Entry, text: Slice<'input>) -> Self {
        let tables = scanner.tables();
        Self {
            tables,
            text,
            source: Text::new(scanner, tables, entry, text),
            list: List::unread(tables, text),
        }
    }

    fn listed(&self) -> Listed<'_, 'input> {
        Listed::new(self.tables, &self.list)
    }

    /// Reads up to a token that `is_enough`, given its index. A supplied line end comes with the end after it.
    fn read(&mut self, is_enough: impl Fn(usize, Lexeme) -> bool) -> Listed<'_, 'input> {
        let tokens = &mut self.list.tokens;
        while tokens.last().is_none_or(|&(last, _)| {
            last.terminal != Terminal::END
                && (self.tables.is_empty_line_end(last) || !is_enough(tokens.len() - 1, last))
        }) && let Some(token) = self.source.next(&Anything)
        {
            tokens.push((token, self.text.at(token.extent())));
        }
        self.listed()
    }
}

impl<'input> Tape<'input> for Growing<'_, 'input> {
    fn first(&mut self) -> usize {
        self.read(|_, _| true).first()
    }

    fn byte(&self, position: usize) -> u8 {
        self.listed().byte(position)
    }

    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Lexeme, usize)> {
        let matches = self.list.tokens[position].0.terminal == terminal;
        matches.then(|| self.found(position))
    }

    fn found(&mut self, position: usize) -> (Lexeme, usize) {
        self.read(|index, _| index > position).found(position)
    }

    fn rest(&self, position: usize) -> (usize, Slice<'input>) {
        self.listed().rest(position)
    }

    fn position(&mut self, offset: usize) -> usize {
        self.read(|_, token| token.start >= offset).position(offset)
    }

    fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>) {
        self.list.look_up(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.source.flaw(refused)
    }
}
