//! Ones' complement numbers, in the three widths that the machine has.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// How many words an [`Address`] can reach.
pub(crate) const MEMORY_WORDS: usize = 1 << 15;

/// A ones' complement number of `BITS` bits. Equality is of bits, so +0 and -0 differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Ones<const BITS: u32>(u64);

/// An address field, an index register or the program counter.
pub(crate) type Address = Ones<15>;
/// A word of memory, or the register A or Q.
pub(crate) type Word = Ones<24>;
/// Two words, or the register AQ.
pub(crate) type Double = Ones<48>;

impl<const BITS: u32> Ones<BITS> {
    const MASK: u64 = (1 << BITS) - 1;
    /// The largest magnitude.
    pub(crate) const MAX: i64 = (1 << (BITS - 1)) - 1;
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);

    /// The low `BITS` of these bits.
    pub(crate) const fn from_bits(bits: u64) -> Self {
        Self(bits & Self::MASK)
    }

    /// `None` if the value does not fit. Zero is +0.
    pub(crate) fn from_value(value: i64) -> Option<Self> {
        (-Self::MAX..=Self::MAX).contains(&value).then(|| Self(value.unsigned_abs()).negated_if(value < 0))
    }

    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    pub(crate) fn value(self) -> i64 {
        if self.is_negative() { -((!self).0 as i64) } else { self.0 as i64 }
    }

    /// Whether the sign bit is set, as it is in -0.
    pub(crate) fn is_negative(self) -> bool {
        self.0 >> (BITS - 1) == 1
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        if negate { !self } else { self }
    }

    /// The signed order, in which -0 comes just before +0.
    pub(crate) fn is_at_least(self, other: Self) -> bool {
        (self.value(), !self.is_negative()) >= (other.value(), !other.is_negative())
    }

    /// The sum with its carry brought round. It is -0 only if both terms are.
    pub(crate) fn wrapping_add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        let sum = (sum & Self::MASK) + (sum >> BITS);
        if sum == Self::MASK && self != other { Self::ZERO } else { Self(sum) }
    }

    /// `None` on overflow.
    pub(crate) fn checked_add(self, other: Self) -> Option<Self> {
        let sum = self.wrapping_add(other);
        (sum.value() == self.value() + other.value()).then_some(sum)
    }

    /// Rotates left by a positive count. A negative one shifts right and copies the sign.
    pub(crate) fn shifted(self, count: i64) -> Self {
        if count >= 0 {
            let count = count as u32 % BITS;
            Self::from_bits(self.0 << count | self.0 >> (BITS - count))
        } else {
            let negative = self.is_negative();
            Self(self.negated_if(negative).0 >> count.unsigned_abs().min(BITS.into())).negated_if(negative)
        }
    }
}

impl Address {
    pub(crate) fn from_index(index: usize) -> Self {
        Self::from_bits(index as u64)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The next word of memory. Unlike a sum, this passes through 77777.
    pub(crate) fn next(self) -> Self {
        Self::from_bits(self.0 + 1)
    }

    pub(crate) fn zero_filled(self) -> Word {
        Word::from_bits(self.0)
    }

    pub(crate) fn sign_extended(self) -> Word {
        let negative = self.is_negative();
        self.negated_if(negative).zero_filled().negated_if(negative)
    }
}

impl Word {
    /// The low 15 bits.
    pub(crate) fn address(self) -> Address {
        Address::from_bits(self.0)
    }

    pub(crate) fn with_address(self, address: Address) -> Self {
        Self(self.0 & !Address::MASK | address.0)
    }
}

impl Double {
    pub(crate) fn join(high: Word, low: Word) -> Self {
        Self(high.0 << 24 | low.0)
    }

    /// The high word, then the low one.
    pub(crate) fn split(self) -> [Word; 2] {
        [Word::from_bits(self.0 >> 24), Word::from_bits(self.0)]
    }
}

impl<const BITS: u32> Not for Ones<BITS> {
    type Output = Self;

    fn not(self) -> Self {
        Self::from_bits(!self.0)
    }
}

impl BitAnd for Word {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Word {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitXor for Word {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

/// All the octal digits.
impl<const BITS: u32> fmt::Display for Ones<BITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:01$o}", self.0, BITS as usize / 3)
    }
}
