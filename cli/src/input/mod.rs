//! From a file name to a compiled grammar.
//!
//! [`source`] reads the file. [`blocks`] splits it into Rust tokens and picks out the `grammar!`
//! blocks, which [`parts`] completes by the [`configuration`] and from the crate's other [`modules`].
//! [`diagnostics`] hands a block to the constructor, as the macro would, and prints what it reports.

pub mod blocks;
mod configuration;
pub mod diagnostics;
mod modules;
mod parts;
pub mod source;
