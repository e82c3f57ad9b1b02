//! Recovery under `top_down`. That a failure is an error shows only when the whole search has failed.
//! The search then runs again, knowing the error's place, from where it first came to that place. So
//! the text between two errors is searched twice, and no more.

use super::routine::INSERTIONS;
use super::{Fault, Mended, Policy, Response};
use crate::actions::Actions;
use crate::base::{Flaw, Lexeme, Map, Origin, Position, Slice, Terminal};
use crate::engine::Setup;
use crate::engine::top_down::{Search, Tape};
use crate::error::ErrorKind;
use crate::tables::Program;
use alloc::vec::Vec;

/// How many searches there may be for each error that is allowed.
const PASSES: usize = 5;

/// An input with tokens put in and left out. Each one put in takes a position.
struct Edited<'e, 'input> {
    inner: &'e mut dyn Tape<'input>,
    program: &'static Program,
    /// Sorted: its own position, and the inner one that it stands before.
    inserted: Vec<(usize, usize, Terminal)>,
    /// Where reading goes on from an inner position.
    deleted: Map,
}

impl Edited<'_, '_> {
    /// The inner position, and what is put in at `position`.
    fn split(&self, position: usize) -> (usize, Option<Terminal>) {
        let before = self.inserted.partition_point(|edit| edit.0 < position);
        (position - before, self.inserted.get(before).filter(|edit| edit.0 == position).map(|edit| edit.2))
    }

    fn inserted_at(&self, inner: usize) -> usize {
        self.inserted.iter().rev().take_while(|edit| edit.1 == inner).count()
    }

    fn read_at(&self, inner: usize) -> usize {
        self.deleted.get(&[inner]).unwrap_or(inner)
    }

    fn outer(&self, inner: usize) -> usize {
        inner + self.inserted.partition_point(|edit| edit.1 < inner)
    }
}

impl<'input> Tape<'input> for Edited<'_, 'input> {
    fn first(&mut self) -> usize {
        self.inner.first()
    }

    fn byte(&self, position: usize) -> u8 {
        let (inner, inserted) = self.split(position);
        inserted.map_or_else(
            || self.inner.byte(self.read_at(inner)),
            |terminal| self.program.first_byte(terminal),
        )
    }

    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Lexeme, usize)> {
        match self.split(position) {
            (inner, Some(inserted)) => (inserted == terminal)
                .then(|| (Lexeme::inserted(terminal, self.inner.rest(inner).0), position + 1)),
            (inner, None) => {
                let (token, next) = self.inner.token(terminal, self.read_at(inner))?;
                Some((token, self.outer(next).max(position)))
            }
        }
    }

    fn found(&mut self, position: usize) -> (Lexeme, usize) {
        let (inner, inserted) = self.split(position);
        let (start, (token, next)) = (self.inner.rest(inner).0, self.inner.found(self.read_at(inner)));
        inserted.map_or((token, self.outer(next).max(position)), |terminal| {
            (Lexeme::inserted(terminal, start), position + 1)
        })
    }

    fn rest(&self, position: usize) -> (usize, Slice<'input>) {
        let (inner, inserted) = self.split(position);
        self.inner.rest(if inserted.is_some() { inner } else { self.read_at(inner) })
    }

    fn position(&mut self, offset: usize) -> usize {
        let inner = self.inner.position(offset);
        self.outer(inner)
    }

    fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>) {
        self.inner.look_up(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        self.inner.flaw(refused).filter(|_| refused.origin != Origin::INSERTED)
    }
}

/// Parses `inner`. The errors that a routine sees are located in `text`, if there is one.
pub(crate) fn mend<'input, A: Actions<'input>>(
    setup: &mut Setup<'_>,
    policy: &mut Policy<'_>,
    actions: &mut A,
    text: Option<Slice<'input>>,
    inner: &mut dyn Tape<'input>,
) -> Mended {
    let (tables, mut mended, first) = (setup.tables, Mended::default(), inner.first());
    let tape =
        &mut Edited { inner, program: tables.parser.program(), inserted: Vec::new(), deleted: Map::new() };
    // The runs that only go over a failed one again are not traced.
    let untraced = &mut Setup { tracer: None, ..*setup };
    let (mut search, mut last_place, mut located) = (Search::new(setup, first), None, Position::START);
    for _ in 0..policy.max_errors.saturating_mul(PASSES).saturating_add(INSERTIONS) {
        let Err(mut error) = search.run::<A, true>(setup, Some(actions), tape) else {
            return Mended { events: search.finish()[..].into(), is_whole: true, ..mended };
        };
        let position = search.findings.furthest;
        let is_final = matches!(error.kind(), ErrorKind::TooDeep | ErrorKind::Action);
        if !is_final && position < search.position() {
            // What was missed there is not known any more.
            search.restart(setup, first);
            continue;
        }
        let ((place, refused), mut is_lost) = (tape.split(position), false);
        if is_final || last_place.replace(place) != Some(place) {
            if mended.errors.len() == policy.max_errors {
                mended.has_more_errors = true;
                break;
            }
            text.inspect(|&text| error.locate_after(&mut located, text));
            // What follows an opener that was read as other tokens is no code.
            is_lost = error.0.broken.is_some_and(|end| Some(end) == text.map(Slice::len))
                && tape.found(position).0.origin != Origin::BROKEN;
            mended.errors.push(error);
        }
        if is_final || is_lost || search.findings.faults.get(&[position]).is_some() {
            break;
        }
        search.skip_to(position, untraced, Some(actions), tape);
        let ((next, after), mut response) = (tape.found(position), Response::Recover);
        if refused.is_some() {
            while tape.inserted.pop_if(|edit| edit.0 >= position).is_some() {}
        } else if let Some(routine) = &mut policy.routine {
            let frames = &search.open_rules(position, untraced, Some(actions), tape);
            let (error, next_text) = (&mended.errors[mended.errors.len() - 1], &tape.look_up(next).1.shown());
            response = routine.ask(&Fault { tables, error, frames, next: next.terminal, next_text });
        }
        match response {
            Response::Insert(name)
                if tables.terminal(name).is_some() && tape.inserted_at(place) < INSERTIONS =>
            {
                tape.inserted.extend(tables.terminal(name).map(|terminal| (position, place, terminal)));
            }
            Response::Skip if next.terminal != Terminal::END => {
                let joins = !tape.deleted.insert(&[place], tape.split(after).0);
                mended.drop_text(next.extent(), joins);
            }
            Response::Recover | Response::Insert(_) if tables.recover.is_some() => {
                search.findings.faults.insert(&[position], 0);
            }
            _ => break,
        }
    }
    mended
}
