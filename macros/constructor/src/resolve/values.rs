//! Alternatives: their bindings, their actions, and where their values come from.

use super::{Resolver, Scope};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Action, Binding, Node, Part, Sequence, Value};
use crate::ids::{ActionId, BindingId, RuleId, SiteId, TypeId};
use crate::notation::{self, Alternative, SymbolKind};
use crate::rust::{self, plain};
use proc_macro2::{Group, Ident};
use quote::{ToTokens, quote_spanned};
use std::collections::HashMap;

impl Resolver<'_> {
    pub(super) fn rule_body(&mut self, id: RuleId, scope: &mut Scope) -> Vec<Sequence> {
        let ty = self.grammar.rules[id].ty;
        let mut alternatives = Vec::new();
        for alternative in &self.notation.rules[scope.source].alternatives {
            let (parts, block) = match alternative.parts.split_last() {
                Some((
                    notation::Part {
                        symbol: notation::Symbol { kind: SymbolKind::Action(block), .. }, ..
                    },
                    front,
                )) => (front, Some(block)),
                _ => (&alternative.parts[..], None),
            };
            let mut sequence = self.sequence(alternative, parts, scope);
            if let Some(block) = block {
                sequence.value = Value::Action(self.final_action(block, ty, scope));
            } else if ty == TypeId::UNIT {
                sequence.value = Value::Parts(Vec::new());
            } else {
                self.require_value(id, &sequence, scope.source);
                self.convert(&mut sequence, ty, scope.source);
            }
            self.demand_parts(&sequence, true, scope.source);
            scope.bindings.clear();
            alternatives.push(sequence);
        }
        self.drop_duplicates(&mut alternatives, scope.source);
        alternatives
    }

    pub(super) fn group(&mut self, written: &[Alternative], scope: &mut Scope) -> (Vec<Sequence>, TypeId) {
        let outside = scope.bindings.len();
        let mut alternatives = Vec::new();
        for alternative in written {
            alternatives.push(self.sequence(alternative, &alternative.parts, scope));
            scope.bindings.truncate(outside);
        }
        self.drop_duplicates(&mut alternatives, scope.source);
        let ty = self.sequence_type(&alternatives[0]);
        (alternatives, ty)
    }

    /// Resolves `parts`, and leaves their bindings in `scope`.
    fn sequence(
        &mut self,
        alternative: &Alternative,
        written: &[notation::Part],
        scope: &mut Scope,
    ) -> Sequence {
        let mut parts = Vec::new();
        for part in written {
            let site = self.symbol(&part.symbol, scope);
            let binding = part.binding.clone().map(|notation::Binding { name, mutable }| {
                let ty = self.grammar.sites[site].ty;
                self.grammar.bindings.push(Binding { name, mutable, ty, borrowed: false, used: false })
            });
            scope.bindings.extend(binding);
            parts.push(Part { site, binding });
        }
        let mut chosen: Vec<usize> = (0..parts.len()).filter(|&at| parts[at].binding.is_some()).collect();
        if chosen.is_empty() {
            let is_symbol = |&at: &usize| {
                !matches!(self.grammar.sites[parts[at].site].node, Node::Action(_) | Node::Empty)
            };
            chosen = (0..parts.len()).filter(is_symbol).collect();
            if chosen.len() > 1 {
                chosen.clear();
            }
        }
        let level = alternative.precedence.as_ref().and_then(|symbol| self.precedence(symbol, scope));
        Sequence { parts, value: Value::Parts(chosen), conversion: None, level, place: alternative.place }
    }

    fn sequence_type(&mut self, sequence: &Sequence) -> TypeId {
        match &sequence.value {
            Value::Action(action) => self.grammar.actions[*action].ty,
            Value::Parts(chosen) => {
                let types: Vec<TypeId> =
                    chosen.iter().map(|&at| self.grammar.sites[sequence.parts[at].site].ty).collect();
                match types[..] {
                    [] => TypeId::UNIT,
                    [one] => one,
                    _ => self.grammar.types.tuple(types),
                }
            }
        }
    }

    fn is_broken(&self, sequence: &Sequence) -> bool {
        sequence.parts.iter().any(|part| self.broken.contains(&part.site))
    }

    fn require_value(&mut self, rule: RuleId, sequence: &Sequence, source: usize) {
        let several = matches!(&sequence.value, Value::Parts(chosen) if chosen.len() > 1);
        if (several || self.sequence_type(sequence) == TypeId::UNIT) && !self.is_broken(sequence) {
            let ty = self.grammar.types.describe(self.grammar.rules[rule].ty);
            let name = &self.notation.rules[source].name;
            let fault = if several { "binds several values and has no action" } else { "gives no value" };
            let mistake = Diagnostic::error(
                sequence.place,
                format!("`{name}` has the type `{ty}`, but this alternative {fault}"),
            );
            self.mistake(
                source,
                mistake.help("end it with an action, or bind just the one symbol whose value it passes on"),
            );
        }
    }

    /// Has rustc check, at the alternative, that its value is a `ty`.
    fn convert(&mut self, sequence: &mut Sequence, ty: TypeId, source: usize) {
        let own = self.sequence_type(sequence);
        if own == ty {
            return;
        }
        let bound = sequence.parts.iter().find_map(|part| part.binding);
        let span = bound.map_or(sequence.place.first, |binding| self.grammar.bindings[binding].name.span());
        let name = Ident::new("value", span);
        let code = quote_spanned!(span=> { #name });
        let arguments = vec![self.grammar.bindings.push(Binding {
            name,
            mutable: None,
            ty: own,
            borrowed: false,
            used: true,
        })];
        let survey = rust::Survey::default();
        let action = Action { code, survey, arguments, borrows: false, ty, source, place: sequence.place };
        sequence.conversion = Some(self.grammar.actions.push(action));
    }

    fn demand_parts(&mut self, sequence: &Sequence, wanted: bool, source: usize) {
        for (at, part) in sequence.parts.iter().enumerate() {
            self.demand(part.site, self.grammar.is_wanted(sequence, at, wanted), source);
        }
    }

    /// Makes the alternatives of each group agree in type, but only where its value is used.
    fn demand(&mut self, site: SiteId, wanted: bool, source: usize) {
        match self.grammar.sites[site].node.clone() {
            Node::Group(mut alternatives) => {
                let ty = self.grammar.sites[site].ty;
                for sequence in &mut alternatives {
                    self.demand_parts(sequence, wanted, source);
                    if !wanted || sequence.conversion.is_some() || self.broken.contains(&site) {
                        continue;
                    }
                    let own = self.sequence_type(sequence);
                    if own != ty && (own == TypeId::UNIT || ty == TypeId::UNIT) {
                        let [own, first] = [own, ty].map(|ty| self.grammar.types.describe(ty));
                        let message =
                            format!("this alternative gives `{own}`, but the group's first gives `{first}`");
                        let help = "bind a value of one type in each, or make the group a rule with actions";
                        self.mistake(source, Diagnostic::error(sequence.place, message).help(help));
                    }
                    self.convert(sequence, ty, source);
                }
                self.grammar.sites[site].node = Node::Group(alternatives);
            }
            Node::Repeat { item, separator } => {
                self.demand(item, wanted, source);
                separator.into_iter().for_each(|separator| self.demand(separator, false, source));
            }
            node => node.children().into_iter().for_each(|child| self.demand(child, wanted, source)),
        }
    }

    fn drop_duplicates(&mut self, alternatives: &mut Vec<Sequence>, source: usize) {
        let mut seen: HashMap<Vec<u32>, Place> = HashMap::new();
        alternatives.retain(|sequence| {
            let sites = sequence.parts.iter().map(|part| &self.grammar.sites[part.site]);
            let matching =
                sites.filter(|site| !matches!(site.node, Node::Span | Node::Empty | Node::Action(_)));
            let outline = matching.map(|site| site.outline).collect();
            let Some(&first) = seen.get(&outline) else {
                seen.insert(outline, sequence.place);
                return true;
            };
            let mistake = Diagnostic::error(
                sequence.place,
                "duplicate alternative: an earlier one has the same symbols",
            );
            self.mistake(source, mistake.also(first, "the earlier alternative is here"));
            false
        });
    }

    /// An action between symbols or in a group.
    pub(super) fn inner_action(&mut self, block: &Group, scope: &Scope) -> ActionId {
        self.action(block, TypeId::UNIT, true, scope)
    }

    fn final_action(&mut self, block: &Group, ty: TypeId, scope: &Scope) -> ActionId {
        self.action(block, ty, false, scope)
    }

    fn action(&mut self, block: &Group, ty: TypeId, borrows: bool, scope: &Scope) -> ActionId {
        let code = block.to_token_stream();
        let survey = rust::survey(&code);
        let mut names = Vec::new();
        let mut arguments: Vec<BindingId> = Vec::new();
        for &id in scope.bindings.iter().rev() {
            let binding = &mut self.grammar.bindings[id];
            let name = plain(&binding.name);
            // A final action also takes names that nothing uses, so that rustc warns of them.
            if !names.contains(&name) && (survey.names.contains(&name) || !borrows && !binding.borrowed) {
                binding.used = true;
                binding.borrowed |= borrows;
                arguments.push(id);
            }
            names.push(name);
        }
        arguments.reverse();
        let place = block.span().into();
        self.grammar.actions.push(Action {
            code,
            survey,
            arguments,
            borrows,
            ty,
            source: scope.source,
            place,
        })
    }
}
