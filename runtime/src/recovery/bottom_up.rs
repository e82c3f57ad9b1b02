//! Recovery for the bottom-up methods. The machine lags a few tokens behind an imagined one, so
//! that a repair can start a little before the token that shows the error (Burke and Fisher, 1987).

use super::repair::{self, Edit};
use super::routine::INSERTIONS;
use super::{Fault, Mended, Response, resume};
use crate::actions::{Cause, Extent};
use crate::careful::{Careful, Imagined};
use crate::coded::start;
use crate::engine::Engine;
use crate::error::Error;
use crate::lexer::{Token, Tokens};
use crate::machine::{Frame, Sink, Stop, cover};
use crate::parser::Setup;
use crate::record::{Event, Kind};
use crate::tables::{END, Production, Terminal};
use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

/// How many tokens the machine lags, and how many are imagined at a time.
const LAG: usize = 4;
const WINDOW: usize = 64;

/// The tokens that the machine has not been given.
#[derive(Clone)]
pub(super) struct Stream<'s> {
    pub text: &'s str,
    tokens: Tokens,
    ahead: VecDeque<Token>,
}

impl Stream<'_> {
    pub fn peek(&mut self, ahead: usize) -> Token {
        while self.ahead.len() <= ahead {
            self.ahead.push_back(self.tokens.next_joined(self.text));
        }
        self.ahead[ahead]
    }

    pub fn take(&mut self) -> Token {
        self.ahead.pop_front().unwrap_or_else(|| self.tokens.next_joined(self.text))
    }

    /// How far `stack` gets in the tokens of `range`, and whether it accepts.
    pub fn run(&mut self, stack: &mut Imagined, range: core::ops::Range<usize>) -> (usize, bool) {
        for at in range.clone() {
            let terminal = self.peek(at).terminal;
            match stack.feed(terminal) {
                true if terminal != END => {}
                accepts => return (at, accepts),
            }
        }
        (range.end, false)
    }
}

#[derive(Default)]
struct Recorder {
    events: Vec<Event>,
    /// The first event of each symbol on the stack.
    starts: Vec<usize>,
}

impl Sink for Recorder {
    fn shift(&mut self, _: &[Frame], next: Token) {
        self.starts.push(self.events.len());
        self.events.push(Event::new(Kind::Token, next.terminal, next.extent()));
    }

    fn reduce(&mut self, _: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        self.starts.resize(self.starts.len() + 1 - production.length, self.events.len());
        self.events.push(Event::reduce(production.number));
        Ok(())
    }
}

struct Recovery<'r, 't> {
    setup: &'r mut Setup<'t>,
    machine: Careful,
    stream: Stream<'r>,
    recorder: Recorder,
    mended: Mended,
    /// The end of the last token that the machine was given.
    end: usize,
    budget: repair::Budget,
    resumer: resume::Resumer,
    /// The terminals in what recovery has passed over.
    lost: BTreeSet<Terminal>,
}

pub(super) fn mend(setup: &mut Setup<'_>, text: &str) -> Mended {
    let (tables, entry, end) = (setup.tables, setup.entry, start(text));
    let machine = Careful::start(tables, entry, setup.limit, end);
    let stream = Stream { text, tokens: Tokens::new(tables, entry, end), ahead: VecDeque::new() };
    let (recorder, mended, budget, resumer, lost) = Default::default();
    let mut recovery = Recovery { setup, machine, stream, recorder, mended, end, budget, resumer, lost };
    while recovery.step().is_some() {}
    Mended { events: recovery.recorder.events, ..recovery.mended }
}

// Each function gives nothing once the parse has ended, well or badly.
impl Recovery<'_, '_> {
    fn step(&mut self) -> Option<()> {
        let (good, accepts) = self.stream.run(&mut self.machine.imagine(), 0..WINDOW);
        self.commit(if accepts { good + 1 } else { good.saturating_sub(LAG) })?;
        if good < WINDOW { self.recover(good.min(LAG)) } else { Some(()) }
    }

    fn feed(&mut self, token: Token) -> Option<()> {
        let machine = &mut self.machine;
        self.end = token.end;
        match self.setup.watched(&mut self.recorder, |sink| machine.feed(token, sink)) {
            Ok(()) => return Some(()),
            Err(Stop::Accepted) => self.mended.is_whole = true,
            Err(Stop::Failed(error)) => self.mended.errors.push(error),
            Err(Stop::Refused(_)) => {}
        }
        None
    }

    fn commit(&mut self, count: usize) -> Option<()> {
        (0..count).try_for_each(|_| {
            let token = self.stream.take();
            self.feed(token)
        })
    }

    fn insert(&mut self, terminal: Terminal) -> Option<()> {
        self.feed(Token { terminal, start: self.end, end: self.end })
    }

    /// Deals with the error at the token that is `lag` ahead.
    fn recover(&mut self, mut lag: usize) -> Option<()> {
        let (tables, mut ahead) = (self.setup.tables, self.machine.clone());
        let within_limit = (0..lag).all(|at| ahead.feed(self.stream.peek(at), &mut ()).is_ok());
        if !within_limit || self.mended.errors.len() == self.setup.max_errors {
            return self.commit(lag).and(None);
        }
        let next = self.stream.peek(lag);
        let mut error = ahead.clone().feed_carefully(next, &mut ()).err()?;
        // What an earlier recovery passed over may be what is missing at the end.
        let is_echo =
            next.terminal == END && self.lost.iter().any(|&lost| lost != END && ahead.imagine().feed(lost));
        if self.setup.routine.is_some() {
            error = error.locate(self.stream.text);
            self.commit(core::mem::take(&mut lag))?;
            let outcome = self.ask(&error);
            if outcome != Some(false) {
                self.mended.errors.push(error);
                return outcome.map(drop);
            }
            ahead = self.machine.clone();
        }
        let is_lr = matches!(tables.engine, Engine::Lr(_));
        let mut plan =
            tables.recover.and_then(|marker| self.resumer.plan(&ahead, &self.stream, lag, Some(marker)));
        let edits = (plan.is_none() && is_lr)
            .then(|| repair::search(&self.machine, &mut self.stream, lag, &mut self.budget))
            .flatten();
        match &edits {
            Some(edits) => error.0.repair = Some(repair::describe(tables, edits, &mut self.stream, lag)),
            None if plan.is_none() && is_lr => plan = self.resumer.plan(&ahead, &self.stream, lag, None),
            None => {}
        }
        self.mended.errors.extend((!is_echo).then_some(error));
        match (edits, plan) {
            (Some(edits), _) => self.repair(&edits, lag),
            (_, Some(plan)) => self.commit(lag).and_then(|()| self.resume(plan)),
            (None, None) => self.commit(lag).and(None),
        }
    }

    /// Does what the user's routine says. False if that leaves the error to the parser.
    fn ask(&mut self, error: &Error) -> Option<bool> {
        let (tables, text, mut inserted, mut joins) = (self.setup.tables, self.stream.text, 0, false);
        while !self.machine.imagine().feed(self.stream.peek(0).terminal) {
            let next = self.stream.peek(0);
            match (self.setup.routine.as_mut()?)(&Fault {
                tables,
                error,
                frames: &self.machine.frames,
                next,
                text,
            }) {
                Response::Insert(name) => match tables.terminal(name) {
                    Some(terminal) if inserted < INSERTIONS && self.machine.imagine().feed(terminal) => {
                        self.insert(terminal)?;
                        (inserted, joins) = (inserted + 1, false);
                    }
                    _ => return Some(false),
                },
                Response::Skip if next.terminal != END => {
                    self.mended.drop_text(self.stream.take().extent(), core::mem::replace(&mut joins, true));
                    self.end = next.end;
                }
                Response::Recover => return Some(false),
                Response::Skip | Response::GiveUp => return None,
            }
        }
        Some(true)
    }

    fn repair(&mut self, edits: &[Edit], lag: usize) -> Option<()> {
        let mut done = 0;
        for &Edit { at, insert } in edits {
            self.commit(at - done)?;
            done = at + usize::from(insert.is_none());
            match insert {
                Some(terminal) => self.insert(terminal)?,
                None => self.mended.drop_text(self.stream.take().extent(), false),
            }
        }
        // The next repair must not undo this one.
        self.commit((lag + 1).saturating_sub(done))
    }

    fn resume(&mut self, resume::Plan { height, skipped, marker }: resume::Plan) -> Option<()> {
        let frames = &mut self.machine.frames;
        let mut lost = cover(frames, frames.len() - height)
            .and(self.machine.waiting.take().map_or(Extent::at(self.end), Token::extent));
        frames.truncate(height);
        let first = self.recorder.starts.get(height - 1).copied().unwrap_or(self.recorder.events.len());
        self.recorder.starts.truncate(height - 1);
        self.recorder.events.truncate(first);
        for _ in 0..skipped {
            let token = self.stream.take();
            self.lost.insert(token.terminal);
            lost = lost.and(token.extent());
        }
        match marker {
            Some(terminal) => {
                self.mended.dropped.retain(|dropped| dropped.start < lost.start);
                self.feed(Token { terminal, start: lost.start, end: lost.end })?;
            }
            None => {
                self.mended.drop_text(lost, false);
                self.end = lost.end;
            }
        }
        self.commit(1)
    }
}
