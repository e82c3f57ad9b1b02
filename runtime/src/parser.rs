//! The value that `Grammar::rule_parser()` returns.

use crate::actions::{Actions, Cause, Extent, Reduction, corrupt};
use crate::coded::{Failure, explain_within, start};
use crate::engine;
use crate::error::{Error, ErrorKind};
use crate::lexer::{Scanner, Token};
use crate::machine::{Frame, Machine, Method, Sink, Stop};
use crate::relations::Relations;
use crate::tables::{Production, Tables};
use crate::trace::{Step, Traced, Watcher};
use alloc::boxed::Box;
use core::fmt;

/// A parse of one `pub` rule that is being set up. `Grammar::rule_parser()` makes it.
///
/// `T` is the rule's type. `A` is a generated type that holds the grammar's parameters, and `'t`
/// is how long a [`trace`](Self::trace) may borrow. A parser serves one input, and costs nothing
/// to make.
#[must_use = "a parser does nothing until it is given an input"]
pub struct Parser<'t, A, T> {
    actions: A,
    /// Takes the rule's value from the actions once the input is accepted.
    value: fn(&mut A) -> Option<T>,
    tables: &'static Tables,
    entry: u16,
    limit: usize,
    watcher: Option<Box<Watcher<'t>>>,
}

/// A parser for the entry point numbered `entry`.
#[inline]
pub fn parser<A, T>(
    tables: &'static Tables,
    entry: u16,
    actions: A,
    value: fn(&mut A) -> Option<T>,
) -> Parser<'static, A, T> {
    Parser { actions, value, tables, entry, limit: tables.depth, watcher: None }
}

impl<A, T> Parser<'_, A, T> {
    /// Sets how many symbols the parser's stack may hold, in place of the grammar's `limit depth`.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.limit = depth;
        self
    }

    /// Calls `sink` with each move, as in `.trace(|step| println!("{step}"))`.
    pub fn trace<'s>(self, sink: impl FnMut(&Step<'_>) + 's) -> Parser<'s, A, T> {
        let Self { actions, value, tables, entry, limit, .. } = self;
        Parser { actions, value, tables, entry, limit, watcher: Some(Box::new(sink)) }
    }

    /// The matrix and the functions, if the grammar has a precedence method.
    pub fn relations(&self) -> Option<Relations> {
        Relations::of(self.tables)
    }

    /// Parses the whole of `text`.
    ///
    /// # Errors
    /// The first error in the input, or the first that an action gives.
    pub fn parse<'input>(mut self, text: &'input str) -> Result<T, Error>
    where
        A: Actions<'input>,
    {
        let (tables, entry, limit) = (self.tables, self.entry, self.limit);
        let mut sink = Valued { actions: &mut self.actions, text };
        let stop = match self.watcher.as_deref_mut() {
            None if A::ENGINE == engine::LR => {
                run(tables, *tables.engine.lr(), entry, limit, text, A::token, &mut sink)
            }
            None if A::ENGINE == engine::PRECEDENCE => run(
                tables,
                &tables.engine.precedence().by_functions(),
                entry,
                limit,
                text,
                A::token,
                &mut sink,
            ),
            None => run(tables, &tables.engine, entry, limit, text, A::token, &mut sink),
            Some(watcher) => run(
                tables,
                &tables.engine,
                entry,
                limit,
                text,
                Scanner::next,
                &mut Traced { tables, watcher, inner: &mut sink },
            ),
        };
        match stop {
            Stop::Accepted => Ok((self.value)(&mut self.actions).unwrap_or_else(|| corrupt())),
            Stop::Failed(error) if error.kind() == ErrorKind::Action => Err(error.locate(text)),
            Stop::Failed(_) | Stop::Refused(_) => {
                Err(explain_within(tables, entry, limit, text, Failure::Input))
            }
        }
    }
}

impl<A, T> fmt::Debug for Parser<'_, A, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = self.tables.name(self.tables.symbol(self.entry));
        f.debug_struct("Parser").field("rule", &rule).field("max_depth", &self.limit).finish_non_exhaustive()
    }
}

#[inline(never)]
fn run(
    tables: &'static Tables,
    method: impl Method,
    entry: u16,
    limit: usize,
    text: &str,
    lex: impl Fn(&mut Scanner, &str, usize) -> Token,
    sink: &mut impl Sink,
) -> Stop {
    let (mut scanner, mut position) = (Scanner::new(tables), start(text));
    let mut machine = Machine::new(tables, method, entry, limit, position);
    loop {
        let token = lex(&mut scanner, text, position);
        if let Err(stop) = machine.feed(token, sink) {
            return stop;
        }
        position = token.end;
    }
}

/// Runs the actions.
struct Valued<'a, 'input, A> {
    actions: &'a mut A,
    text: &'input str,
}

impl<'input, A: Actions<'input>> Sink for Valued<'_, 'input, A> {
    #[inline(always)]
    fn shift(&mut self, _: &[Frame], next: Token) {
        self.actions.shift(next.terminal, Extent { start: next.start, end: next.end }, self.text);
    }

    #[inline(always)]
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        if production.acts() {
            self.actions.reduce(production.number, &Reduction { frames, text: self.text })
        } else {
            Ok(())
        }
    }
}
