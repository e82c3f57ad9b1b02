//! Thompson's (1968) construction, over sets of characters.
//!
//! The patterns of all lexer rules share one vector of states. A pattern is compiled from its end to its
//! start, so each part already knows the state that follows it:
//!
//! ```text
//! [a-z][0-9]?     Read([a-z]) ─► Split ─┬─► Read([0-9]) ─┬─► Match
//!                                       └────────────────┘
//! ```

use crate::base::collections::{CollectVec, Map, Set};
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::PlaceId;
use crate::base::limits;

/// Sorted, inclusive ranges of code points.
pub(super) type CharSet = Vec<(u32, u32)>;

/// A regular expression.
pub enum Regex {
    /// The empty text.
    Empty,
    /// One character, from these sorted, inclusive ranges of code points.
    Set(CharSet),
    /// Each part in turn.
    Sequence(Vec<Regex>),
    /// Any one branch.
    Choice(Vec<Regex>),
    /// `body{min,max}`
    Repeat {
        /// What repeats.
        body: Box<Regex>,
        /// The fewest times.
        min: u32,
        /// The most times, if there is a limit.
        max: Option<u32>,
    },
}

pub(super) enum NfaState {
    /// Reads a character of a set, then goes on.
    Read(usize, u32),
    Split(Vec<u32>),
    Match,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub states: Vec<NfaState>,
    /// The lexer rule that each step belongs to.
    pub owners: Vec<usize>,
    pub sets: Set<CharSet>,
    /// Sets by address, so that a counted repeat hashes a big class only once.
    known: Map<*const Regex, usize>,
}

impl Nfa {
    pub fn is_full(&self) -> bool {
        self.states.len() > limits::PATTERN_POSITIONS
    }

    /// Adds the pattern of `lex_rule`, and returns its first step.
    pub fn add(&mut self, regex: &Regex, lex_rule: usize, place: PlaceId) -> Result<u32, Diagnostic> {
        let end = self.push(NfaState::Match);
        let start = self.compile(regex, end);
        self.known = Map::new();
        self.owners.resize(self.states.len(), lex_rule);
        if self.is_full() {
            let message = format!(
                "the patterns are too big: with repeats written out they have more than {} positions",
                limits::PATTERN_POSITIONS
            );
            return Err(Diagnostic::error(place, message));
        }
        Ok(start)
    }

    fn push(&mut self, step: NfaState) -> u32 {
        self.states.push(step);
        self.states.len() as u32 - 1
    }

    /// The steps that match `regex` and then go to `next`.
    fn compile(&mut self, regex: &Regex, next: u32) -> u32 {
        match regex {
            _ if self.is_full() => next,
            Regex::Empty => self.push(NfaState::Split(vec![next])),
            Regex::Set(ranges) => {
                let set = *self.known.get_or_insert_with(regex, |_| self.sets.intern(ranges.clone()));
                self.push(NfaState::Read(set, next))
            }
            Regex::Sequence(parts) => parts.iter().rev().fold(next, |next, part| self.compile(part, next)),
            Regex::Choice(branches) => {
                let starts = branches.iter().map(|branch| self.compile(branch, next)).collect_vec();
                self.push(NfaState::Split(starts))
            }
            &Regex::Repeat { ref body, min, max } => {
                let cap = |count: u32| (count as usize).min(limits::PATTERN_POSITIONS + 1);
                let (mut start, mut required) = (next, cap(min));
                if let Some(max) = max {
                    for _ in 0..cap(max - min) {
                        let first = self.compile(body, start);
                        start = self.push(NfaState::Split(vec![first, next]));
                        if self.is_full() {
                            break;
                        }
                    }
                } else {
                    let again = self.push(NfaState::Match);
                    let first = self.compile(body, again);
                    self.states[again as usize] = NfaState::Split(vec![first, next]);
                    start = if required == 0 { again } else { first };
                    required = required.saturating_sub(1);
                }
                (0..required).fold(start, |next, _| self.compile(body, next))
            }
        }
    }
}
