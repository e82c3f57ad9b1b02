//! Words the advice: what to change, what for, and how the example is then read.

use super::advise::Counsel;
use super::convention::Rank;
use super::fix::{Fix, Ranking};
use super::forms::{Contest, Forms};
use super::levels::{Move, Plan};
use super::{Advice, Context, Derivation};
use crate::base::collections::{CollectVec, PushAll};
use crate::base::diagnostic::counted;
use crate::base::ids::{ActionId, Id, LevelId, RuleId};
use crate::base::method::Method;
use crate::bnf::Symbol;
use crate::grammar::Node;

fn rest(advice: &Advice) -> &'static str {
    if advice.is_whole { "" } else { "; that settles only some of these conflicts" }
}

impl Counsel {
    /// The text after `help:`. `is_tried` tells whether every candidate for a fix was tried.
    pub(super) fn help(&self, is_ambiguous: bool, is_tried: bool) -> String {
        if !self.choices.is_empty() {
            let mut text =
                format!("the grammar is ambiguous, and no convention says how {} groups", self.subject);
            for choice in &self.choices {
                let reading = choice.readings.first().map_or("one reading", String::as_str);
                text += &format!("\nhelp: for `{reading}`, {}{}", choice.change, rest(choice));
            }
            return self.note.iter().fold(text, |text, note| format!("{text}\nnote: {note}"));
        }
        let advice =
            self.fix.as_ref().map(|advice| format!("{}{}{}", advice.purpose, advice.change, rest(advice)));
        match (is_ambiguous, advice) {
            (true, Some(advice)) => format!("the grammar is ambiguous; {advice}"),
            (true, None) if is_tried => "the grammar is ambiguous; change it so that the example has one reading".to_owned(),
            (false, Some(advice)) => advice,
            (false, None) if is_tried => "two tokens of lookahead would not settle it; let one rule match what both readings start with, so that the choice comes later".to_owned(),
            (_, None) => "the search for a fix stopped at its limit; mend any conflicts above first".to_owned(),
        }
    }
}

impl Context<'_> {
    /// `fix`, in words.
    pub(super) fn advice(&self, fix: Fix, readings: Vec<String>) -> Advice {
        let (purpose, change) = match &fix {
            Fix::Method(method @ Method::LrK(2)) => {
                ("two tokens of lookahead settle it: ", format!("write `method {method};`"))
            }
            Fix::Method(method) => ("the conflict goes away with ", format!("`method {method};`")),
            Fix::Move(actions, distance) => {
                ("the parser cannot know yet which alternative it is in; ", self.moving(actions, *distance))
            }
            Fix::Levels(ranking) => ("", self.declaring(ranking)),
        };
        Advice { fix, purpose: purpose.to_owned(), change, readings, is_whole: true }
    }

    fn moving(&self, actions: &[ActionId], distance: usize) -> String {
        let sites = &self.grammar.sites;
        let groups =
            sites.iter().filter_map(|site| if let Node::Group(all) = &site.node { Some(all) } else { None });
        let sequences = self.grammar.rules.iter().map(|rule| &rule.alternatives).chain(groups).flatten();
        let passed = sequences.into_iter().find_map(|sequence| {
            let at = sequence
                .parts
                .iter()
                .position(|part| matches!(sites[part.site].node, Node::Action(id) if id == actions[0]))?;
            Some(sequence.parts.get(at + distance).filter(|_| at + distance + 1 < sequence.parts.len()))
        });
        let which = if actions.len() == 1 { "the action" } else { "each of the actions" };
        let to = match passed.flatten() {
            None => "to the end of its alternative".to_owned(),
            Some(part) if actions.len() == 1 => format!("after `{}`", sites[part.site].text),
            Some(_) => {
                format!("{} to the right", counted(distance, "symbol"))
            }
        };
        format!("move {which} {to}")
    }

    fn declaring(&self, ranking: &Ranking) -> String {
        let (grammar, mut steps) = (self.grammar, Vec::new());
        let declared = |at: usize, more: &[String]| {
            let level = &grammar.levels[LevelId::new(at)];
            format!("`{} {};`", level.associativity, [&level.members[..], more].concat().join(" "))
        };
        for in_place in &ranking.in_place {
            let text = |&(rule, at): &(RuleId, usize)| grammar.text(&grammar.rules[rule].alternatives[at]);
            let how = match in_place.has_actions {
                true => "with one alternative for each".to_owned(),
                false => format!("as `({})`", in_place.operators.iter().map(text).collect_vec().join(" | ")),
            };
            steps.push(format!(
                "write the operators in place of `{}`, {how}",
                grammar.sites[in_place.site].text
            ));
        }
        for gap in ranking.levels.chunk_by(|one, other| one.after == other.after) {
            let place = match gap[0].after.checked_sub(1) {
                Some(before) => format!(" after {}", declared(before, &[])),
                None if !grammar.levels.is_empty() => format!(" before {}", declared(0, &[])),
                None if gap.len() > 1 => " (weakest first)".to_owned(),
                None => String::new(),
            };
            steps.push(format!(
                "add `{}`{place}",
                gap.iter().map(ToString::to_string).collect_vec().join(" ")
            ));
        }
        for (level, members) in &ranking.joined {
            steps.push(format!(
                "change {} to {}",
                declared(level.index(), &[]),
                declared(level.index(), members)
            ));
        }
        for (rule, alternative, name) in &ranking.marked {
            let verb = if ranking.joined.is_empty() && !ranking.levels.is_empty() { "" } else { "add " };
            steps.push(format!("{verb}`prec {name}` after `{}`", self.written(*rule, *alternative)));
        }
        steps.join(", and ")
    }

    /// What a ranking that settles `contest` is for.
    pub(super) fn purpose(&self, forms: &Forms, contest: &Contest) -> String {
        if !forms.operators[contest.sides[1]].is_continuation {
            return "to say how the operators group, ".to_owned();
        }
        let ids = [contest.conflict.reductions[0], self.lr.items.production(contest.item)];
        let first = ids.iter().find_map(|&id| self.bnf.productions[id].right.first());
        let first = first.map(|&symbol| self.name(symbol)).unwrap_or_default();
        format!("to bind {} to the nearest `{first}`, ", self.next(contest.conflict.terminal))
    }

    /// The name of `operator`, which is a side of `contest`.
    pub(super) fn subject(&self, forms: &Forms, contest: &Contest, operator: usize) -> String {
        match forms.operators[operator].token {
            Some(token) => self.next(token),
            None => format!("`{}`", self.words(&self.bnf.productions[contest.conflict.reductions[0]].right)),
        }
    }

    /// A short text with the brackets that `chosen` gives it. A continuation needs an `example` for that.
    pub(super) fn reading(
        &self,
        forms: &Forms,
        contest: &Contest,
        chosen: Move,
        example: Option<&[Derivation; 2]>,
    ) -> Option<String> {
        let [left, right] = contest.sides.map(|side| &forms.operators[side]);
        if right.is_continuation {
            let [shift, reduce] = self.bracketed(contest.conflict, example?, false)?;
            return Some(if chosen == Move::Shift { shift } else { reduce });
        }
        let mut before = self.bnf.productions[contest.conflict.reductions[0]].right.clone();
        let mut after = self.lr.rest(self.bnf, contest.item).to_vec();
        // Show the operator, not the rule that it is one of.
        if let (Some(token), [_, middle, _, ..]) = (left.token, &mut before[..]) {
            *middle = Symbol::Terminal(token);
        }
        if let (Some(token), [middle, _, ..]) = (right.token, &mut after[..]) {
            *middle = Symbol::Terminal(token);
        }
        let (whole, after) = (self.words(&before), self.words(&after));
        let operand = self.name(before.pop()?);
        Some(match chosen {
            Move::Shift => format!("{} ( {operand} {after} )", self.words(&before)),
            Move::Reduce => format!("( {whole} ) {after}"),
            Move::Error => format!("{whole} {after} as an error"),
        })
    }

    /// How both `plans` read `operator` beside another, and how to get the opposite.
    pub(super) fn other_place(&self, forms: &Forms, plans: &[Plan; 2], operator: usize) -> Option<String> {
        let is_rival = |contest: &Contest| {
            let [left, right] = contest.sides;
            left == operator && right != operator && forms.operators[right].rank.is_infix()
        };
        let mut shown = Vec::new();
        let at = forms
            .contests
            .iter()
            .position(is_rival)
            .filter(|_| forms.operators[operator].rank == Rank::Unknown)?;
        let contest = &forms.contests[at];
        for chosen in [Move::Reduce, Move::Shift] {
            shown.push_all(self.reading(forms, contest, chosen, None));
        }
        let [own, rival] = contest.sides.map(|side| self.subject(forms, contest, side));
        let now = match (plans[0].moves[at] == plans[1].moves[at], plans[0].moves[at]?) {
            (true, Move::Shift) => ", as in both of these,",
            _ => "",
        };
        Some(format!(
            "{own} on a level before that of {rival}{now} gives `{}`; on a later one, `{}`",
            shown.get(1)?,
            shown[0]
        ))
    }
}
