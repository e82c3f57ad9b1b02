//! Test code that several packages share. Unlike the references, it calls the runtime.
//!
//! [`subject`] puts any generated parser behind one interface, [`mutator`] makes bad inputs for it,
//! and [`laws`] checks that all ways to parse an input agree. [`damage`] scores error recovery, for a
//! test and a benchmark. [`process`] runs the command and the examples.

pub mod damage;
pub mod laws;
pub mod mutator;
pub mod process;
pub mod subject;
