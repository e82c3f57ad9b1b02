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
//! It stops where the source runs dry, and goes on from there when it is run again.

use super::lookahead::{Chosen, Lookahead};
use super::repair::{self, Budget, Edit};
use super::resume::{Plan, Resumer};
use super::routine::INSERTIONS;
use super::{Fault, Mended, Policy, Response};
use crate::base::{Extent, Lexeme, Map, Position, Terminal};
use crate::engine::Setup;
use crate::engine::shift_reduce::{Driver, Progress};
use crate::error::{Cause, Error};
use crate::events::{Event, Frame, Log, Mark, Silent, Sink, cover};
use crate::input::{Expects, Source};
use crate::tables::{ParseTables, Production};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::once;

/// How many tokens the driver lags, and how many are simulated at a time.
const LAG: usize = 4;
const WINDOW: usize = 64;

#[derive(Default)]
struct Recorder {
    events: Log,
    /// Where the events of each symbol on the stack start.
    starts: Vec<Mark>,
}

impl Sink for Recorder {
    fn shift(&mut self, _: &[Frame], next: Lexeme) {
        self.starts.push(self.events.mark());
        self.events.push(Event::shift(next));
    }

    fn reduce(&mut self, _: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        self.starts.resize(self.starts.len() + 1 - production.length, self.events.mark());
        self.events.push(Event::reduce(production.id));
        Ok(())
    }
}

/// An error that has been found, and not yet mended.
struct Open {
    error: Error,
    /// How far ahead of the driver it is.
    lag: usize,
    /// Whether it only follows from an earlier one.
    is_echo: bool,
    /// While the routine has the word: how many tokens it has put in, and whether it last skipped one.
    dialogue: Option<(usize, bool)>,
    /// How many tokens must be at hand before a search that has run dry is worth trying again.
    wanted: usize,
}

/// A bottom-up parse that goes on after errors.
pub(crate) struct Recovery {
    driver: Driver,
    queue: VecDeque<Lexeme>,
    recorder: Recorder,
    mended: Mended,
    open: Option<Open>,
    has_ended: bool,
    /// Whether a token that is not closed has taken all that was left.
    is_swallowed: bool,
    /// The end of the last token that the driver was given, and the last place that was located.
    end: usize,
    located: Position,
    budget: Budget,
    resumer: Resumer,
    /// The terminals in what recovery has passed over.
    lost: Map,
}

impl Recovery {
    pub fn new(setup: &Setup<'_>, start: usize) -> Self {
        let driver = Driver::start(setup.tables, setup.entry, setup.limit, start);
        let (queue, recorder, mended, open, has_ended, budget, resumer, lost) = Default::default();
        let located = Position::START;
        Self {
            driver,
            queue,
            recorder,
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

    /// Goes on for as long as `source` has tokens.
    pub fn run(&mut self, setup: &mut Setup<'_>, policy: &mut Policy<'_>, source: &mut dyn Source) {
        let tokens = Lookahead { source, queue: core::mem::take(&mut self.queue), is_starved: false };
        let mut run = Run { state: self, setup, policy, tokens };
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
        Mended { events: self.recorder.events, ..self.mended }
    }
}

struct Run<'r, 's, 'p> {
    state: &'r mut Recovery,
    setup: &'r mut Setup<'s>,
    policy: &'r mut Policy<'p>,
    tokens: Lookahead<'r>,
}

// Each function gives nothing once the parse has ended, well or badly, or the source has run dry.
impl Run<'_, '_, '_> {
    fn step(&mut self) -> Option<()> {
        if let Some(open) = self.state.open.take() {
            return if open.dialogue.is_some() { self.ask(open) } else { self.mend(open) };
        }
        let (good, accepts) = self.tokens.run(&mut self.state.driver.simulate(), 0..WINDOW);
        self.commit(if accepts { good + 1 } else { good.saturating_sub(LAG) })?;
        match good {
            _ if self.tokens.is_starved => None,
            WINDOW => Some(()),
            _ => self.report(good.min(LAG)),
        }
    }

    /// Gives the driver the next `count` tokens, which have been looked at.
    fn commit(&mut self, count: usize) -> Option<()> {
        let Lookahead { source, queue, .. } = &mut self.tokens;
        self.state.end = count.checked_sub(1).map_or(self.state.end, |last| queue[last].end);
        self.state.drive(self.setup, &mut Chosen(queue.drain(..count), &**source))
    }

    fn feed(&mut self, token: Lexeme) -> Option<()> {
        self.state.end = token.end;
        self.state.drive(self.setup, &mut Chosen(once(token), &*self.tokens.source))
    }

    fn insert(&mut self, terminal: Terminal) -> Option<()> {
        self.feed(Lexeme::inserted(terminal, self.state.end))
    }

    /// The driver as it will be after `count` more tokens, unless that is too deep.
    fn ahead(&self, count: usize) -> Option<Driver> {
        let (mut ahead, tokens) = (self.state.driver.clone(), self.tokens.queue.range(..count).copied());
        ahead.drive_trusting(&mut Chosen(tokens, &*self.tokens.source), &mut Silent).ok()?;
        Some(ahead)
    }

    /// Makes the error for the token that is `lag` ahead.
    fn report(&mut self, mut lag: usize) -> Option<()> {
        let Some(mut ahead) = self.ahead(lag) else { return self.commit(lag).and(None) };
        let next = self.tokens.peek(lag);
        // What an earlier recovery passed over may be what is missing at the end.
        let is_missing = |lost: Terminal| self.state.lost.get(&[lost.into()]).is_some() && ahead.takes(lost);
        let is_echo = next.terminal == Terminal::END && self.setup.tables.user_terminals().any(is_missing)
            || self.state.is_swallowed && next.start == next.end;
        let mut error = ahead.drive(&mut Chosen(once(next), &*self.tokens.source), &mut Silent).err()?;
        if let Some(end) = error.0.broken.filter(|&end| end > next.end && next.start < next.end) {
            self.swallow(lag, end);
        }
        if self.state.mended.errors.len() == self.policy.max_errors {
            self.state.mended.has_more_errors = !is_echo;
            return self.commit(lag).and(None);
        }
        if let Some(text) = self.tokens.source.text() {
            error.locate_after(&mut self.state.located, text);
        }
        let dialogue = self.policy.routine.is_some().then_some((0, false));
        if dialogue.is_some() {
            self.commit(core::mem::take(&mut lag))?;
        }
        self.state.open = Some(Open { error, lag, is_echo, dialogue, wanted: 0 });
        Some(())
    }

    /// Makes one unknown token of all from `lag` ahead up to `end`: they are the inside of one that is not closed.
    fn swallow(&mut self, lag: usize, end: usize) {
        while Some(self.tokens.peek(lag + 1))
            .is_some_and(|token| token.start < token.end && token.start < end)
        {
            self.tokens.queue.remove(lag + 1);
        }
        let first = &mut self.tokens.queue[lag];
        *first = Lexeme::broken(first.start, end);
    }

    /// Does one thing that the user's routine says.
    fn ask(&mut self, mut open: Open) -> Option<()> {
        let (tables, next, (inserted, joins)) = (self.setup.tables, self.tokens.peek(0), open.dialogue?);
        if self.tokens.is_starved {
            self.state.open = Some(open);
            return None;
        } else if self.state.driver.takes(next.terminal) {
            self.state.mended.errors.push(open.error);
            return Some(());
        }
        let (frames, next_text) = (&self.state.driver.frames, self.tokens.source.text_of(next));
        let fault = Fault { tables, error: &open.error, frames, next: next.terminal, next_text };
        let mut outcome = Some(());
        open.dialogue = match self.policy.routine.as_mut()?.ask(&fault) {
            Response::Insert(name) => {
                let fits = |&terminal: &Terminal| inserted < INSERTIONS && self.state.driver.takes(terminal);
                let terminal = tables.terminal(name).filter(fits);
                outcome = terminal.map_or(outcome, |terminal| self.insert(terminal));
                terminal.map(|_| (inserted + 1, false))
            }
            Response::Skip if next.terminal != Terminal::END => {
                self.state.mended.drop_text(self.tokens.take().extent(), joins);
                self.state.end = next.end;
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
        let (tables, lag) = (self.setup.tables, open.lag);
        let (mut resumer, mut budget, mut plan, mut edits) =
            (self.state.resumer, self.state.budget, None, None);
        self.tokens.peek(open.wanted);
        if !self.tokens.is_starved {
            let (ahead, is_lr) = (self.ahead(lag)?, matches!(tables.parser, ParseTables::Lr(_)));
            plan =
                tables.recover.and_then(|marker| resumer.plan(&ahead, &mut self.tokens, lag, Some(marker)));
            if plan.is_none() && is_lr && !self.tokens.is_starved {
                edits = repair::search(&self.state.driver, &mut self.tokens, lag, &mut budget);
                plan = edits.is_none().then(|| resumer.plan(&ahead, &mut self.tokens, lag, None)).flatten();
            }
            open.wanted = self.tokens.queue.len() + self.tokens.queue.len().saturating_sub(2 * LAG);
        }
        if self.tokens.is_starved {
            self.state.open = Some(open);
            return None;
        }
        (self.state.resumer, self.state.budget) = (resumer, budget);
        if open.error.0.broken.is_some() {
            let after = self.tokens.queue.get(lag + 1);
            self.state.is_swallowed |= after.is_some_and(|after| after.start == after.end);
        } else {
            open.error.0.repair =
                edits.as_ref().map(|edits| repair::describe(tables, edits, &self.tokens, lag));
        }
        self.state.mended.errors.extend((!open.is_echo).then_some(open.error));
        match (edits, plan) {
            (Some(edits), _) => self.repair(&edits, lag),
            (_, Some(plan)) => self.commit(lag).and_then(|()| self.resume(plan)),
            (None, None) => self.commit(lag).and(None),
        }
    }

    fn repair(&mut self, edits: &[Edit], lag: usize) -> Option<()> {
        let mut done = 0;
        for &Edit { at, insert } in edits {
            self.commit(at - done)?;
            done = at + usize::from(insert.is_none());
            match insert {
                Some(terminal) => self.insert(terminal)?,
                None => self.state.mended.drop_text(self.tokens.take().extent(), false),
            }
        }
        // The next repair must not undo this one.
        self.commit((lag + 1).saturating_sub(done))
    }

    fn resume(&mut self, Plan { height, skipped, marker }: Plan) -> Option<()> {
        let Recovery { driver, recorder, mended, end, .. } = self.state;
        let waiting = driver.waiting.take().map_or(Extent::at(*end), Lexeme::extent);
        let mut lost = cover(&driver.frames, driver.frames.len() - height).and(waiting);
        driver.frames.truncate(height);
        if let Some(&first) = recorder.starts.get(height - 1) {
            recorder.events.cut_back(first);
        }
        recorder.starts.truncate(height - 1);
        for token in self.tokens.queue.drain(..skipped) {
            self.state.lost.insert(&[token.terminal.into()], 0);
            lost = lost.and(token.extent());
        }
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
    fn drive(&mut self, setup: &mut Setup<'_>, source: &mut dyn Source) -> Option<()> {
        match setup.traced(&mut self.recorder, |sink| self.driver.drive_trusting(source, sink)) {
            Ok(Progress::Starved) => return Some(()),
            Ok(Progress::Accepted) => self.mended.is_whole = true,
            Err(error) => self.mended.errors.extend(error),
        }
        self.has_ended = true;
        None
    }
}
