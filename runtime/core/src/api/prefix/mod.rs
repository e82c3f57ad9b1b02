//! Parses the start of a text.
//!
//! Where the longest sentence ends shows only once the parser has read past it, so no action runs until
//! then. A bottom-up parser takes one token at a time, and notes each place at which the input [could
//! end](endings); it then parses the tokens up to the last of those [again](twice). A top-down search runs on a
//! [tape](tapes) that has the end of the input everywhere. Neither looks at the rest of the text.

mod endings;
mod tapes;
mod twice;

use super::Parser;
use super::parse::act;
use crate::actions::{Actions, Generated, Values};
use crate::base::{Terminal, known, start};
use crate::engine::shift_reduce::{Driver, Progress};
use crate::engine::top_down::{Scanned, search};
use crate::error::Error;
use crate::input::{Scanner, Source, Text, Thorough};
use sentential_format::Engine;
use tapes::{Growing, OpenEnded};
use twice::{Asking, Rationed};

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
        let (tables, entry, limit) = (setup.tables, setup.entry, setup.limit);
        let (scanner, driver) =
            (&mut Scanner::new(tables), || Driver::start(tables, entry, limit, start(text)));
        let source = &mut Rationed::new(Text::<Thorough<Generated<A>>>::new(scanner, tables, entry, text));
        let values = &mut Values::new(tables, actions, text);
        let sink = &mut Asking::new(values);
        let Some((length, end)) = longest(driver(), source, sink)? else {
            // An exact run on the same tokens tells what was expected.
            source.start_again(None);
            sink.start_again(false);
            return Err(known(driver().drive(source, sink).err()));
        };
        source.start_again(Some((length, end)));
        sink.start_again(true);
        let mut driver = driver();
        setup.traced(sink, |sink| driver.drive(source, sink))?;
        Ok(driver.frames.last().map_or(end, |top| top.extent.end))
    }
}

/// How many tokens the longest sentence has, and where they end, if there is any.
fn longest(
    mut driver: Driver,
    source: &mut Rationed<impl Source>,
    sink: &mut Asking<'_>,
) -> Result<Option<(usize, usize)>, Error> {
    let mut found = None;
    loop {
        match driver.drive_trusting(source, sink) {
            Ok(Progress::Starved) => {}
            Ok(Progress::Accepted) | Err(None) => return Ok(found),
            // Past the limit of the stack, or a control phrase that fails, it is not known where the sentence ends.
            Err(Some(error)) => return Err(error),
        }
        let last = source.given().last();
        if last.is_none_or(|last| last.terminal != Terminal::END) && sink.endings.can_end(&driver) {
            found = Some((source.given().len(), last.map_or(0, |last| last.end)));
        }
        source.allow_one();
    }
}
