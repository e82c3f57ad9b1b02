//! The steps of a parse, for those who watch.

use crate::actions::Cause;
use crate::engine::Engine;
use crate::lexer::Token;
use crate::machine::{Frame, Sink};
use crate::relations::Relation;
use crate::tables::{Production, Tables};
use core::fmt;

/// What receives the steps.
pub(crate) type Watcher<'w> = dyn FnMut(&Step<'_>) + 'w;

#[derive(Clone, Copy)]
pub(crate) enum Event {
    Shift,
    Reduce(Production),
    Accept,
    Refuse,
    /// A top-down parser looks for the rule or the terminal that is `next`.
    Try,
    /// A top-down parser goes back to `next`.
    Back,
}

/// One move of the parser, seen just before it is made. It displays as one line.
pub struct Step<'s> {
    pub(crate) tables: &'static Tables,
    pub(crate) frames: &'s [Frame],
    pub(crate) next: Token,
    pub(crate) event: Event,
}

impl Step<'_> {
    /// The names of the symbols on the stack, from the bottom. Under `top_down` they are the rules
    /// that are being tried.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = &'static str> {
        self.frames[1..].iter().map(|frame| self.tables.name(frame.symbol))
    }

    /// Where the next token starts, in bytes.
    pub fn offset(&self) -> usize {
        self.next.start
    }

    /// The name of the next token. Under `top_down` it is the token or rule that is looked for.
    pub fn next_token(&self) -> &'static str {
        self.tables.name(self.next.terminal)
    }

    /// Under a precedence method, the relation between the stack and the next token that decides this step.
    pub fn relation(&self) -> Option<Relation> {
        let Engine::Precedence(precedence, _) = &self.tables.engine else { return None };
        let bits = precedence.relation(self.frames.last()?.state, self.next.terminal);
        let mut holding = Relation::among(bits);
        match self.event {
            Event::Shift => holding.next(),
            Event::Reduce(production) if precedence.is_unit(production.number) => None,
            Event::Reduce(_) | Event::Refuse => holding.last(),
            _ => None,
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
        match self.event {
            Event::Try => return write!(f, "• at {}  ⇒ try {}", self.offset(), self.next_token()),
            Event::Back => return write!(f, "• at {}  ⇒ go back to here", self.offset()),
            _ => {}
        }
        self.relation().map_or(Ok(()), |relation| write!(f, "{relation} "))?;
        write!(f, "• {}  ⇒ ", self.next_token())?;
        match self.event {
            Event::Shift => f.write_str("shift"),
            Event::Accept => f.write_str("accept"),
            Event::Refuse | Event::Try | Event::Back => f.write_str("error"),
            Event::Reduce(production) => {
                write!(f, "reduce {} =", self.rule().unwrap_or_default())?;
                if let Engine::Precedence(precedence, _) = &self.tables.engine {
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
