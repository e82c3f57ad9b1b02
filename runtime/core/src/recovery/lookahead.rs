//! The tokens that recovery looks at, and the driver has not been given.
//!
//! Most sources give the same tokens whatever the parser does, and these wait in a queue. Where the
//! lexer needs the parser, each trial reads its own, from a saved [`Cursor`]. A [`Place`] serves both.
//!
//! A source of pieces may run dry in the middle of a search. The search then sees the end of the
//! input, and its caller, on finding [`is_starved`](Lookahead::is_starved), throws the result away.

use crate::base::{Extent, Lexeme, Terminal};
use crate::engine::shift_reduce::Simulation;
use crate::input::{Anything, Blocks, Cursor, Expects, Source};
use crate::tables::Tables;
use alloc::collections::VecDeque;
use alloc::rc::Rc;

/// A place between two tokens.
#[derive(Clone)]
pub(super) struct Place {
    /// How many tokens it is ahead of the driver.
    pub at: usize,
    cursor: Option<Rc<Cursor>>,
}

impl Place {
    /// The same place, once recovery has changed the open blocks.
    pub fn with(mut self, change: Blocks) -> Self {
        self.cursor.iter_mut().for_each(|cursor| Rc::make_mut(cursor).change(change));
        self
    }

    /// Equal for places from which the same tokens will come, and then `more`.
    pub fn identity(&self, more: usize) -> [usize; 5] {
        let [position, mode, blocks] = self.cursor.as_ref().map_or([0; 3], |cursor| cursor.identity());
        [self.at, position, mode, blocks, more]
    }
}

/// A parser that need not guess what the guards say of the token that was refused, as they have been asked.
struct Informed<'p> {
    parser: &'p dyn Expects,
    refused: Option<Lexeme>,
}

impl Expects for Informed<'_> {
    fn takes_after(&self, first: Terminal, count: usize, terminal: Terminal) -> bool {
        self.parser.takes_after(first, count, terminal)
    }

    fn guard(&self, number: u16, token: Lexeme, guarded: Terminal) -> bool {
        match self.refused {
            Some(refused) if refused.extent() == token.extent() => refused.terminal == guarded,
            _ => self.parser.guard(number, token, guarded),
        }
    }
}

pub(super) struct Lookahead<'s> {
    pub tables: &'static Tables,
    pub source: &'s mut dyn Source,
    /// Where the lexer needs the parser, it holds at most the token that has just been refused.
    pub queue: VecDeque<Lexeme>,
    pub is_starved: bool,
}

impl Lookahead<'_> {
    /// Where the driver is.
    pub fn here(&self) -> Place {
        Place { at: 0, cursor: self.tables.needs_parser.then(|| self.saved()) }
    }

    fn saved(&self) -> Rc<Cursor> {
        let mut cursor = Cursor::default();
        self.source.save(&mut cursor);
        Rc::new(cursor)
    }

    /// Makes `place` that of the driver.
    pub fn go_to(&mut self, place: &Place) {
        match &place.cursor {
            Some(cursor) => self.source.restore(cursor),
            None => drop(self.queue.drain(..place.at)),
        }
    }

    /// The token at `place` for `parser`, and the place after it.
    pub fn read(&mut self, place: &Place, parser: &dyn Expects) -> (Lexeme, Place) {
        let Some(cursor) = &place.cursor else {
            return (self.peek(place.at), Place { at: place.at + 1, cursor: None });
        };
        self.source.restore(cursor);
        // A contextual lexer has not asked the guards whose tokens could not come there.
        let refused = self.queue.front().copied().filter(|_| !self.tables.lexer.is_contextual);
        let token = self.source.next(&Informed { parser, refused }).unwrap_or_else(|| self.starve());
        (token, Place { at: place.at + 1, cursor: Some(self.saved()) })
    }

    /// The place `after` a `token` that is left out. An `.INDENT` takes its `.DEDENT` along.
    pub fn dropping(&self, token: Lexeme, after: Place) -> Place {
        if self.is_mark(token.terminal, 0) { after.with(Blocks::Drop(1)) } else { after }
    }

    /// Whether `terminal` is `.INDENT`, for 0, or `.DEDENT`, for 1.
    pub fn is_mark(&self, terminal: Terminal, which: usize) -> bool {
        self.tables.layout.is_some_and(|marks| marks[which] == terminal)
    }

    fn starve(&mut self) -> Lexeme {
        self.is_starved = true;
        Lexeme::at(Terminal::END, Extent::at(0))
    }

    /// The token of the queue that is `ahead` of the driver.
    pub fn peek(&mut self, ahead: usize) -> Lexeme {
        loop {
            match self.queue.get(ahead) {
                // More unknown characters may join the last.
                Some(&token)
                    if !token.is_stray() || ahead + 1 < self.queue.len() || self.tables.needs_parser =>
                {
                    return token;
                }
                _ => {}
            }
            let Some(token) = self.source.next(&Anything) else { return self.starve() };
            if !self.queue.back_mut().is_some_and(|last| last.join(token)) {
                self.queue.push_back(token);
            }
        }
    }

    /// Moves `stack` and `place` on for as long as it takes the tokens, up to `until`. True if it accepts.
    pub fn run(&mut self, stack: &mut Simulation, place: &mut Place, until: usize) -> bool {
        while place.at < until {
            let (token, after) = self.read(place, stack);
            match !self.is_starved && stack.feed(token.terminal) {
                true if token.terminal != Terminal::END => *place = after,
                accepts => return accepts,
            }
        }
        false
    }
}
