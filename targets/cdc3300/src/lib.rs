//! The CDC 3300, for which Rucker (1973) generated code: a COMPASS [`Generator`], an assembler to
//! 24-bit words ([`assemble`]) and a [`Machine`] that executes those words.
//!
//! ```
//! use sentential::{Operator, Target};
//! use sentential_cdc3300::{Generator, Machine, assemble};
//!
//! let mut code = Generator::new();
//! code.read("x");
//! let (x, four) = (code.load("x"), code.constant("4")?);
//! let quarter = code.arithmetic(x, Operator::Divide, four);
//! code.write(quarter);
//! let compass = code.finish()?;
//! assert!(compass.contains("FDV        =2D4.0"));
//!
//! let mut machine = Machine::new(&assemble(&compass)?);
//! let mut output = Vec::new();
//! machine.run("10".as_bytes(), &mut output)?;
//! assert_eq!(output, b"2.50000000\n");
//! assert_eq!(machine.get("X")?, 10.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A float has a 36-bit fraction, which is almost 11 decimal digits, and a magnitude from about
//! 5.56e-309 to 8.99e307. Results are rounded to nearest, with ties away from zero; that rule is this
//! crate's choice. Underflow gives zero. Overflow, of integers too, stops the run.

// Each module uses only those above it.

// Data formats, instructions and library routines.
mod architecture;

// An assembled program.
mod program;

// From assembly text to a program.
mod assembler;

// From three-address code to assembly text.
mod generator;

// The simulator.
mod processor;

pub use assembler::assemble;
pub use program::Program;
pub use sentential_machine::{AssemblyError, AssemblyErrors, Operand, RunError, RunErrorKind, Step};

/// A [`Target`](sentential::Target) that writes COMPASS, with all arithmetic in floating point.
///
/// A name keeps its spelling, in upper case, if it is a letter and at most seven more letters or
/// digits, and is no operation, no library routine and not `START`. Other variables become `V.001`
/// and so on, other labels `L.001`; temporaries are `T.01`.
///
/// A comparison tests the sign of a difference, so it overflows or underflows where that does.
pub type Generator = sentential_machine::Generator<generator::Compass>;

/// A simulator of the CDC 3300, made from a [`Program`].
///
/// `set` and `get` take and give `f64`. They reach a name that `DEF` defines or that labels data.
/// One word (`BSS 1`, `DEC`, `OCT`) holds an integer, and so does a `DECD` without a point. Any other
/// `DECD`, and the first two words of a longer `BSS`, hold a float.
pub type Machine<'t> = sentential_machine::Machine<'t, processor::Cdc3300>;
