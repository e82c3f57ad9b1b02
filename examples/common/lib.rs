//! The library of the root package: the manual's code as doctests, and the languages of two examples.
//!
//! The languages are behind the feature `languages`, which the benchmarks turn on, so that running an
//! example does not compile them.

#[cfg(doctest)]
#[path = "../../docs/doctests.rs"]
mod doctests;

#[cfg(feature = "languages")]
#[path = "../lua/library.rs"]
pub mod lua;

#[cfg(feature = "languages")]
#[path = "../simple_compiler/language.rs"]
pub mod simple_compiler;
