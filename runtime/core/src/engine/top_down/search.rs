//! Runs a grammar's program on a tape.
//!
//! An error is at the furthest position at which anything was missed, and what was missed there is
//! what it expected. Only an *exact* run keeps track of that; a good input needs none.

use super::resume::resumption;
use super::{Halt, Host, Memo, Registers, Snapshot, Tape, interpret};
use crate::actions::{Actions, Control, Lookup, Reduction};
use crate::base::{Extent, Lexeme, Map, ProductionId, Slice, Symbol, Terminal, corrupt, sort};
use crate::engine::Setup;
use crate::error::{Error, ErrorKind};
use crate::events::{Event, Frame, Kind, Record, StepKind};
use crate::tables::{Program, Tables};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use sentential_format::{Instruction, Op};

/// What runs the control phrases. With none, each accepts.
pub(crate) type Controls<'a, A> = Option<&'a mut A>;

/// A state from which the search can run again.
#[derive(Clone)]
struct Checkpoint {
    registers: Registers,
    furthest: usize,
    /// The lengths of the record and of the memo.
    events: usize,
    outcomes: usize,
}

/// A search, which can be run again with more known of the input's errors.
pub(crate) struct Search {
    checkpoint: Checkpoint,
    record: Record,
    memo: Memo,
    pub findings: Findings,
}

/// What one run takes from the ones before it, and leaves for the next.
#[derive(Default)]
pub(crate) struct Findings {
    /// The positions of the errors that `.RECOVER` may take.
    pub faults: Map,
    /// The furthest position at which something was missed.
    pub furthest: usize,
    /// A position, and the rules that were open when a token was first looked for there.
    witness: Option<(usize, Vec<Frame>)>,
    pause: Option<usize>,
}

/// The shifts and reductions of the parse that succeeds.
pub(crate) fn search<'input, A: Actions<'input>>(
    setup: &mut Setup<'_>,
    mut controls: Controls<'_, A>,
    tape: &mut impl Tape<'input>,
) -> Result<Vec<Event>, Error> {
    let mut search = Search::new(setup, tape.first());
    // A control phrase may answer differently the second time.
    let is_repeatable = setup.tracer.is_none() && !A::HAS_CONTROLS;
    if !(is_repeatable && search.run::<A, false>(setup, controls.as_deref_mut(), tape).is_ok()) {
        search.run::<A, true>(setup, controls, tape)?;
    }
    Ok(search.finish())
}

impl Search {
    #[inline]
    pub fn new(setup: &Setup<'_>, first: usize) -> Self {
        let registers = Registers::new(setup.entry.into(), first);
        let (record, memo, findings) = Default::default();
        Self {
            checkpoint: Checkpoint { registers, furthest: first, events: 0, outcomes: 0 },
            record,
            memo,
            findings,
        }
    }

    /// The position from which it runs. It has read nothing at or after that.
    pub fn position(&self) -> usize {
        self.checkpoint.registers.position
    }

    /// Makes later runs start where `position` is first reached, if it is reached and not jumped over.
    pub fn skip_to<'input, A: Actions<'input>>(
        &mut self,
        position: usize,
        setup: &mut Setup<'_>,
        controls: Controls<'_, A>,
        tape: &mut impl Tape<'input>,
    ) {
        self.findings.pause = Some(position);
        self.run::<A, true>(setup, controls, tape).ok();
        self.findings.pause = None;
    }

    /// Makes later runs start at the `first` position again.
    pub fn restart(&mut self, setup: &Setup<'_>, first: usize) {
        self.checkpoint = Self::new(setup, first).checkpoint;
    }

    /// The rules that are open when a token is first looked for at `position`, above a frame that is none.
    pub fn open_rules<'input, A: Actions<'input>>(
        &mut self,
        position: usize,
        setup: &mut Setup<'_>,
        controls: Controls<'_, A>,
        tape: &mut impl Tape<'input>,
    ) -> Vec<Frame> {
        self.findings.witness = Some((position, Vec::new()));
        self.run::<A, true>(setup, controls, tape).ok();
        self.findings.witness.take().unwrap_or_default().1
    }

    /// The moves of a run that has succeeded.
    #[inline]
    pub fn finish(self) -> Vec<Event> {
        let mut events = self.record.finish();
        // The last is the end of the input.
        events.pop();
        events
    }

    fn restore(&mut self) -> (Registers, Record, Memo) {
        let Checkpoint { registers, furthest, events, outcomes } = self.checkpoint.clone();
        let (mut record, mut memo) = (core::mem::take(&mut self.record), core::mem::take(&mut self.memo));
        record.truncate(events);
        memo.truncate(outcomes);
        (memo.kept, self.findings.furthest) = (events, furthest);
        (registers, record, memo)
    }

    /// One run of the program, from the checkpoint.
    #[inline(never)]
    pub fn run<'input, A: Actions<'input>, const EXACT: bool>(
        &mut self,
        setup: &mut Setup<'_>,
        controls: Controls<'_, A>,
        tape: &mut impl Tape<'input>,
    ) -> Result<(), Error> {
        // Constants at the start leave more registers for the quick run, which is always the first.
        let (registers, mut record, mut memo) = if EXACT {
            self.restore()
        } else {
            (Registers::new(setup.entry.into(), self.position()), Record::default(), Memo::default())
        };
        let (tables, limit, findings) = (setup.tables, setup.limit, &mut self.findings);
        let (missing, resumptions) = Default::default();
        let mut host = Run::<_, A, EXACT> { setup, tape, controls, findings, missing, resumptions };
        let program = host.program();
        let ended = interpret(program.code, registers, limit, &mut host, &mut record, &mut memo);
        let missing = host.missing;
        (self.record, self.memo) = (record, memo);
        match ended {
            Ok((true, _)) => Ok(()),
            Ok((false, _)) => {
                let (token, _) = tape.found(self.findings.furthest);
                let expected = tables.expectation(expected(program, &missing));
                let error = Error::unexpected(tables, token, expected).with_found(tape.look_up(token).1);
                Err(error.explained(tables, tape.flaw(token), &|opener| tape.look_up(opener).1))
            }
            Err(Halt::Paused(registers)) => {
                if self.findings.pause == Some(registers.position) {
                    let (furthest, events, outcomes) =
                        (self.findings.furthest, self.record.len(), self.memo.len());
                    self.checkpoint = Checkpoint { registers: *registers, furthest, events, outcomes };
                }
                Ok(())
            }
            Err(Halt::TooDeep(_, position)) => {
                Err(Error::too_deep(tape.found(position).0.extent().span(), limit))
            }
            Err(Halt::Host(error)) => Err(error),
            Err(Halt::Lost(..)) => corrupt(),
        }
    }
}

fn expected(program: &Program, missing: &[usize]) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    for Instruction { op, operand, .. } in missing.iter().map(|&counter| program.at(counter)) {
        match op {
            Op::Token => terminals.push(Terminal(operand)),
            Op::Peek | Op::Switch => terminals.extend(program.expected(operand)),
            _ => {}
        }
    }
    sort(&mut terminals, |a, b| a.0.wrapping_sub(1).cmp(&b.0.wrapping_sub(1)));
    terminals.dedup();
    terminals
}

fn calls(program: &Program, state: &Snapshot<'_>) -> Vec<Frame> {
    let returning = state.stack.iter().filter(|call| call.back != Instruction::NOWHERE);
    let calls = returning.map(|call| program.at(call.back as usize - 1)).filter(|call| call.op == Op::Call);
    let rules = [0].into_iter().chain(calls.map(|call| call.operand));
    rules.map(|symbol| Frame::stateless(Symbol(symbol), Extent::at(0))).collect()
}

/// The tokens before a control phrase, which are found by going back through the record.
struct Recorded<'r, 'input> {
    tables: &'static Tables,
    record: &'r Record,
    spell: &'r dyn Fn(Lexeme) -> Slice<'input>,
}

impl<'input> Lookup<'input> for Recorded<'_, 'input> {
    fn text(&self, _: &[Frame], mut depth: usize) -> Slice<'input> {
        for event in self.record.backwards() {
            match (event.kind(), depth) {
                (Kind::Token, 0) => return (self.spell)(event.lexeme()),
                (Kind::Token, _) => depth -= 1,
                (_, 0) => {}
                _ => depth = depth - 1 + self.tables.production(event.production()).length,
            }
        }
        corrupt()
    }
}

/// The host of one run.
struct Run<'s, 't, T, A, const EXACT: bool> {
    setup: &'s mut Setup<'t>,
    tape: &'s mut T,
    controls: Controls<'s, A>,
    findings: &'s mut Findings,
    /// The instructions that missed something at the furthest position.
    missing: Vec<usize>,
    /// What [`resumption`] gave, by test and fault.
    resumptions: BTreeMap<(u16, usize), Option<(usize, usize)>>,
}

impl<'input, T, A: Actions<'input>, const EXACT: bool> Run<'_, '_, T, A, EXACT> {
    /// No field, so that a generated grammar's program is a constant.
    #[inline(always)]
    fn program(&self) -> &'static Program {
        A::tables(self.setup.tables).parser.program()
    }
}

impl<'input, T: Tape<'input>, A: Actions<'input>, const EXACT: bool> Host for Run<'_, '_, T, A, EXACT> {
    type Error = Error;

    #[inline(always)]
    fn pauses(&self, position: usize) -> bool {
        EXACT && self.findings.pause.is_some_and(|pause| position >= pause)
    }

    #[inline(always)]
    fn watch(&mut self, state: &Snapshot<'_>) -> Result<(), Error> {
        if !EXACT {
            return Ok(());
        }
        let program = self.program();
        if let Some((position, rules)) = &mut self.findings.witness
            && *position == state.position
            && matches!(state.instruction.op, Op::Token | Op::Peek | Op::Switch)
            && rules.is_empty()
        {
            *rules = calls(program, state);
        }
        let Some(tracer) = &mut self.setup.tracer else { return Ok(()) };
        let (kind, position) = match state.instruction.op {
            Op::Call | Op::Token => (StepKind::Try, state.position),
            Op::Back => (StepKind::Back, state.stack.last().map_or(0, |call| call.position)),
            Op::Flag => (StepKind::Back, state.position),
            _ => return Ok(()),
        };
        let start = self.tape.rest(position).0;
        tracer.show(&calls(program, state), Lexeme::new(state.instruction.operand, start, start), kind);
        Ok(())
    }

    #[inline(always)]
    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Event, usize)> {
        let (token, next) = self.tape.token(terminal, position)?;
        Some((Event::shift(token), next))
    }

    #[inline(always)]
    fn choose(&mut self, test: u16, position: usize) -> usize {
        self.program().choose(test, self.tape.byte(position))
    }

    #[inline(never)]
    fn control(
        &mut self,
        production: ProductionId,
        position: usize,
        output: &Record,
    ) -> Result<Option<(Extent, usize)>, Error> {
        let last = output.backwards().find(|event| event.kind() == Kind::Token);
        let (last, last_token) = self.tape.look_up(last.map_or(Lexeme::new(0, 0, 0), Event::lexeme));
        let (start, rest) = self.tape.rest(position);
        let mut at = Control::new(last_token, rest, start);
        let spell = |token| self.tape.look_up(token).1;
        let texts = &Recorded { tables: self.setup.tables, record: output, spell: &spell };
        let answer = self
            .controls
            .as_mut()
            .map_or(Ok(true), |actions| actions.control(production.0, &Reduction::of_texts(texts), &mut at));
        let accepts =
            answer.map_err(|cause| Error::caused(ErrorKind::Action, last.extent().span(), cause))?;
        let next = if at.offset == start { position } else { self.tape.position(at.offset) };
        Ok(accepts.then_some((Extent { start, end: at.offset }, next)))
    }

    #[inline(never)]
    fn recover(&mut self, test: u16, position: usize) -> Option<(Event, usize)> {
        // With no other alternative here, nothing has been missed this far yet.
        let fault = self.findings.furthest.max(position);
        self.findings.faults.get(&[fault])?;
        let (start, expected) = (self.tape.rest(position).0, self.program().expected(test));
        let mut search = || resumption(self.tape, expected.clone(), position, fault);
        // Each open rule asks in turn, and all that start before the fault get one answer.
        let (end, at) = if position < fault {
            *self.resumptions.entry((test, fault)).or_insert_with(search)
        } else {
            search()
        }?;
        Some((
            Event::shift(Lexeme::at(self.setup.tables.recover?, Extent { start, end: end.max(start) })),
            at,
        ))
    }

    #[inline(always)]
    fn missed(&mut self, counter: usize, position: usize) {
        if EXACT && position > self.findings.furthest {
            self.findings.furthest = position;
            self.missing.clear();
        }
        if EXACT && position == self.findings.furthest {
            self.missing.push(counter);
        }
    }
}
