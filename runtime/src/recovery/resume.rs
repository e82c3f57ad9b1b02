//! Finds where to go on by cutting the stack back and skipping tokens, with `.RECOVER` or without.

use super::bottom_up::Stream;
use crate::careful::{Careful, Imagined};
use crate::tables::{END, Terminal};
use alloc::vec;
use alloc::vec::Vec;

/// How many heights of the stack are tried, and how many symbols may be reduced to find them.
const CANDIDATES: usize = 16;
const WORK: usize = 100_000;
/// The tokens that must then parse, unless the first is one that the grammar puts after `.RECOVER`.
const PROOF: usize = 3;
/// How often the rest of the input may be read in vain.
const FAILURES: usize = 4;

pub(super) struct Plan {
    /// How many frames stay.
    pub height: usize,
    /// How many tokens are passed over.
    pub skipped: usize,
    /// The terminal that stands for all that is lost.
    pub marker: Option<Terminal>,
}

#[derive(Default)]
pub(super) struct Resumer {
    failures: usize,
}

fn candidates(machine: &Careful, marker: Option<Terminal>) -> Vec<(usize, Imagined<'_>)> {
    let (mut found, mut work) = (Vec::<(usize, Imagined)>::new(), 0);
    for height in (1..=machine.frames.len()).rev() {
        let mut stack = machine.imagine_cut(height);
        let fits = marker.is_none_or(|marker| stack.feed(marker));
        work += 1 + height - stack.real_height();
        if fits && found.iter().all(|known| known.1.top_states() != stack.top_states()) {
            found.push((height, stack));
        }
        if found.len() == CANDIDATES || work > WORK {
            break;
        }
    }
    found
}

impl Resumer {
    /// The nearest token at which the parse can go on. The error is `lag` tokens into `stream`, and `machine` is there.
    pub fn plan(
        &mut self,
        machine: &Careful,
        stream: &Stream,
        lag: usize,
        marker: Option<Terminal>,
    ) -> Option<Plan> {
        let candidates = candidates(machine, marker);
        if candidates.is_empty() || self.failures >= FAILURES && marker.is_some() {
            return None;
        }
        let (mut stream, mut hopeless) = (stream.clone(), vec![false; machine.tables.terminals.into()]);
        (0..lag).for_each(|_| _ = stream.take());
        for skipped in 0.. {
            let (next, mut best, mut is_taken) = (stream.peek(0).terminal, None, false);
            for (height, stack) in candidates.iter().filter(|_| !hopeless[usize::from(next)]) {
                let (run, accepts) = stream.run(&mut stack.clone(), 0..PROOF);
                let run = if accepts { PROOF } else { run };
                is_taken |= run > 0;
                if (run == PROOF || run > 0 && marker.is_some() && stack.shifts(next))
                    && best.is_none_or(|(_, most)| run > most)
                {
                    best = Some((*height, run));
                }
            }
            hopeless[usize::from(next)] = !is_taken;
            if let Some((height, _)) = best {
                return Some(Plan { height, skipped, marker });
            } else if stream.take().terminal == END {
                break;
            }
        }
        self.failures += 1;
        None
    }
}
