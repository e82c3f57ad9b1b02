//! The parsers that Sentential is measured against. They are a crate apart, so that a change to
//! Sentential does not rebuild them.

pub mod hand;
pub mod lalrpop;
pub mod lalrpop_logos;
pub mod peg;
pub mod pest;
pub mod winnow;
