//! Resolves one symbol to a [`Site`].

use super::names::Meaning;
use super::{Resolver, Scope};
use crate::diagnostic::Place;
use crate::notation::{Symbol, SymbolKind};
use crate::rust::plain;
use proc_macro2::Ident;
use sentential_tables::base::collections::{CollectVec, PushAll, sort_dedup};
use sentential_tables::base::ids::{Id, SiteId, TerminalId, TypeId};
use sentential_tables::base::limits;
use sentential_tables::grammar::{Directive, Node, Part, Sequence, Site, Value};

/// How many characters of a symbol a message shows.
const SHOWN: usize = 100;

impl Resolver<'_> {
    pub(super) fn symbol(&mut self, symbol: &Symbol, scope: &mut Scope) -> SiteId {
        let place = symbol.place;
        match &symbol.kind {
            SymbolKind::Literal(literal) => {
                let terminal = self.literal(literal);
                self.terminal_site(terminal, place)
            }
            SymbolKind::Class(class) => {
                let terminal = self.class(*class, place);
                self.terminal_site(terminal, place)
            }
            SymbolKind::Name(name, arguments) => {
                self.call(name, arguments, place, scope).unwrap_or_else(|| self.stand_in(&plain(name), place))
            }
            SymbolKind::Group(alternatives) => {
                let (alternatives, ty) = self.group(alternatives, scope);
                let texts: Vec<String> =
                    alternatives.iter().map(|sequence| self.grammar.text(sequence)).collect_vec();
                self.site(Node::Group(alternatives), ty, format!("({})", texts.join(" | ")), place)
            }
            SymbolKind::Optional(inner) => {
                let inner = self.symbol(inner, scope);
                let ty = self.types.option(self.grammar.sites[inner].ty);
                self.site(Node::Optional(inner), ty, format!("{}?", self.grammar.sites[inner].text), place)
            }
            SymbolKind::Star(item) | SymbolKind::Plus(item) => {
                let item = self.symbol(item, scope);
                let star = matches!(symbol.kind, SymbolKind::Star(_));
                let text = format!("{}{}", self.grammar.sites[item].text, if star { '*' } else { '+' });
                self.repeat(item, None, star, text, place)
            }
            SymbolKind::Lookahead(is_positive, inner) => self.look(*is_positive, inner, place, scope),
            SymbolKind::Directive(directive) => self.directive(directive, place, scope),
            SymbolKind::Note(note) => {
                let text = if note.is_error { ".ERROR(…)" } else { ".WARN(…)" };
                self.site(Node::Note(note.clone()), TypeId::UNIT, text.to_owned(), place)
            }
            SymbolKind::Recover => {
                let terminal = self.terminal(".RECOVER", ".RECOVER", None);
                self.grammar.recover = Some(terminal);
                self.site(Node::Terminal(terminal), TypeId::SPAN, ".RECOVER".to_owned(), place)
            }
            SymbolKind::Layout(closes) => {
                let terminal = self.layout(*closes, place);
                self.terminal_site(terminal, place)
            }
            SymbolKind::End => {
                let terminal = self.end();
                let site = self.site(Node::Terminal(terminal), TypeId::UNIT, ".END".to_owned(), place);
                self.grammar.end.get_or_insert(site);
                site
            }
            SymbolKind::Empty => self.site(Node::Empty, TypeId::UNIT, ".EMPTY".to_owned(), place),
            SymbolKind::Span => self.site(Node::Span(false), TypeId::SPAN, ".SPAN".to_owned(), place),
            SymbolKind::Action(body) => {
                let action = self.action(body, place, None, scope);
                self.site(Node::Action(action), TypeId::UNIT, body.text(), place)
            }
        }
    }

    fn terminal_site(&mut self, terminal: TerminalId, place: Place) -> SiteId {
        self.site(
            Node::Terminal(terminal),
            self.grammar.terminals[terminal].payload.unwrap_or(TypeId::TEXT),
            self.grammar.terminals[terminal].written.clone(),
            place,
        )
    }

    /// A token in place of something whose mistake has been reported.
    fn stand_in(&mut self, name: &str, place: Place) -> SiteId {
        let terminal = self.terminal(&format!("{name} {}", self.grammar.terminals.len()), name, None);
        let site = self.terminal_site(terminal, place);
        self.broken.insert(site);
        site
    }

    fn repeat(
        &mut self,
        item: SiteId,
        separator: Option<SiteId>,
        or_empty: bool,
        text: String,
        place: Place,
    ) -> SiteId {
        let ty = self.types.vec(self.grammar.sites[item].ty);
        let repeat = self.site(Node::Repeat { item, separator }, ty, text.clone(), place);
        if or_empty { self.site(Node::OrEmpty(repeat), ty, text, place) } else { repeat }
    }

    /// `(items:list1<item, separator> separator?)`. The parser shifts a separator before it must know
    /// whether that is the last, so one token of lookahead is enough.
    fn trailing(
        &mut self,
        item: SiteId,
        separator: SiteId,
        or_empty: bool,
        text: String,
        place: Place,
    ) -> SiteId {
        let (one, between) = (&self.grammar.sites[item], &self.grammar.sites[separator]);
        let (inner, last) = (format!("list1<{}, {}>", one.text, between.text), format!("{}?", between.text));
        let option = self.types.option(between.ty);
        let items = self.repeat(item, Some(separator), false, inner, place);
        let last = self.site(Node::Optional(separator), option, last, place);
        let sequence = Sequence {
            parts: vec![Part { site: items, binding: None }, Part { site: last, binding: None }],
            value: Value::Parts(vec![0]),
            conversion: None,
            level: None,
            yields: None,
            place: self.places.add(place),
        };
        let ty = self.grammar.sites[items].ty;
        let group = self.site(Node::Group(vec![sequence]), ty, text.clone(), place);
        if or_empty { self.site(Node::OrEmpty(group), ty, text, place) } else { group }
    }

    fn call(
        &mut self,
        name: &Ident,
        arguments: &[Symbol],
        place: Place,
        scope: &mut Scope,
    ) -> Option<SiteId> {
        let meaning = self.names.meaning(&self.notation.rules[scope.source], name)?;
        if meaning.arity(self.notation) != arguments.len() {
            return None;
        }
        // The arguments of a rule are matched inside it, out of reach of the names bound here.
        let hidden = if matches!(meaning, Meaning::Rule(_)) {
            std::mem::take(&mut scope.bindings)
        } else {
            Vec::new()
        };
        let sites: Vec<SiteId> = arguments.iter().map(|argument| self.symbol(argument, scope)).collect_vec();
        scope.bindings.push_all(hidden);
        let texts: Vec<&str> = sites.iter().map(|&site| self.grammar.sites[site].text.as_str()).collect_vec();
        let text = format!("{name}<{}>", texts.join(", "));
        Some(match meaning {
            Meaning::Parameter(at) => scope.arguments[at],
            Meaning::Token(_) => self.terminal_site(self.terminals[&plain(name)], place),
            Meaning::Rule(source) if !self.names.is_valid(source) => return None,
            Meaning::Rule(source) => {
                let id = self.instance(source, sites, place)?;
                let rule = &self.grammar.rules[id];
                self.site(Node::Rule(id), rule.ty, rule.name.clone(), place)
            }
            Meaning::Fragment(_) | Meaning::Skip => return None,
            Meaning::List { or_empty, may_trail: false } => {
                self.repeat(sites[0], Some(sites[1]), or_empty, text, place)
            }
            Meaning::List { or_empty, may_trail: true } => {
                self.trailing(sites[0], sites[1], or_empty, text, place)
            }
            Meaning::Spanned => {
                let ty = self.types.tuple(vec![self.grammar.sites[sites[0]].ty, TypeId::SPAN]);
                self.site(Node::Spanned(sites[0]), ty, text, place)
            }
        })
    }

    pub(super) fn site(&mut self, node: Node, ty: TypeId, mut text: String, place: Place) -> SiteId {
        let children = node.children();
        let extents = children.iter().map(|child| self.extents[child.index()]);
        let (size, depth) =
            extents.fold((1, 1), |(size, depth), child| (size + child.0, depth.max(child.1 + 1)));
        if depth > 2 * limits::NESTING {
            self.refuse_size(place, format!("symbols nest more than {} deep", 2 * limits::NESTING));
            return self.stand_in("…", place);
        } else if size > 4 * limits::ALTERNATIVE {
            self.refuse_size(place, format!("a group has more than {} symbols", 4 * limits::ALTERNATIVE));
            return self.stand_in("…", place);
        }
        if let Some((cut, _)) = text.char_indices().nth(SHOWN) {
            text.replace_range(cut.., "…");
        }
        let mut free: Vec<_> =
            children.iter().flat_map(|&child| self.grammar.sites[child].free.clone()).collect_vec();
        match &node {
            Node::Directive(Directive::Control(action)) => {
                free = self.actions[*action].arguments[1..].to_vec()
            }
            Node::Action(action) => free.clone_from(&self.actions[*action].arguments),
            Node::Group(alternatives) => {
                let own: Vec<_> = alternatives
                    .iter()
                    .flat_map(|sequence| &sequence.parts)
                    .filter_map(|part| part.binding)
                    .collect_vec();
                free.retain(|binding| !own.contains(binding));
            }
            _ => {}
        }
        sort_dedup(&mut free);
        let (value_key, syntax_key) = (self.key(&node, true), self.key(&node, false));
        self.extents.push((size, depth));
        let place = self.places.add(place);
        let site = self.grammar.sites.push(Site { node, ty, text, value_key, syntax_key, free, place });
        if children.iter().any(|child| self.broken.contains(child)) {
            self.broken.insert(site);
        }
        site
    }

    /// The identity of `node` or, without `values`, its syntax key.
    fn key(&mut self, node: &Node, values: bool) -> u32 {
        let sites = &self.grammar.sites;
        let of = |site: SiteId| if values { sites[site].value_key } else { sites[site].syntax_key };
        let key = match node {
            Node::Spanned(inner) if !values => return of(*inner),
            Node::Terminal(id) => format!("t{}", id.0),
            Node::Rule(id) => format!("r{}", id.0),
            Node::Action(id) => format!("a{}", id.0),
            Node::Optional(inner) => format!("?{}", of(*inner)),
            Node::OrEmpty(inner) => format!("*{}", of(*inner)),
            Node::Spanned(inner) => format!("s{}", of(*inner)),
            Node::Repeat { item, separator } => format!("+{} {:?}", of(*item), separator.map(of)),
            Node::Span(is_empty) => format!("span {is_empty}"),
            Node::Lookahead(is_positive, inner) => format!("look {is_positive} {}", of(*inner)),
            Node::Directive(directive) => format!("{directive:?}"),
            Node::Note(note) => format!("{note:?}"),
            Node::Empty => "empty".to_owned(),
            Node::Group(alternatives) => {
                let describe = |sequence: &Sequence| {
                    let shown = sequence
                        .parts
                        .iter()
                        .filter(|part| values || !matches!(sites[part.site].node, Node::Span(_)));
                    let parts: Vec<_> = shown.map(|part| of(part.site)).collect_vec();
                    format!(
                        "({parts:?} {:?} {:?} {:?})",
                        sequence.level,
                        sequence.yields,
                        values.then_some(&sequence.value)
                    )
                };
                alternatives.iter().map(describe).collect()
            }
        };
        self.keys.intern(key) as u32
    }
}
