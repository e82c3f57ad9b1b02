//! What `CODE(…)` compiles to: the few operations that a machine must be able to generate.

use alloc::string::{String, ToString};
use core::fmt;

/// A code generator for one machine.
///
/// Names are the user's own, and may be any text. Variables and labels have a name space each, and
/// a variable exists once it is mentioned. It is up to the target to keep them apart from its
/// mnemonics, its library and its own labels.
///
/// [`Label`], [`Operator`] and [`Comparison`] will gain no variants, as a target must handle them all.
pub trait Target {
    /// Stands for a value that the program will have computed at this point. It may be used any
    /// number of times, and does not change when a variable does.
    type Operand: Clone;

    /// The present value of a variable.
    fn load(&mut self, variable: &str) -> Self::Operand;

    /// A number, in decimal digits with an optional `-` and fraction.
    ///
    /// # Errors
    /// If it is no number that the machine can hold.
    fn constant(&mut self, number: &str) -> Result<Self::Operand, CodeError>;

    /// `left operator right`
    fn arithmetic(&mut self, left: Self::Operand, operator: Operator, right: Self::Operand) -> Self::Operand;

    /// `-value`
    fn negate(&mut self, value: Self::Operand) -> Self::Operand;

    /// `variable = value`
    fn store(&mut self, variable: &str, value: Self::Operand);

    /// A number for a [`Label::Numbered`] that is not in use yet.
    fn new_label(&mut self) -> usize;

    /// `label:`
    ///
    /// # Errors
    /// If the label has a place already.
    fn place(&mut self, label: Label<'_>) -> Result<(), CodeError>;

    /// `goto label`
    fn jump(&mut self, label: Label<'_>);

    /// `if left comparison right goto label`
    fn branch(&mut self, left: Self::Operand, comparison: Comparison, right: Self::Operand, label: Label<'_>);

    /// `read variable`
    fn read(&mut self, variable: &str);

    /// `write value`
    fn write(&mut self, value: Self::Operand);
}

/// A place to jump to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label<'n> {
    /// One that the source program names.
    Named(&'n str),
    /// One with a number from [`Target::new_label`].
    Numbered(usize),
}

/// An arithmetic operation. It displays as its sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["+", "-", "*", "/"][*self as usize])
    }
}

/// A relation between two numbers. It displays as in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl Comparison {
    /// The comparison that holds exactly when this one does not.
    #[must_use]
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["==", "!=", "<", "<=", ">", ">="][*self as usize])
    }
}

/// Why a [`Target`] cannot generate something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeError(String);

impl CodeError {
    /// An error with this message.
    pub fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string())
    }
}

impl fmt::Display for CodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for CodeError {}
