//! Reads the bytes that the constructor packs. Each reader takes its sections in the order in
//! which its fields are written.

/// The sections that have not been read yet.
pub(crate) struct Sections(pub &'static [u8]);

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
        Comb { columns: self.longs().at(0), whole: self.words(), rows: self.records(), cells: self.records() }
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
pub(crate) struct Comb {
    columns: usize,
    whole: Words,
    /// For each row, where it starts among the cells and its default.
    rows: &'static [[u8; 8]],
    /// A value, and the column that it is in.
    cells: &'static [[u8; 4]],
}

impl Comb {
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

    pub fn rows(self) -> usize {
        self.rows.len() + self.whole.0.len() / self.columns
    }
}
