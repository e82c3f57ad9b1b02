//! The calls that stop at the first error.

use super::Parser;
use super::given::Carry;
use crate::actions::{Actions, Carrying, Generated, Stacked, Values};
use crate::base::raw::{Room, Stack};
use crate::base::{Entry, Kind, Lexeme, Slice};
use crate::engine::shift_reduce::{Driver, Failure, Machine, Method, Progress, confirm, explain_within};
use crate::engine::top_down::{Listed, Scanned, search};
use crate::error::{Error, ErrorKind};
use crate::events::{Event, Sink, bottom, replay};
use crate::input::{List, RecentTexts, Scanner, Text, Thorough, Token, UserTokens};
use crate::tables::{ParseTables, Tables};
use alloc::vec::Vec;
use sentential_format::Engine;

impl<A, T> Parser<'_, A, T> {
    /// Parses the whole of `text`.
    ///
    /// # Errors
    /// The first error in the input, or the first that an action gives.
    pub fn parse<'input>(mut self, text: &'input A::Input) -> Result<T, Error>
    where
        A: Actions<'input>,
    {
        let text = text.erased();
        let Self { setup, actions, .. } = &mut self;
        let (tables, entry, limit) = (setup.tables, setup.entry, setup.limit);
        if A::ENGINE.is_top_down() {
            let events = match A::ENGINE {
                Engine::TopDown => search(setup, Some(actions), &mut Scanned::<A>::new(tables, entry, text)),
                _ => search(
                    setup,
                    Some(actions),
                    &mut Listed::new(tables, &List::of_text(tables, entry, text)),
                ),
            };
            let ran = events.and_then(|events| act(tables, &events, text, actions));
            return ran.map(|()| self.take_value()).map_err(|error| error.located(text));
        }
        let (mut scanner, mut sink) = (Scanner::new(tables), Values::new(tables, actions, text));
        let run = Run { scanner: &mut scanner, tables, entry, limit, text };
        let outcome = match A::ENGINE {
            Engine::Precedence if A::HAS_CONTROLS && setup.tracer.is_none() => {
                run.specialised(|parser| parser, &mut sink)
            }
            _ if setup.tracer.is_some() => {
                setup.traced(&mut sink, |sink| run.with::<A>(&tables.parser, sink))
            }
            Engine::Lr => run.specialised(|parser| *parser.lr(), &mut sink),
            Engine::Precedence => run.specialised(ParseTables::by_functions, &mut sink),
            _ => run.specialised(|parser| parser, &mut sink),
        };
        drop(sink);
        match outcome {
            Ok(_) => Ok(self.take_value()),
            Err(Some(error)) if A::HAS_CONTROLS => Err(error.located(text)),
            Err(Some(error)) if matches!(A::ENGINE, Engine::Precedence) => {
                Err(confirm(&mut scanner, entry, limit, text, error))
            }
            Err(Some(error)) if error.kind() != ErrorKind::TooDeep => Err(error.located(text)),
            Err(_) => Err(explain_within(&mut scanner, entry, limit, text, Failure::Input)),
        }
    }

    /// The work of [`parse_tokens`](Self::parse_tokens).
    pub(super) fn parse_given<'input>(
        &mut self,
        tokens: &mut dyn Iterator<Item = Token<'input>>,
        carry: Carry<'_, A>,
    ) -> Result<T, Error>
    where
        A: Actions<'input>,
    {
        let Self { setup, actions, .. } = self;
        let (tables, entry) = (setup.tables, setup.entry);
        if A::ENGINE.is_top_down() {
            let list = List::of_tokens(tables, entry, tokens, None);
            let events = search(setup, Some(actions), &mut Listed::new(tables, &list))?;
            let spell = &mut |token| list.look_up(token).1;
            let sink = &mut Carrying(Values::new(tables, actions, Stacked::new(spell)), carry);
            replay(tables, events, |token| list.look_up(token).0, &mut bottom(0, Vec::new()), sink)?;
        } else {
            let (recent, mut driver) = (RecentTexts::default(), Driver::start(tables, entry, setup.limit, 0));
            let (source, spell) =
                (&mut UserTokens::new(tables, entry, tokens, &recent), &mut |token| recent.of(token));
            setup
                .traced(&mut Carrying(Values::new(tables, actions, Stacked::new(spell)), carry), |sink| {
                    driver.drive(source, sink)
                })?;
        }
        Ok(self.take_value())
    }
}

/// Runs the actions of a top-down parse.
#[inline(never)]
pub(super) fn act<'input, A: Actions<'input>>(
    tables: &'static Tables,
    events: &[Event],
    text: Slice<'input>,
    actions: &mut A,
) -> Result<(), Error> {
    let (tables, mut room) = (A::tables(tables), Room::empty());
    let mut frames = bottom(text.start(), Stack::new(&mut room));
    replay(
        tables,
        events.iter().copied(),
        |token: Lexeme| token,
        &mut frames,
        &mut Values::new(tables, actions, text),
    )
}

/// A run of the driver on a text, which does not say what it expected.
struct Run<'r, 'input> {
    scanner: &'r mut Scanner,
    tables: &'static Tables,
    entry: Entry,
    limit: usize,
    text: Slice<'input>,
}

impl<'input> Run<'_, 'input> {
    /// The driver, compiled for this one grammar.
    #[inline(never)]
    fn specialised<A: Actions<'input>, M: Method>(
        self,
        method: impl Fn(&'static ParseTables) -> M,
        sink: &mut Values<'_, 'input, A, Slice<'input>>,
    ) -> Result<Progress, Option<Error>> {
        let tables = A::tables(self.tables);
        Self { tables, ..self }.with::<A>(method(&tables.parser), sink)
    }

    #[inline(always)]
    fn with<A: Actions<'input>>(
        self,
        method: impl Method,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<Progress, Option<Error>> {
        let (Self { scanner, tables, entry, limit, text }, mut room) = (self, Room::empty());
        let mut machine = Machine::new(tables, method, entry, limit, text.start(), Stack::new(&mut room));
        // Once the user's code has steered the lexer, there can be no second reading to explain an error.
        let stop = if A::HAS_CONTROLS {
            machine.run::<true>(&mut Text::<Thorough<Generated<A>>>::new(scanner, tables, entry, text), sink)
        } else {
            machine.run::<false>(&mut Text::<Generated<A>>::new(scanner, tables, entry, text), sink)
        };
        machine.outcome(stop)
    }
}
