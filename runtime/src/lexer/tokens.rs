//! The tokens of a text, one after another, with the line end that a last line may lack.

use super::{Scanner, Token};
use crate::tables::{END, Tables, Terminal, UNKNOWN};

#[derive(Clone)]
pub(crate) struct Tokens<S = Scanner> {
    /// The fast loop only borrows it, so that the other fields can stay in registers.
    pub scanner: S,
    pub position: usize,
    tables: &'static Tables,
    entry: u16,
    last: Terminal,
}

impl<S> Tokens<S> {
    #[inline(always)]
    pub fn with(scanner: S, tables: &'static Tables, entry: u16, position: usize) -> Self {
        Self { scanner, position, tables, entry, last: END }
    }

    /// Moves past `token`, which was scanned here, or gives the line end that comes before it.
    #[inline(always)]
    pub fn pass(&mut self, mut token: Token) -> Token {
        if token.terminal == END {
            token.terminal = self.tables.supplied(self.entry, self.last).unwrap_or(END);
        }
        (self.position, self.last) = (token.end, token.terminal);
        token
    }
}

impl Tokens {
    pub fn new(tables: &'static Tables, entry: u16, position: usize) -> Self {
        Self::with(Scanner::new(tables), tables, entry, position)
    }

    /// The position before which no later token can start.
    pub fn settled(&self) -> usize {
        self.scanner.opening.unwrap_or(self.position)
    }

    pub fn next(&mut self, text: &str) -> Token {
        let token = self.scanner.next(text, self.position);
        self.pass(token)
    }

    /// The same, but a run of unknown characters is one token.
    pub fn next_joined(&mut self, text: &str) -> Token {
        let mut token = self.next(text);
        while token.terminal == UNKNOWN
            && let (UNKNOWN, end) = self.scanner.scan(text, token.end)
        {
            (token.end, self.position) = (end, end);
        }
        token
    }
}
