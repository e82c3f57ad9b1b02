//! Writes the values of symbols as s-expressions, for generated actions to call.

use std::ops::Range;

/// A value that a symbol can have.
pub trait Show {
    /// The value as text.
    fn show(&self) -> String;
}

impl Show for &str {
    fn show(&self) -> String {
        (*self).to_owned()
    }
}

impl Show for String {
    fn show(&self) -> String {
        self.clone()
    }
}

impl Show for Range<usize> {
    fn show(&self) -> String {
        format!("{self:?}")
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        self.as_ref().map_or("none".to_owned(), |value| format!("(some {})", value.show()))
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        format!("[{}]", self.iter().map(Show::show).collect::<Vec<_>>().join(" "))
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self) -> String {
        format!("({} . {})", self.0.show(), self.1.show())
    }
}
