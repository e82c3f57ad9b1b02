//! Runs a compiled grammar on the syntax machine.

mod control;
mod input;
mod printed;
mod resume;

pub use control::Control;
pub(crate) use input::{Input, Listed, Scanned};
pub(crate) use printed::Printed;

use crate::actions::{Actions, Extent, corrupt};
use crate::error::{Error, ErrorKind};
use crate::lexer::Token;
use crate::machine::Frame;
use crate::parser::Setup;
use crate::record::{Event, Kind, Record};
use crate::syntax::{self, Halt, Host, Instruction, Op, State};
use crate::tables::{END, Lists, Sections, Terminal, Words};
use crate::trace::{self, Step};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use resume::resumption;

/// A program that the constructor made.
pub(crate) struct Compiled {
    code: &'static [[u8; 8]],
    /// A byte that each terminal can start with.
    pub leads: &'static [u8],
    /// For each byte, an alternative; and the one of these tables that each test has.
    choices: &'static [[[u8; 2]; 256]],
    tests: Words,
    /// The terminals that each test looks for.
    expected: Lists,
}

impl Compiled {
    pub const fn read(sections: &mut Sections) -> Self {
        let (code, leads, choices) = (sections.records(), sections.bytes(), sections.records().as_chunks().0);
        Self { code, leads, choices, tests: sections.words(), expected: sections.lists() }
    }

    fn at(&self, counter: usize) -> Instruction {
        Instruction::decode(self.code[counter])
    }

    /// The rules that are open, above a frame that is none.
    fn rules(&self, state: &State<'_>) -> Vec<Frame> {
        let calls = state
            .stack
            .iter()
            .filter(|call| call.back != Instruction::NOWHERE)
            .map(|call| self.at(call.back as usize - 1));
        let rules =
            [END].into_iter().chain(calls.filter(|call| call.op == Op::Call).map(|call| call.operand));
        rules.map(|symbol| Frame { state: 0, symbol, extent: Extent::at(0) }).collect()
    }
}

/// What one pass takes from the ones before it, and leaves for the next.
#[derive(Default)]
pub(crate) struct Findings {
    /// The positions of the errors that `.RECOVER` may take.
    pub faults: Vec<usize>,
    /// The furthest position at which something was missed.
    pub furthest: usize,
    /// A position, and the most rules that were open there.
    pub witness: Option<(usize, Vec<Frame>)>,
}

/// Unless it is `CAREFUL`, it only finds out whether the input is good.
struct Search<'s, 't, I, A, const CAREFUL: bool> {
    setup: &'s mut Setup<'t>,
    input: &'s mut I,
    actions: &'s mut A,
    findings: &'s mut Findings,
    /// The instructions that missed something at the furthest position.
    missing: Vec<usize>,
    /// What [`resumption`] gave, by test and fault.
    resumptions: BTreeMap<(u16, usize), Option<(usize, usize)>>,
}

impl<'input, I, A: Actions<'input>, const CAREFUL: bool> Search<'_, '_, I, A, CAREFUL> {
    /// No field, so that a generated grammar's program is a constant.
    #[inline(always)]
    fn program(&self) -> &'static Compiled {
        A::tables(self.setup.tables).engine.program()
    }
}

/// The shifts and reductions of the parse that succeeds.
pub(crate) fn search<'input, A: Actions<'input>>(
    setup: &mut Setup<'_>,
    actions: &mut A,
    input: &mut impl Input<'input>,
) -> Result<Vec<Event>, Error> {
    // A control phrase may answer differently the second time.
    let (is_repeatable, findings) = (setup.watcher.is_none() && !A::HAS_CONTROLS, &mut Findings::default());
    match is_repeatable.then(|| pass::<A, false>(setup, actions, input, findings)) {
        Some(Ok(events)) => Ok(events),
        _ => pass::<A, true>(setup, actions, input, findings),
    }
}

/// One run of the program.
#[inline(never)]
pub(crate) fn pass<'input, A: Actions<'input>, const CAREFUL: bool>(
    setup: &mut Setup<'_>,
    actions: &mut A,
    input: &mut impl Input<'input>,
    findings: &mut Findings,
) -> Result<Vec<Event>, Error> {
    let (start, limit) = ([setup.entry.into(), input.first()], setup.limit);
    findings.furthest = start[1];
    let (missing, resumptions) = Default::default();
    let mut host = Search::<_, A, CAREFUL> { setup, input, actions, findings, missing, resumptions };
    let (program, mut record) = (host.program(), Record::default());
    match syntax::run(program.code, start, limit, &mut host, &mut record) {
        Ok((true, _)) => {
            let mut events = record.finish();
            // The last is the end of the input.
            events.pop();
            Ok(events)
        }
        Ok((false, _)) => {
            let expected = host.setup.tables.expectation(expected(program, &host.missing));
            Err(Error::unexpected(host.setup.tables, host.input.found(host.findings.furthest).0, expected))
        }
        Err(Halt::TooDeep(_, position)) => {
            Err(Error::too_deep(host.input.found(position).0.extent().span(), limit))
        }
        Err(Halt::Host(error)) => Err(error),
        Err(Halt::Lost(..)) => corrupt(),
    }
}

fn expected(program: &Compiled, missing: &[usize]) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    for Instruction { op, operand, .. } in missing.iter().map(|&counter| program.at(counter)) {
        match op {
            Op::Token => terminals.push(operand),
            Op::Peek | Op::Switch => terminals.extend(program.expected.at(operand).iter()),
            _ => {}
        }
    }
    terminals.sort_unstable_by_key(|terminal| terminal.wrapping_sub(1));
    terminals.dedup();
    terminals
}

impl<'input, I: Input<'input>, A: Actions<'input>, const CAREFUL: bool> Host
    for Search<'_, '_, I, A, CAREFUL>
{
    type Error = Error;

    #[inline(always)]
    fn watch(&mut self, state: &State<'_>) -> Result<(), Error> {
        if !CAREFUL {
            return Ok(());
        }
        let program = self.program();
        if let Some((position, rules)) = &mut self.findings.witness
            && *position == state.position
            && matches!(state.instruction.op, Op::Token | Op::Peek | Op::Switch)
            && rules.is_empty()
        {
            *rules = program.rules(state);
        }
        let Some(watcher) = &mut self.setup.watcher else { return Ok(()) };
        let (event, position) = match state.instruction.op {
            Op::Call | Op::Token => (trace::Event::Try, state.position),
            Op::Back => (trace::Event::Back, state.stack.last().map_or(0, |call| call.position)),
            Op::Flag => (trace::Event::Back, state.position),
            _ => return Ok(()),
        };
        let start = self.input.rest(position).0;
        let next = Token { terminal: state.instruction.operand, start, end: start };
        watcher(&Step { tables: self.setup.tables, frames: &program.rules(state), next, event });
        Ok(())
    }

    #[inline(always)]
    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Extent, usize)> {
        self.input.token(terminal, position)
    }

    #[inline(always)]
    fn choose(&mut self, test: u16, position: usize) -> usize {
        let program = self.program();
        let choices = &program.choices[usize::from(program.tests.at(test.into()))];
        u16::from_le_bytes(choices[usize::from(self.input.byte(position))]).into()
    }

    #[inline(never)]
    fn control(
        &mut self,
        production: u16,
        position: usize,
        output: &Record,
    ) -> Result<Option<(Extent, usize)>, Error> {
        let last =
            output.backwards().find(|event| event.kind() == Kind::Token).map_or(Extent::at(0), Event::extent);
        let (start, rest) = self.input.rest(position);
        let mut at = Control { last_token: self.input.text_of(last), rest, offset: start };
        let answer = self.actions.control(production, &mut at);
        let accepts = answer.map_err(|cause| Error::caused(ErrorKind::Action, last.span(), cause))?;
        let next = if at.offset == start { position } else { self.input.position(at.offset) };
        Ok(accepts.then_some((Extent { start, end: at.offset }, next)))
    }

    #[inline(never)]
    fn recover(&mut self, test: u16, position: usize) -> Option<(Event, usize)> {
        // With no other alternative here, nothing has been missed this far yet.
        let fault = self.findings.furthest.max(position);
        if !self.findings.faults.contains(&fault) {
            return None;
        }
        let start = self.input.rest(position).0;
        let expected = self.program().expected.at(test);
        let mut search = || resumption(self.input, expected, position, fault);
        // Each open rule asks in turn, and all that start before the fault get one answer.
        let (end, at) = if position < fault {
            *self.resumptions.entry((test, fault)).or_insert_with(search)
        } else {
            search()
        }?;
        Some((Event::new(Kind::Token, self.setup.tables.recover?, Extent { start, end: end.max(start) }), at))
    }

    #[inline(always)]
    fn missed(&mut self, counter: usize, position: usize) {
        if CAREFUL && position > self.findings.furthest {
            self.findings.furthest = position;
            self.missing.clear();
        }
        if CAREFUL && position == self.findings.furthest {
            self.missing.push(counter);
        }
    }
}
