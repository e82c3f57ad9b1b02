//! Rewrites `?`, `*`, `+`, groups and mid-rule actions as plain productions.
//!
//! An option or a group becomes either a helper nonterminal or several copies of its alternative,
//! one for each choice. Copies let an LR parser put off the choice, but they multiply, so a
//! [`Plan`] says where to make them. `spanned` and `.SPAN` add no symbol, and so never change
//! the tables.

mod draft;
mod expand;
mod plan;
mod soft_keywords;

pub use plan::Plan;

use crate::base::collections::Map;
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{Id, NonterminalId, PlaceId, RuleId, SiteId, TerminalId, TypeId};
use crate::base::limits;
use crate::bnf::{Bnf, Nonterminal, Production, Recipe, Role, Symbol, ValueExpr};
use crate::grammar::{Directive, Grammar, Node};
use draft::{Draft, Outside};

/// Lowers the whole grammar.
pub fn lower(grammar: &Grammar, plan: &Plan) -> Result<Bnf, Diagnostic> {
    let payloads = grammar.terminals.map(|terminal| terminal.payload);
    let bnf = Bnf {
        terminals: grammar.terminals.len(),
        payloads,
        entries: grammar.entries.len(),
        ..Bnf::default()
    };
    let mut lowerer = Lowerer {
        grammar,
        plan,
        bnf,
        helpers: Map::new(),
        markers: Map::new(),
        end: None,
        eager: false,
        counts_groups: true,
    };
    for &entry in &grammar.entries {
        let rule = &grammar.rules[entry];
        let left = lowerer.nonterminal(rule.name.clone(), Role::Start, rule.ty, rule.place);
        let mut draft = Draft::default();
        draft.push(lowerer.rule_symbol(entry), None);
        draft.values.push(ValueExpr::Slot(0));
        lowerer.produce(left, draft, 0, rule.place);
    }
    for (id, rule) in grammar.rules.entries() {
        lowerer.nonterminal(rule.name.clone(), Role::Rule(id), rule.ty, rule.place);
    }
    for (id, rule) in grammar.rules.entries() {
        let left = NonterminalId::new(grammar.entries.len() + id.index());
        let mut category = 0;
        for (number, sequence) in rule.alternatives.iter().enumerate() {
            lowerer.eager = plan.is_eager(grammar, sequence.parts.iter().map(|part| part.site));
            for draft in lowerer.sequence(sequence, true, vec![Draft { category, ..Draft::default() }]) {
                lowerer.produce(left, draft, number, sequence.place);
            }
            category += plan::categories(grammar, sequence);
            if lowerer.is_full() || grammar.terminals.len() > limits::TABLE {
                let message = format!("the grammar needs more than {} productions or tokens", limits::TABLE);
                return Err(Diagnostic::error(sequence.place, message));
            }
        }
    }
    if plan.reserves_keywords(grammar) && !grammar.entries.is_empty() {
        lowerer.add_soft_keywords();
    }
    Ok(lowerer.bnf)
}

struct Lowerer<'g> {
    grammar: &'g Grammar,
    plan: &'g Plan,
    bnf: Bnf,
    /// By value key, whether the value is wanted, and what the actions inside can see.
    helpers: Map<(u32, bool, Outside), NonterminalId>,
    markers: Map<Recipe, NonterminalId>,
    end: Option<NonterminalId>,
    /// Whether to write out every option of the current alternative.
    eager: bool,
    /// Whether the alternatives of a group are categories here, as they are outside options and repeats.
    counts_groups: bool,
}

impl Lowerer<'_> {
    fn is_full(&self) -> bool {
        self.bnf.productions.len() > limits::TABLE
    }

    fn rule_symbol(&self, rule: RuleId) -> Symbol {
        Symbol::Nonterminal(NonterminalId::new(self.bnf.entries + rule.index()))
    }

    fn nonterminal(&mut self, name: String, role: Role, ty: TypeId, place: PlaceId) -> NonterminalId {
        self.bnf.nonterminals.push(Nonterminal { name, role, ty, productions: Vec::new(), place })
    }

    /// Adds `draft`, with the value on top of it, as a production.
    fn produce(&mut self, left: NonterminalId, mut draft: Draft, alternative: usize, place: PlaceId) {
        let value = draft.values.pop().filter(|value| {
            // A rule without a type keeps its final action but has nothing to store.
            self.bnf.nonterminals[left].ty != TypeId::UNIT || matches!(value, ValueExpr::Call(..))
        });
        let recipe = draft.recipe(value.unwrap_or(ValueExpr::Unit), draft.base, self.grammar);
        let (right, sites) = (draft.stack[draft.base..].to_vec(), draft.sites[draft.base..].to_vec());
        let level = draft.declared.or(draft.level);
        let id = self.bnf.productions.push(Production {
            left,
            right,
            sites,
            recipe,
            level,
            alternative,
            category: draft.category,
            note: draft.note,
            yields: draft.yields,
            place,
        });
        self.bnf.nonterminals[left].productions.push(id);
    }

    /// Appends `symbol`, after a marker for any actions that must run before it.
    fn append(&mut self, draft: &mut Draft, symbol: Symbol, site: SiteId) {
        self.flush(draft);
        draft.push(symbol, Some(site));
    }

    fn flush(&mut self, draft: &mut Draft) {
        let Some(&ValueExpr::Call(action, _)) = draft.effects.first() else { return };
        let recipe = draft.recipe(ValueExpr::Unit, draft.stack.len(), self.grammar);
        let marker = self.markers.get(&recipe).copied().unwrap_or_else(|| {
            let place = self.grammar.semantics.actions[action].place;
            let left = self.nonterminal(
                self.grammar.semantics.actions[action].text.clone(),
                Role::Marker(action),
                TypeId::UNIT,
                place,
            );
            self.markers.insert(recipe.clone(), left);
            let production = Production {
                left,
                right: Vec::new(),
                sites: Vec::new(),
                recipe,
                level: None,
                alternative: 0,
                category: 0,
                note: None,
                yields: None,
                place,
            };
            let id = self.bnf.productions.push(production);
            self.bnf.nonterminals[left].productions.push(id);
            left
        });
        draft.push(Symbol::Nonterminal(marker), None);
    }

    /// The helper for `.END`, which alone has the end of the input on its right side.
    fn end(&mut self, id: SiteId) -> Symbol {
        let site = &self.grammar.sites[id];
        Symbol::Nonterminal(self.end.unwrap_or_else(|| {
            let left = self.nonterminal(site.text.clone(), Role::Choice(id), TypeId::UNIT, site.place);
            let mut draft = Draft::default();
            draft.push(Symbol::Terminal(TerminalId::END), Some(id));
            self.produce(left, draft, 0, site.place);
            *self.end.insert(left)
        }))
    }

    /// The nonterminal for `site`, whose actions see `outside`.
    fn helper(&mut self, id: SiteId, wanted: bool, outside: Outside) -> NonterminalId {
        let site = &self.grammar.sites[id];
        let key = (if wanted { site.value_key } else { site.syntax_key }, wanted, outside);
        if let Some(&known) = self.helpers.get(&key) {
            return known;
        }
        let role = match site.node {
            Node::Repeat { .. } => Role::Repeat(id),
            Node::Lookahead(_, inner) => Role::Lookahead(id, self.helper(inner, false, key.2.clone())),
            Node::Directive(_) => Role::Directive(id),
            _ => Role::Choice(id),
        };
        let left = self.nonterminal(
            site.text.clone(),
            role,
            if wanted { site.ty } else { TypeId::UNIT },
            site.place,
        );
        let start = Draft::inside(key.2.clone());
        self.helpers.insert(key, left);
        if self.is_full() {
            return left;
        }
        let (eager, counts_groups) = (self.eager, self.counts_groups);
        self.counts_groups = matches!(site.node, Node::Group(_));
        self.eager = self.plan.is_eager(self.grammar, site.node.children().into_iter());
        let drafts = match site.node {
            Node::Repeat { item, separator } => self.repeat(left, id, (item, separator), wanted, start),
            // A control phrase is run apart from the actions. This has the texts that it takes kept for it.
            Node::Directive(Directive::Control(action)) if !site.free.is_empty() => {
                let texts = start.arguments(&self.grammar.semantics.actions[action].arguments[1..]);
                vec![Draft { effects: vec![ValueExpr::Tuple(texts)], ..start }]
            }
            Node::Lookahead(..) | Node::Directive(_) => vec![start],
            _ => self.write_out(id, wanted, vec![start]),
        };
        (self.eager, self.counts_groups) = (eager, counts_groups);
        for (number, draft) in drafts.into_iter().enumerate() {
            self.produce(left, draft, number, site.place);
        }
        left
    }

    fn repeat(
        &mut self,
        left: NonterminalId,
        id: SiteId,
        parts: (SiteId, Option<SiteId>),
        wanted: bool,
        start: Draft,
    ) -> Vec<Draft> {
        let (item, separator) = parts;
        let (mut first, mut later) = (start.clone(), start);
        first.values.push(ValueExpr::Nil);
        later.values.push(ValueExpr::Slot(later.stack.len()));
        later.push(Symbol::Nonterminal(left), Some(id));
        let mut later = vec![later];
        if let Some(separator) = separator {
            later = self.expand(separator, false, later);
            for draft in later.iter_mut() {
                draft.values.pop();
            }
        }
        for draft in later.iter_mut() {
            draft.blame = draft.stack.len();
        }
        let mut drafts = [self.body(item, wanted, vec![first]), self.body(item, wanted, later)].concat();
        for draft in &mut drafts {
            let (item, list) = (draft.pop(), draft.pop());
            draft.values.push(ValueExpr::Push(Box::new(list), Box::new(item)));
        }
        drafts
    }
}
