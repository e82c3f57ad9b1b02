//! Runs a compiled grammar on the syntax machine.

use crate::actions::{Actions, Extent, corrupt};
use crate::coded::{byte, start};
use crate::error::{Error, ErrorKind};
use crate::lexer::{Scanner, Token};
use crate::machine::Frame;
use crate::record::{Event, Kind, Record};
use crate::syntax::{self, Halt, Host, Instruction, Op, State};
use crate::tables::{END, Lists, Sections, Tables, UNKNOWN, Words};
use crate::trace::{self, Step, Watcher};
use alloc::vec::Vec;
use core::fmt;

/// A program that the constructor made.
pub(crate) struct Compiled {
    code: &'static [[u8; 8]],
    /// For each byte, an alternative; and the one of these tables that each test has.
    choices: &'static [[[u8; 2]; 256]],
    tests: Words,
    /// The terminals that each test looks for.
    expected: Lists,
}

impl Compiled {
    pub const fn read(sections: &mut Sections) -> Self {
        let (code, choices) = (sections.records(), sections.records().as_chunks().0);
        Self { code, choices, tests: sections.words(), expected: sections.lists() }
    }

    fn at(&self, counter: usize) -> Instruction {
        Instruction::decode(self.code[counter])
    }
}

/// The place that a top-down search has reached, for the block of `.CONTROL(at) { … }`.
#[derive(Clone, Debug)]
pub struct Control<'input> {
    text: &'input str,
    last: Extent,
    offset: usize,
}

impl<'input> Control<'input> {
    /// The text of the token before the control phrase. It is empty at the start.
    pub fn last_token(&self) -> &'input str {
        self.last.of(self.text)
    }

    /// The input that is still unread, from where the next token would start.
    pub fn rest(&self) -> &'input str {
        &self.text[self.offset..]
    }

    /// Where that is, in bytes.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Passes over the first `bytes` of [`rest`](Self::rest), and the rest of a character that they end in.
    pub fn skip(&mut self, bytes: usize) {
        let from = self.offset.saturating_add(bytes);
        self.offset =
            (from..self.text.len()).find(|&at| self.text.is_char_boundary(at)).unwrap_or(self.text.len());
    }
}

/// Unless it is `CAREFUL`, it only finds out whether the input is good.
struct Search<'s, 'w, 'input, A, const CAREFUL: bool> {
    tables: &'static Tables,
    program: &'static Compiled,
    text: &'input str,
    scanner: Scanner,
    actions: &'s mut A,
    watcher: Option<&'s mut Watcher<'w>>,
    /// The furthest position at which something was missed, and the instructions that missed it.
    furthest: usize,
    missing: Vec<usize>,
}

/// The shifts and reductions of the parse that succeeds.
pub(crate) fn search<'input, A: Actions<'input>>(
    tables: &'static Tables,
    program: &'static Compiled,
    [entry, limit]: [usize; 2],
    text: &'input str,
    actions: &mut A,
    watcher: Option<&mut Watcher<'_>>,
) -> Result<Vec<Event>, Error> {
    // A control phrase may answer differently the second time.
    let is_repeatable = watcher.is_none() && !A::HAS_CONTROLS;
    match is_repeatable.then(|| pass::<A, false>(tables, program, [entry, limit], text, actions, None)) {
        Some(Ok(events)) => Ok(events),
        _ => pass::<A, true>(tables, program, [entry, limit], text, actions, watcher),
    }
}

fn pass<'input, A: Actions<'input>, const CAREFUL: bool>(
    tables: &'static Tables,
    program: &'static Compiled,
    [entry, limit]: [usize; 2],
    text: &'input str,
    actions: &mut A,
    watcher: Option<&mut Watcher<'_>>,
) -> Result<Vec<Event>, Error> {
    let scanner = Scanner::new(tables);
    let mut host = Search::<A, CAREFUL> {
        tables,
        program,
        text,
        scanner,
        actions,
        watcher,
        furthest: 0,
        missing: Vec::new(),
    };
    let (first, mut record) = (host.skip(start(text)), Record::default());
    match syntax::run(program.code, [entry, first], limit, &mut host, &mut record) {
        Ok((true, _)) => {
            let mut events = record.finish();
            // The last is the end of the input.
            events.pop();
            Ok(events)
        }
        Ok((false, _)) => Err(Error::unexpected(host.found(host.furthest), host.expected())),
        Err(Halt::TooDeep(_, position)) => Err(Error::too_deep(position..host.found(position).end, limit)),
        Err(Halt::Host(error)) => Err(error),
        Err(Halt::Lost(..)) => corrupt(),
    }
}

impl<'input, A: Actions<'input>, const CAREFUL: bool> Search<'_, '_, 'input, A, CAREFUL> {
    #[inline(always)]
    fn skip(&mut self, position: usize) -> usize {
        self.scanner.mode = END;
        A::skip(&mut self.scanner, self.text, position).0
    }

    /// The longest token of any kind at `start`.
    fn found(&mut self, start: usize) -> Token {
        self.scanner.mode = UNKNOWN;
        let (terminal, end) = self.scanner.scan(self.text, start);
        Token { terminal, start, end }
    }

    fn expected(&self) -> Vec<&'static str> {
        let mut terminals = Vec::new();
        for Instruction { op, operand, .. } in self.missing.iter().map(|&counter| self.program.at(counter)) {
            match op {
                Op::Token => terminals.push(operand),
                Op::Peek | Op::Switch => terminals.extend(self.program.expected.at(operand).iter()),
                _ => {}
            }
        }
        terminals.sort_unstable_by_key(|terminal| terminal.wrapping_sub(1));
        terminals.dedup();
        terminals.into_iter().map(|terminal| self.tables.name(terminal)).collect()
    }
}

#[cold]
fn tell(tables: &'static Tables, program: &Compiled, watcher: &mut Watcher<'_>, state: &State<'_>) {
    let (event, start) = match state.instruction.op {
        Op::Call | Op::Token => (trace::Event::Try, state.position),
        Op::Back => (trace::Event::Back, state.stack.last().map_or(0, |call| call.position)),
        _ => return,
    };
    let calls = state
        .stack
        .iter()
        .filter(|call| call.back != Instruction::NOWHERE)
        .map(|call| program.at(call.back as usize - 1));
    let rules = [END].into_iter().chain(calls.filter(|call| call.op == Op::Call).map(|call| call.operand));
    let frames: Vec<Frame> = rules.map(|symbol| Frame { state: 0, symbol, extent: Extent::at(0) }).collect();
    watcher(&Step {
        tables,
        frames: &frames,
        next: Token { terminal: state.instruction.operand, start, end: start },
        event,
    });
}

impl<'input, A: Actions<'input>, const CAREFUL: bool> Host for Search<'_, '_, 'input, A, CAREFUL> {
    type Error = Error;

    #[inline(always)]
    fn watch(&mut self, state: &State<'_>) -> Result<(), Error> {
        if CAREFUL
            && matches!(state.instruction.op, Op::Call | Op::Token | Op::Back)
            && let Some(watcher) = &mut self.watcher
        {
            tell(self.tables, self.program, watcher, state);
        }
        Ok(())
    }

    #[inline(always)]
    fn token(&mut self, terminal: u16, start: usize) -> Option<(Extent, usize)> {
        self.scanner.mode = terminal;
        let (found, end) = A::scan(&mut self.scanner, self.text, start);
        if found == terminal { Some((Extent { start, end }, self.skip(end))) } else { None }
    }

    #[inline(always)]
    fn choose(&mut self, test: u16, position: usize) -> usize {
        let choices = &self.program.choices[usize::from(self.program.tests.at(test.into()))];
        u16::from_le_bytes(choices[usize::from(byte(self.text, position))]).into()
    }

    #[inline(never)]
    fn control(
        &mut self,
        production: u16,
        start: usize,
        output: &Record,
    ) -> Result<Option<(Extent, usize)>, Error> {
        let last =
            output.backwards().find(|event| event.kind() == Kind::Token).map_or(Extent::at(0), Event::extent);
        let mut at = Control { text: self.text, last, offset: start };
        let accepts = self
            .actions
            .control(production, &mut at)
            .map_err(|cause| Error::caused(ErrorKind::Action, last.span(), cause))?;
        Ok(accepts.then(|| (Extent { start, end: at.offset }, self.skip(at.offset))))
    }

    #[inline(always)]
    fn missed(&mut self, counter: usize, position: usize) {
        if !CAREFUL {
            return;
        }
        if position > self.furthest {
            self.furthest = position;
            self.missing.clear();
        }
        if position == self.furthest {
            self.missing.push(counter);
        }
    }
}

/// A program, one instruction to a line.
pub(crate) struct Printed(pub &'static Tables, pub &'static Compiled);

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(tables, program) = self;
        for counter in 0..program.code.len() {
            let Instruction { op, operand, target } = program.at(counter);
            write!(f, "{counter:5}  {}", op.name())?;
            match op {
                Op::Token | Op::Call | Op::Enter => write!(f, " {}", tables.name(operand))?,
                Op::Reduce => {
                    let rule = tables.name(tables.symbol(tables.production(operand).left));
                    write!(f, " {rule}, alternative {}", tables.ranks.at(2 * usize::from(operand)) + 1)?;
                }
                Op::Peek | Op::Switch => program
                    .expected
                    .at(operand)
                    .iter()
                    .try_for_each(|terminal| write!(f, " {}", tables.name(terminal)))?,
                Op::Hush | Op::Set | Op::Check => write!(f, " {operand}")?,
                _ => {}
            }
            match op {
                Op::Token | Op::Peek | Op::Switch | Op::Control | Op::Check => writeln!(f, ", else {target}"),
                Op::Call | Op::Enter => writeln!(f, " at {target}"),
                Op::False | Op::Branch | Op::Fail | Op::Recall | Op::Keep => writeln!(f, " {target}"),
                Op::Reduce | Op::Commit if target as usize != counter + 1 => writeln!(f, ", then {target}"),
                _ => writeln!(f),
            }?;
        }
        Ok(())
    }
}
