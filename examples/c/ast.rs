//! The typed tree. Names, keywords, operators and constants are slices of the input, as they were written.
//!
//! What the parser reads in a loop is a `Vec` here, be it `a + b + c`, `a.b.c()` or `a[1][2]`. So the tree is
//! only as deep as the parser's stack was, and `limit depth` makes it safe to walk and to drop.

/// What a file or a block is made of. Only a file has functions, and its only statements are `;` and `asm`.
pub enum Item<'a> {
    Declaration(Declaration<'a>),
    Function(Box<Function<'a>>),
    Statement(Statement<'a>),
}

pub struct Function<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
    /// The types of the parameters, in the old style.
    pub declarations: Vec<Declaration<'a>>,
    pub body: Vec<Item<'a>>,
}

pub enum Declaration<'a> {
    Names(Vec<Specifier<'a>>, Vec<Declared<'a>>),
    StaticAssert(Box<Expr<'a>>, Vec<&'a str>),
}

/// A declarator of a declaration, a member or a parameter, with what follows it.
#[derive(Default)]
pub struct Declared<'a> {
    pub declarator: Declarator<'a>,
    pub width: Option<Expr<'a>>,
    pub asm_label: Option<Vec<&'a str>>,
    pub attributes: Vec<Attribute<'a>>,
    pub value: Option<Initializer<'a>>,
}

pub enum Specifier<'a> {
    Keyword(&'a str),
    TypedefName(&'a str),
    /// `_Atomic(…)`, `_Alignas(…)` or `typeof(…)`.
    Applied(&'a str, Box<Operand<'a>>),
    Record(Box<Tagged<'a, Vec<Declaration<'a>>>>),
    Enum(Box<Tagged<'a, Vec<Enumerator<'a>>>>),
    Attribute(Attribute<'a>),
}

/// A `struct`, a `union` or an `enum`.
pub struct Tagged<'a, Members> {
    pub keyword: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub tag: Option<&'a str>,
    pub members: Option<Members>,
}

pub struct Enumerator<'a> {
    pub name: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub value: Option<Expr<'a>>,
}

/// The words in one `__attribute__((…))`, each with any arguments.
pub struct Attribute<'a>(pub Vec<(&'a str, Option<Vec<Expr<'a>>>)>);

#[derive(Default)]
pub struct Declarator<'a> {
    /// None in an abstract declarator.
    pub name: Option<&'a str>,
    /// From the name outwards: in `*a[2]`, an array of pointers.
    pub derivations: Vec<Derivation<'a>>,
}

pub enum Derivation<'a> {
    Pointer(Vec<Specifier<'a>>),
    Array(Vec<Specifier<'a>>, Length<'a>),
    Function { parameters: Vec<Parameter<'a>>, is_variadic: bool },
    OldFunction(Vec<&'a str>),
    Attribute(Attribute<'a>),
}

pub enum Length<'a> {
    Unknown,
    /// `[*]`
    Variable,
    Given(Expr<'a>),
}

pub struct Parameter<'a>(pub Vec<Specifier<'a>>, pub Declared<'a>);

pub struct Type<'a>(pub Vec<Specifier<'a>>, pub Declarator<'a>);

pub enum Operand<'a> {
    Type(Type<'a>),
    Expr(Expr<'a>),
}

pub enum Initializer<'a> {
    Expr(Expr<'a>),
    List(Vec<(Vec<Designator<'a>>, Initializer<'a>)>),
}

pub enum Designator<'a> {
    Member(&'a str),
    Index(Range<'a>),
}

/// One value, or GNU's `low ... high`.
pub struct Range<'a>(pub Expr<'a>, pub Option<Expr<'a>>);

pub enum Statement<'a> {
    Labelled(Label<'a>, Box<Self>),
    Block(Vec<Item<'a>>),
    /// `;`, perhaps after an attribute such as `fallthrough`.
    Empty(Option<Attribute<'a>>),
    Expr(Expr<'a>),
    If(Expr<'a>, Box<Self>, Option<Box<Self>>),
    Switch(Expr<'a>, Box<Self>),
    While(Expr<'a>, Box<Self>),
    Do(Box<Self>, Expr<'a>),
    For(Box<For<'a>>),
    Goto(&'a str),
    ComputedGoto(Expr<'a>),
    Continue,
    Break,
    Return(Option<Expr<'a>>),
    LocalLabels(Vec<&'a str>),
    Asm {
        qualifiers: Vec<&'a str>,
        template: Vec<&'a str>,
        sections: Vec<Vec<AsmOperand<'a>>>,
    },
}

pub enum Label<'a> {
    Name(&'a str),
    Case(Box<Range<'a>>),
    Default,
}

pub struct For<'a> {
    pub start: Item<'a>,
    pub condition: Option<Expr<'a>>,
    pub step: Option<Expr<'a>>,
    pub body: Box<Statement<'a>>,
}

pub enum AsmOperand<'a> {
    Value { name: Option<&'a str>, constraint: Vec<&'a str>, value: Expr<'a> },
    Clobber(Vec<&'a str>),
    Label(&'a str),
}

pub enum Expr<'a> {
    Name(&'a str),
    Constant(&'a str),
    Strings(Vec<&'a str>),
    /// GNU's `({ … })`.
    Block(Vec<Item<'a>>),
    /// The type is none for `default`.
    Generic(Box<Self>, Vec<(Option<Type<'a>>, Self)>),
    /// `sizeof` or `_Alignof` of a type, or a built-in function that takes one.
    BuiltIn(&'a str, Vec<Operand<'a>>),
    Literal(Box<Type<'a>>, Box<Initializer<'a>>),
    Prefix(&'a str, Box<Self>),
    Cast(Box<Type<'a>>, Box<Self>),
    /// Each step applies to the result of all before it.
    Chain(Box<Self>, Vec<Step<'a>>),
    Conditional(Box<Self>, Option<Box<Self>>, Box<Self>),
}

pub enum Step<'a> {
    Index(Expr<'a>),
    Call(Vec<Expr<'a>>),
    /// `.` or `->`, and the name.
    Member(&'a str, &'a str),
    Postfix(&'a str),
    /// Assignments and the comma too.
    Binary(&'a str, Expr<'a>),
}

impl<'a> Expr<'a> {
    pub fn then(self, step: Step<'a>) -> Self {
        match self {
            Self::Chain(first, steps) => Self::Chain(first, with(steps, step)),
            first => Self::Chain(Box::new(first), vec![step]),
        }
    }
}

impl<'a> Declarator<'a> {
    pub fn then(self, derivation: Derivation<'a>) -> Self {
        Self { derivations: with(self.derivations, derivation), ..self }
    }
}

impl<'a> Declared<'a> {
    pub fn new(declarator: Declarator<'a>, attributes: Vec<Attribute<'a>>) -> Self {
        Self { declarator, attributes, ..Self::default() }
    }
}

pub fn with<T>(mut all: Vec<T>, last: T) -> Vec<T> {
    all.push(last);
    all
}
