//! The tokens of `extern`, and what cannot stand beside them.

use super::Resolver;
use super::terminals::key;
use crate::diagnostic::{Diagnostic, Place};
use crate::notation::{Emit, SymbolKind};
use sentential_tables::base::ids::{TerminalId, TypeId};
use sentential_tables::grammar::{Class, Form};

impl Resolver<'_> {
    /// Gives each token its type.
    pub(super) fn declare_external(&mut self) {
        let Some(external) = &self.notation.external else { return };
        for token in &external.tokens {
            let Some(terminal) = self.named_terminal(&token.symbol) else { continue };
            let (place, kind) = (token.symbol.place, &token.symbol.kind);
            // A name that is defined twice has been reported.
            if self.grammar.external.contains(&terminal) && !matches!(kind, SymbolKind::Name(..)) {
                let error = Diagnostic::error(place, format!("`{}` is declared twice", key(&token.symbol)));
                self.report.push(error.help("give it one pattern, with `|` between its alternatives"));
            } else if token.ty.is_some() && matches!(kind, SymbolKind::Class(Class::Eol)) {
                let message =
                    "`.EOL` cannot have a payload, as the parser supplies a last one that is missing";
                self.report.push(Diagnostic::error(place, message).help("give the token a name of its own"));
            }
            self.grammar.external.push(terminal);
            self.grammar.terminals[terminal].payload = match &token.ty {
                Some(ty) => Some(self.types.written(ty.clone())),
                None => (!matches!(kind, SymbolKind::Literal(_))).then_some(TypeId::UNIT),
            };
        }
    }

    /// Reports the tokens that the user's lexer cannot give, and the declarations that need a text.
    pub(super) fn check_external(&mut self) {
        let Some(external) = self.notation.external.as_ref().filter(|_| !self.notation.damaged) else {
            return;
        };
        for name in self.notation.patterns.iter().filter_map(|pattern| pattern.name.as_ref()) {
            if let Some(&terminal) = self.terminals.get(&crate::rust::plain(name)) {
                self.require_external(terminal, name.into());
            }
        }
        for at in 0..self.grammar.lex_rules.len() {
            let lex_rule = &self.grammar.lex_rules[at];
            if let Some(terminal) = lex_rule.terminal.filter(|_| !matches!(lex_rule.form, Form::Regex(_))) {
                self.require_external(terminal, self.places[lex_rule.place]);
            }
        }
        for mark in self.grammar.layout.into_iter().flatten() {
            self.require_external(mark, external.place);
        }
        for [keyword, token] in &self.notation.lexical.soft {
            let has_payload = |symbol| {
                self.terminals
                    .get(&key(symbol))
                    .is_some_and(|&id| self.grammar.terminals[id].payload.is_some())
            };
            if has_payload(keyword) || has_payload(token) {
                let error = Diagnostic::error(
                    keyword.place,
                    "a soft keyword passes on its text, which an `extern` token lacks",
                );
                self.report.push(error.help("write a rule that takes the token or the keyword"));
            }
        }
        if let Some((Emit::Code, place)) = self.notation.emit {
            self.report.push(Diagnostic::error(place, "a grammar with `extern` tokens runs on tables"));
        }
        if self.reads_last_token {
            let error =
                Diagnostic::error(external.place, "the item `*` needs the text that `extern` tokens lack");
            self.report.push(error.help("bind the token's payload, and write its name"));
        }
    }

    fn require_external(&mut self, terminal: TerminalId, place: Place) {
        if !self.grammar.external.contains(&terminal) {
            let written = &self.grammar.terminals[terminal].written;
            let error = Diagnostic::error(place, format!("`{written}` is not among the `extern` tokens"));
            self.report.push(
                error.help(format!("all tokens come from your lexer; add `{written} = …;` to the block")),
            );
        }
    }
}
