//! The random numbers behind the benchmarks' inputs.
//!
//! Published figures depend on this exact sequence, so it must not change. Tests use [`Rng`](crate::Rng).

/// A 64-bit linear congruential generator; the field is its state, and at first its seed.
pub struct Random(pub u64);

impl Random {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        // Only the high bits are any good.
        (((self.0 >> 32) * u64::from(bound)) >> 32) as u32
    }

    /// True once in `n` times.
    pub fn one_in(&mut self, n: u32) -> bool {
        self.below(n) == 0
    }

    /// One of `choices`.
    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len() as u32) as usize]
    }

    /// A number of up to `digits` digits, with short ones as likely as long ones.
    pub fn integer(&mut self, digits: u32) -> u32 {
        let length = 1 + self.below(digits);
        self.below(10_u32.pow(length))
    }
}
