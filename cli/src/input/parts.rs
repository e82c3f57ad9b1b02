//! Does for a block what rustc does for the macro: decides its `#[cfg]`s, and finds the parts that it uses.
//!
//! Paths are resolved in the [`Crate`] around the file, which is read only if there is a `use`. Privacy is left
//! to rustc. A part in another crate is out of reach, and an error says so.

use super::configuration::Configuration;
use super::modules::{Crate, Meaning, segments};
use super::source::Source;
use proc_macro2::{Span, TokenStream, TokenTree};
use sentential_constructor::diagnostic::{Diagnostic, Place, Report};
use sentential_constructor::notation::parts::{Definition, join, paths};
use std::collections::{HashMap, HashSet};

/// The longest chain of parts that use one another, or of imports.
const LONGEST_CHAIN: usize = 128;

/// Completes the blocks of one file.
pub struct Joiner<'j> {
    source: &'j Source,
    tokens: &'j TokenStream,
    configuration: &'j mut Configuration,
    around: Option<Crate>,
    /// The parts that are being completed, outermost first.
    open: Vec<usize>,
    /// Those that are complete, for the block at hand.
    done: HashMap<usize, TokenStream>,
}

impl<'j> Joiner<'j> {
    /// For `source`, which has these `tokens`.
    pub fn new(source: &'j Source, tokens: &'j TokenStream, configuration: &'j mut Configuration) -> Self {
        Self { source, tokens, configuration, around: None, open: Vec::new(), done: HashMap::new() }
    }

    /// The inside of the block that opens at `bracket`, as the macro would compile it.
    pub fn complete(&mut self, block: TokenStream, bracket: Span, report: &mut Report) -> TokenStream {
        let block = self.configuration.apply(block, report);
        if paths(block.clone()).is_empty() {
            return block;
        }
        let around = self.around.take().unwrap_or_else(|| Crate::around(self.source, self.tokens));
        self.done.clear();
        let block = self.join(&around, block, around.scope_of(bracket), report);
        self.around = Some(around);
        block
    }

    /// The other files that have been read.
    pub fn into_files(self) -> Vec<Source> {
        self.around.map(|around| around.files).unwrap_or_default()
    }

    fn join(&mut self, around: &Crate, block: TokenStream, scope: usize, report: &mut Report) -> TokenStream {
        let mut parts = Vec::new();
        for path in paths(block.clone()) {
            let part = self.part(around, &Vec::from_iter(path), scope, report);
            parts.push(report.take(part).unwrap_or_default());
        }
        join(block, parts)
    }

    fn part(
        &mut self,
        around: &Crate,
        path: &[TokenTree],
        scope: usize,
        report: &mut Report,
    ) -> Result<TokenStream, Diagnostic> {
        let (names, place) = (segments(path), Place::from(path[0].span()).to(path[path.len() - 1].span()));
        let mut search = Search { around, configuration: self.configuration, open: HashSet::new(), steps: 0 };
        let Some(part) = search.path(scope, &names, false) else {
            let message = format!("cannot find the part `{}` in this crate's files", names.join("::"));
            return Err(Diagnostic::error(place, message).line(
                "note: only rustc can follow a part that is in another crate, or that a macro defines",
            ));
        };
        if let Some(done) = self.done.get(&part) {
            return Ok(done.clone());
        } else if self.open.contains(&part) {
            return Err(Diagnostic::error(place, format!("the part `{}` uses itself", names.join("::"))));
        } else if self.open.len() > LONGEST_CHAIN {
            return Err(Diagnostic::error(place, format!("parts nest more than {LONGEST_CHAIN} deep here")));
        }
        let (block, scope) = around.parts[part].clone();
        let block = self.configuration.apply(block, report);
        self.open.push(part);
        let block = self.join(around, block, scope, report);
        self.open.pop();
        let export =
            Definition::read(block, report).map(|it| it.export(&part.to_string())).unwrap_or_default();
        self.done.insert(part, export.clone());
        Ok(export)
    }
}

/// The resolution of one path. Modules and parts have names of their own, as in Rust.
struct Search<'s> {
    around: &'s Crate,
    configuration: &'s mut Configuration,
    /// The names that are being looked up, since imports can form a cycle.
    open: HashSet<(usize, String, bool)>,
    steps: usize,
}

impl Search<'_> {
    /// Bounds the work among modules that all import one another.
    const MOST_STEPS: usize = 100_000;

    /// The number of the module, or else of the part, that `path` names in `scope`.
    fn path(&mut self, scope: usize, path: &[String], is_module: bool) -> Option<usize> {
        let mut found = scope;
        for (at, name) in path.iter().enumerate() {
            let (is_last, scopes) = (at + 1 == path.len(), &self.around.scopes);
            let module = |mut scope: usize| {
                while scopes[scope].is_block {
                    scope = scopes[scope].parent?;
                }
                Some(scope)
            };
            found = match name.as_str() {
                "crate" | "self" | "super" if is_last && !is_module => return None,
                "crate" => 0,
                "self" => module(found)?,
                "super" => module(scopes[module(found)?].parent?)?,
                _ => self.name(found, name, is_module || !is_last)?,
            };
        }
        Some(found)
    }

    fn name(&mut self, scope: usize, name: &str, is_module: bool) -> Option<usize> {
        let key = (scope, name.to_owned(), is_module);
        self.steps += 1;
        if self.steps > Self::MOST_STEPS || self.open.len() > LONGEST_CHAIN || !self.open.insert(key.clone())
        {
            return None;
        }
        let around = &self.around.scopes[scope];
        let found = (self.among(scope, name, name, is_module))
            .or_else(|| self.among(scope, "*", name, is_module))
            .or_else(|| self.name(around.parent.filter(|_| around.is_block)?, name, is_module));
        self.open.remove(&key);
        found
    }

    /// Looks for `name` through the entries that are called `entry`.
    fn among(&mut self, scope: usize, entry: &str, name: &str, is_module: bool) -> Option<usize> {
        let mut found = Vec::new();
        for candidate in self.around.scopes[scope].entries.iter().filter(|it| it.name == entry) {
            let number = match &candidate.meaning {
                Meaning::Module(module) => is_module.then_some(*module),
                Meaning::Part(part) => (!is_module).then_some(*part),
                Meaning::Import(path) if entry == "*" => {
                    self.path(scope, path, true).and_then(|module| self.name(module, name, is_module))
                }
                Meaning::Import(path) => self.path(scope, path, is_module),
            };
            found.extend(number.map(|number| (number, &candidate.conditions)));
        }
        // A `#[cfg]` only chooses between namesakes, so that a part in a module of tests is found too.
        let mut holds = |predicate: &Vec<TokenTree>| self.configuration.holds(predicate, 0) != Some(false);
        let chosen =
            found.iter().find(|(_, conditions)| found.len() == 1 || conditions.iter().all(&mut holds));
        chosen.map(|(number, _)| *number)
    }
}
