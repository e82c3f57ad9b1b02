//! Writes a recorded program as FASP.

use std::fmt::{Display, Write};

use sentential::{CodeError, Operator};
use sentential_machine::accumulator::{self, Action, Cell, Order};
use sentential_machine::code::{self, Code, Formula};
use sentential_machine::{Decimal, Dialect, NameKind, quoted};

use crate::architecture::instruction::Operation;
use crate::architecture::library::Routine;
use crate::architecture::word::Integer;

/// The length of the longest name in JIPDEC (1972).
const LONGEST_NAME: usize = 8;

/// The assembly language of the FACOM 230-60.
#[derive(Clone, Copy, Debug)]
pub struct Fasp;

impl Dialect for Fasp {
    fn constant(number: Decimal<'_>) -> Result<String, CodeError> {
        let refuse = |why: &str| CodeError::new(format_args!("the constant {} {why}", quoted(number.text)));
        if number.fraction.bytes().any(|digit| digit != b'0') {
            return Err(refuse("has a fraction, and the FACOM 230-60 target has integers only"));
        }
        let whole = format!("{}0{}", if number.negative { "-" } else { "" }, number.whole);
        let integer = whole.parse().ok().and_then(Integer::new).ok_or_else(|| {
            refuse(&format!("is out of range: a word holds {} to {}", Integer::MIN, Integer::MAX))
        })?;
        Ok(format!("{:o}", integer.bits()))
    }

    // Mnemonics are not reserved, and every library name and generated name holds a period.
    fn may_keep(name: &str) -> bool {
        name.len() <= LONGEST_NAME
    }

    fn invent(kind: NameKind, number: usize) -> String {
        match kind {
            NameKind::Variable => format!("V.{number}"),
            NameKind::Label => format!("L.IN{number:04}"),
        }
    }

    fn write(code: &Code) -> Result<String, CodeError> {
        // The library takes its arguments from memory, so only addition works on the accumulator.
        let (orders, temporaries) = accumulator::plan(code, |operation| {
            matches!(operation, code::Operation::Compute(_, Formula::Arithmetic(_, Operator::Add, _)))
        });
        let element = code.name.as_deref().unwrap_or("MAIN");
        let taken = code.variables.iter().chain(&code.labels).any(|name| name == element);
        let entry = if taken { "L.MAIN" } else { element };

        let mut deck = Deck { code, text: String::new(), called: Vec::new() };
        deck.card("", "ELEMENT", element);
        deck.storage(temporaries);
        deck.card("L.PROC", "SECT", "");
        deck.card("", "GLOBAL", entry);
        deck.card(entry, "RES", 0);
        orders.into_iter().for_each(|order| deck.order(order));
        deck.call(Routine::Stop, &[]);
        for routine in std::mem::take(&mut deck.called) {
            deck.card("", "EXTERNAL", routine.name());
        }
        deck.card("", "END", entry);
        Ok(deck.text)
    }
}

/// The cards written so far.
struct Deck<'c> {
    code: &'c Code,
    text: String,
    called: Vec<Routine>,
}

impl Deck<'_> {
    fn card(&mut self, label: &str, operation: &str, operand: impl Display) {
        write!(self.text, "{label:<8} {operation:<8} {operand}").expect("a string takes any text");
        self.text.truncate(self.text.trim_end().len());
        self.text.push('\n');
    }

    fn instruction(&mut self, operation: Operation, operand: impl Display) {
        self.card("", operation.mnemonic(), operand);
    }

    fn call(&mut self, routine: Routine, arguments: &[String]) {
        if !self.called.contains(&routine) {
            self.called.push(routine);
        }
        self.instruction(Operation::Call, routine.name());
        arguments.iter().for_each(|argument| self.instruction(Operation::Nothing, argument));
    }

    fn name(&self, cell: Cell) -> String {
        match cell {
            Cell::Variable(variable) => self.code.variables[variable.0].clone(),
            Cell::Constant(constant) => format!("K.{}", constant.0 + 1),
            Cell::Temporary(number) => format!("L.WK+{number}"),
        }
    }

    fn storage(&mut self, temporaries: usize) {
        self.card("L.WORK", "SECT", "");
        for variable in &self.code.variables {
            self.card(variable, "RES", 1);
        }
        for (number, digits) in self.code.constants.iter().enumerate() {
            self.card(&self.name(Cell::Constant(code::ConstantId(number))), "OCT", digits);
        }
        if temporaries > 0 {
            self.card("L.WK", "RES", temporaries);
        }
    }

    fn order(&mut self, order: Order) {
        let labels = &self.code.labels;
        match order {
            Order::Load(cell) => self.instruction(Operation::Load, self.name(cell)),
            Order::Store(cell) => self.instruction(Operation::Store, self.name(cell)),
            Order::Read => self.call(Routine::Read, &[]),
            Order::OnAccumulator(Action::Arithmetic(Operator::Add, cell)) => {
                self.instruction(Operation::Add, self.name(cell));
            }
            Order::OnAccumulator(_) => unreachable!("only addition is planned on the accumulator"),
            Order::OnCell(cell, action) => self.act(self.name(cell), action),
            Order::Jump(label) => self.instruction(Operation::Jump, &labels[label.0]),
            Order::Place(label) => self.card(&labels[label.0], "RES", 0),
        }
    }

    fn act(&mut self, first: String, action: Action) {
        match action {
            Action::Arithmetic(operator, second) => {
                let routine = match operator {
                    Operator::Add => unreachable!("addition is planned on the accumulator"),
                    Operator::Subtract => Routine::Subtract,
                    Operator::Multiply => Routine::Multiply,
                    Operator::Divide => Routine::Divide,
                };
                self.call(routine, &[first, self.name(second)]);
            }
            Action::Negate => self.call(Routine::Negate, &[first]),
            Action::Branch(comparison, second, label) => {
                let arguments = [first, self.name(second), self.code.labels[label.0].clone()];
                self.call(Routine::JumpIf(comparison), &arguments);
            }
            Action::Write => self.call(Routine::Print, &[first]),
        }
    }
}
