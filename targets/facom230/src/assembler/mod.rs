//! The FASP assembler. The first pass places each card in a section; the second, with all names
//! known, makes the words.

mod expression;
mod first_pass;
mod second_pass;
mod sections;
mod statement;
mod symbols;

use std::fmt::Display;

use sentential_machine::{AssemblyError, AssemblyErrors};

use crate::program::Program;

/// Assembles and links one or more elements. Each runs from `ELEMENT` to `END`, and one `END`
/// names the entry point. An element declares the library routines it calls with `EXTERNAL`.
///
/// # Errors
/// All the mistakes in `source`, each with its line.
pub fn assemble(source: &str) -> Result<Program, AssemblyErrors> {
    assemble_as(Form::Elements, source)
}

/// Assembles bare instructions, such as the sample compiler of JIPDEC (1972) writes.
///
/// There is no `ELEMENT` or `END`, and the library needs no `EXTERNAL`. An undefined name gets one
/// word, or as many as its largest displacement needs. The run starts at the first instruction and
/// stops after the last line.
///
/// ```
/// use sentential_facom230::{Machine, assemble_fragment};
///
/// let mut machine = Machine::new(&assemble_fragment(" LA B\n A B\n STA A")?);
/// machine.set("B", 21)?;
/// machine.run(std::io::empty(), std::io::sink())?;
/// assert_eq!(machine.get("A")?, 42);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// All the mistakes in `source`, each with its line.
pub fn assemble_fragment(source: &str) -> Result<Program, AssemblyErrors> {
    assemble_as(Form::Fragment, source)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Elements,
    Fragment,
}

fn assemble_as(form: Form, source: &str) -> Result<Program, AssemblyErrors> {
    let mut report = Report::default();
    let draft = first_pass::run(form, source, &mut report);
    let mut program = second_pass::run(draft, &mut report);
    AssemblyErrors::check(report.errors)?;
    report.warnings.sort_by_key(AssemblyError::line);
    program.warnings = report.warnings;
    program.source = source.to_owned();
    Ok(program)
}

#[derive(Default)]
struct Report {
    errors: Vec<AssemblyError>,
    warnings: Vec<AssemblyError>,
}

impl Report {
    fn error(&mut self, line: usize, message: impl Display) {
        self.errors.push(AssemblyError::new(line, message));
    }

    fn warn(&mut self, line: usize, message: impl Display) {
        self.warnings.push(AssemblyError::new(line, message));
    }

    /// The value, or `None` once the error is noted.
    fn accept<T>(&mut self, line: usize, result: Result<T, String>) -> Option<T> {
        result.map_err(|message| self.error(line, message)).ok()
    }
}
