//! What the runtime knows of a grammar.

use crate::actions::Cause;
use crate::engine::Engine;
use crate::error::Note;
use crate::lexer::{Automaton, Hook, Token};
pub(crate) use crate::sections::{Comb, Lists, Longs, Sections, Texts, Words};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The number of a terminal.
pub(crate) type Terminal = u16;
/// The end of the input.
pub(crate) const END: Terminal = 0;
/// A character that starts no token.
pub(crate) const UNKNOWN: Terminal = 1;

/// What the engines know of a production.
#[derive(Clone, Copy)]
pub(crate) struct Production {
    pub number: u16,
    pub left: u16,
    pub length: usize,
    flags: u16,
    /// How many symbols, from the top of the stack, make the span of a failed action.
    pub blamed: usize,
}

impl Production {
    /// Whether reducing by it does anything with values.
    #[inline(always)]
    pub fn acts(self) -> bool {
        self.flags & 1 != 0
    }

    /// Whether an action of it may fail.
    pub fn may_fail(self) -> bool {
        self.flags & 2 != 0
    }

    /// Whether its left side is one of the user's rules, and no helper.
    pub fn is_rule(self) -> bool {
        self.flags & 4 != 0
    }

    /// Whether its left side is the helper for a group.
    pub fn is_group(self) -> bool {
        self.flags & 32 != 0
    }

    /// Whether its value borrows from the input.
    pub fn borrows(self) -> bool {
        self.flags & 64 != 0
    }

    /// Whether its left side is a token with soft keywords.
    pub fn is_token(self) -> bool {
        self.flags & 128 != 0
    }

    /// Whether it has `.ERROR`.
    #[inline(always)]
    pub fn is_error(self) -> bool {
        self.flags & 8 != 0
    }

    /// Whether it has `.WARN`.
    pub fn is_warning(self) -> bool {
        self.flags & 16 != 0
    }
}

/// A grammar's lexer and parser.
pub struct Tables {
    pub(crate) depth: usize,
    pub(crate) terminals: u16,
    /// The number of entry points. Each has the production and the start state of its number.
    pub(crate) entries: u16,
    /// The names of the terminals, then of the nonterminals.
    pub(crate) names: Texts,
    /// The friendly names of terminals.
    descriptions: Texts,
    /// A text for each terminal, and 1 if it is a literal, 2 if it is one in any case, or else 0.
    samples: Texts,
    spellings: &'static [u8],
    /// The terminals for `.RECOVER` and `.EOL`, and by entry point and last terminal, whether one is supplied.
    pub(crate) recover: Option<Terminal>,
    pub(crate) line_end: Option<Terminal>,
    supplies_line_end: &'static [u8],
    productions: &'static [[u8; 8]],
    /// The alternative and the category of each production.
    pub(crate) ranks: Words,
    /// The messages of `.ERROR` and `.WARN`, by production, up to the last that has one.
    notes: Texts,
    pub(crate) lexer: Automaton,
    pub(crate) engine: Engine,
}

impl Tables {
    /// Finds the sections in `bytes`. For a grammar in a program, this happens at compile time.
    pub const fn read(bytes: &'static [u8], hooks: &'static [Hook]) -> Self {
        let mut sections = Sections(bytes);
        let counts = sections.longs();
        let (terminals, entries) = (counts.at(1) as u16, counts.at(2) as u16);
        Self {
            depth: counts.at(0),
            terminals,
            entries,
            names: sections.texts(),
            descriptions: sections.texts(),
            samples: sections.texts(),
            spellings: sections.bytes(),
            recover: if counts.at(3) == 0 { None } else { Some(counts.at(3) as u16) },
            line_end: if counts.at(4) == 0 { None } else { Some(counts.at(4) as u16) },
            supplies_line_end: sections.bytes(),
            productions: sections.records(),
            ranks: sections.words(),
            notes: sections.texts(),
            lexer: Automaton::read(&mut sections, hooks),
            engine: Engine::read(&mut sections, terminals, entries),
        }
    }

    #[inline(always)]
    pub(crate) fn production(&self, number: u16) -> Production {
        let record = u64::from_le_bytes(self.productions[usize::from(number)]);
        let field = |at: u32| (record >> (16 * at)) as u16;
        Production {
            number,
            left: field(0),
            length: field(1).into(),
            flags: field(2),
            blamed: field(3).into(),
        }
    }

    /// The number that a nonterminal has among all symbols.
    #[inline(always)]
    pub(crate) fn symbol(&self, nonterminal: u16) -> u16 {
        self.terminals + nonterminal
    }

    #[inline(always)]
    pub(crate) fn has_notes(&self) -> bool {
        self.notes.len() > 0
    }

    #[cold]
    pub(crate) fn note(&self, production: Production) -> Cause {
        Box::new(Note(self.notes.at(production.number.into())))
    }

    pub(crate) fn symbols(&self) -> u16 {
        self.names.len() as u16
    }

    /// The terminals that can stand in an input.
    pub(crate) fn user_terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        let recover = self.recover;
        (UNKNOWN + 1..self.terminals).filter(move |&terminal| Some(terminal) != recover)
    }

    /// What an error calls `terminal`.
    pub(crate) fn description(&self, terminal: Terminal) -> &'static str {
        Some(self.descriptions.at(terminal.into()))
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| self.name(terminal))
    }

    /// What an error says of `terminals`. Several may have one friendly name.
    pub(crate) fn expectation(&self, terminals: impl IntoIterator<Item = Terminal>) -> Vec<&'static str> {
        let mut names = Vec::new();
        for terminal in terminals.into_iter().filter(|&terminal| Some(terminal) != self.recover) {
            let name = self.description(terminal);
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    /// The terminal that has this name, friendly name, or text.
    pub(crate) fn terminal(&self, name: &str) -> Option<Terminal> {
        let named = self
            .user_terminals()
            .find(|&terminal| [self.name(terminal), self.description(terminal)].contains(&name));
        named.or_else(|| {
            self.user_terminals()
                .find(|&terminal| self.literal(terminal).is_some_and(|(text, _)| text == name))
        })
    }

    pub(crate) fn sample(&self, terminal: Terminal) -> &'static str {
        self.samples.at(terminal.into())
    }

    /// If `terminal` is a literal: its text, and whether any letter case will do.
    pub(crate) fn literal(&self, terminal: Terminal) -> Option<(&'static str, bool)> {
        let spelling = self.spellings[usize::from(terminal)];
        (spelling != 0).then(|| (self.sample(terminal), spelling == 2))
    }

    /// The line end that follows an input for `entry` whose `last` token is this, if any does.
    #[inline(always)]
    pub(crate) fn supplied(&self, entry: u16, last: Terminal) -> Option<Terminal> {
        let cell = usize::from(entry) * usize::from(self.terminals) + usize::from(last);
        self.line_end.filter(|_| self.supplies_line_end[cell] != 0)
    }

    /// Whether `token` is a line end that has no text, as a supplied one is.
    pub(crate) fn is_empty_line_end(&self, token: Token) -> bool {
        Some(token.terminal) == self.line_end && token.start == token.end
    }

    /// Whether a recovery has put `token` into `text`. A supplied line end is empty too, but no error.
    pub(crate) fn is_inserted(&self, token: Token, text: &str) -> bool {
        token.start == token.end && !(self.is_empty_line_end(token) && token.end == text.len())
    }

    pub(crate) fn name(&self, symbol: u16) -> &'static str {
        self.names.at(symbol.into())
    }
}
