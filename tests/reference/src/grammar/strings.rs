//! Inputs for a grammar.

use super::{Grammar, letter};
use crate::base::rng::Rng;
use std::ops::Range;

/// All strings of at most `length` terminals, shortest first.
pub fn strings(terminals: usize, length: usize) -> Vec<Vec<usize>> {
    let (mut all, mut at) = (vec![Vec::new()], 0);
    while at < all.len() && all[at].len() < length {
        let stem = all[at].clone();
        all.extend((0..terminals).map(|terminal| [&stem[..], &[terminal]].concat()));
        at += 1;
    }
    all
}

impl Grammar {
    /// The beginning of a random sentence: the whole of it, or else `length` terminals.
    ///
    /// It ends only where it must until it has half that length, and then as soon as it can.
    pub fn walk(&self, rng: &mut Rng, length: usize) -> Vec<usize> {
        let mut string = Vec::new();
        while string.len() < length {
            let expected = self.viable(&string).1;
            let terminals: Vec<usize> = expected.iter().flatten().copied().collect();
            if terminals.is_empty() || expected.contains(&None) && string.len() >= length / 2 {
                break;
            }
            string.push(rng.pick(&terminals));
        }
        string
    }
}

/// A string of terminals written out, with uneven blanks around its tokens.
#[derive(Clone, Debug)]
pub struct Text {
    /// The terminals.
    pub string: Vec<usize>,
    /// The text.
    pub source: String,
    /// Where each token starts, and then the length of the text.
    pub offsets: Vec<usize>,
}

impl Text {
    /// Writes out `string`.
    pub fn new(string: &[usize], rng: &mut Rng) -> Self {
        let (mut source, mut offsets) = (String::new(), Vec::new());
        for terminal in string.iter().map(Some).chain([None]) {
            source += rng.pick(&["", " ", " ", "  "]);
            offsets.push(source.len());
            source.extend(terminal.map(|&terminal| letter(terminal)));
        }
        Self { string: string.to_vec(), source, offsets }
    }

    /// The bytes of a run of tokens. An empty run sits at the end of the token before it.
    pub fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        let end = tokens.end.checked_sub(1).map_or(0, |last| self.offsets[last] + 1);
        if tokens.is_empty() { end..end } else { self.offsets[tokens.start]..end }
    }
}
