//! The value that `Grammar::rule_parser()` returns.

use crate::actions::{Actions, corrupt};
use crate::coded::{Failure, confirm, explain_within, start};
use crate::engine::{self, Engine};
use crate::error::{Error, ErrorKind};
use crate::lexer::{Scanner, Tokens};
use crate::machine::{Frames, Machine, Method, Sink, Stop};
use crate::raw::{Room, Stack};
use crate::record::{Event, bottom, replay};
use crate::recovery::{Fault, Response, Routine};
use crate::relations::Relations;
use crate::search::{Listed, Printed, Scanned, search};
use crate::tables::Tables;
use crate::trace::{Step, Traced, Watcher};
use crate::valued::Valued;
use alloc::boxed::Box;
use core::fmt;

/// A parse of one `pub` rule that is being set up. `Grammar::rule_parser()` makes it.
///
/// `T` is the rule's type. `A` is a generated type that holds the grammar's parameters, and `'t`
/// is how long a [`trace`](Self::trace) or an [error routine](Self::on_error) may borrow. A parser
/// serves one input, and costs nothing to make.
#[must_use = "a parser does nothing until it is given an input"]
pub struct Parser<'t, A, T> {
    pub(crate) setup: Setup<'t>,
    pub(crate) actions: A,
    /// Takes the rule's value from the actions once the input is accepted.
    value: fn(&mut A) -> Option<T>,
}

/// All of a [`Parser`] that does not depend on the grammar's types.
pub(crate) struct Setup<'t> {
    pub tables: &'static Tables,
    pub entry: u16,
    pub limit: usize,
    pub max_errors: usize,
    pub watcher: Option<Box<Watcher<'t>>>,
    pub routine: Option<Box<Routine<'t>>>,
}

/// A parser for the entry point numbered `entry`.
#[inline]
pub fn parser<A, T>(
    tables: &'static Tables,
    entry: u16,
    actions: A,
    value: fn(&mut A) -> Option<T>,
) -> Parser<'static, A, T> {
    let setup = Setup { tables, entry, limit: tables.depth, max_errors: 100, watcher: None, routine: None };
    Parser { setup, actions, value }
}

impl Setup<'_> {
    /// Calls `moves` with `sink`, behind the trace if there is one.
    pub fn watched<R>(&mut self, sink: &mut dyn Sink, moves: impl FnOnce(&mut dyn Sink) -> R) -> R {
        match self.watcher.as_deref_mut() {
            None => moves(sink),
            Some(watcher) => moves(&mut Traced { tables: self.tables, watcher, inner: sink }),
        }
    }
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
        self.setup.max_errors = errors.max(1);
        self
    }

    /// Calls `sink` with each move, as in `.trace(|step| println!("{step}"))`.
    pub fn trace(mut self, sink: impl FnMut(&Step<'_>) + 't) -> Self {
        self.setup.watcher = Some(Box::new(sink));
        self
    }

    /// Lets `routine` say how [`recover`](Self::recover) and [`tree`](Self::tree) go on after a
    /// syntax error. It is asked again for as long as the parser cannot take the next token.
    pub fn on_error(mut self, routine: impl FnMut(&Fault<'_>) -> Response + 't) -> Self {
        self.setup.routine = Some(Box::new(routine));
        self
    }

    /// The matrix and the functions, if the grammar has a precedence method.
    pub fn relations(&self) -> Option<Relations> {
        Relations::of(self.setup.tables)
    }

    /// The program for the syntax machine as a listing, if the grammar has `method top_down;`.
    pub fn program(&self) -> Option<impl fmt::Display + use<A, T>> {
        let tables = self.setup.tables;
        if let Engine::TopDown(program) = &tables.engine { Some(Printed(tables, program)) } else { None }
    }

    /// The value of an input that has been accepted.
    #[inline(always)]
    pub(crate) fn take_value(&mut self) -> T {
        (self.value)(&mut self.actions).unwrap_or_else(|| corrupt())
    }

    /// Parses the whole of `text`.
    ///
    /// # Errors
    /// The first error in the input, or the first that an action gives.
    pub fn parse<'input>(mut self, text: &'input str) -> Result<T, Error>
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = &mut self;
        let (tables, entry, limit) = (setup.tables, setup.entry, setup.limit);
        if A::ENGINE >= engine::TOP_DOWN {
            let events = match A::ENGINE {
                engine::TOP_DOWN => search(setup, actions, &mut Scanned::<A>::new(tables, entry, text)),
                _ => search(setup, actions, &mut Listed::lex(tables, entry, text)),
            };
            let ran = events.and_then(|events| act(tables, &events, text, actions));
            return ran.map(|()| self.take_value()).map_err(|error| error.locate(text));
        }
        let (mut sink, run_as) = (Valued::new(tables, actions, text), Run { tables, entry, limit, text });
        let stop = match A::ENGINE {
            _ if setup.watcher.is_some() => {
                setup.watched(&mut sink, |sink| run_as.run::<A>(&tables.engine, sink))
            }
            engine::LR => run_as.quickly(|engine| *engine.lr(), &mut sink),
            engine::PRECEDENCE => run_as.quickly(Engine::by_functions, &mut sink),
            _ => run_as.quickly(|engine| engine, &mut sink),
        };
        drop(sink);
        match stop {
            Stop::Accepted => Ok(self.take_value()),
            Stop::Failed(error) if A::ENGINE == engine::PRECEDENCE => {
                Err(confirm(tables, entry, limit, text, error))
            }
            Stop::Failed(error) if error.kind() != ErrorKind::TooDeep => Err(error.locate(text)),
            Stop::Failed(_) | Stop::Refused(_) => {
                Err(explain_within(tables, entry, limit, text, Failure::Input))
            }
        }
    }
}

impl<A, T> fmt::Debug for Parser<'_, A, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Setup { tables, entry, limit, .. } = self.setup;
        f.debug_struct("Parser")
            .field("rule", &tables.name(tables.symbol(entry)))
            .field("max_depth", &limit)
            .finish_non_exhaustive()
    }
}

/// Runs the actions of a top-down parse.
#[inline(never)]
fn act<'input, A: Actions<'input>>(
    tables: &'static Tables,
    events: &[Event],
    text: &'input str,
    actions: &mut A,
) -> Result<(), Error> {
    let (tables, mut room) = (A::tables(tables), Room::empty());
    let mut frames = bottom(start(text), Stack::new(&mut room));
    replay(tables, events, &mut frames, &mut Valued::new(tables, actions, text))
}

/// A bottom-up parse that does not say what it expected.
#[derive(Clone, Copy)]
struct Run<'r> {
    tables: &'static Tables,
    entry: u16,
    limit: usize,
    text: &'r str,
}

impl Run<'_> {
    #[inline(never)]
    fn quickly<'input, A: Actions<'input>, M: Method>(
        self,
        method: impl Fn(&'static Engine) -> M,
        sink: &mut Valued<'_, 'input, A>,
    ) -> Stop {
        let tables = A::tables(self.tables);
        Self { tables, ..self }.run::<A>(method(&tables.engine), sink)
    }

    #[inline(always)]
    fn run<'input, A: Actions<'input>>(self, method: impl Method, sink: &mut (impl Sink + ?Sized)) -> Stop {
        let Self { tables, entry, limit, text } = self;
        let (mut scanner, mut room) = (Scanner::new(tables), Room::empty());
        let mut tokens = Tokens::with(&mut scanner, tables, entry, start(text));
        let mut machine = Machine::new(tables, method, entry, limit, start(text), Stack::new(&mut room));
        let mut top = machine.frames.at(0);
        loop {
            let token = A::token(tokens.scanner, text, tokens.position);
            if let Err(stop) = machine.feed_on(&mut top, tokens.pass(token), sink) {
                return stop;
            }
        }
    }
}
