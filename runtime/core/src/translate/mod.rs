//! What translating actions write to: a [`Listing`] of lines, and a [`Target`] that makes code.

mod listing;
mod target;
mod translation;

pub use listing::{Field, Line, Listing, label_name, label_number, start_label_line};
pub use target::{CodeError, Comparison, Label, Operator, Target};
pub use translation::{Argument, ByText, Translation};
