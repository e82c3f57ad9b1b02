//! Changes that may remove a conflict. One is offered only if the rebuilt tables show that it does.

use super::cause::{Key, keys};
use super::{Context, Effort, Origin};
use crate::base::collections::{CollectVec, PushAll, Set, sort_dedup};
use crate::base::ids::{ActionId, Id, LevelId};
use crate::base::method::Method;
use crate::grammar::{Associativity, Grammar, Level, Node, Sequence};
use crate::methods::lr::{Action, Conflict};
use crate::methods::{Attempt, lr_tables};
use std::fmt;

/// How many symbols an action may be moved past.
const FURTHEST: usize = 4;

/// A precedence declaration. It displays as one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewLevel {
    /// Its keyword.
    pub associativity: Associativity,
    /// Its members, as written.
    pub members: Vec<String>,
}

impl fmt::Display for NewLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {};", self.associativity, self.members.join(" "))
    }
}

/// A change to a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// Declares precedence.
    Levels {
        /// The declarations, weakest first.
        levels: Vec<NewLevel>,
        /// Whether they go before the grammar's own, not after.
        weakest: bool,
        /// The alternatives that get a `prec`: the rule's position, the alternative's, and the name.
        marked: Vec<(usize, usize, String)>,
    },
    /// Uses another method.
    Method(Method),
    /// Moves actions to the right, past this many symbols or to the end.
    Move(Vec<ActionId>, usize),
}

/// Calls `f` on each alternative, with its origin if it is a rule's.
fn sequences(grammar: &mut Grammar, mut f: impl FnMut(&mut Sequence, Option<Origin>)) {
    for rule in grammar.rules.iter_mut() {
        for (at, sequence) in rule.alternatives.iter_mut().enumerate() {
            f(sequence, Some(Origin::Alternative(rule.source, at)));
        }
    }
    for site in grammar.sites.iter_mut() {
        if let Node::Group(alternatives) = &mut site.node {
            for sequence in alternatives.iter_mut() {
                f(sequence, None);
            }
        }
    }
}

impl Fix {
    fn apply(&self, grammar: &mut Grammar, method: &mut Method) {
        match self {
            Self::Method(other) => *method = *other,
            Self::Move(actions, distance) => {
                let moved =
                    grammar.sites.map(|site| matches!(site.node, Node::Action(id) if actions.contains(&id)));
                sequences(grammar, |sequence, _| {
                    for at in (0..sequence.parts.len()).rev() {
                        if moved[sequence.parts[at].site] {
                            let end = sequence.parts.len().min(at + distance + 1);
                            sequence.parts[at..end].rotate_left(1);
                        }
                    }
                });
            }
            Self::Levels { levels, weakest, marked } => {
                let (first, raised) = if *weakest { (0, levels.len()) } else { (grammar.levels.len(), 0) };
                let find = |member: &String| levels.iter().position(|level| level.members.contains(member));
                let rank = |old: Option<LevelId>, member: Option<&String>| {
                    member
                        .and_then(find)
                        .map(|at| first + at)
                        .or(old.map(|old| old.index() + raised))
                        .map(LevelId::new)
                };
                for terminal in grammar.terminals.iter_mut() {
                    terminal.level = rank(terminal.level, Some(&terminal.written));
                }
                sequences(grammar, |sequence, origin| {
                    let mark = marked.iter().find(|mark| origin == Some(Origin::Alternative(mark.0, mark.1)));
                    sequence.level = rank(sequence.level, mark.map(|mark| &mark.2));
                });
                let place = grammar.rules[grammar.entries[0]].place;
                let new = levels.iter().cloned().map(|NewLevel { associativity, members }| Level {
                    associativity,
                    members,
                    place,
                    allow_unused: true,
                });
                let mut all = grammar.levels.to_vec();
                all.splice(first..first, new);
                grammar.levels = all.into_iter().collect();
            }
        }
    }
}

impl Context<'_> {
    /// The first change that removes all of `group`. Each try is taken from `tries`.
    ///
    /// Precedence is offered only for an ambiguity, as elsewhere it would lose sentences.
    pub(super) fn fix(&self, group: &[&Conflict], is_ambiguous: bool, tries: &mut Tries) -> Option<Fix> {
        let origins = group
            .iter()
            .flat_map(|conflict| &conflict.reductions)
            .map(|&id| Origin::of(self.grammar, self.bnf, id));
        let mut actions: Vec<ActionId> = origins
            .filter_map(|origin| if let Origin::Action(id) = origin { Some(id) } else { None })
            .collect_vec();
        sort_dedup(&mut actions);
        let distances =
            (1..=FURTHEST).chain([crate::base::limits::ALTERNATIVE]).filter(|_| !actions.is_empty());
        let mut candidates: Vec<Fix> =
            distances.map(|distance| Fix::Move(actions.clone(), distance)).collect_vec();
        if is_ambiguous {
            candidates.push_all(self.levels(group));
        } else {
            candidates.push_all(self.method.stronger().into_iter().map(Fix::Method));
        }
        candidates.into_iter().find(|fix| {
            if tries.left > 0 && tries.made.iter().all(|made| made.0 != *fix) {
                tries.left -= 1;
                tries.made.push((fix.clone(), self.rebuild(fix)));
            }
            let outcome = tries.made.iter().find(|made| made.0 == *fix).and_then(|made| made.1.as_ref());
            outcome.is_some_and(|outcome| self.works(fix, outcome, group))
        })
    }

    fn rebuild(&self, fix: &Fix) -> Option<Outcome> {
        let (mut grammar, mut method) = (self.grammar.clone(), self.method);
        fix.apply(&mut grammar, &mut method);
        let (bnf, lr) = lr_tables(&grammar, method).ok()?;
        let rows = lr.table.rows.iter().chain(&lr.table.second_token_rows);
        let actions = rows.flat_map(|row| row.actions.iter().map(|entry| entry.1).chain([row.default]));
        let origin = |action| {
            if let Action::Reduce(id) = action { Some(Origin::of(&grammar, &bnf, id)) } else { None }
        };
        Some(Outcome {
            conflicts: lr
                .table
                .conflicts
                .iter()
                .map(|conflict| keys(&grammar, &bnf, &lr, conflict).swap_remove(0))
                .collect(),
            reduced: actions.filter_map(origin).collect(),
        })
    }

    fn works(&self, fix: &Fix, outcome: &Outcome, group: &[&Conflict]) -> bool {
        let own = |conflict| keys(self.grammar, self.bnf, self.lr, conflict).swap_remove(0);
        let before: Set<Key> = self.lr.table.conflicts.iter().map(own).collect();
        let to_remove: Set<Key> = group.iter().copied().map(own).collect();
        // Precedence must not shut out an alternative altogether.
        let is_kept = |conflict: &&Conflict| {
            outcome.reduced.contains(&Origin::of(self.grammar, self.bnf, conflict.reductions[0]))
        };
        outcome.conflicts.as_slice().iter().all(|key| before.contains(key) && !to_remove.contains(key))
            && (!matches!(fix, Fix::Levels { .. }) || group.iter().all(is_kept))
    }
}

/// What to tell the author of a grammar that does not fit `method`, which is no LR method.
pub(super) fn other_method(grammar: &Grammar, method: Method) -> String {
    if let Some(fit) = Attempt::first_fit(grammar).filter(|fit| fit.method != method) {
        return format!("the grammar fits `method {};`", fit.method);
    }
    let explained = Attempt::new(grammar, Method::Lr).map(|lr| super::explain(grammar, &lr, Effort::Full));
    if let Ok([only]) = explained.as_deref()
        && let Some(fix @ Fix::Levels { .. }) = &only.fix
        && let Some((_, help)) = only.diagnostic.message.rsplit_once("help: ")
    {
        let mut changed = grammar.clone();
        fix.apply(&mut changed, &mut { method });
        if Attempt::new(&changed, method).is_ok_and(|attempt| attempt.fits()) {
            return help.to_owned();
        }
    }
    "the grammar fits no other bottom-up method either; `method lr;` shows why, with an example".to_owned()
}

/// The rebuilds that are still allowed, and what came of the others.
pub(super) struct Tries {
    pub left: usize,
    pub made: Vec<(Fix, Option<Outcome>)>,
}

/// What the tables are like after a change.
pub(super) struct Outcome {
    conflicts: Set<Key>,
    reduced: Set<Origin>,
}
