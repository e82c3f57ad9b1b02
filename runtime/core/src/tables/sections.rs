//! Typed views of the sections. All are `const`, and none copies.

use sentential_format::{Feature, Section};

/// The bytes of each section.
pub(super) struct Sections([&'static [u8]; Section::COUNT]);

/// Cuts `bytes` into the `N` parts that it holds, each of which starts with its length.
const fn parts<const N: usize>(mut bytes: &'static [u8]) -> [&'static [u8]; N] {
    let (mut parts, mut count) = ([bytes; N], 0);
    while count < N {
        let Some((length, rest)) = bytes.split_first_chunk() else { panic!("the tables are cut short") };
        (parts[count], bytes) = rest.split_at(u32::from_le_bytes(*length) as usize);
        count += 1;
    }
    parts
}

impl Sections {
    pub const fn find(bytes: &'static [u8]) -> Self {
        Self(parts(bytes))
    }

    pub const fn bytes(&self, section: Section) -> &'static [u8] {
        self.0[section as usize]
    }

    pub const fn has(&self, feature: Feature) -> bool {
        self.bytes(Section::Features)[0] & feature as u8 != 0
    }

    pub const fn records<const N: usize>(&self, section: Section) -> &'static [[u8; N]] {
        self.bytes(section).as_chunks().0
    }

    pub const fn words(&self, section: Section) -> Words {
        Words(self.records(section))
    }

    pub const fn longs(&self, section: Section) -> Longs {
        Longs(self.records(section))
    }

    pub const fn strings(&self, section: Section) -> Strings {
        let [bounds, joined] = parts(self.bytes(section));
        Strings { bounds: Longs(bounds.as_chunks().0), joined }
    }

    pub const fn lists(&self, section: Section) -> Lists {
        let [bounds, joined] = parts(self.bytes(section));
        Lists { bounds: Longs(bounds.as_chunks().0), joined: Words(joined.as_chunks().0) }
    }

    pub const fn matrix(&self, section: Section) -> Matrix {
        let [columns, whole, rows, cells] = parts(self.bytes(section));
        Matrix {
            columns: Longs(columns.as_chunks().0).at(0),
            whole: Words(whole.as_chunks().0),
            rows: rows.as_chunks().0,
            cells: cells.as_chunks().0,
        }
    }
}

/// 16-bit numbers.
#[derive(Clone, Copy)]
pub(crate) struct Words(&'static [[u8; 2]]);

impl Words {
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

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

    /// The numbers, four at a time.
    #[inline(always)]
    pub fn quadruples(self) -> impl Iterator<Item = [u16; 4]> {
        self.0.as_chunks().0.iter().map(|four| four.map(u16::from_le_bytes))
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
    pub const NONE: Self = Self { bounds: Longs(&[]), joined: Words(&[]) };

    #[inline(always)]
    pub fn at(self, index: u16) -> Words {
        Words(&self.joined.0[self.bounds.at(index.into())..self.bounds.at(usize::from(index) + 1)])
    }
}

/// Strings.
pub(crate) struct Strings {
    bounds: Longs,
    joined: &'static [u8],
}

impl Strings {
    pub fn bytes(&self, index: usize) -> &'static [u8] {
        &self.joined[self.bounds.at(index)..self.bounds.at(index + 1)]
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bounds.0.len() - 1
    }

    /// The texts past the last are empty.
    pub fn at(&self, index: usize) -> &'static str {
        (index < self.len())
            .then(|| core::str::from_utf8(self.bytes(index)).ok())
            .flatten()
            .unwrap_or_default()
    }
}

/// A matrix whose rows lie in each other's gaps, unless it is small enough to be `whole`.
#[derive(Clone, Copy)]
pub(crate) struct Matrix {
    columns: usize,
    whole: Words,
    /// For each row, where it starts among the cells and its default.
    rows: &'static [[u8; 8]],
    /// A value, and the column that it is in.
    cells: &'static [[u8; 4]],
}

impl Matrix {
    #[inline(always)]
    pub fn at(self, row: u16, column: u16) -> u16 {
        if self.rows.is_empty() {
            return self.whole.at(usize::from(row) * self.columns + usize::from(column));
        }
        let row = u64::from_le_bytes(self.rows[usize::from(row)]);
        let cell = self
            .cells
            .get(row as u32 as usize + usize::from(column))
            .map_or(u32::MAX, |&cell| u32::from_le_bytes(cell));
        core::hint::select_unpredictable((cell >> 16) as u16 == column, cell as u16, (row >> 32) as u16)
    }
}
