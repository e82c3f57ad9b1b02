//! The actions that give a checksum: cheap, total, and sensitive to order and grouping.

/// The checksum of an empty list.
pub const EMPTY: u64 = 0;

/// The value of a name: a hash of its text.
#[inline]
pub fn name(text: &str) -> u64 {
    text.bytes().fold(7, |hash: u64, byte| hash.wrapping_mul(31).wrapping_add(u64::from(byte)))
}

/// The value of a run of digits.
#[inline]
pub fn integer(text: &str) -> u64 {
    text.bytes().fold(0, |value: u64, digit| value.wrapping_mul(10).wrapping_add(u64::from(digit & 15)))
}

/// `a + b`.
#[inline]
pub fn add(a: u64, b: u64) -> u64 {
    a.wrapping_add(b)
}

/// `a - b`.
#[inline]
pub fn subtract(a: u64, b: u64) -> u64 {
    a.wrapping_sub(b)
}

/// `a * b`.
#[inline]
pub fn multiply(a: u64, b: u64) -> u64 {
    a.wrapping_mul(b)
}

/// Stands for `a / b`. A real division is slow, and its many zeros would hide a wrong parse.
#[inline]
pub fn divide(a: u64, b: u64) -> u64 {
    a.rotate_left(7) ^ b
}

/// `-a`.
#[inline]
pub fn negate(a: u64) -> u64 {
    a.wrapping_neg()
}

/// The checksum after the statement `target = value;`.
#[inline]
pub fn assign(sum: u64, target: &str, value: u64) -> u64 {
    (sum.rotate_left(5) ^ name(target)).wrapping_add(value)
}

/// The checksum of a list after one more item.
#[inline]
pub fn append(list: u64, item: u64) -> u64 {
    // The constant term makes an item count even when it and the list are zero.
    (list.rotate_left(5) ^ item).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1)
}

/// The value of a string token, quotes included. It is not hashed, which would cost more than reading it.
#[inline]
pub fn quoted(token: &str) -> u64 {
    (token.len() as u64) << 32
}

/// The value of an empty field, or of an optional part that is left out.
pub const ABSENT: u64 = u64::MAX;
