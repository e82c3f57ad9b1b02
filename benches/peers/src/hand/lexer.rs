//! The lexer of the structured language. It keeps one token ahead, so that no word is looked up twice.

use super::cursor::{Cursor, Error, Problem};
use super::lanes::equal;
use super::token::{Token, classify};
use crate::names::in_name;

/// The next token, and the text after it.
pub struct Lexer<'a> {
    /// The kind of the next token.
    pub token: Token,
    start: usize,
    cursor: Cursor<'a>,
}

impl<'a> Lexer<'a> {
    /// Reads the first token of `text`.
    pub fn new(text: &'a str) -> Self {
        let mut lexer = Lexer { token: Token::Invalid, start: 0, cursor: Cursor { text, at: 0 } };
        lexer.advance();
        lexer
    }

    /// Passes the next token.
    pub fn advance(&mut self) {
        // A copy stays in registers.
        let mut cursor = Cursor { ..self.cursor };
        self.token = loop {
            let byte = cursor.indented_token();
            self.start = cursor.at;
            if byte != b'/' {
                break token(&mut cursor, byte);
            }
            if !comment(&mut cursor) {
                break Token::Invalid;
            }
        };
        self.cursor.at = cursor.at;
    }

    /// Passes the next token, and gives its text.
    #[inline]
    pub fn take(&mut self) -> &'a str {
        let text = &self.cursor.text[self.start..self.cursor.at];
        self.advance();
        text
    }

    /// Passes the next token if it is `token`.
    #[inline]
    pub fn eat(&mut self, token: Token) -> bool {
        let is_next = self.token == token;
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Passes `token`.
    #[inline]
    pub fn expect(&mut self, token: Token) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { self.unexpected() }
    }

    /// The depth inside one more level of nesting.
    #[inline]
    pub fn deeper(&self, depth: u32) -> Result<u32, Error> {
        self.at_token().deeper(depth)
    }

    /// An error at the next token.
    pub fn unexpected<T>(&self) -> Result<T, Error> {
        self.at_token().fail(Problem::Unexpected)
    }

    fn at_token(&self) -> Cursor<'a> {
        Cursor { text: self.cursor.text, at: self.start }
    }
}

#[inline(always)]
fn token(cursor: &mut Cursor<'_>, first: u8) -> Token {
    let rest = cursor.rest();
    if first.is_ascii_alphabetic() || first == b'_' {
        return classify(rest, cursor.skip(in_name));
    }
    let (token, length) = match rest {
        [b'0'..=b'9', ..] => {
            cursor.skip(|byte| byte.is_ascii_digit());
            return Token::Digits;
        }
        [b'"', ..] => return string(cursor),
        [b':', b'=', ..] => (Token::Becomes, 2),
        [b':', ..] => (Token::Colon, 1),
        [b';', ..] => (Token::Semicolon, 1),
        [b',', ..] => (Token::Comma, 1),
        [b'(', ..] => (Token::Open, 1),
        [b')', ..] => (Token::Close, 1),
        [b'=', ..] => (Token::Equal, 1),
        [b'<', b'>', ..] => (Token::Unequal, 2),
        [b'<', b'=', ..] => (Token::AtMost, 2),
        [b'<', ..] => (Token::Less, 1),
        [b'>', b'=', ..] => (Token::AtLeast, 2),
        [b'>', ..] => (Token::Greater, 1),
        [b'+', ..] => (Token::Plus, 1),
        [b'-', ..] => (Token::Minus, 1),
        [b'*', ..] => (Token::Star, 1),
        [] => (Token::Finish, 0),
        _ => (Token::Invalid, 0),
    };
    cursor.at += length;
    token
}

#[inline]
fn string(cursor: &mut Cursor<'_>) -> Token {
    cursor.at += 1;
    loop {
        cursor.seek(|eight| equal(eight, b'"') | equal(eight, b'\\') | equal(eight, b'\n'));
        match cursor.rest() {
            [b'"', ..] => {
                cursor.at += 1;
                return Token::Quoted;
            }
            [b'\\', b'"' | b'\\' | b'n' | b't', ..] => cursor.at += 2,
            _ => return Token::Invalid,
        }
    }
}

/// Passes a comment, and tells whether there was a whole one.
#[inline]
fn comment(cursor: &mut Cursor<'_>) -> bool {
    match cursor.rest() {
        [_, b'/', ..] => {
            cursor.seek(|eight| equal(eight, b'\n'));
            true
        }
        [_, b'*', ..] => {
            cursor.at += 2;
            loop {
                cursor.seek(|eight| equal(eight, b'*'));
                match cursor.rest() {
                    [] => return false,
                    [_, b'/', ..] => break cursor.at += 2,
                    _ => cursor.at += 1,
                }
            }
            true
        }
        _ => false,
    }
}
