//! What an engine tells of a parse: shifts and reductions, in postorder, each with the stack.
//!
//! A [`Sink`] hears of them. The sinks here keep them as a [`Record`] or show them as a trace; the
//! one that runs actions is in the next layer. [`replay`] tells any sink of a record.

mod frame;
mod log;
mod record;
mod sink;
mod trace;

pub(crate) use frame::{Contiguous, Frame, Frames, Store, bottom, cover};
pub(crate) use log::{Log, Mark};
pub(crate) use record::{Event, Kind, Record, replay};
pub(crate) use sink::{Silent, Sink, failure};
pub use trace::Step;
pub(crate) use trace::{StepKind, Tracer, Watcher};
