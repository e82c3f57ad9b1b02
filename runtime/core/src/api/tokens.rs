//! The grammar's own lexer, for a user to put a filter behind.

use super::Parser;
use crate::base::{Lexeme, Slice, Terminal, known, start};
use crate::input::{Anything, Scanner, Token};
use core::fmt;
use core::iter::FusedIterator;
use sentential_format::{Engine, Spelling};

/// The tokens of a text, without what is skipped. [`Parser::tokens`] makes it.
#[derive(Clone)]
#[must_use = "an iterator does nothing until it is asked"]
pub struct Tokens<'input> {
    scanner: Scanner,
    text: &'input str,
    position: usize,
    /// Whether the lexer is made to look for one terminal at a time.
    is_on_demand: bool,
    /// A token that was read to see whether it joins the one before.
    ahead: Option<Lexeme>,
}

impl<A, T> Parser<'_, A, T> {
    /// The tokens that the grammar's lexer finds in `text` by longest match, as
    /// [`parse_tokens`](Self::parse_tokens) takes them. A run of unknown characters is one token.
    ///
    /// With no parser at hand, it knows no context, and leaves the guards to `parse_tokens`.
    pub fn tokens<'input>(&self, text: &'input str) -> Tokens<'input>
    where
        A: crate::actions::Actions<'input, Input = str>,
    {
        let (scanner, is_on_demand) = (Scanner::new(self.setup.tables), A::ENGINE == Engine::TopDown);
        Tokens { scanner, text, position: start(text), is_on_demand, ahead: None }
    }
}

impl Tokens<'_> {
    fn read(&mut self) -> Lexeme {
        let lexeme = if self.is_on_demand {
            self.scanner.mode = Terminal::END.0;
            let start = self.scanner.next(Slice::Text(self.text), self.position).start;
            self.scanner.mode = Terminal::UNKNOWN.0;
            let (terminal, end) = self.scanner.scan(self.text, start);
            self.scanner.lexeme(Slice::Text(self.text), terminal, start, end)
        } else if self.scanner.tables().needs_parser {
            return known(self.scanner.read(Slice::Text(self.text), &mut self.position, &Anything, true));
        } else {
            self.scanner.next(Slice::Text(self.text), self.position)
        };
        self.position = lexeme.end;
        lexeme
    }
}

impl<'input> Iterator for Tokens<'input> {
    type Item = Token<'input>;

    fn next(&mut self) -> Option<Token<'input>> {
        let mut lexeme = self.ahead.take().unwrap_or_else(|| self.read());
        while lexeme.is_stray() && self.ahead.is_none() {
            self.ahead = Some(self.read()).filter(|&next| !lexeme.join(next));
        }
        let (tables, text, span) =
            (self.scanner.tables(), lexeme.extent().of(self.text), lexeme.extent().span());
        Some(match lexeme.terminal {
            Terminal::END => return None,
            Terminal::UNKNOWN => Token::unknown(text, span),
            terminal if tables.spelling(terminal) == Spelling::Pattern => {
                Token::named(tables.name(terminal.symbol()), text, span)
            }
            _ => Token::literal(text, span),
        })
    }
}

impl FusedIterator for Tokens<'_> {}

impl fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("position", &self.position).finish_non_exhaustive()
    }
}
