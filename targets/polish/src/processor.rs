//! Executes words.

use crate::program::{Entry, Order, Program, Word};
use sentential_machine::{Console, Flow, Processor, RunError};

/// Deep enough for any expression, and a loop that only pushes ends soon.
const DEEPEST: usize = 1_000_000;
/// How many entries of the stack a trace shows.
const SHOWN: usize = 8;

/// The state of a run.
#[derive(Debug)]
pub struct StackMachine {
    program: Program,
    values: Vec<f64>,
    stack: Vec<Entry>,
    next: usize,
}

impl StackMachine {
    fn variable(&self, name: &str) -> Result<usize, RunError> {
        match self.program.names.get(&name.to_ascii_uppercase()) {
            Some(&Entry::Variable(address)) => Ok(address),
            _ => Err(RunError::unknown_name(name)),
        }
    }

    fn pop<T>(&mut self, wanted: &str, take: fn(Entry) -> Option<T>) -> Result<T, RunError> {
        let found = match self.stack.pop() {
            Some(entry) => match take(entry) {
                Some(value) => return Ok(value),
                None => format!("it holds {}", self.show(entry)),
            },
            None => "it is empty".to_owned(),
        };
        let order = &self.program.items[self.next].text;
        Err(RunError::illegal(format_args!(
            "`{order}` at word {} needs {wanted} on the stack, but {found}",
            self.next
        )))
    }

    fn number(&mut self) -> Result<f64, RunError> {
        self.pop("a number", |entry| if let Entry::Number(value) = entry { Some(value) } else { None })
    }

    fn address(&mut self) -> Result<usize, RunError> {
        self.pop("a variable", |entry| if let Entry::Variable(at) = entry { Some(at) } else { None })
    }

    fn label(&mut self) -> Result<usize, RunError> {
        self.pop("a label", |entry| if let Entry::Label(at) = entry { Some(at) } else { None })
    }

    fn show(&self, entry: Entry) -> String {
        match entry {
            Entry::Number(value) => value.to_string(),
            Entry::Variable(address) => format!("&{}", self.program.items[address].text),
            Entry::Label(address) => format!("@{address}"),
        }
    }

    fn push(&mut self, entry: Entry) -> Result<(), RunError> {
        if self.stack.len() == DEEPEST {
            return Err(RunError::illegal(format_args!("the stack is full: it holds {DEEPEST} entries")));
        }
        self.stack.push(match entry {
            Entry::Number(value) => Entry::Number(checked(value)?),
            _ => entry,
        });
        Ok(())
    }

    /// Returns the address to jump to, if any.
    fn execute(&mut self, order: Order, console: &mut Console<'_>) -> Result<Option<usize>, RunError> {
        let result = match order {
            Order::Fetch => self.address().map(|address| self.values[address])?,
            Order::Negate => -self.number()?,
            Order::Absolute => self.number()?.abs(),
            Order::Input => console.read(|word| word.parse().ok().filter(|value: &f64| value.is_finite()))?,
            Order::Add | Order::Subtract | Order::Multiply | Order::Divide | Order::Power => {
                let (y, x) = (self.number()?, self.number()?);
                match order {
                    Order::Add => x + y,
                    Order::Subtract => x - y,
                    Order::Multiply => x * y,
                    Order::Divide if y != 0.0 => x / y,
                    Order::Power if x != 0.0 || y >= 0.0 => x.powf(y),
                    _ => return Err(RunError::division_by_zero()),
                }
            }
            Order::Store => {
                let (value, address) = (self.number()?, self.address()?);
                self.values[address] = value;
                return Ok(None);
            }
            Order::Jump => return self.label().map(Some),
            Order::JumpIfZero | Order::JumpIfPlus | Order::JumpIfMinus => {
                let (label, value) = (self.label()?, self.number()?);
                let taken = match order {
                    Order::JumpIfZero => value == 0.0,
                    Order::JumpIfPlus => value > 0.0,
                    _ => value < 0.0,
                };
                return Ok(taken.then_some(label));
            }
            Order::Print => return console.write(self.number()?).map(|()| None),
            Order::Halt => return Ok(Some(self.next)),
        };
        self.push(Entry::Number(result)).map(|()| None)
    }
}

/// `value` if it is a finite real, and with no sign if it is zero.
fn checked(value: f64) -> Result<f64, RunError> {
    match value {
        _ if value.is_nan() => Err(RunError::illegal("the result is not a real number")),
        _ if value.is_infinite() => Err(RunError::overflow()),
        _ => Ok(value + 0.0),
    }
}

impl Processor for StackMachine {
    type Program = Program;
    type Number = f64;

    fn load(program: &Program) -> Self {
        let values = vec![0.0; program.variables];
        Self { program: program.clone(), values, stack: Vec::new(), next: program.variables }
    }

    fn set(&mut self, name: &str, value: f64) -> Result<(), RunError> {
        let address = self.variable(name)?;
        checked(value).map(|value| self.values[address] = value)
    }

    fn get(&self, name: &str) -> Result<f64, RunError> {
        self.variable(name).map(|address| self.values[address])
    }

    fn step(&mut self, console: &mut Console<'_>) -> Result<Flow, RunError> {
        let word = self.program.items.get(self.next).map(|item| item.word);
        let jump = match word {
            Some(Word::Push(entry)) => self.push(entry).map(|()| None)?,
            Some(Word::Order(order)) => self.execute(order, console)?,
            Some(Word::Data) | None => {
                return Err(RunError::illegal("the program has run past its last word"));
            }
        };
        self.next = jump.unwrap_or(self.next + 1);
        Ok(if word == Some(Word::Order(Order::Halt)) { Flow::Stop } else { Flow::Continue })
    }

    fn line(&self) -> Option<usize> {
        self.program.items.get(self.next).map(|item| item.line)
    }

    fn instruction(&self) -> String {
        format!("{:>5}  {}", self.next, self.program.items.get(self.next).map_or("", |item| &item.text))
    }

    fn registers(&self) -> String {
        let hidden = self.stack.len().saturating_sub(SHOWN);
        let shown = self.stack[hidden..].iter().map(|&entry| self.show(entry));
        (hidden > 0).then(|| "…".to_owned()).into_iter().chain(shown).collect::<Vec<_>>().join(" ")
    }
}
