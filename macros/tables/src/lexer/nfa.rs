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
use regex_syntax::hir::{Class, Hir, HirKind};

/// Sorted, inclusive ranges of code points.
pub(super) type CharSet = Vec<(u32, u32)>;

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
    /// Class nodes by address, so that a counted repeat hashes a big class only once.
    known: Map<*const Hir, usize>,
}

impl Nfa {
    pub fn is_full(&self) -> bool {
        self.states.len() > limits::PATTERN_POSITIONS
    }

    /// Adds the pattern of `lex_rule`, and returns its first step.
    pub fn add(&mut self, hir: &Hir, lex_rule: usize, place: PlaceId) -> Result<u32, Diagnostic> {
        let end = self.push(NfaState::Match);
        let start = self.compile(hir, end);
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

    /// The steps that match `hir` and then go to `next`.
    fn compile(&mut self, hir: &Hir, next: u32) -> u32 {
        match hir.kind() {
            _ if self.is_full() => next,
            HirKind::Empty | HirKind::Look(_) => self.push(NfaState::Split(vec![next])),
            HirKind::Literal(literal) => {
                String::from_utf8_lossy(&literal.0).chars().rev().fold(next, |next, c| {
                    let set = self.sets.intern(vec![(c.into(), c.into())]);
                    self.push(NfaState::Read(set, next))
                })
            }
            HirKind::Class(class) => {
                let set = self.known.get(&std::ptr::from_ref(hir)).copied().unwrap_or_else(|| {
                    self.sets.intern(match class {
                        Class::Unicode(class) => {
                            class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec()
                        }
                        Class::Bytes(class) => {
                            class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec()
                        }
                    })
                });
                self.known.insert(hir, set);
                self.push(NfaState::Read(set, next))
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().rev().fold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.compile(branch, next)).collect_vec();
                self.push(NfaState::Split(starts))
            }
            HirKind::Repetition(repeat) => {
                let cap = |count: u32| (count as usize).min(limits::PATTERN_POSITIONS + 1);
                let (mut start, mut required) = (next, cap(repeat.min));
                if let Some(max) = repeat.max {
                    for _ in 0..cap(max - repeat.min) {
                        let body = self.compile(&repeat.sub, start);
                        start = self.push(NfaState::Split(vec![body, next]));
                        if self.is_full() {
                            break;
                        }
                    }
                } else {
                    let again = self.push(NfaState::Match);
                    let body = self.compile(&repeat.sub, again);
                    self.states[again as usize] = NfaState::Split(vec![body, next]);
                    start = if required == 0 { again } else { body };
                    required = required.saturating_sub(1);
                }
                (0..required).fold(start, |next, _| self.compile(&repeat.sub, next))
            }
        }
    }
}
