//! The machine as a programmer sees it: its data formats, its instructions and its library routines.
//!
//! The assembler encodes with these definitions and the processor decodes with them, so the two agree.

pub mod decimal;
pub mod float;
pub mod instruction;
pub mod library;
pub mod word;
