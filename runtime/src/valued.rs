//! The sinks that run a grammar's actions.

use crate::actions::{Actions, Cause, Reduction};
use crate::lexer::Token;
use crate::machine::{Frame, Sink};
use crate::tables::{Production, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Runs the actions on tokens that are parts of one text.
pub(crate) struct Valued<'a, 'input, A: Actions<'input>> {
    tables: &'static Tables,
    actions: &'a mut A,
    borrowed: A::Borrowed,
    text: &'input str,
    /// Whether an alternative with `.ERROR` ends the parse.
    pub stops_at_errors: bool,
}

impl<'a, 'input, A: Actions<'input>> Valued<'a, 'input, A> {
    #[inline(always)]
    pub fn new(tables: &'static Tables, actions: &'a mut A, text: &'input str) -> Self {
        Self { tables, actions, borrowed: Default::default(), text, stops_at_errors: true }
    }

    #[inline(always)]
    fn act(
        &mut self,
        frames: &[Frame],
        texts: Option<&Texts<'input>>,
        production: Production,
    ) -> Result<(), Cause> {
        if !production.acts() {
            Ok(())
        } else if A::tables(self.tables).has_notes() && production.is_error() && self.stops_at_errors {
            Err(self.tables.note(production))
        } else {
            self.actions.reduce(
                &mut self.borrowed,
                production.number,
                &Reduction { frames, text: self.text, texts },
            )
        }
    }
}

impl<'input, A: Actions<'input>> Sink for Valued<'_, 'input, A> {
    #[inline(always)]
    fn shift(&mut self, _: &[Frame], next: Token) {
        self.actions.shift(next.terminal, self.text.get(next.start..next.end).unwrap_or_default());
    }

    #[inline(always)]
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        self.act(frames, None, production)
    }
}

/// The text of each symbol on the stack that is a token, from the bottom.
#[derive(Default)]
pub(crate) struct Texts<'input> {
    /// Those from earlier pieces of the input.
    pub kept: &'input [Box<str>],
    pub recent: Vec<&'input str>,
}

impl<'input> Texts<'input> {
    pub fn at(&self, depth: usize) -> &'input str {
        match depth.checked_sub(self.recent.len()) {
            None => self.recent[self.recent.len() - 1 - depth],
            Some(depth) => &self.kept[self.kept.len() - 1 - depth],
        }
    }
}

/// Runs the actions on tokens whose texts `spell` gives, as each is shifted.
pub(crate) struct Spelled<'a, 'input, A: Actions<'input>, F> {
    pub valued: Valued<'a, 'input, A>,
    pub texts: Texts<'input>,
    pub spell: F,
}

impl<'a, 'input, A: Actions<'input>, F: FnMut(Token) -> &'input str> Spelled<'a, 'input, A, F> {
    pub fn new(tables: &'static Tables, actions: &'a mut A, spell: F) -> Self {
        Self { valued: Valued::new(tables, actions, ""), texts: Texts::default(), spell }
    }
}

impl<'input, A: Actions<'input>, F: FnMut(Token) -> &'input str> Sink for Spelled<'_, 'input, A, F> {
    fn shift(&mut self, _: &[Frame], next: Token) {
        let text = (self.spell)(next);
        self.valued.actions.shift(next.terminal, text);
        self.texts.recent.push(text);
    }

    fn reduce(&mut self, frames: &[Frame], production: Production, _: Token) -> Result<(), Cause> {
        self.valued.act(frames, Some(&self.texts), production)?;
        if !production.is_token() {
            let Texts { kept, recent } = &mut self.texts;
            *kept = &kept[..kept.len() - production.length.saturating_sub(recent.len())];
            recent.truncate(recent.len().saturating_sub(production.length));
            recent.push("");
        }
        Ok(())
    }
}
