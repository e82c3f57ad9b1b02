//! What a control phrase or a guard sees.

use crate::base::{Input, Slice};

/// The place that the parser has reached, for the block of `.CONTROL(at) { … }` or of a guard, `when(at) { … }`.
///
/// `I` is `[u8]` for a grammar that has `input bytes;`.
#[derive(Debug)]
pub struct Control<'input, I: ?Sized = str> {
    pub(crate) last_token: &'input I,
    pub(crate) rest: &'input I,
    pub(crate) offset: usize,
}

impl<I: ?Sized> Clone for Control<'_, I> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'input, I: Input + ?Sized> Control<'input, I> {
    pub(crate) fn new(last_token: Slice<'input>, rest: Slice<'input>, offset: usize) -> Self {
        Self { last_token: I::of(last_token), rest: I::of(rest), offset }
    }

    /// The text of the token before the control phrase. It is empty at the start. For a guard, it is the match.
    pub fn last_token(&self) -> &'input I {
        self.last_token
    }

    /// The input that is still unread, from where the next token would start; for a guard, all after the match. Under
    /// [`parse_tokens`](crate::Parser::parse_tokens) there is no text, and it is empty.
    pub fn rest(&self) -> &'input I {
        self.rest
    }

    /// Where that is, in bytes.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Passes over the first `bytes` of [`rest`](Self::rest), and the rest of a character that they end in.
    /// In a guard this moves nothing but `self`.
    pub fn skip(&mut self, bytes: usize) {
        let rest = self.rest.erased();
        let bytes = (bytes..rest.len()).find(|&at| rest.is_char_boundary(at)).unwrap_or(rest.len());
        (self.rest, self.offset) = (I::of(rest.from(bytes)), self.offset + bytes);
    }
}
