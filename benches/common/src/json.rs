//! The tree that JSON is read into.

/// A JSON value that borrows from its text.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// The text between the quotes, with its escapes validated but not decoded.
    String(&'a str),
    /// The elements, in order.
    Array(Vec<Value<'a>>),
    /// The members, in order.
    Object(Vec<Member<'a>>),
}

/// A key, kept as a [`Value::String`] is, and its value.
pub type Member<'a> = (&'a str, Value<'a>);

/// The value of a number token. Text that is no number gives NaN, which fails every comparison.
#[inline]
pub fn number(text: &str) -> Value<'static> {
    Value::Number(text.parse().unwrap_or(f64::NAN))
}

/// A string token without its quotes.
#[inline]
pub fn unquote(token: &str) -> &str {
    &token[1..token.len() - 1]
}
