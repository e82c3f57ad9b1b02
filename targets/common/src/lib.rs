//! What Sentential's target crates share. This crate is internal: its interface changes without
//! notice, so depend on a target crate instead.
//!
//! A target crate implements [`Dialect`] and [`Processor`], and exports:
//!
//! - `Generator` and `Machine`, as aliases of [`Generator`] and [`Machine`];
//! - its own `assemble` and `Program`;
//! - [`AssemblyError`], [`AssemblyErrors`], [`Operand`], [`RunError`], [`RunErrorKind`] and [`Step`].
//!
//! A machine with one accumulator writes its code from [`accumulator::plan`], and an assembler for
//! punched cards reads them with [`cards`].

// Each module uses only those above it.

// Reading assembly text.
mod assembly;

// Numbers in source programs.
mod decimal;

// Three-address code, and the steps from it to assembly text.
mod generator;

// The loop that runs a simulated processor.
mod machine;

pub use assembly::{AssemblyError, AssemblyErrors, Card, cards, lines, quoted};
pub use decimal::Decimal;
pub use generator::names::NameKind;
pub use generator::temporaries::Temporaries;
pub use generator::{Dialect, Generator, Operand, accumulator, code};
pub use machine::console::Console;
pub use machine::run_error::{RunError, RunErrorKind};
pub use machine::{Flow, Machine, Processor, Step};
