//! The two engines. Each reads a source, and tells a sink of the shifts and reductions of one parse.
//!
//! The shift-reduce driver serves the LR and precedence methods, and never takes a move back. The
//! top-down search backtracks, so it keeps a record, which is replayed once the search has succeeded.

pub mod shift_reduce;
pub(crate) mod top_down;

use crate::base::Entry;
use crate::events::{Sink, Tracer};
use crate::tables::Tables;
use alloc::boxed::Box;

/// What is to be parsed, and how. None of it depends on the grammar's types.
pub(crate) struct Setup<'t> {
    pub tables: &'static Tables,
    pub entry: Entry,
    /// How many symbols the stack may hold.
    pub limit: usize,
    pub tracer: Option<Box<Tracer<'t>>>,
}

impl Setup<'_> {
    /// Calls `moves` with `sink`, behind the trace if there is one.
    pub fn traced<R>(&mut self, sink: &mut dyn Sink, moves: impl FnOnce(&mut dyn Sink) -> R) -> R {
        match &mut self.tracer {
            None => moves(sink),
            Some(tracer) => moves(&mut tracer.before(sink)),
        }
    }
}
