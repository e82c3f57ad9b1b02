//! Checks what each name refers to. This works on the rules as written, so a mistake in a rule
//! with parameters is found once, and even if the rule is never used.

use crate::diagnostic::{Diagnostic, Place, Report};
use crate::notation::{Alternative, Notation, Rule, Symbol, SymbolKind};
use crate::rust::{is_same_variable, plain};
use proc_macro2::Ident;
use sentential_tables::base::collections::{CollectVec, Map, PushAll, Set};
use sentential_tables::base::diagnostic::{counted, nearest};
use sentential_tables::base::graph;
use sentential_tables::grammar::Class;

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Rule(usize),
    Token(usize),
    Parameter(usize),
    Fragment(usize),
    Skip,
    List { or_empty: bool, may_trail: bool },
    Spanned,
}

const BUILT_IN: [(&str, Meaning); 5] = [
    ("list", Meaning::List { or_empty: true, may_trail: false }),
    ("list1", Meaning::List { or_empty: false, may_trail: false }),
    ("list_trailing", Meaning::List { or_empty: true, may_trail: true }),
    ("list1_trailing", Meaning::List { or_empty: false, may_trail: true }),
    ("spanned", Meaning::Spanned),
];

pub(super) struct Names {
    defined: Map<String, Meaning>,
    /// Rules that cannot be expanded.
    invalid: Set<usize>,
}

/// A rule's parameter, as (rule, position).
type Slot = (usize, usize);

/// A parameter passed on to another rule.
struct Flow {
    from: Slot,
    to: Slot,
    /// Whether it is passed inside something bigger.
    grows: bool,
    call: Place,
}

struct Checker<'n> {
    notation: &'n Notation,
    names: Names,
    report: &'n mut Report,
    calls: Vec<Vec<u32>>,
    tokens_used: Set<usize>,
    flows: Vec<Flow>,
    all_known: bool,
}

impl Names {
    pub fn check(notation: &Notation, report: &mut Report) -> Self {
        let names = Self { defined: Map::new(), invalid: Set::new() };
        let calls = vec![Vec::new(); notation.rules.len()];
        let (tokens_used, flows) = (Set::new(), Vec::new());
        let mut checker = Checker { notation, names, report, calls, tokens_used, flows, all_known: true };
        checker.define_all();
        for (source, rule) in notation.rules.iter().enumerate() {
            checker.signature(source, rule);
            checker.alternatives(source, &rule.alternatives);
        }
        checker.endless_expansion();
        checker.unused();
        checker.names
    }

    pub fn is_valid(&self, source: usize) -> bool {
        !self.invalid.contains(&source)
    }

    /// What `name` means inside `rule`.
    pub fn meaning(&self, rule: &Rule, name: &Ident) -> Option<Meaning> {
        let parameter = rule.parameters.iter().position(|parameter| plain(parameter) == plain(name));
        parameter.map(Meaning::Parameter).or_else(|| self.global(name))
    }

    pub fn global(&self, name: &Ident) -> Option<Meaning> {
        self.defined.get(&plain(name)).copied()
    }
}

impl Meaning {
    pub fn arity(self, notation: &Notation) -> usize {
        match self {
            Self::Rule(source) => notation.rules[source].parameters.len(),
            Self::Token(_) | Self::Parameter(_) | Self::Fragment(_) | Self::Skip => 0,
            Self::Spanned => 1,
            Self::List { .. } => 2,
        }
    }
}

impl Checker<'_> {
    fn define_all(&mut self) {
        let notation = self.notation;
        let tokens = notation.patterns.iter().enumerate();
        let tokens = tokens.filter_map(|(at, pattern)| Some((pattern.name.as_ref()?, Meaning::Token(at))));
        let rules = notation.rules.iter().enumerate().map(|(at, rule)| (&rule.name, Meaning::Rule(at)));
        let mut all = tokens.chain(rules).collect_vec();
        for pattern in &notation.patterns {
            all.push_all(pattern.skip_name.as_ref().map(|name| (name, Meaning::Skip)));
        }
        for (at, fragment) in notation.lexical.fragments.iter().enumerate() {
            all.push((&fragment.name, Meaning::Fragment(at)));
        }
        let mut first: Map<String, &Ident> = Map::new();
        for (name, meaning) in all {
            let Some(&earlier) = first.get(&plain(name)) else {
                first.insert(plain(name), name);
                self.names.defined.insert(plain(name), meaning);
                continue;
            };
            // Several forms of comment may share a name.
            if meaning == Meaning::Skip && self.names.global(name) == Some(meaning) {
                continue;
            }
            let mut mistake = Diagnostic::error(name, format!("`{name}` is defined twice"));
            if let Meaning::Rule(source) = meaning {
                self.names.invalid.insert(source);
                if matches!(self.names.global(name), Some(Meaning::Rule(_))) {
                    mistake = mistake.help("give the rule one definition, with `|` between its alternatives");
                }
            }
            self.all_known = false;
            // These are entered last, wherever they stand.
            let is_late = matches!(meaning, Meaning::Skip | Meaning::Fragment(_));
            let word = if is_late { "also" } else { "first" };
            self.report.push(mistake.also(earlier, format!("`{name}` is {word} defined here")));
        }
        // A grammar's own `list` hides the built-in one.
        for (name, meaning) in BUILT_IN {
            self.names.defined.get_or_insert_with(name.to_owned(), |_| meaning);
        }
    }

    fn signature(&mut self, source: usize, rule: &Rule) {
        if rule.alternatives.is_empty() {
            self.names.invalid.insert(source);
        }
        for (at, name) in rule.parameters.iter().enumerate() {
            if rule.parameters[..at].iter().any(|earlier| plain(earlier) == plain(name)) {
                self.report.push(Diagnostic::error(name, format!("there are two parameters named `{name}`")));
            }
        }
        if rule.visibility.is_empty() {
            return;
        }
        if !rule.parameters.is_empty() {
            self.all_known = false;
            self.report.push(
                Diagnostic::error(&rule.name, "a rule with parameters cannot be `pub`")
                    .help("add a `pub` rule that uses it with arguments"),
            );
        }
        let stem = plain(&rule.name).strip_suffix("_parser").and_then(|stem| self.names.defined.get(stem));
        if let Some(&Meaning::Rule(other)) = stem.filter(|_| self.names.is_valid(source)) {
            let other = &self.notation.rules[other];
            if !other.visibility.is_empty() {
                let message = format!("`pub {}` already makes a function named `{}`", other.name, rule.name);
                self.report.push(Diagnostic::error(&rule.name, message));
            }
        }
    }

    fn alternatives(&mut self, source: usize, alternatives: &[Alternative]) -> Vec<usize> {
        let mut parameters = Vec::new();
        for alternative in alternatives {
            let mut bound: Map<String, Vec<&Ident>> = Map::new();
            let mut notes =
                alternative.parts.iter().filter(|part| matches!(part.symbol.kind, SymbolKind::Note(_)));
            if let Some(second) = notes.nth(1) {
                self.report.push(Diagnostic::error(
                    second.symbol.place,
                    "an alternative has one `.ERROR` or `.WARN` at most",
                ));
            }
            for part in &alternative.parts {
                parameters.push_all(self.symbol(source, &part.symbol));
                let Some(name) = part.binding.as_ref().map(|binding| &binding.name) else { continue };
                let alike = bound.get_or_default(plain(name));
                if matches!(part.symbol.kind, SymbolKind::Action(_)) {
                    self.report.push(Diagnostic::error(name, "an action has no value to bind"));
                } else if alike.iter().any(|earlier| is_same_variable(earlier, name)) {
                    self.report.push(Diagnostic::error(
                        name,
                        format!("`{name}` is bound twice in this alternative"),
                    ));
                } else {
                    alike.push(name);
                }
            }
        }
        parameters
    }

    /// Checks `symbol`, and returns the parameters that occur in it.
    fn symbol(&mut self, source: usize, symbol: &Symbol) -> Vec<usize> {
        match &symbol.kind {
            SymbolKind::Name(name, arguments) => self.call(source, name, arguments, symbol.place),
            SymbolKind::Group(alternatives) => self.alternatives(source, alternatives),
            SymbolKind::Optional(inner)
            | SymbolKind::Star(inner)
            | SymbolKind::Plus(inner)
            | SymbolKind::Lookahead(_, inner) => self.symbol(source, inner),
            _ => Vec::new(),
        }
    }

    fn call(&mut self, source: usize, name: &Ident, arguments: &[Symbol], call: Place) -> Vec<usize> {
        let inside: Vec<Vec<usize>> =
            arguments.iter().map(|argument| self.symbol(source, argument)).collect_vec();
        let Some(meaning) = self.names.meaning(&self.notation.rules[source], name) else {
            self.unknown(source, name);
            return inside.concat();
        };
        let arity = meaning.arity(self.notation);
        let damaged =
            matches!(meaning, Meaning::Rule(callee) if self.notation.rules[callee].alternatives.is_empty());
        if arity != arguments.len() && !damaged {
            let message =
                format!("`{name}` takes {}, but has {} here", counted(arity, "argument"), arguments.len());
            self.report.push(Diagnostic::error(call, message));
        }
        match meaning {
            Meaning::Parameter(at) => return vec![at],
            Meaning::Token(at) => drop(self.tokens_used.insert(at)),
            Meaning::Rule(callee) => {
                self.calls[source].push(callee as u32);
                for (to, (argument, parameters)) in arguments.iter().zip(&inside).enumerate() {
                    let grows =
                        !matches!(&argument.kind, SymbolKind::Name(_, arguments) if arguments.is_empty());
                    let flow = |&from: &usize| Flow { from: (source, from), to: (callee, to), grows, call };
                    self.flows.push_all(parameters.iter().map(flow));
                }
            }
            Meaning::Fragment(_) => self.report.push(
                Diagnostic::error(name, format!("`{name}` is a fragment, which only a pattern can use"))
                    .help(format!("declare it with `token`, or write `(?&{name})` in a token's pattern")),
            ),
            Meaning::Skip => self.report.push(
                Diagnostic::error(name, format!("`{name}` is skipped, so no rule can see it"))
                    .help("declare it with `token`, or find its nodes in the tree"),
            ),
            Meaning::List { .. } | Meaning::Spanned => {}
        }
        inside.concat()
    }

    fn unknown(&mut self, source: usize, name: &Ident) {
        self.all_known = false;
        let text = plain(name);
        if self.notation.unread.contains(&text) {
            return;
        }
        let parameters: Vec<String> = self.notation.rules[source].parameters.iter().map(plain).collect_vec();
        let known = self.names.defined.keys().chain(&parameters).map(String::as_str);
        let mistake = Diagnostic::error(name, format!("there is no rule or token named `{name}`"));
        // Each suggestion reads every name; with many mistakes that would be quadratic.
        let meant = if self.report.all().len() < 100 { nearest(&text, known) } else { None };
        self.report.push(match meant {
            _ if Class::ALL.iter().any(|class| class.1 == text) => {
                mistake.help(format!("did you mean the class `.{name}`?"))
            }
            Some(meant) => mistake.help(format!("did you mean `{meant}`?")),
            None => mistake,
        });
    }

    /// Expansion ends unless a parameter comes back to itself inside something bigger.
    fn endless_expansion(&mut self) {
        let nodes = graph::classify(self.flows.iter().flat_map(|flow| [flow.from, flow.to]));
        let mut edges = vec![Vec::new(); nodes.len()];
        for ends in nodes.chunks(2) {
            edges[ends[0] as usize].push(ends[1]);
        }
        let mut component_of = vec![0; edges.len()];
        for (number, component) in graph::components(&edges).iter().enumerate() {
            for &node in component.iter() {
                component_of[node as usize] = number;
            }
        }
        for (flow, ends) in self.flows.iter().zip(nodes.chunks(2)) {
            let cyclic = component_of[ends[0] as usize] == component_of[ends[1] as usize];
            if flow.grows && cyclic && self.names.invalid.insert(flow.from.0) {
                let rule = &self.notation.rules[flow.from.0];
                let (name, parameter) = (&rule.name, &rule.parameters[flow.from.1]);
                let message = format!(
                    "`{name}` expands without end: each use makes another with a bigger `{parameter}`"
                );
                self.report.push(Diagnostic::error(flow.call, message));
            }
        }
    }

    fn unused(&mut self) {
        let notation = self.notation;
        let Some(header) = notation.header.as_ref().filter(|_| !notation.damaged) else { return };
        let entries = notation.rules.iter().enumerate().filter(|(_, rule)| !rule.visibility.is_empty());
        let used = graph::reachable(&self.calls, entries.map(|(source, _)| source as u32));
        if used.is_empty() {
            let mistake = Diagnostic::error(&header.name, format!("`{}` has no entry point", header.name));
            return self.report.push(mistake.help("write `pub` before the rule that a parse starts from"));
        }
        // A misspelt use would make its definition look unused.
        if header.attributes.allow_unused || !self.all_known {
            return;
        }
        for (source, rule) in notation.rules.iter().enumerate() {
            if !used.contains(source) && !rule.attributes.allow_unused {
                self.report
                    .push(Diagnostic::warning(&rule.name, format!("the rule `{}` is never used", rule.name)));
            }
        }
        for (at, pattern) in notation.patterns.iter().enumerate() {
            let is_base = |other: &crate::notation::Pattern| matches!(other.guard.as_ref().map(|guard| &guard.base.kind), Some(SymbolKind::Name(base, _)) if Some(base) == pattern.name.as_ref());
            let unused = !self.tokens_used.contains(&at)
                && !notation.patterns.iter().any(is_base)
                && !pattern.attributes.allow_unused;
            if let Some(name) = pattern.name.as_ref().filter(|_| unused) {
                self.report.push(Diagnostic::warning(name, format!("the token `{name}` is never used")));
            }
        }
    }
}
