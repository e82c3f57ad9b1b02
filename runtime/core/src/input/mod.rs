//! Sources of tokens. Every engine and every call reads its input through [`Source`].
//!
//! ```text
//! Text         a whole text, and the grammar's lexer      parse, recover, tree
//! Pieces       a text that may go on                      push, push_recovering
//! UserTokens   the tokens of another lexer                parse_tokens
//! List         any of these, read to its end              recover_tokens, tree_tokens, top-down
//! ```

mod list;
mod pieces;
mod scanner;
mod text;
mod tokens;

pub(crate) use list::List;
pub(crate) use pieces::{Decoder, PieceReader};
pub use scanner::Scanner;
pub(crate) use text::{Interpreted, Lexer, Text, Thorough};
pub use tokens::Token;
pub(crate) use tokens::{RecentTexts, UserTokens};

use crate::base::{Entry, Flaw, Lexeme, Terminal};
use crate::tables::Tables;

/// What a parser can take next.
pub(crate) trait Expects {
    /// Whether some sentence goes on with `terminal` from here.
    fn takes(&self, terminal: Terminal) -> bool;
}

/// Stands for a parser where tokens are read ahead of any.
pub(crate) struct Anything;

impl Expects for Anything {
    fn takes(&self, _: Terminal) -> bool {
        true
    }
}

/// Gives tokens, one after another, and then the end of the input again and again.
pub(crate) trait Source {
    /// The next token for `parser`; or none for now, if more input must come first.
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme>;

    /// Whether it matters when the next token is read: an action may steer it, or it may be long in coming.
    fn is_live(&self) -> bool;

    /// The text of a token that it has given, and the parser has not shifted.
    fn text_of(&self, lexeme: Lexeme) -> &str;

    /// What it knows of why that token, which the parser has refused, is wrong.
    fn flaw(&self, refused: Lexeme) -> Option<Flaw>;

    /// The input from its start, for lines and columns.
    fn text(&self) -> Option<&str>;
}

/// Supplies the line end that a last line lacks.
#[derive(Clone, Copy)]
struct LineEnds {
    tables: &'static Tables,
    entry: Entry,
    last: Terminal,
}

impl LineEnds {
    #[inline(always)]
    fn new(tables: &'static Tables, entry: Entry) -> Self {
        Self { tables, entry, last: Terminal::END }
    }

    /// `lexeme`, or the line end that comes before it.
    #[inline(always)]
    fn pass(&mut self, mut lexeme: Lexeme) -> Lexeme {
        if lexeme.terminal == Terminal::END {
            lexeme.terminal = self.tables.supplied(self.entry, self.last).unwrap_or(Terminal::END);
        }
        self.last = lexeme.terminal;
        lexeme
    }
}
