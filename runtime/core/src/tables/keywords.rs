//! Tells keywords from other names, by a hash of their first eight bytes and their length.

use super::sections::{Sections, Strings, Words};
use crate::base::Terminal;
use sentential_format::{Section, keyword_slot};

pub(super) struct Keywords {
    multiplier: u64,
    shift: u32,
    slots: Words,
    entries: &'static [[[u8; 8]; 3]],
    texts: Strings,
}

impl Keywords {
    pub const fn read(sections: &Sections) -> Self {
        let hash = sections.records(Section::KeywordHash);
        Self {
            multiplier: u64::from_le_bytes(hash[0]),
            shift: u64::from_le_bytes(hash[1]) as u32,
            slots: sections.words(Section::KeywordSlots),
            entries: sections.records(Section::Keywords).as_chunks().0,
            texts: sections.strings(Section::KeywordTexts),
        }
    }

    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<Terminal> {
        let length = end - start;
        let head = match bytes[start..].first_chunk() {
            Some(&eight) => u64::from_le_bytes(eight) & (u64::MAX >> (64 - 8 * length.min(8))),
            None => bytes[start..end].iter().rfold(0, |head, &byte| head << 8 | u64::from(byte)),
        };
        let mut slot = keyword_slot(head, length, self.multiplier, self.shift);
        loop {
            let number = usize::from(self.slots.at(slot)).checked_sub(1)?;
            let [first, fold, rest] = self.entries[number];
            let rest = u64::from_le_bytes(rest);
            if head | u64::from_le_bytes(fold) == u64::from_le_bytes(first)
                && rest as u32 as usize == length
                && (length <= 8 || self.is_spelled(number, &bytes[start..end], rest >> 48 != 0))
            {
                return Some(Terminal((rest >> 32) as u16));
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
