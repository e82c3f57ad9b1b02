//! Input in pieces. Any split gives the result of the whole.
//!
//! A bottom-up parser works through each piece as it comes. A top-down one may go back to any
//! place, so it collects the pieces, and parses them at the end.

mod intake;
mod recovering;
mod stream;

pub use recovering::Recovering;

use super::Parser;
use crate::actions::Actions;
use crate::base::Kind;
use crate::engine::Setup;
use crate::engine::top_down::{Listed, Scanned, search};
use crate::error::Error;
use crate::input::List;
use core::fmt;
use intake::Intake;
use sentential_format::Engine;
use stream::Stream;

/// A parse that is given its input piece by piece. [`Parser::push`] makes it.
///
/// After an error, each call gives that error again, without its [`source`](core::error::Error::source).
/// After a panic in an action, each call gives an error that says so.
///
/// It is `Send` if the grammar's parameters and values are, and the `std` feature is on.
#[must_use = "the value comes from `finish`"]
pub struct Push<'t, A, T> {
    parser: Parser<'t, A, T>,
    intake: Intake,
    /// Absent if the pieces are only collected.
    stream: Option<Stream>,
}

impl<'t, A, T> Parser<'t, A, T> {
    /// Whether it can work on a text that may go on.
    fn streams(&self) -> bool
    where
        A: for<'input> Actions<'input>,
    {
        !<A as Actions>::ENGINE.is_top_down() && !self.setup.tables.reads_ahead
    }

    /// Starts a parse that takes its input in pieces. No rule's type may borrow from the input.
    ///
    /// Under an LR method, an action runs as soon as the tokens that decide on it are certain. Under
    /// `top_down`, or if a guard or a control phrase may look at the text that follows, nothing is parsed before [`finish`](Push::finish).
    pub fn push(self) -> Push<'t, A, T>
    where
        A: for<'input> Actions<'input>,
    {
        let stream = self.streams().then(|| Stream::new(&self.setup));
        Push { intake: Intake::new(self.setup.tables), parser: self, stream }
    }
}

impl<A: for<'input> Actions<'input>, T> Push<'_, A, T> {
    /// Takes the next piece: UTF-8, unless the grammar has `input bytes;`. It may end anywhere, even inside a character.
    ///
    /// # Errors
    /// If the input is wrong whatever follows, or an action has failed.
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) -> Result<(), Error> {
        let Parser { setup, actions, .. } = &mut self.parser;
        self.intake.feed(piece.as_ref(), &mut |buffer| {
            self.stream.as_mut().map_or(Ok(()), |stream| stream.advance(setup, actions, buffer, false))
        })
    }

    /// Whether the input so far is a whole sentence. If not, and there was no error, it needs more.
    ///
    /// It judges the syntax alone: `finish` can still meet an `.ERROR`, a failing action or a control phrase
    /// that refuses, and a guard that has not been asked is taken to let the parse go on. Under `top_down` it parses the whole input so far.
    pub fn is_complete(&self) -> bool {
        let (Setup { tables, entry, limit, .. }, Some(text)) = (&self.parser.setup, self.intake.whole_text())
        else {
            return false;
        };
        let (tables, entry) = (*tables, *entry);
        let setup = &mut Setup { tables, entry, limit: *limit, tracer: None };
        match <A as Actions>::ENGINE {
            Engine::TopDown => search::<A>(setup, None, &mut Scanned::<A>::new(tables, entry, text)).is_ok(),
            Engine::TopDownOnTokens => {
                search::<A>(setup, None, &mut Listed::new(tables, &List::of_text(tables, entry, text)))
                    .is_ok()
            }
            _ => match &self.stream {
                Some(stream) => stream.is_complete(text),
                None => Stream::new(setup).is_complete(text.from(text.start())),
            },
        }
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// As for [`Parser::parse`].
    pub fn finish(self) -> Result<T, Error> {
        let Self { mut parser, mut intake, stream } = self;
        let buffer = intake.end()?;
        let Some(mut stream) = stream else { return parser.parse(Kind::of(buffer.text.all())) };
        stream.advance(&mut parser.setup, &mut parser.actions, buffer, true)?;
        Ok(parser.take_value())
    }
}

impl<A, T> fmt::Debug for Push<'_, A, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Push")
            .field("parser", &self.parser)
            .field("error", &self.intake.failure)
            .finish_non_exhaustive()
    }
}
