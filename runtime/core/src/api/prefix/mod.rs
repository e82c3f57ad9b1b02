//! Parses the start of a text.
//!
//! Where the longest sentence ends shows only once the parser has read past it, so no action runs until
//! then. A bottom-up parser takes one token at a time, and notes each place at which the input [could
//! end](endings); it then parses the tokens up to the last of those. A top-down search runs on a
//! [tape](tapes) that has the end of the input everywhere. Neither looks at the rest of the text.

mod endings;
mod tapes;

use super::Parser;
use super::parse::act;
use crate::actions::{Actions, Generated, Values};
use crate::base::{Extent, Flaw, Lexeme, Terminal, start};
use crate::engine::Setup;
use crate::engine::shift_reduce::{Driver, Failure, Progress, explain_within};
use crate::engine::top_down::{Scanned, search};
use crate::error::Error;
use crate::input::{Expects, Scanner, Source, Text};
use alloc::vec::Vec;
use endings::Endings;
use sentential_format::Engine;
use tapes::{Growing, OpenEnded};

impl<A, T> Parser<'_, A, T> {
    /// Parses the longest start of `text` that is a whole sentence, and gives its value with all that
    /// follows its last token. Only the actions of that sentence run.
    ///
    /// Under `top_down` the sentence is what the rule matches. The time depends on what is read, and
    /// not on the length of `text`.
    ///
    /// # Errors
    /// The first syntax error, if no start of the text is a sentence; or the first that an action gives.
    pub fn parse_prefix<'input>(mut self, text: &'input str) -> Result<(T, &'input str), Error>
    where
        A: Actions<'input>,
    {
        let end = if A::ENGINE.is_top_down() { self.match_start(text) } else { self.reduce_start(text) };
        let end = end.map_err(|error| error.locate(text))?;
        Ok((self.take_value(), &text[end..]))
    }

    /// Runs the actions of a top-down match, and gives its end.
    fn match_start<'input>(&mut self, text: &'input str) -> Result<usize, Error>
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = self;
        let (tables, entry, scanner) = (setup.tables, setup.entry, &mut Scanner::new(setup.tables));
        let events = match A::ENGINE {
            Engine::TopDown => {
                search(setup, Some(actions), &mut OpenEnded(Scanned::<A>::new(tables, entry, text)))
            }
            _ => search(setup, Some(actions), &mut OpenEnded(Growing::new(scanner, entry, text))),
        }?;
        act(tables, &events, text, actions)?;
        Ok(events.iter().map(|event| event.extent().end).fold(start(text), usize::max))
    }

    /// Runs the actions of the longest sentence, and gives its end.
    fn reduce_start<'input>(&mut self, text: &'input str) -> Result<usize, Error>
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = self;
        let (tables, entry, limit, scanner) =
            (setup.tables, setup.entry, setup.limit, &mut Scanner::new(setup.tables));
        let inner = &mut Text::<Generated<A>>::new(scanner, tables, entry, text);
        let mut source = Rationed { inner, tokens: Vec::new(), given: 0, allowed: 0 };
        let Some(length) = longest(setup, start(text), &mut source)? else {
            return Err(explain_within(scanner, entry, limit, text, Failure::Input));
        };
        let end = source.tokens[..length].last().map_or(start(text), |last| last.end);
        source.start_again(length, end);
        let mut driver = Driver::start(tables, entry, limit, start(text));
        setup.traced(&mut Values::new(tables, actions, text), |sink| driver.drive(&mut source, sink))?;
        Ok(end)
    }
}

/// How many tokens the longest sentence has, if there is any.
fn longest(setup: &Setup<'_>, start: usize, source: &mut Rationed<'_>) -> Result<Option<usize>, Error> {
    let mut driver = Driver::start(setup.tables, setup.entry, setup.limit, start);
    let (mut endings, mut length) = (Endings::new(), None);
    while source.tokens.last().is_none_or(|last| last.terminal != Terminal::END) {
        if endings.can_end(&driver) {
            length = Some(source.given);
        }
        source.allowed += 1;
        match driver.drive_trusting(source, &mut endings) {
            Ok(Progress::Starved) => {}
            Ok(Progress::Accepted) | Err(None) => break,
            // Past the limit of the stack, it is not known where the sentence ends.
            Err(Some(error)) => return Err(error),
        }
    }
    Ok(length)
}

/// Gives as many tokens as are allowed, and keeps them.
struct Rationed<'s> {
    inner: &'s mut dyn Source,
    tokens: Vec<Lexeme>,
    given: usize,
    allowed: usize,
}

impl Rationed<'_> {
    /// Gives the first `length` tokens again, and then the end of the input at `end`.
    fn start_again(&mut self, length: usize, end: usize) {
        self.tokens.truncate(length);
        // A parser may look two tokens ahead.
        self.tokens.extend([Lexeme::at(Terminal::END, Extent::at(end)); 2]);
        (self.given, self.allowed) = (0, self.tokens.len());
    }
}

impl Source for Rationed<'_> {
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        if self.given == self.allowed {
            return None;
        } else if self.given == self.tokens.len() {
            self.tokens.push(self.inner.next(parser)?);
        }
        self.given += 1;
        Some(self.tokens[self.given - 1])
    }

    fn is_live(&self) -> bool {
        false
    }

    fn text_of(&self, lexeme: Lexeme) -> &str {
        self.inner.text_of(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.inner.flaw(refused)
    }

    fn text(&self) -> Option<&str> {
        self.inner.text()
    }
}
