//! The symbol table.
//!
//! An `EQU` may name what is defined later. It waits until the last of its names has a value, so
//! that a long chain costs neither recursion nor repeated passes, and a cycle is simply left waiting.

use std::collections::HashMap;

use sentential_machine::{AssemblyError, quoted};

use super::field::Sum;
use crate::architecture::library;
use crate::architecture::word::Double;

struct Symbol {
    line: usize,
    value: Option<Double>,
}

struct Equation<'t> {
    line: usize,
    name: &'t str,
    sum: Sum<'t>,
    /// How many of the terms have no value yet.
    missing: usize,
}

#[derive(Clone, Copy)]
struct EquationId(usize);

#[derive(Default)]
pub(super) struct Symbols<'t> {
    table: HashMap<&'t str, Symbol>,
    equations: Vec<Equation<'t>>,
    waiting: HashMap<&'t str, Vec<EquationId>>,
    errors: Vec<AssemblyError>,
}

impl<'t> Symbols<'t> {
    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.table.contains_key(name)
    }

    pub(super) fn value(&self, name: &str) -> Option<Double> {
        self.table.get(name)?.value
    }

    /// The value of `sum` once all names are in. It is `None` if an `EQU` that it needs has failed.
    pub(super) fn evaluate(&self, sum: &Sum<'_>) -> Result<Option<Double>, String> {
        match sum.names().find(|name| !self.is_defined(name)) {
            Some(name) => Err(undefined(name)),
            None if sum.names().any(|name| self.value(name).is_none()) => Ok(None),
            None => sum.value(|name| Ok(self.value(name).unwrap_or_default())).map(Some),
        }
    }

    pub(super) fn define(&mut self, line: usize, name: &'t str, value: Double) {
        if self.declare(line, name) {
            self.settle(name, value);
        }
    }

    pub(super) fn equate(&mut self, line: usize, name: &'t str, sum: Sum<'t>) {
        if !self.declare(line, name) {
            return;
        }
        let id = EquationId(self.equations.len());
        let mut missing = 0;
        for needed in sum.names() {
            if self.value(needed).is_none() {
                missing += 1;
                self.waiting.entry(needed).or_default().push(id);
            }
        }
        self.equations.push(Equation { line, name, sum, missing });
        if missing == 0 {
            let value = self.solve(id);
            self.settle(name, value);
        }
    }

    /// Whether the name is new.
    fn declare(&mut self, line: usize, name: &'t str) -> bool {
        if let Some(first) = self.table.get(name) {
            let message = format!("{} is already defined, on line {}", quoted(name), first.line);
            self.errors.push(AssemblyError::new(line, message));
            return false;
        }
        self.table.insert(name, Symbol { line, value: None });
        true
    }

    fn solve(&mut self, id: EquationId) -> Double {
        let Equation { line, sum, .. } = &self.equations[id.0];
        let value = self.evaluate(sum).unwrap_or_else(|message| {
            self.errors.push(AssemblyError::new(*line, message));
            None
        });
        value.unwrap_or_default()
    }

    /// Gives a value to `name`, and to all that waited only for it.
    fn settle(&mut self, name: &'t str, value: Double) {
        let mut ready = vec![(name, value)];
        while let Some((name, value)) = ready.pop() {
            self.table.entry(name).and_modify(|symbol| symbol.value = Some(value));
            for id in self.waiting.remove(name).unwrap_or_default() {
                self.equations[id.0].missing -= 1;
                if self.equations[id.0].missing == 0 {
                    ready.push((self.equations[id.0].name, self.solve(id)));
                }
            }
        }
    }

    /// All that went wrong, for when no more names will come.
    pub(super) fn into_errors(mut self) -> Vec<AssemblyError> {
        // With a stand-in for each undefined name, only cycles still wait.
        let unknown: Vec<_> = (self.equations.iter())
            .flat_map(|equation| equation.sum.names().map(|name| (equation.line, name)))
            .filter(|(_, name)| !self.is_defined(name))
            .collect();
        for (line, name) in unknown {
            self.errors.push(AssemblyError::new(line, undefined(name)));
            if !self.is_defined(name) {
                self.define(line, name, Double::ZERO);
            }
        }
        for Equation { line, name, .. } in self.equations.iter().filter(|equation| equation.missing > 0) {
            let message = format!("{} has no value, because it rests on a circular EQU", quoted(name));
            self.errors.push(AssemblyError::new(*line, message));
        }
        self.errors
    }
}

pub(super) fn undefined(name: &str) -> String {
    let hint = if library::address_of(name).is_some() { ": import it with EXT" } else { "" };
    format!("{} is not defined{hint}", quoted(name))
}
