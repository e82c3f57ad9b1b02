//! Terminals and their precedence.

use super::names::Meaning;
use super::{Resolver, Scope};
use crate::diagnostic::{Diagnostic, Place};
use crate::notation::{Literal, Symbol, SymbolKind};
use crate::rust::plain;
use sentential_tables::base::collections::{CollectVec, Map, PushAll, sort_by_key};
use sentential_tables::base::diagnostic::nearest;
use sentential_tables::base::ids::{LevelId, TerminalId};
use sentential_tables::base::method::{Method, PrecedenceKind};
use sentential_tables::grammar;
use sentential_tables::grammar::{Class, Form, Level, LexRule, Node, Override, Terminal};

/// One spelling for all ways to write the same literal.
fn literal_key(literal: &Literal) -> String {
    let text = match (literal.any_case, literal.is_bytes) {
        (true, true) => literal.text.to_ascii_lowercase(),
        (true, false) => literal.text.to_lowercase(),
        (false, _) => literal.text.clone(),
    };
    let has_case = text != text.to_uppercase();
    Literal { text, any_case: literal.any_case && has_case, ..*literal }.to_string()
}

/// How a member of a precedence declaration is looked up.
pub(super) fn key(symbol: &Symbol) -> String {
    match &symbol.kind {
        SymbolKind::Literal(literal) => literal_key(literal),
        SymbolKind::Class(class) => format!(".{}", class.name()),
        SymbolKind::Name(name, _) => plain(name),
        SymbolKind::Recover => ".RECOVER".to_owned(),
        SymbolKind::Layout(closes) => (if *closes { ".DEDENT" } else { ".INDENT" }).to_owned(),
        SymbolKind::End => ".END".to_owned(),
        _ => String::new(),
    }
}

impl Resolver<'_> {
    /// Declares the tokens and the precedence levels.
    pub(super) fn declare_terminals(&mut self) {
        self.declare_input();
        self.declare_levels();
        for name in ["end of input", "unknown character"] {
            self.terminal(name, name, None);
        }
        if self.levels.get(".END").is_some() {
            self.end();
        }
        self.declare_fragments();
        self.declare_patterns();
        self.declare_context();
    }

    fn declare_input(&mut self) {
        let Some(place) = self.notation.bytes else { return };
        self.grammar.is_bytes = true;
        let other = if self.notation.external.is_some() {
            Some("extern")
        } else {
            self.notation.output.as_ref().map(|_| "output")
        };
        if let Some(other) = other {
            self.report.push(Diagnostic::error(
                place,
                format!("`input bytes` does not go with `{other}`, whose tokens are text"),
            ));
        }
    }

    fn declare_levels(&mut self) {
        let quiet = self.notation.header.as_ref().is_some_and(|header| header.attributes.allow_unused);
        let notation = self.notation;
        let mut declarers: Map<String, Vec<usize>> = Map::new();
        for level in &notation.levels {
            for member in &level.members {
                declarers.get_or_default(key(member)).push(level.part);
            }
        }
        for level in &notation.levels {
            // Whoever takes a part may rank its tokens anew.
            let is_ranked_anew = |member: &Symbol| {
                let mut others = declarers.get(&key(member)).into_iter().flatten();
                level.part != 0 && others.any(|&other| notation.parts.takes(other, level.part))
            };
            let members = level.members.iter().filter(|member| !is_ranked_anew(member)).collect_vec();
            if members.is_empty() {
                continue;
            }
            let id = self.grammar.levels.push(Level {
                associativity: level.associativity,
                members: members.iter().copied().map(key).collect_vec(),
                place: self.places.add(level.place),
                allow_unused: quiet || level.attributes.allow_unused,
            });
            for member in members {
                let written = key(member);
                if matches!(&member.kind, SymbolKind::Name(name, _) if matches!(self.names.global(name), Some(Meaning::Rule(_))))
                {
                    self.report.push(
                        Diagnostic::error(
                            member.place,
                            format!("`{written}` is a rule, and cannot have a precedence"),
                        )
                        .help("name a token, or make up a name and use it after `prec`"),
                    );
                } else if let Some(earlier) = self.levels.insert(written.clone(), id) {
                    let mut mistake =
                        Diagnostic::error(member.place, format!("`{written}` is given a precedence twice"));
                    let mut parts = declarers.get(&written).into_iter().flatten();
                    if level.part != 0 && parts.any(|&part| part != level.part) {
                        mistake = mistake.help("declare its level in the grammar, which wins over its parts");
                    }
                    self.report.push(mistake.also(
                        self.places[self.grammar.levels[earlier].place],
                        format!("`{written}` has its first precedence here"),
                    ));
                }
            }
        }
    }

    /// The terminal that is looked up as `key`; it is added on its first use.
    pub(super) fn terminal(
        &mut self,
        key: &str,
        written: &str,
        lex_rule: Option<(Form, Place)>,
    ) -> TerminalId {
        if let Some(&id) = self.terminals.get(key) {
            return id;
        }
        let name = match &lex_rule {
            Some((Form::Literal(literal), _)) => literal.quoted(),
            _ => written.trim_start_matches('.').to_owned(),
        };
        let level = self.levels.get(key).copied();
        let id = self.grammar.terminals.push(Terminal {
            written: written.to_owned(),
            name,
            description: None,
            payload: None,
            level,
        });
        self.grammar
            .lex_rules
            .push_all(lex_rule.map(|(form, place)| LexRule::new(form, Some(id), self.places.add(place))));
        self.terminals.insert(key.to_owned(), id);
        id
    }

    /// `literal`, with its place numbered for the table algorithms.
    pub(super) fn numbered(&mut self, literal: &Literal) -> grammar::Literal {
        let place = self.places.add(literal.place);
        let is_bytes = self.grammar.is_bytes;
        if literal.is_bytes
            && !is_bytes
            && !self.notation.unread.contains("input")
            && self.reported.insert((usize::MAX, "bytes".to_owned()))
        {
            let error = Diagnostic::error(
                literal.place,
                "this grammar reads text, so it has no use for a byte string",
            );
            self.report.push(error.help("leave out the `b`, or declare `input bytes;`"));
        }
        let text = if is_bytes && !literal.is_bytes {
            literal.text.bytes().map(char::from).collect()
        } else {
            literal.text.clone()
        };
        grammar::Literal { text, any_case: literal.any_case, is_bytes, place }
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> TerminalId {
        let form = Form::Literal(self.numbered(literal));
        self.terminal(&literal_key(literal), &literal.to_string(), Some((form, literal.place)))
    }

    pub(super) fn class(&mut self, class: Class, place: Place) -> TerminalId {
        let written = format!(".{}", class.name());
        self.terminal(&written, &written, Some((Form::Class(class), place)))
    }

    /// The end of the input, which from now on goes by the name that the grammar gives it.
    pub(super) fn end(&mut self) -> TerminalId {
        let end = &mut self.grammar.terminals[TerminalId::END];
        (end.written, end.level) = (".END".to_owned(), self.levels.get(".END").copied());
        TerminalId::END
    }

    /// The level that `prec symbol` names.
    pub(super) fn precedence(&mut self, symbol: &Symbol, scope: &Scope) -> Option<LevelId> {
        let mut written = key(symbol);
        let mut level = self.levels.get(&written).copied();
        if let SymbolKind::Name(name, _) = &symbol.kind
            && let Some(Meaning::Parameter(at)) = self.names.meaning(&self.notation.rules[scope.source], name)
        {
            let site = &self.grammar.sites[scope.arguments[at]];
            written.clone_from(&site.text);
            level = if let Node::Terminal(id) = site.node { self.grammar.terminals[id].level } else { None };
        }
        if level.is_none() && !self.notation.damaged {
            let help = match nearest(&written, self.levels.keys().map(String::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("declare it, as in `left {written};`"),
            };
            self.mistake(
                scope.source,
                Diagnostic::error(symbol.place, format!("`{written}` has no precedence")).help(help),
            );
        }
        level
    }

    /// Looks up the terminals of each `relation`, once the rules have named them all.
    pub(super) fn declare_overrides(&mut self) {
        for Override { terminals, relation, place } in &self.notation.overrides {
            let ids = terminals.each_ref().map(|symbol| self.known_terminal(symbol));
            let mistake = match ids {
                _ if self.notation.damaged => continue,
                _ if self.notation.method() != Method::Precedence(PrecedenceKind::Operator) => {
                    Diagnostic::error(*place, "`relation` needs `method operator_precedence;`")
                }
                [Some(left), Some(right)]
                    if self.grammar.overrides.iter().any(|known| known.terminals == [left, right]) =>
                {
                    Diagnostic::error(*place, "this cell is set twice")
                }
                [Some(left), Some(right)] => {
                    self.grammar.overrides.push(Override {
                        terminals: [left, right],
                        relation: *relation,
                        place: self.places.add(*place),
                    });
                    continue;
                }
                _ => continue,
            };
            self.report.push(mistake);
        }
    }

    /// Puts the lexer rules in the order in which they win ties.
    pub(super) fn finish_terminals(&mut self) {
        sort_by_key(&mut self.grammar.lex_rules, |lex_rule| match &lex_rule.form {
            Form::Literal(literal) => (u8::from(literal.any_case), None),
            Form::Regex(_) => (2, None),
            Form::Class(class) => (3, Some(*class)),
        });
    }
}
