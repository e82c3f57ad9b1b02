//! A source and a sink for a parse that runs twice. The first run keeps its tokens, and what control phrases
//! have answered, so that the second reads no text and asks the user's code nothing again.

use super::endings::Endings;
use crate::base::{Extent, Flaw, Lexeme, ProductionId, Terminal};
use crate::error::Cause;
use crate::events::{Frame, Sink};
use crate::input::{Expects, Source};
use crate::tables::Production;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// Gives as many tokens as are allowed, and keeps them.
pub(super) struct Rationed<S> {
    inner: S,
    tokens: Vec<Lexeme>,
    given: usize,
    allowed: usize,
    /// In the second run of a sentence: what follows its tokens.
    end: Option<Lexeme>,
    is_again: bool,
    /// Where control phrases have asked for the unread text, and where that started.
    starts: VecDeque<(usize, usize)>,
}

impl<S> Rationed<S> {
    pub fn new(inner: S) -> Self {
        Self {
            inner,
            tokens: Vec::new(),
            given: 0,
            allowed: 0,
            end: None,
            is_again: false,
            starts: VecDeque::new(),
        }
    }

    pub fn given(&self) -> &[Lexeme] {
        &self.tokens[..self.given]
    }

    pub fn allow_one(&mut self) {
        self.allowed += 1;
    }

    /// Gives the tokens again: all, or those of a `sentence`, which is their number and their end.
    pub fn start_again(&mut self, sentence: Option<(usize, usize)>) {
        if let Some((length, end)) = sentence {
            self.tokens.truncate(length);
            self.end = Some(Lexeme::at(Terminal::END, Extent::at(end)));
        }
        (self.given, self.allowed, self.is_again) = (0, usize::MAX, true);
    }
}

impl<S: Source> Source for Rationed<S> {
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        if self.given == self.allowed {
            return None;
        } else if self.given == self.tokens.len() {
            self.tokens.push(self.end.or_else(|| self.inner.next(parser))?);
        }
        self.given += 1;
        Some(self.tokens[self.given - 1])
    }

    fn is_live(&self) -> bool {
        self.inner.is_live()
    }

    fn text_of(&self, lexeme: Lexeme) -> &str {
        self.inner.text_of(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.inner.flaw(refused)
    }

    fn text(&self) -> Option<&str> {
        self.inner.text()
    }

    fn unread(&mut self, end: usize) -> usize {
        if self.is_again {
            let known = self.starts.pop_front().filter(|known| known.0 == end);
            return known.map_or_else(|| self.inner.unread(end), |known| known.1);
        }
        let start = self.inner.unread(end);
        self.starts.push_back((end, start));
        start
    }

    fn jump(&mut self, offset: usize) {
        self.inner.jump(offset);
    }
}

/// Passes on the questions for guards and control phrases; and the moves, once the sentence is known.
pub(super) struct Asking<'s> {
    values: &'s mut dyn Sink,
    pub endings: Endings,
    /// Each phrase that has run, its place, and its answer.
    answers: VecDeque<(ProductionId, usize, Option<usize>)>,
    is_again: bool,
    acts: bool,
}

impl<'s> Asking<'s> {
    pub fn new(values: &'s mut dyn Sink) -> Self {
        Self { values, endings: Endings::new(), answers: VecDeque::new(), is_again: false, acts: false }
    }

    pub fn start_again(&mut self, acts: bool) {
        (self.endings, self.is_again, self.acts) = (Endings::new(), true, acts);
    }
}

impl Sink for Asking<'_> {
    fn shift(&mut self, frames: &[Frame], next: Lexeme) {
        if self.acts { self.values.shift(frames, next) } else { self.endings.shift(frames, next) }
    }

    fn reduce(
        &mut self,
        frames: &[Frame],
        production: Production,
        next: Option<Lexeme>,
    ) -> Result<(), Cause> {
        let sink: &mut dyn Sink = if self.acts { self.values } else { &mut self.endings };
        sink.reduce(frames, production, next)
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        self.values.guard(number, token)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        if self.is_again {
            // A phrase that only the sentence's end leads to has not run yet.
            let known = self.answers.pop_front().filter(|known| (known.0, known.1) == (phrase, offset));
            return known
                .map_or_else(|| self.values.control(frames, phrase, last, offset), |known| Ok(known.2));
        }
        let answer = self.values.control(frames, phrase, last, offset)?;
        self.answers.push_back((phrase, offset, answer));
        Ok(answer)
    }
}
