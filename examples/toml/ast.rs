//! The typed tree: the lines of a document as they were written, before any rule on their meaning.

use sentential::Span;

pub enum Line<'a> {
    Pair(Pair<'a>),
    Table(Key<'a>),
    ArrayOfTables(Key<'a>),
}

pub struct Pair<'a> {
    pub key: Key<'a>,
    pub value: Value<'a>,
}

/// The parts of a dotted key; at least one.
pub type Key<'a> = Vec<Text<'a>>;

pub enum Value<'a> {
    Scalar(Scalar, Text<'a>),
    Array(Vec<Value<'a>>),
    Table(Vec<Pair<'a>>),
}

#[derive(Clone, Copy)]
pub enum Scalar {
    String,
    Integer,
    Float,
    Bool,
    DateTime,
    LocalDateTime,
    Date,
    Time,
}

/// A token, with any quotes.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub text: &'a str,
    pub start: usize,
}

/// A broken rule that is not one of syntax.
pub type Fault = (Span, String);

impl Text<'_> {
    /// A fault in these bytes of the token.
    pub fn fault_in(self, part: Span, message: impl Into<String>) -> Fault {
        (self.start + part.start..self.start + part.end, message.into())
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        self.fault_in(0..self.text.len(), message)
    }
}
