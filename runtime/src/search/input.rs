//! What a top-down parser reads: a text, or tokens that were found beforehand.

use crate::actions::{Actions, Extent};
use crate::coded::{byte, start};
use crate::lexer::{Scanner, Token, Tokens};
use crate::tables::{END, Tables, Terminal, UNKNOWN};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// Positions are its own affair, but they grow, and lie close together.
pub(crate) trait Input<'input> {
    fn first(&mut self) -> usize;
    /// The first byte of the token at `position`.
    fn byte(&self, position: usize) -> u8;
    /// Where `terminal` is, if it stands at `position`, and the position after it.
    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Extent, usize)>;
    /// Whatever token stands at `position`, and the position after it.
    fn found(&mut self, position: usize) -> (Token, usize);
    /// The byte offset of `position`, and the text from there.
    fn rest(&self, position: usize) -> (usize, &'input str);
    /// The position of the first token from `offset` on.
    fn position(&mut self, offset: usize) -> usize;
    fn text_of(&self, token: Extent) -> &'input str;
}

/// A text. A position is an offset; the one past the end is the end where no line end is owed.
pub(crate) struct Scanned<'input, A> {
    text: &'input str,
    scanner: Scanner,
    tables: &'static Tables,
    entry: u16,
    lexer: PhantomData<fn(A)>,
}

impl<'input, A: Actions<'input>> Scanned<'input, A> {
    pub fn new(tables: &'static Tables, entry: u16, text: &'input str) -> Self {
        Self { text, entry, scanner: Scanner::new(tables), tables, lexer: PhantomData }
    }

    /// The terminal that can match nothing at the end.
    #[inline(always)]
    fn owed(&self) -> Option<Terminal> {
        A::tables(self.tables).line_end
    }

    /// `position`, as it is at the start of a line.
    #[inline(always)]
    fn owing_nothing(&self, position: usize) -> usize {
        position + usize::from(position == self.text.len())
    }
}

impl<'input, A: Actions<'input>> Input<'input> for Scanned<'input, A> {
    fn first(&mut self) -> usize {
        let position = self.position(start(self.text));
        self.owing_nothing(position)
    }

    #[inline(always)]
    fn byte(&self, position: usize) -> u8 {
        byte(self.text, position)
    }

    #[inline(always)]
    fn token(&mut self, terminal: Terminal, start: usize) -> Option<(Extent, usize)> {
        if start >= self.text.len() {
            let is_owed = start == self.text.len() && self.owed() == Some(terminal);
            return (terminal == END || is_owed)
                .then(|| (Extent::at(self.text.len()), start + usize::from(is_owed)));
        }
        self.scanner.mode = terminal;
        let (found, end) = A::scan(&mut self.scanner, self.text, start);
        if found != terminal {
            return None;
        }
        let next = self.position(end);
        let is_paid = next == self.text.len()
            && self.owed().is_some()
            && self.tables.supplied(self.entry, terminal).is_none();
        Some((Extent { start, end }, next + usize::from(is_paid)))
    }

    fn found(&mut self, position: usize) -> (Token, usize) {
        let start = position.min(self.text.len());
        self.scanner.mode = UNKNOWN;
        let (terminal, end) = self.scanner.scan(self.text, start);
        let next = self.position(end).max(position);
        (
            Token { terminal, start, end },
            if self.owed() == Some(terminal) { self.owing_nothing(next) } else { next },
        )
    }

    fn rest(&self, position: usize) -> (usize, &'input str) {
        let offset = position.min(self.text.len());
        (offset, &self.text[offset..])
    }

    #[inline(always)]
    fn position(&mut self, offset: usize) -> usize {
        self.scanner.mode = END;
        A::skip(&mut self.scanner, self.text, offset).0
    }

    fn text_of(&self, token: Extent) -> &'input str {
        token.of(self.text)
    }
}

/// Tokens with their texts, the last of which is the end. A position is an index.
pub(crate) struct Listed<'input> {
    pub tokens: Vec<(Token, &'input str)>,
    text: &'input str,
    leads: &'static [u8],
    /// The position of a line end that was supplied. As in a text, the input may end there too.
    supplied: Option<usize>,
}

impl<'input> Listed<'input> {
    pub fn new(tables: &'static Tables, text: &'input str, tokens: Vec<(Token, &'input str)>) -> Self {
        let supplied = tokens.len().checked_sub(2).filter(|&last| {
            let (token, text) = tokens[last];
            tables.is_empty_line_end(token) && text.is_empty()
        });
        Self { tokens, text, leads: tables.engine.program().leads, supplied }
    }

    pub fn lex(tables: &'static Tables, entry: u16, text: &'input str) -> Self {
        let (mut lexer, mut tokens) = (Tokens::new(tables, entry, start(text)), Vec::<(Token, _)>::new());
        while tokens.last().is_none_or(|last| last.0.terminal != END) {
            let token = lexer.next_joined(text);
            tokens.push((token, token.extent().of(text)));
        }
        Self::new(tables, text, tokens)
    }
}

impl<'input> Input<'input> for Listed<'input> {
    fn first(&mut self) -> usize {
        0
    }

    fn byte(&self, position: usize) -> u8 {
        let is_supplied = self.supplied == Some(position);
        self.leads[usize::from(if is_supplied { END } else { self.tokens[position].0.terminal })]
    }

    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Extent, usize)> {
        let (token, next) = self.found(position);
        let matches = token.terminal == terminal || terminal == END && self.supplied == Some(position);
        matches.then_some((token.extent(), next))
    }

    fn found(&mut self, position: usize) -> (Token, usize) {
        (self.tokens[position].0, (position + 1).min(self.tokens.len() - 1))
    }

    fn rest(&self, position: usize) -> (usize, &'input str) {
        let offset = self.tokens[position].0.start;
        (offset, self.text.get(offset..).unwrap_or_default())
    }

    fn position(&mut self, offset: usize) -> usize {
        self.tokens.partition_point(|(token, _)| token.start < offset).min(self.tokens.len() - 1)
    }

    fn text_of(&self, extent: Extent) -> &'input str {
        let at =
            self.tokens.partition_point(|(token, _)| (token.start, token.end) < (extent.start, extent.end));
        self.tokens.get(at).filter(|(token, _)| token.extent() == extent).map_or("", |token| token.1)
    }
}
