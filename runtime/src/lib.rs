//! A compiler-compiler in a macro. Write a grammar and its actions inside [`grammar!`]; the lexer
//! and the parse tables are built while rustc runs, and a conflict is an error on your own line.
//!
//! ```
//! sentential::grammar! {
//!     pub grammar Sum;
//!     skip r"\s+";
//!
//!     pub sum: u64 = terms:list1<number, "+"> { terms.iter().sum() };
//!     number: u64 = digits:.INTEGER { digits.parse()? };
//! }
//!
//! assert_eq!(Sum::sum("1 + 2 + 39").unwrap(), 42);
//! let error = Sum::sum("1 + + 2").unwrap_err();
//! assert_eq!(error.to_string(), r#"1:5: expected INTEGER, found "+""#);
//! ```
//!
//! The crate is `no_std` with `alloc` when its default `std` feature is off.

#![no_std]

// The runtime is a crate of its own, so that it compiles while the macro does.
pub use sentential_macros::grammar;
#[doc(inline)]
pub use sentential_runtime::*;
