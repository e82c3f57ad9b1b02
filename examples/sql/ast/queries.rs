//! Queries, and the statements that change rows.

use super::{Argument, Call, Expr, Key, Operator, Path, Persistence, Selector, Statement, Type, Window};

#[derive(Debug)]
pub struct Query<'a> {
    pub with: Option<With<'a>>,
    pub body: Body<'a>,
    pub tail: Tail<'a>,
}

#[derive(Debug)]
pub enum Body<'a> {
    Select(Box<Select<'a>>),
    Values(Vec<Vec<Expr<'a>>>),
    Table(Table<'a>),
    /// Applied from left to right.
    Chain(Box<Query<'a>>, Vec<SetStep<'a>>),
}

#[derive(Debug)]
pub struct SetStep<'a> {
    pub operator: SetOperator,
    pub is_all: bool,
    pub query: Box<Query<'a>>,
}

#[derive(Debug)]
pub enum SetOperator {
    Union,
    Except,
    Intersect,
}

#[derive(Debug)]
pub struct With<'a> {
    pub is_recursive: bool,
    pub tables: Vec<CommonTable<'a>>,
}

#[derive(Debug)]
pub struct CommonTable<'a> {
    pub name: &'a str,
    pub columns: Vec<&'a str>,
    pub is_materialized: Option<bool>,
    pub statement: Statement<'a>,
    pub search: Option<Search<'a>>,
    pub cycle: Option<Cycle<'a>>,
}

#[derive(Debug)]
pub struct Search<'a> {
    pub is_depth_first: bool,
    pub by: Vec<&'a str>,
    pub column: &'a str,
}

#[derive(Debug)]
pub struct Cycle<'a> {
    pub columns: Vec<&'a str>,
    pub mark: &'a str,
    pub values: Option<(Expr<'a>, Expr<'a>)>,
    pub path: &'a str,
}

#[derive(Debug)]
pub struct Select<'a> {
    /// The expressions of `DISTINCT ON`, which are none for a plain `DISTINCT`.
    pub distinct: Option<Vec<Expr<'a>>>,
    pub outputs: Vec<Output<'a>>,
    pub into: Option<(Persistence, Path<'a>)>,
    pub from: Vec<Source<'a>>,
    pub condition: Option<Expr<'a>>,
    pub group_by: Option<GroupBy<'a>>,
    pub having: Option<Expr<'a>>,
    pub windows: Vec<(&'a str, Window<'a>)>,
}

#[derive(Debug)]
pub struct Output<'a> {
    pub value: Expr<'a>,
    pub name: Option<&'a str>,
}

#[derive(Debug)]
pub struct GroupBy<'a> {
    pub is_distinct: bool,
    pub items: Vec<Grouping<'a>>,
}

#[derive(Debug)]
pub enum Grouping<'a> {
    Value(Expr<'a>),
    Empty,
    Rollup(Vec<Expr<'a>>),
    Cube(Vec<Expr<'a>>),
    Sets(Vec<Grouping<'a>>),
}

/// The clauses that apply to the result of a whole query.
#[derive(Debug, Default)]
pub struct Tail<'a> {
    pub order: Vec<Sort<'a>>,
    pub limit: Option<Limit<'a>>,
    pub offset: Option<Expr<'a>>,
    pub locks: Vec<Lock<'a>>,
}

#[derive(Debug)]
pub struct Limit<'a> {
    pub count: Expr<'a>,
    pub has_ties: bool,
}

#[derive(Debug)]
pub struct Sort<'a> {
    pub value: Expr<'a>,
    pub direction: Option<Direction<'a>>,
    pub nulls: Option<Nulls>,
}

#[derive(Debug)]
pub enum Direction<'a> {
    Ascending,
    Descending,
    Using(Operator<'a>),
}

#[derive(Debug)]
pub enum Nulls {
    First,
    Last,
}

#[derive(Debug)]
pub struct Lock<'a> {
    pub strength: Strength,
    pub tables: Vec<Path<'a>>,
    pub wait: Option<Wait>,
}

#[derive(Debug)]
pub enum Strength {
    Update,
    NoKeyUpdate,
    Share,
    KeyShare,
}

#[derive(Debug)]
pub enum Wait {
    NoWait,
    SkipLocked,
}

/// An item of `FROM`, with what is joined to it from left to right.
#[derive(Debug)]
pub struct Source<'a> {
    pub is_lateral: bool,
    pub relation: Box<Relation<'a>>,
    pub alias: Option<Alias<'a>>,
    pub joins: Vec<Join<'a>>,
}

#[derive(Debug)]
pub enum Relation<'a> {
    Table(Table<'a>, Option<Sample<'a>>),
    Query(Box<Query<'a>>),
    Functions {
        calls: Vec<(Expr<'a>, Vec<Field<'a>>)>,
        has_ordinality: bool,
    },
    /// `XMLTABLE` or `JSON_TABLE`.
    Document(Box<Call<'a>>, Vec<DocumentColumn<'a>>),
    Joined(Box<Source<'a>>),
}

#[derive(Debug)]
pub enum DocumentColumn<'a> {
    Ordinality(&'a str),
    Value { name: &'a str, ty: Type<'a>, options: Vec<Argument<'a>> },
    Exists { name: &'a str, ty: Type<'a>, options: Vec<Argument<'a>> },
    Nested { path: &'a str, name: Option<&'a str>, columns: Vec<DocumentColumn<'a>> },
}

#[derive(Debug)]
pub struct Table<'a> {
    pub name: Path<'a>,
    pub is_only: bool,
}

#[derive(Debug)]
pub struct Sample<'a> {
    pub method: Path<'a>,
    pub arguments: Vec<Expr<'a>>,
    pub seed: Option<Expr<'a>>,
}

#[derive(Debug)]
pub struct Alias<'a> {
    pub name: Option<&'a str>,
    pub columns: Vec<&'a str>,
    pub fields: Vec<Field<'a>>,
}

#[derive(Debug)]
pub struct Field<'a> {
    pub name: &'a str,
    pub ty: Type<'a>,
    pub collation: Option<Path<'a>>,
}

#[derive(Debug)]
pub struct Join<'a> {
    pub kind: JoinKind,
    pub source: Source<'a>,
    pub on: Option<JoinOn<'a>>,
}

#[derive(Debug)]
pub enum JoinKind {
    Cross,
    Inner,
    Left,
    Right,
    Full,
}

#[derive(Debug)]
pub enum JoinOn<'a> {
    Natural,
    Condition(Expr<'a>),
    Using { columns: Vec<&'a str>, alias: Option<&'a str> },
}

#[derive(Debug)]
pub struct Modification<'a> {
    pub with: Option<With<'a>>,
    pub change: Change<'a>,
    pub returning: Option<Returning<'a>>,
}

#[derive(Debug)]
pub enum Change<'a> {
    Insert {
        table: Path<'a>,
        alias: Option<&'a str>,
        rows: Option<Inserted<'a>>,
        on_conflict: Option<OnConflict<'a>>,
    },
    Update {
        table: Table<'a>,
        alias: Option<&'a str>,
        set: Vec<Assignment<'a>>,
        from: Vec<Source<'a>>,
        filter: Option<Filter<'a>>,
    },
    Delete {
        table: Table<'a>,
        alias: Option<&'a str>,
        using: Vec<Source<'a>>,
        filter: Option<Filter<'a>>,
    },
}

#[derive(Debug)]
pub struct Inserted<'a> {
    pub columns: Vec<Target<'a>>,
    pub overriding: Option<Overriding>,
    pub query: Box<Query<'a>>,
}

#[derive(Debug)]
pub enum Overriding {
    System,
    User,
}

/// With nothing to `set`, it is `DO NOTHING`.
#[derive(Debug)]
pub struct OnConflict<'a> {
    pub arbiter: Option<Arbiter<'a>>,
    pub set: Vec<Assignment<'a>>,
    pub condition: Option<Expr<'a>>,
}

#[derive(Debug)]
pub enum Arbiter<'a> {
    Index(Vec<Key<'a>>, Option<Expr<'a>>),
    Constraint(&'a str),
}

#[derive(Debug)]
pub enum Assignment<'a> {
    One(Target<'a>, Expr<'a>),
    Row(Vec<Target<'a>>, Expr<'a>),
}

#[derive(Debug)]
pub struct Target<'a> {
    pub column: &'a str,
    pub selectors: Vec<Selector<'a>>,
}

#[derive(Debug)]
pub enum Filter<'a> {
    Condition(Expr<'a>),
    CurrentOf(&'a str),
}

#[derive(Debug)]
pub struct Returning<'a> {
    pub aliases: Vec<(&'a str, &'a str)>,
    pub outputs: Vec<Output<'a>>,
}

impl<'a> Query<'a> {
    pub fn new(body: Body<'a>) -> Box<Self> {
        Box::new(Self { with: None, body, tail: Tail::default() })
    }
}

impl<'a> Body<'a> {
    pub fn combine(
        left: Box<Query<'a>>,
        operator: SetOperator,
        is_distinct: Option<bool>,
        query: Box<Query<'a>>,
    ) -> Self {
        let step = SetStep { operator, is_all: is_distinct == Some(false), query };
        match *left {
            Query { with: None, body: Self::Chain(first, mut steps), tail } if tail.is_empty() => {
                steps.push(step);
                Self::Chain(first, steps)
            }
            first => Self::Chain(Box::new(first), vec![step]),
        }
    }
}

impl Tail<'_> {
    fn is_empty(&self) -> bool {
        self.order.is_empty() && self.limit.is_none() && self.offset.is_none() && self.locks.is_empty()
    }
}

impl<'a> Source<'a> {
    pub fn new(relation: Relation<'a>, alias: Option<Alias<'a>>) -> Self {
        Self { is_lateral: false, relation: Box::new(relation), alias, joins: Vec::new() }
    }

    pub fn lateral(self, keyword: Option<&str>) -> Self {
        Self { is_lateral: keyword.is_some(), ..self }
    }

    pub fn join(mut self, kind: JoinKind, source: Self, on: Option<JoinOn<'a>>) -> Self {
        self.joins.push(Join { kind, source, on });
        self
    }
}
