//! The 48-bit floating-point number and its arithmetic.

use super::word::Double;

const FRACTION_BITS: u32 = 36;
const MAX_EXPONENT: i32 = 0o1777;

/// `±fraction × 2^(exponent - 36)`, with bit 35 of the fraction set, or else [`Float::ZERO`].
///
/// The exponent may be out of the machine's range until [`Float::pack`] checks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Float {
    negative: bool,
    fraction: u64,
    exponent: i32,
}

impl Float {
    const ZERO: Self = Self { negative: false, fraction: 0, exponent: 0 };

    /// The float nearest to `±magnitude × 2^scale`. A tie goes away from zero, so only the first
    /// bit that is dropped matters, and callers may cut off any below it.
    fn rounded(negative: bool, magnitude: u128, scale: i32) -> Self {
        let Some(top) = magnitude.checked_ilog2() else { return Self::ZERO };
        let with_guard_bit = (magnitude << (127 - top) >> (127 - FRACTION_BITS)) as u64;
        let fraction = with_guard_bit.div_ceil(2);
        let carry = (fraction >> FRACTION_BITS) as i32;
        Self { negative, fraction: fraction >> carry, exponent: scale + top as i32 + 1 + carry }
    }

    /// The power of two that the lowest bit of the fraction stands for.
    fn scale(self) -> i32 {
        self.exponent - FRACTION_BITS as i32
    }

    /// Reads any 48 bits, normalised or not.
    pub(crate) fn unpack(words: Double) -> Self {
        let negative = words.is_negative();
        let bits = words.negated_if(negative).bits();
        let field = (bits >> FRACTION_BITS) as i32;
        let exponent = field - if field >= 0o2000 { 0o2000 } else { 0o1777 };
        Self::rounded(negative, (bits % (1 << FRACTION_BITS)).into(), exponent - FRACTION_BITS as i32)
    }

    /// `None` on overflow. Underflow gives +0.
    pub(crate) fn pack(self) -> Option<Double> {
        if self.is_zero() || self.exponent < -MAX_EXPONENT {
            return Some(Double::ZERO);
        }
        let field = self.exponent + if self.exponent >= 0 { 0o2000 } else { 0o1777 };
        let bits = (field as u64) << FRACTION_BITS | self.fraction;
        (self.exponent <= MAX_EXPONENT).then(|| Double::from_bits(bits).negated_if(self.negative))
    }

    /// The nearest float, or `None` for an infinity or a NaN.
    pub(crate) fn from_f64(value: f64) -> Option<Self> {
        let (field, stored) = ((value.abs().to_bits() >> 52) as i32, value.to_bits() % (1 << 52));
        let magnitude = if field == 0 { stored } else { stored | 1 << 52 };
        value.is_finite().then(|| Self::rounded(value < 0.0, magnitude.into(), field.max(1) - 1075))
    }

    /// Exact for all that [`Float::unpack`] gives.
    pub(crate) fn to_f64(self) -> f64 {
        // Two steps, since 2^scale alone may be below the normal range.
        let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
        let half = self.scale() / 2;
        let magnitude = self.fraction as f64 * power(half) * power(self.scale() - half);
        if self.negative { -magnitude } else { magnitude }
    }

    pub(crate) fn from_integer(value: i64) -> Self {
        Self::rounded(value < 0, value.unsigned_abs().into(), 0)
    }

    fn is_zero(self) -> bool {
        self.fraction == 0
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let size = |float: Self| (!float.is_zero(), float.exponent, float.fraction);
        let (large, small) = if size(self) >= size(other) { (self, other) } else { (other, self) };
        let gap = large.exponent - small.exponent;
        // A term so far below the last place cannot change the rounded sum.
        if small.is_zero() || gap > 64 {
            return large;
        }
        let (aligned, term) = (u128::from(large.fraction) << gap, u128::from(small.fraction));
        let sum = if large.negative == small.negative { aligned + term } else { aligned - term };
        Self::rounded(large.negative, sum, small.scale())
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let product = u128::from(self.fraction) * u128::from(other.fraction);
        Self::rounded(self.negative != other.negative, product, self.scale() + other.scale())
    }

    /// `None` if the divisor is zero.
    pub(crate) fn over(self, divisor: Self) -> Option<Self> {
        let quotient = (u128::from(self.fraction) << 64).checked_div(divisor.fraction.into())?;
        Some(Self::rounded(self.negative != divisor.negative, quotient, self.scale() - divisor.scale() - 64))
    }
}
