//! Index newtypes, and vectors that only the matching type can index.
//!
//! Macros run unoptimised, so the accessors are `inline(always)`, which holds at any level.

use crate::base::collections::CollectVec;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A dense index, counted from zero.
pub trait Id: Copy {
    /// The id at `index`.
    fn new(index: usize) -> Self;
    /// The position that this id stands for.
    fn index(self) -> usize;
}

/// Declares index newtypes.
#[macro_export]
macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $crate::base::ids::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }
            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

// `#[macro_export]` puts it at the crate root; the later layers import it from here.
pub(crate) use ids;

ids! {
    /// A token that the parser sees.
    TerminalId;
    /// A rule of the checked grammar, with its arguments filled in.
    RuleId;
    /// The left side of plain productions: a rule, or a helper made for `?`, `*` or a group.
    NonterminalId;
    /// A plain production.
    ProductionId;
    /// A piece of the user's Rust code.
    ActionId;
    /// A name bound with `name:symbol`.
    BindingId;
    /// One occurrence of a symbol in the checked grammar.
    SiteId;
    /// The type of a value.
    TypeId;
    /// A precedence level; a greater one binds tighter.
    LevelId;
    /// A state of an LR automaton.
    StateId;
    /// A production with a dot in it.
    ItemId;
    /// A place in the grammar's source. Only the front end that numbered it knows where it is.
    PlaceId;
}

impl TerminalId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// A character that starts no token.
    pub const UNKNOWN: Self = Self(1);
}

impl TypeId {
    /// `()`, which is never stored.
    pub const UNIT: Self = Self(0);
    /// A token's text.
    pub const TEXT: Self = Self(1);
    /// A range of bytes.
    pub const SPAN: Self = Self(2);
}

/// A vector indexed by `I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    /// Appends `value` and returns its id.
    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    /// All ids, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    /// All values with their ids.
    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.0)
    }

    /// A vector with the same ids, holding what `f` makes of each value.
    pub fn map<U>(&self, mut f: impl FnMut(&T) -> U) -> IdVec<I, U> {
        let mut mapped = Vec::with_capacity(self.0.len());
        for value in self.0.iter() {
            mapped.push(f(value));
        }
        IdVec(mapped, PhantomData)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<It: IntoIterator<Item = T>>(values: It) -> Self {
        Self(values.into_iter().collect_vec(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];
    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.0.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0.as_mut_slice()[id.index()]
    }
}
