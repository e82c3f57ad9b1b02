//! Executes the instructions of the syntax machine. A [`Host`] reads the input.
//!
//! The machine has a position in the input, a flag that says whether the last thing tried has
//! matched, and one stack for both calls and places to come back to:
//!
//! ```text
//! back      NOWHERE   12     NOWHERE   31
//! position  0         0      4         4        TRY, CALL list, TRY, CALL item
//! output    0         0      3         3        the length of the record, to cut it back to
//! ```

use super::memo::{Memo, Outcome};
use crate::base::{Extent, ProductionId, Terminal};
use crate::events::{Event, Kind, Record};
use alloc::boxed::Box;
use alloc::vec::Vec;
use sentential_format::{Instruction, Op};

/// An entry of the stack: the state at a call, or at a place to come back to.
#[derive(Clone, Copy)]
pub(crate) struct Call {
    /// The instruction after the call, or [`Instruction::NOWHERE`].
    pub back: u32,
    pub position: usize,
    output: usize,
    marks: u64,
    work: u32,
}

/// All that the machine needs to go on from an instruction, but for its output and memo.
#[derive(Clone)]
pub(crate) struct Registers {
    counter: usize,
    pub position: usize,
    flag: bool,
    /// The markers, and the one that `TEST` tests.
    marks: u64,
    selected: u16,
    /// How many calls are open, and how many stretches in which failures are no errors.
    depth: usize,
    hushed: usize,
    /// Counts the calls that would have to be made again.
    work: u32,
    stack: Vec<Call>,
}

impl Registers {
    #[inline(always)]
    pub fn new(counter: usize, position: usize) -> Self {
        Self {
            counter,
            position,
            flag: true,
            marks: 0,
            selected: 0,
            depth: 0,
            hushed: 0,
            work: 0,
            stack: Vec::new(),
        }
    }
}

/// What a host sees of the machine before an instruction.
pub(crate) struct Snapshot<'s> {
    pub counter: usize,
    pub instruction: Instruction,
    pub position: usize,
    pub flag: bool,
    pub stack: &'s [Call],
}

/// Why a run ends other than by `STOP`, with the number of the instruction and the position.
pub(crate) enum Halt<E> {
    TooDeep(usize, usize),
    /// It has run past the last instruction, or needs a call that is not there.
    Lost(usize, usize),
    Host(E),
    /// The host has asked for it.
    Paused(Box<Registers>),
}

/// The input, and all else outside the machine. A program uses either Kadwa's half or the other.
pub(crate) trait Host {
    type Error;

    /// Whether to stop before anything is read at `position`.
    #[inline(always)]
    fn pauses(&self, _position: usize) -> bool {
        false
    }

    /// Sees the state before each instruction.
    fn watch(&mut self, state: &Snapshot<'_>) -> Result<(), Self::Error>;

    /// Does the `MATCH`, `DIGIT`, `ALPHA`, `NEXT` or `NOT` in `state`: gives the next position, if it matches.
    fn symbol(&mut self, _state: &Snapshot<'_>) -> Result<Option<usize>, Self::Error> {
        Ok(None)
    }

    /// The shift of `terminal`, if it stands at `position`, and the position after it.
    fn token(&mut self, _terminal: Terminal, _position: usize) -> Option<(Event, usize)> {
        None
    }

    /// The alternative of `test` that the input at `position` calls for, from 1; or zero.
    fn choose(&mut self, _test: u16, _position: usize) -> usize {
        0
    }

    /// Runs a control phrase. If it accepts, gives what it skipped and the position after that.
    fn control(
        &mut self,
        _production: ProductionId,
        _position: usize,
        _output: &Record,
    ) -> Result<Option<(Extent, usize)>, Self::Error> {
        Ok(None)
    }

    /// Takes an error that was found before: gives what it skipped, and the position after that.
    fn recover(&mut self, _test: u16, _position: usize) -> Option<(Event, usize)> {
        None
    }

    /// Hears that the instruction at `counter` did not find, or ruled out, something at `position`.
    fn missed(&mut self, _counter: usize, _position: usize) {}
}

/// The markers that `SET` has sent to the caller are kept above those that the rule can test.
const SENT: u32 = 32;

/// A result is kept only if it took this many `RECALL`s that missed. To make a cheaper one again costs a constant.
const WORTH_KEEPING: u32 = 16;

/// Runs `code` from `registers`, with at most `limit` calls open. Gives the flag and the position at `STOP`.
#[inline(always)]
pub(crate) fn interpret<H: Host>(
    code: &[[u8; 8]],
    registers: Registers,
    limit: usize,
    host: &mut H,
    output: &mut Record,
    memo: &mut Memo,
) -> Result<(bool, usize), Halt<H::Error>> {
    let Registers { mut counter, mut position, mut flag, mut marks, mut selected, .. } = registers;
    let Registers { mut depth, mut hushed, mut work, mut stack, .. } = registers;
    loop {
        if host.pauses(position) {
            let registers =
                Registers { counter, position, flag, marks, selected, depth, hushed, work, stack };
            return Err(Halt::Paused(Box::new(registers)));
        }
        let Some(&word) = code.get(counter) else { return Err(Halt::Lost(counter, position)) };
        let instruction @ Instruction { op, operand, target } = Instruction::decode(word);
        let here = counter;
        macro_rules! state {
            () => {
                &Snapshot { counter: here, instruction, position, flag, stack: &stack }
            };
        }
        macro_rules! top {
            ($take:ident) => {
                match stack.$take() {
                    Some(call) => call,
                    None => return Err(Halt::Lost(here, position)),
                }
            };
        }
        macro_rules! push {
            ($back:expr) => {
                stack.push(Call { back: $back, position, output: output.len(), marks, work })
            };
        }
        macro_rules! rewind {
            ($call:expr) => {{
                position = $call.position;
                output.rewind($call.output, memo.kept);
            }};
        }
        macro_rules! miss {
            () => {
                if hushed == 0 {
                    host.missed(here, position);
                }
            };
        }
        macro_rules! fail {
            () => {{
                miss!();
                (flag, counter) = (false, target as usize);
            }};
        }
        host.watch(state!()).map_err(Halt::Host)?;
        counter += 1;
        match op {
            Op::Copy | Op::Null | Op::Edit | Op::Print => {
                output.push(Event::new(Kind::Output, operand, Extent { start: here, end: position }));
            }
            Op::Match | Op::Digit | Op::Alpha | Op::Next => {
                let next = host.symbol(state!()).map_err(Halt::Host)?;
                (flag, position) = (next.is_some(), next.unwrap_or(position));
            }
            Op::Call => {
                if depth >= limit {
                    return Err(Halt::TooDeep(here, position));
                }
                let is_open = target == Instruction::NOWHERE;
                push!(if is_open { target } else { counter as u32 });
                (flag, marks, depth) = (true, 0, depth + 1);
                counter = if is_open { counter } else { target as usize };
            }
            Op::Return => {
                let call = top!(pop);
                marks = call.marks | if flag { marks >> SENT } else { 0 };
                if !flag {
                    rewind!(call);
                }
                depth -= 1;
                counter = if call.back == Instruction::NOWHERE { counter } else { call.back as usize };
                counter += usize::from(operand) & usize::from(flag);
            }
            Op::Not => {
                let call = top!(pop);
                rewind!(call);
                (flag, marks, depth) = (!flag, call.marks, depth - 1);
                if flag {
                    position = host.symbol(state!()).map_err(Halt::Host)?.unwrap_or(position);
                }
            }
            Op::Mark => top!(last_mut).marks |= 1 << operand,
            Op::Select => selected = operand,
            Op::Test if marks >> selected & 1 != 0 => {}
            Op::Stop => return Ok((flag, position)),
            Op::True if !flag => {
                let call = *top!(last);
                rewind!(call);
                (flag, marks) = (true, 0);
            }
            Op::False if flag => {}
            Op::Flag if !flag => flag = true,
            Op::Test | Op::True | Op::False | Op::Flag | Op::Branch => counter = target as usize,
            // The host has seen these, and makes the report.
            Op::Error => flag = false,
            Op::Warn => flag = true,

            Op::Token => match host.token(Terminal(operand), position) {
                Some((shift, next)) => {
                    output.push(shift);
                    position = next;
                }
                None => fail!(),
            },
            Op::Reduce => {
                output.push(Event::reduce(ProductionId(operand)));
                counter = target as usize;
            }
            Op::Peek => {
                if host.choose(operand, position) == 0 {
                    miss!();
                    counter = target as usize;
                }
            }
            Op::Switch => match host.choose(operand, position) {
                0 => fail!(),
                choice => {
                    miss!();
                    counter = Instruction::decode(code[here + choice]).target as usize;
                }
            },
            Op::Try => push!(Instruction::NOWHERE),
            Op::Commit => {
                top!(pop);
                counter = target as usize;
            }
            Op::Back => {
                let call = top!(pop);
                rewind!(call);
                (flag, marks) = (true, call.marks);
            }
            Op::Enter => {
                push!(counter as u32);
                counter = target as usize;
            }
            Op::Resume => counter = top!(pop).back as usize + (usize::from(operand) & usize::from(flag)),
            Op::Recall => match memo.recall(position, (target, hushed > 0), marks) {
                Some(outcome) => {
                    (flag, marks, counter) = (outcome.matched.is_some(), outcome.marks[1], counter + 2);
                    if let Some((end, events)) = &outcome.matched {
                        output.again(events.clone());
                        position = *end;
                    }
                }
                None => {
                    push!(Instruction::NOWHERE);
                    work = work.wrapping_add(1);
                }
            },
            Op::Keep => {
                let call = top!(pop);
                counter += usize::from(operand) & usize::from(flag);
                if work.wrapping_sub(call.work) < WORTH_KEEPING {
                    continue;
                }
                work = call.work.wrapping_add(1);
                let matched = flag.then(|| (position, call.output..output.len()));
                let routine = (target, hushed > 0);
                memo.keep(call.position, Outcome { routine, marks: [call.marks, marks], matched });
            }
            Op::Fail => fail!(),
            Op::Hush => hushed = if operand == 0 { hushed - 1 } else { hushed + 1 },
            Op::Control => match host.control(ProductionId(operand), position, output).map_err(Halt::Host)? {
                Some((skipped, next)) => {
                    output.push(Event::new(Kind::Reduce, operand, skipped));
                    position = next;
                }
                None => fail!(),
            },
            Op::Set => marks |= 1 << (SENT + u32::from(operand)),
            Op::Check if marks >> operand & 1 != 0 => {}
            Op::Check => fail!(),
            Op::Recover => match host.recover(operand, position).filter(|_| hushed == 0) {
                Some((skipped, next)) => {
                    output.push(skipped);
                    position = next;
                }
                None => fail!(),
            },
        }
    }
}
