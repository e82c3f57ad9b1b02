//! The tokens of the structured language, and a perfect hash of its keywords.

/// A kind of token.
#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Name,
    Digits,
    Quoted,
    /// The end of the text.
    Finish,
    /// Text that is no token. No rule takes it, so the lexer needs no errors of its own.
    Invalid,
    Procedure,
    Var,
    Const,
    Integer,
    Boolean,
    String,
    If,
    Then,
    Elseif,
    Else,
    End,
    While,
    Do,
    For,
    To,
    Downto,
    Step,
    Repeat,
    Until,
    Return,
    Break,
    Continue,
    Or,
    And,
    Not,
    Div,
    Mod,
    True,
    False,
    Nil,
    Becomes,
    Colon,
    Semicolon,
    Comma,
    Open,
    Close,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Star,
}

/// The keywords that fit in a `u64`: all but `procedure`.
const KEYWORDS: &[(&str, Token)] = &[
    ("var", Token::Var),
    ("const", Token::Const),
    ("integer", Token::Integer),
    ("boolean", Token::Boolean),
    ("string", Token::String),
    ("if", Token::If),
    ("then", Token::Then),
    ("elseif", Token::Elseif),
    ("else", Token::Else),
    ("end", Token::End),
    ("while", Token::While),
    ("do", Token::Do),
    ("for", Token::For),
    ("to", Token::To),
    ("downto", Token::Downto),
    ("step", Token::Step),
    ("repeat", Token::Repeat),
    ("until", Token::Until),
    ("return", Token::Return),
    ("break", Token::Break),
    ("continue", Token::Continue),
    ("or", Token::Or),
    ("and", Token::And),
    ("not", Token::Not),
    ("div", Token::Div),
    ("mod", Token::Mod),
    ("true", Token::True),
    ("false", Token::False),
    ("nil", Token::Nil),
];

const SLOTS: usize = 128;

/// The first multiplier of a series that gives each keyword a slot of its own, and those slots.
const HASH: (u64, [(u64, Token); SLOTS]) = {
    let mut multiplier = 1_u64;
    'search: loop {
        multiplier = multiplier.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut table = [(0, Token::Name); SLOTS];
        let mut index = 0;
        while index < KEYWORDS.len() {
            let key = pack(KEYWORDS[index].0.as_bytes());
            if table[slot(key, multiplier)].0 != 0 {
                continue 'search;
            }
            table[slot(key, multiplier)] = (key, KEYWORDS[index].1);
            index += 1;
        }
        break (multiplier, table);
    }
};

static TABLE: [(u64, Token); SLOTS] = HASH.1;

/// The kind of the word in the first `length` bytes of `rest`.
#[inline]
pub fn classify(rest: &[u8], length: usize) -> Token {
    if length > 8 {
        return if &rest[..length] == b"procedure" { Token::Procedure } else { Token::Name };
    }
    let key = match rest.first_chunk() {
        Some(eight) => u64::from_le_bytes(*eight) & (u64::MAX >> (64 - 8 * length)),
        None => pack(&rest[..length]),
    };
    let (keyword, token) = TABLE[slot(key, HASH.0)];
    if key == keyword { token } else { Token::Name }
}

const fn slot(key: u64, multiplier: u64) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - SLOTS.ilog2())) as usize
}

const fn pack(mut word: &[u8]) -> u64 {
    let mut key = 0;
    while let [before @ .., last] = word {
        key = key << 8 | *last as u64;
        word = before;
    }
    key
}
