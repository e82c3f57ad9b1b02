//! The steps of a parse, for those who watch.

use crate::actions::Cause;
use crate::engine::BottomUp;
use crate::lexer::Token;
use crate::machine::{Frame, Sink};
use crate::relations::Relation;
use crate::tables::{Production, Tables};
use core::fmt;

/// What receives the steps.
pub(crate) type Watcher<'w> = dyn FnMut(&Step<'_>) + 'w;

#[derive(Clone, Copy)]
enum Event {
    Shift,
    Reduce(Production),
    Accept,
    Refuse,
}

/// One move of the parser, seen just before it is made. It displays as one line.
pub struct Step<'s> {
    tables: &'static Tables,
    frames: &'s [Frame],
    next: Token,
    event: Event,
}

impl Step<'_> {
    /// The names of the symbols on the stack, from the bottom.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = &'static str> {
        self.frames[1..].iter().map(|frame| self.tables.name(frame.symbol))
    }

    /// The name of the next token.
    pub fn next_token(&self) -> &'static str {
        self.tables.name(self.next.terminal)
    }

    /// Under a precedence method, the relation between the stack and the next token that decides this step.
    pub fn relation(&self) -> Option<Relation> {
        let BottomUp::Precedence(precedence) = &self.tables.engine else { return None };
        let bits = precedence.relation(self.frames.last()?.state, self.next.terminal);
        let mut holding = Relation::among(bits);
        match self.event {
            Event::Shift => holding.next(),
            Event::Reduce(production) if precedence.is_unit(production.number) => None,
            Event::Reduce(_) | Event::Refuse => holding.last(),
            Event::Accept => None,
        }
    }

    /// The name of the rule, if this step is a reduction.
    pub fn rule(&self) -> Option<&'static str> {
        let Event::Reduce(production) = self.event else { return None };
        Some(self.tables.name(self.tables.symbol(production.left)))
    }

    /// The names of the symbols that this step reduces; none if it is no reduction.
    pub fn phrase(&self) -> impl ExactSizeIterator<Item = &'static str> {
        let length = if let Event::Reduce(production) = self.event { production.length } else { 0 };
        self.stack().skip(self.frames.len() - 1 - length)
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stack().try_for_each(|name| write!(f, "{name} "))?;
        self.relation().map_or(Ok(()), |relation| write!(f, "{relation} "))?;
        write!(f, "• {}  ⇒ ", self.next_token())?;
        match self.event {
            Event::Shift => f.write_str("shift"),
            Event::Accept => f.write_str("accept"),
            Event::Refuse => f.write_str("error"),
            Event::Reduce(production) => {
                write!(f, "reduce {} =", self.rule().unwrap_or_default())?;
                if let BottomUp::Precedence(precedence) = &self.tables.engine {
                    // The phrase may hold what the production's nonterminals derive by unit rules.
                    let right = precedence.rights.at(production.number).iter().zip(self.phrase());
                    let name = |(wanted, found)| {
                        if wanted < self.tables.symbols() { self.tables.name(wanted) } else { found }
                    };
                    return right.map(name).try_for_each(|name| write!(f, " {name}"));
                }
                self.phrase()
                    .chain((self.phrase().len() == 0).then_some(".EMPTY"))
                    .try_for_each(|name| write!(f, " {name}"))
            }
        }
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Tells a watcher of each move, then passes the move on.
pub(crate) struct Traced<'t, 'w> {
    pub tables: &'static Tables,
    pub watcher: &'t mut Watcher<'w>,
    pub inner: &'t mut dyn Sink,
}

impl Traced<'_, '_> {
    fn tell(&mut self, frames: &[Frame], next: Token, event: Event) {
        (self.watcher)(&Step { tables: self.tables, frames, next, event });
    }
}

impl Sink for Traced<'_, '_> {
    fn shift(&mut self, frames: &[Frame], next: Token) {
        self.tell(frames, next, Event::Shift);
        self.inner.shift(frames, next);
    }

    fn reduce(&mut self, frames: &[Frame], production: Production, next: Token) -> Result<(), Cause> {
        self.tell(frames, next, Event::Reduce(production));
        self.inner.reduce(frames, production, next)
    }

    fn finish(&mut self, frames: &[Frame], next: Token, accepted: bool) {
        self.tell(frames, next, if accepted { Event::Accept } else { Event::Refuse });
    }
}
