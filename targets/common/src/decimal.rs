//! Numbers as source programs write them.

/// A number in decimal digits, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal<'t> {
    /// The number as written.
    pub text: &'t str,
    /// Whether it starts with `-`.
    pub negative: bool,
    /// The digits before the point. They may be none.
    pub whole: &'t str,
    /// The digits after the point. They may be none.
    pub fraction: &'t str,
}

impl<'t> Decimal<'t> {
    /// Reads `12`, `12.5`, `12.` or `.5`, with an optional `-`.
    pub fn parse(text: &'t str) -> Option<Self> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let mut all = whole.bytes().chain(fraction.bytes()).peekable();
        let valid = all.peek().is_some() && all.all(|byte| byte.is_ascii_digit());
        valid.then_some(Self { text, negative: digits.len() < text.len(), whole, fraction })
    }
}
