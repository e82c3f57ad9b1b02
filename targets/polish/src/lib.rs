//! The stack machine of Kadwa (1969), whose programs are in reverse Polish form: a code generator,
//! an assembler and a simulator.
//!
//! ```
//! use sentential_polish::{Machine, assemble};
//!
//! let program = assemble("*VAR,A,*VAR,B,B,A,*CLA,1,*ADD,*STO,*HLT,*END.")?;
//! let mut machine = Machine::new(&program);
//! machine.set("A", 41.0)?;
//! machine.run(std::io::empty(), std::io::sink())?;
//! assert_eq!(machine.get("B")?, 42.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each module uses only those above it.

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

/// Generates Polish code. It is a [`Target`](sentential::Target).
pub type Generator = sentential_machine::Generator<generator::Polish>;

/// Runs a [`Program`]. Its variables hold `f64`.
pub type Machine<'t> = sentential_machine::Machine<'t, processor::StackMachine>;
