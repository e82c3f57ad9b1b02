//! The value that `Grammar::rule_parser()` returns, and its options.

use super::Relations;
use crate::base::raw::ThreadBound;
use crate::base::{Entry, known};
use crate::engine::Setup;
use crate::engine::top_down::Printed;
use crate::events::{Step, Tracer, Watcher};
use crate::recovery::{Fault, Policy, Response, Routine};
use crate::tables::{ParseTables, Tables};
use alloc::boxed::Box;
use core::fmt;

/// A parse of one `pub` rule that is being set up. `Grammar::rule_parser()` makes it.
///
/// `T` is the rule's type. `A` is a generated type that holds the grammar's parameters, and `'t`
/// is how long a [`trace`](Self::trace) or an [error routine](Self::on_error) may borrow. A parser
/// serves one input, and costs nothing to make.
#[must_use = "a parser does nothing until it is given an input"]
pub struct Parser<'t, A, T> {
    pub(super) setup: Setup<'t>,
    pub(super) policy: Policy<'t>,
    pub(super) actions: A,
    /// Takes the rule's value from the actions once the input is accepted.
    pub(super) value: fn(&mut A) -> Option<T>,
}

/// A parser for the entry point numbered `entry`.
#[inline]
pub fn parser<A, T>(
    tables: &'static Tables,
    entry: u16,
    actions: A,
    value: fn(&mut A) -> Option<T>,
) -> Parser<'static, A, T> {
    let setup = Setup { tables, entry: Entry(entry), limit: tables.depth, tracer: None };
    Parser { setup, policy: Policy { max_errors: 100, routine: None }, actions, value }
}

impl<'t, A, T> Parser<'t, A, T> {
    /// Sets how many symbols the parser's stack may hold, in place of the grammar's `limit depth`.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.setup.limit = depth;
        self
    }

    /// Sets after how many errors [`recover`](Self::recover) and [`tree`](Self::tree) give up, and
    /// how many warnings they keep. It is 100 at first, and at least 1.
    pub fn max_errors(mut self, errors: usize) -> Self {
        self.policy.max_errors = errors.max(1);
        self
    }

    /// Calls `sink` with each move, as in `.trace(|step| println!("{step}"))`.
    ///
    /// The parser's type does not show that `sink` may not be `Send`. So `sink` stays with this thread: a
    /// parser that is moved to another panics when it needs it. See [`trace_send`](Self::trace_send).
    pub fn trace(mut self, sink: impl FnMut(&Step<'_>) + 't) -> Self {
        self.setup.tracer =
            Some(Tracer::new(self.setup.tables, Watcher::Local(ThreadBound::new(Box::new(sink)))));
        self
    }

    /// Like [`trace`](Self::trace), for a parser that may move to another thread.
    pub fn trace_send(mut self, sink: impl FnMut(&Step<'_>) + Send + 't) -> Self {
        self.setup.tracer = Some(Tracer::new(self.setup.tables, Watcher::Send(Box::new(sink))));
        self
    }

    /// Lets `routine` say how [`recover`](Self::recover) and [`tree`](Self::tree) go on after a
    /// syntax error. It is asked again for as long as the parser cannot take the next token.
    ///
    /// Like a [`trace`](Self::trace), it stays with this thread. See [`on_error_send`](Self::on_error_send).
    pub fn on_error(mut self, routine: impl FnMut(&Fault<'_>) -> Response + 't) -> Self {
        self.policy.routine = Some(Box::new(Routine::Local(ThreadBound::new(Box::new(routine)))));
        self
    }

    /// Like [`on_error`](Self::on_error), for a parser that may move to another thread.
    pub fn on_error_send(mut self, routine: impl FnMut(&Fault<'_>) -> Response + Send + 't) -> Self {
        self.policy.routine = Some(Box::new(Routine::Send(Box::new(routine))));
        self
    }

    /// The matrix and the functions, if the grammar has a precedence method.
    pub fn relations(&self) -> Option<Relations> {
        Relations::of(self.setup.tables)
    }

    /// The program for the syntax machine as a listing, if the grammar has `method top_down;`.
    pub fn program(&self) -> Option<impl fmt::Display + use<A, T>> {
        let tables = self.setup.tables;
        if let ParseTables::TopDown(program) = &tables.parser { Some(Printed(tables, program)) } else { None }
    }

    /// The value of an input that has been accepted.
    #[inline(always)]
    pub(super) fn take_value(&mut self) -> T {
        known((self.value)(&mut self.actions))
    }
}

impl<A, T> fmt::Debug for Parser<'_, A, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Setup { tables, entry, limit, .. } = self.setup;
        f.debug_struct("Parser")
            .field("rule", &tables.name(tables.symbol(entry.nonterminal())))
            .field("max_depth", &limit)
            .finish_non_exhaustive()
    }
}
