//! The loop that runs any processor, with its step limit and its trace.

pub mod console;
pub mod run_error;

use console::Console;
use run_error::{RunError, RunErrorKind};
use std::fmt;
use std::io::{BufRead, Write};

/// Whether the program goes on after a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// It does.
    Continue,
    /// It has ended as it should.
    Stop,
}

/// The memory and registers of one machine.
pub trait Processor {
    /// What its assembler makes.
    type Program;
    /// What its variables hold.
    type Number;

    /// The state at the start of `program`.
    fn load(program: &Self::Program) -> Self;
    /// Sets a variable. The name is in any letter case.
    fn set(&mut self, name: &str, value: Self::Number) -> Result<(), RunError>;
    /// Reads a variable.
    fn get(&self, name: &str) -> Result<Self::Number, RunError>;
    /// Executes one instruction, in bounded time.
    fn step(&mut self, console: &mut Console<'_>) -> Result<Flow, RunError>;
    /// The line of assembly that the next instruction came from.
    fn line(&self) -> Option<usize>;
    /// The next instruction with its address, for a trace.
    fn instruction(&self) -> String;
    /// The registers, for a trace.
    fn registers(&self) -> String;
}

/// One executed instruction. It displays as a line of a trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    number: u64,
    line: Option<usize>,
    instruction: String,
    registers: String,
}

impl Step {
    /// Its place in the run, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The line of assembly that it came from.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Its address, and the instruction.
    pub fn instruction(&self) -> &str {
        &self.instruction
    }

    /// The registers, or the stack, after it.
    pub fn registers(&self) -> &str {
        &self.registers
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:>6}  {:<36}  {}", self.number, self.instruction, self.registers)
    }
}

type Trace<'t> = Box<dyn FnMut(&Step) + 't>;

/// A simulator with a program in its memory.
#[must_use = "a machine does nothing until it is run"]
pub struct Machine<'t, P> {
    processor: P,
    steps: u64,
    max_steps: u64,
    stopped: bool,
    trace: Option<Trace<'t>>,
}

impl<'t, P: Processor> Machine<'t, P> {
    /// A machine at the start of `program`.
    pub fn new(program: &P::Program) -> Self {
        Self { processor: P::load(program), steps: 0, max_steps: 10_000_000, stopped: false, trace: None }
    }

    /// Sets how many instructions the machine may execute in all. It is ten million at first.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.max_steps = steps;
        self
    }

    /// Calls `sink` after each instruction.
    pub fn trace(mut self, sink: impl FnMut(&Step) + 't) -> Self {
        self.trace = Some(Box::new(sink));
        self
    }

    /// Sets a variable, named as in the assembly.
    ///
    /// # Errors
    /// If there is none of that name, or it cannot hold the value.
    pub fn set(&mut self, name: &str, value: P::Number) -> Result<(), RunError> {
        self.processor.set(name, value)
    }

    /// The value of a variable, named as in the assembly.
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn get(&self, name: &str) -> Result<P::Number, RunError> {
        self.processor.get(name)
    }

    /// How many instructions it has executed.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Runs the program to its end. It reads numbers that are parted by white space from `input`,
    /// and writes one to a line. A machine that has reached the end does nothing more.
    ///
    /// # Errors
    /// See [`RunErrorKind`].
    pub fn run(&mut self, mut input: impl BufRead, mut output: impl Write) -> Result<(), RunError> {
        let mut console = Console { input: &mut input, output: &mut output };
        while !self.stopped {
            let line = self.processor.line();
            if let Err(mut error) = self.step(line, &mut console) {
                error.line = line;
                // The program's own fault says more than a failure to flush.
                console.flush().ok();
                return Err(error);
            }
        }
        console.flush()
    }

    fn step(&mut self, line: Option<usize>, console: &mut Console<'_>) -> Result<(), RunError> {
        if self.steps >= self.max_steps {
            let message = format!("the program has not ended within the limit of {} steps", self.max_steps);
            return Err(RunError::new(RunErrorKind::StepLimit, message));
        }
        let instruction = self.trace.is_some().then(|| self.processor.instruction());
        self.stopped = self.processor.step(console)? == Flow::Stop;
        self.steps += 1;
        if let (Some(sink), Some(instruction)) = (&mut self.trace, instruction) {
            sink(&Step { number: self.steps, line, instruction, registers: self.processor.registers() });
        }
        Ok(())
    }
}

impl<P> fmt::Debug for Machine<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("steps", &self.steps).finish_non_exhaustive()
    }
}
