//! What a coded parser calls where its lexer needs the parser.
//!
//! It hands over its stack, on which the driver's machine then tries each candidate. That stack has
//! only the states with gotos, but a simulation needs no more than those and the top state.

use super::Simulation;
use crate::actions::Control;
use crate::base::{Input, Lexeme, State, Terminal};
use crate::error::Cause;
use crate::input::{Expects, Scanner};
use crate::tables::Tables;
use core::cell::RefCell;
use sentential_format::next_byte;

/// The stack of a coded parser.
pub struct CodedStack<'s> {
    /// Gives a state that has the gotos of the one at some height.
    pub below: &'s dyn Fn(usize) -> u16,
    /// The height of the top state.
    pub depth: usize,
    /// That state.
    pub top: u16,
}

type Guards<'g, 'input, I> = &'g mut dyn FnMut(u16, &mut Control<'input, I>) -> bool;

struct Handed<'s, 'input, I: ?Sized> {
    tables: &'static Tables,
    stack: CodedStack<'s>,
    text: &'input I,
    /// The user's guards, and what they have answered.
    guards: RefCell<(Guards<'s, 'input, I>, alloc::vec::Vec<usize>)>,
}

impl<I: Input + ?Sized> Expects for Handed<'_, '_, I> {
    fn takes_after(&self, first: Terminal, count: usize, terminal: Terminal) -> bool {
        let CodedStack { below, depth, top } = self.stack;
        let mut stack = Simulation::on_states(self.tables, below, depth, State(top));
        (0..count).all(|_| stack.feed(first)) && stack.feed(terminal)
    }

    fn guard(&self, number: u16, token: Lexeme, _: Terminal) -> bool {
        let (guards, verdicts) = &mut *self.guards.borrow_mut();
        let at = &mut Control {
            last_token: token.extent().of(self.text),
            rest: I::of(self.text.erased().from(token.end)),
            offset: token.end,
        };
        let answer = guards(number, at);
        verdicts.push(answer.into());
        answer
    }
}

/// Reads the token at `start`, and gives its start and what stands for its first byte. With `owes`, the
/// end of the input implies a line end.
#[inline(never)]
pub fn read<'s, 'input, I: Input + ?Sized>(
    scanner: &mut Scanner,
    text: &'input I,
    start: usize,
    owes: bool,
    stack: CodedStack<'s>,
    guards: Guards<'s, 'input, I>,
) -> (usize, u8) {
    let guards = RefCell::new((guards, core::mem::take(&mut scanner.verdicts)));
    let (parser, mut position) =
        (Handed { tables: scanner.tables(), stack, text, guards }, scanner.position.max(start));
    let token = crate::base::known(scanner.read(text.erased(), &mut position, &parser, true));
    (scanner.position, scanner.verdicts) = (position, parser.guards.into_inner().1);
    scanner.remember(token.start, token.terminal.0, token.end);
    let first = match token.terminal {
        Terminal::END if owes => next_byte::OWED,
        Terminal::END => next_byte::END,
        _ => next_byte::READ,
    };
    (token.start, first)
}

/// Runs a control phrase after the token at `last`. If it accepts, gives the end of what it has skipped, or else `end`, that of the stack.
///
/// # Errors
/// That of the phrase.
#[inline(never)]
pub fn control<'input, I: Input + ?Sized>(
    scanner: &mut Scanner,
    text: &'input I,
    last: crate::base::Extent,
    end: usize,
    phrase: &mut dyn FnMut(&mut Control<'input, I>) -> Result<bool, Cause>,
) -> Result<Option<usize>, Cause> {
    let offset = if scanner.tables().reads_ahead { scanner.unread(text.erased(), end) } else { end };
    let mut at = Control { last_token: last.of(text), rest: I::of(text.erased().from(offset)), offset };
    let accepts = phrase(&mut at)?;
    scanner.verdicts.push(if accepts { at.offset + 1 } else { 0 });
    if at.offset > offset {
        scanner.position = at.offset;
    }
    Ok(accepts.then_some(if at.offset > offset { at.offset } else { end }))
}
