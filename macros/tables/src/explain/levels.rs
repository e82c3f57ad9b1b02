//! Fits the operators that lack a level among the levels that the grammar declares.
//!
//! The declared levels keep their order. Each contest between a new operator and a declared level makes a
//! wish: to stand below it, on it, or above it. The operator goes where the fewest wishes are broken. If
//! several places are as good and give different trees, or if it has no usual rank, it is in doubt.

use super::Context;
use super::convention::Rank;
use super::forms::{Contest, Forms, Operator};
use crate::base::collections::{CollectVec, sort_by_key};
use crate::base::ids::{Id, LevelId};
use crate::bnf::Symbol;
use crate::grammar::Associativity;
use std::cmp::Ordering;

/// What it costs to break a wish. Languages differ on where prefix forms stand, so those count least.
const LOOSE: usize = 1;
const INFIX: usize = 1 << 8;
const SAME_RANK: usize = 1 << 12;
const BINDING: usize = 1 << 20;

/// What to do with an operator that is in doubt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lean {
    /// Leave it without a level.
    Sure,
    /// Group it to the left, place it low, and continue the nearest phrase.
    First,
    /// The opposite.
    Second,
}

/// How a level settles a conflict.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Shift,
    Reduce,
    Error,
}

impl Move {
    /// The move when the production's level stands in `order` to the token's.
    pub fn by(order: Ordering, associativity: Associativity) -> Option<Self> {
        match (order, associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Self::Shift),
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Self::Reduce),
            (Ordering::Equal, Associativity::None) => Some(Self::Error),
            (Ordering::Equal, Associativity::Open) => None,
        }
    }

    /// The move that convention asks for.
    pub fn usual(forms: &Forms, contest: &Contest) -> Option<Self> {
        let [left, right] = contest.sides.map(|side| &forms.operators[side]);
        match () {
            _ if !contest.is_plain || left.is_mixed || right.is_mixed => None,
            _ if right.is_continuation => Some(Self::Shift),
            _ if !left.rank.is_comparable(right.rank) => None,
            _ => Self::by(left.rank.cmp(&right.rank), left.rank.associativity()),
        }
    }
}

/// A level, declared or new.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Position {
    /// Declared level `n` is slot `2n + 1`; the even slots are the gaps.
    pub slot: usize,
    /// The order of new levels in one gap.
    pub line: usize,
    pub associativity: Associativity,
}

/// Where the operators go.
pub(super) struct Plan {
    /// By operator.
    pub positions: Vec<Option<Position>>,
    /// The operators, weakest first.
    pub order: Vec<usize>,
    /// By operator, whether no convention places it.
    pub doubts: Vec<bool>,
    /// By contest, the declared levels of its two sides.
    pub declared: Vec<[Option<LevelId>; 2]>,
    /// By contest, how it is settled.
    pub moves: Vec<Option<Move>>,
}

/// How a new operator should stand to a declared level, if convention says, and what that weighs.
type Wish = (LevelId, Option<Ordering>, usize);

impl Context<'_> {
    /// The position of a declared level.
    pub(super) fn position(&self, level: LevelId) -> Position {
        Position {
            slot: 2 * level.index() + 1,
            line: 0,
            associativity: self.grammar.levels[level].associativity,
        }
    }

    /// Places the operators of `forms`.
    pub(super) fn plan(&self, forms: &Forms, lean: Lean) -> Plan {
        let operators = &forms.operators;
        let mut wishes: Vec<Vec<Wish>> = vec![Vec::new(); operators.len()];
        let mut doubts = operators.iter().map(|operator| operator.is_mixed).collect_vec();
        let declared = self.declared(forms, &mut wishes);
        let mut lines = operators.iter().map(|operator| line(operator, lean)).collect_vec();
        for (contest, levels) in forms.contests.iter().zip(&declared) {
            let ([left, right], reduces) = (contest.sides, !contest.is_plain && lean == Lean::Second);
            doubts[contest.sides[usize::from(levels[1].is_none())]] |= !contest.is_plain;
            if reduces {
                lines[right] = (2 * Rank::Open as usize - 1, Associativity::Left);
            } else if operators[right].is_continuation
                && levels[0].is_none()
                && lines[right].1 != Associativity::Left
            {
                // It shares the line of a phrase that groups to the right, or else it follows that line.
                let needed = lines[left].0 + usize::from(lines[left].1 != Associativity::Right);
                lines[right].0 = lines[right].0.max(needed);
            }
            let (new, level) = match *levels {
                [None, Some(level)] => (0, level),
                [Some(level), None] => (1, level),
                _ => continue,
            };
            let (order, weight) = wish(forms, contest, new, reduces);
            let wish = (level, if new == 0 { order } else { order.map(Ordering::reverse) }, weight);
            if !wishes[contest.sides[new]].contains(&wish) {
                wishes[contest.sides[new]].push(wish);
            }
        }
        let mut order = (0..operators.len()).collect_vec();
        sort_by_key(&mut order, |&at| 2 * lines[at].0 + usize::from(operators[at].is_continuation));
        let (mut positions, mut floor) = (vec![None; operators.len()], 0);
        for &at in &order {
            let (operator, wishes) = (&operators[at], &mut wishes[at]);
            if let Some(level) = operator.named.filter(|_| !operator.is_mixed) {
                wishes.push((level, Some(Ordering::Equal), BINDING));
            }
            let slots = self.best_slots(wishes);
            let (first, last) = (slots[0], slots[slots.len() - 1]);
            let is_tied = wishes.iter().any(|wish| wish.1 == Some(Ordering::Equal) && wish.2 == BINDING);
            let is_torn = wishes
                .iter()
                .any(|wish| first < last && (first..=last).contains(&self.position(wish.0).slot));
            let is_unknown = operator.rank == Rank::Unknown && !is_tied;
            doubts[at] |= is_torn || is_unknown;
            if doubts[at] && lean == Lean::Sure {
                continue;
            }
            let slot = match slots.iter().find(|&&slot| slot >= floor) {
                Some(&slot) if !(is_torn && !is_unknown && lean == Lean::Second) => slot,
                _ => last,
            };
            // An operator that the user has tied to a level says nothing of where the others go.
            floor = if is_tied || wishes.is_empty() { floor } else { floor.max(slot) };
            positions[at] = Some(match slot % 2 {
                1 => self.position(LevelId::new(slot / 2)),
                _ => Position { slot, line: lines[at].0, associativity: lines[at].1 },
            });
        }
        let settle = |(contest, levels): (&Contest, &[Option<LevelId>; 2])| {
            let side =
                |at: usize| levels[at].map(|level| self.position(level)).or(positions[contest.sides[at]]);
            let (left, right) = (side(0)?, side(1)?);
            Move::by((left.slot, left.line).cmp(&(right.slot, right.line)), left.associativity)
        };
        let moves = forms.contests.iter().zip(&declared).map(settle).collect_vec();
        Plan { positions, order, doubts, declared, moves }
    }

    /// The levels that the sides of each contest have already.
    ///
    /// `"-" e` has the level of the infix `"-"` by accident. It counts as having none where a new operator
    /// would outrank it, provided that a level of its own changes no reading that is settled.
    fn declared(&self, forms: &Forms, wishes: &mut [Vec<Wish>]) -> Vec<[Option<LevelId>; 2]> {
        let (operators, terminals) = (&forms.operators, &self.grammar.terminals);
        let levels = |contest: &Contest| {
            let production = &self.bnf.productions[contest.conflict.reductions[0]];
            let own = match production.right.get(1) {
                // `e op e` will have the level of each of its operators.
                Some(Symbol::Nonterminal(_)) => {
                    operators[contest.sides[0]].token.and_then(|id| terminals[id].level)
                }
                _ => None,
            };
            [production.level.or(own), terminals[contest.conflict.terminal].level]
        };
        let mut declared = forms.contests.iter().map(levels).collect_vec();
        let infixes = || operators.iter().filter(|operator| operator.rank.is_infix());
        let highest = infixes().filter_map(|operator| terminals[operator.token?].level).max();
        let mut is_freed = vec![false; operators.len()];
        for (contest, levels) in forms.contests.iter().zip(&declared) {
            let ([left, right], id) = (contest.sides, contest.conflict.reductions[0]);
            if let (Rank::Prefix, &[Some(level), None], false) =
                (operators[left].rank, levels, is_freed[left])
                && let [Symbol::Terminal(token), _] = self.bnf.productions[id].right[..]
                && infixes().any(|infix| infix.token == Some(token) && infix.rank < operators[right].rank)
                && operators[right].rank.is_infix()
                && self.named_level(id).is_none()
                && highest == Some(level)
                && self.grammar.levels[level].associativity == Associativity::Left
            {
                is_freed[left] = true;
                wishes[left].push((level, Some(Ordering::Greater), BINDING));
            }
        }
        for (contest, levels) in forms.contests.iter().zip(&mut declared) {
            levels[0] = levels[0].filter(|_| !is_freed[contest.sides[0]]);
        }
        declared
    }

    /// The slots that break the least weight of `wishes`, ascending. There is always one.
    fn best_slots(&self, wishes: &[Wish]) -> Vec<usize> {
        let (mut best, mut least) = (Vec::new(), usize::MAX);
        for slot in 0..=2 * self.grammar.levels.len() {
            let (mut cost, mut is_open) = (0, slot % 2 == 0);
            for &(level, order, weight) in wishes {
                let actual = slot.cmp(&(2 * level.index() + 1));
                is_open |= actual == Ordering::Equal && order == Some(actual);
                cost += if order.is_some_and(|order| order != actual) { weight } else { 0 };
            }
            if is_open && cost < least {
                (best, least) = (Vec::new(), cost);
            }
            if is_open && cost == least {
                best.push(slot);
            }
        }
        best
    }
}

/// The order and the keyword of the new level for `operator`.
fn line(operator: &Operator, lean: Lean) -> (usize, Associativity) {
    let is_turned = lean == Lean::Second && operator.rank == Rank::Unknown;
    (2 * operator.rank as usize, if is_turned { Associativity::Right } else { operator.rank.associativity() })
}

/// How the production of `contest` should stand to its token, when only side `new` lacks a level.
fn wish(forms: &Forms, contest: &Contest, new: usize, reduces: bool) -> (Option<Ordering>, usize) {
    let [left, right] = contest.sides.map(|side| &forms.operators[side]);
    let order = left.rank.cmp(&right.rank);
    match () {
        _ if right.is_continuation => {
            (Some(if reduces { Ordering::Greater } else { Ordering::Less }), BINDING)
        }
        // A token that starts an argument may have its level for another reason.
        _ if order.is_eq() && left.rank == Rank::Application && new == 0 => (Some(Ordering::Greater), INFIX),
        _ if contest.sides[0] == contest.sides[1] => (Some(Ordering::Equal), BINDING),
        _ if !left.rank.is_comparable(right.rank) => (None, 0),
        _ if order.is_eq() => (Some(order), SAME_RANK),
        _ => (Some(order), if left.rank.is_infix() && right.rank.is_infix() { INFIX } else { LOOSE }),
    }
}
