//! The instruments that suites share: timers, a counting allocator, the cost of a child process, and
//! a printer for tables of results.

pub mod heap;
pub mod process;
pub mod table;
pub mod timing;

/// A value, or a message for the user.
pub type Result<T> = std::result::Result<T, String>;
