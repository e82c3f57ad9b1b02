//! What a scanner notes of tokens that are not closed, to tell of them when the parser refuses a token.

use super::broken::{examine, unended};
use super::{Scanner, UNKNOWN};
use crate::base::{Broken, Extent, Flaw, Lexeme, Origin, Reason, Slice, Terminal};
use crate::tables::ParseTables;
use alloc::vec::Vec;
use sentential_format::SKIP;

/// What is known of tokens that are not closed. Its places count from the start of the input.
#[derive(Clone, Default)]
pub(super) struct Flaws {
    /// Those that were given as unknown text, in order.
    given: Vec<Broken>,
    /// The first that reaches the end of the input, and whose opener was read as shorter tokens instead.
    passed: Option<Broken>,
}

impl Scanner {
    /// The lexeme for the last scan. A token that is not closed is unknown as a whole, so that its inside is not read as code.
    #[inline]
    pub(crate) fn lexeme(&mut self, text: Slice<'_>, terminal: u16, start: usize, end: usize) -> Lexeme {
        match (terminal == UNKNOWN).then(|| self.broken(text, start, end)).flatten() {
            Some(broken) => self.give(broken),
            None => Lexeme::new(terminal, start, end),
        }
    }

    /// What has broken in the last scan, which gave unknown text up to `end`.
    #[cold]
    pub(crate) fn broken(&self, text: Slice<'_>, start: usize, end: usize) -> Option<Broken> {
        let automaton = &self.tables.lexer;
        let Some(hook) = automaton.hook(self.matched) else {
            return examine(automaton, self.mode, text, start);
        };
        let terminal = Some(Terminal(automaton.accepts(self.matched))).filter(|terminal| terminal.0 != SKIP);
        Some(Broken { terminal, ..unended(automaton, self.mode, hook, text, Extent { start, end }) })
    }

    #[cold]
    pub(super) fn give(&mut self, broken: Broken) -> Lexeme {
        let noted = self.placed(broken);
        let given = &mut self.flaws.get_or_insert_default().given;
        if let Err(at) = given.binary_search_by_key(&noted.opener.start, |known| known.opener.start) {
            given.insert(at, noted);
        }
        Lexeme::broken(broken.opener.start, broken.end)
    }

    /// Hears of a scan that ran to the end of the input, and then backed up to `end`.
    #[cold]
    pub(super) fn note_passed(&mut self, text: Slice<'_>, start: usize, end: usize) {
        if self.flaws.as_ref().is_none_or(|flaws| flaws.passed.is_none())
            && let Some(broken) =
                examine(&self.tables.lexer, self.mode, text, start).filter(|broken| broken.opener.end > end)
        {
            self.flaws.get_or_insert_default().passed = Some(self.placed(broken));
        }
    }

    pub(super) fn absolute(&self, Extent { start, end }: Extent) -> Extent {
        Extent { start: self.base + start, end: self.base + end }
    }

    fn placed(&self, broken: Broken) -> Broken {
        Broken { opener: self.absolute(broken.opener), end: self.base + broken.end, ..broken }
    }

    /// What the lexer knows of why `refused` is wrong. Its place counts from the start of the input.
    pub(crate) fn flaw(&self, text: Slice<'_>, refused: Lexeme) -> Option<Flaw> {
        let (automaton, flaws) = (&self.tables.lexer, self.flaws.as_deref());
        if let Some((_, note)) = self.state.note.filter(|note| note.0 + 1 == self.state.count) {
            return Some(note);
        } else if let Some(passed) =
            flaws.and_then(|flaws| flaws.passed).filter(|passed| passed.opener.start <= refused.start)
        {
            return Some(Flaw::Broken(passed));
        } else if refused.origin == Origin::BROKEN {
            let given = &flaws?.given;
            let at = given.binary_search_by_key(&refused.start, |known| known.opener.start).ok()?;
            return Some(Flaw::Broken(given[at]));
        } else if refused.start == refused.end {
            let outer = self
                .state
                .outer_modes
                .last()
                .filter(|outer| outer.terminal != SKIP && automaton.can_pop(self.mode))?;
            return Some(Flaw::OpenMode(Terminal(outer.terminal), outer.opener, outer.position));
        } else if automaton.has_modes() || automaton.is_contextual {
            return None;
        }
        if let Some(&(start, hook, end)) =
            self.failures.iter().find(|known| (known.0..known.2).contains(&(refused.start - self.base)))
        {
            return Some(Flaw::Broken(self.placed(unended(automaton, 0, hook, text, Extent { start, end }))));
        }
        // The opener is a token too, as a quote may be. A top-down parser looks for skipped text apart from tokens.
        let is_on_demand = matches!(self.tables.parser, ParseTables::TopDown(_));
        let examine = |mode| examine(automaton, mode, text, refused.start - self.base);
        let broken = examine(0).or_else(|| is_on_demand.then(|| examine(UNKNOWN)).flatten());
        let is_own = |broken: &Broken| {
            !matches!(broken.reason, Reason::Character(..)) && broken.opener.end >= refused.end - self.base
        };
        broken.filter(is_own).map(|broken| Flaw::Broken(self.placed(broken)))
    }
}
