//! The registry of suites.

mod backtracking;
mod build;
mod comparison;
mod compilers;
mod conflicts;
mod growth;
mod lua;
mod memory;
mod methods;
pub mod options;
mod recovery;
mod scale;
mod scratch;
mod short;
mod tables;
mod throughput;

use self::options::Options;
use crate::measure::Result;

/// A measurement that prints its own results.
pub struct Suite {
    /// The name on the command line.
    pub name: &'static str,
    /// The flags that it heeds.
    pub flags: &'static [&'static str],
    /// Measures and prints.
    pub run: fn(&Options) -> Result<()>,
}

/// Every suite, in the order in which they run.
pub static ALL: &[Suite] = &[
    throughput::SUITE,
    short::SUITE,
    memory::SUITE,
    growth::SUITE,
    build::SUITE,
    scale::SUITE,
    conflicts::SUITE,
    tables::SUITE,
    compilers::SUITE,
    methods::SUITE,
    backtracking::SUITE,
    lua::SUITE,
    recovery::SUITE,
];
