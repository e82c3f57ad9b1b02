//! Runs a program: the host that gives the machine its symbols, and watches each step.

use super::{Program, RunError, RunErrorKind, Step};
use crate::engine::top_down::{Halt, Host, Memo, Registers, Snapshot, interpret};
use crate::events::{Event, Record};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use sentential_format::Op;

const MAX_CALLS: usize = 1_000_000;

type Tracer<'a> = dyn FnMut(&Step<'_>) + 'a;

pub(super) struct Symbols<'a> {
    pub symbols: Vec<&'a str>,
    /// What the trace shows between two symbols.
    pub gap: &'static str,
}

/// What an `ERROR` or a `WARN` lists. It stands even if the machine goes back afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Whether it is from `ERROR`.
    pub is_error: bool,
    /// The instruction's data.
    pub code: u16,
    /// The number of the first unread symbol, from 1.
    pub position: usize,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:02}", if self.is_error { "ERROR" } else { "WARNING" }, self.code)
    }
}

/// A run that has reached `STOP`.
#[derive(Clone)]
#[must_use = "rejected input is an outcome too: see `is_accepted`"]
#[non_exhaustive]
pub struct Outcome<'a> {
    /// Whether the flag is true and no `ERROR` has run. Symbols may be left.
    pub is_accepted: bool,
    /// The number of the first unread symbol, from 1.
    pub position: usize,
    /// The highest that the position has been, which is often where rejected input is wrong.
    pub furthest: usize,
    /// How many instructions ran, with the `STOP`.
    pub steps: u64,
    /// What `ERROR` and `WARN` reported, in order.
    pub reports: Vec<Report>,
    pub(super) program: &'a Program,
    pub(super) symbols: Vec<&'a str>,
    pub(super) output: Vec<Event>,
}

impl fmt::Debug for Outcome<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("is_accepted", &self.is_accepted)
            .field("position", &self.position)
            .field("reports", &self.reports)
            .finish_non_exhaustive()
    }
}

/// One run of a [`Program`], to set up and start.
#[must_use = "a machine does nothing until it is run"]
pub struct Machine<'a, 't> {
    program: &'a Program,
    max_steps: Option<u64>,
    tracer: Option<Box<Tracer<'t>>>,
}

impl fmt::Debug for Machine<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("max_steps", &self.max_steps).finish_non_exhaustive()
    }
}

impl<'a, 't> Machine<'a, 't> {
    /// A machine at the first instruction of `program`.
    pub fn new(program: &'a Program) -> Self {
        Self { program, max_steps: None, tracer: None }
    }

    /// Sets how many instructions may run. The default is five million, and 200 more for each symbol.
    pub fn max_steps(self, steps: u64) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Shows `sink` the state before each instruction.
    pub fn trace(self, sink: impl FnMut(&Step<'_>) + 't) -> Self {
        Self { tracer: Some(Box::new(sink)), ..self }
    }

    /// Runs with each character of `input` as a symbol, blanks and line ends too.
    ///
    /// # Errors
    /// If the run does not reach `STOP`.
    pub fn run_characters(self, input: &'a str) -> Result<Outcome<'a>, RunError> {
        self.run(Symbols { symbols: input.split_inclusive(|_| true).collect(), gap: "" })
    }

    /// Runs with each word of `input` as a symbol. White space parts words. `DIGIT` and `ALPHA`
    /// match only words of one character.
    ///
    /// # Errors
    /// If the run does not reach `STOP`.
    pub fn run_words(self, input: &'a str) -> Result<Outcome<'a>, RunError> {
        self.run(Symbols { symbols: input.split_whitespace().collect(), gap: " " })
    }

    fn run(self, input: Symbols<'a>) -> Result<Outcome<'a>, RunError> {
        let Self { program, max_steps, tracer } = self;
        let limit = max_steps.unwrap_or(5_000_000 + 200 * input.symbols.len() as u64);
        let reports = Vec::new();
        let mut host = Run { program, input, tracer, limit, steps: 0, latest: [0, 0], furthest: 0, reports };
        let mut output = Record::default();
        let ended = interpret(
            &program.code,
            Registers::new(0, 0),
            MAX_CALLS,
            &mut host,
            &mut output,
            &mut Memo::default(),
        );
        let Run { input, steps, latest: [counter, position], furthest, reports, .. } = host;
        let (kind, counter, position) = match ended {
            Ok((flag, position)) => {
                return Ok(Outcome {
                    is_accepted: flag && !reports.iter().any(|report| report.is_error),
                    position: position + 1,
                    furthest: furthest + 1,
                    steps,
                    reports,
                    program,
                    symbols: input.symbols,
                    output: output.finish(),
                });
            }
            Err(Halt::Host(kind)) => (kind, counter, position),
            Err(Halt::TooDeep(at, position)) => (RunErrorKind::TooDeep, at, position),
            Err(Halt::Lost(at, position)) if at == program.code.len() => {
                (RunErrorKind::PastCode, counter, position)
            }
            Err(Halt::Paused(_)) => crate::base::corrupt(),
            Err(Halt::Lost(..)) => (RunErrorKind::NoCall, counter, position),
        };
        Err(program.fault(kind, counter, position, reports))
    }
}

impl Program {
    pub(super) fn fault(&self, kind: RunErrorKind, at: usize, read: usize, reports: Vec<Report>) -> RunError {
        RunError {
            kind,
            line: self.statements[at].line,
            address: self.addresses[at],
            position: read + 1,
            reports,
        }
    }
}

struct Run<'a, 't> {
    program: &'a Program,
    input: Symbols<'a>,
    tracer: Option<Box<Tracer<'t>>>,
    limit: u64,
    steps: u64,
    /// The counter and the position at the latest instruction, which is the one to blame.
    latest: [usize; 2],
    furthest: usize,
    reports: Vec<Report>,
}

impl Host for Run<'_, '_> {
    type Error = RunErrorKind;

    fn watch(&mut self, state: &Snapshot<'_>) -> Result<(), RunErrorKind> {
        let Snapshot { counter, instruction, position, .. } = *state;
        (self.latest, self.furthest) = ([counter, position], self.furthest.max(position));
        if self.steps == self.limit {
            return Err(RunErrorKind::StepLimit);
        }
        self.steps += 1;
        if let Some(tracer) = &mut self.tracer {
            tracer(&Step { program: self.program, input: &self.input, state });
        }
        match instruction.op {
            Op::Copy if position == 0 => return Err(RunErrorKind::NothingToCopy),
            op @ (Op::Error | Op::Warn) => {
                let (is_error, code) = (op == Op::Error, instruction.operand);
                self.reports.push(Report { is_error, code, position: position + 1 });
            }
            _ => {}
        }
        Ok(())
    }

    fn symbol(&mut self, state: &Snapshot<'_>) -> Result<Option<usize>, RunErrorKind> {
        // No symbol is empty, so the end of the input matches nothing.
        let symbol = self.input.symbols.get(state.position).copied().unwrap_or("");
        let matches = match state.instruction.op {
            Op::Match => symbol == self.program.statements[state.counter].data,
            Op::Digit => matches!(symbol.as_bytes(), [b'0'..=b'9']),
            Op::Alpha => symbol.strip_prefix(char::is_alphabetic) == Some(""),
            _ if symbol.is_empty() => return Err(RunErrorKind::PastInput),
            _ => true,
        };
        Ok(matches.then_some(state.position + 1))
    }
}
