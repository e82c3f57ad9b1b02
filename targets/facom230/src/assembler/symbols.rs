//! The names of each element, and the values of expressions.

use std::collections::HashMap;

use sentential_machine::quoted;

use super::Report;
use super::expression::{Expression, Term};
use super::sections::{Location, SectionId};
use crate::architecture::library::Routine;
use crate::architecture::word::{Address, Integer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ElementId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct SymbolId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Number(i64),
    Location(Location),
    Routine(Address),
}

/// Where an expression stands, which gives its names and `*` their meaning.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub line: usize,
    pub element: ElementId,
    pub here: Location,
}

pub(super) enum Meaning {
    Known(Value),
    /// An `EQU` that nothing has needed yet. It may use names that come later.
    Pending(Expression),
    /// An `EQU` that waits for the names in it.
    Waiting(Expression),
    /// The error has been reported, so a use of the name is not.
    Failed,
}

#[derive(Default)]
pub(super) struct Symbols {
    symbols: Vec<(Site, Meaning)>,
    elements: Vec<HashMap<String, SymbolId>>,
    globals: HashMap<String, SymbolId>,
    /// Whether every card has been read, so that a name still unknown will stay so.
    complete: bool,
}

impl Symbols {
    pub fn open_element(&mut self) -> ElementId {
        self.elements.push(HashMap::new());
        ElementId(self.elements.len() - 1)
    }

    fn find(&self, element: ElementId, name: &str) -> Option<SymbolId> {
        self.elements[element.0].get(name).copied()
    }

    pub fn is_defined(&self, element: ElementId, name: &str) -> bool {
        self.find(element, name).is_some()
    }

    pub fn define(&mut self, site: Site, name: &str, meaning: Meaning, report: &mut Report) {
        if let Some(first) = self.find(site.element, name) {
            let line = self.symbols[first.0].0.line;
            return report
                .error(site.line, format_args!("{} is already defined, on line {line}", quoted(name)));
        }
        self.elements[site.element.0].insert(name.to_owned(), SymbolId(self.symbols.len()));
        self.symbols.push((site, meaning));
    }

    pub fn export(&mut self, site: Site, name: &str, report: &mut Report) {
        let Some(symbol) = self.find(site.element, name) else {
            let message = format!("{} is GLOBAL, but this element does not define it", quoted(name));
            return report.error(site.line, message);
        };
        if *self.globals.entry(name.to_owned()).or_insert(symbol) != symbol {
            report.error(site.line, format_args!("{} is GLOBAL in another element too", quoted(name)));
        }
    }

    /// Call it after every `export`, and once for each name of an element. A program's own routine
    /// comes before the library's.
    pub fn import(&mut self, site: Site, name: &str, report: &mut Report) {
        if self.is_defined(site.element, name) {
            report
                .error(site.line, format_args!("{} is EXTERNAL, but this element defines it", quoted(name)));
        } else if let Some(&symbol) = self.globals.get(name) {
            self.elements[site.element.0].insert(name.to_owned(), symbol);
        } else if let Some(address) = Routine::address_of(name) {
            self.define(site, name, Meaning::Known(Value::Routine(address)), report);
        } else {
            let message = format!("{} is neither GLOBAL in an element nor a library routine", quoted(name));
            report.error(site.line, message);
            self.define(site, name, Meaning::Failed, report);
        }
    }

    /// Works out every `EQU`, so that an unused one is checked too.
    pub fn complete(&mut self, report: &mut Report) {
        self.complete = true;
        self.resolve((0..self.symbols.len()).rev().map(SymbolId).collect(), report);
    }

    /// The names of places. Of two that are spelt alike, the one that counts comes first: a global
    /// one, or else that of the earlier element.
    pub fn locations(&self) -> impl Iterator<Item = (&str, Location)> {
        self.globals.iter().chain(self.elements.iter().flatten()).filter_map(|(name, symbol)| {
            match self.symbols[symbol.0].1 {
                Meaning::Known(Value::Location(location)) => Some((&**name, location)),
                _ => None,
            }
        })
    }

    /// `None` after an error, which has then been reported.
    pub fn evaluate(&mut self, site: Site, expression: &Expression, report: &mut Report) -> Option<Value> {
        self.resolve(self.pending(site, expression).collect(), report);
        self.sum(site, expression, report)
    }

    fn pending(&self, site: Site, expression: &Expression) -> impl Iterator<Item = SymbolId> {
        let symbols = expression.names().filter_map(move |name| self.find(site.element, name));
        symbols.filter(|symbol| matches!(self.symbols[symbol.0].1, Meaning::Pending(_)))
    }

    /// Depth first with a stack of its own, since a chain of `EQU`s may be of any length.
    fn resolve(&mut self, mut stack: Vec<SymbolId>, report: &mut Report) {
        while let Some(symbol) = stack.pop() {
            self.symbols[symbol.0].1 = match &self.symbols[symbol.0] {
                (site, Meaning::Pending(expression)) => {
                    stack.push(symbol);
                    stack.extend(self.pending(*site, expression).filter(|&other| other != symbol));
                    Meaning::Waiting(expression.clone())
                }
                (site, Meaning::Waiting(expression)) => {
                    self.sum(*site, expression, report).map_or(Meaning::Failed, Meaning::Known)
                }
                _ => continue,
            };
        }
    }

    fn value(&self, site: Site, name: &str, report: &mut Report) -> Option<Value> {
        let problem = match self.find(site.element, name).map(|symbol| &self.symbols[symbol.0].1) {
            Some(Meaning::Known(value)) => return Some(*value),
            Some(Meaning::Failed) => return None,
            Some(Meaning::Pending(_) | Meaning::Waiting(_)) => "is defined in terms of itself",
            None if !self.complete => "must be defined before the RES or ORIGIN that needs it",
            None if self.globals.contains_key(name) || Routine::address_of(name).is_some() => {
                "is not defined in this element: declare it with EXTERNAL"
            }
            None => "is not defined",
        };
        report.error(site.line, format_args!("{} {problem}", quoted(name)));
        None
    }

    fn sum(&self, site: Site, expression: &Expression, report: &mut Report) -> Option<Value> {
        let values = expression.0.iter().map(|(sign, term)| {
            let value = match term {
                Term::Number(number) => Value::Number(*number),
                Term::Here => Value::Location(site.here),
                Term::Name(name) => self.value(site, name, report)?,
            };
            Some((*sign, value))
        });
        // Two collections, so that an error in one term does not hide the next.
        let values: Vec<_> = values.collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;
        report.accept(site.line, add(&values))
    }
}

fn add(values: &[(i64, Value)]) -> Result<Value, String> {
    if let [(1, value)] = values {
        return Ok(*value);
    }
    let mut offset = 0;
    let mut sections = HashMap::<SectionId, i64>::new();
    for &(sign, value) in values {
        let number = match value {
            Value::Number(number) => number,
            Value::Location(location) => {
                *sections.entry(location.section).or_default() += sign;
                location.offset
            }
            Value::Routine(_) => return Err("a library routine cannot be part of a sum".to_owned()),
        };
        offset = Integer::new(offset + sign * number).ok_or("the sum is too large")?.get();
    }
    let mut left = sections.into_iter().filter(|&(_, count)| count != 0);
    match (left.next(), left.next()) {
        (None, _) => Ok(Value::Number(offset)),
        (Some((section, 1)), None) => Ok(Value::Location(Location { section, offset })),
        _ => Err("the sum is neither a number nor an address in one section".to_owned()),
    }
}
