//! Finds the advice for one cause: proposes changes, and keeps those that pass their trial.
//!
//! Precedence is offered only for an ambiguity, as elsewhere it would lose sentences. What convention
//! decides is the *fix*. Where it does not decide, two complete changes are tried, and both are shown.

use super::budget::Budget;
use super::cause::{Key, keys};
use super::fix::Fix;
use super::forms::{Contest, Forms};
use super::levels::{Lean, Move, Plan};
use super::search::{Goal, Search};
use super::{Advice, Context, Derivation, DerivationNode, Example, Origin};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll, Set, sort_dedup};
use crate::base::ids::Id;
use crate::base::limits;
use crate::methods::lr::Conflict;

/// How many symbols an action may be moved past.
const FURTHEST: usize = 4;
/// The steps of a search for a further example of a cause.
const FURTHER_SEARCH: usize = 5_000;
/// How many readings are listed for a fix.
const READINGS: usize = 24;

/// What can be said of one cause.
#[derive(Default)]
pub(super) struct Counsel {
    /// The change that is sure. It may leave some of the conflicts.
    pub fix: Option<Advice>,
    /// The changes that are a matter of choice, each with the reading that tells it from the other.
    pub choices: Vec<Advice>,
    /// The operator that the choice is about, as the user would name it.
    pub subject: String,
    /// How a level in another place would change the reading.
    pub note: Option<String>,
}

/// Advises on all the causes of a grammar.
pub(super) struct Adviser<'a, 'l> {
    pub context: &'a Context<'l>,
    pub search: Search<'a>,
    pub budget: Budget,
    pub groups: &'a [Vec<&'l Conflict>],
    /// The moves and methods that were tried, with the causes that each leaves.
    pub tried: Vec<(Fix, Option<Set<Key>>)>,
    /// The searches for an ambiguity that were made.
    pub examples: Vec<(&'l Conflict, Option<[Derivation; 2]>)>,
}

impl<'l> Adviser<'_, 'l> {
    /// The advice for the cause at `at`.
    pub fn advise(&mut self, at: usize, example: Option<&Example>) -> Counsel {
        let (context, group) = (self.context, &self.groups[at]);
        if self.budget.is_spent() {
            return Counsel::default();
        }
        let mut actions = Vec::new();
        for &id in group.iter().flat_map(|conflict| &conflict.reductions) {
            if let Origin::Action(action) = Origin::of(context.grammar, context.bnf, id) {
                actions.push(action);
            }
        }
        sort_dedup(&mut actions);
        let distances = (1..=FURTHEST).chain([limits::ALTERNATIVE]).filter(|_| !actions.is_empty());
        let mut candidates = distances.map(|distance| Fix::Move(actions.clone(), distance)).collect_vec();
        let ambiguity = example.filter(|example| example.is_ambiguous);
        if ambiguity.is_none() {
            candidates.push_all(context.method.stronger().into_iter().map(Fix::Method));
        }
        match (candidates.into_iter().find(|fix| self.removes(fix, group)), ambiguity) {
            (Some(fix), _) => Counsel { fix: Some(context.advice(fix, Vec::new())), ..Counsel::default() },
            (None, Some(example)) => {
                self.examples.push((group[example.conflict], Some(example.derivations.clone())));
                self.rank(at)
            }
            (None, None) => Counsel::default(),
        }
    }

    /// Whether `fix` removes all of `group`, and adds no conflict.
    fn removes(&mut self, fix: &Fix, group: &[&Conflict]) -> bool {
        let Context { grammar, bnf, lr, .. } = *self.context;
        // A second token is looked for in each conflict, among all tokens.
        let cost = if matches!(fix, Fix::Method(method) if method.lookahead() == 2) {
            lr.table.conflicts.len() * bnf.terminals
        } else {
            0
        };
        if self.tried.iter().all(|tried| tried.0 != *fix) && self.budget.afford(cost) && self.budget.rebuild()
        {
            self.tried.push((fix.clone(), self.context.causes_after(fix)));
        }
        let left = self.tried.iter().find(|tried| tried.0 == *fix).and_then(|tried| tried.1.as_ref());
        left.is_some_and(|left| {
            group.iter().all(|conflict| !left.contains(&keys(grammar, bnf, lr, conflict)[0]))
        })
    }

    /// The two derivations of one text at `conflict`, if a search finds them.
    fn ambiguity(&mut self, conflict: &'l Conflict) -> Option<[Derivation; 2]> {
        if let Some(known) = self.examples.iter().find(|known| std::ptr::eq(known.0, conflict)) {
            return known.1.clone();
        }
        if self.budget.is_spent() {
            return None;
        }
        let (search, starts) = (&self.search, self.context.starts(conflict));
        let found = self.context.nesting(conflict).or_else(|| {
            self.budget.search(FURTHER_SEARCH, |steps| search.find(conflict, &starts, Goal::Ambiguity, steps))
        });
        self.examples.push((conflict, found.clone()));
        found
    }

    /// The contests that are ambiguities, in the cause at `at` and in those that share a token or a production
    /// with it. A level for that would act in all of them.
    fn contests(&mut self, at: usize) -> Forms<'l> {
        let (context, mut conflicts) = (self.context, self.groups[at].clone());
        let (mut tokens, mut is_taken) = (BitSet::new(context.bnf.terminals), vec![false; self.groups.len()]);
        let (mut reductions, mut done) = (BitSet::new(context.bnf.productions.len()), 0);
        is_taken[at] = true;
        while done < conflicts.len() && self.budget.spend(context.lr.table.conflicts.len() / 8) {
            for conflict in &conflicts[done..] {
                tokens.insert(conflict.terminal.index());
                reductions.insert(conflict.reductions[0].index());
            }
            done = conflicts.len();
            let is_shared = |conflict: &&Conflict| {
                tokens.contains(conflict.terminal.index())
                    || reductions.contains(conflict.reductions[0].index())
            };
            for (group, is_taken) in self.groups.iter().zip(&mut is_taken) {
                if !*is_taken && group[0].shift && group.iter().any(is_shared) {
                    *is_taken = true;
                    conflicts.push_all(group.iter().copied());
                }
            }
        }
        let mut forms = context.forms(&conflicts);
        forms.contests.retain_mut(|contest| {
            contest.is_plain
                || self
                    .ambiguity(contest.conflict)
                    .map(|both| contest.is_plain = is_nested(context, &both))
                    .is_some()
        });
        forms
    }

    /// Advises on an ambiguity.
    fn rank(&mut self, at: usize) -> Counsel {
        let context = self.context;
        if self.groups[at].iter().all(|conflict| !conflict.shift || conflict.reductions.len() > 1) {
            return Counsel::default();
        }
        let forms = self.contests(at);
        let sure = context.plan(&forms, Lean::Sure);
        let group = &self.groups[at];
        let is_own =
            |contest: &Contest| group.iter().any(|&conflict| std::ptr::eq(conflict, contest.conflict));
        // The cause's own contests come first.
        let lead = sure.moves.iter().position(Option::is_some).filter(|&lead| is_own(&forms.contests[lead]));
        let has_own = forms.contests.first().is_some_and(is_own);
        let mut counsel = Counsel {
            fix: lead.and_then(|lead| self.try_plan(group, &forms, &sure, lead)),
            ..Counsel::default()
        };
        if !has_own || sure.moves.iter().all(Option::is_some) {
            return counsel;
        }
        let plans = [Lean::First, Lean::Second].map(|lean| context.plan(&forms, lean));
        let differs =
            |&at: &usize| plans[0].moves[at].zip(plans[1].moves[at]).is_some_and(|(one, other)| one != other);
        let Some(lead) = (0..forms.contests.len()).find(differs) else { return counsel };
        let [first, second] = plans.each_ref().map(|plan| self.try_plan(group, &forms, plan, lead));
        let is_about_ends = forms.operators.iter().zip(&sure.doubts).all(|(operator, &is_in_doubt)| {
            !is_in_doubt
                || operator.is_continuation
                || operator.token.is_none() && !forms.contests[lead].is_plain
        });
        if is_about_ends && first.is_some() && second.is_none() && !self.budget.is_spent() {
            // The longest match is the only choice that keeps the grammar whole.
            return Counsel { fix: first, ..Counsel::default() };
        }
        counsel.choices = first.into_iter().chain(second).collect_vec();
        let contest = &forms.contests[lead];
        let side = contest.sides[usize::from(sure.doubts[contest.sides[1]])];
        counsel.subject = context.subject(&forms, contest, side);
        counsel.note = context.other_place(&forms, &plans, side);
        counsel
    }

    /// The advice that carries out `plan`, if it passes its trial. Contest `lead` gives the first reading.
    fn try_plan(
        &mut self,
        group: &[&Conflict],
        forms: &Forms<'l>,
        plan: &Plan,
        lead: usize,
    ) -> Option<Advice> {
        let context = self.context;
        // After the lead, one contest for each operator that is placed.
        let (mut shown, mut is_shown) = (vec![lead], vec![false; forms.operators.len()]);
        for (at, contest) in forms.contests.iter().enumerate() {
            let new =
                (0..2).find(|&side| plan.declared[at][side].is_none() && !is_shown[contest.sides[side]]);
            if let Some(side) = new
                && at != lead
                && contest.sides[0] != contest.sides[1]
                && plan.moves[at].is_some()
                && shown.len() < READINGS
            {
                is_shown[contest.sides[side]] = true;
                shown.push(at);
            }
        }
        let (mut sentences, mut readings) = (Vec::new(), Vec::new());
        for &at in &shown {
            let (contest, chosen) = (&forms.contests[at], plan.moves[at]?);
            let needs_example = at == lead || forms.operators[contest.sides[1]].is_continuation;
            let example = if needs_example { self.ambiguity(contest.conflict) } else { None };
            let reading = context.reading(forms, contest, chosen, example.as_ref());
            readings.push_all(reading.filter(|reading| !readings.contains(reading)));
            if let Some(both) = example
                && chosen != Move::Error
            {
                let wanted = &both[usize::from(chosen == Move::Reduce)];
                sentences.push(context.sentence(wanted, forms.operators[contest.sides[0]].token)?);
            }
        }
        let mut refused = None;
        for is_cautious in [false, true] {
            let Some(ranking) = context.declare(forms, plan, is_cautious) else { continue };
            let fix = Fix::Levels(ranking.clone());
            if refused.as_ref() == Some(&fix) || !self.budget.rebuild() {
                break;
            }
            if let Some(trial) = context.rebuild(&fix)
                && context.follows(&trial, forms, plan, &ranking)
                && sentences.iter().all(|sentence| sentence.is_read_by(&trial.bnf, &trial.lr))
            {
                let mut advice = context.advice(fix, readings);
                advice.purpose = context.purpose(forms, &forms.contests[lead]);
                advice.is_whole = settles_all(group, forms, plan);
                return Some(advice);
            }
            refused = Some(fix);
        }
        None
    }
}

/// Whether `plan` settles every conflict of `group`, whose contests come first and in its order.
fn settles_all(group: &[&Conflict], forms: &Forms, plan: &Plan) -> bool {
    let mut next = 0;
    group.iter().all(|&conflict| {
        let first = next;
        next += forms.contests[first..]
            .iter()
            .take_while(|contest| std::ptr::eq(contest.conflict, conflict))
            .count();
        first < next && plan.moves[first..next].iter().all(Option::is_some)
    })
}

/// Whether both derivations give the next token to the same alternative, one inside and one outside.
fn is_nested(context: &Context, [shift, reduce]: &[Derivation; 2]) -> bool {
    let next = reduce.leaf_nodes().get(reduce.dot).copied();
    let parent = reduce.nodes.iter().find(|node| next.is_some_and(|next| node.children.contains(&next)));
    let origin =
        |node: &DerivationNode| node.production.map(|id| Origin::of(context.grammar, context.bnf, id));
    // A token that starts a phrase in both may start the next item of a list. A wrapped `else` is the exception.
    let is_start = shift.nodes[0].children.first() == shift.leaf_nodes().get(shift.dot);
    (!is_start || reduce.nodes[0].children.is_empty())
        && parent.is_some_and(|parent| origin(parent) == origin(&shift.nodes[0]))
}
