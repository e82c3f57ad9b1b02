//! What a tree needs to find the skips that have names.

use super::sections::{Sections, Strings};
use super::{Automaton, Tables};
use crate::base::Terminal;
use sentential_format::{ModeChange, Section};

pub(crate) struct NamedSkips {
    lexer: &'static [u8],
    names: Strings,
    switches: &'static [[u8; 6]],
}

impl NamedSkips {
    pub(super) const fn read(sections: &Sections) -> Self {
        Self {
            lexer: sections.bytes(Section::SkipLexer),
            names: sections.strings(Section::SkipNames),
            switches: sections.records(Section::Switches),
        }
    }

    /// The name for which the [automaton](Tables::skip_automaton) accepts `number`.
    pub fn name(&self, number: u16) -> &'static str {
        self.names.at(number.into())
    }

    /// What `terminal` does to the mode when it is found in `mode`.
    pub fn mode_change(&self, mode: u16, terminal: Terminal) -> ModeChange {
        let word = |bytes: &[u8; 6], at: usize| u16::from_le_bytes([bytes[2 * at], bytes[2 * at + 1]]);
        let found = self.switches.iter().find(|bytes| [word(bytes, 0), word(bytes, 1)] == [mode, terminal.0]);
        found.map_or(ModeChange::Stay, |bytes| ModeChange::decode(word(bytes, 2)))
    }
}

impl Tables {
    /// The DFA for skipped text alone, if any skip has a name.
    pub(crate) fn skip_automaton(&self) -> Option<Automaton> {
        let bytes = self.skips.lexer;
        (!bytes.is_empty()).then(|| Automaton::read(&Sections::find(bytes), self.lexer.hooks))
    }
}
