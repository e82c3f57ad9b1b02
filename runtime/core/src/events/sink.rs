//! What hears of an engine's moves.

use super::{Frame, cover};
use crate::base::{Lexeme, ProductionId};
use crate::error::{Cause, Error, ErrorKind, Note};
use crate::tables::{Production, Tables};

/// Hears of each move before it changes the stack.
pub(crate) trait Sink<Stack: ?Sized = [Frame]> {
    #[inline(always)]
    fn shift(&mut self, _stack: &Stack, _next: Lexeme) {}

    /// There is no `next` token if the reduction needs none, and it has not been read.
    fn reduce(&mut self, stack: &Stack, production: Production, next: Option<Lexeme>) -> Result<(), Cause>;

    /// The parser accepts the input, or else refuses `next`.
    #[inline(always)]
    fn finish(&mut self, _stack: &Stack, _next: Lexeme, _accepts: bool) {}

    /// Whether the guard with this number holds of `token`.
    fn guard(&mut self, _number: u16, _token: Lexeme) -> bool {
        false
    }

    /// Runs the control phrase that has this production, after the token `last`, with the input unread
    /// from `offset`. If it accepts, gives the offset up to which it has skipped.
    fn control(
        &mut self,
        _stack: &Stack,
        _phrase: ProductionId,
        _last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        Ok(Some(offset))
    }

    /// Hears of a token as soon as it is read.
    #[inline(always)]
    fn read(&mut self, _next: Lexeme) {}

    /// Whether it still wants to hear of the next token when the parse has failed.
    #[inline(always)]
    fn awaits_token(&self) -> bool {
        false
    }
}

/// Hears nothing.
pub(crate) struct Silent;

impl<Stack: ?Sized> Sink<Stack> for Silent {
    #[inline(always)]
    fn reduce(&mut self, _: &Stack, _: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        Ok(())
    }
}

/// The error for a reduction that gave `cause`.
#[cold]
pub(crate) fn failure(tables: &Tables, frames: &[Frame], id: ProductionId, cause: Cause) -> Error {
    let production = tables.production(id);
    let (kind, length) = if cause.is::<Note>() {
        (ErrorKind::Rejected, production.length)
    } else {
        (ErrorKind::Action, production.blamed)
    };
    let mut error = Error::caused(kind, cover(frames, length).span(), cause);
    error.0.production = id;
    error
}
