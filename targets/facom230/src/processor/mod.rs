//! The registers and the memory, and what each instruction does to them.

mod routines;

use std::collections::HashMap;

use sentential_machine::{Console, Flow, Processor, RunError, RunErrorKind, quoted};

use crate::architecture::instruction::{Instruction, Operation};
use crate::architecture::library::Routine;
use crate::architecture::word::{Address, Integer, Word};
use crate::program::{Origin, Program};

/// The state of a FACOM 230-60.
#[derive(Debug)]
pub struct Facom {
    memory: Vec<Word>,
    accumulator: Word,
    /// R, which only a trace shows.
    mask: Word,
    /// X7.
    link: Address,
    next: Address,
    /// The return addresses of `P.CALL`.
    returns: Vec<Address>,
    names: HashMap<String, Address>,
    /// The line of each word that was assembled as an instruction.
    lines: Vec<Option<usize>>,
    /// A fault in a routine, or a jump into data, is blamed on the instruction that led there.
    last_line: Option<usize>,
}

impl Facom {
    fn word(&self, address: Address) -> Result<Word, RunError> {
        self.memory.get(address.index()).copied().ok_or_else(|| {
            RunError::illegal(format_args!("the address {address} (octal) is outside the program"))
        })
    }

    fn store(&mut self, address: Address, word: Word) -> Result<(), RunError> {
        self.word(address)?;
        self.memory[address.index()] = word;
        Ok(())
    }

    fn number(&self, address: Address) -> Result<i64, RunError> {
        number(self.word(address)?)
    }

    fn effective(&self, instruction: Instruction) -> Address {
        instruction.address.plus(if instruction.indexed { self.link.index() } else { 0 })
    }

    /// `None` is a result too large even for the host.
    fn set_result(&mut self, result: Option<i64>) -> Result<(), RunError> {
        self.accumulator = Word::Integer(result.and_then(Integer::new).ok_or_else(RunError::overflow)?);
        Ok(())
    }

    fn execute(&mut self, instruction: Instruction) -> Result<(), RunError> {
        let address = self.effective(instruction);
        let mut next = self.next.plus(1);
        match instruction.operation {
            Operation::Load => self.accumulator = self.word(address)?,
            Operation::Store => self.store(address, self.accumulator)?,
            Operation::Add => self.set_result(Some(number(self.accumulator)? + self.number(address)?))?,
            Operation::Jump => next = address,
            Operation::Call => (self.link, next) = (next, address),
            Operation::Nothing => {}
            Operation::LoadMask => self.mask = self.word(address)?,
            Operation::StoreAddress => {
                let (Word::Instruction(from), Word::Instruction(to)) =
                    (self.accumulator, self.word(address)?)
                else {
                    return Err(RunError::illegal("KSTA needs an instruction both in A and at its address"));
                };
                self.store(address, Word::Instruction(Instruction { address: from.address, ..to }))?;
            }
        }
        self.next = next;
        Ok(())
    }

    /// The word that `NAME` or `NAME+n` stands for.
    fn variable(&self, text: &str) -> Result<Address, RunError> {
        let find = || {
            let (name, displacement) = text.split_once('+').unwrap_or((text, "0"));
            let start = self.names.get(&name.to_ascii_uppercase())?;
            let index = start.index().checked_add(displacement.parse().ok()?)?;
            matches!(self.memory.get(index)?, Word::Integer(_)).then(|| Address::wrapping(index))
        };
        find().ok_or_else(|| RunError::unknown_name(text))
    }
}

fn number(word: Word) -> Result<i64, RunError> {
    match word {
        Word::Integer(integer) => Ok(integer.get()),
        Word::Instruction(instruction) => {
            Err(RunError::illegal(format_args!("the instruction `{instruction}` is used as a number")))
        }
    }
}

impl Processor for Facom {
    type Program = Program;
    type Number = i64;

    fn load(program: &Program) -> Self {
        let mut lines = vec![None; program.memory.len()];
        for placed in &program.placed {
            if let (Origin::Line(line), Some(word)) = (&placed.origin, placed.word) {
                lines[placed.address.index()] = matches!(word, Word::Instruction(_)).then_some(*line);
            }
        }
        Self {
            memory: program.memory.clone(),
            accumulator: Word::ZERO,
            mask: Word::ZERO,
            link: Address::default(),
            next: program.entry,
            returns: Vec::new(),
            names: program.names.clone(),
            lines,
            last_line: None,
        }
    }

    fn set(&mut self, name: &str, value: i64) -> Result<(), RunError> {
        let address = self.variable(name)?;
        let integer = Integer::new(value).ok_or_else(|| {
            let message = format!("{} cannot hold {value}: a word has 36 bits", quoted(name));
            RunError::new(RunErrorKind::Overflow, message)
        })?;
        self.store(address, Word::Integer(integer))
    }

    fn get(&self, name: &str) -> Result<i64, RunError> {
        self.number(self.variable(name)?)
    }

    fn step(&mut self, console: &mut Console<'_>) -> Result<Flow, RunError> {
        self.last_line = self.line();
        if let Some(routine) = Routine::at(self.next) {
            return self.run_routine(routine, console);
        }
        let Word::Instruction(instruction) = self.word(self.next)? else {
            let message = format!("the program executes the data at address {} (octal)", self.next);
            return Err(RunError::illegal(message));
        };
        self.execute(instruction).map(|()| Flow::Continue)
    }

    fn line(&self) -> Option<usize> {
        self.lines.get(self.next.index()).copied().flatten().or(self.last_line)
    }

    fn instruction(&self) -> String {
        match (Routine::at(self.next), self.memory.get(self.next.index())) {
            (Some(routine), _) => format!("{}  {}", self.next, routine.name()),
            (None, Some(word)) => format!("{}  {word}", self.next),
            (None, None) => self.next.to_string(),
        }
    }

    fn registers(&self) -> String {
        format!("A={}  R={}  X7={}", self.accumulator, self.mask, self.link)
    }
}
