//! What makes the lexer depend on the parser: `lexer contextual`, guards, layout and control phrases.
//!
//! A guard and a control phrase are actions that give a `bool`, and whose first argument is a `Control`.

use super::names::Meaning;
use super::{Resolver, Scope};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Action, Binding};
use crate::notation::ActionBody;
use crate::rust::{leaves, plain};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use sentential_tables::base::ids::{ActionId, TerminalId};
use sentential_tables::base::method::Method;
use sentential_tables::grammar::{Class, Guard};

/// Whether `block` may use `at` for more than the last token.
fn reads_ahead(at: &Ident, block: &TokenStream) -> bool {
    let tokens = leaves(block);
    let is_word = |place: usize, word: &str| matches!(tokens.get(place), Some(TokenTree::Ident(name)) if plain(name) == word);
    (0..tokens.len()).any(|place| is_word(place, &plain(at)) && !is_word(place + 2, "last_token"))
}

impl Resolver<'_> {
    fn question(&mut self, at: &Ident, block: &TokenStream, place: Place) -> Action {
        let input = if self.grammar.is_bytes { quote!([__s::u8]) } else { quote!(__s::str) };
        let [at_type, answer] =
            [quote!(&mut __s::Control<'input, #input>), quote!(__s::bool)].map(|ty| self.types.written(ty));
        let mut action = Action::new(ActionBody::Block(block.clone()), answer, place);
        action.arguments.push(self.bindings.push(Binding::new(at.clone(), at_type)));
        self.grammar.reads_ahead |= reads_ahead(at, block);
        action
    }

    /// The action of `.CONTROL(at) { … }`. After `at` it takes the tokens that are bound before it.
    pub(super) fn control(
        &mut self,
        at: &Ident,
        block: &TokenStream,
        place: Place,
        scope: &Scope,
    ) -> ActionId {
        let mut action = self.question(at, block, place);
        action.inherited = self.notation.rules[scope.source].attributes.inherited.clone();
        let mut seen = vec![plain(at)];
        for &id in scope.bindings.iter().rev() {
            let name = plain(&self.bindings[id].name);
            if seen.contains(&name) || !action.facts.names.contains(&name) {
                continue;
            } else if self.token_bindings.contains(&id) && self.bindings[id].mutable.is_none() {
                (self.bindings[id].used, self.bindings[id].borrowed) = (true, true);
                action.arguments.push(id);
            } else {
                let message =
                    format!("a control phrase may run before any action, when `{name}` has no value yet");
                let help = "it sees the grammar's parameters, and single tokens that are bound before it";
                self.mistake(scope.source, Diagnostic::error(place, message).help(help));
            }
            seen.push(name);
        }
        if let Some(method) = Some(self.notation.method()).filter(|method| method.reads_on()) {
            let error = Diagnostic::error(place, format!("`.CONTROL(…)` cannot work under `{method}`"));
            self.mistake(
                scope.source,
                error.help("it needs an LR method with one token of lookahead, or `top_down`"),
            );
        }
        self.grammar.has_controls = true;
        self.actions.push(action)
    }

    /// Declares `lexer contextual`, the reserved words and the guards, once all patterns are known.
    pub(super) fn declare_context(&mut self) {
        let (notation, method) = (self.notation, self.notation.method());
        if let Some(place) = notation.lexical.contextual {
            let error = Diagnostic::error(place, format!("`lexer contextual` cannot work under `{method}`"));
            match method {
                Method::TopDown => {
                    self.report.push(error.help("a top-down parser asks for each token by context already"))
                }
                _ if method.reads_on() => {
                    self.report.push(error.help("it needs an LR method with one token of lookahead"));
                }
                _ => self.grammar.is_contextual = true,
            }
        }
        for word in &notation.lexical.reserved {
            let terminal = self.literal(word);
            self.grammar.reserved.push(terminal);
        }
        if let Some(first) = notation.lexical.reserved.first()
            && notation.lexical.contextual.is_none()
            && !notation.unread.contains("lexer")
        {
            let error = Diagnostic::error(first.place, "`reserved` needs `lexer contextual;`");
            self.report.push(error.help("without that, every keyword is reserved, unless it is `soft`"));
        }
        for (number, pattern) in notation.patterns.iter().enumerate() {
            let (Some(name), Some(guard)) = (&pattern.name, &pattern.guard) else { continue };
            if self.names.global(name) != Some(Meaning::Token(number)) {
                continue;
            }
            let Some(base) = self.named_terminal(&guard.base) else { continue };
            let is_guarded = |other: &crate::notation::Pattern| {
                other.guard.is_some()
                    && other.name.as_ref().is_some_and(|name| self.terminals.get(&plain(name)) == Some(&base))
            };
            if method == Method::TopDown {
                let error = Diagnostic::error(name, "a guard cannot work under `top_down`");
                self.report.push(error.help("write a `.CONTROL` after the token, in a rule of its own"));
            } else if notation.patterns.iter().any(is_guarded) || self.is_layout(base) {
                let error =
                    Diagnostic::error(guard.base.place, "a guard is asked of a token that the lexer matches");
                self.report.push(error.help("name a class, a literal, or a token with a pattern"));
            }
            let mut action = self.question(&guard.at, &guard.block, name.into());
            (action.facts.may_fail, action.inherited) = (false, pattern.attributes.inherited.clone());
            let (terminal, action) = (self.terminals[&plain(name)], self.actions.push(action));
            self.grammar.guards.push(Guard { base, terminal, action });
        }
    }

    fn is_layout(&self, terminal: TerminalId) -> bool {
        self.grammar.layout.is_some_and(|marks| marks.contains(&terminal))
    }

    /// `.INDENT` or, if `closes`, `.DEDENT`. Either brings the other, and `.EOL`.
    pub(super) fn layout(&mut self, closes: bool, place: Place) -> TerminalId {
        self.class(Class::Eol, place);
        let marks = [".INDENT", ".DEDENT"].map(|name| self.terminal(name, name, None));
        self.grammar.layout = Some(marks);
        marks[usize::from(closes)]
    }
}
