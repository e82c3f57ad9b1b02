//! Recovery for the bottom-up methods. It stands between the source and the driver, and gives the
//! driver only tokens that a simulation has taken. The driver lags a few tokens behind, so that a
//! repair can start a little before the token that shows the error (Burke and Fisher, 1987).
//!
//! ```text
//!   … f ( a   , b ; c ) ; …
//!         ▲       ▲
//!    driver       the simulation is refused here; a repair may edit any token from the "," on
//! ```
//!
//! Where the lexer needs the parser, the driver cannot lag: each token is read for it, and checked.
//!
//! It stops where the source runs dry, and goes on from there when it is run again.

use super::feeding::{Checked, Chosen, Recorded, Recorder};
use super::lookahead::Lookahead;
use super::repair::{self, Budget, Edit};
use super::resume::{Plan, Resumer};
use super::routine::INSERTIONS;
use super::{Fault, Mended, Policy, Response};
use crate::base::{Extent, Flaw, Lexeme, Map, Position, Slice, Terminal};
use crate::engine::Setup;
use crate::engine::shift_reduce::{Driver, Progress};
use crate::error::Error;
use crate::events::{Silent, Sink, cover};
use crate::input::{Blocks, Cursor, Expects, Source};
use crate::tables::ParseTables;
use alloc::collections::VecDeque;
use core::iter::once;

/// How many tokens the driver lags, and how many are simulated at a time.
const LAG: usize = 4;
const WINDOW: usize = 64;
/// Up to this many bytes after an error, a search that has run dry is tried again after every piece.
const PROMPT: usize = 64;

/// An error that has been found, and not yet mended.
struct Open {
    error: Error,
    /// How far ahead of the driver it is.
    lag: usize,
    /// Whether it only follows from an earlier one.
    is_echo: bool,
    /// While the routine has the word: how many tokens it has put in, and whether it last skipped one.
    dialogue: Option<(usize, bool)>,
    /// How long the text must be before a search that has run dry is worth trying again.
    wanted: usize,
}

/// A bottom-up parse that goes on after errors.
pub(crate) struct Recovery {
    driver: Driver,
    queue: VecDeque<Lexeme>,
    recorded: Recorded,
    mended: Mended,
    open: Option<Open>,
    has_ended: bool,
    /// Whether a token that is not closed has taken all that was left.
    is_swallowed: bool,
    /// The end of the last token that the driver was given, and the last place that was located.
    end: usize,
    located: Position,
    /// For a lexer that needs the parser: the place before the last token, what is wrong with that
    /// token if it was refused, and the last such token that was mended.
    before: Cursor,
    flaw: Option<Flaw>,
    last_mended: Option<(Extent, Terminal)>,
    budget: Budget,
    resumer: Resumer,
    /// The terminals in what recovery has passed over.
    lost: Map,
}

impl Recovery {
    pub fn new(setup: &Setup<'_>, start: usize) -> Self {
        let driver = Driver::start(setup.tables, setup.entry, setup.limit, start);
        let (queue, recorded, mended, open, has_ended, budget, resumer, lost) = Default::default();
        let located = Position::START;
        Self {
            driver,
            queue,
            recorded,
            before: Cursor::default(),
            flaw: None,
            last_mended: None,
            mended,
            open,
            has_ended,
            is_swallowed: false,
            end: start,
            located,
            budget,
            resumer,
            lost,
        }
    }

    /// Goes on for as long as `source` has tokens. `steering` has the guards and the control phrases.
    pub fn run(
        &mut self,
        setup: &mut Setup<'_>,
        policy: &mut Policy<'_>,
        source: &mut dyn Source,
        steering: &mut dyn Sink,
    ) {
        let tokens = Lookahead {
            tables: setup.tables,
            source,
            queue: core::mem::take(&mut self.queue),
            is_starved: false,
        };
        let mut run = Run { state: self, setup, policy, tokens, steering };
        while !run.state.has_ended && run.step().is_some() {}
        let Lookahead { queue, is_starved, .. } = run.tokens;
        (self.queue, self.has_ended) = (queue, self.has_ended || !is_starved);
    }

    /// The syntax errors so far. The last may not have its repair yet.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.mended.errors.iter().chain(self.open.iter().map(|open| &open.error))
    }

    pub fn finish(mut self) -> Mended {
        self.mended.errors.extend(self.open.map(|open| open.error));
        Mended { events: self.recorded.events, ..self.mended }
    }
}

struct Run<'r, 's, 'p> {
    state: &'r mut Recovery,
    setup: &'r mut Setup<'s>,
    policy: &'r mut Policy<'p>,
    tokens: Lookahead<'r>,
    steering: &'r mut dyn Sink,
}

// Each function gives nothing once the parse has ended, well or badly, or the source has run dry.
impl Run<'_, '_, '_> {
    fn step(&mut self) -> Option<()> {
        if let Some(open) = self.state.open.take() {
            return if open.dialogue.is_some() { self.ask(open) } else { self.mend(open) };
        } else if self.setup.tables.needs_parser {
            self.commit(usize::MAX)?;
            return self.report(0);
        }
        let place = &mut self.tokens.here();
        let (accepts, good) = (self.tokens.run(&mut self.state.driver.simulate(), place, WINDOW), place.at);
        self.commit(if accepts { good + 1 } else { good.saturating_sub(LAG) })?;
        match good {
            _ if self.tokens.is_starved => None,
            WINDOW => Some(()),
            _ => self.report(good.min(LAG)),
        }
    }

    /// Gives the driver the next `count` tokens, which have been looked at. Where the lexer needs the
    /// parser it reads them, and stops short at one that is refused, which is then all of the queue.
    fn commit(&mut self, count: usize) -> Option<()> {
        let (state, Lookahead { source, queue, is_starved, .. }) = (&mut *self.state, &mut self.tokens);
        if !self.setup.tables.needs_parser {
            state.end = count.checked_sub(1).map_or(state.end, |last| queue[last].end);
            return state.drive(
                self.setup,
                &mut Chosen(queue.drain(..count), &**source, None),
                self.steering,
            );
        }
        let mut before = core::mem::take(&mut state.before);
        let mut checked =
            Checked { source: *source, allowance: count, last: None, before: &mut before, is_refused: false };
        let outcome = state.drive(self.setup, &mut checked, self.steering);
        let refused =
            checked.last.filter(|_| checked.is_refused || state.driver.is_refusing && checked.allowance > 0);
        *is_starved = outcome.is_some() && checked.last.is_none() && checked.allowance > 0;
        state.flaw = refused.and_then(|token| source.flaw(token));
        if refused.is_some() || *is_starved {
            source.restore(&before);
        }
        queue.clear();
        queue.extend(refused);
        (state.before, state.end) = (before, state.end.max(cover(&state.driver.frames, 0).end));
        outcome.filter(|()| !*is_starved)
    }

    fn feed(&mut self, token: Lexeme) -> Option<()> {
        self.state.end = token.end;
        self.state.drive(self.setup, &mut Chosen(once(token), &*self.tokens.source, None), self.steering)
    }

    fn insert(&mut self, terminal: Terminal) -> Option<()> {
        if self.tokens.is_mark(terminal, 0) {
            self.tokens.go_to(&self.tokens.here().with(Blocks::Invent));
        }
        self.feed(Lexeme::inserted(terminal, self.state.end))
    }

    /// Leaves out the next token. With `joins`, it is one error with the token that was left out before.
    fn delete(&mut self, joins: bool) -> Lexeme {
        let (token, after) = self.tokens.read(&self.tokens.here(), &self.state.driver);
        self.tokens.go_to(&self.tokens.dropping(token, after));
        self.state.mended.drop_text(token.extent(), joins);
        token
    }

    /// The driver as it will be after `count` more tokens, unless that is too deep.
    fn ahead(&self, count: usize) -> Option<Driver> {
        let (mut ahead, tokens) = (self.state.driver.clone(), self.tokens.queue.range(..count).copied());
        ahead.drive_trusting(&mut Chosen(tokens, &*self.tokens.source, None), &mut Silent).ok()?;
        Some(ahead)
    }

    /// Makes the error for the token that is `lag` ahead.
    fn report(&mut self, mut lag: usize) -> Option<()> {
        let Some(mut ahead) = self.ahead(lag) else { return self.commit(lag).and(None) };
        let (tables, next) = (self.setup.tables, self.tokens.peek(lag));
        // A repair has guessed what a guard would say, and guessed wrong.
        if tables.needs_parser
            && self.state.last_mended == Some((next.extent(), next.terminal))
            && !ahead.is_refusing
        {
            self.state.last_mended = None;
            return (next.start < next.end && self.delete(false).end > next.start).then_some(());
        }
        // What an earlier recovery passed over may be what is missing at the end. And text that a
        // repair has had read again was not wrong before.
        let is_missing = |lost: Terminal| self.state.lost.get(&[lost.into()]).is_some() && ahead.takes(lost);
        let is_echo = next.terminal == Terminal::END && tables.user_terminals().any(is_missing)
            || self.state.is_swallowed && next.start == next.end
            || tables.needs_parser
                && self.state.last_mended.is_some_and(|mended| next.start < mended.0.start);
        let flaw = if tables.needs_parser { self.state.flaw } else { self.tokens.source.flaw(next) };
        let mut error =
            ahead.drive(&mut Chosen(once(next), &*self.tokens.source, flaw), &mut Silent).err()?;
        if self.state.mended.errors.len() == self.policy.max_errors {
            self.state.mended.has_more_errors = !is_echo;
            return self.commit(lag).and(None);
        }
        if let Some(text) = self.tokens.source.text() {
            error.locate_after(&mut self.state.located, text);
            self.state.is_swallowed |= error.0.broken == Some(text.len());
        }
        let inside = error.0.broken.filter(|&end| end > next.end && next.start < next.end);
        if let Some(end) = inside {
            self.swallow(lag, end);
        }
        if core::mem::take(&mut self.state.driver.is_refusing) || tables.needs_parser && inside.is_some() {
            // There is nothing in the syntax to mend.
            self.state.mended.errors.push(error);
            return Some(());
        }
        let dialogue = self.policy.routine.is_some().then_some((0, false));
        if dialogue.is_some() && lag > 0 {
            self.commit(core::mem::take(&mut lag))?;
        }
        self.state.open = Some(Open { error, lag, is_echo, dialogue, wanted: 0 });
        Some(())
    }

    /// Does away with all from `lag` ahead up to `end`: that is the inside of a token that is not closed.
    fn swallow(&mut self, lag: usize, end: usize) {
        let is_inside = |token: Lexeme| token.start < token.end && token.start < end;
        if self.setup.tables.needs_parser {
            let mut joins = false;
            while Some(self.delete(core::mem::replace(&mut joins, true)))
                .is_some_and(|token| is_inside(token) && token.end < end)
            {}
            return;
        }
        while is_inside(self.tokens.peek(lag + 1)) {
            self.tokens.queue.remove(lag + 1);
        }
        let first = &mut self.tokens.queue[lag];
        *first = Lexeme::broken(first.start, end);
    }

    /// The next token if the driver would refuse it. The driver may take it at once otherwise.
    fn obstacle(&mut self) -> Option<Option<Lexeme>> {
        if self.setup.tables.needs_parser {
            self.commit(1)?;
            return Some(self.tokens.queue.front().copied().filter(|_| !self.state.driver.is_refusing));
        }
        let next = self.tokens.peek(0);
        (!self.tokens.is_starved).then(|| Some(next).filter(|next| !self.state.driver.takes(next.terminal)))
    }

    /// Does one thing that the user's routine says.
    fn ask(&mut self, mut open: Open) -> Option<()> {
        let (tables, (inserted, joins)) = (self.setup.tables, open.dialogue?);
        let next = match self.obstacle() {
            Some(Some(next)) => next,
            Some(None) => {
                self.state.mended.errors.push(open.error);
                return Some(());
            }
            None => {
                self.state.open = Some(open);
                return None;
            }
        };
        let (frames, next_text) = (&self.state.driver.frames, &self.tokens.source.text_of(next).shown());
        let fault = Fault { tables, error: &open.error, frames, next: next.terminal, next_text };
        let mut outcome = Some(());
        open.dialogue = match self.policy.routine.as_mut()?.ask(&fault) {
            Response::Insert(name) => {
                let fits = |&terminal: &Terminal| {
                    inserted < INSERTIONS
                        && self.state.driver.takes(terminal)
                        && !self.tokens.is_mark(terminal, 1)
                };
                let terminal = tables.terminal(name).filter(fits);
                outcome = terminal.map_or(outcome, |terminal| self.insert(terminal));
                terminal.map(|_| (inserted + 1, false))
            }
            Response::Skip if self.tokens.is_mark(next.terminal, 1) => None,
            Response::Skip if next.terminal != Terminal::END => {
                self.state.end = self.delete(joins).end;
                Some((inserted, true))
            }
            Response::Recover => None,
            Response::Skip | Response::GiveUp => {
                outcome = None;
                None
            }
        };
        self.state.open = Some(open);
        outcome
    }

    /// Finds a way on by itself.
    fn mend(&mut self, mut open: Open) -> Option<()> {
        let (tables, lag, here) = (self.setup.tables, open.lag, self.tokens.here());
        let (mut resumer, mut budget, mut plan, mut edits) =
            (self.state.resumer, self.state.budget, None, None);
        let length = self.tokens.source.text().map_or(0, Slice::len);
        self.tokens.is_starved = length < open.wanted && !self.tokens.source.has_ended();
        if !self.tokens.is_starved {
            let (ahead, is_lr) = (self.ahead(lag)?, matches!(tables.parser, ParseTables::Lr(_)));
            let mut place = here.clone();
            place.at = lag;
            plan = tables
                .recover
                .and_then(|marker| resumer.plan(&ahead, &mut self.tokens, &place, Some(marker)));
            if plan.is_none() && is_lr && !self.tokens.is_starved {
                edits = repair::search(&self.state.driver, &mut self.tokens, &here, lag, &mut budget);
                plan =
                    edits.is_none().then(|| resumer.plan(&ahead, &mut self.tokens, &place, None)).flatten();
            }
            self.tokens.go_to(&here);
            open.wanted = length + length.saturating_sub(open.error.span().start + PROMPT);
        }
        if self.tokens.is_starved {
            self.state.open = Some(open);
            return None;
        }
        (self.state.resumer, self.state.budget) = (resumer, budget);
        self.state.last_mended = self.tokens.queue.front().map(|next| (next.extent(), next.terminal));
        if open.error.0.broken.is_none() {
            open.error.0.repair = edits.as_ref().map(|edits| repair::describe(edits, &self.tokens, lag));
        }
        self.state.mended.errors.extend((!open.is_echo).then_some(open.error));
        match (edits, plan) {
            (Some(edits), _) => self.repair(&edits, lag),
            (_, Some(plan)) => self.commit(lag).and_then(|()| self.resume(plan, lag)),
            (None, None) => self.commit(lag).and(None),
        }
    }

    fn repair(&mut self, edits: &[Edit], lag: usize) -> Option<()> {
        let mut done = 0;
        for &Edit { at, insert, .. } in edits {
            if at > done {
                self.commit(at - done)?;
            }
            done = at + usize::from(insert.is_none());
            match insert {
                // A guard or a control phrase may have led the driver elsewhere than the trial.
                Some(terminal) if !self.state.driver.takes(terminal) => return Some(()),
                Some(terminal) => self.insert(terminal)?,
                None => drop(self.delete(false)),
            }
        }
        // The next repair must not undo this one.
        self.commit((lag + 1).saturating_sub(done))
    }

    /// Carries out a plan that was made `lag` tokens ago.
    fn resume(&mut self, Plan { height, mut place, passed, marker }: Plan, lag: usize) -> Option<()> {
        let Recovery { driver, recorded, mended, end, .. } = self.state;
        let waiting = driver.waiting.take().map_or(Extent::at(*end), Lexeme::extent);
        let mut lost = cover(&driver.frames, driver.frames.len() - height).and(waiting);
        driver.frames.truncate(height);
        if let Some(&first) = recorded.starts.get(height - 1) {
            recorded.events.cut_back(first);
        }
        recorded.starts.truncate(height - 1);
        for token in passed {
            self.state.lost.insert(&[token.terminal.into()], 0);
            lost = lost.and(token.extent());
        }
        place.at -= lag;
        self.tokens.go_to(&place);
        match marker {
            Some(terminal) => {
                while mended.dropped.pop_if(|dropped| dropped.start >= lost.start).is_some() {}
                self.feed(Lexeme::at(terminal, lost))?;
            }
            None => {
                mended.drop_text(lost, false);
                *end = lost.end;
            }
        }
        self.commit(1)
    }
}

impl Recovery {
    fn drive(
        &mut self,
        setup: &mut Setup<'_>,
        source: &mut dyn Source,
        steering: &mut dyn Sink,
    ) -> Option<()> {
        let sink = &mut Recorder { recorded: &mut self.recorded, steering, skipped: Extent::at(0) };
        match setup.traced(sink, |sink| self.driver.drive_trusting(source, sink)) {
            Ok(Progress::Starved) => return Some(()),
            Err(None) if self.driver.is_refusing => return Some(()),
            Ok(Progress::Accepted) => self.mended.is_whole = true,
            Err(error) => self.mended.errors.extend(error),
        }
        self.has_ended = true;
        None
    }
}
