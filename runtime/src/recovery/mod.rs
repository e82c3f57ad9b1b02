//! Going on after errors. A parse is recorded first, with its errors mended; actions and trees are
//! then made from the record, so nothing that was given up ever runs.

mod bottom_up;
mod repair;
mod resume;
mod routine;
mod top_down;

pub(crate) use routine::Routine;
pub use routine::{Fault, Response};

use crate::actions::{Actions, Cause, Extent};
use crate::coded::start;
use crate::engine;
use crate::error::{Error, ErrorKind};
use crate::lexer::Token;
use crate::machine::{Frame, Sink, cover};
use crate::parser::{Parser, Setup};
use crate::record::{Event, bottom, replay};
use crate::search::{Listed, Scanned};
use crate::tables::Production;
use crate::tree::Tree;
use crate::valued::Spelled;
use alloc::vec::Vec;

/// What [`Parser::recover`] gives.
#[derive(Debug)]
#[must_use = "the errors are in here"]
#[non_exhaustive]
pub struct Recovered<T> {
    /// The rule's value, unless the parser gave up or an action failed.
    pub value: Option<T>,
    /// The errors, in the order of their places.
    pub errors: Vec<Error>,
    /// What `.WARN` reported, in the order of their places.
    pub warnings: Vec<Error>,
}

/// A parse with its errors.
#[derive(Default)]
pub(crate) struct Mended {
    /// The moves. A token that was put in has an empty extent.
    pub events: Vec<Event>,
    /// Whether they reach the end.
    pub is_whole: bool,
    /// The text that was left out, in order.
    pub dropped: Vec<Extent>,
    pub errors: Vec<Error>,
    pub warnings: Vec<Error>,
}

impl Mended {
    /// Leaves out `extent`. With `joins`, it is one with the part that was left out before.
    fn drop_text(&mut self, extent: Extent, joins: bool) {
        while self.dropped.pop_if(|inner| inner.start >= extent.start).is_some() {}
        match self.dropped.last_mut() {
            Some(last) if joins => last.end = extent.end,
            _ if extent.start < extent.end => self.dropped.push(extent),
            _ => {}
        }
    }
}

/// Collects what `.ERROR` and `.WARN` report.
struct Notes<'n, 't> {
    setup: &'n Setup<'t>,
    found: [Vec<Error>; 2],
}

impl Sink for Notes<'_, '_> {
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        let found = &mut self.found[usize::from(production.is_warning())];
        if (production.is_error() || production.is_warning()) && found.len() < self.setup.max_errors {
            let kind = if production.is_error() { ErrorKind::Rejected } else { ErrorKind::Warning };
            found.push(Error::caused(
                kind,
                cover(frames, production.length).span(),
                self.setup.tables.note(production),
            ));
        }
        Ok(())
    }
}

impl<A, T> Parser<'_, A, T> {
    fn mend<'input>(&mut self, text: &'input str) -> Mended
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = self;
        let (tables, entry) = (setup.tables, setup.entry);
        let mut mended = match A::ENGINE {
            ..engine::TOP_DOWN => bottom_up::mend(setup, text),
            engine::TOP_DOWN => {
                top_down::mend(setup, actions, text, &mut Scanned::<A>::new(tables, entry, text))
            }
            _ => top_down::mend(setup, actions, text, &mut Listed::lex(tables, entry, text)),
        };
        let mut notes = Notes { setup, found: Default::default() };
        replay(tables, &mended.events, &mut bottom(start(text), Vec::new()), &mut notes).ok();
        let [rejections, mut warnings] = notes.found;
        mended.errors.extend(rejections);
        [&mut mended.errors, &mut warnings].into_iter().for_each(|errors| Error::locate_all(errors, text));
        mended.errors.truncate(setup.max_errors);
        Mended { warnings, ..mended }
    }

    /// The tree of `text`, with its errors, which are mended as by [`recover`](Self::recover). No action runs.
    pub fn tree<'input>(mut self, text: &'input str) -> Tree<'input>
    where
        A: Actions<'input>,
    {
        let mended = self.mend(text);
        Tree::new(self.setup.tables, self.setup.entry, text, mended)
    }

    /// Parses `text`, goes on after errors, and gives all of them.
    ///
    /// The actions run once the whole text has been read, and only for what is left of it. A token
    /// that was put in has a shortest text of its kind. An action that fails is the last to run.
    pub fn recover<'input>(mut self, text: &'input str) -> Recovered<T>
    where
        A: Actions<'input>,
    {
        let (Mended { events, is_whole, mut errors, warnings, .. }, tables) =
            (self.mend(text), self.setup.tables);
        let spell = |token: Token| {
            if tables.is_inserted(token, text) {
                tables.sample(token.terminal)
            } else {
                token.extent().of(text)
            }
        };
        let mut sink = Spelled::new(tables, &mut self.actions, spell);
        sink.valued.stops_at_errors = false;
        let outcome =
            is_whole.then(|| replay(tables, &events, &mut bottom(start(text), Vec::new()), &mut sink));
        drop(sink);
        let value = match outcome {
            Some(Ok(())) => Some(self.take_value()),
            Some(Err(error)) => {
                errors.insert(
                    errors.partition_point(|other| other.span().start <= error.span().start),
                    error.locate(text),
                );
                errors.truncate(self.setup.max_errors);
                None
            }
            None => None,
        };
        Recovered { value, errors, warnings }
    }
}
