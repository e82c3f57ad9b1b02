//! Chooses a token by what the parser can take (Van Wyk and Schwerdfeger, 2007), and by guards.
//!
//! One DFA serves every context. A scan notes each state in which something has matched; the matches
//! are then tried from the longest on, and the first that the parser can take wins.
//!
//! ```text
//! text      >  >            matches   ">>" at 2, ">" at 1
//! parser    takes ">"       winner    ">"
//! ```

use super::{END, Reach, Scanner, UNKNOWN};
use crate::base::{Flaw, Lexeme, Slice, Terminal};
use crate::input::{Expects, guarded};
use crate::tables::{Candidate, LexerState};
use sentential_format::{CandidateFlag, ModeChange, SKIP};

/// After this many bytes, and each time that their number has doubled, a scan asks whether it is in vain.
const PATIENCE: usize = 16;

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The outcome of one scan.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub terminal: u16,
    pub end: usize,
    pub change: ModeChange,
    /// Whether it is all of a token that is not closed.
    pub is_broken: bool,
}

impl Scanner {
    /// The token or the skip at `start`; or none, if more text could change it.
    pub(super) fn choose(
        &mut self,
        text: Slice<'_>,
        start: usize,
        parser: &dyn Expects,
        is_last: bool,
    ) -> Option<Choice> {
        if start == text.len() {
            return is_last.then_some(Choice {
                terminal: END,
                end: start,
                change: ModeChange::Stay,
                is_broken: false,
            });
        } else if self.tables.lexer.is_contextual {
            return self.choose_by_context(text, start, parser, is_last);
        }
        let (terminal, end, reach) = self.scan_partly(text, start);
        match reach {
            Reach::State(_) if is_last && end < text.len() => self.note_passed(text, start, end),
            Reach::State(_) | Reach::Hook if !is_last => return None,
            _ => {}
        }
        if terminal == UNKNOWN {
            return self.unknown(text, start, end, is_last);
        }
        let change = self.tables.lexer.mode_change(self.matched);
        let token = Lexeme::new(terminal, self.base + start, self.base + end);
        Some(Choice {
            terminal: guarded(self.tables, token, parser).terminal.0,
            end,
            change,
            is_broken: false,
        })
    }

    fn unknown(&mut self, text: Slice<'_>, start: usize, end: usize, is_last: bool) -> Option<Choice> {
        let broken = self.broken(text, start, end);
        let end = broken.map_or(end, |broken| broken.end);
        if !is_last && broken.is_some() && end == text.len() {
            return None;
        }
        let is_broken = broken.map(|broken| self.give(broken)).is_some();
        Some(Choice { terminal: UNKNOWN, end, change: ModeChange::Stay, is_broken })
    }

    fn choose_by_context(
        &mut self,
        text: Slice<'_>,
        start: usize,
        parser: &dyn Expects,
        is_last: bool,
    ) -> Option<Choice> {
        let automaton = &self.tables.lexer;
        let is_wanted = |terminal: u16| {
            let mut forms =
                automaton.guards(Terminal(terminal)).map(|guard| guard.1).chain([Terminal(terminal)]);
            terminal == SKIP || forms.any(|form| parser.takes(form))
        };
        let is_in_vain = |state| {
            Some(automaton.reachable(state)).is_some_and(|all| all.len() > 0 && !all.iter().any(is_wanted))
        };
        let (mut matches, mut patience) = (core::mem::take(&mut self.matches), PATIENCE);
        matches.clear();
        let state = self.walk(
            text,
            start,
            |state, end| {
                // Of the matches in one state only the longest can win.
                matches.retain(|known| known.0 != state);
                matches.push((state, end));
            },
            |state, length| length >= patience && (patience *= 2, is_in_vain(state)).1,
        );
        let is_open = automaton.goes_on(state);
        let is_certain = is_last || !is_open || !text.ends_with(is_word) && is_in_vain(state);
        let choice = is_certain.then(|| self.best(&matches, text, start, parser, is_last));
        let longest = matches.last().map_or(start, |last| last.1);
        self.matches = matches;
        if let Some(choice) = choice? {
            if is_last && is_open && longest < text.len() && !is_in_vain(state) {
                self.note_passed(text, start, longest);
            }
            return choice;
        }
        let word = text
            .from(start)
            .char_indices()
            .find(|&(_, c)| !is_word(c))
            .map_or(text.len(), |(at, _)| start + at);
        if word == text.len() && !is_last {
            return None;
        }
        let end = word.max(text.from(start).chars().next().map_or(start, |c| start + text.width(c)));
        // What is refused is named by its own kind, if it has one.
        let named = automaton
            .candidates(automaton.run(LexerState::start(self.mode), text.between(start, end)))
            .next();
        self.matched = LexerState::DEAD;
        let broken = self.broken(text, start, end);
        if broken.is_some_and(|broken| broken.terminal.is_none_or(|terminal| is_wanted(terminal.0))) {
            return self.unknown(text, start, end, is_last);
        }
        let is_refused = |&terminal: &u16| terminal != SKIP && !parser.takes(Terminal(terminal));
        let terminal = named.map(|candidate| candidate.terminal).filter(is_refused).unwrap_or(UNKNOWN);
        Some(Choice { terminal, end, change: ModeChange::Stay, is_broken: false })
    }

    /// The longest of `matches` that `parser` can take, if any. It is itself none if it must wait for more text.
    fn best(
        &mut self,
        matches: &[(LexerState, usize)],
        text: Slice<'_>,
        start: usize,
        parser: &dyn Expects,
        is_last: bool,
    ) -> Option<Option<Choice>> {
        let automaton = &self.tables.lexer;
        for (at, &(state, end)) in matches.iter().enumerate().rev() {
            for candidate in automaton.candidates(state) {
                let Candidate { mut terminal, change, hook, .. } = candidate;
                // A token is its longest match or nothing, so a name never backs up into a reserved word.
                let has_longer = || {
                    matches[at + 1..]
                        .iter()
                        .any(|longer| automaton.candidates(longer.0).any(|other| other.terminal == terminal))
                };
                if terminal == SKIP {
                    self.note_shadowed(&matches[..at], parser);
                } else if candidate.has(CandidateFlag::Reserved)
                    || self.is_in_word(candidate, state, text.from(end))
                    || has_longer()
                {
                    continue;
                }
                let is_taken = terminal == SKIP || parser.takes(Terminal(terminal));
                if !is_taken && !automaton.guards(Terminal(terminal)).any(|guard| parser.takes(guard.1)) {
                    continue;
                }
                let end = match hook.map(|hook| self.ask(hook, text, start)) {
                    None => end,
                    Some(length) if !is_last && length.is_none_or(|length| start + length == text.len()) => {
                        return Some(None);
                    }
                    Some(Some(length)) => start + length,
                    Some(None) => {
                        self.matched = state;
                        return Some(self.unknown(text, start, end, is_last));
                    }
                };
                let token = Lexeme::new(terminal, self.base + start, self.base + end);
                match guarded(self.tables, token, parser).terminal.0 {
                    base if base == terminal && !is_taken => continue,
                    other => terminal = other,
                }
                return Some(Some(Choice { terminal, end, change, is_broken: false }));
            }
        }
        None
    }

    /// Whether `candidate` is a literal that a pattern matches too, and goes on matching in `rest`.
    fn is_in_word(&self, candidate: Candidate, state: LexerState, rest: Slice<'_>) -> bool {
        let automaton = &self.tables.lexer;
        let is_pattern = |other: &Candidate| other.terminal != SKIP && !other.has(CandidateFlag::Literal);
        let goes_on = |c: char| {
            let mut longer = automaton.candidates(automaton.step(state, c)).filter(is_pattern);
            longer.any(|longer| automaton.candidates(state).any(|own| own.terminal == longer.terminal))
        };
        candidate.has(CandidateFlag::Word) && rest.chars().next().is_some_and(|c| is_word(c) && goes_on(c))
    }

    /// Hears that a skip has won over the `shorter` matches.
    fn note_shadowed(&mut self, shorter: &[(LexerState, usize)], parser: &dyn Expects) {
        let mut all = shorter.iter().flat_map(|known| self.tables.lexer.candidates(known.0));
        let is_wanted = |other: &Candidate| {
            let terminal = Terminal(other.terminal);
            other.terminal != SKIP
                && !other.has(CandidateFlag::Literal)
                && Some(terminal) != self.tables.line_end
                && parser.takes(terminal)
        };
        if let Some(loser) = all.find(is_wanted) {
            self.state.note = Some((self.state.count, Flaw::Shadowed(Terminal(loser.terminal))));
        }
    }
}
