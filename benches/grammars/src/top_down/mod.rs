//! The same languages for the syntax machine.

mod assignments;
mod backtracking;
mod json;
mod program;
mod records;

pub use assignments::Assignments;
pub use backtracking::Backtracking;
pub use json::Json;
pub use program::Program;
pub use records::Records;
