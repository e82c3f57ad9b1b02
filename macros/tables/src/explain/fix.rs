//! The changes that may remove a conflict, and how each is made in a checked grammar.

use super::Origin;
use crate::base::collections::{CollectVec, Map, PushAll};
use crate::base::ids::{ActionId, Id, IdVec, LevelId, RuleId, SiteId};
use crate::base::method::Method;
use crate::grammar::{Associativity, Grammar, Level, Node, Part, Sequence, Value};
use std::fmt;

/// A precedence declaration. It displays as one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewLevel {
    /// Its keyword.
    pub associativity: Associativity,
    /// Its members, as written.
    pub members: Vec<String>,
    /// How many of the grammar's own levels come before it.
    pub after: usize,
}

impl fmt::Display for NewLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {};", self.associativity, self.members.join(" "))
    }
}

/// A use of a rule of operators, in place of which they are to be written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InPlace {
    /// The use.
    pub site: SiteId,
    /// The operators, each as a rule and the position of an alternative.
    pub operators: Vec<(RuleId, usize)>,
    /// Whether they have actions, so that no group can stand for them.
    pub has_actions: bool,
}

/// What gives levels to some tokens and alternatives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ranking {
    /// New declarations, weakest first.
    pub levels: Vec<NewLevel>,
    /// Further members of the grammar's own levels.
    pub joined: Vec<(LevelId, Vec<String>)>,
    /// The alternatives that get a `prec`: the rule's position, the alternative's, and the name.
    pub marked: Vec<(usize, usize, String)>,
    /// The operators to write in place.
    pub in_place: Vec<InPlace>,
}

/// A change to a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// Declares precedence.
    Levels(Ranking),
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
    /// Makes the change in a copy of the grammar, which is then fit only for building tables.
    pub(super) fn apply(&self, grammar: &mut Grammar, method: &mut Method) {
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
            Self::Levels(ranking) => {
                ranking.declare(grammar);
                for in_place in &ranking.in_place {
                    in_place.apply(grammar);
                }
            }
        }
    }
}

impl Ranking {
    fn declare(&self, grammar: &mut Grammar) {
        let (mut levels, mut renumbered) = (IdVec::default(), Vec::new());
        for at in 0..=grammar.levels.len() {
            for new in self.levels.iter().filter(|new| new.after == at) {
                let (associativity, members) = (new.associativity, new.members.clone());
                levels.push(Level { associativity, members, place: grammar.place, allow_unused: true });
            }
            renumbered.push_all(grammar.levels.get(at).map(|old| levels.push(old.clone())));
        }
        for (old, members) in &self.joined {
            levels[renumbered[old.index()]].members.push_all(members.iter().cloned());
        }
        let mut by_member: Map<String, LevelId> = Map::new();
        for (id, level) in levels.entries() {
            for member in &level.members {
                by_member.insert(member.clone(), id);
            }
        }
        let moved = |old: Option<LevelId>| old.map(|old| renumbered[old.index()]);
        for terminal in grammar.terminals.iter_mut() {
            terminal.level = moved(terminal.level).or(by_member.get(&terminal.written).copied());
            if let Some(level) = terminal.level {
                by_member.insert(terminal.written.clone(), level);
            }
        }
        sequences(grammar, |sequence, origin| {
            let mark = self.marked.iter().find(|mark| origin == Some(Origin::Alternative(mark.0, mark.1)));
            sequence.level = mark.and_then(|mark| by_member.get(&mark.2).copied()).or(moved(sequence.level));
        });
        grammar.levels = levels;
    }
}

impl InPlace {
    fn apply(&self, grammar: &mut Grammar) {
        let symbols = |&(rule, at): &(RuleId, usize)| {
            let sequence = &grammar.rules[rule].alternatives[at];
            let parts = sequence
                .parts
                .iter()
                .filter(|part| !matches!(grammar.sites[part.site].node, Node::Action(_)));
            let parts = parts.map(|part| Part { site: part.site, binding: None }).collect_vec();
            Sequence { parts, value: Value::Parts(Vec::new()), conversion: None, ..sequence.clone() }
        };
        grammar.sites[self.site].node = Node::Group(self.operators.iter().map(symbols).collect_vec());
    }
}
