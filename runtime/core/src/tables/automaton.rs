//! The lexer's DFA. Characters that no pattern tells apart form a class, and share a column.

use super::keywords::Keywords;
use super::sections::{Lists, Longs, Sections, Words};
use crate::base::{Kind, Slice, Terminal};
use sentential_format::{CandidateFlag, Feature, ModeChange, SKIP, Section};

/// Gives the length of the token that a text starts with: a user's `with` function.
#[derive(Clone, Copy)]
pub enum Hook {
    /// For a text.
    Text(fn(&str) -> Option<usize>),
    /// For bytes.
    Bytes(fn(&[u8]) -> Option<usize>),
}

impl Hook {
    /// The length that it gives, if that is one of a token.
    pub(crate) fn call(self, rest: Slice<'_>) -> Option<usize> {
        let length = match self {
            Self::Text(function) => function(Kind::of(rest)),
            Self::Bytes(function) => function(rest.as_bytes()),
        };
        length.filter(|&length| length > 0 && rest.is_char_boundary(length))
    }
}

/// A state of the DFA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LexerState(u16);

impl From<LexerState> for usize {
    fn from(state: LexerState) -> Self {
        state.0.into()
    }
}

impl LexerState {
    /// Nothing can match any more.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub fn start(mode: u16) -> Self {
        Self(1 + mode)
    }
}

/// One of the things that have matched in a state of a contextual lexer.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    /// A terminal, or [`SKIP`].
    pub terminal: u16,
    pub change: ModeChange,
    pub hook: Option<u16>,
    flags: u16,
}

impl Candidate {
    pub fn has(self, flag: CandidateFlag) -> bool {
        self.flags & flag as u16 != 0
    }
}

pub(crate) struct Automaton {
    pub is_contextual: bool,
    candidates: Lists,
    reachable: Lists,
    guards: Words,
    has_line_end: &'static [u8],
    ascii_classes: Words,
    run_starts: Longs,
    run_classes: Words,
    transitions: Words,
    accepts: Words,
    effects: Words,
    insides: Words,
    can_pop: &'static [u8],
    overlaps: Words,
    pub hooks: &'static [Hook],
    pub(super) keywords: Keywords,
    classes: usize,
}

impl Automaton {
    pub(super) const fn read(sections: &Sections, hooks: &'static [Hook]) -> Self {
        let (transitions, accepts) = (sections.words(Section::Transitions), sections.words(Section::Accepts));
        let is_contextual = sections.has(Feature::Contextual);
        Self {
            is_contextual,
            candidates: if is_contextual { sections.lists(Section::Candidates) } else { Lists::NONE },
            reachable: if is_contextual { sections.lists(Section::Reachable) } else { Lists::NONE },
            guards: sections.words(Section::Guards),
            has_line_end: sections.bytes(Section::HasLineEnd),
            ascii_classes: sections.words(Section::AsciiClasses),
            run_starts: sections.longs(Section::RunStarts),
            run_classes: sections.words(Section::RunClasses),
            transitions,
            accepts,
            effects: sections.words(Section::Effects),
            insides: sections.words(Section::Insides),
            can_pop: sections.bytes(Section::CanPop),
            overlaps: sections.words(Section::Overlaps),
            hooks,
            keywords: Keywords::read(sections),
            classes: transitions.len() / accepts.len(),
        }
    }

    #[inline(always)]
    pub fn step(&self, state: LexerState, c: char) -> LexerState {
        let class = if c.is_ascii() {
            self.ascii_classes.at(c as usize)
        } else {
            let run = self.run_starts.0.partition_point(|&start| u32::from_le_bytes(start) <= c.into());
            self.run_classes.at(run - 1)
        };
        self.next(state, class.into())
    }

    #[inline(always)]
    fn next(&self, state: LexerState, class: usize) -> LexerState {
        LexerState(self.transitions.at(usize::from(state.0) * self.classes + class))
    }

    /// The state after all of `text`.
    pub fn run(&self, state: LexerState, text: Slice<'_>) -> LexerState {
        let step = |state, c| Some(self.step(state, c)).filter(|&next| next != LexerState::DEAD);
        text.chars().try_fold(state, step).unwrap_or(LexerState::DEAD)
    }

    /// Whether any character leads on from `state`.
    pub fn goes_on(&self, state: LexerState) -> bool {
        state != LexerState::DEAD
            && (0..self.classes).any(|class| self.next(state, class) != LexerState::DEAD)
    }

    /// What has matched in `state`, as [`Section::Accepts`] has it.
    #[inline(always)]
    pub fn accepts(&self, state: LexerState) -> u16 {
        self.accepts.at(state.0.into())
    }

    /// If `state` is past the opener of a token and short of its end: that token, or none for skipped text.
    pub fn inside(&self, state: LexerState) -> Option<Option<Terminal>> {
        let terminal = self.insides.at(state.into());
        (terminal != 0).then_some(Some(Terminal(terminal)).filter(|_| terminal != SKIP))
    }

    /// All that has matched in `state`, the winner of a tie first.
    #[inline]
    pub fn candidates(&self, state: LexerState) -> impl Iterator<Item = Candidate> + use<> {
        self.candidates.at(state.0).quadruples().map(|[terminal, change, hook, flags]| Candidate {
            terminal,
            change: ModeChange::decode(change),
            hook: hook.checked_sub(1),
            flags,
        })
    }

    /// The terminals and skips that can still match from `state`; or none, if a scan must soon end anyway.
    pub fn reachable(&self, state: LexerState) -> Words {
        self.reachable.at(state.0)
    }

    pub const fn has_guards(&self) -> bool {
        self.guards.len() > 0
    }

    /// The guards that are asked of `base`, in order: the number of each, and the terminal that it makes.
    #[inline]
    pub fn guards(&self, base: Terminal) -> impl Iterator<Item = (u16, Terminal)> + use<> {
        (0..)
            .zip(self.guards.pairs())
            .filter(move |(_, pair)| pair[0] == base.0)
            .map(|(number, pair)| (number, Terminal(pair[1])))
    }

    pub fn has_line_end(&self, mode: u16) -> bool {
        self.has_line_end[usize::from(mode)] != 0
    }

    pub fn has_modes(&self) -> bool {
        self.can_pop.len() > 1
    }

    pub fn can_pop(&self, mode: u16) -> bool {
        self.can_pop[usize::from(mode)] != 0
    }

    /// Whether some text that `loser` matches is read as `winner`.
    pub fn beats(&self, winner: Terminal, loser: Terminal) -> bool {
        self.overlaps.pairs().any(|pair| pair == [winner.0, loser.0])
    }

    #[inline(always)]
    fn effect(&self, state: LexerState, which: usize) -> u16 {
        if self.effects.len() == 0 { 0 } else { self.effects.at(2 * usize::from(state.0) + which) }
    }

    #[inline(always)]
    pub fn mode_change(&self, state: LexerState) -> ModeChange {
        ModeChange::decode(self.effect(state, 0))
    }

    /// The number of the function that finds the end of what has matched in `state`.
    #[inline(always)]
    pub fn hook(&self, state: LexerState) -> Option<u16> {
        self.effect(state, 1).checked_sub(1)
    }
}
