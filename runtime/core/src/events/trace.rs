//! The steps of a parse, for those who watch.
//!
//! Every step names the next token. A reduction that is made before that token is read is therefore
//! held back, and shown on a copy of the stack once the token is known.

use super::{Frame, Sink, Store};
use crate::base::raw::ThreadBound;
use crate::base::{Lexeme, ProductionId, State, Symbol};
use crate::error::Cause;
use crate::tables::{Production, Relation, Tables};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

type Callback<'w> = dyn FnMut(&Step<'_>) + 'w;

/// What receives the steps.
pub(crate) enum Watcher<'w> {
    Local(ThreadBound<Box<Callback<'w>>>),
    Send(Box<dyn FnMut(&Step<'_>) + Send + 'w>),
}

#[derive(Clone, Copy)]
pub(crate) enum StepKind {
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
    tables: &'static Tables,
    frames: &'s [Frame],
    next: Lexeme,
    kind: StepKind,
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
        self.tables.name(self.next.terminal.symbol())
    }

    /// Under a precedence method, the relation between the stack and the next token that decides this step.
    pub fn relation(&self) -> Option<Relation> {
        let precedence = self.tables.parser.precedence()?;
        let bits = precedence.relation(Symbol(self.frames.last()?.state.0), self.next.terminal.symbol());
        let mut holding = Relation::among(bits);
        match self.kind {
            StepKind::Shift => holding.next(),
            StepKind::Reduce(production) if precedence.is_unit(production.id) => None,
            StepKind::Reduce(_) | StepKind::Refuse => holding.last(),
            _ => None,
        }
    }

    /// The name of the rule, if this step is a reduction.
    pub fn rule(&self) -> Option<&'static str> {
        let StepKind::Reduce(production) = self.kind else { return None };
        Some(self.tables.name(self.tables.symbol(production.left)))
    }

    /// The names of the symbols that this step reduces; none if it is no reduction.
    pub fn phrase(&self) -> impl ExactSizeIterator<Item = &'static str> {
        let length = if let StepKind::Reduce(production) = self.kind { production.length } else { 0 };
        self.stack().skip(self.frames.len() - 1 - length)
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stack().try_for_each(|name| write!(f, "{name} "))?;
        match self.kind {
            StepKind::Try => return write!(f, "• at {}  ⇒ try {}", self.offset(), self.next_token()),
            StepKind::Back => return write!(f, "• at {}  ⇒ go back to here", self.offset()),
            _ => {}
        }
        self.relation().map_or(Ok(()), |relation| write!(f, "{relation} "))?;
        write!(f, "• {}  ⇒ ", self.next_token())?;
        match self.kind {
            StepKind::Shift => f.write_str("shift"),
            StepKind::Accept => f.write_str("accept"),
            StepKind::Refuse | StepKind::Try | StepKind::Back => f.write_str("error"),
            StepKind::Reduce(production) => {
                write!(f, "reduce {} =", self.rule().unwrap_or_default())?;
                if let Some(precedence) = self.tables.parser.precedence() {
                    // The phrase may hold what the production's nonterminals derive by unit rules.
                    let right = precedence.right_side(production.id).iter().map(Symbol).zip(self.phrase());
                    let name = |(wanted, found)| {
                        if self.tables.is_named(wanted) { self.tables.name(wanted) } else { found }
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

impl Watcher<'_> {
    fn see(&mut self, step: &Step<'_>) {
        match self {
            Self::Local(watcher) => watcher.get()(step),
            Self::Send(watcher) => watcher(step),
        }
    }
}

/// A watcher, and the steps that it has not seen yet.
pub(crate) struct Tracer<'w> {
    tables: &'static Tables,
    watcher: Watcher<'w>,
    held: Vec<Production>,
    /// The stack before the first of those, and how many of its frames the real one has too.
    copy: Vec<Frame>,
    shared: usize,
}

impl<'w> Tracer<'w> {
    pub fn new(tables: &'static Tables, watcher: Watcher<'w>) -> Box<Self> {
        Box::new(Self { tables, watcher, held: Vec::new(), copy: Vec::new(), shared: 0 })
    }

    pub fn show(&mut self, frames: &[Frame], next: Lexeme, kind: StepKind) {
        self.watcher.see(&Step { tables: self.tables, frames, next, kind });
    }

    /// The sink that shows each move, and then passes it on to `inner`.
    pub fn before<'s>(&'s mut self, inner: &'s mut dyn Sink) -> Traced<'s, 'w> {
        Traced { tracer: self, inner }
    }
}

pub(crate) struct Traced<'s, 'w> {
    tracer: &'s mut Tracer<'w>,
    inner: &'s mut dyn Sink,
}

impl Sink for Traced<'_, '_> {
    fn shift(&mut self, frames: &[Frame], next: Lexeme) {
        self.tracer.show(frames, next, StepKind::Shift);
        self.inner.shift(frames, next);
    }

    fn reduce(
        &mut self,
        frames: &[Frame],
        production: Production,
        next: Option<Lexeme>,
    ) -> Result<(), Cause> {
        let tracer = &mut *self.tracer;
        if let Some(next) = next {
            tracer.show(frames, next, StepKind::Reduce(production));
        } else {
            if tracer.held.is_empty() {
                tracer.copy.truncate(tracer.shared);
                tracer.copy.extend_from_slice(&frames[tracer.shared..]);
                tracer.shared = frames.len();
            }
            tracer.held.push(production);
        }
        tracer.shared = tracer.shared.min(frames.len() - production.length);
        self.inner.reduce(frames, production, next)
    }

    fn finish(&mut self, frames: &[Frame], next: Lexeme, accepts: bool) {
        self.tracer.show(frames, next, if accepts { StepKind::Accept } else { StepKind::Refuse });
    }

    fn guard(&mut self, number: u16, token: Lexeme) -> bool {
        self.inner.guard(number, token)
    }

    fn control(
        &mut self,
        frames: &[Frame],
        phrase: ProductionId,
        last: Lexeme,
        offset: usize,
    ) -> Result<Option<usize>, Cause> {
        self.inner.control(frames, phrase, last, offset)
    }

    fn read(&mut self, next: Lexeme) {
        let Tracer { tables, watcher, held, copy, .. } = self.tracer;
        for production in held.drain(..) {
            watcher.see(&Step { tables, frames: copy, next, kind: StepKind::Reduce(production) });
            copy.reduce(production.length, State(0), tables.symbol(production.left), next.start);
        }
    }

    fn awaits_token(&self) -> bool {
        !self.tracer.held.is_empty()
    }
}
