//! Going on after errors. A parse is recorded first, with its errors mended; actions and trees are
//! then made from the record, so nothing that was given up ever runs.
//!
//! At an error, the first of these that finds a way on is taken:
//!
//! 1. the user's [routine](routine);
//! 2. `.RECOVER`, which [cuts the stack back and skips tokens](resume);
//! 3. under LR, the cheapest [repair](repair);
//! 4. under LR, cutting and skipping with no `.RECOVER`.

mod bottom_up;
mod feeding;
mod lookahead;
mod repair;
mod resume;
mod routine;
pub(crate) mod top_down;

pub(crate) use bottom_up::Recovery;
pub(crate) use routine::Routine;
pub use routine::{Fault, Response};

use crate::base::{Extent, Lexeme};
use crate::error::{Cause, Error, ErrorKind, Note};
use crate::events::{Frame, Log, Sink, bottom, cover, replay};
use crate::tables::{Production, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;
use sentential_format::Flag;

/// What the user has said about recovery.
pub(crate) struct Policy<'t> {
    pub max_errors: usize,
    pub routine: Option<Box<Routine<'t>>>,
}

/// A parse with its errors.
#[derive(Default)]
pub(crate) struct Mended {
    /// The moves, and whether they reach the end.
    pub events: Log,
    pub is_whole: bool,
    /// The text that was left out, in order.
    pub dropped: Vec<Extent>,
    pub errors: Vec<Error>,
    pub warnings: Vec<Error>,
    /// Whether there are more errors than were allowed.
    pub has_more_errors: bool,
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

    /// Adds what `.ERROR` and `.WARN` report, for a parse that starts at `start`.
    pub fn add_notes(
        &mut self,
        tables: &Tables,
        most: usize,
        start: usize,
        place: &dyn Fn(Lexeme) -> Lexeme,
    ) {
        if tables.has_notes() {
            let mut notes =
                Notes { tables, most: most.saturating_add(1), errors: Vec::new(), warnings: Vec::new() };
            replay(tables, self.events.events(), place, &mut bottom(start, Vec::new()), &mut notes).ok();
            self.errors.append(&mut notes.errors);
            notes.warnings.truncate(most);
            self.warnings = notes.warnings;
        }
    }
}

struct Notes<'n> {
    tables: &'n Tables,
    most: usize,
    errors: Vec<Error>,
    warnings: Vec<Error>,
}

impl Sink for Notes<'_> {
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        let (found, kind) = match (production.has(Flag::Error), production.has(Flag::Warning)) {
            (true, _) => (&mut self.errors, ErrorKind::Rejected),
            (_, true) => (&mut self.warnings, ErrorKind::Warning),
            _ => return Ok(()),
        };
        if found.len() < self.most {
            let span = cover(frames, production.length).span();
            found.push(Error::caused(kind, span, Note::of(self.tables, production.id)));
        }
        Ok(())
    }
}
