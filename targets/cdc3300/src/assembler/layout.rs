//! The first pass, which gives an address to every card, `DEF` name and literal.

use std::collections::HashMap;

use sentential_machine::{AssemblyError, Card, quoted};

use super::field::{self, Sum};
use super::statement::{Order, Reference, Statement};
use super::symbols::Symbols;
use crate::architecture::library::{self, LIBRARY_START, ROUTINES};
use crate::architecture::word::{Address, Double, Word};
use crate::program::Format;

/// A card that could be read, and where it goes.
pub(super) struct Placed<'t> {
    pub(super) card: &'t Card<'t>,
    /// `None` if it takes no memory.
    pub(super) address: Option<Address>,
    pub(super) statement: Statement<'t>,
}

/// What the assembler puts after the code: a `DEF` name, which has no words, or a literal.
pub(super) struct Extra<'t> {
    pub(super) text: &'t str,
    pub(super) address: Address,
    pub(super) words: Vec<Word>,
}

#[derive(Default)]
pub(super) struct Layout<'t> {
    pub(super) placed: Vec<Placed<'t>>,
    pub(super) extras: Vec<Extra<'t>>,
    pub(super) literals: HashMap<Vec<Word>, Address>,
    pub(super) symbols: Symbols<'t>,
    pub(super) variables: HashMap<String, (Address, Format)>,
    pub(super) errors: Vec<AssemblyError>,
    /// How many words are taken.
    pub(super) size: usize,
    /// Whether the program has outgrown the memory, after which addresses mean nothing.
    pub(super) full: bool,
    /// The names used since the last `DEF`, with their lines.
    used: Vec<(usize, &'t str)>,
    /// The names used before a `DEF`, with their lines and the words that it offers them.
    offered: Vec<(usize, &'t str, usize)>,
}

impl<'t> Layout<'t> {
    pub(super) fn of(cards: &'t [Card<'t>]) -> Self {
        let mut layout = Self::default();
        let end = cards.iter().position(|card| card.operation == "END");
        let (deck, rest) = cards.split_at(end.map_or(cards.len(), |at| at + 1));
        for (at, card) in deck.iter().enumerate() {
            let previous = deck[..at].last();
            let after_def = previous.is_some_and(|previous| previous.operation == "DEF");
            if after_def && card.operation != "BSS" {
                layout.error(deck[at - 1].line, "DEF needs a BSS after it, to give the size of each name");
            }
            if card.operation == "IDENT" && at > 0 {
                layout.error(card.line, "IDENT must be the first card");
            }
            layout.card(card, after_def);
        }
        if let Some(card) = rest.first() {
            layout.error(card.line, "this card comes after END");
        } else if end.is_none() {
            layout.error(cards.last().map_or(1, |card| card.line), "the program has no END card");
        }
        layout.place_names();
        layout.place_literals();
        layout
    }

    fn error(&mut self, line: usize, message: impl std::fmt::Display) {
        self.errors.push(AssemblyError::new(line, message));
    }

    fn here(&self) -> Address {
        Address::from_index(self.size)
    }

    fn take(&mut self, line: usize, words: usize) -> Address {
        let address = self.here();
        if words <= LIBRARY_START - self.size {
            self.size += words;
        } else if !std::mem::replace(&mut self.full, true) {
            self.error(line, format!("the memory is full: a program may have {LIBRARY_START} words"));
        }
        address
    }

    fn card(&mut self, card: &'t Card<'t>, after_def: bool) {
        let (line, here) = (card.line, self.here());
        let label = Some(card.label.as_str()).filter(|label| !label.is_empty());
        let label = label.and_then(|label| field::name(label).map_err(|error| self.error(line, error)).ok());
        let statement = Statement::parse(card, here).map_err(|error| self.error(line, error)).ok();
        let taken = statement.as_ref().and_then(|statement| self.statement(line, statement, after_def));
        match (label, &statement) {
            (Some(label), Some(Statement::Equate(sum))) => self.symbols.equate(line, label, sum.clone()),
            (None, Some(Statement::Equate(_))) if card.label.is_empty() => {
                self.error(line, "EQU needs a label")
            }
            (Some(label), _) => {
                if statement.is_some() && taken.is_none() {
                    self.error(line, format!("this {} takes no label", card.operation));
                }
                // The label of a bad card counts too, or each use of it would be one more error.
                self.label(line, label, here, taken.and_then(|(_, format)| format));
            }
            (None, _) => {}
        }
        if let Some(statement) = statement {
            let address = taken.map(|(words, _)| self.take(line, words));
            self.placed.push(Placed { card, address, statement });
        }
    }

    fn label(&mut self, line: usize, name: &'t str, address: Address, format: Option<Format>) {
        self.symbols.define(line, name, Double::from_bits(address.bits()));
        self.variables.extend(format.map(|format| (name.to_owned(), (address, format))));
    }

    /// How many words the statement takes, if it has a place in memory, and their format if they are data.
    fn statement(
        &mut self,
        line: usize,
        statement: &Statement<'t>,
        after_def: bool,
    ) -> Option<(usize, Option<Format>)> {
        if let Statement::Equate(sum) | Statement::Order(Order { address: Reference::Sum(sum), .. }) =
            statement
        {
            self.used.extend(sum.names().map(|name| (line, name)));
        }
        match statement {
            Statement::Order(_) => return Some((1, None)),
            Statement::Constants(words, format) => return Some((words.len(), Some(*format))),
            Statement::Reserve(sum) => {
                let words = self.count(sum).map_err(|error| self.error(line, error)).unwrap_or(0);
                if !after_def {
                    return Some((words, reserved_format(words)));
                }
                self.offered.extend(self.used.drain(..).map(|(line, name)| (line, name, words)));
            }
            Statement::External(names) => names.iter().for_each(|name| self.import(line, name)),
            Statement::Ident
            | Statement::End(_)
            | Statement::Entry(_)
            | Statement::Equate(_)
            | Statement::Define => {}
        }
        None
    }

    fn count(&self, sum: &Sum<'_>) -> Result<usize, String> {
        let too_late = |name: &str| format!("BSS needs the value of {} before this card", quoted(name));
        let count = sum.value(|name| self.symbols.value(name).ok_or_else(|| too_late(name)))?.value();
        if count < 0 {
            return Err(format!("BSS cannot reserve {count} words"));
        }
        Ok(usize::try_from(count).unwrap_or(usize::MAX))
    }

    fn import(&mut self, line: usize, name: &'t str) {
        let address = library::address_of(name).unwrap_or_else(|| {
            let known = ROUTINES.map(|(name, _)| name).join(", ");
            self.error(line, format!("{} is not in the library, which has {known}", quoted(name)));
            Address::ZERO
        });
        // To import a name twice does no harm.
        if self.symbols.value(name) != Some(Double::from_bits(address.bits())) {
            self.label(line, name, address, None);
        }
    }

    fn place_names(&mut self) {
        for (line, name, words) in std::mem::take(&mut self.offered) {
            if !self.symbols.is_defined(name) {
                let address = self.take(line, words);
                self.label(line, name, address, reserved_format(words));
                self.extras.push(Extra { text: name, address, words: Vec::new() });
            }
        }
    }

    fn place_literals(&mut self) {
        let placed = std::mem::take(&mut self.placed);
        for Placed { card, statement, .. } in &placed {
            if let Statement::Order(Order { address: Reference::Literal(text, words), .. }) = statement
                && !self.literals.contains_key(words)
            {
                let address = self.take(card.line, words.len());
                self.literals.insert(words.clone(), address);
                self.extras.push(Extra { text, address, words: words.clone() });
            }
        }
        self.placed = placed;
    }
}

fn reserved_format(words: usize) -> Option<Format> {
    match words {
        0 => None,
        1 => Some(Format::Integer),
        _ => Some(Format::Float),
    }
}
