//! The loop that feeds the machine from a source.
//!
//! A default reduction may be made on a token that is then refused, and it destroys the stack from
//! which the expected tokens are worked out. So an *exact* run first tries each token in a
//! simulation, like Bison's lookahead correction (Denny and Malloy, 2010). A plain parse of a text
//! does not pay for that: it reads the text again if it fails.

use super::{Machine, Method, Move, Stop, precedence};
use crate::base::{Entry, Lexeme, Terminal};
use crate::error::{Error, ErrorKind};
use crate::events::{Contiguous, Frame, Frames, Sink, cover, failure};
use crate::input::{Expects, Source};
use crate::tables::{ParseTables, Tables};
use alloc::vec::Vec;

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
        let (mut top, is_live) = (self.frames.at(0), source.is_live());
        loop {
            // As in yacc, so that an action runs before the token after it is read.
            if is_live && let Err(stop) = self.settle(&mut top, sink) {
                if sink.awaits_token()
                    && let Some(token) = source.next(self)
                {
                    sink.read(token);
                }
                return stop;
            }
            let Some(token) = source.next(self) else { return Stop::Starved };
            sink.read(token);
            let expected = (EXACT && !self.takes(token.terminal)).then(|| self.expected());
            match (self.feed(&mut top, token, sink), expected) {
                (Ok(()), None) => {}
                (Ok(()), Some(expected)) => return self.unexpected(token, source, expected),
                (Err(Stop::Refused(ErrorKind::UnknownPhrase)), Some(expected))
                    if token.terminal != Terminal::UNKNOWN && source.flaw(token).is_none() =>
                {
                    return self.unknown_phrase(token, expected);
                }
                (Err(Stop::Refused(_)), Some(expected)) => {
                    return self.unexpected(token, source, expected);
                }
                (Err(stop), _) => return stop,
            }
        }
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
            Stop::Refused(_) => Err(None),
            Stop::Unexpected(error) => Err(Some(error)),
            Stop::TooDeep => Err(Some(Error::too_deep(self.frames.at(0).extent.span(), self.limit))),
            Stop::Failed(production, cause) => {
                Err(Some(failure(self.tables, self.frames.all(), production, cause)))
            }
        }
    }
}

impl<M: Method, S: Contiguous> Expects for Machine<M, S> {
    #[inline]
    fn takes(&self, terminal: Terminal) -> bool {
        let shifts = || matches!(self.method.decide(&self.frames, terminal, None), Move::Shift(_));
        self.waiting.is_none() && shifts() || self.simulate().feed(terminal)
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
