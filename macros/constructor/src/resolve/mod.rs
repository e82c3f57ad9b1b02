//! Turns the notation into a checked [`Grammar`].
//!
//! Whatever is broken becomes a token of its own that nothing else mentions. Later passes can
//! then run, and what they find is a mistake in its own right.

mod actions;
mod context;
mod external;
mod lexical;
mod names;
mod symbols;
mod terminals;
mod top_down;
mod values;

use crate::diagnostic::{Diagnostic, Place, Places, Report};
use crate::grammar::{Action, Binding, Grammar, Types};
use crate::notation::Notation;
use crate::rust;
use names::Names;
use proc_macro2::{Span, TokenStream};
use sentential_tables::base::collections::{CollectVec, Map, PushAll, Set};
use sentential_tables::base::ids::{ActionId, BindingId, IdVec, RuleId, SiteId, TerminalId, TypeId};
use sentential_tables::base::limits;
use sentential_tables::grammar::{self, ActionSummary, BindingSummary, Rule, Semantics};
use std::collections::VecDeque;

/// Resolves names, expands rules with parameters, and works out types.
pub fn resolve(notation: &Notation, report: &mut Report) -> Grammar {
    let names = Names::check(notation, report);
    let mut resolver = Resolver {
        notation,
        names,
        report,
        grammar: grammar::Grammar::default(),
        places: Places::default(),
        hooks: Vec::new(),
        actions: IdVec::default(),
        routine_actions: Map::new(),
        bindings: IdVec::default(),
        types: Types::new(notation.bytes.is_some()),
        translates: false,
        reads_last_token: false,
        terminals: Map::new(),
        levels: Map::new(),
        instances: Map::new(),
        queue: VecDeque::new(),
        keys: Set::new(),
        extents: Vec::new(),
        broken: Set::new(),
        token_bindings: Set::new(),
        reported: Set::new(),
        routines: Map::new(),
        routines_used: Set::new(),
        too_big: false,
    };
    resolver.declare_terminals();
    resolver.declare_external();
    resolver.refuse_levels();
    resolver.declare_routines();
    for (source, rule) in notation.rules.iter().enumerate() {
        if rule.parameters.is_empty() && resolver.names.is_valid(source) {
            let id = resolver.instance(source, Vec::new(), (&rule.name).into());
            if !rule.visibility.is_empty() {
                resolver.grammar.entries.push_all(id);
            }
        }
    }
    while let Some((id, mut scope)) = resolver.queue.pop_front() {
        resolver.grammar.rules[id].alternatives = resolver.rule_body(id, &mut scope);
    }
    resolver.finish_terminals();
    resolver.declare_overrides();
    resolver.describe_terminals();
    resolver.check_external();
    resolver.warn_of_unused_routines();
    if resolver.too_big {
        // Later passes would only say so again.
        resolver.grammar.rules = IdVec::default();
        resolver.grammar.entries.clear();
    }
    resolver.finish()
}

struct Resolver<'n> {
    notation: &'n Notation,
    names: Names,
    report: &'n mut Report,
    // The parts of the result; see `Grammar`.
    grammar: grammar::Grammar,
    places: Places,
    hooks: Vec<TokenStream>,
    actions: IdVec<ActionId, Action>,
    routine_actions: Map<String, ActionId>,
    bindings: IdVec<BindingId, Binding>,
    types: Types,
    translates: bool,
    reads_last_token: bool,
    /// By how they are written.
    terminals: Map<String, TerminalId>,
    /// The level of each member of a precedence declaration, by how it is written.
    levels: Map<String, sentential_tables::base::ids::LevelId>,
    instances: Map<(usize, Vec<u32>), RuleId>,
    /// Rules whose alternatives are still to be resolved.
    queue: VecDeque<(RuleId, Scope)>,
    /// Numbers for the value keys and syntax keys of sites.
    keys: Set<String>,
    /// The size and depth of each site, with arguments written out.
    extents: Vec<(usize, usize)>,
    /// Sites that hold a stand-in, and so have no type worth complaining about.
    broken: Set<SiteId>,
    /// The names that are bound to single tokens.
    token_bindings: Set<BindingId>,
    reported: Set<(usize, String)>,
    /// The position of each routine in the notation.
    routines: Map<String, usize>,
    routines_used: Set<String>,
    too_big: bool,
}

/// What the names in one use of a rule mean.
struct Scope {
    source: usize,
    arguments: Vec<SiteId>,
    /// The bindings in sight, innermost last.
    bindings: Vec<BindingId>,
    /// The owner of labels that the next action is the last of.
    releases: Option<BindingId>,
}

impl Resolver<'_> {
    /// Summarises the Rust code for the table algorithms, and puts the result together.
    fn finish(self) -> Grammar {
        let Self {
            mut grammar,
            mut places,
            hooks,
            actions,
            bindings,
            types,
            translates,
            reads_last_token,
            ..
        } = self;
        let name = self.notation.header.as_ref().map_or(Span::call_site(), |header| header.name.span());
        grammar.place = places.add(name.into());
        grammar.semantics = Semantics {
            actions: actions.map(|action| ActionSummary {
                text: action.body.text(),
                arguments: action.arguments.clone(),
                may_fail: action.facts.may_fail,
                place: places.add(action.place),
            }),
            bindings: bindings.map(|binding| BindingSummary {
                mutable: binding.mutable.is_some(),
                borrowed: binding.borrowed,
                used: binding.used,
            }),
            types: types.summaries(),
        };
        let routines = self.routine_actions;
        Grammar {
            syntax: grammar,
            places,
            hooks,
            actions,
            routines,
            translates,
            reads_last_token,
            bindings,
            types,
        }
    }

    /// Reports a mistake once, however often its rule is expanded.
    fn mistake(&mut self, source: usize, diagnostic: Diagnostic) {
        let expanded = !self.notation.rules[source].parameters.is_empty();
        if !expanded || self.reported.insert((source, diagnostic.message.clone())) {
            self.report.push(diagnostic);
        }
    }

    fn refuse_size(&mut self, place: Place, what: String) {
        if !std::mem::replace(&mut self.too_big, true) {
            self.report.push(Diagnostic::error(
                place,
                format!("the grammar is too big once its rules are expanded: {what}"),
            ));
        }
    }

    /// The rule at `source` with these arguments, unless that passes a limit.
    fn instance(&mut self, source: usize, arguments: Vec<SiteId>, call: Place) -> Option<RuleId> {
        let key = (source, arguments.iter().map(|&site| self.grammar.sites[site].value_key).collect_vec());
        if let Some(&id) = self.instances.get(&key) {
            return Some(id);
        }
        if self.grammar.sites.len() > limits::SYMBOLS {
            self.refuse_size(call, format!("it has more than {} symbols", limits::SYMBOLS));
        }
        if self.too_big {
            return None;
        }
        let rule = &self.notation.rules[source];
        let (sites, types) = (&self.grammar.sites, &self.types);
        let ty = rule.ty.clone().map(|tokens| {
            rust::substitute(tokens, &|name| {
                let at = rule
                    .parameters
                    .iter()
                    .position(|parameter| rust::plain(parameter) == rust::plain(name))?;
                Some(types.tokens(sites[arguments[at]].ty).clone())
            })
        });
        let mut name = rust::plain(&rule.name);
        if !arguments.is_empty() {
            let texts: Vec<&str> = arguments.iter().map(|&site| sites[site].text.as_str()).collect_vec();
            name = format!("{name}<{}>", texts.join(", "));
            if ty.as_ref().is_some_and(|ty| rust::leaves(ty).len() > 10 * limits::TYPE_TOKENS) {
                self.refuse_size(call, format!("a type has more than {} tokens", 10 * limits::TYPE_TOKENS));
                return None;
            }
        }
        let ty = ty.map_or(TypeId::UNIT, |tokens| self.types.written(tokens));
        let id = self.grammar.rules.push(Rule {
            name,
            source,
            ty,
            alternatives: Vec::new(),
            place: self.places.add((&rule.name).into()),
        });
        self.instances.insert(key, id);
        self.queue.push_back((id, Scope { source, arguments, bindings: Vec::new(), releases: None }));
        Some(id)
    }
}
