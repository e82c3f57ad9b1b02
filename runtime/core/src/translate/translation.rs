//! What the code for `.OUT` and `CODE` keeps and calls.

use super::target::{CodeError, Target};
use alloc::borrow::ToOwned;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use core::fmt::Display;

/// One use of an alternative: where it starts in the input, and which alternative it is.
type Owner = (usize, u32);
/// A label's number in the grammar, and whether it is the target's rather than the listing's.
type Written = (u32, bool);

/// The state of a parse that translates.
#[derive(Default)]
pub struct Translation {
    labels: BTreeMap<(Owner, Written), usize>,
    last_token: String,
}

impl Translation {
    /// The number of a label, which is `fresh` when its owner first asks for it.
    pub fn label(&mut self, owner: Owner, written: Written, fresh: impl FnOnce() -> usize) -> usize {
        *self.labels.entry((owner, written)).or_insert_with(fresh)
    }

    /// Forgets the labels of `owner`, as a left-recursive rule starts at the same place again.
    #[inline]
    pub fn release(&mut self, owner: Owner) {
        while let Some((&key, _)) = self.labels.range((owner, (0, false))..=(owner, (u32::MAX, true))).next()
        {
            self.labels.remove(&key);
        }
    }

    /// Notes the text of a token that is no literal.
    pub fn saw(&mut self, text: &str) {
        text.clone_into(&mut self.last_token);
    }

    /// That text.
    pub fn last_token(&self) -> &str {
        &self.last_token
    }
}

/// A value in code brackets: an operand already, or else taken [`ByText`].
pub struct Argument<'a, T: ?Sized, V>(pub &'a mut T, pub &'a V);

impl<T: Target + ?Sized> Argument<'_, T, T::Operand> {
    /// The operand itself.
    pub fn operand(self) -> Result<T::Operand, CodeError> {
        Ok(self.1.clone())
    }
}

/// What method lookup falls back on for an [`Argument`] that is no operand.
pub trait ByText {
    /// The target's operand.
    type Operand;
    /// A constant if the text starts like a number, and otherwise a variable.
    fn operand(self) -> Result<Self::Operand, CodeError>;
}

impl<T: Target + ?Sized, V: Display> ByText for Argument<'_, T, V> {
    type Operand = T::Operand;
    fn operand(self) -> Result<T::Operand, CodeError> {
        let text = self.1.to_string();
        let is_number = text.trim_start_matches(['-', '.']).starts_with(|c: char| c.is_ascii_digit());
        if is_number { self.0.constant(&text) } else { Ok(self.0.load(&text)) }
    }
}
