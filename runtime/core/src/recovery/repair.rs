//! The cheapest insertions and deletions that let an LR parse go on (CPCT+; Diekmann and Tratt, 2020).
//!
//! Of those it takes the one that parses furthest. If that soon meets another error, it also tries
//! those with one edit more, so that one fault is not reported twice.

use super::lookahead::{Lookahead, Place};
use crate::base::{Lexeme, Map, Slice, Terminal};
use crate::engine::shift_reduce::{Driver, Move, Simulation};
use crate::input::Blocks;
use crate::tables::Tables;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use sentential_format::{Flag, Spelling};

/// The tokens that must be shifted after a repair.
const PROOF: usize = 3;
/// How far repairs are compared, and after how many tokens those that have come to one stack are merged.
const HORIZON: usize = 5_000;
const MERGE: usize = 24;
/// The most edits in one repair, and in one that starts before the error.
const LONGEST: usize = 12;
const LONGEST_EARLY: usize = 2;
/// The tokens that may be tried for one error, and for the whole input.
const STEPS: usize = 200_000;
const ALL_STEPS: usize = 5_000_000;
/// How many of those a token costs that each trial must read for itself.
const REREAD: usize = 8;

/// Puts a terminal before the token that is `at` ahead, or leaves that token out.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub at: usize,
    pub insert: Option<Terminal>,
    /// That token.
    token: Lexeme,
}

impl Edit {
    /// Whether no token is left between this and the `next` edit.
    fn touches(&self, next: &Self) -> bool {
        next.at == self.at + usize::from(self.insert.is_none())
    }
}

/// The steps that repairs have taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Budget(usize);

#[derive(Clone)]
struct Trial<'s> {
    stack: Simulation<'s>,
    place: Place,
    edits: Vec<Edit>,
    /// How much its insertions make up.
    made_up: usize,
}

/// How far a repair gets, and then what speaks against it.
type Rank = (usize, Reverse<[usize; 3]>);

struct Search<'r, 's, 't> {
    tables: &'static Tables,
    tokens: &'r mut Lookahead<'t>,
    lag: usize,
    steps: usize,
    /// The trials that were met before, and how far each stack gets from where they are merged.
    seen: Map,
    reaches: Map,
    /// The trials with one more edit that are not repairs yet.
    next: Vec<Trial<'s>>,
    best: Option<(Rank, Vec<Edit>)>,
}

/// The repair for the error that is `lag` tokens ahead of `machine`.
pub(super) fn search(
    machine: &Driver,
    tokens: &mut Lookahead,
    here: &Place,
    lag: usize,
    budget: &mut Budget,
) -> Option<Vec<Edit>> {
    let weight = if machine.tables.needs_parser { REREAD } else { 1 };
    let (tables, limit) = (machine.tables, STEPS.min(ALL_STEPS.saturating_sub(budget.0)) / weight);
    let (seen, reaches, next) = Default::default();
    let mut search = Search { tables, tokens, lag, steps: 0, seen, reaches, next, best: None };
    let mut trial = Trial { stack: machine.simulate(), place: here.clone(), edits: Vec::new(), made_up: 0 };
    for at in 0..=lag {
        search.next.push(trial.clone());
        search.tokens.run(&mut trial.stack, &mut trial.place, (at + 1).min(lag));
    }
    search.next.reverse();
    let mut chosen: Option<(Rank, Vec<Edit>)> = None;
    for cost in 1..=LONGEST {
        for trial in core::mem::take(&mut search.next) {
            if search.steps < limit
                && !search.tokens.is_starved
                && (cost <= LONGEST_EARLY || trial.edits[0].at >= lag)
            {
                search.extend(&trial);
            }
        }
        let (found, was_found) = (search.best.take(), chosen.is_some());
        // Edits in two places would hide a second fault, and not mend one.
        let is_one_place = |edits: &[Edit]| edits.chunk_by(Edit::touches).count() == 1;
        chosen = found
            .filter(|found| {
                chosen
                    .as_ref()
                    .is_none_or(|cheaper| found.0.0 > cheaper.0.0 + PROOF && is_one_place(&found.1))
            })
            .or(chosen);
        if was_found || chosen.as_ref().is_some_and(|(rank, _)| rank.0 >= HORIZON) {
            break;
        }
    }
    budget.0 += search.steps * weight;
    chosen.map(|(_, edits)| edits)
}

impl<'s> Search<'_, 's, '_> {
    fn extend(&mut self, trial: &Trial<'s>) {
        let (at, (token, after)) = (trial.place.at, self.tokens.read(&trial.place, &trial.stack));
        let edited = |insert| [&trial.edits[..], &[Edit { at, insert, token }]].concat();
        // An insertion after a deletion is the same as one before it.
        let has_deleted = trial.edits.last().is_some_and(|edit| edit.insert.is_none() && edit.at + 1 == at);
        for terminal in
            self.tables.user_terminals().filter(|&id| !has_deleted && !self.tables.has_payload(id))
        {
            let mut stack = trial.stack.clone();
            // A `.DEDENT` comes and goes only with its `.INDENT`.
            let fits = !self.tokens.is_mark(terminal, 1) && stack.feed(terminal);
            self.steps += 1 + trial.stack.real_height() - stack.real_height();
            if fits {
                let place = trial.place.clone();
                let place = if self.tokens.is_mark(terminal, 0) { place.with(Blocks::Invent) } else { place };
                let made_up = trial.made_up + self.invention(terminal, &stack);
                self.follow(Trial { stack, place, edits: edited(Some(terminal)), made_up });
            }
        }
        if token.terminal != Terminal::END && !self.tokens.is_mark(token.terminal, 1) {
            let place = self.tokens.dropping(token, after);
            self.follow(Trial {
                stack: trial.stack.clone(),
                place,
                edits: edited(None),
                made_up: trial.made_up,
            });
        }
    }

    /// How much is made up by inserting `terminal`, which is on top of `stack`.
    fn invention(&self, terminal: Terminal, stack: &Simulation) -> usize {
        match stack.first_move(Terminal::END) {
            _ if self.tables.spelling(terminal) == Spelling::Pattern => 1,
            // A soft keyword that only stands for a name is worse advice than "a name".
            Move::Reduce(id) if self.tables.production(id).has(Flag::SoftToken) => 2,
            _ => 0,
        }
    }

    /// Shifts for as long as it can, and keeps each place for a further edit.
    fn follow(&mut self, mut trial: Trial<'s>) {
        let (goal, mut open) = (trial.place.at.max(self.lag) + PROOF, Vec::new());
        for at in trial.place.at..goal {
            open.push(trial.clone());
            self.steps += 1;
            if self.tokens.run(&mut trial.stack, &mut trial.place, at + 1) {
                return self.rank(HORIZON, trial.edits, trial.made_up);
            } else if trial.place.at == at {
                break;
            }
        }
        if trial.place.at == goal {
            let reach = self.reach(trial.stack, trial.place);
            self.rank(reach, trial.edits, trial.made_up);
        }
        for trial in open {
            if self.seen.insert(&trial.stack.identity(&trial.place.identity(goal)), 0) {
                self.next.push(trial);
            }
        }
    }

    fn reach(&mut self, mut stack: Simulation, mut place: Place) -> usize {
        let (from, merge) = (place.at, MERGE.max(place.at));
        let accepts = self.tokens.run(&mut stack, &mut place, merge);
        self.steps += place.at - from;
        if accepts || place.at < merge {
            return if accepts { HORIZON } else { place.at };
        }
        let key = stack.identity(&place.identity(0));
        self.reaches.get(&key).unwrap_or_else(|| {
            let reach = if self.tokens.run(&mut stack, &mut place, HORIZON) { HORIZON } else { place.at };
            self.steps += place.at - merge;
            self.reaches.insert(&key, reach);
            reach
        })
    }

    fn rank(&mut self, reach: usize, edits: Vec<Edit>, made_up: usize) {
        // Better not to go back, nor to make up a name or a number, nor to lose what was written.
        let deleted = edits.iter().filter(|edit| edit.insert.is_none());
        let rank = (reach, Reverse([self.lag.saturating_sub(edits[0].at), made_up, deleted.count()]));
        if self.best.as_ref().is_none_or(|best| rank > best.0) {
            self.best = Some((rank, edits));
        }
    }
}

/// The edits in words, for an error that is `lag` tokens ahead.
pub(super) fn describe(edits: &[Edit], tokens: &Lookahead, lag: usize) -> String {
    let tables = tokens.tables;
    let quoted = |text: Slice<'_>| format!("`{}`", crate::error::Shortened(&text.shown()));
    // The end of the input and a supplied line end have no text to quote.
    let found = |edit: &Edit| {
        let token = edit.token;
        // Nor has an `extern` token, but it has a name.
        let is_named =
            tables.is_external() && token.terminal != Terminal::END && !tables.is_empty_line_end(token);
        let text = Some(tokens.source.text_of(token)).filter(|text| !text.is_empty()).map(quoted);
        text.or_else(|| is_named.then(|| tables.description(token.terminal).into()))
    };
    let name = |terminal| match tables.spelling(terminal) {
        Spelling::Pattern => tables.description(terminal).into(),
        _ => quoted(tables.sample_input(terminal)),
    };
    let mut parts = Vec::new();
    for run in edits.chunk_by(Edit::touches) {
        let inserted = run.iter().filter_map(|edit| edit.insert).map(name).collect::<Vec<String>>().join(" ");
        let deleted = run
            .iter()
            .filter(|edit| edit.insert.is_none())
            .filter_map(&found)
            .collect::<Vec<String>>()
            .join(" ");
        let which = if run[0].at < lag { "the earlier " } else { "" };
        parts.push(match (inserted.is_empty(), deleted.is_empty()) {
            (true, true) => continue,
            (true, _) => format!("delete {which}{deleted}"),
            (_, false) => format!("replace {which}{deleted} with {inserted}"),
            _ if run[0].at == lag => format!("insert {inserted}"),
            _ => match found(&run[0]) {
                Some(next) => format!("insert {inserted} before {which}{next}"),
                None => format!("insert {inserted} at the end"),
            },
        });
    }
    parts.join(", and ")
}
