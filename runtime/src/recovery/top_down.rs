//! Recovery under `top_down`. That a failure is an error shows only when the whole search has
//! failed, so the search starts again with each error that is found, and knows its place.

use super::routine::INSERTIONS;
use super::{Fault, Mended, Response};
use crate::actions::{Actions, Extent};
use crate::error::ErrorKind;
use crate::lexer::Token;
use crate::parser::Setup;
use crate::search::{Findings, Input, pass};
use crate::tables::{END, Terminal};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// How many searches there may be for each error that is allowed.
const PASSES: usize = 5;

/// An input with tokens put in and left out. Each one put in takes a position.
struct Edited<'e, 'input> {
    inner: &'e mut dyn Input<'input>,
    leads: &'static [u8],
    /// Sorted: its own position, and the inner one that it stands before.
    inserted: Vec<(usize, usize, Terminal)>,
    /// Where reading goes on from an inner position.
    deleted: BTreeMap<usize, usize>,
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
        self.deleted.get(&inner).copied().unwrap_or(inner)
    }

    fn outer(&self, inner: usize) -> usize {
        inner + self.inserted.partition_point(|edit| edit.1 < inner)
    }
}

impl<'input> Input<'input> for Edited<'_, 'input> {
    fn first(&mut self) -> usize {
        self.inner.first()
    }

    fn byte(&self, position: usize) -> u8 {
        let (inner, inserted) = self.split(position);
        inserted.map_or_else(
            || self.inner.byte(self.read_at(inner)),
            |terminal| self.leads[usize::from(terminal)],
        )
    }

    fn token(&mut self, terminal: Terminal, position: usize) -> Option<(Extent, usize)> {
        match self.split(position) {
            (inner, Some(inserted)) => {
                (inserted == terminal).then(|| (Extent::at(self.inner.rest(inner).0), position + 1))
            }
            (inner, None) => {
                let (extent, next) = self.inner.token(terminal, self.read_at(inner))?;
                Some((extent, self.outer(next).max(position)))
            }
        }
    }

    fn found(&mut self, position: usize) -> (Token, usize) {
        let (inner, inserted) = self.split(position);
        let (start, (token, next)) = (self.inner.rest(inner).0, self.inner.found(self.read_at(inner)));
        inserted.map_or((token, self.outer(next).max(position)), |terminal| {
            (Token { terminal, start, end: start }, position + 1)
        })
    }

    fn rest(&self, position: usize) -> (usize, &'input str) {
        let (inner, inserted) = self.split(position);
        self.inner.rest(if inserted.is_some() { inner } else { self.read_at(inner) })
    }

    fn position(&mut self, offset: usize) -> usize {
        let inner = self.inner.position(offset);
        self.outer(inner)
    }

    fn text_of(&self, token: Extent) -> &'input str {
        self.inner.text_of(token)
    }
}

pub(super) fn mend<'input, A: Actions<'input>>(
    setup: &mut Setup<'_>,
    actions: &mut A,
    text: &'input str,
    inner: &mut dyn Input<'input>,
) -> Mended {
    let (tables, mut mended, mut findings) = (setup.tables, Mended::default(), Findings::default());
    let mut input = Edited {
        inner,
        leads: tables.engine.program().leads,
        inserted: Vec::new(),
        deleted: BTreeMap::new(),
    };
    let mut last_place = None;
    for _ in 0..setup.max_errors.saturating_mul(PASSES).saturating_add(INSERTIONS) {
        let error = match pass::<A, true>(setup, actions, &mut input, &mut findings) {
            Ok(events) => return Mended { events, is_whole: true, ..mended },
            Err(error) => error,
        };
        let (position, is_final) =
            (findings.furthest, matches!(error.kind(), ErrorKind::TooDeep | ErrorKind::Action));
        let (place, refused) = input.split(position);
        if is_final || last_place.replace(place) != Some(place) {
            if mended.errors.len() == setup.max_errors {
                break;
            }
            mended.errors.push(error.locate(text));
        }
        if is_final || findings.faults.contains(&position) {
            break;
        }
        let ((next, after), mut response) = (input.found(position), Response::Recover);
        if refused.is_some() {
            input.inserted.retain(|edit| edit.0 < position);
        } else if setup.routine.is_some() {
            findings.witness = Some((position, Vec::new()));
            pass::<A, true>(setup, actions, &mut input, &mut findings).ok();
            let (frames, error) =
                (findings.witness.take().unwrap_or_default().1, &mended.errors[mended.errors.len() - 1]);
            response = setup
                .routine
                .as_mut()
                .map_or(response, |routine| routine(&Fault { tables, error, frames: &frames, next, text }));
        }
        match response {
            Response::Insert(name)
                if tables.terminal(name).is_some() && input.inserted_at(place) < INSERTIONS =>
            {
                input.inserted.extend(tables.terminal(name).map(|terminal| (position, place, terminal)));
            }
            Response::Skip if next.terminal != END => {
                let joins = input.deleted.insert(place, input.split(after).0).is_some();
                mended.drop_text(next.extent(), joins);
            }
            Response::Recover | Response::Insert(_) if tables.recover.is_some() => {
                findings.faults.push(position)
            }
            _ => break,
        }
    }
    mended
}
