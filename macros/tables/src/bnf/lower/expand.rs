//! Appends symbols to drafts. Each function leaves one more value on every draft that it returns.

use super::Lowerer;
use super::draft::{Draft, OPEN};
use super::plan::{can_write_out, categories, width};
use crate::base::collections::CollectVec;
use crate::base::ids::{SiteId, TerminalId, TypeId};
use crate::base::limits;
use crate::bnf::{Symbol, ValueExpr};
use crate::grammar::{Directive, Node, Sequence, Value};

fn each(mut drafts: Vec<Draft>, f: impl FnMut(&mut Draft)) -> Vec<Draft> {
    drafts.iter_mut().for_each(f);
    drafts
}

impl Lowerer<'_> {
    pub(super) fn sequence(&mut self, sequence: &Sequence, wanted: bool, drafts: Vec<Draft>) -> Vec<Draft> {
        let (grammar, bindings) = (self.grammar, &self.grammar.semantics.bindings);
        let mut drafts = each(drafts, |draft| draft.starts.push(draft.stack.len()));
        for (at, part) in sequence.parts.iter().enumerate() {
            let wanted = sequence.uses_value(at, wanted, |binding| bindings[binding].used);
            // Text is copied, not borrowed, unless an action may change it.
            let is_copied = grammar.sites[part.site].ty == TypeId::TEXT
                && part.binding.is_none_or(|binding| !bindings[binding].mutable);
            let has_payload = matches!(grammar.sites[part.site].node, Node::Terminal(id) if grammar.terminals[id].payload.is_some());
            let is_plain = is_copied
                || has_payload
                || matches!(grammar.sites[part.site].node, Node::Rule(_) | Node::Span(_));
            // A mid-rule action needs the whole value to exist, in one slot, before it can borrow it.
            drafts = if !is_plain && part.binding.is_some_and(|binding| bindings[binding].borrowed) {
                self.by_helper(part.site, wanted, drafts)
            } else {
                self.expand(part.site, wanted, drafts)
            };
            // A control phrase is a reduction of its own, which has to give way as its alternative does.
            if sequence.yields.is_some()
                && let Node::Directive(Directive::Control(_)) = grammar.sites[part.site].node
            {
                for draft in &drafts {
                    if let Some(&Symbol::Nonterminal(phrase)) = draft.stack.last() {
                        for &id in &self.bnf.nonterminals[phrase].productions {
                            self.bnf.productions[id].yields = sequence.yields.clone();
                        }
                    }
                }
            }
            if let Some(binding) = part.binding {
                drafts = each(drafts, |draft| {
                    draft.bound.push((binding, draft.values[draft.values.len() - 1].clone()))
                });
            }
        }
        each(drafts, |draft| {
            let parts = draft.values.split_off(draft.values.len() - sequence.parts.len());
            let mut value = match &sequence.value {
                Value::Action(action) => {
                    ValueExpr::Call(*action, draft.arguments(&grammar.semantics.actions[*action].arguments))
                }
                Value::Parts(chosen) if !wanted || chosen.is_empty() => ValueExpr::Unit,
                Value::Parts(chosen) if chosen.len() == 1 => draft.closed(&parts[chosen[0]]),
                Value::Parts(chosen) => {
                    ValueExpr::Tuple(chosen.iter().map(|&at| draft.closed(&parts[at])).collect_vec())
                }
            };
            if let Some(conversion) = sequence.conversion.filter(|_| wanted) {
                value = ValueExpr::Call(conversion, vec![value]);
            }
            draft.values.push(value);
            draft.starts.pop();
            draft.declared = sequence.level.or(draft.declared);
            draft.yields = sequence.yields.clone().or(draft.yields.take());
        })
    }

    pub(super) fn expand(&mut self, site: SiteId, wanted: bool, drafts: Vec<Draft>) -> Vec<Draft> {
        let grammar = self.grammar;
        let in_place = match &grammar.sites[site].node {
            Node::Repeat { .. } | Node::Lookahead(..) | Node::Directive(_) => false,
            Node::Group(_) | Node::Optional(_) | Node::OrEmpty(_) => {
                let width = width(grammar, site);
                can_write_out(grammar, site)
                    && (width == 1 || self.eager || self.plan.writes_out(site))
                    && drafts.len().saturating_mul(width) <= limits::VARIANTS
            }
            _ => true,
        };
        if in_place { self.write_out(site, wanted, drafts) } else { self.by_helper(site, wanted, drafts) }
    }

    /// Expands what ends a helper's production, where a group needs no helper of its own.
    pub(super) fn body(&mut self, site: SiteId, wanted: bool, drafts: Vec<Draft>) -> Vec<Draft> {
        match self.grammar.sites[site].node {
            Node::Group(_) => self.write_out(site, wanted, drafts),
            _ => self.expand(site, wanted, drafts),
        }
    }

    pub(super) fn write_out(&mut self, id: SiteId, wanted: bool, drafts: Vec<Draft>) -> Vec<Draft> {
        let grammar = self.grammar;
        match &grammar.sites[id].node {
            &Node::Terminal(terminal) => each(drafts, |draft| {
                let is_end = terminal == TerminalId::END;
                let symbol = if is_end { self.end(id) } else { Symbol::Terminal(terminal) };
                self.append(draft, symbol, id);
                let at = draft.stack.len() - 1;
                draft.values.push(if grammar.recover == Some(terminal) {
                    ValueExpr::Span(at, at + 1)
                } else if is_end {
                    ValueExpr::Unit
                } else {
                    ValueExpr::Slot(at)
                });
                // As in yacc the last terminal counts, but one inside a group does not take a level away.
                let level = grammar.terminals[terminal].level;
                if level.is_some() || draft.starts.len() <= 1 {
                    draft.level = level;
                }
            }),
            &Node::Rule(rule) => each(drafts, |draft| {
                self.append(draft, self.rule_symbol(rule), id);
                draft.values.push(ValueExpr::Slot(draft.stack.len() - 1));
            }),
            Node::Group(alternatives) => {
                let mut before = 0;
                let expand = |sequence| {
                    let drafts = each(drafts.clone(), |draft| draft.category += before);
                    before += if self.counts_groups { categories(grammar, sequence) } else { 0 };
                    self.sequence(sequence, wanted, drafts)
                };
                alternatives.iter().flat_map(expand).collect_vec()
            }
            node @ &(Node::Optional(inner) | Node::OrEmpty(inner)) => {
                let is_option = matches!(node, Node::Optional(_));
                let present = each(drafts.clone(), |draft| draft.starts.push(draft.stack.len()));
                let counts_groups = std::mem::take(&mut self.counts_groups);
                let present = self.body(inner, wanted, present);
                self.counts_groups = counts_groups;
                let present = each(present, |draft| {
                    let value = draft.pop();
                    let value = draft.closed(&value);
                    draft.values.push(if is_option { ValueExpr::Some(Box::new(value)) } else { value });
                    draft.starts.pop();
                });
                let absent = each(drafts, |draft| {
                    draft.values.push(if is_option { ValueExpr::None } else { ValueExpr::Nil })
                });
                [present, absent].concat()
            }
            &Node::Spanned(inner) => {
                let drafts =
                    each(drafts, |draft| draft.values.push(ValueExpr::Span(draft.stack.len(), OPEN)));
                each(self.expand(inner, wanted, drafts), |draft| {
                    let (value, span) = (draft.pop(), draft.pop());
                    draft.values.push(ValueExpr::Tuple(vec![draft.closed(&value), draft.closed(&span)]));
                })
            }
            Node::Span(true) => {
                each(drafts, |draft| draft.values.push(ValueExpr::Span(draft.stack.len(), draft.stack.len())))
            }
            Node::Span(false) => each(drafts, |draft| {
                draft.values.push(ValueExpr::Span(draft.starts.last().copied().unwrap_or(draft.base), OPEN));
            }),
            Node::Empty => each(drafts, |draft| draft.values.push(ValueExpr::Unit)),
            &Node::Action(action) => each(drafts, |draft| {
                draft.effects.push(ValueExpr::Call(
                    action,
                    draft.arguments(&grammar.semantics.actions[action].arguments),
                ));
                draft.values.push(ValueExpr::Unit);
            }),
            Node::Note(note) => each(drafts, |draft| {
                draft.note = Some(note.clone());
                draft.values.push(ValueExpr::Unit);
            }),
            Node::Repeat { .. } | Node::Lookahead(..) | Node::Directive(_) => {
                self.by_helper(id, wanted, drafts)
            }
        }
    }

    fn by_helper(&mut self, id: SiteId, wanted: bool, drafts: Vec<Draft>) -> Vec<Draft> {
        let (model, unspan) = self.plan.model(self.grammar, id, wanted);
        let site = &self.grammar.sites[model];
        each(drafts, |draft| {
            self.flush(draft);
            let helper = self.helper(model, wanted || model != id, draft.outside(&site.free));
            let value = ValueExpr::Slot(draft.stack.len());
            draft.values.push(if unspan { ValueExpr::Unspan(Box::new(value)) } else { value });
            draft.push(Symbol::Nonterminal(helper), Some(id));
        })
    }
}
