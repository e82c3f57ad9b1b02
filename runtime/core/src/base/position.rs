//! Lines and columns, which are worked out only when an error needs them.

use super::{Slice, Span};

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A place in a text. LF, CRLF and CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub offset: usize,
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    after_return: bool,
}

impl Position {
    pub const START: Self = Self { offset: 0, line: 1, column: 1, after_return: false };

    /// The position after `text`, which starts here.
    pub fn after(mut self, text: Slice<'_>) -> Self {
        let (counted, is_text) =
            (text.from(if self.offset == 0 { text.start() } else { 0 }), matches!(text, Slice::Text(_)));
        for &byte in counted.as_bytes() {
            match byte {
                b'\n' if self.after_return => {}
                b'\n' | b'\r' => (self.line, self.column) = (self.line + 1, 1),
                0x80..=0xBF if is_text => {}
                _ => self.column += 1,
            }
            self.after_return = byte == b'\r';
        }
        self.offset += text.len();
        self
    }
}

/// `span`, cut to `text` and its characters.
pub(crate) fn clamp(text: Slice<'_>, span: Span) -> Span {
    let floor = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    floor(span.start)..floor(span.end.max(span.start))
}
