//! A record that is only added to and cut back, in a quarter of the room. It lasts for a whole input.
//!
//! Most events take one 32-bit word. A token's place is given from the end of the token before it:
//!
//! ```text
//! bit   0-1   2-15       16-21   22-31
//!       0     terminal   gap     length       a token
//!       1     -          production           a reduction
//!       2                                     any other event follows, in four words
//! ```

use super::{Event, Kind};
use crate::base::{Lexeme, Origin, ProductionId, known};
use alloc::vec::Vec;

const TOKEN: u32 = 0;
const REDUCTION: u32 = 1;
const WHOLE: u32 = 2;

#[derive(Default)]
pub(crate) struct Log {
    words: Vec<u32>,
    /// The end of the last token that has one word.
    end: usize,
}

/// A length that a log has had.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize, usize);

impl Log {
    #[inline]
    pub fn push(&mut self, event: Event) {
        let (token, number) = (event.lexeme(), u32::from(event.number()));
        let (gap, length) = (token.start.wrapping_sub(self.end), token.end.wrapping_sub(token.start));
        match event.kind() {
            Kind::Reduce if length == 0 => self.words.push(REDUCTION | number << 16),
            Kind::Token
                if token.origin == Origin::TEXT && number < 1 << 14 && gap < 1 << 6 && length < 1 << 10 =>
            {
                self.words.push(TOKEN | number << 2 | (gap as u32) << 16 | (length as u32) << 22);
                self.end = token.end;
            }
            _ => {
                let [low, high] = event.0;
                self.words.extend_from_slice(&[
                    WHOLE,
                    low as u32,
                    (low >> 32) as u32,
                    high as u32,
                    (high >> 32) as u32,
                ]);
                self.end = Self::after(event, self.end);
            }
        }
    }

    /// What the next token's place is given from, after an event that is written out.
    fn after(event: Event, end: usize) -> usize {
        if event.lexeme().origin == Origin::TEXT { event.extent().end } else { end }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.words.len(), self.end)
    }

    pub fn cut_back(&mut self, Mark(length, end): Mark) {
        self.words.truncate(length);
        self.end = end;
    }

    pub fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
    }

    #[inline]
    pub fn events(&self) -> Events<'_> {
        Events { words: &self.words, end: 0 }
    }
}

impl From<&[Event]> for Log {
    fn from(events: &[Event]) -> Self {
        let mut log = Self::default();
        events.iter().for_each(|&event| log.push(event));
        log
    }
}

/// The events of a log, in order.
pub(crate) struct Events<'l> {
    words: &'l [u32],
    end: usize,
}

impl Iterator for Events<'_> {
    type Item = Event;

    #[inline]
    fn next(&mut self) -> Option<Event> {
        let word = *self.words.split_off_first()?;
        Some(match word & 3 {
            TOKEN => {
                let start = self.end + (word >> 16 & 63) as usize;
                self.end = start + (word >> 22) as usize;
                Event::shift(Lexeme::new(word as u16 >> 2, start, self.end))
            }
            REDUCTION => Event::reduce(ProductionId((word >> 16) as u16)),
            _ => {
                let whole = known(self.words.split_off(..4));
                let event = Event([0, 2].map(|at| u64::from(whole[at]) | u64::from(whole[at + 1]) << 32));
                self.end = Log::after(event, self.end);
                event
            }
        })
    }
}
