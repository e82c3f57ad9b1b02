//! The tokens of a grammar: the terminals that the parser sees, and what the lexer matches for them.

use crate::base::ids::{ActionId, LevelId, PlaceId, TerminalId, TypeId};
use std::fmt;

/// A token as the parser knows it.
#[derive(Clone, Default)]
pub struct Terminal {
    /// What the grammar calls it: `"+"`, `NUM`, `.ID`.
    pub written: String,
    /// What errors call it: `"+"`, `NUM`, `ID`.
    pub name: String,
    /// What errors call it instead.
    pub description: Option<String>,
    /// The type of its value, if that comes from the user's lexer and is not its text.
    pub payload: Option<TypeId>,
    /// Its precedence.
    pub level: Option<LevelId>,
}

/// Something that the lexer matches.
#[derive(Clone)]
pub struct LexRule {
    /// What it matches.
    pub form: Form,
    /// The token that it yields; none for `skip`.
    pub terminal: Option<TerminalId>,
    /// What the tree calls the text of a `skip`.
    pub skip_name: Option<String>,
    /// Its declaration or first use.
    pub place: PlaceId,
    /// The mode in which it is looked for; `main` is 0.
    pub mode: usize,
    /// What it does to the mode.
    pub switch: Option<Switch<usize>>,
    /// Which of the hooks finds its end, once its form has matched.
    pub hook: Option<usize>,
}

impl LexRule {
    /// A plain lexer rule of the mode `main`.
    pub fn new(form: Form, terminal: Option<TerminalId>, place: PlaceId) -> Self {
        Self { form, terminal, skip_name: None, place, mode: 0, switch: None, hook: None }
    }

    /// Whether it does nothing but match.
    pub fn is_plain(&self) -> bool {
        self.switch.is_none() && self.hook.is_none()
    }
}

/// `token TYPE = .ID when(at) { … };`
#[derive(Clone, Copy)]
pub struct Guard {
    /// The token that it is asked of.
    pub base: TerminalId,
    /// The token that it makes of that.
    pub terminal: TerminalId,
    /// Its block.
    pub action: ActionId,
}

/// A named part of patterns.
#[derive(Clone)]
pub struct Fragment {
    /// Its name.
    pub name: String,
    /// What it matches.
    pub regex: Literal,
    /// Its name in the declaration.
    pub place: PlaceId,
    /// Whether it may go unused with no warning.
    pub allow_unused: bool,
}

/// How a lexer rule is given.
#[derive(Clone)]
pub enum Form {
    /// By its text.
    Literal(Literal),
    /// By a regular expression.
    Regex(Literal),
    /// Ready-made.
    Class(Class),
}

/// A string in the grammar.
#[derive(Clone)]
pub struct Literal<P = PlaceId> {
    /// Its value.
    pub text: String,
    /// Whether it ends in `i`.
    pub any_case: bool,
    /// Whether it is of bytes, each of which `text` has as the character of the same number.
    pub is_bytes: bool,
    /// Where it stands.
    pub place: P,
}

impl<P> fmt::Display for Literal<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.quoted(), if self.any_case { "i" } else { "" })
    }
}

impl<P> Literal<P> {
    /// As Rust writes it.
    pub fn quoted(&self) -> String {
        if self.is_bytes && !self.text.is_ascii() {
            format!("b\"{}\"", self.text.chars().map(|c| c as u8).collect::<Vec<u8>>().escape_ascii())
        } else {
            format!("{:?}", self.text)
        }
    }
}

/// A change of the lexer's mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch<Mode> {
    /// Into this mode.
    Push(Mode),
    /// Back to the one before.
    Pop,
}

/// A ready-made token. The narrower of two that match one text comes first, and wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// One digit.
    Digit,
    /// One letter.
    Letter,
    /// One punctuation character.
    Special,
    /// Digits.
    Integer,
    /// Digits, with or without a fraction.
    Number,
    /// A name.
    Id,
    /// Text in double quotes.
    String,
    /// A line end.
    Eol,
}

impl Class {
    /// Each class with its name and its regular expression, in the order of the variants.
    pub const ALL: [(Self, &'static str, &'static str); 8] = [
        (Self::Digit, "DIGIT", "[0-9]"),
        (Self::Letter, "LETTER", r"\p{Alphabetic}"),
        (Self::Special, "SPECIALC", r"[[\p{P}\p{S}]--\p{Alphabetic}]"),
        (Self::Integer, "INTEGER", "[0-9]+"),
        (Self::Number, "NUMBER", r"[0-9]+(\.[0-9]+)?"),
        (Self::Id, "ID", r"[\p{Alphabetic}_][\p{Alphabetic}\p{M}0-9_]*"),
        (Self::String, "STRING", r#""([^"\\]|\\(?s:.))*""#),
        (Self::Eol, "EOL", r"\r\n|\n|\r"),
    ];

    /// The name, without its period.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// What it matches among bytes, where only ASCII has letters and punctuation.
    pub fn byte_regex(self) -> &'static str {
        match self {
            Self::Letter => "[A-Za-z]",
            Self::Special => "[[:punct:]]",
            Self::Id => "[A-Za-z_][A-Za-z0-9_]*",
            _ => self.regex(),
        }
    }

    /// What it matches.
    pub fn regex(self) -> &'static str {
        Self::ALL[self as usize].2
    }
}
