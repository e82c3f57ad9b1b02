//! Small functions that generated code calls.

use crate::base::Span;
use alloc::vec::Vec;

/// Hands a parameter to an action: a copy if it is `Copy`, and otherwise by [`ByReference`].
pub struct Parameter<'p, T>(pub &'p mut T);

impl<T: Copy> Parameter<'_, T> {
    /// A copy.
    #[inline(always)]
    pub fn lend(self) -> T {
        *self.0
    }
}

/// What method lookup falls back on for a [`Parameter`] that is not `Copy`.
pub trait ByReference {
    /// `&mut T`
    type Reference;
    /// A mutable reference.
    fn lend(self) -> Self::Reference;
}

impl<'p, T> ByReference for Parameter<'p, T> {
    type Reference = &'p mut T;
    #[inline(always)]
    fn lend(self) -> &'p mut T {
        self.0
    }
}

/// The items without their spans.
pub fn unspan<T>(items: Vec<(T, Span)>) -> Vec<T> {
    items.into_iter().map(|(item, _)| item).collect()
}

/// A list of one item, with room for the next few.
#[inline(always)]
pub fn first_item<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// A copy of the stack of states with `top` at `depth`, unless that is past the limit.
#[cold]
pub fn grow<T: Copy + Default>(states: &[T], depth: usize, top: T, limit: usize) -> Option<Vec<T>> {
    (depth <= limit).then(|| {
        let mut bigger = states.to_vec();
        bigger.resize(depth.saturating_mul(4).min(limit).saturating_add(1), T::default());
        bigger[depth] = top;
        bigger
    })
}
