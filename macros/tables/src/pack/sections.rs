//! Writes sections, in any order, and joins them in the order of [`Section`].

use crate::base::collections::CollectVec;
use sentential_format::Section;

pub(super) struct Sections(Vec<Vec<u8>>);

impl Default for Sections {
    fn default() -> Self {
        Self(vec![Vec::new(); Section::COUNT])
    }
}

fn numbers(numbers: &mut dyn Iterator<Item = usize>, width: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for number in numbers {
        bytes.extend_from_slice(&(number as u32).to_le_bytes()[..width]);
    }
    bytes
}

/// 16-bit numbers.
pub(super) fn words(all: impl IntoIterator<Item = usize>) -> Vec<u8> {
    numbers(&mut all.into_iter(), 2)
}

/// 32-bit numbers.
pub(super) fn longs(all: impl IntoIterator<Item = usize>) -> Vec<u8> {
    numbers(&mut all.into_iter(), 4)
}

/// `parts`, each after its length.
pub(super) fn joined(parts: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for part in parts {
        bytes.extend_from_slice(&(part.len() as u32).to_le_bytes());
        bytes.extend_from_slice(part);
    }
    bytes
}

impl Sections {
    pub fn bytes(&mut self, section: Section, bytes: Vec<u8>) {
        self.0[section as usize] = bytes;
    }

    pub fn words(&mut self, section: Section, numbers: impl IntoIterator<Item = usize>) {
        self.bytes(section, words(numbers));
    }

    pub fn longs(&mut self, section: Section, numbers: impl IntoIterator<Item = usize>) {
        self.bytes(section, longs(numbers));
    }

    pub fn lists(&mut self, section: Section, lists: impl IntoIterator<Item = Vec<usize>>) {
        self.write_lists(section, &mut lists.into_iter());
    }

    fn write_lists(&mut self, section: Section, lists: &mut dyn Iterator<Item = Vec<usize>>) {
        let (mut items, mut bounds) = (Vec::new(), vec![0]);
        for list in lists {
            items.extend_from_slice(&list);
            bounds.push(items.len());
        }
        self.bytes(section, joined(&[longs(bounds), words(items)]));
    }

    /// Texts, most of them absent, up to the last that is not.
    pub fn sparse_texts<'t>(&mut self, section: Section, texts: impl Iterator<Item = Option<&'t str>>) {
        let texts: Vec<Option<&str>> = texts.collect_vec();
        let count = texts.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        self.texts(section, texts[..count].iter().map(|text| text.unwrap_or_default()));
    }

    pub fn texts(&mut self, section: Section, texts: impl IntoIterator<Item = impl AsRef<str>>) {
        let (mut all, mut bounds) = (String::new(), vec![0]);
        for text in texts {
            all += text.as_ref();
            bounds.push(all.len());
        }
        self.bytes(section, joined(&[longs(bounds), all.into_bytes()]));
    }

    /// Like texts, of any bytes.
    pub fn byte_strings(&mut self, section: Section, strings: Vec<Vec<u8>>) {
        let (mut all, mut bounds) = (Vec::new(), vec![0]);
        for string in strings {
            all.extend_from_slice(&string);
            bounds.push(all.len());
        }
        self.bytes(section, joined(&[longs(bounds), all]));
    }

    pub fn finish(self) -> Vec<u8> {
        joined(&self.0)
    }
}
