//! A position in the text, and the steps that all the parsers take.

use std::fmt;

use super::lanes;

/// Low enough that recursion fits a thread's default stack.
pub const MAX_DEPTH: u32 = 512;

/// Why a parse stopped.
#[derive(Clone, Copy)]
pub enum Problem {
    Unexpected,
    TooDeep,
}

/// A problem and its byte offset; small, so that a `Result` is cheap to return.
pub struct Error {
    problem: Problem,
    offset: usize,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.problem {
            Problem::Unexpected => write!(f, "unexpected input at byte {}", self.offset),
            Problem::TooDeep => write!(f, "nested deeper than {MAX_DEPTH} at byte {}", self.offset),
        }
    }
}

/// The text, and how much of it has been read.
pub struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    /// The next byte, or 0 at the end: no token starts with a NUL.
    #[inline]
    pub fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    /// The bytes not yet read.
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// Passes the bytes that `keep` accepts, and returns how many there were.
    #[inline]
    pub fn skip(&mut self, keep: impl Fn(u8) -> bool) -> usize {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let mut at = start;
        while at < bytes.len() && keep(bytes[at]) {
            at += 1;
        }
        self.at = at;
        at - start
    }

    /// Passes the bytes that `keep` accepts, and returns them.
    #[inline]
    pub fn take(&mut self, keep: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.skip(keep);
        &self.text[start..self.at]
    }

    /// Moves to the first byte that `stops`, a test from [`lanes`], marks; or else to the end.
    #[inline]
    pub fn seek(&mut self, stops: impl Fn(u64) -> u64) {
        let mut rest = self.rest();
        while let Some((eight, after)) = rest.split_first_chunk() {
            let marks = stops(u64::from_le_bytes(*eight));
            if marks != 0 {
                self.at = self.text.len() - rest.len() + marks.trailing_zeros() as usize / 8;
                return;
            }
            rest = after;
        }
        self.at = self.text.len() - rest.len();
        self.skip(|byte| stops(u64::from(byte)) & 0xff == 0);
    }

    /// Passes white space, and peeks at what follows.
    #[inline]
    pub fn token(&mut self) -> u8 {
        self.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        self.peek()
    }

    /// The same as [`Self::token`], but faster where lines are indented, and slower where they are not.
    #[inline(always)]
    pub fn indented_token(&mut self) -> u8 {
        loop {
            match self.peek() {
                byte @ b'!'.. => return byte,
                b' ' => self.at += 1,
                b'\n' | b'\t' | b'\r' => {
                    self.at += 1;
                    // Long runs of blanks come only at the start of a line.
                    self.seek(|eight| lanes::unequal(eight, b' '));
                }
                byte => return byte,
            }
        }
    }

    /// Passes white space and then `byte`.
    #[inline]
    pub fn expect(&mut self, byte: u8) -> Result<(), Error> {
        if self.token() != byte {
            return self.fail(Problem::Unexpected);
        }
        self.at += 1;
        Ok(())
    }

    /// The depth inside one more level of nesting.
    #[inline]
    pub fn deeper(&self, depth: u32) -> Result<u32, Error> {
        if depth < MAX_DEPTH { Ok(depth + 1) } else { self.fail(Problem::TooDeep) }
    }

    /// Gives `value` if only white space remains.
    pub fn finish<T>(mut self, value: T) -> Result<T, Error> {
        self.token();
        if self.rest().is_empty() { Ok(value) } else { self.fail(Problem::Unexpected) }
    }

    /// An error here.
    #[cold]
    pub fn fail<T>(&self, problem: Problem) -> Result<T, Error> {
        Err(Error { problem, offset: self.at })
    }
}
