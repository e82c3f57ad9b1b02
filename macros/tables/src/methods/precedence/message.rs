//! Writes the errors that say why a grammar does not fit a precedence method.

use super::derivation::Finder;
use super::{Fault, Input, Precedence};
use crate::base::collections::{CollectVec, PushAll, Set};
use crate::base::diagnostic::{Diagnostic, listed};
use crate::base::ids::{Id, ProductionId};
use crate::base::method::{Method, PrecedenceKind};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::{Grammar, Relation};
use std::cell::LazyCell;

/// How many faults are looked at, and how many errors are given.
pub(super) const MOST: usize = 500;
const ERRORS: usize = 8;

/// An error for each cause among the faults of `tables`. The first ends in `advice`.
pub fn explain(grammar: &Grammar, bnf: &Bnf, tables: &Precedence, advice: Option<&str>) -> Vec<Diagnostic> {
    let input = Input::new(grammar, bnf);
    let explainer = Explainer { input: &input, kind: tables.kind };
    let finder = LazyCell::new(|| Finder::new(&input, tables));
    // Each error, with the two rules and the other cells that it stands for.
    let mut errors: Vec<(Diagnostic, Option<_>, Vec<String>)> = Vec::new();
    let mut reported = Set::new();
    for fault in tables.faults.iter().take(MOST) {
        let (cell, pair, below) = match *fault {
            Fault::Cell(cell, pair) => (cell, pair, None),
            Fault::Triple(below, cell, pair) => (cell, pair, Some(below)),
            _ => {
                let error =
                    explainer.explain_fault(fault).filter(|error| reported.insert(error.message.clone()));
                errors.push_all(error.map(|error| (error, None, Vec::new())));
                continue;
            }
        };
        let [Some(one), Some(other)] = pair.map(|relation| finder.origin(cell, relation)) else { continue };
        let rules = Some([one, other].map(|origin| bnf.productions[origin.production].left));
        let name = format!("`{} {}`", explainer.name(cell[0]), explainer.name(cell[1]));
        match errors.iter_mut().find(|error| error.1 == rules) {
            _ if !reported.insert(name.clone()) => {}
            Some((_, _, more)) => more.push(name),
            None => errors.push((explainer.cell(&finder, cell, [one, other], below), rules, Vec::new())),
        }
    }
    let finish = |(at, (mut error, _, more)): (usize, (Diagnostic, _, Vec<String>))| {
        if !more.is_empty() {
            error = error.line(format!("note: the same goes for {}", listed(&more, "and")));
        }
        advice.filter(|_| at == 0).into_iter().fold(error, Diagnostic::help)
    };
    errors.into_iter().take(ERRORS).enumerate().map(finish).collect_vec()
}

struct Explainer<'t> {
    input: &'t Input<'t>,
    kind: PrecedenceKind,
}

impl Explainer<'_> {
    fn name(&self, symbol: usize) -> &str {
        self.input.bnf.name(self.input.grammar, self.input.bnf.symbol(symbol))
    }

    /// A neighbour, which may be an end of the input.
    fn neighbour(&self, symbol: usize) -> String {
        match self.input.bnf.symbol(symbol) {
            Symbol::Nonterminal(id) if id.index() < self.input.bnf.entries => {
                "the start of the input".to_owned()
            }
            _ if symbol == 0 => "the end of the input".to_owned(),
            _ => format!("`{}`", self.name(symbol)),
        }
    }

    fn between(&self, [left, right]: [usize; 2]) -> String {
        format!("between {} and {}", self.neighbour(left), self.neighbour(right))
    }

    fn rule(&self, id: ProductionId) -> String {
        let (bnf, production) = (self.input.bnf, &self.input.bnf.productions[id]);
        format!(
            "`{} = {}`",
            bnf.nonterminals[production.left].name,
            bnf.words(self.input.grammar, &production.right)
        )
    }

    fn at(&self, id: ProductionId, message: String) -> Diagnostic {
        Diagnostic::error(self.input.bnf.productions[id].place, message)
    }

    fn cell(
        &self,
        finder: &Finder,
        cell: [usize; 2],
        origins: [super::matrix::Neighbours; 2],
        below: Option<usize>,
    ) -> Diagnostic {
        let [left, right] = cell.map(|symbol| self.name(symbol));
        let [one, other] = origins
            .map(|origin| (format!("{left} {} {right}", origin.relation), finder.derive(cell, origin)));
        let context =
            below.map(|below| format!(", even after {}", self.neighbour(below))).unwrap_or_default();
        let mut error = self
            .at(other.1.production, format!("conflict: both `{}` and `{}` hold{context}", one.0, other.0))
            .line(format!("{}:   {}", one.0, one.1.text))
            .line(format!("{}:   {}", other.0, other.1.text));
        let grammar = self.input.grammar;
        if !grammar.levels.is_empty() && origins[1].relation == Relation::Greater {
            if self.kind != PrecedenceKind::Operator {
                error = error.line("note: precedence levels settle nothing under this method");
            } else if cell.iter().all(|&terminal| grammar.terminals[Id::new(terminal)].level.is_some()) {
                error = error.line("note: the levels do not give one answer wherever these two meet");
            }
        }
        if one.1.production == other.1.production {
            return error;
        }
        let place = self.input.bnf.productions[one.1.production].place;
        error.also(place, format!("the other side of that conflict: `{}` comes from here", one.0))
    }

    fn explain_fault(&self, fault: &Fault) -> Option<Diagnostic> {
        let (bnf, method) = (self.input.bnf, Method::Precedence(self.kind));
        let left = |id: ProductionId| &bnf.nonterminals[bnf.productions[id].left];
        let pair = |[one, other]: [ProductionId; 2], message: String| {
            let error = self.at(one, message);
            let [first, second] =
                [one, other].map(|id| (bnf.productions[id].left, bnf.productions[id].alternative));
            if first == second {
                error
            } else {
                error.also(bnf.productions[other].place, "the other one is here")
            }
        };
        Some(match *fault {
            Fault::Cell(..) | Fault::Triple(..) => return None,
            Fault::Empty(id) => self
                .at(
                    id,
                    format!(
                        "`{}` has an alternative that can be empty, which `{method}` does not allow",
                        left(id).name
                    ),
                )
                .line("note: let it take at least one token, and write `?` after its uses"),
            Fault::Action(id) if matches!(left(id).role, Role::Marker(_)) => self
                .at(
                    id,
                    format!(
                        "`{method}` cannot place the action `{}`, as it stands before a symbol",
                        left(id).name
                    ),
                )
                .line(
                    "note: a phrase is known only at its end; end a rule with the symbols before the action",
                ),
            Fault::Action(id) => self
                .at(
                    id,
                    format!(
                        "`{method}` cannot place the actions in `{}`, as they use what stands before it",
                        left(id).name
                    ),
                )
                .line("note: give the group a value, and use that at the end of the alternative"),
            Fault::Adjacent(id, at) => {
                let words = bnf.words(self.input.grammar, &bnf.productions[id].right[at..at + 2]);
                self.at(
                    id,
                    format!(
                        "adjacent nonterminals: `{method}` needs a terminal between the two in `{words}`"
                    ),
                )
            }
            Fault::SameHandle(ids, neighbours) => {
                let [one, other] = ids.map(|id| &bnf.productions[id].right);
                let what = if one == other { "equal right sides" } else { "right sides of one form" };
                let context = neighbours.map(|pair| format!(" {}", self.between(pair))).unwrap_or_default();
                pair(
                    ids,
                    format!(
                        "{what}: `{method}` cannot tell {} from {}{context}",
                        self.rule(ids[0]),
                        self.rule(ids[1])
                    ),
                )
            }
            Fault::Suffix(ids) => pair(
                ids,
                format!(
                    "conflict: {} ends in the right side of {}, and either may be the phrase",
                    self.rule(ids[0]),
                    self.rule(ids[1])
                ),
            ),
            Fault::UnitAction(id, neighbours) => self
                .at(id, format!("`{method}` cannot place the action of {}", self.rule(id)))
                .line(format!("note: {}, the same phrase may be used without it", self.between(neighbours))),
            Fault::Typed(id, declared, typed) => self
                .at(
                    id,
                    format!(
                        "{} is matched by its form alone, so `{}` cannot have a type",
                        self.rule(id),
                        bnf.nonterminals[typed].name
                    ),
                )
                .help("keep the values in a parameter of the grammar, or take the `relation` out")
                .also(self.input.grammar.overrides[declared].place, "this changes where its phrases end"),
        })
    }
}
