//! Takes over from a fast parse that has failed, which knows only *that* the input is bad.
//!
//! It hands over its scanner and the failure. An exact run of the driver then makes the same moves
//! on the same tokens, without actions, and so comes to the same stack with all that the fast parse
//! left out of it. No code of the user's runs a second time: the scanner has kept the answers of the
//! `with` functions, guards and control phrases, and a failed action is known by its number.

use super::Driver;
use crate::base::{Entry, Input, Lexeme, ProductionId, Slice, corrupt};
use crate::error::{Cause, Error, Note};
use crate::events::{Frame, Sink, cover};
use crate::input::{Interpreted, Scanner, Text};
use crate::tables::{Production, Tables};
use alloc::boxed::Box;
use alloc::vec::IntoIter;
use sentential_format::Flag;

/// Why a parse without details stopped.
pub enum Failure {
    /// The syntax, or the depth.
    Input,
    /// An action failed, after this many reductions that might have and did not.
    Action(usize, Cause),
    /// One of those, with a scanner that has asked `with` functions, guards or control phrases.
    Steered(Box<(Scanner, Failure)>),
}

/// Fails the same reduction again, and answers as the guards and control phrases did.
struct ByCount(Failure, &'static Tables, IntoIter<usize>);

impl Sink for ByCount {
    fn guard(&mut self, _: u16, _: Lexeme) -> bool {
        self.2.next() == Some(1)
    }

    fn control(&mut self, _: &[Frame], _: ProductionId, _: Lexeme, _: usize) -> Result<Option<usize>, Cause> {
        match (self.2.next(), core::mem::replace(&mut self.0, Failure::Input)) {
            (None, Failure::Action(_, cause)) => Err(cause),
            (verdict, failure) => {
                self.0 = failure;
                Ok(verdict.and_then(|verdict| verdict.checked_sub(1)))
            }
        }
    }

    fn reduce(&mut self, _: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        if production.has(Flag::Error) {
            return Err(Note::of(self.1, production.id));
        } else if production.has(Flag::MayFail) {
            match core::mem::replace(&mut self.0, Failure::Input) {
                Failure::Input | Failure::Steered(_) => {}
                Failure::Action(0, cause) => return Err(cause),
                Failure::Action(more, cause) => self.0 = Failure::Action(more - 1, cause),
            }
        }
        Ok(())
    }
}

/// The `failure` of a coded parser, with the `scanner` that it has read by.
#[cold]
pub fn hand_over(scanner: &mut Scanner, failure: Failure) -> Failure {
    Failure::Steered(Box::new((core::mem::replace(scanner, Scanner::new(scanner.tables())), failure)))
}

/// The error behind the `failure` of a coded parser.
#[cold]
pub fn explain(tables: &'static Tables, entry: u16, text: &(impl Input + ?Sized), failure: Failure) -> Error {
    let (mut scanner, failure) = match failure {
        Failure::Steered(both) => *both,
        _ => (Scanner::new(tables), failure),
    };
    explain_within(&mut scanner, Entry(entry), tables.depth, text.erased(), failure)
}

#[cold]
pub(crate) fn explain_within(
    scanner: &mut Scanner,
    entry: Entry,
    limit: usize,
    text: Slice<'_>,
    failure: Failure,
) -> Error {
    let verdicts = core::mem::take(&mut scanner.verdicts).into_iter();
    first_error(scanner, entry, limit, text, &mut ByCount(failure, scanner.tables(), verdicts))
}

/// Fails the reduction that gave this error again. Under precedence, none is empty, so its span tells it.
struct BySpan(Error, &'static Tables);

impl Sink for BySpan {
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        let Self(Error(failed), tables) = self;
        if production.has(Flag::Error) {
            return Err(Note::of(tables, production.id));
        }
        let is_it =
            production.id == failed.production && cover(frames, production.blamed).span() == failed.span;
        failed.cause.take_if(|_| is_it).map_or(Ok(()), Err)
    }
}

/// `error`, unless the matrix refuses the text first. The functions read on past a blank cell.
#[cold]
pub(crate) fn confirm(
    scanner: &mut Scanner,
    entry: Entry,
    limit: usize,
    text: Slice<'_>,
    error: Error,
) -> Error {
    first_error(scanner, entry, limit, text, &mut BySpan(error, scanner.tables()))
}

fn first_error(
    scanner: &mut Scanner,
    entry: Entry,
    limit: usize,
    text: Slice<'_>,
    sink: &mut dyn Sink,
) -> Error {
    let tables = scanner.tables();
    scanner.rewind();
    let source = &mut Text::<Interpreted>::new(scanner, tables, entry, text);
    match Driver::start(tables, entry, limit, text.start()).drive(source, sink) {
        Ok(_) => corrupt(),
        Err(error) => error.located(text),
    }
}
