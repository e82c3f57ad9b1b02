//! Writes the error for a conflict, naming rules and symbols as the user wrote them.

use super::advise::Counsel;
use super::derivation::Named;
use super::{Context, Derivation, Example, Origin};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::diagnostic::{Diagnostic, listed};
use crate::base::ids::{Id, ProductionId, TerminalId};
use crate::bnf::{Role, Symbol};
use crate::methods::lr::Conflict;

impl Context<'_> {
    pub(super) fn name(&self, symbol: Symbol) -> String {
        self.bnf.name(self.grammar, symbol).to_owned()
    }

    pub(super) fn words(&self, symbols: &[Symbol]) -> String {
        self.bnf.words(self.grammar, symbols)
    }

    /// An alternative as it was written.
    pub(super) fn written(&self, source: usize, alternative: usize) -> String {
        let rule = self.grammar.rules.iter().find(|rule| rule.source == source);
        rule.and_then(|rule| rule.alternatives.get(alternative))
            .map(|sequence| self.grammar.text(sequence))
            .unwrap_or_default()
    }

    pub(super) fn next(&self, terminal: TerminalId) -> String {
        let name = self.name(Symbol::Terminal(terminal));
        if terminal == TerminalId::END { "the end of input".to_owned() } else { format!("`{name}`") }
    }

    /// What it means to reduce by `id`, as a verb and its object.
    fn reduction(&self, id: ProductionId) -> String {
        let production = &self.bnf.productions[id];
        let left = &self.bnf.nonterminals[production.left];
        match left.role {
            Role::Marker(_) => "run an action".to_owned(),
            Role::Start => format!("accept `{}`", left.name),
            _ if production.right.is_empty() => format!("reduce an empty `{}`", left.name),
            _ => format!("reduce to `{}`", left.name),
        }
    }

    fn headline(&self, conflict: &Conflict, sides: [ProductionId; 2]) -> String {
        let (items, reduced) = (&self.lr.items, &self.bnf.productions[sides[1]]);
        let kernel = self.lr.automaton.states[conflict.state].kernel.iter();
        let begun =
            kernel.map(|&item| &self.bnf.productions[items.production(item)].right[..items.dot(item)]);
        let before = if reduced.right.is_empty() {
            begun.max_by_key(|symbols| symbols.len()).unwrap_or_default()
        } else {
            &reduced.right
        };
        let place = if before.is_empty() {
            "at the start".to_owned()
        } else {
            format!("after `{}`", self.words(before))
        };
        let [one, other] = sides.map(|id| self.reduction(id));
        let choice = match conflict.shift {
            true if other.starts_with("reduce to") => "shift or reduce".to_owned(),
            true => format!("shift or {other}"),
            false if one == other => format!("{one} in two ways"),
            false => format!("{one} or {other}"),
        };
        format!("conflict: {place}, with {} next, the parser can {choice}", self.next(conflict.terminal))
    }

    /// Both derivations in brackets, with as few names as tell them apart.
    pub(super) fn bracketed(
        &self,
        conflict: &Conflict,
        derivations: &[Derivation; 2],
        bullet: bool,
    ) -> Option<[String; 2]> {
        let name = |symbol| self.name(symbol);
        let is_short = self.bnf.productions[conflict.reductions[0]].right.len() < 2;
        let styles = [Named::None, Named::Conflicting, Named::All]
            .into_iter()
            .skip(usize::from(is_short || !conflict.shift));
        let mut shown = styles
            .map(|named| derivations.each_ref().map(|derivation| derivation.bracketed(&name, named, bullet)));
        shown.find(|[one, other]| one != other)
    }

    fn example(&self, conflict: &Conflict, example: &Example) -> Vec<String> {
        let name = |symbol| self.name(symbol);
        let (derivations, bullet) = (&example.derivations, !example.is_ambiguous);
        let shown = self.bracketed(conflict, derivations, bullet);
        let mut words = derivations[1].flat(&name);
        if bullet {
            words.truncate(derivations[1].dot + 2);
            words.push_all((conflict.terminal != TerminalId::END).then(|| "…".to_owned()));
        }
        let [first, second] = if conflict.shift { ["shift: ", "reduce:"] } else { ["either:", "or:    "] };
        let example = format!("example:  {}", words.join(" "));
        match (shown, Origin::of(self.grammar, self.bnf, conflict.reductions[0])) {
            (Some([one, other]), _) => {
                vec![example, format!("{first}   {one}"), format!("{second}   {other}")]
            }
            (None, Origin::Alternative(rule, alternative)) => {
                vec![
                    example,
                    format!(
                        "note: the same symbols can fill different parts of `{}`",
                        self.written(rule, alternative)
                    ),
                ]
            }
            (None, _) => vec![example, "note: the same symbols can fill it in different ways".to_owned()],
        }
    }

    /// A line about the other conflicts of the same cause.
    fn others(&self, group: &[&Conflict]) -> Option<String> {
        let mut terminals = BitSet::new(self.bnf.terminals);
        for conflict in group.iter().filter(|conflict| conflict.terminal != group[0].terminal) {
            terminals.insert(conflict.terminal.index());
        }
        let mut reductions = group.iter().map(|conflict| conflict.reductions[0]).collect_vec();
        reductions.dedup();
        let phrase = |&id: &ProductionId| format!("`{}`", self.words(&self.bnf.productions[id].right));
        let own = phrase(&reductions[0]);
        let mut phrases: Vec<String> =
            reductions.iter().map(phrase).filter(|other| *other != own).collect_vec();
        phrases.dedup();
        let terminals: Vec<String> = terminals.iter().map(|id| self.next(TerminalId::new(id))).collect_vec();
        let parts = [
            (!phrases.is_empty()).then(|| format!("after {}", listed(&phrases, "and"))),
            (!terminals.is_empty()).then(|| format!("with {} next", listed(&terminals, "or"))),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect_vec();
        (!parts.is_empty()).then(|| format!("note: the same happens {}", parts.join(", and ")))
    }

    /// The error for a cause. `is_tried` tells whether every candidate for a fix was tried.
    pub(super) fn message(
        &self,
        group: &[&Conflict],
        example: Option<&Example>,
        counsel: &Counsel,
        is_tried: bool,
    ) -> Diagnostic {
        let conflict = example.map_or(group[0], |example| group[example.conflict]);
        let starts = self.starts(conflict)[0].map(|item| self.lr.items.production(item));
        let sides = example.map_or(starts, |example| {
            example
                .derivations
                .each_ref()
                .map(|derivation| derivation.nodes[0].production.unwrap_or_default())
        });
        let [other, own] = sides.map(|id| &self.bnf.productions[id]);
        let mut error = Diagnostic::error(own.place, self.headline(conflict, sides));
        let lines = example.map_or_else(
            || {
                [other, own]
                    .map(|side| {
                        format!(
                            "rule:     {} = {}",
                            self.name(Symbol::Nonterminal(side.left)),
                            self.words(&side.right)
                        )
                    })
                    .to_vec()
            },
            |example| self.example(conflict, example),
        );
        let reordered: Vec<&Conflict> = [conflict].into_iter().chain(group.iter().copied()).collect_vec();
        error = lines.into_iter().chain(self.others(&reordered)).fold(error, Diagnostic::line);
        error = error.help(counsel.help(example.is_some_and(|example| example.is_ambiguous), is_tried));
        let [theirs, ours] = sides.map(|id| Origin::of(self.grammar, self.bnf, id));
        if theirs == ours {
            return error;
        }
        let choice = if conflict.shift {
            format!("shift {}", self.next(conflict.terminal))
        } else {
            self.reduction(sides[0])
        };
        error.also(other.place, format!("the other side of that conflict: here the parser would {choice}"))
    }
}
