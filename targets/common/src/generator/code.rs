//! A whole program as three-address code, from which a [`Dialect`](crate::Dialect) writes assembly.
//!
//! Variables, constants, labels and intermediate results are numbered, each in its own table:
//!
//! ```text
//! X = A + 2
//!
//! operations   Compute(result 0, Arithmetic(Variable(0), +, Constant(0)))
//!              Store(variable 1, Result(0))
//! variables    A, X
//! constants    2
//! ```

use sentential::{Comparison, Operator};

/// An index into [`Code::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(pub usize);

/// An index into [`Code::constants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ConstantId(pub usize);

/// An index into [`Code::labels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabelId(pub usize);

/// An index into [`Code::results`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ResultId(pub usize);

/// What an operation works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// What a variable holds now.
    Variable(VariableId),
    /// A number.
    Constant(ConstantId),
    /// What an earlier operation computed.
    Result(ResultId),
}

/// A computation with no other effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formula {
    /// The value itself, kept while its variable changes.
    Copy(Value),
    /// `-value`
    Negate(Value),
    /// `left operator right`
    Arithmetic(Value, Operator, Value),
}

/// One step of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// Computes a result, which some later operation uses.
    Compute(ResultId, Formula),
    /// `variable = value`
    Store(VariableId, Value),
    /// `read variable`
    Read(VariableId),
    /// `write value`
    Write(Value),
    /// `if left comparison right goto label`, never with `>` or `<=`.
    Branch(Value, Comparison, Value, LabelId),
    /// `goto label`
    Jump(LabelId),
    /// `label:`
    Place(LabelId),
}

impl Operation {
    /// The values that it reads, from the left.
    pub fn values(self) -> impl DoubleEndedIterator<Item = Value> {
        let values = match self {
            Self::Compute(_, Formula::Arithmetic(left, _, right)) | Self::Branch(left, _, right, _) => {
                [Some(left), Some(right)]
            }
            Self::Compute(_, Formula::Copy(value) | Formula::Negate(value))
            | Self::Store(_, value)
            | Self::Write(value) => [Some(value), None],
            Self::Read(_) | Self::Jump(_) | Self::Place(_) => [None, None],
        };
        values.into_iter().flatten()
    }
}

/// How a result is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// How many times it is read.
    pub count: usize,
    /// Whether it is read after a later label. A loop may then read it at any time.
    pub lasting: bool,
}

/// A program, with names that the assembler takes.
#[derive(Clone, Debug)]
pub struct Code {
    /// The program's name as the user gave it, in upper case, if the dialect may keep it. It may
    /// equal the name of a variable or a label.
    pub name: Option<String>,
    /// The program.
    pub operations: Vec<Operation>,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The constants, each once, as [`Dialect::constant`](crate::Dialect::constant) spelt them.
    pub constants: Vec<String>,
    /// The names of the labels. Each has one place.
    pub labels: Vec<String>,
    /// The use of each result.
    pub results: Vec<Usage>,
}
