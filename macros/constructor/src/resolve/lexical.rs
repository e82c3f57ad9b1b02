//! Patterns, fragments, modes, soft keywords and friendly names.

use super::Resolver;
use super::names::Meaning;
use super::terminals::key;
use crate::diagnostic::Diagnostic;
use crate::notation::{Lexing, Symbol, SymbolKind};
use crate::rust::plain;
use proc_macro2::Ident;
use sentential_tables::base::collections::{CollectVec, PushAll};
use sentential_tables::base::diagnostic::nearest;
use sentential_tables::base::ids::TerminalId;
use sentential_tables::grammar::{Form, Fragment, LexRule, Switch};

impl Resolver<'_> {
    /// Declares the tokens, and what stands in each mode.
    pub(super) fn declare_patterns(&mut self) {
        let notation = self.notation;
        self.grammar.modes = notation.lexical.modes.len() + 1;
        for (at, pattern) in notation.patterns.iter().enumerate() {
            let terminal = match &pattern.name {
                Some(name) if self.names.global(name) != Some(Meaning::Token(at)) => continue,
                name => name.as_ref().map(|name| self.terminal(&plain(name), &plain(name), None)),
            };
            self.grammar.quiet_ties.push_all(terminal.filter(|_| pattern.attributes.allow_unused));
            if let Some(regex) = &pattern.regex {
                let place =
                    pattern.name.as_ref().or(pattern.skip_name.as_ref()).map_or(regex.place, Into::into);
                let form = Form::Regex(self.numbered(regex));
                let lex_rule = LexRule::new(form, terminal, self.places.add(place));
                let skip_name = pattern.skip_name.as_ref().map(plain);
                self.add_in_mode(LexRule { skip_name, ..lex_rule }, &pattern.lexing);
            }
        }
        for (symbol, lexing) in &notation.lexical.placed {
            let is_new = !self.terminals.contains_key(&key(symbol));
            let Some(terminal) = self.named_terminal(symbol) else { continue };
            // A literal or a class is in `main` only while nothing says where it is.
            let known =
                self.grammar.lex_rules.iter().find(|lex_rule| lex_rule.terminal == Some(terminal)).cloned();
            self.grammar.lex_rules.truncate(self.grammar.lex_rules.len() - usize::from(is_new));
            match known {
                Some(lex_rule) => {
                    let place = self.places.add(symbol.place);
                    self.add_in_mode(LexRule { place, ..lex_rule }, lexing);
                }
                None => self
                    .report
                    .push(Diagnostic::error(symbol.place, "a token without a pattern cannot be in a mode")),
            }
        }
        for (mode, name) in (1..).zip(&notation.lexical.modes).filter(|_| !notation.damaged) {
            let inside = || self.grammar.lex_rules.iter().filter(|lex_rule| lex_rule.mode == mode);
            if !self.grammar.lex_rules.iter().any(|lex_rule| lex_rule.switch == Some(Switch::Push(mode))) {
                self.report.push(
                    Diagnostic::error(name, format!("nothing leads into the mode `{name}`"))
                        .help(format!("write `push {name}` after the token that opens it")),
                );
            } else if inside().all(|lex_rule| lex_rule.switch.is_none()) {
                self.report.push(
                    Diagnostic::error(name, format!("nothing leads out of the mode `{name}`"))
                        .help("write `pop` after the token that closes it"),
                );
            }
        }
    }

    pub(super) fn declare_fragments(&mut self) {
        let notation = self.notation;
        let is_quiet = notation.header.as_ref().is_some_and(|header| header.attributes.allow_unused);
        for (at, fragment) in notation.lexical.fragments.iter().enumerate() {
            let is_first = self.names.global(&fragment.name) == Some(Meaning::Fragment(at));
            let fragment = Fragment {
                name: plain(&fragment.name),
                regex: self.numbered(&fragment.regex),
                place: self.places.add((&fragment.name).into()),
                allow_unused: is_quiet || fragment.attributes.allow_unused || notation.damaged || !is_first,
            };
            self.grammar.fragments.push(fragment);
        }
        self.grammar.unread = notation.unread.as_slice().to_vec();
    }

    fn add_in_mode(&mut self, lex_rule: LexRule, lexing: &Lexing) {
        let mode = lexing.mode.as_ref().map_or(0, |name| self.mode(name));
        let switch = lexing.switch.as_ref().map(|switch| match switch {
            Switch::Push(name) => Switch::Push(self.mode(name)),
            Switch::Pop => Switch::Pop,
        });
        self.hooks.push_all(lexing.hook.clone());
        let hook = lexing.hook.as_ref().map(|_| self.hooks.len() - 1).or(lex_rule.hook);
        self.grammar.lex_rules.push(LexRule { mode, switch, hook, ..lex_rule });
    }

    fn mode(&mut self, name: &Ident) -> usize {
        let modes = self.notation.lexical.modes.iter().map(plain);
        let known: Vec<String> = ["main".to_owned()].into_iter().chain(modes).collect_vec();
        known.iter().position(|known| *known == plain(name)).unwrap_or_else(|| {
            let help = match nearest(&plain(name), known.iter().map(String::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("declare it, as in `mode {name} {{ … }}`"),
            };
            self.report.push(Diagnostic::error(name, format!("there is no mode named `{name}`")).help(help));
            0
        })
    }

    /// The terminal that a declaration names. A literal or a class is added if it is new.
    pub(super) fn named_terminal(&mut self, symbol: &Symbol) -> Option<TerminalId> {
        match &symbol.kind {
            SymbolKind::Literal(literal) => Some(self.literal(literal)),
            SymbolKind::Class(class) => Some(self.class(*class, symbol.place)),
            SymbolKind::Recover => Some(self.terminal(".RECOVER", ".RECOVER", None)),
            SymbolKind::Layout(closes) => Some(self.layout(*closes, symbol.place)),
            SymbolKind::End => Some(self.end()),
            _ => self.known_terminal(symbol),
        }
    }

    /// The terminal that a declaration names, which must exist.
    pub(super) fn known_terminal(&mut self, symbol: &Symbol) -> Option<TerminalId> {
        let known = self.terminals.get(&key(symbol)).copied();
        if known.is_none() && !self.notation.damaged {
            self.report.push(Diagnostic::error(
                symbol.place,
                format!("`{}` is not a terminal of this grammar", key(symbol)),
            ));
        }
        known
    }

    /// Looks up soft keywords and friendly names, once the rules have named all terminals.
    pub(super) fn describe_terminals(&mut self) {
        let lexical = &self.notation.lexical;
        for [keyword, token] in &lexical.soft {
            let (Some(word), Some(host)) = (self.known_terminal(keyword), self.known_terminal(token)) else {
                continue;
            };
            if matches!(token.kind, SymbolKind::Literal(_)) {
                self.report.push(Diagnostic::error(
                    token.place,
                    "a soft keyword stands for a token or a class, not for a literal",
                ));
            } else if !self.grammar.soft.contains(&(host, word)) {
                self.grammar.soft.push((host, word));
            }
        }
        for (symbol, text) in &lexical.descriptions {
            let Some(terminal) = self.known_terminal(symbol) else { continue };
            if self.grammar.terminals[terminal].description.replace(text.text.clone()).is_some() {
                self.report
                    .push(Diagnostic::error(symbol.place, format!("`{}` is described twice", key(symbol))));
            }
        }
    }
}
