//! Sets of bytes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use sentential_tables::base::collections::{CollectVec, sort};

/// The bytes of characters beyond ASCII.
pub const WIDE: std::ops::RangeInclusive<u8> = 0x80..=0xFD;
pub use sentential_tables::pack::next_byte::{END, OWED, READ, UNREAD, UNREAD_OWING};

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
