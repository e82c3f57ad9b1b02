//! The loop that feeds the machine from a source.
//!
//! A default reduction may be made on a token that is then refused, and it destroys the stack from
//! which the expected tokens are worked out. So an *exact* run first tries each token in a
//! simulation, like Bison's lookahead correction (Denny and Malloy, 2010). A plain parse of a text
//! does not pay for that: it reads the text again if it fails.

use super::{Machine, Method, Move, Stop, precedence};
use crate::base::{Entry, Extent, Lexeme, ProductionId, Terminal};
use crate::error::{Error, ErrorKind};
use crate::events::{Contiguous, Frame, Frames, Sink, cover, failure};
use crate::input::{Expects, Source};
use crate::tables::{ParseTables, Tables};
use alloc::vec::Vec;
use core::cell::RefCell;

/// The machine that serves every bottom-up method, and whose stack outlives a call.
pub(crate) type Driver = Machine<&'static ParseTables, Vec<Frame>>;

/// How far a run without errors has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Accepted,
    /// It can go on once the source has more.
    Starved,
}

impl<M: Method, S: Contiguous> Machine<M, S> {
    /// Makes moves for as long as `source` has tokens, and the parse has not ended.
    #[inline(always)]
    pub fn run<const EXACT: bool>(
        &mut self,
        source: &mut (impl Source + ?Sized),
        sink: &mut (impl Sink + ?Sized),
    ) -> Stop {
        let (mut top, is_live, has_controls) =
            (self.frames.at(0), source.is_live(), self.tables.has_controls);
        'tokens: loop {
            // As in yacc, so that an action runs before the token after it is read.
            while is_live && !(has_controls && self.is_refusing) {
                let outcome = match self.settle(&mut top, sink) {
                    Ok(()) => break,
                    Err(Stop::Control(phrase)) if has_controls => {
                        self.control(&mut top, phrase, None, source, sink).map(drop)
                    }
                    outcome => outcome,
                };
                if let Err(stop) = outcome {
                    if sink.awaits_token()
                        && let Some(token) = source.next(self)
                    {
                        sink.read(token);
                    }
                    return stop;
                }
            }
            let next = match self.tables.lexer.has_guards() {
                true => source.next(&Guarding(self, RefCell::new(&mut *sink))),
                false => source.next(self),
            };
            let Some(token) = next else { return Stop::Starved };
            sink.read(token);
            let mut expected = (EXACT && !self.takes(token.terminal)).then(|| self.expected());
            let outcome = loop {
                if has_controls && self.is_refusing {
                    expected = EXACT.then(Vec::new);
                    break Err(Stop::Refused(ErrorKind::UnexpectedToken));
                }
                match self.feed(&mut top, token, sink) {
                    Err(Stop::Control(_)) if has_controls && expected.is_some() => break Ok(()),
                    Err(Stop::Control(phrase)) if has_controls => {
                        match self.control(&mut top, phrase, Some(token), source, sink) {
                            Ok(true) => continue 'tokens,
                            Ok(false) => {}
                            Err(stop) => return stop,
                        }
                    }
                    outcome => break outcome,
                }
            };
            match (outcome, expected) {
                (Ok(()), None) if has_controls => self.last = token,
                (Ok(()), None) => {}
                (Err(Stop::Refused(ErrorKind::UnknownPhrase)), Some(expected))
                    if token.terminal != Terminal::UNKNOWN && source.flaw(token).is_none() =>
                {
                    return self.unknown_phrase(token, expected);
                }
                (Ok(()) | Err(Stop::Refused(_)), Some(expected)) => {
                    return self.unexpected(token, source, expected);
                }
                (Err(stop), _) => return stop,
            }
        }
    }

    /// Runs a control phrase, and reduces its empty production. True if it has skipped text, and so the `next` token.
    fn control(
        &mut self,
        top: &mut Frame,
        phrase: ProductionId,
        next: Option<Lexeme>,
        source: &mut (impl Source + ?Sized),
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<bool, Stop> {
        let start = if self.tables.reads_ahead { source.unread(top.extent.end) } else { top.extent.end };
        let answer =
            sink.control(self.frames.all(), phrase, self.last, start).map_err(Stop::ControlFailed)?;
        self.is_refusing = answer.is_none();
        self.replace(top, self.tables.production(phrase), next, sink)?;
        let Some(end) = answer.filter(|&end| end > start) else { return Ok(false) };
        top.extent = Extent { start, end };
        self.frames.all_mut().last_mut().into_iter().for_each(|frame| *frame = *top);
        source.jump(end);
        Ok(true)
    }

    fn expected(&self) -> Vec<&'static str> {
        let terminals = self.tables.user_terminals().chain([Terminal::END]);
        self.tables.expectation(terminals.filter(|&terminal| self.takes(terminal)))
    }

    fn unexpected(
        &self,
        token: Lexeme,
        source: &(impl Source + ?Sized),
        expected: Vec<&'static str>,
    ) -> Stop {
        let error = Error::unexpected(self.tables, token, expected).with_found(source.text_of(token));
        Stop::Unexpected(error.explained(self.tables, source.flaw(token), &|opener| source.text_of(opener)))
    }

    fn unknown_phrase(&self, token: Lexeme, expected: Vec<&'static str>) -> Stop {
        let (frames, mut error) = (self.frames.all(), Error::unexpected(self.tables, token, expected));
        let length =
            self.tables.parser.precedence().map_or(0, |tables| precedence::phrase(tables, &self.frames));
        (error.0.kind, error.0.span) = (ErrorKind::UnknownPhrase, cover(frames, length).span());
        error.0.phrase =
            frames[frames.len() - length..].iter().map(|frame| self.tables.name(frame.symbol)).collect();
        Stop::Unexpected(error)
    }

    /// What `stop` comes to. There is no error to tell of if a run that was not exact has refused a token.
    #[inline(always)]
    pub fn outcome(&self, stop: Stop) -> Result<Progress, Option<Error>> {
        match stop {
            Stop::Accepted => Ok(Progress::Accepted),
            Stop::Starved => Ok(Progress::Starved),
            Stop::Refused(_) | Stop::Control(_) => Err(None),
            Stop::ControlFailed(cause) => {
                Err(Some(Error::caused(ErrorKind::Action, self.last.extent().span(), cause)))
            }
            Stop::Unexpected(error) => Err(Some(error)),
            Stop::TooDeep => Err(Some(Error::too_deep(self.frames.at(0).extent.span(), self.limit))),
            Stop::Failed(production, cause) => {
                Err(Some(failure(self.tables, self.frames.all(), production, cause)))
            }
        }
    }
}

impl<M: Method, S: Contiguous> Expects for Machine<M, S> {
    fn takes_after(&self, first: Terminal, count: usize, terminal: Terminal) -> bool {
        !self.is_refusing && self.simulate().takes_after(first, count, terminal)
    }

    #[inline]
    fn takes(&self, terminal: Terminal) -> bool {
        match self.method.decide(&self.frames, terminal, None) {
            _ if self.is_refusing => false,
            Move::Shift(_) if self.waiting.is_none() => true,
            Move::Refuse(_) if self.waiting.is_none() => false,
            _ => self.simulate().feed(terminal),
        }
    }
}

/// A parser, and the sink that has its guards.
struct Guarding<'g, P, S: ?Sized>(&'g P, RefCell<&'g mut S>);

impl<P: Expects, S: Sink + ?Sized> Expects for Guarding<'_, P, S> {
    fn takes_after(&self, first: Terminal, count: usize, terminal: Terminal) -> bool {
        self.0.takes_after(first, count, terminal)
    }

    fn takes(&self, terminal: Terminal) -> bool {
        self.0.takes(terminal)
    }

    fn guard(&self, number: u16, token: Lexeme, _: Terminal) -> bool {
        self.1.borrow_mut().guard(number, token)
    }
}

impl Driver {
    pub fn start(tables: &'static Tables, entry: Entry, limit: usize, start: usize) -> Self {
        Self::new(tables, &tables.parser, entry, limit, start, Vec::new())
    }

    /// An exact run. It is compiled once, for all grammars, sources and sinks.
    pub fn drive(&mut self, source: &mut dyn Source, sink: &mut dyn Sink) -> Result<Progress, Error> {
        let stop = self.run::<true>(source, sink);
        self.outcome(stop).map_err(crate::base::known)
    }

    /// A run on tokens that a simulation has taken already.
    pub fn drive_trusting(
        &mut self,
        source: &mut dyn Source,
        sink: &mut dyn Sink,
    ) -> Result<Progress, Option<Error>> {
        let stop = self.run::<false>(source, sink);
        self.outcome(stop)
    }
}
