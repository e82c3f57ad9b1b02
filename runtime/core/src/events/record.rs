//! A parse as a list of shifts and reductions, kept until it is known to be the right one. Actions
//! and trees are both made from it. For `x + 1`:
//!
//! ```text
//! Token ID 0..1 │ Reduce term │ Token "+" 2..3 │ Token INTEGER 4..5 │ Reduce term │ Reduce sum
//! ```
//!
//! A search that backtracks cuts the list back. Where a memo still needs what would be cut, it adds
//! `Dead` instead, and `Again` when the memo is used.

use super::{Contiguous, Frame, Frames, Sink, Store, failure};
use crate::base::{Extent, Lexeme, Origin, ProductionId, State, Terminal};
use crate::error::Error;
use crate::tables::Tables;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A terminal is shifted.
    Token,
    /// A production is reduced. That of a control phrase has the extent of what it skipped.
    Reduce,
    /// The events from this extent's start up to here were given up.
    Dead,
    /// The events in this extent happen again.
    Again,
    /// The instruction at the extent's start gives output, at the position that is its end.
    Output,
}

/// A kind, a number and an extent in two words, as there are several for each token.
#[derive(Clone, Copy)]
pub(crate) struct Event(pub(super) [u64; 2]);

impl Event {
    /// Marks a token that recovery has made up.
    const INSERTED: u64 = 1 << 8;
    /// Marks a token of a user's lexer. It has its index in place of an extent.
    const GIVEN: u64 = 1 << 9;

    #[inline(always)]
    pub fn shift(lexeme: Lexeme) -> Self {
        let (extent, mark) = match lexeme.origin.index() {
            Some(index) => (Extent::at(index), Self::GIVEN),
            None => (lexeme.extent(), if lexeme.origin == Origin::INSERTED { Self::INSERTED } else { 0 }),
        };
        let Self([low, high]) = Self::new(Kind::Token, lexeme.terminal.0, extent);
        Self([low, high | mark])
    }

    /// The token of a shift. One of a user's lexer lacks its place, until it is looked up in their list.
    #[inline(always)]
    pub fn lexeme(self) -> Lexeme {
        let origin = match self.0[1] & (Self::INSERTED | Self::GIVEN) {
            0 => Origin::TEXT,
            Self::INSERTED => Origin::INSERTED,
            _ => Origin::given(self.extent().start),
        };
        Lexeme { origin, ..Lexeme::at(Terminal(self.number()), self.extent()) }
    }

    /// The production of a reduction.
    #[inline(always)]
    pub fn production(self) -> ProductionId {
        ProductionId(self.number())
    }

    #[inline(always)]
    pub fn new(kind: Kind, number: u16, extent: Extent) -> Self {
        Self([(extent.start as u64) << 16 | u64::from(number), (extent.end as u64) << 16 | kind as u64])
    }

    #[inline(always)]
    pub fn reduce(production: ProductionId) -> Self {
        Self::new(Kind::Reduce, production.0, Extent::at(0))
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        match self.0[1] as u8 {
            0 => Kind::Token,
            1 => Kind::Reduce,
            2 => Kind::Dead,
            3 => Kind::Again,
            _ => Kind::Output,
        }
    }

    #[inline(always)]
    pub fn number(self) -> u16 {
        self.0[0] as u16
    }

    #[inline(always)]
    pub fn extent(self) -> Extent {
        Extent { start: (self.0[0] >> 16) as usize, end: (self.0[1] >> 16) as usize }
    }
}

#[derive(Default)]
pub(crate) struct Record {
    events: Vec<Event>,
    /// Whether any is `Dead` or `Again`.
    is_tangled: bool,
}

impl Record {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.events.len()
    }

    #[inline(always)]
    pub fn push(&mut self, event: Event) {
        self.events.push(event);
    }

    /// Gives up all but the first `length` events. The first `kept` stay, for [`again`](Self::again).
    #[inline(always)]
    pub fn rewind(&mut self, length: usize, kept: usize) {
        self.events.truncate(length.max(kept));
        if length < kept {
            self.is_tangled = true;
            self.push(Event::new(Kind::Dead, 0, Extent::at(length)));
        }
    }

    /// Drops all but the first `length` events, to which nothing may refer any more.
    pub fn truncate(&mut self, length: usize) {
        self.events.truncate(length);
    }

    pub fn again(&mut self, events: Range<usize>) {
        self.is_tangled = true;
        self.push(Event::new(Kind::Again, 0, Extent { start: events.start, end: events.end }));
    }

    /// The events that count, the last first.
    pub fn backwards(&self) -> impl Iterator<Item = Event> {
        let (mut rest, mut outer) = (0..self.len(), Vec::new());
        core::iter::from_fn(move || {
            loop {
                let Some(at) = rest.next_back() else {
                    rest = outer.pop()?;
                    continue;
                };
                match self.events[at].kind() {
                    Kind::Dead => rest.end = self.events[at].extent().start,
                    Kind::Again => outer.push(core::mem::replace(&mut rest, self.events[at].extent().span())),
                    _ => return Some(self.events[at]),
                }
            }
        })
    }

    /// The events that count, in order.
    pub fn finish(self) -> Vec<Event> {
        if !self.is_tangled {
            return self.events;
        }
        let mut events: Vec<Event> = self.backwards().collect();
        events.reverse();
        events
    }
}

/// Makes the moves in `events` on `frames`, and tells `sink` of them. `place` completes each token.
#[inline(always)]
pub(crate) fn replay(
    tables: &Tables,
    events: impl IntoIterator<Item = Event>,
    place: impl Fn(Lexeme) -> Lexeme,
    frames: &mut impl Contiguous,
    sink: &mut impl Sink,
) -> Result<(), Error> {
    let mut end = frames.at(0).extent.end;
    for event in events {
        if event.kind() == Kind::Token {
            let token = place(event.lexeme());
            sink.shift(frames.all(), token);
            frames.push(Frame::stateless(token.terminal.symbol(), token.extent()));
            end = token.end;
            continue;
        }
        let (production, skipped) = (tables.production(event.production()), event.extent());
        sink.reduce(frames.all(), production, None)
            .map_err(|cause| failure(tables, frames.all(), production.id, cause))?;
        if skipped.start == skipped.end {
            frames.reduce(production.length, State(0), tables.symbol(production.left), end);
        } else {
            frames.push(Frame::stateless(tables.symbol(production.left), skipped));
            end = skipped.end;
        }
    }
    Ok(())
}
