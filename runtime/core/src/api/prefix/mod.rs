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
use crate::base::{Extent, Flaw, Kind, Lexeme, ProductionId, Slice, Terminal, known};
use crate::engine::Setup;
use crate::engine::shift_reduce::{Driver, Progress};
use crate::engine::top_down::{Scanned, search};
use crate::error::{Cause, Error, ErrorKind};
use crate::events::{Frame, Sink, cover};
use crate::input::{Expects, Scanner, Source, Text, Thorough};
use crate::tables::Production;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use endings::Endings;
use sentential_format::Engine;
use tapes::{Growing, OpenEnded};

impl<A, T> Parser<'_, A, T> {
    /// Parses the longest start of `text` that is a whole sentence, and gives its value with all that
    /// follows its last token. Only the actions of that sentence run, and they cannot steer the lexer; guards and
    /// control phrases run on all that is read.
    ///
    /// Under `top_down` the sentence is what the rule matches. The time depends on what is read, and
    /// not on the length of `text`.
    ///
    /// # Errors
    /// The first syntax error, if no start of the text is a sentence; or the first that an action gives.
    pub fn parse_prefix<'input>(mut self, text: &'input A::Input) -> Result<(T, &'input A::Input), Error>
    where
        A: Actions<'input>,
    {
        let text = text.erased();
        let end = if A::ENGINE.is_top_down() { self.match_start(text) } else { self.reduce_start(text) };
        let end = end.map_err(|error| error.located(text))?;
        Ok((self.take_value(), Kind::of(text.from(end))))
    }

    /// Runs the actions of a top-down match, and gives its end.
    fn match_start<'input>(&mut self, text: Slice<'input>) -> Result<usize, Error>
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
        Ok(events.iter().map(|event| event.extent().end).fold(text.start(), usize::max))
    }

    /// Runs the actions of the longest sentence, and gives its end.
    fn reduce_start<'input>(&mut self, text: Slice<'input>) -> Result<usize, Error>
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = self;
        let (tables, entry, limit, scanner) =
            (setup.tables, setup.entry, setup.limit, &mut Scanner::new(setup.tables));
        let inner = &mut Text::<Thorough<Generated<A>>>::new(scanner, tables, entry, text);
        let mut source =
            Rationed { inner, tokens: Vec::new(), given: 0, allowed: 0, is_live: tables.needs_parser };
        let (values, mut answers) = (&mut Values::new(tables, actions, text), VecDeque::new());
        let (length, end) = longest(setup, text.start(), &mut source, values, &mut answers)?;
        source.start_again(length, end);
        let mut driver = Driver::start(tables, entry, limit, text.start());
        let sink = &mut Again { values, answers };
        setup.traced(sink, |sink| driver.drive(&mut source, sink))?;
        Ok(end)
    }
}

/// How many tokens the longest sentence has, and its end. `steering` has the guards and the control phrases.
fn longest(
    setup: &Setup<'_>,
    start: usize,
    source: &mut Rationed<'_>,
    steering: &mut dyn Sink,
    answers: &mut VecDeque<Option<usize>>,
) -> Result<(usize, usize), Error> {
    let mut driver = Driver::start(setup.tables, setup.entry, setup.limit, start);
    let (mut sink, mut found) = (Trying { endings: Endings::new(), steering, answers }, None);
    loop {
        if !driver.is_refusing && sink.endings.can_end(&driver) {
            let end = driver.waiting.map_or(cover(&driver.frames, 0).end, |token| token.end);
            found = Some((source.given, end));
        }
        source.allowed += 1;
        match driver.drive(source, &mut sink) {
            Ok(Progress::Starved) => {}
            Ok(Progress::Accepted) => return Ok(known(found)),
            // Past the limit of the stack, it is not known where the sentence ends.
            Err(error) if error.kind() == ErrorKind::TooDeep => return Err(error),
            Err(error) => return found.ok_or(error),
        }
    }
}

/// The sink of the first reading. It keeps what control phrases answer, as each runs only once.
struct Trying<'s> {
    endings: Endings,
    steering: &'s mut dyn Sink,
    answers: &'s mut VecDeque<Option<usize>>,
}

impl Sink for Trying<'_> {
    fn shift(&mut self, frames: &[Frame], next: Lexeme) {
        self.endings.shift(frames, next);
    }

    fn reduce(
        &mut self,
        frames: &[Frame],
        production: Production,
        next: Option<Lexeme>,
    ) -> Result<(), Cause> {
        self.endings.reduce(frames, production, next)
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        self.steering.guard(number, token)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        self.steering.control(frames, phrase, last, offset).inspect(|&answer| self.answers.push_back(answer))
    }
}

/// The sink of the second, which runs the actions.
struct Again<'s> {
    values: &'s mut dyn Sink,
    answers: VecDeque<Option<usize>>,
}

impl Sink for Again<'_> {
    fn shift(&mut self, frames: &[Frame], next: Lexeme) {
        self.values.shift(frames, next);
    }

    fn reduce(
        &mut self,
        frames: &[Frame],
        production: Production,
        next: Option<Lexeme>,
    ) -> Result<(), Cause> {
        self.values.reduce(frames, production, next)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        self.answers.pop_front().map_or_else(|| self.values.control(frames, phrase, last, offset), Ok)
    }
}

/// Gives as many tokens as are allowed, and keeps them.
struct Rationed<'s> {
    inner: &'s mut dyn Source,
    tokens: Vec<Lexeme>,
    given: usize,
    allowed: usize,
    is_live: bool,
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
        self.is_live
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        self.inner.text_of(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.inner.flaw(refused)
    }

    fn text(&self) -> Option<Slice<'_>> {
        self.inner.text()
    }

    fn unread(&mut self, end: usize) -> usize {
        self.inner.unread(end)
    }

    fn jump(&mut self, offset: usize) {
        self.inner.jump(offset);
    }
}
