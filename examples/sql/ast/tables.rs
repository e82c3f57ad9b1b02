//! The definitions of tables and indexes, and their changes.

use super::{Direction, Expr, Nulls, Operator, Path, Query, Table, Type};

#[derive(Debug)]
pub struct CreateTable<'a> {
    pub persistence: Persistence,
    pub if_not_exists: bool,
    pub name: Path<'a>,
    pub shape: Shape<'a>,
    pub storage: Storage<'a>,
}

#[derive(Debug, Default)]
pub enum Persistence {
    #[default]
    Permanent,
    Temporary,
    Unlogged,
}

/// Where a new table's columns come from.
#[derive(Debug)]
pub enum Shape<'a> {
    Listed { elements: Vec<Element<'a>>, parents: Vec<Path<'a>> },
    Typed { ty: Path<'a>, elements: Vec<Element<'a>> },
    Partition { parent: Path<'a>, elements: Vec<Element<'a>>, bound: PartitionBound<'a> },
    Query { columns: Vec<&'a str>, query: Box<Query<'a>>, has_data: bool },
    Prepared { columns: Vec<&'a str>, name: &'a str, arguments: Vec<Expr<'a>>, has_data: bool },
}

#[derive(Debug)]
pub struct Storage<'a> {
    pub partitioning: Option<Partitioning<'a>>,
    pub method: Option<&'a str>,
    pub parameters: Vec<Parameter<'a>>,
    pub on_commit: Option<OnCommit>,
    pub tablespace: Option<&'a str>,
}

#[derive(Debug)]
pub enum OnCommit {
    Drop,
    DeleteRows,
    PreserveRows,
}

#[derive(Debug)]
pub struct Parameter<'a> {
    pub name: Path<'a>,
    pub value: Option<Expr<'a>>,
}

#[derive(Debug)]
pub struct Partitioning<'a> {
    pub strategy: Strategy,
    pub keys: Vec<Key<'a>>,
}

#[derive(Debug)]
pub enum Strategy {
    Range,
    List,
    Hash,
}

#[derive(Debug)]
pub enum PartitionBound<'a> {
    Default,
    List(Vec<Expr<'a>>),
    Range { from: Vec<Expr<'a>>, to: Vec<Expr<'a>> },
    Hash { modulus: &'a str, remainder: &'a str },
}

#[derive(Debug)]
pub enum Element<'a> {
    Column(Column<'a>),
    Constraint(Constraint<'a>),
    /// Each option comes with whether it is included.
    Like {
        table: Path<'a>,
        options: Vec<(bool, &'a str)>,
    },
}

#[derive(Debug)]
pub struct Column<'a> {
    pub name: &'a str,
    pub ty: Option<Type<'a>>,
    pub options: Vec<ColumnOption<'a>>,
}

#[derive(Debug)]
pub enum ColumnOption<'a> {
    Storage(&'a str),
    Compression(&'a str),
    Wrapper(Vec<(&'a str, &'a str)>),
    Collation(Path<'a>),
    Constraint(Option<&'a str>, Rule<'a>),
    /// Belongs to the constraint before it.
    Attribute(Attribute),
}

#[derive(Debug)]
pub struct Constraint<'a> {
    pub name: Option<&'a str>,
    pub rule: Rule<'a>,
    pub attributes: Vec<Attribute>,
}

#[derive(Debug)]
pub enum Rule<'a> {
    Null,
    NotNull {
        column: Option<&'a str>,
        is_inherited: bool,
    },
    Check {
        condition: Expr<'a>,
        is_inherited: bool,
    },
    Default(Expr<'a>),
    Identity(Identity<'a>),
    Generated {
        value: Expr<'a>,
        is_stored: bool,
    },
    Unique {
        are_nulls_distinct: bool,
        index: KeyIndex<'a>,
    },
    PrimaryKey(KeyIndex<'a>),
    ForeignKey(Columns<'a>, References<'a>),
    Exclude {
        method: Option<&'a str>,
        keys: Vec<(Key<'a>, Operator<'a>)>,
        index: KeyIndex<'a>,
        condition: Option<Expr<'a>>,
    },
}

#[derive(Debug, PartialEq)]
pub enum Attribute {
    Deferrable(bool),
    InitiallyDeferred(bool),
    Enforced(bool),
    NotValid,
    Inherit,
    NoInherit,
}

#[derive(Debug, Default)]
pub struct Columns<'a> {
    pub names: Vec<&'a str>,
    pub ends_in_period: bool,
}

/// The index that enforces a constraint.
#[derive(Debug, Default)]
pub struct KeyIndex<'a> {
    pub existing: Option<&'a str>,
    pub columns: Columns<'a>,
    pub include: Vec<&'a str>,
    pub parameters: Vec<Parameter<'a>>,
    pub tablespace: Option<&'a str>,
}

#[derive(Debug)]
pub struct References<'a> {
    pub table: Path<'a>,
    pub columns: Columns<'a>,
    pub is_full_match: bool,
    pub on_delete: Option<Reaction<'a>>,
    pub on_update: Option<Reaction<'a>>,
}

#[derive(Debug)]
pub enum Reaction<'a> {
    NoAction,
    Restrict,
    Cascade,
    SetNull(Vec<&'a str>),
    SetDefault(Vec<&'a str>),
}

#[derive(Debug)]
pub struct Identity<'a> {
    pub is_always: bool,
    pub options: Vec<SequenceOption<'a>>,
}

#[derive(Debug)]
pub enum SequenceOption<'a> {
    Always(bool),
    Type(Type<'a>),
    Name(Path<'a>),
    OwnedBy(Path<'a>),
    Start(Expr<'a>),
    Restart(Option<Expr<'a>>),
    Increment(Expr<'a>),
    Cache(Expr<'a>),
    Minimum(Option<Expr<'a>>),
    Maximum(Option<Expr<'a>>),
    Cycle(bool),
    Logged(bool),
}

#[derive(Debug)]
pub struct CreateIndex<'a> {
    pub is_unique: bool,
    pub is_concurrent: bool,
    pub if_not_exists: bool,
    pub name: Option<&'a str>,
    pub table: Table<'a>,
    pub method: Option<&'a str>,
    pub keys: Vec<Key<'a>>,
    pub include: Vec<Key<'a>>,
    pub are_nulls_distinct: bool,
    pub parameters: Vec<Parameter<'a>>,
    pub tablespace: Option<&'a str>,
    pub condition: Option<Expr<'a>>,
}

/// A column or an expression by which an index or a partitioning goes.
#[derive(Debug)]
pub struct Key<'a> {
    pub value: Expr<'a>,
    pub collation: Option<Path<'a>>,
    pub class: Option<Path<'a>>,
    pub parameters: Vec<Parameter<'a>>,
    pub direction: Option<Direction<'a>>,
    pub nulls: Option<Nulls>,
}

#[derive(Debug)]
pub enum Action<'a> {
    Rename(&'a str),
    RenameColumn { from: &'a str, to: &'a str },
    RenameConstraint { from: &'a str, to: &'a str },
    SetSchema(&'a str),
    Attach(Path<'a>, PartitionBound<'a>),
    Detach(Path<'a>, Option<&'a str>),
    AddColumn { if_not_exists: bool, column: Column<'a> },
    AddConstraint(Constraint<'a>),
    DropColumn { if_exists: bool, name: &'a str, cascades: bool },
    DropConstraint { if_exists: bool, name: &'a str, cascades: bool },
    AlterColumn(&'a str, ColumnChange<'a>),
    AlterConstraint(&'a str, Vec<Attribute>),
    Validate(&'a str),
    Trigger(Firing, &'a str),
    Rule(Firing, &'a str),
    RowSecurity(Firing),
    ForceRowSecurity(bool),
    Cluster(Option<&'a str>),
    WithoutOids,
    SetMethod(&'a str),
    SetTablespace(&'a str),
    SetLogged(bool),
    Set(Vec<Parameter<'a>>),
    Reset(Vec<Parameter<'a>>),
    Inherit(Path<'a>),
    NoInherit(Path<'a>),
    Of(Option<Path<'a>>),
    Owner(&'a str),
    ReplicaIdentity(&'a str),
    ReplicaIndex(&'a str),
}

#[derive(Debug)]
pub enum Firing {
    Enabled,
    Disabled,
    Replica,
    Always,
}

#[derive(Debug)]
pub enum ColumnChange<'a> {
    Type { ty: Type<'a>, collation: Option<Path<'a>>, using: Option<Expr<'a>> },
    Default(Option<Expr<'a>>),
    NotNull(bool),
    SetExpression(Expr<'a>),
    DropExpression { if_exists: bool },
    AddIdentity(Identity<'a>),
    SetIdentity(Vec<SequenceOption<'a>>),
    DropIdentity { if_exists: bool },
    Statistics(Expr<'a>),
    Storage(&'a str),
    Compression(&'a str),
    Set(Vec<Parameter<'a>>),
    Reset(Vec<Parameter<'a>>),
}
