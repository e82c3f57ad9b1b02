//! Which names are types at the parser's place (C11 6.2.1).
//!
//! The grammar's control phrases call this as they are reached, and its guard asks it about each name.
//! Labels, tags and members have name spaces of their own, so they are never declared here. Recovery may
//! drop a phrase whose scope is open, so no call relies on an earlier one.

use std::collections::HashMap;

/// Types that GCC declares itself.
const BUILT_IN: [&str; 5] =
    ["__builtin_va_list", "__builtin_ms_va_list", "__builtin_sysv_va_list", "__int128_t", "__uint128_t"];

/// Names, each with whether it is a type.
type Names = Vec<(String, bool)>;

#[derive(Default)]
struct Scope {
    names: Names,
    /// The depth of the nearest scope that is not a statement's: this one, or one around it.
    block: usize,
    /// Whether the declaration that is being read has `typedef`.
    is_typedef: bool,
}

/// A declarator whose name has been read, but not its end.
struct Declarator {
    name: String,
    /// What the first parameter list after the name declares, for the body if one follows.
    parameters: Option<Names>,
}

#[derive(Default)]
pub struct Scopes {
    /// For each name its declarations, innermost last: the depth, and whether it is a type.
    meanings: HashMap<String, Vec<(usize, bool)>>,
    current: Scope,
    outer: Vec<Scope>,
    declarators: Vec<Declarator>,
    awaits_else: bool,
}

impl Scopes {
    pub fn new() -> Self {
        let mut scopes = Self::default();
        BUILT_IN.into_iter().for_each(|name| scopes.declare(name.to_owned(), true));
        scopes
    }

    pub fn is_type(&self, name: &str) -> bool {
        let depth = if self.awaits_else { self.current.block } else { self.outer.len() };
        let meanings = self.meanings.get(name).into_iter().flatten();
        meanings.rev().find(|meaning| meaning.0 <= depth).is_some_and(|meaning| meaning.1)
    }

    /// Opens the scope of braces or of a parameter list.
    pub fn open(&mut self) {
        self.enter(self.outer.len() + 1);
    }

    /// Opens the scope of a selection or a loop, or of a statement directly in one.
    pub fn open_statement(&mut self) {
        self.enter(self.current.block);
    }

    /// The parser must read a token to see whether an `if` has ended. If that token is a name, the `if` has,
    /// and so have the statements around it. So their names are hidden until a scope opens or closes.
    pub fn await_else(&mut self) {
        self.awaits_else = true;
    }

    /// Closes the innermost scope, and gives its names.
    pub fn close(&mut self) -> Names {
        self.awaits_else = false;
        let Some(outer) = self.outer.pop() else { return Names::new() };
        let names = std::mem::replace(&mut self.current, outer).names;
        for (name, _) in &names {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
        names
    }

    /// Closes a parameter list in a declarator that has a name.
    pub fn keep_parameters(&mut self) {
        let names = self.close();
        if let Some(declarator) = self.declarators.last_mut() {
            declarator.parameters.get_or_insert(names);
        }
    }

    pub fn set_typedef(&mut self, is_typedef: bool) {
        self.current.is_typedef = is_typedef;
    }

    pub fn start_declarator(&mut self, name: &str) {
        self.declarators.push(Declarator { name: name.to_owned(), parameters: None });
    }

    /// Declares the name of the declarator that has just ended, and gives what its parameters declare.
    pub fn end_declarator(&mut self) -> Names {
        let Some(declarator) = self.declarators.pop() else { return Names::new() };
        self.declare(declarator.name, self.current.is_typedef);
        declarator.parameters.unwrap_or_default()
    }

    pub fn end_enumerator(&mut self) {
        if let Some(enumerator) = self.declarators.pop() {
            self.declare(enumerator.name, false);
        }
    }

    pub fn end_member(&mut self) {
        self.declarators.pop();
    }

    /// Declares a function, and opens its parameters' scope again for its body.
    pub fn open_function(&mut self) {
        let parameters = self.end_declarator();
        self.set_typedef(false);
        self.open();
        parameters.into_iter().for_each(|(name, is_type)| self.declare(name, is_type));
    }

    fn declare(&mut self, name: String, is_type: bool) {
        self.meanings.entry(name.clone()).or_default().push((self.outer.len(), is_type));
        self.current.names.push((name, is_type));
    }

    fn enter(&mut self, block: usize) {
        self.awaits_else = false;
        self.outer.push(std::mem::replace(&mut self.current, Scope { block, ..Scope::default() }));
    }
}
