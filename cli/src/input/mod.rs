//! From a file name to a compiled grammar.
//!
//! [`source`] reads the file. [`blocks`] splits it into Rust tokens and picks out the `grammar!`
//! blocks. [`diagnostics`] hands a block to the constructor, as the macro would, and prints what it reports.

pub mod blocks;
pub mod diagnostics;
pub mod source;
