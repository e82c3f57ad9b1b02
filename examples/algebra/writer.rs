//! Writes a translation from the top down, with a stack of its own in place of recursion.

use crate::common::Failure;
use crate::record::{Phrase, Row};
use std::borrow::Cow;

/// A derivative grows with the square of a product's length, and a complex expansion doubles with each factor.
const MAX_BYTES: usize = 1_000_000;

/// A part of a translation. `M` tells a row's translations apart, if it has several.
pub enum Piece<'t, M> {
    /// Text to write as it is.
    Text(Cow<'t, str>),
    /// A row that is still to be translated.
    Row(M, Row<'t>),
}

/// Text as a piece.
pub fn text<'t, M>(text: impl Into<Cow<'t, str>>) -> Piece<'t, M> {
    Piece::Text(text.into())
}

/// Replaces each row by what `translate` gives for it, from left to right.
pub fn write<'t, M>(
    mut pieces: Vec<Piece<'t, M>>,
    mut translate: impl FnMut(M, Phrase<'t>) -> Vec<Piece<'t, M>>,
) -> Result<String, Failure> {
    let mut out = String::new();
    pieces.reverse();
    while let Some(piece) = pieces.pop() {
        match piece {
            Piece::Text(text) => out += &text,
            Piece::Row(mode, row) => pieces.extend(translate(mode, Phrase::of(row)).into_iter().rev()),
        }
        if out.len() > MAX_BYTES {
            return Err(Failure::new(format_args!("the result is longer than {MAX_BYTES} bytes")));
        }
    }
    Ok(out)
}
