//! Matches by recursion. It tries everything in order, remembers nothing, and backs up by copying.

use super::{Choice, Item, Peg};
use crate::base::show::Show;
use crate::grammar::strings::Text;
use crate::grammar::{letter, rule_name};
use std::collections::BTreeSet;
use std::ops::Range;

/// What has been matched.
#[derive(Clone, Debug, Default)]
pub struct Match {
    /// The rules in preorder, each with its depth, its name, its alternative from 1, and its bytes.
    pub nodes: Vec<(usize, String, usize, Range<usize>)>,
    /// What the actions logged. The last line is the value of the start rule.
    pub log: Vec<String>,
    /// The number of tokens read.
    at: usize,
    /// The markers that the current rule was given, and those that it gives.
    given: BTreeSet<usize>,
    giving: BTreeSet<usize>,
    /// Where each token and each empty rule starts.
    leaves: Vec<usize>,
    /// How many lookaheads and tests have been passed.
    guards: usize,
}

/// How a search went.
#[derive(Clone, Debug, Default)]
pub struct Search {
    /// The match of the whole text, if there is one.
    pub found: Option<Match>,
    /// The furthest token at which something failed outside all lookaheads.
    pub furthest: usize,
    /// The furthest token at which something was tried inside `&`, but outside `!`.
    pub furthest_ahead: usize,
    /// Each alternative that matched at some time, by the numbers in [`Peg::notation`].
    pub taken: BTreeSet<(usize, usize)>,
    /// If the search would never end, whether the loop passes a lookahead or a test.
    pub endless: Option<bool>,
}

impl Peg {
    /// Searches for the start rule and then the end of `text`.
    pub fn search(&self, text: &Text) -> Search {
        let mut matcher =
            Matcher { grammar: self, text, search: Search::default(), open: Vec::new(), looks: Vec::new() };
        match matcher.item(&Item::Rule(0), &Match::default()) {
            Some((mut found, _)) if found.at == text.string.len() => {
                found.nodes[0].3 = 0..text.source.len();
                matcher.search.found = Some(found);
            }
            Some((found, _)) => matcher.fail(found.at),
            None => {}
        }
        matcher.search
    }
}

struct Matcher<'m> {
    grammar: &'m Peg,
    text: &'m Text,
    search: Search,
    /// Each rule that is being tried, with the tokens read and the guards passed before it.
    open: Vec<(usize, usize, usize)>,
    /// For each lookahead that is being tried, whether it is positive.
    looks: Vec<bool>,
}

impl Matcher<'_> {
    fn fail(&mut self, at: usize) {
        if self.looks.is_empty() {
            self.search.furthest = self.search.furthest.max(at);
        }
    }

    /// The state after `item`, and its value.
    fn item(&mut self, item: &Item, before: &Match) -> Option<(Match, String)> {
        if self.search.endless.is_some() {
            return None;
        } else if !self.looks.is_empty() && !self.looks.contains(&false) {
            self.search.furthest_ahead = self.search.furthest_ahead.max(before.at);
        }
        let found = self.attempt(item, before.clone());
        if found.is_none() {
            self.fail(before.at);
        }
        found
    }

    fn attempt(&mut self, item: &Item, mut state: Match) -> Option<(Match, String)> {
        match item {
            &Item::Terminal(terminal) => {
                self.text.string.get(state.at).filter(|&&next| next == terminal)?;
                state.leaves.push(self.text.offsets[state.at]);
                state.at += 1;
                return Some((state, letter(terminal).to_string()));
            }
            &Item::Rule(rule) => return self.rule(rule, state),
            Item::Group(choice) => {
                let (after, ..) = self.choice(choice, &state)?;
                let span = self.text.span(&(state.at..after.at));
                return Some((after, span.show()));
            }
            Item::Optional(item) => {
                let (after, value) = self.item(item, &state).unzip();
                return Some((after.unwrap_or(state), value.show()));
            }
            Item::Repeat { item, separator, or_empty } => {
                let (after, values) = self.repeat(item, separator.as_deref(), state);
                return (*or_empty || !values.is_empty()).then(|| (after, values.show()));
            }
            Item::Look(is_positive, item) => {
                self.looks.push(*is_positive);
                let is_found = self.item(item, &state).is_some();
                self.looks.pop();
                (is_found == *is_positive).then(|| state.guards += 1)?;
            }
            Item::Test(marker) => state.given.contains(marker).then(|| state.guards += 1)?,
            Item::Mark(marker) => _ = state.giving.insert(*marker),
            Item::Action(number) => state.log.push(number.to_string()),
        }
        Some((state, String::new()))
    }

    fn repeat(&mut self, item: &Item, separator: Option<&Item>, mut state: Match) -> (Match, Vec<String>) {
        let mut values = Vec::new();
        loop {
            let start = match separator.filter(|_| !values.is_empty()) {
                Some(separator) => self.item(separator, &state).map(|found| found.0),
                None => Some(state.clone()),
            };
            let Some((after, value)) = start.and_then(|start| self.item(item, &start)) else {
                return (state, values);
            };
            if after.at == state.at && !values.is_empty() {
                self.search.endless = Some(false);
            }
            state = after;
            values.push(value);
        }
    }

    fn rule(&mut self, rule: usize, before: Match) -> Option<(Match, String)> {
        if let Some(outer) = self.open.iter().find(|open| (open.0, open.1) == (rule, before.at)) {
            self.search.endless = Some(before.guards > outer.2);
            return None;
        }
        self.open.push((rule, before.at, before.guards));
        let inside = Match { given: BTreeSet::new(), giving: BTreeSet::new(), ..before.clone() };
        let found = self.choice(&self.grammar.rules[rule], &inside);
        self.open.pop();
        let (mut after, number, mut values) = found?;
        let span = self.text.span(&(before.at..after.at));
        // A node encloses its children, so it starts early if the first of them is an empty rule.
        after.leaves.extend(span.is_empty().then_some(span.start));
        let bytes = after.leaves[before.leaves.len()]..span.end;
        after.nodes.insert(before.nodes.len(), (self.open.len(), rule_name(rule), number + 1, bytes));
        values.push(span.show());
        let value = format!("({}/{number} {})", rule_name(rule), values.join(" "));
        after.log.push(value.clone());
        Some((Match { given: &before.given | &after.giving, giving: before.giving, ..after }, value))
    }

    /// The state after the first alternative that matches, its number, and its values.
    fn choice(&mut self, choice: &Choice, before: &Match) -> Option<(Match, usize, Vec<String>)> {
        choice.alternatives.iter().enumerate().find_map(|(number, items)| {
            let (mut state, mut values) = (before.clone(), Vec::new());
            for item in items {
                let (after, value) = self.item(item, &state)?;
                values.extend(item.has_value().then_some(value));
                state = after;
            }
            // Once a loop is found, earlier alternatives fail only so that the search ends.
            self.search.taken.extend(self.search.endless.is_none().then_some((choice.number, number)));
            Some((state, number, values))
        })
    }
}
