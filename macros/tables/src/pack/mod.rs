//! Packs a parser into the bytes that the runtime reads.
//!
//! The bytes are a run of sections, each a 32-bit length and that many bytes. Numbers are
//! little-endian. The runtime's `tables` module reads the sections in the order in which they are
//! written here, and documents each. The two crates are pinned to one version, and the bytes are
//! never stored.

mod comb;
mod lexer;
mod lr;
mod precedence;
mod symbols;
mod top_down;

pub use lexer::SKIP;

use crate::methods::Engine;
use crate::parser::Parser;

/// The bytes of `parser`.
pub fn pack(parser: &Parser) -> Vec<u8> {
    let mut out = Sections::default();
    let (grammar, bnf) = (&parser.grammar, &parser.bnf);
    symbols::pack(parser, &mut out);
    lexer::pack(grammar, &parser.lexer, &mut out);
    out.bytes(&[engine(parser)]);
    match &parser.engine {
        Engine::Lr(tables) => lr::pack(bnf, tables, &mut out),
        Engine::Precedence(tables) => precedence::pack(bnf, tables, &mut out),
        Engine::TopDown(program) => top_down::pack(program, &parser.lexer, &mut out),
    }
    out.0
}

/// The runtime's number for the engine: LR with one token, LR with two, precedence, top-down, or
/// top-down on tokens that are found first.
pub fn engine(parser: &Parser) -> u8 {
    match &parser.engine {
        Engine::Lr(lr) => u8::from(!lr.table.second_token_rows.is_empty()),
        Engine::Precedence(_) => 2,
        Engine::TopDown(_) => 3 + u8::from(parser.grammar.modes > 1),
    }
}

#[derive(Default)]
struct Sections(Vec<u8>);

impl Sections {
    fn bytes(&mut self, bytes: &[u8]) {
        self.0.extend((bytes.len() as u32).to_le_bytes());
        self.0.extend(bytes);
    }

    fn words(&mut self, numbers: impl IntoIterator<Item = usize>) {
        self.numbers(numbers, 2);
    }

    fn longs(&mut self, numbers: impl IntoIterator<Item = usize>) {
        self.numbers(numbers, 4);
    }

    fn numbers(&mut self, numbers: impl IntoIterator<Item = usize>, width: usize) {
        let mut bytes = Vec::new();
        for number in numbers {
            bytes.extend_from_slice(&(number as u32).to_le_bytes()[..width]);
        }
        self.bytes(&bytes);
    }

    /// Two sections: where each list starts and the last one ends, then the lists.
    fn lists(&mut self, lists: impl IntoIterator<Item = Vec<usize>>) {
        let (mut joined, mut bounds) = (Vec::new(), vec![0]);
        for list in lists {
            joined.extend(list);
            bounds.push(joined.len());
        }
        self.longs(bounds);
        self.words(joined);
    }

    /// Texts, most of them absent, up to the last that is not.
    fn sparse_texts<'t>(&mut self, texts: impl Iterator<Item = Option<&'t str>>) {
        let texts: Vec<Option<&str>> = texts.collect();
        let count = texts.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        self.texts(texts[..count].iter().map(|text| text.unwrap_or_default()));
    }

    /// Two sections: where each text starts and the last one ends, then the texts.
    fn texts(&mut self, texts: impl IntoIterator<Item = impl AsRef<str>>) {
        let (mut joined, mut bounds) = (String::new(), vec![0]);
        for text in texts {
            joined += text.as_ref();
            bounds.push(joined.len());
        }
        self.longs(bounds);
        self.bytes(joined.as_bytes());
    }
}
