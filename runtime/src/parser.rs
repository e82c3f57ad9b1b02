//! The value that `Grammar::rule_parser()` returns.

use crate::actions::{Actions, Cause, Extent, Reduction, corrupt};
use crate::coded::{Failure, explain_within, start};
use crate::engine::{self, Engine};
use crate::error::{Error, ErrorKind};
use crate::lexer::{Scanner, Token};
use crate::machine::{Frame, Machine, Method, Sink, Stop};
use crate::record::{Event, replay};
use crate::relations::Relations;
use crate::search::{Printed, search};
use crate::tables::{Production, Tables};
use crate::trace::{Step, Traced, Watcher};
use crate::tree::Tree;
use alloc::boxed::Box;
use alloc::vec::Vec;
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

/// What [`Parser::recover`] gives.
#[derive(Debug)]
#[non_exhaustive]
pub struct Recovered<T> {
    /// The rule's value, unless the parser gave up or an action failed.
    pub value: Option<T>,
    /// The errors, in the order of their places.
    pub errors: Vec<Error>,
    /// What `.WARN` reported, in the order of their places.
    pub warnings: Vec<Error>,
}

struct Notes(&'static Tables, [Vec<Error>; 2]);

impl Sink for Notes {
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        if production.is_error() || production.is_warning() {
            let kind = if production.is_error() { ErrorKind::Rejected } else { ErrorKind::Warning };
            let span = crate::machine::cover(frames, production.length).span();
            self.1[usize::from(production.is_warning())].push(Error::caused(
                kind,
                span,
                self.0.note(production),
            ));
        }
        Ok(())
    }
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

    /// The program for the syntax machine as a listing, if the grammar has `method top_down;`.
    pub fn program(&self) -> Option<impl fmt::Display + use<A, T>> {
        if let Engine::TopDown(program) = &self.tables.engine {
            Some(Printed(self.tables, program))
        } else {
            None
        }
    }

    fn search<'input>(&mut self, text: &'input str) -> Result<Vec<Event>, Error>
    where
        A: Actions<'input>,
    {
        let Engine::TopDown(program) = &self.tables.engine else { corrupt() };
        search(
            self.tables,
            program,
            [self.entry.into(), self.limit],
            text,
            &mut self.actions,
            self.watcher.as_deref_mut(),
        )
    }

    fn record<'input>(&mut self, text: &'input str) -> (Option<Vec<Event>>, [Vec<Error>; 2])
    where
        A: Actions<'input>,
    {
        let mut notes = Notes(self.tables, Default::default());
        let events = self.search(text).map_err(|error| notes.1[0].push(error)).ok();
        replay(self.tables, events.as_deref().unwrap_or_default(), start(text), &mut notes).ok();
        notes.1.iter_mut().for_each(|errors| Error::locate_all(errors, text));
        (events, notes.1)
    }

    /// The tree of `text`, with its errors. No action runs.
    pub fn tree<'input>(mut self, text: &'input str) -> Tree<'input>
    where
        A: Actions<'input>,
    {
        let (events, notes) = self.record(text);
        Tree::new(
            self.tables,
            self.entry,
            text,
            (events.as_deref().unwrap_or_default(), events.is_some()),
            notes,
        )
    }

    /// Parses `text`, and goes on after errors.
    pub fn recover<'input>(mut self, text: &'input str) -> Recovered<T>
    where
        A: Actions<'input>,
    {
        let (events, [mut errors, warnings]) = self.record(text);
        let mut sink =
            Valued { tables: self.tables, actions: &mut self.actions, text, stops_at_errors: false };
        let ran = events.and_then(|events| {
            replay(self.tables, &events, start(text), &mut sink).map_err(|error| errors.push(error)).ok()
        });
        Error::locate_all(&mut errors, text);
        Recovered { value: ran.and_then(|()| (self.value)(&mut self.actions)), errors, warnings }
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
        if A::ENGINE == engine::TOP_DOWN {
            let events = self.search(text).map_err(|error| error.locate(text))?;
            let mut sink = Valued { tables, actions: &mut self.actions, text, stops_at_errors: true };
            replay(tables, &events, start(text), &mut sink).map_err(|error| error.locate(text))?;
            return Ok((self.value)(&mut self.actions).unwrap_or_else(|| corrupt()));
        }
        let mut sink = Valued { tables, actions: &mut self.actions, text, stops_at_errors: true };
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
            Stop::Failed(error) if error.kind() != ErrorKind::TooDeep => Err(error.locate(text)),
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
    tables: &'static Tables,
    stops_at_errors: bool,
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
            if production.is_error() && self.stops_at_errors {
                return Err(self.tables.note(production));
            }
            self.actions.reduce(production.number, &Reduction { frames, text: self.text })
        } else {
            Ok(())
        }
    }
}
