//! Finds where to go on by cutting the stack back and skipping tokens, with `.RECOVER` or without.
//!
//! This is panic mode with a proof: it takes the nearest token from which some height of the stack
//! parses a few tokens more.

use super::lookahead::Lookahead;
use crate::base::Terminal;
use crate::engine::shift_reduce::{Driver, Move, Simulation};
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

#[derive(Clone, Copy, Default)]
pub(super) struct Resumer {
    failures: usize,
}

fn candidates(machine: &Driver, marker: Option<Terminal>) -> Vec<(usize, Simulation<'_>)> {
    let (mut found, mut work) = (Vec::<(usize, Simulation)>::new(), 0);
    for height in (1..=machine.frames.len()).rev() {
        let mut stack = machine.simulate_cut(height);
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
    /// The nearest token at which the parse can go on. The error is `lag` tokens into `tokens`, and `machine` is there.
    pub fn plan(
        &mut self,
        machine: &Driver,
        tokens: &mut Lookahead,
        lag: usize,
        marker: Option<Terminal>,
    ) -> Option<Plan> {
        let candidates = candidates(machine, marker);
        if candidates.is_empty() || self.failures >= FAILURES && marker.is_some() {
            return None;
        }
        let mut hopeless = vec![false; machine.tables.terminals.into()];
        for at in lag.. {
            let (next, mut best, mut is_taken) = (tokens.peek(at).terminal, None, false);
            for (height, stack) in candidates.iter().filter(|_| !hopeless[usize::from(next)]) {
                let (reached, accepts) = tokens.run(&mut stack.clone(), at..at + PROOF);
                let run = if accepts { PROOF } else { reached - at };
                let shifts = || matches!(stack.first_move(next), Move::Shift(_) | Move::SecondToken);
                is_taken |= run > 0;
                if (run == PROOF || run > 0 && marker.is_some() && shifts())
                    && best.is_none_or(|(_, most)| run > most)
                {
                    best = Some((*height, run));
                }
            }
            hopeless[usize::from(next)] = !is_taken;
            if let Some((height, _)) = best {
                return Some(Plan { height, skipped: at - lag, marker });
            } else if next == Terminal::END || tokens.is_starved {
                break;
            }
        }
        self.failures += 1;
        None
    }
}
