//! What routines gave at each position, so that none runs twice there.
//!
//! Outcomes are kept in the order of their making. Those of a few neighbouring positions form a chain:
//!
//! ```text
//! latest     [ 3 | 2 ]                          for the positions 0..8 and 8..16
//! outcomes   1: at 0, then none    2: at 9, then none    3: at 4, then 1
//! ```

use alloc::vec::Vec;
use core::ops::Range;

/// How many positions share a chain of outcomes.
const NEAR: usize = 8;

/// What one call gave.
pub(super) struct Outcome {
    /// Its address, and whether it was hushed: such a call has not reported what it missed.
    pub routine: (u32, bool),
    /// The markers before and after it.
    pub marks: [u64; 2],
    /// Where it ended, and its output; nothing if it failed.
    pub matched: Option<(usize, Range<usize>)>,
}

#[derive(Default)]
pub(crate) struct Memo {
    /// For each few positions, one more than the index of their latest outcome.
    latest: Vec<usize>,
    /// Each outcome, with its position and the link to the one before it.
    outcomes: Vec<(Outcome, usize, usize)>,
    /// The output up to here may be wanted again.
    pub kept: usize,
}

impl Memo {
    pub(super) fn recall(&self, position: usize, routine: (u32, bool), marks: u64) -> Option<&Outcome> {
        let mut link = *self.latest.get(position / NEAR)?;
        loop {
            let (outcome, at, earlier) = &self.outcomes[link.checked_sub(1)?];
            if *at == position && outcome.routine == routine && outcome.marks[0] == marks {
                return Some(outcome);
            }
            link = *earlier;
        }
    }

    pub(super) fn len(&self) -> usize {
        self.outcomes.len()
    }

    /// Forgets all but the first `length` outcomes.
    pub(super) fn truncate(&mut self, length: usize) {
        for (_, position, earlier) in self.outcomes.drain(length..).rev() {
            self.latest[position / NEAR] = earlier;
        }
    }

    pub(super) fn keep(&mut self, position: usize, outcome: Outcome) {
        let slot = position / NEAR;
        if slot >= self.latest.len() {
            self.latest.resize(slot + 64, 0);
        }
        self.kept = outcome.matched.as_ref().map_or(self.kept, |(_, output)| output.end);
        self.outcomes.push((outcome, position, self.latest[slot]));
        self.latest[slot] = self.outcomes.len();
    }
}
