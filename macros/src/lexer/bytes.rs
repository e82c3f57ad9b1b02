//! Sets of bytes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use sentential_tables::base::collections::{CollectVec, sort};

/// The bytes of characters beyond ASCII.
pub const WIDE: std::ops::RangeInclusive<u8> = 0x80..=0xFD;
/// What a coded parser puts in place of [`END`] while it owes a line end.
pub const OWED: u8 = 0xFE;
/// What a coded parser has in place of the next byte while a `with` function must not be called yet,
/// without and with a line end to supply. UTF-8 uses neither.
pub const UNREAD: [u8; 2] = [0xFC, 0xFD];
/// What the runtime reads at the end of the input.
pub const END: u8 = 0xFF;

/// Sorted `bytes` as inclusive ranges.
pub fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    bytes.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1])).collect_vec()
}

/// A pattern that matches `bytes`.
pub fn pattern(bytes: &[u8]) -> TokenStream {
    let mut sorted = bytes.to_vec();
    sort(&mut sorted);
    let ranges = ranges(&sorted).into_iter().map(|(low, high)| {
        let [first, last] = [low, high].map(Literal::u8_unsuffixed);
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}
