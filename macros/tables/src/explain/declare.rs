//! Turns a plan into what the user would write: new levels, further members, and `prec`.
//!
//! A production gets its level through its last token if nothing else needs that token, and otherwise
//! through `prec`. `e op e` needs a level for each operator, so those are written in place.

use super::convention::Rank;
use super::fix::{InPlace, NewLevel, Ranking};
use super::forms::Forms;
use super::levels::{Plan, Position};
use super::{Context, Origin};
use crate::base::collections::{CollectVec, PushAll, sort_by_key};
use crate::base::ids::{Id, IdVec, LevelId, ProductionId, RuleId, SiteId, TerminalId};
use crate::base::limits;
use crate::bnf::Symbol;
use crate::grammar::{Node, Sequence, Value};

/// A ranking that is being written.
struct Writer<'w, 'l> {
    context: &'w Context<'l>,
    /// Whether to use `prec` wherever it can serve, so that tokens give no level to other productions.
    is_cautious: bool,
    /// The level of each token, with those that are to get one.
    tokens: IdVec<TerminalId, Option<Position>>,
    members: Vec<(Position, String)>,
    /// The made-up names, each with its stem.
    names: Vec<(Position, &'static str, String)>,
    ranking: Ranking,
}

impl Context<'_> {
    /// The declarations that settle contests as `plan` does, if the notation can say that.
    pub(super) fn declare(&self, forms: &Forms, plan: &Plan, is_cautious: bool) -> Option<Ranking> {
        let mut writer = Writer {
            context: self,
            is_cautious,
            tokens: self.grammar.terminals.map(|terminal| terminal.level.map(|level| self.position(level))),
            members: Vec::new(),
            names: Vec::new(),
            ranking: Ranking::default(),
        };
        // By operator, the tokens and the productions that need its level.
        let mut needs = vec![(Vec::new(), Vec::new()); forms.operators.len()];
        // By production, its operators, whether or not they have a level.
        let mut owners: IdVec<ProductionId, Vec<usize>> = self.bnf.productions.map(|_| Vec::new());
        for (at, contest) in forms.contests.iter().enumerate() {
            let ([left, right], id) = (contest.sides, contest.conflict.reductions[0]);
            if !owners[id].contains(&left) {
                owners[id].push(left);
            }
            if plan.moves[at].is_none() {
                continue;
            }
            let lacks = plan.declared[at][0].is_none() || self.bnf.productions[id].level.is_none();
            if lacks && !needs[left].1.contains(&id) {
                needs[left].1.push(id);
            }
            let lead = forms.operators[left].token.filter(|_| lacks).map(|token| (token, left));
            for (token, side) in [(contest.conflict.terminal, right)].into_iter().chain(lead) {
                if writer.tokens[token].is_none() {
                    writer.tokens[token] = plan.positions[side];
                    needs[side].0.push(token);
                }
            }
        }
        for &at in &plan.order {
            for &token in &needs[at].0 {
                writer.members.push((plan.positions[at]?, self.grammar.terminals[token].written.clone()));
            }
            for &id in &needs[at].1 {
                let operator = &forms.operators[at];
                match (operator.token, self.bnf.productions[id].right.get(1)) {
                    (Some(token), Some(Symbol::Nonterminal(_)))
                        if self.bnf.productions[id].right.len() > 2 =>
                    {
                        let level = |&owner: &usize| writer.tokens[forms.operators[owner].token?];
                        let is_uniform = owners[id].iter().all(|owner| level(owner) == writer.tokens[token]);
                        writer.wrapped(id, token, is_uniform, owners[id].len())?;
                    }
                    _ => writer.production(id, plan.positions[at]?, operator.token, operator.rank)?,
                }
            }
        }
        Some(writer.finish()).filter(|ranking| *ranking != Ranking::default())
    }

    /// The alternatives of `rule`, with those of the rules that they only pass on.
    fn operators_of(&self, rule: RuleId) -> Option<Vec<(RuleId, usize)>> {
        let (grammar, mut found) = (self.grammar, Vec::new());
        let all = |rule: RuleId| (0..grammar.rules[rule].alternatives.len()).rev().map(move |at| (rule, at));
        let mut open = all(rule).collect_vec();
        for _ in 0..2 * limits::VARIANTS {
            let Some((rule, at)) = open.pop() else { return Some(found) };
            let sequence = &grammar.rules[rule].alternatives[at];
            match (&sequence.parts[..], &sequence.value) {
                _ if grammar.rules[rule].name.contains('<') => return None,
                ([only], Value::Parts(_)) if matches!(grammar.sites[only.site].node, Node::Rule(_)) => {
                    let Node::Rule(inner) = grammar.sites[only.site].node else { continue };
                    open.push_all(all(inner));
                }
                _ => found.push((rule, at)),
            }
        }
        None
    }

    fn has_action(&self, sequence: &Sequence) -> bool {
        matches!(sequence.value, Value::Action(_))
            || sequence.parts.iter().any(|part| matches!(self.grammar.sites[part.site].node, Node::Action(_)))
    }
}

impl Writer<'_, '_> {
    /// Gives `id` the level at `position`. `lead` is its token, if it is infix.
    fn production(
        &mut self,
        id: ProductionId,
        position: Position,
        lead: Option<TerminalId>,
        rank: Rank,
    ) -> Option<()> {
        let Context { grammar, bnf, contested, .. } = self.context;
        let right = &bnf.productions[id].right;
        let last = right
            .iter()
            .rev()
            .find_map(|symbol| if let Symbol::Terminal(id) = symbol { Some(*id) } else { None });
        let can_mark = matches!(Origin::of(grammar, bnf, id), Origin::Alternative(..));
        if let Some(last) = last {
            let written = &grammar.terminals[last].written;
            if self.tokens[last] == Some(position) && bnf.productions[id].level.is_none() {
                return Some(());
            }
            // A bracket or a name occurs in too many places to carry a level.
            let is_word = written.contains(char::is_alphabetic) && !written.starts_with('.');
            let is_fit = is_word || lead.is_some() || rank == Rank::Prefix && right.len() == 2;
            let is_free = self.tokens[last].is_none() && !contested.contains(last.index());
            if is_free && (!can_mark || is_fit && !self.is_cautious) {
                self.tokens[last] = Some(position);
                self.members.push((position, written.clone()));
                return Some(());
            }
        }
        let name = match (lead.filter(|&lead| self.tokens[lead] == Some(position)), rank) {
            (Some(lead), _) => grammar.terminals[lead].written.clone(),
            (None, Rank::Prefix) => self.name(position, "PREFIX"),
            (None, Rank::Application) => self.name(position, "APPLY"),
            (None, _) => self.name(position, "LOOSE"),
        };
        self.mark(id, name)
    }

    /// Gives `e op e` the level of `token`, one of the `count` that start an `op`.
    fn wrapped(&mut self, id: ProductionId, token: TerminalId, is_uniform: bool, count: usize) -> Option<()> {
        let Context { grammar, bnf, .. } = self.context;
        let site: SiteId = bnf.productions[id].sites[1]?;
        if self.ranking.in_place.iter().any(|known| known.site == site) || self.mark_of(id).is_some() {
            return Some(());
        }
        let rule = if let Node::Rule(rule) = grammar.sites[site].node { Some(rule) } else { None };
        let operators = rule.and_then(|rule| self.context.operators_of(rule));
        let has_actions = (operators.iter().flatten())
            .any(|&(rule, at)| self.context.has_action(&grammar.rules[rule].alternatives[at]));
        if is_uniform && (count == 1 || has_actions || self.is_cautious) {
            return self.mark(id, grammar.terminals[token].written.clone());
        }
        // Lowering writes a group out by itself, once there are levels.
        if rule.is_some() {
            self.ranking.in_place.push(InPlace { site, operators: operators?, has_actions });
        }
        Some(())
    }

    fn mark_of(&self, id: ProductionId) -> Option<&String> {
        let origin = Origin::of(self.context.grammar, self.context.bnf, id);
        self.ranking
            .marked
            .iter()
            .find(|mark| Origin::Alternative(mark.0, mark.1) == origin)
            .map(|mark| &mark.2)
    }

    fn mark(&mut self, id: ProductionId, name: String) -> Option<()> {
        let Origin::Alternative(rule, at) = Origin::of(self.context.grammar, self.context.bnf, id) else {
            return None;
        };
        if let Some(known) = self.mark_of(id) {
            return (*known == name).then_some(());
        }
        self.ranking.marked.push((rule, at, name));
        Some(())
    }

    /// A name for the level at `position` that the grammar does not use yet.
    fn name(&mut self, position: Position, stem: &'static str) -> String {
        if let Some(known) = self.names.iter().find(|known| known.0 == position && known.1 == stem) {
            return known.2.clone();
        }
        let grammar = self.context.grammar;
        let (mut name, mut number) = (stem.to_owned(), 1);
        while grammar.levels.iter().any(|level| level.members.contains(&name))
            || grammar.rules.iter().any(|rule| rule.name == name)
            || grammar.terminals.iter().any(|terminal| terminal.written == name)
            || self.names.iter().any(|known| known.2 == name)
        {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.names.push((position, stem, name.clone()));
        self.members.push((position, name.clone()));
        name
    }

    fn finish(mut self) -> Ranking {
        sort_by_key(&mut self.members, |member| (member.0.slot, member.0.line));
        for line in self.members.chunk_by(|one, other| one.0 == other.0) {
            let Position { slot, associativity, .. } = line[0].0;
            let members = line.iter().map(|member| member.1.clone()).collect_vec();
            match slot % 2 {
                1 => self.ranking.joined.push((LevelId::new(slot / 2), members)),
                _ => self.ranking.levels.push(NewLevel { associativity, members, after: slot / 2 }),
            }
        }
        self.ranking
    }
}
