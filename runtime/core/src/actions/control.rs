//! What a control phrase or a guard sees.

/// The place that the parser has reached, for the block of `.CONTROL(at) { … }` or of a guard, `when(at) { … }`.
#[derive(Clone, Debug)]
pub struct Control<'input> {
    pub(crate) last_token: &'input str,
    pub(crate) rest: &'input str,
    pub(crate) offset: usize,
}

impl<'input> Control<'input> {
    /// The text of the token before the control phrase. It is empty at the start. For a guard, it is the match.
    pub fn last_token(&self) -> &'input str {
        self.last_token
    }

    /// The input that is still unread, from where the next token would start; for a guard, all after the match. Under
    /// [`parse_tokens`](crate::Parser::parse_tokens) there is no text, and it is empty.
    pub fn rest(&self) -> &'input str {
        self.rest
    }

    /// Where that is, in bytes.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Passes over the first `bytes` of [`rest`](Self::rest), and the rest of a character that they end in.
    /// In a guard this moves nothing but `self`.
    pub fn skip(&mut self, bytes: usize) {
        let bytes =
            (bytes..self.rest.len()).find(|&at| self.rest.is_char_boundary(at)).unwrap_or(self.rest.len());
        (self.rest, self.offset) = (&self.rest[bytes..], self.offset + bytes);
    }
}
