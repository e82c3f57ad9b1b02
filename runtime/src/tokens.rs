//! Parsing the tokens of a lexer of the user's own.

use crate::actions::{Actions, Extent};
use crate::careful::Careful;
use crate::error::Error;
use crate::parser::Parser;
use crate::record::{bottom, replay};
use crate::search::{Input, Listed, search};
use crate::tables::{END, Tables, Terminal, UNKNOWN};
use crate::valued::Spelled;
use crate::{Span, engine, lexer};
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::cell::RefCell;

/// A token for [`Parser::parse_tokens`]. Implement `From` to give that your own type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token<'input> {
    name: Option<&'static str>,
    text: &'input str,
    span: Span,
}

impl<'input> Token<'input> {
    /// The grammar's `token` or class of this name, such as `"NUM"` or `"ID"`.
    pub fn named(name: &'static str, text: &'input str, span: Span) -> Self {
        Self { name: Some(name), text, span }
    }

    /// The grammar's literal that has this text.
    pub fn literal(text: &'input str, span: Span) -> Self {
        Self { name: None, text, span }
    }

    /// Text that the lexer could not read. A token that the grammar lacks has the same effect.
    pub fn unknown(text: &'input str, span: Span) -> Self {
        Self::named("", text, span)
    }
}

/// Finds terminals by their names or texts.
struct Dictionary {
    /// By whether it is a literal, and its text or name.
    exact: BTreeMap<(bool, &'static str), Terminal>,
    any_case: BTreeMap<alloc::string::String, Terminal>,
}

impl Dictionary {
    fn new(tables: &'static Tables) -> Self {
        let mut dictionary = Self { exact: BTreeMap::new(), any_case: BTreeMap::new() };
        for terminal in tables.user_terminals() {
            match tables.literal(terminal) {
                Some((text, true)) => dictionary.any_case.insert(text.to_lowercase(), terminal),
                Some((text, false)) => dictionary.exact.insert((true, text), terminal),
                None => dictionary.exact.insert((false, tables.name(terminal)), terminal),
            };
        }
        dictionary
    }

    fn look_up<'input>(&self, Token { name, text, span }: Token<'input>) -> (lexer::Token, &'input str) {
        let exact: &BTreeMap<(bool, &str), Terminal> = &self.exact;
        let folded = || self.any_case.get(&text.to_lowercase()).filter(|_| name.is_none());
        let terminal =
            exact.get(&(name.is_none(), name.unwrap_or(text))).or_else(folded).copied().unwrap_or(UNKNOWN);
        (lexer::Token { terminal, start: span.start, end: span.end.max(span.start) }, text)
    }
}

impl<A, T> Parser<'_, A, T> {
    /// Parses tokens that a lexer of your own has found.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse). With no text at hand, the error has a span but no line or
    /// column: [`Error::locate`] adds them.
    pub fn parse_tokens<'input>(
        mut self,
        tokens: impl IntoIterator<Item: Into<Token<'input>>>,
    ) -> Result<T, Error>
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = &mut self;
        let tables = setup.tables;
        let dictionary = Dictionary::new(tables);
        let (mut given, mut lines) = (tokens.into_iter().fuse(), lexer::Tokens::new(tables, setup.entry, 0));
        let mut has_ended = false;
        let tokens = core::iter::from_fn(|| {
            let last = (lexer::Token { terminal: END, start: lines.position, end: lines.position }, "");
            let (token, text) = given.next().map_or(last, |token| dictionary.look_up(token.into()));
            let token = lines.pass(token);
            (!core::mem::replace(&mut has_ended, token.terminal == END)).then_some((token, text))
        });
        // The texts of the tokens that are not shifted yet.
        let queue = RefCell::new(VecDeque::new());
        let spell = |_| queue.borrow_mut().pop_front().unwrap_or_default();
        if A::ENGINE >= engine::TOP_DOWN {
            let mut input = Listed::new(tables, "", tokens.collect::<Vec<_>>());
            let events = search(setup, actions, &mut input).map_err(|error| {
                let Span { start, end } = error.span();
                error.with_found(input.text_of(Extent { start, end }))
            })?;
            queue.borrow_mut().extend(input.tokens.drain(..).map(|token| token.1));
            replay(tables, &events, &mut bottom(0, Vec::new()), &mut Spelled::new(tables, actions, spell))?;
        } else {
            let mut machine = Careful::start(tables, setup.entry, setup.limit, 0);
            setup.watched(&mut Spelled::new(tables, actions, spell), |sink| {
                tokens.into_iter().try_for_each(|(token, text)| {
                    queue.borrow_mut().push_back(text);
                    machine.feed_carefully(token, sink).map(drop).map_err(|error| error.with_found(text))
                })
            })?;
        }
        Ok(self.take_value())
    }
}
