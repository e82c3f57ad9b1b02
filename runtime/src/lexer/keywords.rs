//! Tells keywords from other names, by a hash of their first eight bytes and their length.

use crate::tables::{Sections, Terminal, Texts, Words};

pub(super) struct Keywords {
    multiplier: u64,
    shift: u32,
    /// One more than the number of a keyword, or zero. A collision moves on to the next slot.
    slots: Words,
    /// For each keyword: its first eight bytes; the bits in them that letter case may clear; and
    /// its length, its terminal and whether any case will do.
    entries: &'static [[[u8; 8]; 3]],
    texts: Texts,
}

impl Keywords {
    pub const fn read(sections: &mut Sections) -> Self {
        let hash = sections.records();
        Self {
            multiplier: u64::from_le_bytes(hash[0]),
            shift: u64::from_le_bytes(hash[1]) as u32,
            slots: sections.words(),
            entries: sections.records().as_chunks().0,
            texts: sections.texts(),
        }
    }

    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<Terminal> {
        let length = end - start;
        let head = match bytes[start..].first_chunk() {
            Some(&eight) => u64::from_le_bytes(eight) & (u64::MAX >> (64 - 8 * length.min(8))),
            None => bytes[start..end].iter().rfold(0, |head, &byte| head << 8 | u64::from(byte)),
        };
        let key = (head | 0x2020_2020_2020_2020).wrapping_add(length as u64);
        let mut slot = (key.wrapping_mul(self.multiplier) >> self.shift) as usize;
        loop {
            let number = usize::from(self.slots.at(slot)).checked_sub(1)?;
            let [first, fold, rest] = self.entries[number];
            let rest = u64::from_le_bytes(rest);
            if head | u64::from_le_bytes(fold) == u64::from_le_bytes(first)
                && rest as u32 as usize == length
                && (length <= 8 || self.is_spelled(number, &bytes[start..end], rest >> 48 != 0))
            {
                return Some((rest >> 32) as Terminal);
            }
            slot += 1;
        }
    }

    #[inline(never)]
    fn is_spelled(&self, number: usize, word: &[u8], any_case: bool) -> bool {
        let keyword = self.texts.bytes(number);
        if any_case { keyword.eq_ignore_ascii_case(word) } else { keyword == word }
    }
}
