//! Alternatives: their bindings, their actions, and where their values come from.

use super::{Resolver, Scope};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Action, Binding, Purpose};
use crate::notation::{self, ActionBody, Alternative, SymbolKind};
use proc_macro2::Ident;
use quote::{quote, quote_spanned};
use sentential_tables::base::collections::{CollectVec, Map, PushAll};
use sentential_tables::base::ids::{RuleId, SiteId, TypeId};
use sentential_tables::base::method::Method;
use sentential_tables::grammar::{Node, Part, Sequence, Site, Value};

/// The action that `part` is, if it is one.
fn body(part: &notation::Part) -> Option<(&ActionBody, Place)> {
    if let SymbolKind::Action(body) = &part.symbol.kind { Some((body, part.symbol.place)) } else { None }
}

impl Resolver<'_> {
    pub(super) fn rule_body(&mut self, id: RuleId, scope: &mut Scope) -> Vec<Sequence> {
        let ty = self.grammar.rules[id].ty;
        let mut alternatives = Vec::new();
        for alternative in &self.notation.rules[scope.source].alternatives {
            let last = alternative.parts.last().and_then(body).filter(|(body, _)| self.is_final(body, ty));
            let mut sequence = self.sequence(alternative, last.is_some(), scope);
            if let Some((body, place)) = last {
                sequence.value = Value::Action(self.action(body, place, Some(ty), scope));
            } else if ty == TypeId::UNIT {
                sequence.value = Value::Parts(Vec::new());
            } else {
                self.require_value(id, &sequence, scope.source);
                self.convert(&mut sequence, ty);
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
            alternatives.push(self.sequence(alternative, false, scope));
            scope.bindings.truncate(outside);
        }
        self.drop_duplicates(&mut alternatives, scope.source);
        let ty = self.sequence_type(&alternatives[0]);
        (alternatives, ty)
    }

    /// Resolves all but a final action, and leaves the bindings in `scope`.
    fn sequence(&mut self, alternative: &Alternative, has_final: bool, scope: &mut Scope) -> Sequence {
        let (mut parts, mut chosen, place) = (Vec::new(), Vec::new(), alternative.place);
        let mut labels: Vec<u32> =
            alternative.parts.iter().filter_map(body).flat_map(|(body, _)| body.labels()).collect_vec();
        labels.retain(|&number| self.label_owner(number, scope).is_none());
        let owner = (!labels.is_empty()).then(|| self.hidden(TypeId::SPAN, Purpose::Labels(labels)));
        if owner.is_some() {
            parts.push(Part {
                site: self.site(Node::Span(true), TypeId::SPAN, String::new(), place),
                binding: owner,
            });
            scope.bindings.push_all(owner);
        }
        // The last action forgets the labels, so there must be one.
        let lacks_action = owner.is_some() && alternative.parts.last().and_then(body).is_none();
        let kind = SymbolKind::Action(ActionBody::Block(quote!({})));
        let added = lacks_action
            .then_some(notation::Part { binding: None, symbol: notation::Symbol { kind, place } });
        let count = alternative.parts.len() + usize::from(lacks_action);
        for (at, part) in alternative.parts.iter().chain(&added).enumerate() {
            scope.releases = owner.filter(|_| at + 1 == count);
            if has_final && at + 1 == count {
                break;
            }
            let site = self.symbol(&part.symbol, scope);
            let Site { ty, node, .. } = &self.grammar.sites[site];
            let is_counted =
                self.notation.output.is_some() && *ty == TypeId::TEXT && !matches!(node, Node::Rule(_));
            let (ty, purpose) = (*ty, if is_counted { Purpose::Terminal } else { Purpose::Value });
            let binding = match part.binding.clone() {
                Some(notation::Binding { name, mutable }) => {
                    chosen.push(parts.len());
                    Some(self.bindings.push(Binding {
                        mutable,
                        used: false,
                        purpose,
                        ..Binding::new(name, ty)
                    }))
                }
                None => is_counted.then(|| self.hidden(ty, purpose)),
            };
            let is_text = |id| ty == TypeId::TEXT && self.grammar.terminals[id].payload.is_none();
            if matches!(self.grammar.sites[site].node, Node::Terminal(id) if is_text(id)) {
                self.token_bindings.extend(binding);
            }
            scope.bindings.push_all(binding);
            parts.push(Part { site, binding });
        }
        if chosen.is_empty() {
            let is_symbol = |&at: &usize| {
                !matches!(
                    self.grammar.sites[parts[at].site].node,
                    Node::Action(_)
                        | Node::Empty
                        | Node::Span(true)
                        | Node::Lookahead(..)
                        | Node::Directive(_)
                        | Node::Note(_)
                )
            };
            chosen = (0..parts.len()).filter(is_symbol).collect_vec();
            if chosen.len() > 1 {
                chosen.clear();
            }
        }
        let level = alternative.precedence.as_ref().and_then(|symbol| self.precedence(symbol, scope));
        let yields = alternative
            .yields
            .as_ref()
            .map(|tokens| tokens.iter().filter_map(|token| self.named_terminal(token)).collect_vec());
        if yields.is_some() && matches!(self.notation.method(), Method::TopDown | Method::Precedence(_)) {
            self.mistake(scope.source, Diagnostic::error(place, "`.YIELD` needs one of the LR methods"));
        }
        Sequence {
            parts,
            value: Value::Parts(chosen),
            conversion: None,
            level,
            yields,
            place: self.places.add(place),
        }
    }

    fn sequence_type(&mut self, sequence: &Sequence) -> TypeId {
        match &sequence.value {
            Value::Action(action) => self.actions[*action].ty,
            Value::Parts(chosen) => {
                let types: Vec<TypeId> =
                    chosen.iter().map(|&at| self.grammar.sites[sequence.parts[at].site].ty).collect_vec();
                match types[..] {
                    [] => TypeId::UNIT,
                    [one] => one,
                    _ => self.types.tuple(types),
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
            let ty = self.types.describe(self.grammar.rules[rule].ty);
            let name = &self.notation.rules[source].name;
            let fault = if several { "binds several values and has no action" } else { "gives no value" };
            let mistake = Diagnostic::error(
                self.places[sequence.place],
                format!("`{name}` has the type `{ty}`, but this alternative {fault}"),
            );
            self.mistake(
                source,
                mistake.help("end it with an action, or bind just the one symbol whose value it passes on"),
            );
        }
    }

    /// Has rustc check, at the alternative, that its value is a `ty`.
    fn convert(&mut self, sequence: &mut Sequence, ty: TypeId) {
        let own = self.sequence_type(sequence);
        if own == ty {
            return;
        }
        let bound = sequence
            .parts
            .iter()
            .filter_map(|part| part.binding)
            .find(|&id| !self.bindings[id].name.to_string().starts_with("__"));
        let span =
            bound.map_or(self.places[sequence.place].first, |binding| self.bindings[binding].name.span());
        let name = Ident::new("__value", span);
        let code = quote_spanned!(span=> { #name });
        let arguments = vec![self.bindings.push(Binding::new(name, own))];
        let action =
            Action { arguments, ..Action::new(ActionBody::Block(code), ty, self.places[sequence.place]) };
        sequence.conversion = Some(self.actions.push(action));
    }

    fn demand_parts(&mut self, sequence: &Sequence, wanted: bool, source: usize) {
        for (at, part) in sequence.parts.iter().enumerate() {
            let wanted = sequence.uses_value(at, wanted, |binding| self.bindings[binding].used);
            self.demand(part.site, wanted, source);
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
                        let [own, first] = [own, ty].map(|ty| self.types.describe(ty));
                        let message =
                            format!("this alternative gives `{own}`, but the group's first gives `{first}`");
                        let help = "bind a value of one type in each, or make the group a rule with actions";
                        self.mistake(
                            source,
                            Diagnostic::error(self.places[sequence.place], message).help(help),
                        );
                    }
                    self.convert(sequence, ty);
                }
                self.grammar.sites[site].node = Node::Group(alternatives);
            }
            Node::Lookahead(_, inner) => self.demand(inner, false, source),
            Node::Repeat { item, separator } => {
                self.demand(item, wanted, source);
                if let Some(separator) = separator {
                    self.demand(separator, false, source);
                }
            }
            node => node.children().into_iter().for_each(|child| self.demand(child, wanted, source)),
        }
    }

    fn drop_duplicates(&mut self, alternatives: &mut Vec<Sequence>, source: usize) {
        let mut seen: Map<Vec<u32>, Place> = Map::new();
        alternatives.retain(|sequence| {
            let sites = sequence.parts.iter().map(|part| &self.grammar.sites[part.site]);
            let matching = sites.filter(|site| {
                !matches!(site.node, Node::Span(_) | Node::Empty | Node::Action(_) | Node::Note(_))
            });
            let syntax_key = matching.map(|site| site.syntax_key).collect_vec();
            let Some(&first) = seen.get(&syntax_key) else {
                seen.insert(syntax_key, self.places[sequence.place]);
                return true;
            };
            let mistake = Diagnostic::error(
                self.places[sequence.place],
                "duplicate alternative: an earlier one has the same symbols",
            );
            self.mistake(source, mistake.also(first, "the earlier alternative is here"));
            false
        });
    }
}
