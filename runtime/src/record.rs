//! A parse as a list of shifts and reductions, kept until it is known to be the right one. Actions
//! and trees are both made from it.

use crate::actions::Extent;
use crate::error::Error;
use crate::lexer::Token;
use crate::machine::{Frame, Frames, Sink, Store, failure, replace};
use crate::tables::{END, Tables};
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
pub(crate) struct Event([u64; 2]);

impl Event {
    #[inline(always)]
    pub fn new(kind: Kind, number: u16, extent: Extent) -> Self {
        Self([(extent.start as u64) << 16 | u64::from(number), (extent.end as u64) << 16 | kind as u64])
    }

    #[inline(always)]
    pub fn reduce(production: u16) -> Self {
        Self::new(Kind::Reduce, production, Extent::at(0))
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

/// Makes the empty `frames` the stack before any move, for a text whose first token may be at `start`.
#[inline(always)]
pub(crate) fn bottom<S: Store>(start: usize, mut frames: S) -> S {
    frames.push(Frame { state: 0, symbol: END, extent: Extent::at(start) });
    frames
}

/// Makes the moves in `events` on `frames`, and tells `sink` of them.
#[inline(always)]
pub(crate) fn replay(
    tables: &Tables,
    events: &[Event],
    frames: &mut impl Store,
    sink: &mut impl Sink,
) -> Result<(), Error> {
    let mut end = frames.at(0).extent.end;
    for event in events {
        let (number, extent) = (event.number(), event.extent());
        let token = Token { terminal: number, start: extent.start, end: extent.end };
        if event.kind() == Kind::Token {
            sink.shift(frames.all(), token);
            frames.push(Frame { state: 0, symbol: number, extent });
            end = extent.end;
            continue;
        }
        let production = tables.production(number);
        sink.reduce(frames.all(), production, token)
            .map_err(|cause| failure(tables, frames.all(), number, cause))?;
        if extent.start == extent.end {
            replace(frames, production.length, 0, tables.symbol(production.left), end);
        } else {
            frames.push(Frame { state: 0, symbol: tables.symbol(production.left), extent });
            end = extent.end;
        }
    }
    Ok(())
}
