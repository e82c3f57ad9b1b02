//! What a yacc file says. Each `&str` is a slice of the file, and so also a place in it.

/// A mistake, and the text that it is about.
pub struct Mistake<'a> {
    pub at: &'a str,
    pub message: String,
}

impl<'a> Mistake<'a> {
    pub fn new(at: &'a str, message: impl Into<String>) -> Self {
        Self { at, message: message.into() }
    }
}

/// Numbers of conflicts.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Counts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

/// A token in a declaration. Here and below, a symbol is as written, with any quotes.
pub struct Declared<'a> {
    pub symbol: &'a str,
    /// Whether its number is 0.
    pub is_end: bool,
    /// With its quotes, and any `_(…)`.
    pub alias: Option<&'a str>,
}

impl<'a> Declared<'a> {
    pub fn new(symbol: &'a str) -> Self {
        Self { symbol, is_end: false, alias: None }
    }
}

/// The members of a declaration, each with any `<tag>` just before it.
pub type Tagged<'a> = Vec<(Option<&'a str>, Declared<'a>)>;

/// A declaration or a rule.
pub enum Item<'a> {
    Tokens(Tagged<'a>),
    /// With our keyword for the level.
    Level(&'static str, Tagged<'a>),
    Nonterminals(Tagged<'a>),
    Types(Tagged<'a>),
    Start(Vec<&'a str>),
    Expect(Expect),
    DefaultPrecedence(bool),
    Glr,
    Define(&'a str, &'a str),
    /// With its first and last token.
    Code(&'a str, &'a str),
    Epilogue(&'a str),
    Ignored,
    /// Each alternative has the name or the `|` that it starts with.
    Rule(&'a str, Vec<(&'a str, Vec<Part<'a>>)>),
}

/// `%expect` or `%expect-rr`.
#[derive(Clone, Copy)]
pub enum Expect {
    ShiftReduce(usize),
    ReduceReduce(usize),
}

impl Counts {
    pub fn set(&mut self, expect: Expect) {
        match expect {
            Expect::ShiftReduce(count) => self.shift_reduce = count,
            Expect::ReduceReduce(count) => self.reduce_reduce = count,
        }
    }
}

/// A piece of an alternative.
pub enum Part<'a> {
    Symbol(&'a str),
    Action(&'a str),
    Predicate(&'a str),
    Empty(&'a str),
    Precedence(&'a str),
    Expect(Expect),
    /// `%dprec` or `%merge`.
    Choice,
}
