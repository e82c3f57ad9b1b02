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
#[doc(inline)]
pub use sentential_runtime::*;

/// Makes a parser from a grammar with actions.
///
/// `pub grammar Name;` becomes `pub struct Name`. Each `pub` rule gives it two functions:
/// `Name::rule(input)` parses a text, and `Name::rule_parser()` returns a `Parser` to set up first.
/// `pub part Name;` makes a part, which other grammars take with `use path::Name;`.
/// The manual's page on the notation has every form.
#[macro_export]
macro_rules! grammar {
    // Only a `macro_rules!` has `$crate`, which finds this crate even if it is renamed or re-exported.
    ($($grammar:tt)*) => {
        $crate::__private::expand! { crate { $crate } grammar { $($grammar)* } }
    };
}

/// All that generated code names. Nothing here is part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use sentential_macros::{configured, expand};
    pub use sentential_runtime::__private::*;
    pub use sentential_runtime::{Comparison, Control, Error, Field, Label, Operator, Parser, Span};

    /// Marks a grammar's functions as used: rustc takes an impl of a foreign trait for `()` as live
    /// code. `#[allow(dead_code)]` would do the same, but is an error under `#![forbid(dead_code)]`.
    pub trait Live<Grammar> {
        /// Names each function. It is never called.
        fn mention();
    }
}
