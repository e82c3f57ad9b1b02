//! Places in the user's source, and diagnostics that point at them.
//!
//! The front end works with [`Place`]s, which hold the spans of tokens. `sentential-tables` knows
//! nothing of tokens, so it gets a number for each place, from [`Places`], and its diagnostics are
//! translated back.

use proc_macro2::Span;
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::diagnostic;
use sentential_tables::base::ids::{IdVec, PlaceId};
use std::ops::Index;

pub use diagnostic::Severity;

/// One mistake in a grammar, at the user's tokens.
pub type Diagnostic = diagnostic::Diagnostic<Place>;

/// The diagnostics of one grammar, in the order in which they were found.
pub type Report = diagnostic::Report<Place>;

/// A run of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The first token.
    pub first: Span,
    /// The last token.
    pub last: Span,
}

impl Place {
    /// From the start of this place to the end of `end`.
    pub fn to(self, end: impl Into<Place>) -> Self {
        Self { first: self.first, last: end.into().last }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl From<&proc_macro2::Ident> for Place {
    fn from(name: &proc_macro2::Ident) -> Self {
        name.span().into()
    }
}

/// The place that each [`PlaceId`] of a grammar stands for.
#[derive(Clone, Default)]
pub struct Places(IdVec<PlaceId, Place>);

impl Places {
    /// Gives `place` a number.
    pub(crate) fn add(&mut self, place: Place) -> PlaceId {
        self.0.push(place)
    }

    /// `found`, with its numbered places replaced by the user's tokens.
    pub fn locate(&self, found: &diagnostic::Diagnostic) -> Diagnostic {
        Diagnostic {
            severity: found.severity,
            message: found.message.clone(),
            place: self[found.place],
            related: found.related.iter().map(|(place, text)| (self[*place], text.clone())).collect_vec(),
        }
    }
}

impl Index<PlaceId> for Places {
    type Output = Place;

    fn index(&self, id: PlaceId) -> &Place {
        &self.0[id]
    }
}
