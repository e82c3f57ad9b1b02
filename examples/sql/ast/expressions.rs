//! Expressions, calls, windows and types.

use super::{Path, Query, Sort};

#[derive(Debug)]
pub enum Expr<'a> {
    Null,
    Default,
    Star,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Parameter(&'a str),
    Column(Path<'a>),
    /// A keyword or a type as the argument of a special function.
    Word(&'a str),
    Type(Box<Type<'a>>),
    Row(Vec<Expr<'a>>),
    Array(Vec<Expr<'a>>),
    Query(Box<Query<'a>>),
    Exists(Box<Query<'a>>),
    ArrayOf(Box<Query<'a>>),
    Call(Box<Call<'a>>),
    Case(Box<Case<'a>>),
    Prefix(Operator<'a>, Box<Expr<'a>>),
    /// Applied from left to right: `a * b + c * d` is `a`, then `* b`, then `+ (c * d)`.
    Chain(Box<Expr<'a>>, Vec<Step<'a>>),
}

#[derive(Debug)]
pub enum Step<'a> {
    Binary(Operator<'a>, Expr<'a>),
    Quantified { operator: Operator<'a>, is_all: bool, set: Expr<'a> },
    Is(Test<'a>),
    In(Members<'a>),
    Between { is_symmetric: bool, bounds: Box<[Expr<'a>; 2]> },
    Cast(Box<Type<'a>>),
    Collate(Path<'a>),
    AtTimeZone(Option<Expr<'a>>),
    Select(Vec<Selector<'a>>),
    Not(Box<Step<'a>>),
}

#[derive(Debug)]
pub enum Operator<'a> {
    Or,
    And,
    Not,
    DistinctFrom,
    Overlaps,
    Like {
        is_negated: bool,
    },
    ILike {
        is_negated: bool,
    },
    SimilarTo {
        is_negated: bool,
    },
    /// Joins a pattern and its escape character.
    Escape,
    Symbol(&'a str),
    Qualified(Path<'a>, &'a str),
}

#[derive(Debug)]
pub enum Members<'a> {
    Query(Box<Query<'a>>),
    List(Vec<Expr<'a>>),
}

#[derive(Debug)]
pub enum Test<'a> {
    Null,
    Bool(bool),
    Unknown,
    Document,
    Normalized(Option<&'a str>),
    Json { kind: Option<&'a str>, has_unique_keys: bool },
}

#[derive(Debug)]
pub enum Selector<'a> {
    Field(&'a str),
    All,
    Index(Expr<'a>),
    Slice(Option<Expr<'a>>, Option<Expr<'a>>),
}

#[derive(Debug)]
pub struct Case<'a> {
    pub subject: Option<Expr<'a>>,
    pub arms: Vec<(Expr<'a>, Expr<'a>)>,
    pub otherwise: Option<Expr<'a>>,
}

#[derive(Debug, Default)]
pub struct Call<'a> {
    pub name: Path<'a>,
    pub arguments: Vec<Argument<'a>>,
    pub is_distinct: bool,
    pub is_variadic: bool,
    pub order: Vec<Sort<'a>>,
    pub is_within_group: bool,
    pub filter: Option<Expr<'a>>,
    pub over: Option<Window<'a>>,
}

#[derive(Debug)]
pub struct Argument<'a> {
    pub name: Option<&'a str>,
    pub value: Expr<'a>,
}

#[derive(Debug, Default)]
pub struct Window<'a> {
    pub base: Option<&'a str>,
    pub partition: Vec<Expr<'a>>,
    pub order: Vec<Sort<'a>>,
    pub frame: Option<Frame<'a>>,
}

#[derive(Debug)]
pub struct Frame<'a> {
    pub unit: Unit,
    pub start: Bound<'a>,
    pub end: Bound<'a>,
    pub exclusion: Option<Exclusion>,
}

#[derive(Debug)]
pub enum Unit {
    Rows,
    Range,
    Groups,
}

#[derive(Debug)]
pub enum Bound<'a> {
    First,
    Preceding(Expr<'a>),
    CurrentRow,
    Following(Expr<'a>),
    Last,
}

#[derive(Debug)]
pub enum Exclusion {
    CurrentRow,
    Group,
    Ties,
    NoOthers,
}

#[derive(Debug)]
pub struct Type<'a> {
    pub name: TypeName<'a>,
    pub modifiers: Vec<Expr<'a>>,
    pub bounds: Vec<Option<&'a str>>,
    pub is_set: bool,
}

#[derive(Debug)]
pub enum TypeName<'a> {
    Named(Path<'a>),
    SmallInt,
    Integer,
    BigInt,
    Real,
    Double,
    Float,
    Numeric,
    Boolean,
    Json,
    Bit { is_varying: bool },
    Character { is_varying: bool },
    Time { has_zone: bool },
    Timestamp { has_zone: bool },
    Interval(Option<IntervalFields<'a>>),
}

#[derive(Debug)]
pub struct IntervalFields<'a> {
    pub from: &'a str,
    pub to: &'a str,
    pub digits: Option<&'a str>,
}

impl<'a> Expr<'a> {
    /// A string of a given type, such as `DATE '2000-01-01'`.
    pub fn typed(text: &'a str, ty: Type<'a>) -> Self {
        Self::String(text).then(Step::Cast(Box::new(ty)))
    }

    pub fn prefixed(self, operator: Operator<'a>) -> Self {
        Self::Prefix(operator, Box::new(self))
    }

    pub fn then(self, step: Step<'a>) -> Self {
        match self {
            Self::Chain(first, mut steps) => {
                steps.push(step);
                Self::Chain(first, steps)
            }
            first => Self::Chain(Box::new(first), vec![step]),
        }
    }

    pub fn select(self, selectors: Option<Vec<Selector<'a>>>) -> Self {
        selectors.map(Step::Select).into_iter().fold(self, Self::then)
    }
}

impl Step<'_> {
    pub fn negated(self, is_negated: bool) -> Self {
        if is_negated { Self::Not(Box::new(self)) } else { self }
    }
}

impl<'a> Call<'a> {
    pub fn new(name: Path<'a>, arguments: Vec<Argument<'a>>) -> Self {
        Self { name, arguments, ..Self::default() }
    }

    /// A call of a function whose name is a keyword.
    pub fn plain(name: &'a str, values: impl IntoIterator<Item = Expr<'a>>) -> Self {
        Self::new(vec![name], values.into_iter().map(Argument::from).collect())
    }

    pub fn with(mut self, more: impl IntoIterator<Item = Argument<'a>>) -> Self {
        self.arguments.extend(more);
        self
    }

    pub fn sorted(self, order: Option<Vec<Sort<'a>>>) -> Self {
        Self { order: order.unwrap_or_default(), ..self }
    }
}

impl<'a> From<Call<'a>> for Expr<'a> {
    fn from(call: Call<'a>) -> Self {
        Self::Call(Box::new(call))
    }
}

impl<'a> Argument<'a> {
    pub fn named(name: &'a str, value: Expr<'a>) -> Self {
        Self { name: Some(name), value }
    }
}

impl<'a> From<Expr<'a>> for Argument<'a> {
    fn from(value: Expr<'a>) -> Self {
        Self { name: None, value }
    }
}

impl<'a> Type<'a> {
    pub fn new(name: TypeName<'a>, modifiers: Vec<Expr<'a>>) -> Self {
        Self { name, modifiers, bounds: Vec::new(), is_set: false }
    }
}

impl<'a> IntervalFields<'a> {
    pub fn new(from: &'a str, to: &'a str, digits: Option<&'a str>) -> Self {
        Self { from, to, digits }
    }
}
