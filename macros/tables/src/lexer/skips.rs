//! The lexer that finds named skips, which only a tree needs.
//!
//! To the parser's lexer all skipped text is alike, so a name costs a parse nothing. A tree reads the gaps
//! between its tokens again, with the lexer of a grammar that has just the skips, and a token for each name.

use super::{Lexer, Patterns, longest_match};
use crate::base::collections::Map;
use crate::base::diagnostic::Report;
use crate::grammar::{Grammar, LexRule, Terminal};

/// That grammar and its lexer, if any skip of `grammar` has a name.
pub(super) fn named_skips(grammar: &Grammar, read: super::Reader) -> Option<(Grammar, Lexer)> {
    grammar.lex_rules.iter().find(|lex_rule| lex_rule.skip_name.is_some())?;
    let mut skips =
        Grammar { fragments: grammar.fragments.clone(), modes: grammar.modes, ..Grammar::default() };
    // The end of the input and the unknown character keep their numbers.
    for _ in 0..2 {
        skips.terminals.push(Terminal::default());
    }
    let mut terminals = Map::new();
    for lex_rule in grammar.lex_rules.iter().filter(|lex_rule| lex_rule.terminal.is_none()) {
        let add =
            |name: &String| skips.terminals.push(Terminal { name: name.clone(), ..Terminal::default() });
        let terminal = lex_rule.skip_name.clone().map(|name| *terminals.get_or_insert_with(name, add));
        skips.lex_rules.push(LexRule { terminal, ..lex_rule.clone() });
    }
    // Any mistake has been reported with the whole grammar.
    let ignored = &mut Report::default();
    let lexer = longest_match(&skips, Patterns::new(&skips, read, ignored)?, ignored)?.minimised(&skips);
    Some((skips, lexer))
}
