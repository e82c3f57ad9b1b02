//! Reads the bytes that the constructor packs. Each reader takes its sections in the order in
//! which its fields are written.

use crate::actions::Cause;
use crate::engine::Engine;
use crate::error::Note;
use crate::lexer::Automaton;
use alloc::boxed::Box;

/// The sections that have not been read yet.
pub(crate) struct Sections(&'static [u8]);

impl Sections {
    pub const fn bytes(&mut self) -> &'static [u8] {
        let Some((length, rest)) = self.0.split_first_chunk() else { panic!("the tables are cut short") };
        let (section, rest) = rest.split_at(u32::from_le_bytes(*length) as usize);
        self.0 = rest;
        section
    }

    pub const fn records<const N: usize>(&mut self) -> &'static [[u8; N]] {
        self.bytes().as_chunks().0
    }

    pub const fn words(&mut self) -> Words {
        Words(self.records())
    }

    pub const fn longs(&mut self) -> Longs {
        Longs(self.records())
    }

    pub const fn texts(&mut self) -> Texts {
        Texts { bounds: self.longs(), joined: self.bytes() }
    }

    pub const fn lists(&mut self) -> Lists {
        Lists { bounds: self.longs(), joined: self.words() }
    }

    pub const fn comb(&mut self) -> Comb {
        Comb { rows: self.records(), cells: self.records() }
    }
}

/// 16-bit numbers.
#[derive(Clone, Copy)]
pub(crate) struct Words(pub &'static [[u8; 2]]);

impl Words {
    #[inline(always)]
    pub const fn at(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }

    #[inline(always)]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u16> + ExactSizeIterator + Clone {
        self.0.iter().map(|&word| u16::from_le_bytes(word))
    }

    /// The numbers, two at a time.
    #[inline(always)]
    pub fn pairs(self) -> impl Iterator<Item = [u16; 2]> {
        self.0.as_chunks().0.iter().map(|pair| pair.map(u16::from_le_bytes))
    }

    /// Whether `pair` is among the pairs, which are sorted.
    pub fn has_pair(self, pair: [u16; 2]) -> bool {
        self.0.as_chunks().0.binary_search_by_key(&pair, |known| known.map(u16::from_le_bytes)).is_ok()
    }
}

/// 32-bit numbers.
#[derive(Clone, Copy)]
pub(crate) struct Longs(pub &'static [[u8; 4]]);

impl Longs {
    #[inline(always)]
    pub const fn at(self, index: usize) -> usize {
        u32::from_le_bytes(self.0[index]) as usize
    }
}

/// Lists of 16-bit numbers.
#[derive(Clone, Copy)]
pub(crate) struct Lists {
    bounds: Longs,
    joined: Words,
}

impl Lists {
    #[inline(always)]
    pub fn at(self, index: u16) -> Words {
        Words(&self.joined.0[self.bounds.at(index.into())..self.bounds.at(usize::from(index) + 1)])
    }
}

/// Strings.
pub(crate) struct Texts {
    bounds: Longs,
    joined: &'static [u8],
}

impl Texts {
    pub fn bytes(&self, index: usize) -> &'static [u8] {
        &self.joined[self.bounds.at(index)..self.bounds.at(index + 1)]
    }

    pub fn at(&self, index: usize) -> &'static str {
        core::str::from_utf8(self.bytes(index)).unwrap_or_default()
    }
}

/// A sparse matrix whose rows lie in each other's gaps.
#[derive(Clone, Copy)]
pub(crate) struct Comb {
    /// For each row, where it starts among the cells and its default.
    rows: &'static [[u8; 8]],
    /// A value, and the column that it is in.
    cells: &'static [[u8; 4]],
}

impl Comb {
    #[inline(always)]
    pub fn at(self, row: u16, column: u16) -> u16 {
        let row = u64::from_le_bytes(self.rows[usize::from(row)]);
        match self.cells.get(row as u32 as usize + usize::from(column)).map(|&cell| u32::from_le_bytes(cell))
        {
            Some(cell) if (cell >> 16) as u16 == column => cell as u16,
            _ => (row >> 32) as u16,
        }
    }

    pub fn rows(self) -> usize {
        self.rows.len()
    }
}

/// The number of a terminal.
pub(crate) type Terminal = u16;
/// The end of the input.
pub(crate) const END: Terminal = 0;
/// A character that starts no token.
pub(crate) const UNKNOWN: Terminal = 1;

/// What the engines know of a production.
#[derive(Clone, Copy)]
pub(crate) struct Production {
    pub number: u16,
    pub left: u16,
    pub length: usize,
    flags: u16,
    /// How many symbols, from the top of the stack, make the span of a failed action.
    pub blamed: usize,
}

impl Production {
    /// Whether reducing by it does anything with values.
    #[inline(always)]
    pub fn acts(self) -> bool {
        self.flags & 1 != 0
    }

    /// Whether an action of it may fail.
    pub fn may_fail(self) -> bool {
        self.flags & 2 != 0
    }

    /// Whether its left side is one of the user's rules, and no helper.
    pub fn is_rule(self) -> bool {
        self.flags & 4 != 0
    }

    /// Whether its left side is the helper for a group.
    pub fn is_group(self) -> bool {
        self.flags & 32 != 0
    }

    /// Whether it has `.ERROR`.
    #[inline(always)]
    pub fn is_error(self) -> bool {
        self.flags & 8 != 0
    }

    /// Whether it has `.WARN`.
    pub fn is_warning(self) -> bool {
        self.flags & 16 != 0
    }
}

/// A grammar's lexer and parser.
pub struct Tables {
    pub(crate) depth: usize,
    pub(crate) terminals: u16,
    /// The number of entry points. Each has the production and the start state of its number.
    pub(crate) entries: u16,
    /// The names of the terminals, then of the nonterminals.
    pub(crate) names: Texts,
    productions: &'static [[u8; 8]],
    /// The alternative and the category of each production.
    pub(crate) ranks: Words,
    /// The messages of `.ERROR` and `.WARN`, by production, up to the last that has one.
    notes: Texts,
    pub(crate) lexer: Automaton,
    pub(crate) engine: Engine,
}

impl Tables {
    /// Finds the sections in `bytes`. For a grammar in a program, this happens at compile time.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut sections = Sections(bytes);
        let counts = sections.longs();
        let (terminals, entries) = (counts.at(1) as u16, counts.at(2) as u16);
        Self {
            depth: counts.at(0),
            terminals,
            entries,
            names: sections.texts(),
            productions: sections.records(),
            ranks: sections.words(),
            notes: sections.texts(),
            lexer: Automaton::read(&mut sections),
            engine: Engine::read(&mut sections, terminals, entries),
        }
    }

    #[inline(always)]
    pub(crate) fn production(&self, number: u16) -> Production {
        let record = u64::from_le_bytes(self.productions[usize::from(number)]);
        let field = |at: u32| (record >> (16 * at)) as u16;
        Production {
            number,
            left: field(0),
            length: field(1).into(),
            flags: field(2),
            blamed: field(3).into(),
        }
    }

    /// The number that a nonterminal has among all symbols.
    #[inline(always)]
    pub(crate) fn symbol(&self, nonterminal: u16) -> u16 {
        self.terminals + nonterminal
    }

    #[cold]
    pub(crate) fn note(&self, production: Production) -> Cause {
        let number = usize::from(production.number);
        Box::new(Note(if number + 1 < self.notes.bounds.0.len() { self.notes.at(number) } else { "" }))
    }

    pub(crate) fn symbols(&self) -> u16 {
        self.names.bounds.0.len() as u16 - 1
    }

    pub(crate) fn name(&self, symbol: u16) -> &'static str {
        self.names.at(symbol.into())
    }
}
