//! Takes in pieces: it decodes them, and remembers a failure, so that nothing runs after one.

use crate::base::{Owned, Position, Slice};
use crate::error::{Error, ErrorKind};
use crate::input::Decoder;
use crate::tables::Tables;

/// A long piece is taken in parts of this many bytes, so that it needs no more memory than short ones.
const PART: usize = 1 << 16;

/// The text that is still needed, and where it starts in the input.
pub(super) struct Buffer {
    pub text: Owned,
    pub start: Position,
}

pub(super) struct Intake {
    tables: &'static Tables,
    decoder: Decoder,
    pub buffer: Buffer,
    pub failure: Option<Error>,
    /// Set while the user's code may run. If a call finds it set, that code has panicked.
    is_busy: bool,
}

impl Intake {
    pub fn new(tables: &'static Tables) -> Self {
        let buffer = Buffer { text: Owned::new(tables.is_bytes), start: Position::START };
        Self { tables, decoder: Decoder::default(), buffer, failure: None, is_busy: false }
    }

    /// Adds `piece` to the buffer, and calls `parse` after each part of it.
    pub fn feed(
        &mut self,
        piece: &[u8],
        parse: &mut dyn FnMut(&mut Buffer) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.check()?;
        self.is_busy = true;
        let outcome = piece.chunks(PART).try_for_each(|part| {
            let is_valid = self.decoder.decode(part, &mut self.buffer.text);
            parse(&mut self.buffer)?;
            if is_valid { Ok(()) } else { Err(self.at_end(Error::undecodable(self.tables, self.length()))) }
        });
        self.is_busy = false;
        outcome.inspect_err(|error| self.failure = Some(error.repeated()))
    }

    /// The buffer, if the input may end here.
    pub fn end(&mut self) -> Result<&mut Buffer, Error> {
        self.check()?;
        if !self.decoder.is_between_characters() {
            return Err(self.at_end(Error::undecodable(self.tables, self.length())));
        }
        Ok(&mut self.buffer)
    }

    /// Its text, on the same condition.
    pub fn whole_text(&self) -> Option<Slice<'_>> {
        (self.failure.is_none() && !self.is_busy && self.decoder.is_between_characters())
            .then_some(self.buffer.text.all())
    }

    fn check(&self) -> Result<(), Error> {
        if self.is_busy {
            let cause = "the parse cannot go on, as an action or a callback has panicked".into();
            return Err(self.at_end(Error::caused(ErrorKind::Action, self.length()..self.length(), cause)));
        }
        self.failure.as_ref().map_or(Ok(()), |error| Err(error.repeated()))
    }

    fn length(&self) -> usize {
        self.buffer.start.offset + self.buffer.text.all().len()
    }

    fn at_end(&self, mut error: Error) -> Error {
        error.0.position = Some(self.buffer.start.after(self.buffer.text.all()));
        error
    }
}
