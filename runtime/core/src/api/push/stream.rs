//! A bottom-up parse of pieces, in memory that does not grow with the input.
//!
//! The driver runs ahead and records its moves. The actions follow whenever no value on the stack
//! would borrow from the text, which can then be dropped.
//!
//! ```text
//!  dropped   │ buffer
//! ───────────┼──────────────┬───────────────────┬───────────────
//!  its tokens that are still│ moves that wait   │ a token that
//!  on the stack are `kept`  │ for the actions   │ may grow
//!                        actions              driver
//! ```

use super::intake::Buffer;
use crate::actions::{Actions, Kept, Values};
use crate::base::{Lexeme, Position, ProductionId, Slice, Terminal};
use crate::engine::Setup;
use crate::engine::shift_reduce::{Driver, Progress};
use crate::error::{Cause, Error};
use crate::events::{Event, Frame, Sink, bottom, replay};
use crate::input::PieceReader;
use crate::tables::{Production, Tables};
use alloc::vec::Vec;
use sentential_format::Flag;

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

/// Notes the driver's moves, and lets the actions catch up with them.
struct Acting<'s, A> {
    tables: &'static Tables,
    moves: &'s mut Moves,
    frames: &'s mut Vec<Frame>,
    kept: &'s mut Kept,
    actions: &'s mut A,
    buffer: &'s Buffer,
    /// The error of an action that ran before a control phrase.
    failure: Option<Error>,
}

impl<A: for<'input> Actions<'input>> Acting<'_, A> {
    /// Runs the actions of the first `count` moves.
    fn act(&mut self, count: usize) -> Result<(), Error> {
        self.moves.ready = 0;
        let sink = &mut Values::new(
            self.tables,
            self.actions,
            self.kept.and(self.buffer.text.all(), self.buffer.start.offset),
        );
        replay(self.tables, self.moves.events.drain(..count), |token| token, self.frames, sink)
    }

    fn values(&mut self) -> impl Sink {
        Values::new(
            self.tables,
            self.actions,
            self.kept.and(self.buffer.text.all(), self.buffer.start.offset),
        )
    }
}

impl<A: for<'input> Actions<'input>> Sink for Acting<'_, A> {
    fn shift(&mut self, _: &[Frame], next: Lexeme) {
        self.moves.push(Event::shift(next));
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        self.values().guard(number, token)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        self.failure = self.act(self.moves.ready).err();
        match &self.failure {
            Some(error) => Err(error.repeated().into()),
            None => self.values().control(frames, phrase, last, offset),
        }
    }

    fn reduce(&mut self, frames: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        let place = frames.len() - production.length;
        let below = self.moves.borrowing.filter(|&lowest| lowest < place);
        self.moves.borrowing = below.or(production.has(Flag::Borrows).then_some(place));
        self.moves.push(Event::reduce(production.id));
        Ok(())
    }
}

pub(super) struct Stream {
    reader: PieceReader,
    driver: Driver,
    moves: Moves,
    /// The stack as far as the actions have come.
    frames: Vec<Frame>,
    kept: Kept,
    /// As of when text was last dropped: where each symbol on that stack starts, and where the top
    /// one ends, which is where an empty one would sit.
    positions: Vec<Position>,
    end: Position,
}

impl Stream {
    pub fn new(setup: &Setup<'_>) -> Self {
        Self {
            reader: PieceReader::new(setup.tables, setup.entry),
            driver: Driver::start(setup.tables, setup.entry, setup.limit, 0),
            moves: Moves::default(),
            frames: bottom(0, Vec::new()),
            kept: Kept::new(setup.tables.is_bytes),
            positions: Vec::new(),
            end: Position::START,
        }
    }

    /// Whether the input would be accepted if it ended with `text`, which is the buffer's.
    pub fn is_complete(&self, text: Slice<'_>) -> bool {
        let mut stack = self.driver.simulate();
        self.reader.if_ended(text, |source| {
            while let Some(token) = source.next(&stack).filter(|token| stack.feed(token.terminal)) {
                if token.terminal == Terminal::END {
                    return true;
                }
            }
            false
        })
    }

    /// Parses as much of `buffer` as is certain, and drops what is then done with.
    pub fn advance<A: for<'input> Actions<'input>>(
        &mut self,
        setup: &mut Setup<'_>,
        actions: &mut A,
        buffer: &mut Buffer,
        is_last: bool,
    ) -> Result<(), Error> {
        let (tables, text, offset) = (setup.tables, buffer.text.all(), buffer.start.offset);
        if offset + self.reader.position == 0 && text.start() > 0 {
            self.reader.position = text.start();
            self.frames = bottom(text.start(), Vec::new());
        }
        loop {
            let mut source = self.reader.read(text, offset, is_last);
            // A `with` function or a guard must see what the actions have done up to its token.
            source.allowance =
                if tables.lexer.hooks.is_empty() && !tables.lexer.has_guards() { usize::MAX } else { 1 };
            let Self { moves, frames, kept, .. } = self;
            let mut sink =
                Acting { tables, moves, frames, kept, actions: &mut *actions, buffer, failure: None };
            let outcome = setup.traced(&mut sink, |sink| self.driver.drive(&mut source, sink));
            let has_more = source.allowance == 0 && matches!(outcome, Ok(Progress::Starved));
            // An action's error comes before a later one in the syntax.
            let count = if outcome.is_ok() { sink.moves.ready } else { sink.moves.events.len() };
            let acted = sink.failure.take().map_or_else(|| sink.act(count), Err);
            if let Err(mut error) = acted.and(outcome) {
                let start = error.span().start;
                error.0.position.get_or_insert_with(|| self.position(start, buffer.start, buffer));
                return Err(error);
            } else if !has_more {
                self.trim(buffer);
                return Ok(());
            }
        }
    }

    /// Drops the text that the actions have passed, and keeps what may still be asked of it.
    fn trim(&mut self, buffer: &mut Buffer) {
        let (offset, unchanged, old) = (buffer.start.offset, self.kept.unchanged(), self.positions.len());
        self.kept.update(&self.frames, buffer.text.all(), offset);
        // A new symbol may start where an old one did, so the old positions go last.
        let mut here = buffer.start;
        for at in unchanged + 1..self.frames.len() {
            let position = self.position_among(old, self.frames[at].extent.start, here, buffer);
            self.positions.push(position);
            here = if position.offset < offset { buffer.start } else { position };
        }
        self.positions.drain(unchanged..old);
        self.end = self.position(self.frames[self.frames.len() - 1].extent.end, here, buffer);
        // Skipped text can go too, unless a token before it is still needed.
        let is_idle = self.moves.events.is_empty() && self.driver.waiting.is_none();
        let done = if is_idle { self.reader.settled() } else { self.end.offset.saturating_sub(offset) };
        // A control phrase may ask for the last token.
        let done = if self.driver.tables.has_controls {
            done.min(self.driver.last.start.saturating_sub(offset))
        } else {
            done
        };
        if done > 0 {
            let known =
                [self.end, here].into_iter().find(|known| (offset..=offset + done).contains(&known.offset));
            let known = known.unwrap_or(buffer.start);
            self.reader.move_back(done, buffer.text.all(), buffer.start);
            buffer.start = self.position(offset + done, known, buffer);
            buffer.text.remove(0..done);
        }
    }

    /// The position of `offset`: the start of a symbol on the stack, or else a place in the buffer from `known` on.
    fn position(&self, offset: usize, known: Position, buffer: &Buffer) -> Position {
        self.position_among(self.positions.len(), offset, known, buffer)
    }

    fn position_among(&self, symbols: usize, offset: usize, known: Position, buffer: &Buffer) -> Position {
        if offset >= known.offset {
            return known.after(
                buffer.text.all().between(known.offset - buffer.start.offset, offset - buffer.start.offset),
            );
        } else if offset == self.end.offset {
            return self.end;
        }
        let positions = &self.positions[..symbols];
        positions
            .get(positions.partition_point(|position| position.offset < offset))
            .copied()
            .unwrap_or(buffer.start)
    }
}
