//! What a source can say about a token, beyond that the parser has no place for it.

use super::{Extent, Position, Terminal};

/// Why the input is wrong at or before a token that was refused.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    /// A string, a comment or the like has been opened, and no token came of it.
    Broken(Broken),
    /// The input ends in a lexer mode that this token has entered. Its text may be gone, so its line is noted.
    OpenMode(Terminal, Extent, Option<Position>),
    /// A user's lexer has given a token of this name, which the grammar lacks.
    UnknownName(&'static str),
    /// Just before it, a skip has won over this terminal, which the parser could have taken.
    Shadowed(Terminal),
    /// The line's indentation is that of no open block; or tabs and spaces keep it from being compared.
    Indentation { is_mixed: bool },
}

/// A token that has been opened, and could not be finished.
///
/// ```text
/// x = "C:\Users" + y
///     ^   ^     ^
///  opener │     end: where it was probably meant to close
///       reason: Character('\\', 'U')
/// ```
#[derive(Clone, Copy)]
pub(crate) struct Broken {
    /// The token that it would have been; none for skipped text.
    pub terminal: Option<Terminal>,
    pub opener: Extent,
    pub end: usize,
    pub reason: Reason,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reason {
    EndOfInput,
    EndOfLine,
    /// The second character cannot follow the first.
    Character(char, char),
}
