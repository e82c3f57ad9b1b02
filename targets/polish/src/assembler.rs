//! From a list of items to words.

use crate::program::{Entry, Item, Order, Program, Word};
use sentential_machine::{AssemblyError, AssemblyErrors, Decimal, lines, quoted};
use std::collections::HashMap;

/// Assembles items that are parted by commas and end in `*END`.
///
/// # Errors
/// Every mistake, each with its line.
pub fn assemble(text: &str) -> Result<Program, AssemblyErrors> {
    let mut assembler = Assembler::new();
    let mut items = items(text).into_iter().peekable();
    let mut last_line = 1;
    let ended = loop {
        let Some((line, item)) = items.next() else { break false };
        last_line = line;
        match item.as_str() {
            "*END" | "*END." => break true,
            "*VAR" | "*LAB" => match items.next_if(|(_, name)| !name.starts_with('*')) {
                Some((line, name)) if is_name(&name) => assembler.declare(line, name, item == "*VAR"),
                _ => assembler.error(line, format!("`{item}` must be followed by a name")),
            },
            "" if items.peek().is_none() => {}
            _ => assembler.word(line, item),
        }
    };
    match items.next() {
        Some((line, _)) => assembler.error(line, "nothing may follow `*END`".to_owned()),
        None if !ended => assembler.error(last_line, "the program must end in `*END`".to_owned()),
        None => {}
    }
    assembler.finish(last_line)
}

/// The items in upper case, each with the line that it starts on.
fn items(text: &str) -> Vec<(usize, String)> {
    let mut items = vec![(1, String::new())];
    for (line, text) in lines(text) {
        for (at, piece) in text.split(',').map(str::trim).enumerate() {
            if at > 0 {
                items.push((line, String::new()));
            }
            match items.last_mut() {
                Some((start, item)) if item.is_empty() && !piece.is_empty() => {
                    (*start, *item) = (line, piece.to_ascii_uppercase());
                }
                Some((_, item)) if !piece.is_empty() => item.extend([" ", piece]),
                _ => {}
            }
        }
    }
    items
}

fn is_name(item: &str) -> bool {
    item.starts_with(|c: char| c.is_ascii_alphabetic())
        && item.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// The value of a number in decimal digits, if a double holds it.
pub(crate) fn number(text: &str) -> Option<f64> {
    Decimal::parse(text)?.text.parse().ok().filter(|value: &f64| value.is_finite())
}

struct Assembler {
    program: Program,
    /// The words that are names, which may be declared later.
    references: Vec<usize>,
    errors: Vec<AssemblyError>,
}

impl Assembler {
    fn new() -> Self {
        let program =
            Program { items: Vec::new(), names: HashMap::new(), variables: 0, warnings: Vec::new() };
        Self { program, references: Vec::new(), errors: Vec::new() }
    }

    fn error(&mut self, line: usize, message: String) {
        self.errors.push(AssemblyError::new(line, message));
    }

    fn declare(&mut self, line: usize, name: String, is_variable: bool) {
        let address = self.program.items.len();
        // A label among the variables stands for the first word of code.
        let entry = if is_variable { Entry::Variable(address) } else { Entry::Label(address) };
        if self.program.names.insert(name.clone(), entry).is_some() {
            self.error(line, format!("{} is defined twice", quoted(&name)));
        } else if is_variable && address > self.program.variables {
            self.error(line, format!("the variable {} must be declared before the code", quoted(&name)));
        } else if is_variable {
            self.program.variables += 1;
            self.program.items.push(Item { word: Word::Data, text: name, line });
        }
    }

    fn word(&mut self, line: usize, text: String) {
        let word = if is_name(&text) {
            self.references.push(self.program.items.len());
            Word::Data
        } else if let Some(order) = Order::named(&text) {
            Word::Order(order)
        } else if let Some(value) = number(&text).filter(|_| !text.starts_with('-')) {
            Word::Push(Entry::Number(value))
        } else {
            let fault = match Decimal::parse(&text) {
                _ if text.is_empty() => return self.error(line, "an item is empty".to_owned()),
                _ if text.contains(char::is_whitespace) => "lacks a comma",
                _ if text.starts_with('*') => "is not an operator",
                Some(number) if number.negative => "has a sign; write the digits and `*NEG`",
                Some(_) => "is too large",
                None => "is not a name, a number or an operator",
            };
            return self.error(line, format!("{} {fault}", quoted(&text)));
        };
        self.program.items.push(Item { word, text, line });
    }

    fn finish(mut self, last_line: usize) -> Result<Program, AssemblyErrors> {
        let Program { items, names, variables, warnings } = &mut self.program;
        for at in self.references {
            let Item { word, text, line } = &mut items[at];
            match names.get(text) {
                Some(&Entry::Label(address)) => *word = Word::Push(Entry::Label(address.max(*variables))),
                Some(&entry) => *word = Word::Push(entry),
                None => self
                    .errors
                    .push(AssemblyError::new(*line, format_args!("{} is not defined", quoted(text)))),
            }
        }
        if !items.iter().any(|item| item.word == Word::Order(Order::Halt)) {
            warnings.push(AssemblyError::new(last_line, "the program has no `*HLT`, so it cannot end well"));
        }
        AssemblyErrors::check(self.errors).map(|()| self.program)
    }
}
