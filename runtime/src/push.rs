//! Input in pieces.
//!
//! The machine runs ahead and records its moves. The actions follow whenever no value on the stack
//! would borrow from the text, which can then be dropped.

use crate::actions::{Actions, Cause};
use crate::careful::Careful;
use crate::error::Error;
use crate::lexer::{Pending, Token, Tokens};
use crate::machine::{Frame, Sink};
use crate::parser::Parser;
use crate::position::Position;
use crate::record::{Event, Kind, bottom, replay};
use crate::tables::{END, Production, UNKNOWN};
use crate::valued::Spelled;
use crate::{coded, engine};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// A long piece is taken in parts of this many bytes, so that it needs no more memory than short ones.
const PART: usize = 1 << 16;

/// A parse that is given its input piece by piece. [`Parser::push`] makes it.
///
/// After an error, each call gives that error again, without its [`source`](core::error::Error::source).
#[must_use = "the value comes from `finish`"]
pub struct Push<'t, A, T> {
    parser: Parser<'t, A, T>,
    machine: Careful,
    tokens: Tokens,
    pending: Pending,
    /// The text that the actions have not passed yet, where it starts, and the start of a character after it.
    text: String,
    start: Position,
    bytes: Vec<u8>,
    /// The end of the top symbol in `frames`, where an empty one would sit. It may be before `start`.
    end: Position,
    moves: Moves,
    /// The stack as far as the actions have come, with the text and the position of each symbol.
    frames: Vec<Frame>,
    texts: Vec<Box<str>>,
    positions: Vec<Position>,
    failure: Option<Error>,
}

/// The moves that the actions have not seen yet.
#[derive(Default)]
struct Moves {
    events: Vec<Event>,
    /// How many of them leave no borrowing value on the stack.
    ready: usize,
    /// The lowest frame that has such a value.
    borrowing: Option<usize>,
}

impl Moves {
    fn push(&mut self, event: Event) {
        self.events.push(event);
        self.ready = if self.borrowing.is_none() { self.events.len() } else { self.ready };
    }
}

impl Sink for Moves {
    fn shift(&mut self, _: &[Frame], next: Token) {
        self.push(Event::new(Kind::Token, next.terminal, next.extent()));
    }

    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        let place = frames.len() - production.length;
        self.borrowing =
            self.borrowing.filter(|&lowest| lowest < place).or(production.borrows().then_some(place));
        self.push(Event::reduce(production.number));
        Ok(())
    }
}

impl<'t, A: for<'input> Actions<'input>, T> Parser<'t, A, T> {
    /// Starts a parse that takes its input in pieces. Any split gives the result of the whole.
    ///
    /// The method must be a bottom-up one, and no rule's type may borrow from the input.
    pub fn push(self) -> Push<'t, A, T> {
        const { assert!(<A as Actions>::ENGINE < engine::TOP_DOWN, "`push` needs a bottom-up method") };
        let (tables, entry) = (self.setup.tables, self.setup.entry);
        Push {
            machine: Careful::start(tables, entry, self.setup.limit, 0),
            parser: self,
            tokens: Tokens::new(tables, entry, 0),
            pending: Pending::default(),
            text: String::new(),
            start: Position::START,
            bytes: Vec::new(),
            end: Position::START,
            moves: Moves::default(),
            frames: bottom(0, Vec::new()),
            texts: Vec::new(),
            positions: Vec::new(),
            failure: None,
        }
    }
}

impl<A: for<'input> Actions<'input>, T> Push<'_, A, T> {
    /// Takes the next piece of UTF-8. It may end anywhere, even inside a character.
    ///
    /// # Errors
    /// If the input is wrong whatever follows, or an action has failed.
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) -> Result<(), Error> {
        self.attempt(|push| {
            piece.as_ref().chunks(PART).try_for_each(|part| {
                push.bytes.extend(part);
                let (valid, is_broken) = match core::str::from_utf8(&push.bytes) {
                    Ok(text) => (text.len(), false),
                    Err(error) => (error.valid_up_to(), error.error_len().is_some()),
                };
                push.text += core::str::from_utf8(&push.bytes[..valid]).unwrap_or_default();
                push.bytes.drain(..valid);
                push.advance(false)?;
                if is_broken { Err(push.undecodable()) } else { Ok(()) }
            })
        })
    }

    /// Whether the input so far is a whole sentence. If not, and there was no error, it needs more.
    ///
    /// It judges the syntax alone: `finish` can still meet an `.ERROR` or a failing action.
    pub fn is_complete(&self) -> bool {
        let (mut tokens, mut stack) = (self.tokens.clone(), self.machine.imagine());
        let mut terminals = core::iter::repeat_with(|| tokens.next(&self.text).terminal);
        let last = terminals.find_map(|terminal| {
            if stack.feed(terminal) { (terminal == END).then_some(true) } else { Some(false) }
        });
        self.failure.is_none() && self.bytes.is_empty() && last == Some(true)
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// As for [`Parser::parse`].
    pub fn finish(mut self) -> Result<T, Error> {
        self.attempt(
            |push| if push.bytes.is_empty() { push.advance(true) } else { Err(push.undecodable()) },
        )?;
        Ok(self.parser.take_value())
    }

    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        match &self.failure {
            Some(error) => Err(error.repeated()),
            None => work(self).inspect_err(|error| self.failure = Some(error.repeated())),
        }
    }

    fn undecodable(&self) -> Error {
        let start = self.start.offset + self.text.len();
        let error = Error::unexpected(
            self.machine.tables,
            Token { terminal: UNKNOWN, start, end: start + 1 },
            Vec::new(),
        );
        self.locate(error).with_found("\u{fffd}")
    }

    fn advance(&mut self, is_last: bool) -> Result<(), Error> {
        let offset = self.start.offset;
        if offset + self.tokens.position == 0 && coded::start(&self.text) > 0 {
            self.tokens.position = coded::start(&self.text);
            self.frames = bottom(self.tokens.position, Vec::new());
        }
        let mut outcome = Ok(false);
        while matches!(outcome, Ok(false)) {
            let Some(token) = self.pending.next(&mut self.tokens, &self.text, is_last) else { break };
            let (machine, found) = (&mut self.machine, token.extent().of(&self.text));
            let token = Token { start: offset + token.start, end: offset + token.end, ..token };
            outcome = self
                .parser
                .setup
                .watched(&mut self.moves, |sink| machine.feed_carefully(token, sink))
                .map_err(|error| error.with_found(found));
        }
        // An action's error comes before a later one in the syntax.
        let count = if outcome.is_ok() { self.moves.ready } else { self.moves.events.len() };
        let outcome = outcome.map(drop).map_err(|error| self.locate(error));
        self.act(count).and(outcome)
    }

    /// Runs the actions of the first `count` moves, and drops the text that is then done with.
    fn act(&mut self, count: usize) -> Result<(), Error> {
        let (tables, text, offset) = (self.parser.setup.tables, self.text.as_str(), self.start.offset);
        let mut sink = Spelled::new(tables, &mut self.parser.actions, |token: Token| {
            &text[token.start - offset..token.end - offset]
        });
        sink.texts.kept = &self.texts;
        let replayed = replay(tables, &self.moves.events[..count], &mut self.frames, &mut sink);
        let (kept, recent) = (
            sink.texts.kept.len(),
            sink.texts.recent.iter().map(|&text| text.into()).collect::<Vec<Box<str>>>(),
        );
        drop(sink);
        replayed.map_err(|error| self.locate(error))?;
        self.moves.events.drain(..count);
        self.moves.ready = 0;
        self.texts.truncate(kept);
        self.texts.extend(recent);

        let (mut here, mut positions) = (self.start, Vec::new());
        for frame in &self.frames[kept + 1..] {
            here = self.position(frame.extent.start, here);
            positions.push(here);
            here = if here.offset < offset { self.start } else { here };
        }
        self.positions.truncate(kept);
        self.positions.extend(positions);
        self.end = self.position(self.frames[self.frames.len() - 1].extent.end, here);
        // Skipped text can go too, unless a token before it is still needed.
        let is_idle = self.moves.events.is_empty() && self.machine.waiting.is_none();
        let done = if is_idle { self.tokens.settled() } else { self.end.offset.saturating_sub(offset) };
        if done > 0 {
            self.start = self.position(offset + done, if self.end.offset < offset { here } else { self.end });
            self.text.drain(..done);
            self.tokens.position -= done;
            self.pending.move_back(&mut self.tokens, done);
        }
        Ok(())
    }

    /// The position of `offset`: the start of a symbol on the stack, or else a place in the text from `known` on.
    fn position(&self, offset: usize, known: Position) -> Position {
        if offset >= known.offset {
            return known.after(&self.text[known.offset - self.start.offset..offset - self.start.offset]);
        } else if offset == self.end.offset {
            return self.end;
        }
        self.positions
            .get(self.positions.partition_point(|position| position.offset < offset))
            .copied()
            .unwrap_or(self.start)
    }

    fn locate(&self, mut error: Error) -> Error {
        error.0.position = Some(self.position(error.span().start, self.start));
        error
    }
}

impl<A, T> fmt::Debug for Push<'_, A, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Push")
            .field("parser", &self.parser)
            .field("error", &self.failure)
            .finish_non_exhaustive()
    }
}
