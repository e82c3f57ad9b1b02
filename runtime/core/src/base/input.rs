//! The two kinds of input: text, and for `input bytes;` any bytes.
//!
//! Users and generated code see the type, through [`Input`]. The rest of the runtime is compiled once, on a
//! [`Slice`], which is either. To its lexer, a byte is the character of the same number.

use super::{Extent, corrupt, raw};
use alloc::borrow::{Cow, ToOwned};
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// What a grammar reads: `str`, or `[u8]` if it has `input bytes;`. No other type can have this trait.
pub trait Input: AsRef<[u8]> + ToOwned + core::fmt::Debug + Kind {}

impl Input for str {}
impl Input for [u8] {}

/// What the runtime needs of an [`Input`].
pub trait Kind: 'static {
    const IS_BYTES: bool;
    fn erased(&self) -> Slice<'_>;
    /// `slice`, which is from an input of this kind.
    fn of(slice: Slice<'_>) -> &Self;
    fn part(&self, start: usize, end: usize) -> &Self;
    fn own(buffer: Owned) -> <Self as ToOwned>::Owned
    where
        Self: ToOwned;
}

impl Kind for str {
    const IS_BYTES: bool = false;

    #[inline(always)]
    fn erased(&self) -> Slice<'_> {
        Slice::Text(self)
    }

    #[inline(always)]
    fn of(slice: Slice<'_>) -> &Self {
        if let Slice::Text(text) = slice { text } else { corrupt() }
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        raw::slice(self, start, end)
    }

    fn own(buffer: Owned) -> String {
        if let Owned::Text(text) = buffer { text } else { corrupt() }
    }
}

impl Kind for [u8] {
    const IS_BYTES: bool = true;

    #[inline(always)]
    fn erased(&self) -> Slice<'_> {
        Slice::Bytes(self)
    }

    #[inline(always)]
    fn of(slice: Slice<'_>) -> &Self {
        slice.as_bytes()
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    fn own(buffer: Owned) -> Vec<u8> {
        if let Owned::Bytes(bytes) = buffer { bytes } else { corrupt() }
    }
}

/// A part of an input of either kind.
#[derive(Clone, Copy, Debug)]
pub enum Slice<'s> {
    Text(&'s str),
    Bytes(&'s [u8]),
}

impl Default for Slice<'_> {
    #[inline(always)]
    fn default() -> Self {
        Self::Text("")
    }
}

impl<'s> Slice<'s> {
    #[inline(always)]
    pub(crate) fn as_bytes(self) -> &'s [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.as_bytes().len()
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub(crate) fn get(self, Extent { start, end }: Extent) -> Option<Self> {
        match self {
            Self::Text(text) => text.get(start..end).map(Self::Text),
            Self::Bytes(bytes) => bytes.get(start..end).map(Self::Bytes),
        }
    }

    #[inline]
    pub(crate) fn between(self, start: usize, end: usize) -> Self {
        self.get(Extent { start, end }).unwrap_or_else(|| corrupt())
    }

    #[inline]
    pub(crate) fn from(self, start: usize) -> Self {
        self.between(start, self.len())
    }

    #[inline]
    pub(crate) fn at(self, extent: Extent) -> Self {
        self.between(extent.start, extent.end)
    }

    #[inline]
    pub(crate) fn is_char_boundary(self, at: usize) -> bool {
        self.get(Extent::at(at)).is_some()
    }

    /// How many bytes `c` takes here.
    #[inline(always)]
    pub(crate) fn width(self, c: char) -> usize {
        if let Self::Text(_) = self { c.len_utf8() } else { 1 }
    }

    #[inline(always)]
    pub(crate) fn chars(self) -> Characters<'s> {
        match self {
            Self::Text(text) => Characters(text.chars(), [].iter()),
            Self::Bytes(bytes) => Characters("".chars(), bytes.iter()),
        }
    }

    pub(crate) fn char_indices(self) -> impl Iterator<Item = (usize, char)> {
        let mut end = 0;
        self.chars().map(move |c| {
            end += self.width(c);
            (end - self.width(c), c)
        })
    }

    /// Where the first character is that `is_wanted`.
    pub(crate) fn find(self, is_wanted: fn(char) -> bool) -> Option<usize> {
        self.char_indices().find(|&(_, c)| is_wanted(c)).map(|(at, _)| at)
    }

    pub(crate) fn ends_with(self, is_wanted: fn(char) -> bool) -> bool {
        match self {
            Self::Text(text) => text.ends_with(is_wanted),
            Self::Bytes(bytes) => bytes.last().is_some_and(|&last| is_wanted(last.into())),
        }
    }

    /// As a message shows it: bytes as in a byte string.
    pub(crate) fn shown(self) -> Cow<'s, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::Bytes(bytes) => bytes.escape_ascii().to_string().into(),
        }
    }
}

/// The characters of a slice. One of the two is empty.
pub(crate) struct Characters<'s>(core::str::Chars<'s>, core::slice::Iter<'s, u8>);

impl Iterator for Characters<'_> {
    type Item = char;

    #[inline(always)]
    fn next(&mut self) -> Option<char> {
        self.0.next().or_else(|| self.1.next().map(|&byte| byte.into()))
    }
}

/// Input of either kind that has been copied.
pub enum Owned {
    Text(String),
    Bytes(Vec<u8>),
}

impl Owned {
    pub(crate) fn new(is_bytes: bool) -> Self {
        if is_bytes { Self::Bytes(Vec::new()) } else { Self::Text(String::new()) }
    }

    #[inline]
    pub(crate) fn all(&self) -> Slice<'_> {
        match self {
            Self::Text(text) => Slice::Text(text),
            Self::Bytes(bytes) => Slice::Bytes(bytes),
        }
    }

    pub(crate) fn push(&mut self, more: Slice<'_>) {
        match self {
            Self::Text(text) => *text += Kind::of(more),
            Self::Bytes(bytes) => bytes.extend_from_slice(more.as_bytes()),
        }
    }

    pub(crate) fn remove(&mut self, range: core::ops::Range<usize>) {
        match self {
            Self::Text(text) => drop(text.drain(range)),
            Self::Bytes(bytes) => drop(bytes.drain(range)),
        }
    }
}
