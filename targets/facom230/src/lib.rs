//! A FASP generator, an assembler and a simulator for the FACOM 230-60, the machine of
//! JIPDEC (1972).
//!
//! The report shows FASP text but no opcodes, so the model is at source level: a word is a 36-bit
//! two's complement integer or an instruction, and there is no binary. The eight mnemonics and the
//! power routine `C.FACT` are the report's, with meanings inferred from their use. For all else
//! that a program needs, this project adds library routines whose names start with `P.`.
//!
//! ```
//! use sentential::{Operator, Target};
//! use sentential_facom230::{Generator, Machine, assemble};
//!
//! let mut generator = Generator::new();
//! generator.read("X");
//! let (x, one) = (generator.load("X"), generator.constant("1")?);
//! let difference = generator.arithmetic(x, Operator::Subtract, one);
//! generator.write(difference);
//!
//! let program = assemble(&generator.finish()?)?;
//! let mut output = Vec::new();
//! Machine::new(&program).run("43".as_bytes(), &mut output)?;
//! assert_eq!(output, b"42\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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

pub use assembler::{assemble, assemble_fragment};
pub use program::Program;
pub use sentential_machine::{AssemblyError, AssemblyErrors, Operand, RunError, RunErrorKind, Step};

/// A [`sentential::Target`] that writes FASP. Make one with `new`, and take the text with `finish`.
///
/// Numbers are integers from -2³⁵ to 2³⁵ - 1, and division cuts toward zero. A name of up to eight
/// letters and digits that starts with a letter is kept, in upper case, unless another has that
/// spelling. Any other gets a generated name, and those all hold a period.
pub type Generator = sentential_machine::Generator<generator::Fasp>;

/// The simulator. Make one with `new(&program)`, and start it with `run(input, output)`.
///
/// `set` and `get` take and give `i64`, and accept a displacement, as in `L.WK+2`. A library
/// routine counts as one step, after the step that calls it.
pub type Machine<'t> = sentential_machine::Machine<'t, processor::Facom>;
