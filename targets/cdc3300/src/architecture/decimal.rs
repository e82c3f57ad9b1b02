//! Floating-point numbers to and from decimal text.

use std::fmt;

use super::float::Float;
use super::word::Double;

/// Why something is no float of this machine. It displays as the end of a sentence about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberError {
    Malformed,
    TooLarge,
    TooSmall,
}

impl fmt::Display for NumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Malformed => "is not a number",
            Self::TooLarge => "is too large: the largest CDC 3300 float is about 8.99e307",
            Self::TooSmall => "is too close to zero: the smallest CDC 3300 float is about 5.56e-309",
        })
    }
}

/// The nearest float to a number such as `5`, `-.25` or `1.5E10`.
pub(crate) fn parse(text: &str) -> Result<Double, NumberError> {
    // Rust would also take `inf` and `nan`.
    if !text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte)) {
        return Err(NumberError::Malformed);
    }
    let mut value: f64 = text.parse().map_err(|_| NumberError::Malformed)?;
    let Some(written) = significant(text) else { return Ok(Double::ZERO) };
    if value == 0.0 {
        return Err(NumberError::TooSmall);
    }
    // Rounding twice goes wrong only when the first rounding lifts the text on to a tie.
    // No f64 has more than 767 significant digits, so this compares exact values.
    let below = f64::from_bits(value.to_bits() - 1);
    if value.is_finite()
        && Float::from_f64(below) != Float::from_f64(value)
        && Some(written) < significant(&format!("{value:.767e}"))
    {
        value = below;
    }
    nearest(value)
}

/// The nearest float to an `f64`.
pub(crate) fn nearest(value: f64) -> Result<Double, NumberError> {
    match Float::from_f64(value).and_then(Float::pack) {
        None if value.is_nan() => Err(NumberError::Malformed),
        None => Err(NumberError::TooLarge),
        Some(Double::ZERO) if value != 0.0 => Err(NumberError::TooSmall),
        Some(words) => Ok(words),
    }
}

/// The power of ten and the significant digits, which sort as magnitudes do. `None` for zero.
fn significant(number: &str) -> Option<(i64, String)> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{decimals}");
    let digits = digits.trim_start_matches(['+', '-', '0']);
    // An exponent too long to parse has made the number zero or infinite already.
    let power =
        exponent.parse::<i64>().unwrap_or(0).saturating_add(digits.len() as i64 - decimals.len() as i64);
    (!digits.is_empty()).then(|| (power, digits.trim_end_matches('0').to_owned()))
}

/// What FOUT prints: eight decimals, with a tie rounded away from zero.
pub(crate) fn print(number: Float) -> String {
    let value = number.to_f64();
    // Rust would round a tie to even. The ties are the odd multiples of 1/512, whose nine decimals
    // end in 25 or 75, so rounding them up never carries.
    if (value.abs() * 512.0) % 2.0 == 1.0 {
        let exact = format!("{value:.9}");
        let (kept, last_two) = exact.split_at(exact.len() - 2);
        return format!("{kept}{}", if last_two == "25" { 3 } else { 8 });
    }
    format!("{value:.8}")
}
