//! The bottom-up engine: one driver, for every source, sink and method.
//!
//! ```text
//!                   Method: LR tables or precedence relations
//!                      │ shift, reduce or refuse?
//! Source ── token ──► Machine ── moves ──► Sink
//!    ▲                 │
//!    └─ what it takes ─┘ by Simulation: the same machine, on a stack that only overlays the real one
//! ```
//!
//! A grammar's directly coded parser makes the same moves as the driver, and leaves its errors to [`explain`].

mod coded;
mod driver;
mod explain;
mod lr;
mod machine;
mod method;
mod precedence;
mod simulate;

pub use coded::{CodedStack, control, read};
pub(crate) use driver::{Driver, Progress};
pub use explain::{Failure, explain, hand_over};
pub(crate) use explain::{confirm, explain_within};
pub(crate) use machine::Machine;
use machine::Stop;
pub(crate) use method::{Method, Move};
pub(crate) use simulate::Simulation;
