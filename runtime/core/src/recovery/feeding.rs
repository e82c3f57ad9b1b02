//! What recovery puts around the driver: the sources that give it only good tokens, and the sink that records.

use crate::base::{Extent, Flaw, Lexeme, ProductionId, Slice};
use crate::error::Cause;
use crate::events::{Event, Frame, Kind, Log, Mark, Sink};
use crate::input::{Cursor, Expects, Source};
use crate::tables::Production;
use alloc::vec::Vec;

/// Tokens that recovery has chosen, the source that they are from, and what that knew to be wrong with them.
pub(super) struct Chosen<'s, I>(pub I, pub &'s dyn Source, pub Option<Flaw>);

impl<I: Iterator<Item = Lexeme>> Source for Chosen<'_, I> {
    fn next(&mut self, _: &dyn Expects) -> Option<Lexeme> {
        self.0.next()
    }

    /// No action runs, and a reduction that is not yet made leaves more places to go on from.
    fn is_live(&self) -> bool {
        false
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        self.1.text_of(lexeme)
    }

    fn flaw(&self, _: Lexeme) -> Option<Flaw> {
        self.2
    }

    fn text(&self) -> Option<Slice<'_>> {
        self.1.text()
    }
}

/// A source whose lexer needs the parser, up to a token that the parser would refuse.
pub(super) struct Checked<'s> {
    pub source: &'s mut dyn Source,
    /// How many more tokens it gives.
    pub allowance: usize,
    /// The last token that was asked for, unless the source had none; and the place before it.
    pub last: Option<Lexeme>,
    pub before: &'s mut Cursor,
    pub is_refused: bool,
}

impl Source for Checked<'_> {
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        let allowance = self.allowance.checked_sub(1)?;
        self.source.save(self.before);
        self.last = self.source.next(parser);
        self.is_refused = !parser.takes(self.last?.terminal);
        self.allowance = if self.is_refused { self.allowance } else { allowance };
        self.last.filter(|_| !self.is_refused)
    }

    fn is_live(&self) -> bool {
        true
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        self.source.text_of(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.source.flaw(refused)
    }

    fn text(&self) -> Option<Slice<'_>> {
        self.source.text()
    }

    fn unread(&mut self, end: usize) -> usize {
        self.source.unread(end)
    }

    fn jump(&mut self, offset: usize) {
        self.source.jump(offset);
    }
}

#[derive(Default)]
pub(super) struct Recorded {
    pub events: Log,
    /// Where the events of each symbol on the stack start.
    pub starts: Vec<Mark>,
}

/// Records the moves, and leaves guards and control phrases to another sink.
pub(super) struct Recorder<'r> {
    pub recorded: &'r mut Recorded,
    pub steering: &'r mut dyn Sink,
    /// What the control phrase that is about to be reduced has skipped.
    pub skipped: Extent,
}

impl Sink for Recorder<'_> {
    fn shift(&mut self, _: &[Frame], next: Lexeme) {
        let Recorded { events, starts } = self.recorded;
        starts.push(events.mark());
        events.push(Event::shift(next));
    }

    fn reduce(&mut self, _: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        let Recorded { events, starts } = self.recorded;
        starts.resize(starts.len() + 1 - production.length, events.mark());
        events.push(Event::new(
            Kind::Reduce,
            production.id.0,
            core::mem::replace(&mut self.skipped, Extent::at(0)),
        ));
        Ok(())
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        self.steering.guard(number, token)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        start: usize,
    ) -> Result<Option<usize>, Cause> {
        let answer = self.steering.control(frames, phrase, last, start)?;
        self.skipped = answer.filter(|&end| end > start).map_or(Extent::at(0), |end| Extent { start, end });
        Ok(answer)
    }
}
