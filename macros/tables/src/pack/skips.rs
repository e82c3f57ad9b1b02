//! The sections that let a tree find named skips.

use super::{Sections, lexer};
use crate::base::ids::Id;
use crate::grammar::{Grammar, Switch};
use crate::lexer::Lexer;
use sentential_format::{ModeChange, Section};

pub(super) fn pack(grammar: &Grammar, lexer: &Lexer, out: &mut Sections) {
    let Some((skips, automaton)) = lexer.named_skips.as_deref() else {
        return out.texts(Section::SkipNames, [""; 0]);
    };
    let mut inner = Sections::default();
    inner.bytes(Section::Features, vec![0]);
    lexer::pack(&skips, &automaton, &mut inner);
    out.bytes(Section::SkipLexer, inner.finish());
    out.texts(Section::SkipNames, skips.terminals.iter().map(|terminal| &terminal.name));
    let mut switches = Vec::new();
    for lex_rule in &grammar.lex_rules {
        let (Some(terminal), Some(switch)) = (lex_rule.terminal, lex_rule.switch) else { continue };
        let change = match switch {
            Switch::Pop => ModeChange::Pop,
            Switch::Push(mode) => ModeChange::Push(mode as u16),
        };
        switches.push([lex_rule.mode, terminal.index(), change.encode().into()]);
        for guard in grammar.guards.iter().filter(|guard| guard.base == terminal) {
            switches.push([lex_rule.mode, guard.terminal.index(), change.encode().into()]);
        }
    }
    out.words(Section::Switches, switches.concat());
}
