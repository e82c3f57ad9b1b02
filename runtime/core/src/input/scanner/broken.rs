//! Tells a token that is not closed from a character that starts none.
//!
//! The constructor has marked the DFA's states that lie *inside* a token: past an opener, and short
//! of any match. A scan that fails after such a state has met a broken string, comment or the like.

use crate::base::{Broken, Extent, Reason, Slice};
use crate::tables::{Automaton, LexerState};

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// The broken token at `start`, if a scan in `mode` ends inside one.
pub(super) fn examine(automaton: &Automaton, mode: u16, text: Slice<'_>, start: usize) -> Option<Broken> {
    let (mut state, mut previous) = (LexerState::start(mode), ' ');
    // The end of the opener, and the state after it.
    let mut inside = None;
    for (at, c) in text.from(start).char_indices() {
        let (at, next) = (start + at, automaton.step(state, c));
        if next == LexerState::DEAD {
            let (end, body) = inside?;
            let (opener, terminal) =
                (Extent { start, end }, automaton.inside(state).or(automaton.inside(body))?);
            return Some(if is_line_end(c) {
                Broken { terminal, opener, end: at, reason: Reason::EndOfLine }
            } else {
                let end = likely_end(automaton, body, text, at + text.width(c));
                Broken { terminal, opener, end, reason: Reason::Character(previous, c) }
            });
        } else if automaton.accepts(next) != 0 {
            inside = None;
        } else if inside.is_none() && automaton.inside(next).is_some() {
            // The opener may be a token too, and this character then any of the inside.
            let is_any = at > start
                && ['x', ' '].iter().all(|&other| automaton.step(state, other) != LexerState::DEAD);
            inside = Some((if is_any { at } else { at + text.width(c) }, next));
        }
        (state, previous) = (next, c);
    }
    let (end, body) = inside?;
    let terminal = automaton.inside(state).or(automaton.inside(body))?;
    Some(Broken { terminal, opener: Extent { start, end }, end: text.len(), reason: Reason::EndOfInput })
}

/// The token for which the `with` function `hook` has found no end. That may have looked at one line only:
/// if a later line opens such a token too, so that the code seems to go on, no more than this line is given up.
pub(super) fn unended(
    automaton: &Automaton,
    mode: u16,
    hook: u16,
    text: Slice<'_>,
    opener: Extent,
) -> Broken {
    /// How many characters an opener is taken to have at most.
    const LONGEST: usize = 64;
    let opens = |text: Slice<'_>| {
        let mut state = LexerState::start(mode);
        let states = text.chars().take(LONGEST).map(|c| {
            state = automaton.step(state, c);
            state
        });
        states.take_while(|&state| state != LexerState::DEAD).any(|state| automaton.hook(state) == Some(hook))
    };
    let rest = text.from(opener.end);
    let goes_on = |&line: &usize| rest.from(line).char_indices().any(|(at, _)| opens(rest.from(line + at)));
    let end = opener.end + rest.find(is_line_end).filter(goes_on).unwrap_or(rest.len());
    Broken { terminal: None, opener, end, reason: Reason::EndOfInput }
}

/// Where the token closes on this line, if each character that breaks it is left out; or else the line's end.
fn likely_end(automaton: &Automaton, body: LexerState, text: Slice<'_>, from: usize) -> usize {
    let mut state = body;
    for (at, c) in text.from(from).char_indices() {
        state = Some(automaton.step(state, c)).filter(|&next| next != LexerState::DEAD).unwrap_or(body);
        if is_line_end(c) {
            return from + at;
        } else if automaton.accepts(state) != 0 {
            return from + at + text.width(c);
        }
    }
    text.len()
}
