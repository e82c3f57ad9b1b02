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

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod actions;
mod careful;
mod coded;
mod engine;
mod error;
mod lexer;
mod listing;
mod lr;
mod machine;
mod parser;
mod position;
mod precedence;
mod push;
mod raw;
mod record;
mod recovery;
mod relations;
mod render;
mod search;
mod sections;
mod syntax;
pub mod syntax_machine;
mod tables;
mod target;
mod tokens;
mod trace;
mod translation;
mod tree;
mod valued;

pub use error::{Error, ErrorKind};
pub use listing::{Field, Line, Listing};
pub use parser::Parser;
pub use push::Push;
pub use recovery::{Fault, Recovered, Response};
pub use relations::{Relation, Relations};
pub use render::Rendered;
pub use search::Control;
pub use sentential_macros::grammar;
pub use target::{CodeError, Comparison, Label, Operator, Target};
pub use tokens::Token;
pub use trace::Step;
pub use tree::{Node, NodeKind, Tree};

/// A range of bytes in the input.
pub type Span = core::ops::Range<usize>;

/// What generated code needs. Nothing here is part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::actions::{
        Actions, ByReference, Cause, Extent, Parameter, Reduction, corrupt, first_item, known, unspan,
    };
    pub use crate::coded::{Failure, byte, explain, grow, past_space, start};
    pub use crate::lexer::{Hook, Scanner, Token};
    pub use crate::listing::{Listing, label_name, label_number, start_label_line};
    pub use crate::parser::parser;
    pub use crate::raw::{Room, Stack, run};
    pub use crate::tables::Tables;
    pub use crate::target::Target;
    pub use crate::translation::{Argument, ByText, Translation};
    pub use alloc::string::ToString;
    pub use alloc::vec::Vec;
    pub use core::convert::From;
    pub use core::default::Default;
    pub use core::hint::black_box;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};
    pub use core::result::Result::{self, Err, Ok};
}
