//! Writes a program as COMPASS cards, in the frame that Rucker (1973) uses.

use sentential::{CodeError, Comparison, Operator};
use sentential_machine::accumulator::{self, Action, Cell, Order};
use sentential_machine::code::Code;
use sentential_machine::{Decimal, Dialect, NameKind, quoted};

use crate::architecture::float::Float;
use crate::architecture::{decimal, library};
use crate::assembler::{LONGEST_NAME, is_operation};

const ENTRY: &str = "START";
/// A literal with more digits than this is given an exponent, so that it fits on a card.
const LONGEST_NUMBER: usize = 30;

/// The assembly language of the CDC 3300.
#[derive(Clone, Copy, Debug)]
pub struct Compass;

impl Dialect for Compass {
    fn constant(number: Decimal<'_>) -> Result<String, CodeError> {
        let words = decimal::parse(number.text)
            .map_err(|error| CodeError::new(format_args!("{} {error}", quoted(number.text))))?;
        let (whole, fraction) = (number.whole.trim_start_matches('0'), number.fraction.trim_end_matches('0'));
        if whole.len() + fraction.len() > LONGEST_NUMBER {
            // Thirteen digits are enough to name any 36-bit fraction.
            return Ok(format!("=2D{:.12E}", Float::unpack(words).to_f64()));
        }
        Ok(format!("=2D{}{whole:0>1}.{fraction:0>1}", if words.is_negative() { "-" } else { "" }))
    }

    fn may_keep(name: &str) -> bool {
        name.len() <= LONGEST_NAME
            && name != ENTRY
            && !is_operation(name)
            && library::address_of(name).is_none()
    }

    fn invent(kind: NameKind, number: usize) -> String {
        match kind {
            NameKind::Variable => format!("V.{number:03}"),
            NameKind::Label => format!("L.{number:03}"),
        }
    }

    fn write(code: &Code) -> Result<String, CodeError> {
        let mut deck = Deck { code, text: String::new() };
        deck.card("IDENT", code.name.as_deref().unwrap_or("PROGRAM"));
        deck.card("ENTRY", ENTRY);
        deck.card("EXT", "FIN,FOUT,ENDOUT");
        deck.labelled(ENTRY, "NOP", "00");
        for order in accumulator::plan(code, |_| true).0 {
            deck.order(order);
        }
        for (operation, operand) in
            [("RTJ", "ENDOUT"), ("SBJP", ""), ("DEF", ""), ("BSS", "2"), ("END", ENTRY)]
        {
            deck.card(operation, operand);
        }
        Ok(deck.text)
    }
}

struct Deck<'c> {
    code: &'c Code,
    text: String,
}

impl Deck<'_> {
    /// The operation starts in column 10 and the operand in column 21.
    fn labelled(&mut self, label: &str, operation: &str, operand: &str) {
        self.text += format!("{label:8} {operation:10} {operand}").trim_end();
        self.text.push('\n');
    }

    fn card(&mut self, operation: &str, operand: &str) {
        self.labelled("", operation, operand);
    }

    fn on_cell(&mut self, operation: &str, cell: Cell) {
        match cell {
            Cell::Variable(variable) => self.card(operation, &self.code.variables[variable.0]),
            Cell::Constant(constant) => self.card(operation, &self.code.constants[constant.0]),
            Cell::Temporary(number) => self.card(operation, &format!("T.{:02}", number + 1)),
        }
    }

    fn order(&mut self, order: Order) {
        match order {
            Order::Load(cell) => self.on_cell("LDAQ", cell),
            Order::Store(cell) => self.on_cell("STAQ", cell),
            Order::Read => self.card("RTJ", "FIN"),
            Order::OnAccumulator(action) => self.action(action),
            Order::OnCell(cell, action) => {
                self.on_cell("LDAQ", cell);
                self.action(action);
            }
            Order::Jump(label) => self.card("UJP", &self.code.labels[label.0]),
            Order::Place(label) => self.labelled(&self.code.labels[label.0], "EQU", "*"),
        }
    }

    fn action(&mut self, action: Action) {
        match action {
            Action::Arithmetic(Operator::Add, cell) => self.on_cell("FAD", cell),
            Action::Arithmetic(Operator::Subtract, cell) => self.on_cell("FSB", cell),
            Action::Arithmetic(Operator::Multiply, cell) => self.on_cell("FMU", cell),
            Action::Arithmetic(Operator::Divide, cell) => self.on_cell("FDV", cell),
            Action::Negate => {
                self.card("XOA,S", "-0");
                self.card("XOQ,S", "-0");
            }
            Action::Branch(comparison, cell, label) => {
                // Even against zero: the subtraction turns -0, which AZJ,LT takes as negative, into +0.
                self.on_cell("FSB", cell);
                let jump = match comparison {
                    Comparison::Equal => "AZJ,EQ",
                    Comparison::NotEqual => "AZJ,NE",
                    Comparison::Less => "AZJ,LT",
                    Comparison::GreaterOrEqual => "AZJ,GE",
                    Comparison::Greater | Comparison::LessOrEqual => unreachable!("the plan swaps these"),
                };
                self.card(jump, &self.code.labels[label.0]);
            }
            Action::Write => self.card("RTJ", "FOUT"),
        }
    }
}
