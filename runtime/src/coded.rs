//! What directly coded parsers share. They only find out *that* an input is bad; the tables then
//! go over it again, without actions, to say where and why.

use crate::actions::{Cause, corrupt};
use crate::careful::Careful;
use crate::error::Error;
use crate::lexer::{Token, Tokens};
use crate::machine::{Frame, Sink, cover};
use crate::position::BYTE_ORDER_MARK;
use crate::raw;
use crate::tables::{Production, Tables};
use alloc::vec::Vec;
use core::hint::{black_box, select_unpredictable};

/// Where the first token may start.
#[inline(always)]
pub fn start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// The byte at `position`. At the end it is 0xFF, which UTF-8 never uses.
#[inline(always)]
pub fn byte(text: &str, position: usize) -> u8 {
    let bytes = text.as_bytes();
    if position < bytes.len() { bytes[position] } else { 0xFF }
}

/// The position after one space, if there is one, and the byte there. Unless it is
/// `FORESEEN` whether there is one, as after a literal, this does not branch.
#[inline(always)]
pub fn past_space<const FORESEEN: bool>(text: &str, position: usize) -> (usize, u8) {
    match raw::pair(text, position) {
        Some([b' ', second]) if FORESEEN => {
            // Keeps the compiler from turning the branch into a slower conditional move.
            black_box(());
            (position + 1, second)
        }
        Some([first, _]) if FORESEEN => (position, first),
        Some([first, second]) => {
            (position + usize::from(first == b' '), select_unpredictable(first == b' ', second, first))
        }
        None => (position, byte(text, position)),
    }
}

/// A copy of the stack of states with `top` at `depth`, unless that is past the limit.
#[cold]
pub fn grow<T: Copy + Default>(states: &[T], depth: usize, top: T, limit: usize) -> Option<Vec<T>> {
    (depth <= limit).then(|| {
        let mut bigger = states.to_vec();
        bigger.resize(depth.saturating_mul(4).min(limit).saturating_add(1), T::default());
        bigger[depth] = top;
        bigger
    })
}

/// Why a parse without details stopped.
pub enum Failure {
    /// The syntax, or the depth.
    Input,
    /// An action failed, after this many reductions that might have and did not.
    Action(usize, Cause),
}

/// Fails the same reduction again.
struct Replay(Failure, &'static Tables);

impl Sink for Replay {
    fn reduce(&mut self, _: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        if production.is_error() {
            return Err(self.1.note(production));
        } else if production.may_fail() {
            match core::mem::replace(&mut self.0, Failure::Input) {
                Failure::Input => {}
                Failure::Action(0, cause) => return Err(cause),
                Failure::Action(more, cause) => self.0 = Failure::Action(more - 1, cause),
            }
        }
        Ok(())
    }
}

/// The error behind `failure`.
#[cold]
pub fn explain(tables: &'static Tables, entry: u16, text: &str, failure: Failure) -> Error {
    explain_within(tables, entry, tables.depth, text, failure)
}

#[cold]
pub(crate) fn explain_within(
    tables: &'static Tables,
    entry: u16,
    limit: usize,
    text: &str,
    failure: Failure,
) -> Error {
    first_error(tables, entry, limit, text, &mut Replay(failure, tables))
}

/// Fails the reduction that gave this error again. Under precedence, none is empty, so its span tells it.
struct Again(Error, &'static Tables);

impl Sink for Again {
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        let Self(Error(failed), tables) = self;
        if production.is_error() {
            return Err(tables.note(production));
        }
        let is_it =
            production.number == failed.production && cover(frames, production.blamed).span() == failed.span;
        failed.cause.take_if(|_| is_it).map_or(Ok(()), Err)
    }
}

/// `error`, unless the matrix refuses the text first. The functions read on past a blank cell.
#[cold]
pub(crate) fn confirm(tables: &'static Tables, entry: u16, limit: usize, text: &str, error: Error) -> Error {
    first_error(tables, entry, limit, text, &mut Again(error, tables))
}

fn first_error(tables: &'static Tables, entry: u16, limit: usize, text: &str, sink: &mut dyn Sink) -> Error {
    let mut tokens = Tokens::new(tables, entry, start(text));
    let mut machine = Careful::start(tables, entry, limit, start(text));
    loop {
        match machine.feed_carefully(tokens.next(text), sink) {
            Ok(false) => {}
            Ok(true) => corrupt(),
            Err(error) => return error.locate(text),
        }
    }
}
