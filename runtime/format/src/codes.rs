//! What the numbers in the cells of the tables mean.

/// The kind of parser that the tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// LR with one token of lookahead.
    Lr,
    /// LR that may need two.
    Lr2,
    /// Any of the precedence methods.
    Precedence,
    /// Top-down, asking the lexer for one terminal at a time.
    TopDown,
    /// Top-down on tokens that are found first, as lexer modes need.
    TopDownOnTokens,
}

impl Engine {
    /// Every engine, in the order of its number.
    pub const ALL: [Self; 5] = [Self::Lr, Self::Lr2, Self::Precedence, Self::TopDown, Self::TopDownOnTokens];

    /// Whether it is one of the two top-down engines.
    #[inline(always)]
    pub const fn is_top_down(self) -> bool {
        matches!(self, Self::TopDown | Self::TopDownOnTokens)
    }
}

/// A fact about a production. Its number is its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// Reducing by it does something with values.
    Acts = 1,
    /// An action of it may fail.
    MayFail = 1 << 1,
    /// Its left side is one of the user's rules, and no helper.
    Rule = 1 << 2,
    /// It has `.ERROR`.
    Error = 1 << 3,
    /// It has `.WARN`.
    Warning = 1 << 4,
    /// Its left side is the helper for a group.
    Group = 1 << 5,
    /// Its value borrows from the input.
    Borrows = 1 << 6,
    /// Its left side stands for a token with soft keywords.
    SoftToken = 1 << 7,
    /// It is the empty production of a control phrase.
    Control = 1 << 8,
}

/// A fact about a grammar. Its number is its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// It has `lexer contextual;`.
    Contextual = 1,
    /// It has a control phrase, and an LR method.
    Controls = 1 << 1,
    /// A guard or a control phrase may look at the text that follows.
    ReadsAhead = 1 << 2,
    /// It has `input bytes;`.
    Bytes = 1 << 3,
}

/// A fact about a match of a contextual lexer. Its number is its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CandidateFlag {
    /// It is a literal.
    Literal = 1,
    /// It is a literal that ends as a word does.
    Word = 1 << 1,
    /// It is a pattern that has matched a reserved word.
    Reserved = 1 << 2,
}

/// What a coded parser holds in place of the next token's first byte. UTF-8 uses none of them.
pub mod next_byte {
    /// The runtime has read the token.
    pub const READ: u8 = 0xFB;
    /// The token must not be read before a state needs it.
    pub const UNREAD: u8 = 0xFC;
    /// The same, and the end of the input would imply a line end.
    pub const UNREAD_OWING: u8 = 0xFD;
    /// The input has ended, and implies a line end.
    pub const OWED: u8 = 0xFE;
    /// The input has ended.
    pub const END: u8 = 0xFF;
}

/// How a terminal is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// In many ways: it is a token or a class.
    Pattern,
    /// As one literal.
    Exact,
    /// As one literal, in any letter case.
    AnyCase,
}

/// Stands for skipped text where a terminal would.
pub const SKIP: u16 = 0x7FFF;
/// Stands for a token that a generated lexer leaves to the runtime.
pub const UNREAD: u16 = 0x7FFE;
/// Marks a terminal whose text may be a keyword.
pub const HAS_KEYWORDS: u16 = 0x8000;

/// What a token does to the lexer's stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// It leaves the mode.
    Pop,
    /// It enters this mode.
    Push(u16),
}

impl ModeChange {
    /// Its word.
    pub const fn encode(self) -> u16 {
        match self {
            Self::Stay => 0,
            Self::Pop => 1,
            Self::Push(mode) => mode + 2,
        }
    }

    /// The change in a word.
    #[inline(always)]
    pub const fn decode(word: u16) -> Self {
        match word {
            0 => Self::Stay,
            1 => Self::Pop,
            _ => Self::Push(word - 2),
        }
    }
}

/// Where the search for a keyword starts, by its first eight bytes and its length. Letter case does not count.
#[inline(always)]
pub const fn keyword_slot(head: u64, length: usize, multiplier: u64, shift: u32) -> usize {
    ((head | 0x2020_2020_2020_2020).wrapping_add(length as u64).wrapping_mul(multiplier) >> shift) as usize
}

/// A cell of an LR action table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The token has no place here.
    Error,
    /// Shift, and go to this state. It is never zero, which is a start state.
    Shift(u16),
    /// The token after the next decides.
    SecondToken,
    /// Reduce by this production.
    Reduce(u16),
}

impl Action {
    const SECOND_TOKEN: u16 = 0x7FFF;
    const REDUCE: u16 = 0x8000;

    /// Its word.
    #[inline(always)]
    pub const fn encode(self) -> u16 {
        match self {
            Self::Error => 0,
            Self::Shift(state) => state,
            Self::SecondToken => Self::SECOND_TOKEN,
            Self::Reduce(production) => Self::REDUCE | production,
        }
    }

    /// The action in a word.
    #[inline(always)]
    pub const fn decode(word: u16) -> Self {
        if word >= Self::REDUCE {
            Self::Reduce(word - Self::REDUCE)
        } else if word.wrapping_sub(1) < Self::SECOND_TOKEN - 1 {
            Self::Shift(word)
        } else if word == Self::SECOND_TOKEN {
            Self::SecondToken
        } else {
            Self::Error
        }
    }
}

/// The bit for the precedence relation `<`.
pub const LESS: u16 = 1;
/// The bit for `=`.
pub const EQUAL: u16 = 2;
/// The bit for `>`.
pub const GREATER: u16 = 4;
