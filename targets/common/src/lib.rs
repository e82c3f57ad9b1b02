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

pub mod accumulator;
mod assembly;
pub mod code;
mod console;
mod decimal;
mod generator;
mod machine;
mod names;
mod run_error;
mod temporaries;

pub use assembly::{AssemblyError, AssemblyErrors, Card, cards, lines, quoted};
pub use console::Console;
pub use decimal::Decimal;
pub use generator::{Dialect, Generator, Operand};
pub use machine::{Flow, Machine, Processor, Step};
pub use names::NameKind;
pub use run_error::{RunError, RunErrorKind};
pub use temporaries::Temporaries;
