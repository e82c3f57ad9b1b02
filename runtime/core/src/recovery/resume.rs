//! Finds where to go on by cutting the stack back and skipping tokens, with `.RECOVER` or without.
//!
//! This is panic mode with a proof: it takes the nearest token from which some height of the stack
//! parses a few tokens more.

use super::lookahead::{Lookahead, Place};
use crate::base::{Lexeme, Terminal};
use crate::engine::shift_reduce::{Driver, Move, Simulation};
use crate::input::{Anything, Blocks, Expects};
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
    /// Where it goes on, and the tokens before that.
    pub place: Place,
    pub passed: Vec<Lexeme>,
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

/// Stands for the parser between two places at which it might go on. A contextual lexer then gives one word or character.
struct Nothing;

impl Expects for Nothing {
    fn takes_after(&self, _: Terminal, _: usize, _: Terminal) -> bool {
        false
    }
}

/// The token to leave out at `place`, and the place after it. A character that is no token by itself, such as a quote,
/// is passed with the token that it opens, so that the inside of a string is not read as code.
fn pass_over(tokens: &mut Lookahead, place: &Place) -> (Lexeme, Place) {
    let least = tokens.read(place, &Nothing);
    if !tokens.tables.lexer.is_contextual || !least.0.is_stray() {
        return least;
    }
    let most = tokens.read(place, &Anything);
    let is_opened = most.0.start == least.0.start && most.0.terminal != Terminal::UNKNOWN;
    if is_opened { most } else { least }
}

impl Resumer {
    /// The nearest token at which the parse can go on. The error is at `place`, and `machine` is there.
    pub fn plan(
        &mut self,
        machine: &Driver,
        tokens: &mut Lookahead,
        place: &Place,
        marker: Option<Terminal>,
    ) -> Option<Plan> {
        let (tables, candidates) = (machine.tables, candidates(machine, marker));
        if candidates.is_empty() || self.failures >= FAILURES && marker.is_some() {
            return None;
        }
        let count = |height: usize, mark: Terminal| {
            machine.frames[height..].iter().filter(|frame| frame.symbol == mark.symbol()).count()
        };
        // How many blocks each candidate has cut open, and how many of the input's have closed since.
        let cut = |height| {
            tables.layout.map_or(0, |[open, close]| count(height, open).saturating_sub(count(height, close)))
        };
        let (cuts, mut closed): (Vec<usize>, _) =
            (candidates.iter().map(|candidate| cut(candidate.0)).collect(), 0);
        let (mut hopeless, mut place, mut passed) =
            (vec![false; tables.terminals.into()], place.clone(), Vec::new());
        loop {
            let ((next, after), mut best, mut is_taken) =
                (pass_over(tokens, &place), None, tables.needs_parser);
            for ((height, stack), cut) in
                candidates.iter().zip(&cuts).filter(|_| !hopeless[usize::from(next.terminal)])
            {
                let Some(open) = cut.checked_sub(closed) else { continue };
                let from = if open > 0 { place.clone().with(Blocks::Drop(open)) } else { place.clone() };
                let reached = &mut from.clone();
                let run = if tokens.run(&mut stack.clone(), reached, from.at + PROOF) {
                    PROOF
                } else {
                    reached.at - from.at
                };
                let mut shifts = || {
                    matches!(
                        stack.first_move(tokens.read(&from, stack).0.terminal),
                        Move::Shift(_) | Move::SecondToken
                    )
                };
                is_taken |= run > 0;
                if (run == PROOF || run > 0 && marker.is_some() && shifts())
                    && best.as_ref().is_none_or(|(_, _, most)| run > *most)
                {
                    best = Some((*height, from, run));
                }
            }
            hopeless[usize::from(next.terminal)] = !is_taken;
            if let Some((height, place, _)) = best {
                return Some(Plan { height, place, passed, marker });
            } else if next.terminal == Terminal::END || tokens.is_starved {
                break;
            }
            closed += usize::from(tokens.is_mark(next.terminal, 1));
            place = tokens.dropping(next, after);
            passed.push(next);
        }
        self.failures += 1;
        None
    }
}
