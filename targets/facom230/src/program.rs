//! An assembled program and its listing.

use std::collections::HashMap;
use std::fmt;

use sentential_machine::{AssemblyError, lines};

use crate::architecture::word::{Address, Word};

/// A program that is ready for a [`Machine`](crate::Machine).
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) memory: Vec<Word>,
    pub(crate) entry: Address,
    pub(crate) names: HashMap<String, Address>,
    /// What the lines placed, in their order, and then the words that the assembler added.
    pub(crate) placed: Vec<Placed>,
    pub(crate) source: String,
    pub(crate) warnings: Vec<AssemblyError>,
}

/// A word, or without one the start of reserved storage.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub origin: Origin,
    pub address: Address,
    pub word: Option<Word>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Line(usize),
    /// The assembler added it. The text is for the listing.
    Added(String),
}

impl Program {
    /// Each line of the source with its number, its address and its word, both in octal. An
    /// instruction shows as its mnemonic and address, since its bits are not known. Literals, and
    /// what a fragment leaves unsaid, follow the last line.
    pub fn listing(&self) -> impl fmt::Display + '_ {
        Listing(self)
    }

    /// What the assembler accepted but doubts, in the order of the lines.
    pub fn warnings(&self) -> &[AssemblyError] {
        &self.warnings
    }
}

struct Listing<'p>(&'p Program);

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut row = |line: &str, placed: Option<&Placed>, text: &str| {
            let address = placed.map(|placed| placed.address.to_string()).unwrap_or_default();
            let word = match placed.and_then(|placed| placed.word) {
                Some(Word::Integer(integer)) => format!("{:012o}", integer.bits()),
                Some(Word::Instruction(instruction)) => instruction.to_string(),
                None => String::new(),
            };
            writeln!(f, "{}", format!("{line:>5}  {address:6}  {word:14}  {text}").trim_end())
        };
        let mut placed = self.0.placed.iter().peekable();
        for (line, text) in lines(&self.0.source) {
            row(&line.to_string(), placed.next_if(|placed| placed.origin == Origin::Line(line)), text)?;
        }
        for placed in placed {
            if let Origin::Added(text) = &placed.origin {
                row("", Some(placed), text)?;
            }
        }
        Ok(())
    }
}
