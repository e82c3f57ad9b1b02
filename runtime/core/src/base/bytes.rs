//! How generated lexers read a text: byte by byte, with no test for its end.

use super::{BYTE_ORDER_MARK, raw};
use core::hint::{black_box, select_unpredictable};

/// Where the first token may start.
#[inline(always)]
pub fn start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// The byte at `position`. At the end it is 0xFF, which UTF-8 never uses.
#[inline(always)]
pub fn byte(text: &str, position: usize) -> u8 {
    let bytes = text.as_bytes();
    if position < bytes.len() { bytes[position] } else { 0xFF }
}

/// The position after one space, if there is one, and the byte there. Unless it is
/// `FORESEEN` whether there is one, as after a literal, this does not branch.
#[inline(always)]
pub fn past_space<const FORESEEN: bool>(text: &str, position: usize) -> (usize, u8) {
    match raw::pair(text, position) {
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
