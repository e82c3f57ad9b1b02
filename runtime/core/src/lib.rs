//! The runtime of Sentential: it parses by the tables that `grammar!` builds.
//!
//! **This crate is internal to Sentential.** Depend on `sentential`, which offers all that is here.
//!
//! A parse is a *source* of tokens, an *engine* that chooses moves, and a *sink* that hears of them.
//! The modules are layers, and each imports only those declared before it.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Spans, ids and the unsafe code.
mod base;
// What the macro has packed: data only.
mod tables;
// Errors, and how they are shown.
mod error;
// Sources of tokens.
mod input;
// The stack, and the sinks that record and trace.
mod events;
// The sink that runs a grammar's actions.
mod actions;
// The shift-reduce driver and the top-down search.
mod engine;
// Going on after an error.
mod recovery;
// The tree that is made from a record.
mod tree;
// What translating actions write to.
mod translate;
// The calls, each of which joins a source, an engine and a sink.
mod api;

pub use actions::Control;
pub use api::{Parser, Push, Recovered, Recovering, Relations, Tokens, syntax_machine};
pub use base::{Input, Span};
pub use error::{Error, ErrorKind, Rendered};
pub use events::Step;
pub use input::Token;
pub use recovery::{Fault, Response};
pub use tables::Relation;
pub use translate::{CodeError, Comparison, Field, Label, Line, Listing, Operator, Target};
pub use tree::{Node, NodeKind, Tree};

/// What generated code needs. Nothing here is part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::actions::{Actions, ByReference, Parameter, Reads, Reduction, first_item, grow, unspan};
    pub use crate::api::{External, Never, NoText, Payloads, parser};
    pub use crate::base::raw::{Room, Stack, run};
    pub use crate::base::{Extent, Lexeme, byte, bytes, corrupt, known, past_space, start};
    pub use crate::engine::shift_reduce::{CodedStack, Failure, control, explain, hand_over, read};
    pub use crate::error::Cause;
    pub use crate::input::Scanner;
    pub use crate::tables::{Hook, Tables};
    pub use crate::translate::{
        Argument, ByText, Listing, Target, Translation, label_name, label_number, start_label_line,
    };
    pub use alloc::string::ToString;
    pub use alloc::vec::Vec;
    pub use core::convert::From;
    pub use core::default::Default;
    pub use core::hint::black_box;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use sentential_format::Engine;
}
