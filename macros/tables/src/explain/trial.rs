//! Rebuilds the tables with a change, and compares them with the old ones.
//!
//! Productions are renumbered by a rebuild, so they are matched by *signature*: where they come from, and
//! which tokens they have.

use super::cause::{Key, keys};
use super::fix::{Fix, Ranking};
use super::forms::Forms;
use super::levels::{Move, Plan};
use super::{Context, Origin};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll, Set};
use crate::base::ids::{Id, IdVec, ProductionId, StateId, TerminalId};
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Symbol};
use crate::grammar::Grammar;
use crate::methods::lr::{Action, Conflict, Lr};
use crate::methods::lr_tables;

/// A grammar with a change made, and its tables.
pub(super) struct Trial {
    grammar: Grammar,
    pub bnf: Bnf,
    pub lr: Lr,
}

type Signatures = Set<(Origin, Vec<Symbol>)>;

/// The number of each production's signature in `known`.
fn signatures(grammar: &Grammar, bnf: &Bnf, known: &mut Signatures) -> IdVec<ProductionId, usize> {
    let mut numbers = IdVec::default();
    for (id, production) in bnf.productions.entries() {
        // Only helpers have new numbers.
        let rules = bnf.terminals + bnf.entries + grammar.rules.len();
        let stable = production.right.iter().copied().filter(|&symbol| bnf.number(symbol) < rules);
        numbers.push(known.intern((Origin::of(grammar, bnf, id), stable.collect_vec())));
    }
    numbers
}

/// The productions that are reduced in some state that the moves lead to.
fn reduced(bnf: &Bnf, lr: &Lr) -> BitSet {
    let (mut found, mut seen) = (BitSet::new(bnf.productions.len()), BitSet::new(lr.automaton.states.len()));
    let mut open = (0..bnf.entries).map(StateId::new).collect_vec();
    while let Some(id) = open.pop() {
        let (row, state) = (&lr.table.rows[id], &lr.automaton.states[id]);
        let mut actions = row.actions.iter().map(|entry| entry.1).chain([row.default]).collect_vec();
        actions.push_all(state.gotos.iter().map(|goto| Action::Shift(goto.1)));
        while let Some(action) = actions.pop() {
            match action {
                Action::Shift(target) => open.push_all(seen.insert(target.index()).then_some(target)),
                Action::Reduce(production) => _ = found.insert(production.index()),
                Action::SecondToken(row) => {
                    let row = &lr.table.second_token_rows[row as usize];
                    actions.push_all(row.actions.iter().map(|entry| entry.1).chain([row.default]));
                }
                Action::Error => {}
            }
        }
    }
    for conflict in &lr.table.conflicts {
        for production in &conflict.reductions {
            found.insert(production.index());
        }
    }
    found
}

impl<'l> Context<'l> {
    pub(super) fn rebuild(&self, fix: &Fix) -> Option<Trial> {
        let (mut grammar, mut method) = (self.grammar.clone(), self.method);
        fix.apply(&mut grammar, &mut method);
        let (bnf, lr) = lr_tables(&grammar, method).ok()?;
        Some(Trial { grammar, bnf, lr })
    }

    /// The causes of the conflicts that `fix` leaves, unless it adds one.
    pub(super) fn causes_after(&self, fix: &Fix) -> Option<Set<Key>> {
        let causes = |grammar, bnf, lr: &Lr| -> Set<Key> {
            lr.table
                .conflicts
                .iter()
                .map(|conflict| keys(grammar, bnf, lr, conflict).swap_remove(0))
                .collect()
        };
        let trial = self.rebuild(fix)?;
        let (before, after) =
            (causes(self.grammar, self.bnf, self.lr), causes(&trial.grammar, &trial.bnf, &trial.lr));
        after.as_slice().iter().all(|key| before.contains(key)).then_some(after)
    }

    /// Whether `trial` settles each contest as `plan` does, adds no conflict, shuts out no production, and
    /// settles any other conflict only as convention would.
    pub(super) fn follows(&self, trial: &Trial, forms: &Forms, plan: &Plan, ranking: &Ranking) -> bool {
        let mut known = Set::new();
        let old = signatures(self.grammar, self.bnf, &mut known);
        let old_count = known.len();
        let new = signatures(&trial.grammar, &trial.bnf, &mut known);
        let mut successor = vec![None; known.len()];
        for (id, &signature) in new.entries() {
            successor[signature] = Some(id);
        }
        let by_levels = |conflict: &Conflict, id: ProductionId| {
            let mine = trial.bnf.productions[successor[old[id]]?].level.filter(|_| conflict.shift)?;
            let theirs = trial.grammar.terminals[conflict.terminal].level?;
            Move::by(mine.cmp(&theirs), trial.grammar.levels[mine].associativity)
        };
        // By signature, the tokens on which the plan settles a conflict, and those on which one may be left.
        let mut settled = vec![BitSet::new(self.bnf.terminals); old_count];
        let mut allowed = settled.clone();
        let mut open_origins = Set::new();
        for (contest, &wanted) in forms.contests.iter().zip(&plan.moves) {
            let (conflict, id) = (contest.conflict, contest.conflict.reductions[0]);
            if wanted.is_some() {
                settled[old[id]].insert(conflict.terminal.index());
                if successor[old[id]].is_some() && by_levels(conflict, id) != wanted {
                    return false;
                }
            } else if allowed[old[id]].insert(conflict.terminal.index()) && successor[old[id]].is_none() {
                open_origins.insert(Origin::of(self.grammar, self.bnf, id));
            }
        }
        let mut others = Vec::new();
        for conflict in &self.lr.table.conflicts {
            let (terminal, is_contest) =
                (conflict.terminal.index(), conflict.shift && conflict.reductions.len() == 1);
            for &id in
                conflict.reductions.iter().filter(|&&id| !is_contest || !settled[old[id]].contains(terminal))
            {
                allowed[old[id]].insert(terminal);
                if successor[old[id]].is_none() {
                    open_origins.insert(Origin::of(self.grammar, self.bnf, id));
                }
                others.push_all((is_contest && by_levels(conflict, id).is_some()).then_some(conflict));
            }
        }
        let is_old = |id: ProductionId, terminal: TerminalId| match allowed.get(new[id]) {
            Some(tokens) => tokens.contains(terminal.index()),
            None => open_origins.contains(&Origin::of(&trial.grammar, &trial.bnf, id)),
        };
        let other_forms = self.forms(&others);
        trial
            .lr
            .table
            .conflicts
            .iter()
            .all(|left| left.reductions.iter().any(|&id| is_old(id, left.terminal)))
            && other_forms.contests.len() >= others.len()
            && other_forms.contests.iter().all(|contest| {
                Move::usual(&other_forms, contest)
                    == by_levels(contest.conflict, contest.conflict.reductions[0])
            })
            && self.keeps_productions(trial, ranking, &|id| successor[old[id]])
    }

    fn keeps_productions(
        &self,
        trial: &Trial,
        ranking: &Ranking,
        successor: &dyn Fn(ProductionId) -> Option<ProductionId>,
    ) -> bool {
        let (before, after) = (reduced(self.bnf, self.lr), reduced(&trial.bnf, &trial.lr));
        // A rule that was written in place may have lost its last use.
        let used = (!ranking.in_place.is_empty()).then(|| Analysis::reachable(&trial.bnf));
        before.iter().filter_map(|id| successor(ProductionId::new(id))).all(|id| {
            after.contains(id.index())
                || used.as_ref().is_some_and(|used| !used.contains(trial.bnf.productions[id].left.index()))
        })
    }
}
