//! The typed tree. Names, numerals and strings are slices of the input, as they were written.
//!
//! What the parser reads in a loop is a `Vec` here, be it `a + b + c` or `a.b.c()`. So the tree is only
//! as deep as the parser's stack was, and `limit depth` makes it safe to walk and to drop.

pub type Block<'a> = Vec<Statement<'a>>;

pub enum Statement<'a> {
    Assign { targets: Vec<Path<'a>>, values: Vec<Expr<'a>> },
    Call(Path<'a>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Block<'a>),
    While { condition: Expr<'a>, body: Block<'a> },
    Repeat { body: Block<'a>, until: Expr<'a> },
    If { arms: Vec<(Expr<'a>, Block<'a>)>, otherwise: Option<Block<'a>> },
    For { name: &'a str, range: Box<Range<'a>>, body: Block<'a> },
    ForIn { names: Vec<&'a str>, values: Vec<Expr<'a>>, body: Block<'a> },
    Function { path: Vec<&'a str>, method: Option<&'a str>, function: Function<'a> },
    LocalFunction { name: &'a str, function: Function<'a> },
    Local { names: Vec<(&'a str, Option<Attribute>)>, values: Vec<Expr<'a>> },
    Return(Vec<Expr<'a>>),
}

pub struct Range<'a> {
    pub from: Expr<'a>,
    pub to: Expr<'a>,
    pub step: Option<Expr<'a>>,
}

#[derive(Debug)]
pub enum Attribute {
    Const,
    Close,
}

pub struct Function<'a> {
    pub parameters: Vec<&'a str>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Varargs,
    Number(&'a str),
    String(&'a str),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Path(Path<'a>),
    Unary(Unary, Box<Expr<'a>>),
    /// Applied from left to right: `a * b + c * d` is `a`, then `* b`, then `+ (c * d)`.
    Chain(Box<Expr<'a>>, Vec<(Binary, Expr<'a>)>),
}

/// A variable, a call or an expression in brackets.
pub struct Path<'a> {
    pub head: Head<'a>,
    pub suffixes: Vec<Suffix<'a>>,
}

pub enum Head<'a> {
    Name(&'a str),
    /// Brackets stay in the tree, because they cut a call down to one value.
    Brackets(Box<Expr<'a>>),
}

pub enum Suffix<'a> {
    Field(&'a str),
    Index(Expr<'a>),
    Call(Vec<Expr<'a>>),
    Method(&'a str, Vec<Expr<'a>>),
}

pub enum Field<'a> {
    Item(Expr<'a>),
    Named(&'a str, Expr<'a>),
    Keyed(Expr<'a>, Expr<'a>),
}

#[derive(Debug)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Debug)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl Expr<'_> {
    pub fn unary(self, operator: Unary) -> Self {
        Self::Unary(operator, Box::new(self))
    }

    pub fn binary(self, operator: Binary, right: Self) -> Self {
        match self {
            Self::Chain(first, mut rest) => {
                rest.push((operator, right));
                Self::Chain(first, rest)
            }
            first => Self::Chain(Box::new(first), vec![(operator, right)]),
        }
    }
}

impl<'a> Path<'a> {
    pub fn new(head: Head<'a>) -> Self {
        Self { head, suffixes: Vec::new() }
    }

    pub fn with(mut self, suffix: Suffix<'a>) -> Self {
        self.suffixes.push(suffix);
        self
    }
}
