//! The sink that runs a grammar's actions.

use super::texts::TokenTexts;
use super::{Actions, Control};
use crate::base::{Kind, Lexeme, Origin, ProductionId};
use crate::error::{Cause, Note};
use crate::events::{Frame, Sink};
use crate::tables::{Production, Tables};
use sentential_format::Flag;

/// Runs the actions `A` on tokens whose texts `T` has.
pub(crate) struct Values<'a, 'input, A: Actions<'input>, T> {
    tables: &'static Tables,
    actions: &'a mut A,
    borrowed: A::Borrowed,
    texts: T,
    /// Whether an alternative with `.ERROR` ends the parse.
    pub stops_at_errors: bool,
}

impl<'a, 'input, A: Actions<'input>, T> Values<'a, 'input, A, T> {
    #[inline(always)]
    pub fn new(tables: &'static Tables, actions: &'a mut A, texts: T) -> Self {
        Self { tables, actions, borrowed: Default::default(), texts, stops_at_errors: true }
    }
}

impl<'input, A: Actions<'input>, T: TokenTexts<'input>> Sink for Values<'_, 'input, A, T> {
    #[inline(always)]
    fn shift(&mut self, _: &[Frame], next: Lexeme) {
        self.actions.shift(next.terminal.0, Kind::of(self.texts.shift(next)));
    }

    #[inline(always)]
    fn reduce(&mut self, frames: &[Frame], production: Production, _: Option<Lexeme>) -> Result<(), Cause> {
        if production.has(Flag::Acts) {
            if A::tables(self.tables).has_notes() && production.has(Flag::Error) && self.stops_at_errors {
                return Err(Note::of(self.tables, production.id));
            }
            self.actions.reduce(&mut self.borrowed, production.id.0, &self.texts.with(frames))?;
        }
        // A soft keyword that is taken as a name keeps its text.
        if !production.has(Flag::SoftToken) {
            self.texts.reduce(production.length);
        }
        Ok(())
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        let (last_token, rest) = (self.texts.spell(token), self.texts.rest(token.end));
        self.actions.guard(number, &mut Control::new(last_token, rest, token.end))
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        let last_token = if last.origin == Origin::INSERTED {
            self.tables.sample_input(last.terminal)
        } else {
            self.texts.spell(last)
        };
        let mut at = Control::new(last_token, self.texts.rest(offset), offset);
        Ok(self.actions.control(phrase.0, &self.texts.with(frames), &mut at)?.then_some(at.offset))
    }
}

/// Runs actions, and has a function give them the payload of each token as it is shifted.
pub(crate) struct Carrying<V, F>(pub V, pub F);

impl<'input, A: Actions<'input>, T: TokenTexts<'input>, F: FnMut(&mut A, Lexeme)> Sink
    for Carrying<Values<'_, 'input, A, T>, F>
{
    #[inline(always)]
    fn shift(&mut self, frames: &[Frame], next: Lexeme) {
        (self.1)(self.0.actions, next);
        self.0.shift(frames, next);
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        frames: &[Frame],
        production: Production,
        next: Option<Lexeme>,
    ) -> Result<(), Cause> {
        self.0.reduce(frames, production, next)
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        self.0.guard(number, token)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        self.0.control(frames, phrase, last, offset)
    }
}
