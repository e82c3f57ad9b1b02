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
pub(crate) use scanner::{Blocks, Cursor};
pub(crate) use text::{Interpreted, Lexer, Text, Thorough};
pub use tokens::Token;
pub(crate) use tokens::{RecentTexts, UserTokens};

use crate::base::{Entry, Flaw, Lexeme, Slice, Terminal};
use crate::tables::Tables;

/// What a parser can take next.
pub(crate) trait Expects {
    /// Whether some sentence goes on from here with `count` times `first`, and then `terminal`.
    fn takes_after(&self, first: Terminal, count: usize, terminal: Terminal) -> bool;

    /// Whether some sentence goes on with `terminal` from here.
    #[inline]
    fn takes(&self, terminal: Terminal) -> bool {
        self.takes_after(terminal, 0, terminal)
    }

    /// Whether the guard with this number makes `token` the terminal `guarded`. Where no code of the
    /// user's may run, it is taken to do so if only that lets the parse go on.
    fn guard(&self, _number: u16, token: Lexeme, guarded: Terminal) -> bool {
        !self.takes(token.terminal) && self.takes(guarded)
    }
}

/// Stands for a parser where tokens are read ahead of any.
pub(crate) struct Anything;

impl Expects for Anything {
    fn takes_after(&self, _: Terminal, _: usize, _: Terminal) -> bool {
        true
    }
}

/// `token`, as the first of its guards that holds makes it. A contextual lexer asks only those whose terminals can come next.
#[inline]
fn guarded(tables: &Tables, token: Lexeme, parser: &dyn Expects) -> Lexeme {
    let holds = |&(number, terminal): &(u16, Terminal)| {
        (!tables.lexer.is_contextual || parser.takes(terminal)) && parser.guard(number, token, terminal)
    };
    Lexeme {
        terminal: tables.lexer.guards(token.terminal).find(holds).map_or(token.terminal, |guard| guard.1),
        ..token
    }
}

/// Gives tokens, one after another, and then the end of the input again and again.
pub(crate) trait Source {
    /// The next token for `parser`; or none for now, if more input must come first.
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme>;

    /// Whether it matters when the next token is read: an action may steer it, or it may be long in coming.
    fn is_live(&self) -> bool;

    /// The text of a token that it has given, and the parser has not shifted.
    fn text_of(&self, lexeme: Lexeme) -> Slice<'_>;

    /// What it knows of why that token, which the parser has refused, is wrong.
    fn flaw(&self, refused: Lexeme) -> Option<Flaw>;

    /// The input from its start, for lines and columns.
    fn text(&self) -> Option<Slice<'_>>;

    /// Whether all of the input has come.
    fn has_ended(&self) -> bool {
        true
    }

    /// Where the next token would start after `end`, for a control phrase that reads on.
    fn unread(&mut self, end: usize) -> usize {
        end
    }

    /// Goes on at `offset`, to which a control phrase has skipped.
    fn jump(&mut self, _offset: usize) {}

    /// Notes where it is. Only a source that recovery reads needs this.
    fn save(&self, _cursor: &mut Cursor) {}

    /// Goes back, or on, to there.
    fn restore(&mut self, _cursor: &Cursor) {}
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
