//! The memory and the registers, and what a [`Machine`](crate::Machine) sees of them.

mod calls;
mod execute;

use std::collections::HashMap;

use sentential_machine::{Console, Flow, Processor, RunError, RunErrorKind};

use crate::architecture::decimal::{self, NumberError};
use crate::architecture::float::Float;
use crate::architecture::instruction::{Instruction, Operation};
use crate::architecture::library;
use crate::architecture::word::{Address, Double, MEMORY_WORDS, Ones, Word};
use crate::program::{Format, Program};

/// The state of a CDC 3300.
#[derive(Debug)]
pub struct Cdc3300 {
    memory: Vec<Word>,
    a: Word,
    q: Word,
    /// B1 to B3. Nothing writes to the first element, which stands for no register.
    b: [Address; 4],
    p: Address,
    lines: Vec<Option<usize>>,
    variables: HashMap<String, (Address, Format)>,
}

impl Cdc3300 {
    fn word(&self, at: Address) -> Word {
        self.memory[at.index()]
    }

    fn set_word(&mut self, at: Address, word: Word) {
        self.memory[at.index()] = word;
    }

    fn double(&self, at: Address) -> Double {
        Double::join(self.word(at), self.word(at.next()))
    }

    fn set_double(&mut self, at: Address, words: Double) {
        [self.memory[at.index()], self.memory[at.next().index()]] = words.split();
    }

    fn aq(&self) -> Double {
        Double::join(self.a, self.q)
    }

    fn set_aq(&mut self, words: Double) {
        [self.a, self.q] = words.split();
    }

    fn variable(&self, name: &str) -> Result<(Address, Format), RunError> {
        self.variables.get(&name.to_ascii_uppercase()).copied().ok_or_else(|| RunError::unknown_name(name))
    }

    fn fetch(&self) -> Result<Instruction, RunError> {
        let (p, word) = (self.p, self.word(self.p));
        // A zero word is HLT 0, so a program that strays into empty memory would seem to end well.
        if word == Word::ZERO && self.line().is_none() {
            return Err(RunError::illegal(match library::routine_at(p) {
                Some((name, _)) => format!("{name} must be called with RTJ"),
                None => format!("the program has run into empty memory at address {p}"),
            }));
        }
        Instruction::decode(word).ok_or_else(|| {
            RunError::illegal(format_args!("the word {word} at address {p} is not an instruction"))
        })
    }
}

fn integer<const BITS: u32>(value: f64) -> Result<Ones<BITS>, RunError> {
    if value.trunc() != value {
        return Err(RunError::new(RunErrorKind::BadInput, format_args!("{value:?} is not a whole number")));
    }
    Ones::from_value(value as i64).ok_or_else(|| {
        RunError::new(RunErrorKind::Overflow, format_args!("{value:?} is too large for {BITS} bits"))
    })
}

fn float(value: f64) -> Result<Double, RunError> {
    decimal::nearest(value).map_err(|error| {
        let kind =
            if error == NumberError::TooLarge { RunErrorKind::Overflow } else { RunErrorKind::BadInput };
        RunError::new(kind, format_args!("{value:?} {error}"))
    })
}

impl Processor for Cdc3300 {
    type Program = Program;
    type Number = f64;

    fn load(program: &Program) -> Self {
        let mut memory: Vec<_> = program.words.iter().map(|&word| Word::from_bits(word.into())).collect();
        memory.resize(MEMORY_WORDS, Word::ZERO);
        Self {
            memory,
            a: Word::ZERO,
            q: Word::ZERO,
            b: [Address::ZERO; 4],
            p: program.start,
            lines: program.lines.clone(),
            variables: program.variables.clone(),
        }
    }

    fn set(&mut self, name: &str, value: f64) -> Result<(), RunError> {
        match self.variable(name)? {
            (at, Format::Integer) => self.set_word(at, integer(value)?),
            (at, Format::DoubleInteger) => self.set_double(at, integer(value)?),
            (at, Format::Float) => self.set_double(at, float(value)?),
        }
        Ok(())
    }

    fn get(&self, name: &str) -> Result<f64, RunError> {
        Ok(match self.variable(name)? {
            (at, Format::Integer) => self.word(at).value() as f64,
            (at, Format::DoubleInteger) => self.double(at).value() as f64,
            (at, Format::Float) => Float::unpack(self.double(at)).to_f64(),
        })
    }

    fn step(&mut self, console: &mut Console<'_>) -> Result<Flow, RunError> {
        let instruction = self.fetch()?;
        self.p = self.execute(instruction, console)?;
        Ok(if instruction.opcode.operation == Operation::Stop { Flow::Stop } else { Flow::Continue })
    }

    fn line(&self) -> Option<usize> {
        self.lines.get(self.p.index()).copied().flatten()
    }

    fn instruction(&self) -> String {
        let word = self.word(self.p);
        let text = match (Instruction::decode(word), library::routine_at(word.address())) {
            (Some(instruction), Some((name, _))) if instruction.opcode.operation == Operation::ReturnJump => {
                format!("{} {name}", instruction.opcode.mnemonic)
            }
            (Some(instruction), _) => instruction.to_string(),
            (None, _) => format!("OCT {word}"),
        };
        format!("{}  {word}  {text}", self.p)
    }

    fn registers(&self) -> String {
        let Self { a, q, b: [_, b1, b2, b3], .. } = self;
        format!("A={a} Q={q} B1={b1} B2={b2} B3={b3}")
    }
}
