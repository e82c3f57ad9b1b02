//! The calls that go on after errors. Each has recovery make a record, and makes a value or a tree of that.

use super::Parser;
use super::given::Carry;
use crate::actions::{Actions, Carrying, Generated, Given, Stacked, Values};
use crate::base::{Input, Kind, Lexeme, Origin, Slice};
use crate::engine::Setup;
use crate::engine::top_down::{Listed, Scanned};
use crate::error::Error;
use crate::events::{Sink, bottom, replay};
use crate::input::{List, Scanner, Source, Text, Thorough, Token};
use crate::recovery::{Mended, Policy, Recovery, top_down};
use crate::tree::{Rows, Tree};
use alloc::vec::Vec;
use sentential_format::Engine;

/// What [`Parser::recover`] gives.
#[derive(Debug)]
#[must_use = "the errors are in here"]
#[non_exhaustive]
pub struct Recovered<T> {
    /// The rule's value, unless the parser gave up or an action failed.
    pub value: Option<T>,
    /// The errors, in the order of their places.
    pub errors: Vec<Error>,
    /// What `.WARN` reported, in the order of their places.
    pub warnings: Vec<Error>,
    /// Whether the input has more errors than [`max_errors`](Parser::max_errors), so that the list stops short.
    pub has_more_errors: bool,
}

/// What a record was made from.
#[derive(Clone, Copy)]
pub(super) enum Read<'r, 'input> {
    Text(Slice<'input>),
    Tokens(&'r List<'input>),
}

impl<'input> Read<'_, 'input> {
    fn text(self) -> Option<Slice<'input>> {
        match self {
            Self::Text(text) => Some(text),
            Self::Tokens(list) => list.text,
        }
    }

    fn start(self) -> usize {
        if let Self::Text(text) = self { text.start() } else { 0 }
    }

    /// A token of the record, with its place and its text.
    #[inline]
    fn look_up(self, token: Lexeme) -> (Lexeme, Slice<'input>) {
        match self {
            Self::Text(text) => (token, text.at(token.extent())),
            Self::Tokens(list) => list.look_up(token),
        }
    }
}

impl<A, T> Parser<'_, A, T> {
    /// Parses `text`, goes on after errors, and gives all of them.
    ///
    /// The actions run once the whole text has been read, and only for what is left of it. A token
    /// that was put in has a shortest text of its kind. An action that fails is the last to run.
    pub fn recover<'input>(mut self, text: &'input A::Input) -> Recovered<T>
    where
        A: Actions<'input>,
    {
        let text = text.erased();
        let mended = self.mend_text(text);
        self.evaluate(mended, Read::Text(text), |_, _| {})
    }

    /// The tree of `text`, with its errors, which are mended as by [`recover`](Self::recover). No action runs.
    pub fn tree<'input>(mut self, text: &'input A::Input) -> Tree<'input, A::Input>
    where
        A: Actions<'input>,
    {
        let text = text.erased();
        let mended = self.mend_text(text);
        self.build_tree(mended, Read::Text(text))
    }

    /// The work of [`recover_tokens`](Self::recover_tokens).
    pub(super) fn recover_given<'input>(
        &mut self,
        tokens: &mut dyn Iterator<Item = Token<'input>>,
        carry: Carry<'_, A>,
    ) -> Recovered<T>
    where
        A: Actions<'input>,
    {
        let list = List::of_tokens(self.setup.tables, self.setup.entry, tokens, None);
        let mended = self.mend_list(&list);
        self.evaluate(mended, Read::Tokens(&list), carry)
    }

    /// The work of [`tree_tokens`](Self::tree_tokens).
    pub(super) fn tree_given<'input>(
        &mut self,
        text: Slice<'input>,
        tokens: &mut dyn Iterator<Item = Token<'input>>,
    ) -> Tree<'input>
    where
        A: Actions<'input>,
    {
        let list = List::of_tokens(self.setup.tables, self.setup.entry, tokens, Some(text));
        let mended = self.mend_list(&list);
        self.build_tree(mended, Read::Tokens(&list))
    }

    pub(super) fn mend_text<'input>(&mut self, text: Slice<'input>) -> Mended
    where
        A: Actions<'input>,
    {
        let Self { setup, policy, actions, .. } = self;
        let (tables, entry) = (setup.tables, setup.entry);
        match A::ENGINE {
            Engine::TopDown => top_down::mend(
                setup,
                policy,
                actions,
                Some(text),
                &mut Scanned::<A>::new(tables, entry, text),
            ),
            Engine::TopDownOnTokens => self.mend_list(&List::of_text(tables, entry, text)),
            _ => {
                let scanner = &mut Scanner::new(tables);
                let source = &mut Text::<Thorough<Generated<A>>>::new(scanner, tables, entry, text);
                mend_bottom_up(setup, policy, text.start(), source, &mut Values::new(tables, actions, text))
            }
        }
    }

    fn mend_list<'input>(&mut self, list: &List<'input>) -> Mended
    where
        A: Actions<'input>,
    {
        if !A::ENGINE.is_top_down() {
            let steering = &mut Values::new(self.setup.tables, &mut self.actions, Given(list));
            return mend_bottom_up(&mut self.setup, &mut self.policy, 0, &mut { list }, steering);
        }
        let tape = &mut Listed::new(self.setup.tables, list);
        top_down::mend(&mut self.setup, &mut self.policy, &mut self.actions, list.text, tape)
    }

    fn arrange(&self, mended: &mut Mended, read: Read<'_, '_>) {
        Error::arrange(&mut mended.errors, read.text());
        Error::arrange(&mut mended.warnings, read.text());
        mended.has_more_errors |= mended.errors.len() > self.policy.max_errors;
        mended.errors.truncate(self.policy.max_errors);
    }

    pub(super) fn build_tree<'input, I: Input + ?Sized>(
        &self,
        mut mended: Mended,
        read: Read<'_, 'input>,
    ) -> Tree<'input, I> {
        let (tables, place) = (self.setup.tables, &|token| read.look_up(token).0);
        mended.add_notes(tables, self.policy.max_errors, read.start(), place);
        self.arrange(&mut mended, read);
        Tree::new(Rows::new(tables, self.setup.entry, read.text().unwrap_or_default(), mended, place))
    }

    /// Runs the actions of a record.
    pub(super) fn evaluate<'input>(
        &mut self,
        mut mended: Mended,
        read: Read<'_, 'input>,
        carry: impl FnMut(&mut A, Lexeme),
    ) -> Recovered<T>
    where
        A: Actions<'input>,
    {
        let (tables, place) = (self.setup.tables, |token| read.look_up(token).0);
        mended.add_notes(tables, self.policy.max_errors, read.start(), &place);
        let spell = &mut |token: Lexeme| match token.origin {
            Origin::INSERTED => tables.sample_input(token.terminal),
            _ => read.look_up(token).1,
        };
        let mut sink = Values::new(tables, &mut self.actions, Stacked::new(spell));
        sink.stops_at_errors = false;
        let mut sink = Carrying(sink, carry);
        let frames = &mut bottom(read.start(), Vec::new());
        let outcome =
            mended.is_whole.then(|| replay(tables, mended.events.events(), place, frames, &mut sink));
        drop(sink);
        let value = matches!(outcome, Some(Ok(()))).then(|| self.take_value());
        mended.errors.extend(outcome.and_then(Result::err));
        self.arrange(&mut mended, read);
        Recovered {
            value,
            errors: mended.errors,
            warnings: mended.warnings,
            has_more_errors: mended.has_more_errors,
        }
    }
}

fn mend_bottom_up(
    setup: &mut Setup<'_>,
    policy: &mut Policy<'_>,
    start: usize,
    source: &mut dyn Source,
    steering: &mut dyn Sink,
) -> Mended {
    let mut recovery = Recovery::new(setup, start);
    recovery.run(setup, policy, source, steering);
    recovery.finish()
}
