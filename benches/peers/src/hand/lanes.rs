//! Tests of eight bytes at once. Each sets a bit in the first byte that passes, and none in those before it.

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// Marks a byte less than `limit`, which is at most 128.
#[inline]
pub fn below(eight: u64, limit: u8) -> u64 {
    eight.wrapping_sub(ONES * u64::from(limit)) & !eight & (ONES << 7)
}

/// Marks a byte equal to `byte`.
#[inline]
pub fn equal(eight: u64, byte: u8) -> u64 {
    below(unequal(eight, byte), 1)
}

/// Marks a byte other than `byte`.
#[inline]
pub fn unequal(eight: u64, byte: u8) -> u64 {
    eight ^ (ONES * u64::from(byte))
}
