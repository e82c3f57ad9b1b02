//! How generated lexers read an input: byte by byte, with no test for its end.
//!
//! UTF-8 leaves a few bytes free to stand for the end and the like. Where any byte may occur, all those
//! beyond ASCII are read as 0x80, and so left to the runtime.

use super::{BYTE_ORDER_MARK, Input, Slice, raw};
use core::hint::{black_box, select_unpredictable};
use sentential_format::next_byte;

/// Where the first token may start.
#[inline(always)]
pub fn start(text: &(impl Input + ?Sized)) -> usize {
    text.erased().start()
}

impl Slice<'_> {
    /// Where the first token may start.
    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        if matches!(self, Self::Text(text) if text.starts_with(BYTE_ORDER_MARK)) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }
}

#[inline(always)]
fn seen<I: Input + ?Sized>(byte: u8) -> u8 {
    if I::IS_BYTES { byte.min(0x80) } else { byte }
}

/// The byte at `position`, or [`next_byte::END`].
#[inline(always)]
pub fn byte<I: Input + ?Sized>(text: &I, position: usize) -> u8 {
    let bytes = text.as_ref();
    if position < bytes.len() { seen::<I>(bytes[position]) } else { next_byte::END }
}

/// All bytes of `text`.
#[inline(always)]
pub fn bytes(text: &(impl Input + ?Sized)) -> &[u8] {
    text.as_ref()
}

/// The position after one space, if there is one, and the byte there. Unless it is
/// `FORESEEN` whether there is one, as after a literal, this does not branch.
#[inline(always)]
pub fn past_space<const FORESEEN: bool, I: Input + ?Sized>(text: &I, position: usize) -> (usize, u8) {
    match raw::pair(text.as_ref(), position).map(|[first, second]| [seen::<I>(first), seen::<I>(second)]) {
        Some([b' ', second]) if FORESEEN => {
            // Keeps the compiler from turning the branch into a slower conditional move.
            black_box(());
            (position + 1, second)
        }
        Some([first, _]) if FORESEEN => (position, first),
        Some([first, second]) => {
            (position + usize::from(first == b' '), select_unpredictable(first == b' ', second, first))
        }
        None => (position, byte(text, position)),
    }
}
