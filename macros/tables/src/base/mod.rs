//! What every pass uses: ids, sets, graph algorithms, size limits, diagnostics and the list of methods.

pub mod bits;
pub mod collections;
pub mod diagnostic;
pub mod graph;
pub mod ids;
pub mod limits;
pub mod method;
