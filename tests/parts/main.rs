//! Grammars that are put together from parts, or have pieces left out by `#[cfg]`.

#![deny(warnings)]

mod conditions;
mod extensions;
mod joining;
mod library;
mod rust_names;
