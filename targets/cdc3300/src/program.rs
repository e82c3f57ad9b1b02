//! An assembled program, and its listing.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use sentential_machine::AssemblyError;

use crate::architecture::word::Address;

/// What the words of a variable stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Integer,
    DoubleInteger,
    Float,
}

/// A card of the listing, or a name or a literal that the assembler found room for.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) address: Option<Address>,
    /// Where the words to show are.
    pub(crate) words: Range<usize>,
    pub(crate) text: String,
}

/// What [`assemble`](crate::assemble) makes and a [`Machine`](crate::Machine) runs.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) words: Vec<u32>,
    /// The line that each word came from. Reserved words and literals have none.
    pub(crate) lines: Vec<Option<usize>>,
    pub(crate) start: Address,
    pub(crate) variables: HashMap<String, (Address, Format)>,
    pub(crate) rows: Vec<Row>,
    pub(crate) warnings: Vec<AssemblyError>,
}

impl Program {
    /// The 24-bit words from address 0: the code, the names that `DEF` defines, and the literals.
    pub fn words(&self) -> &[u32] {
        &self.words
    }

    /// What is legal but probably a mistake, in the order of the lines.
    pub fn warnings(&self) -> &[AssemblyError] {
        &self.warnings
    }

    /// Each card after its octal address and word, and then the `DEF` names and the literals.
    /// An `EQU` shows its value as the address.
    pub fn listing(&self) -> impl fmt::Display + '_ {
        Listing(self)
    }
}

struct Listing<'p>(&'p Program);

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Program { words, rows, .. } = self.0;
        for row in rows {
            let mut shown = row.words.clone();
            let address = row.address.map(|address| address.to_string()).unwrap_or_default();
            let word = shown.next().map(|at| format!("{:08o}", words[at])).unwrap_or_default();
            writeln!(f, "{}", format!("{address:5}  {word:8}  {}", row.text).trim_end())?;
            shown.try_for_each(|at| writeln!(f, "{at:05o}  {:08o}", words[at]))?;
        }
        Ok(())
    }
}
