//! An assembled program.

use sentential_machine::AssemblyError;
use std::collections::HashMap;
use std::fmt::{self, Write};

/// An imperative operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Fetch,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Absolute,
    Store,
    Jump,
    JumpIfZero,
    JumpIfPlus,
    JumpIfMinus,
    Halt,
    Input,
    Print,
}

impl Order {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "*CLA" => Self::Fetch,
            "*ADD" => Self::Add,
            "*SUB" => Self::Subtract,
            "*MUL" => Self::Multiply,
            "*DIV" => Self::Divide,
            "*EXP" => Self::Power,
            "*NEG" => Self::Negate,
            "*ABS" => Self::Absolute,
            "*STO" => Self::Store,
            "*TRA" => Self::Jump,
            "*TZE" => Self::JumpIfZero,
            "*TPL" => Self::JumpIfPlus,
            "*TMI" => Self::JumpIfMinus,
            "*HLT" => Self::Halt,
            "*INP" => Self::Input,
            "*PRT" => Self::Print,
            _ => return None,
        })
    }
}

/// What an operand pushes, and the stack holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Entry {
    Number(f64),
    /// The address of a variable.
    Variable(usize),
    /// The address of a label.
    Label(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Word {
    /// The room for a variable.
    Data,
    Push(Entry),
    Order(Order),
}

/// A word, and the item that it came from.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub word: Word,
    pub text: String,
    pub line: usize,
}

/// What [`assemble`](crate::assemble) makes.
#[derive(Clone, Debug)]
pub struct Program {
    /// The variables, and then the code.
    pub(crate) items: Vec<Item>,
    pub(crate) names: HashMap<String, Entry>,
    pub(crate) variables: usize,
    pub(crate) warnings: Vec<AssemblyError>,
}

impl Program {
    /// A line for each word: its address in decimal, its item, and the address that a name stands for.
    pub fn listing(&self) -> impl fmt::Display + '_ {
        let mut listing = String::new();
        for (address, Item { word, text, .. }) in self.items.iter().enumerate() {
            match word {
                Word::Data => writeln!(listing, "{address:>5}  *VAR,{text}"),
                Word::Push(Entry::Variable(to) | Entry::Label(to)) => {
                    writeln!(listing, "{address:>5}  {text} = {to}")
                }
                _ => writeln!(listing, "{address:>5}  {text}"),
            }
            .expect("a string takes any text");
        }
        listing
    }

    /// What is allowed, but is likely a mistake.
    pub fn warnings(&self) -> &[AssemblyError] {
        &self.warnings
    }
}
