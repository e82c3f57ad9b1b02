//! The two passes: labels, then code.

use super::error::{AssemblyError, AssemblyErrorKind as Kind, AssemblyErrors};
use super::formats::{self, Statement};
use super::program::{Data, ORIGIN, Program};
use crate::base::{Map, sort};
use alloc::{format, string::String, vec::Vec};
use sentential_format::{Instruction, Op};

impl Program {
    /// Assembles a deck of cards, one on each line.
    ///
    /// The label starts in column 1, the operation in column 6 and the data in column 15; they end by
    /// columns 5, 11 and 19, and the other columns are ignored. A tab moves to the next field. The
    /// label `END` ends the deck, and blank cards are passed over. A symbol is one character, and only
    /// in symbols does letter case count.
    ///
    /// # Errors
    /// Every mistake, each with its line.
    pub fn from_cards(deck: &str) -> Result<Self, AssemblyErrors> {
        let (statements, unended) = formats::cards(deck);
        assemble(statements, false, unended)
    }

    /// Assembles instructions of the form `LABEL: OPERATION data`, parted by `;` or line ends. A
    /// label may have any length, a symbol may be a word, and there is no `END`.
    ///
    /// # Errors
    /// Every mistake, each with its line.
    pub fn from_text(text: &str) -> Result<Self, AssemblyErrors> {
        assemble(formats::free(text), true, None)
    }
}

fn assemble(
    mut statements: Vec<Statement>,
    has_words: bool,
    unended: Option<usize>,
) -> Result<Program, AssemblyErrors> {
    let (mut errors, mut labels) = (Vec::new(), Map::new());
    for (index, Statement { line, label, .. }) in statements.iter().enumerate() {
        let first = labels.get(&key(label)).unwrap_or(index);
        labels.insert(&key(label), first);
        if first != index && !label.is_empty() {
            let message = format!("the label {label:?} is already on line {}", statements[first].line);
            errors.push(AssemblyError { kind: Kind::DuplicateLabel, line: *line, message });
        }
    }
    let (mut code, mut addresses) = (Vec::new(), Vec::from([ORIGIN]));
    for statement in &mut statements {
        match translate(statement, &labels, has_words) {
            Ok(instruction) => {
                addresses.push(addresses[code.len()] + Data::of(instruction.op).digits() + 2);
                code.push(instruction.encode());
            }
            Err((kind, message)) => errors.push(AssemblyError { kind, line: statement.line, message }),
        }
    }
    if let Some(line) = unended {
        errors.push(AssemblyError { kind: Kind::MissingEnd, line, message: "the deck has no END".into() });
    } else if statements.is_empty() {
        let message = "the program has no instruction".into();
        errors.push(AssemblyError { kind: Kind::BadOperation, line: 1, message });
    }
    if errors.is_empty() {
        return Ok(Program { statements, code, addresses });
    }
    sort(&mut errors, |a, b| a.line.cmp(&b.line));
    Err(AssemblyErrors(errors))
}

fn key(label: &str) -> Vec<usize> {
    label.bytes().map(usize::from).collect()
}

fn translate(
    Statement { operation, data, .. }: &mut Statement,
    labels: &Map,
    has_words: bool,
) -> Result<Instruction, (Kind, String)> {
    // The later operations are for compiled grammars only.
    let Some(&op) = Op::ALL[..=Op::Alpha as usize].iter().find(|op| op.name() == operation) else {
        return Err((Kind::BadOperation, format!("{operation:?} is not an operation")));
    };
    let form = Data::of(op);
    if form != Data::Symbol {
        data.make_ascii_uppercase();
    }
    let mut instruction = Instruction { op, operand: 0, target: Instruction::NOWHERE };
    let mut is_number = |digits| {
        let fits = data.len() <= digits && !data.starts_with('+');
        fits && data.parse().map(|number| instruction.operand = number).is_ok()
    };
    let (is_good, wanted) = match form {
        Data::None => (data.is_empty(), "no data"),
        Data::Symbol if has_words => (data.split_whitespace().count() == 1, "one symbol"),
        Data::Symbol => (data.chars().count() == 1, "one character in column 15"),
        Data::Edit => (matches!(data.as_str(), "C" | "X" | "W"), "C, X or W"),
        Data::Marker => (is_number(1), "a marker from 0 to 9"),
        Data::Code => (is_number(4), "a code from 0 to 9999"),
        Data::Label if data.is_empty() => (op == Op::Call, "a label"),
        Data::Label => {
            let undefined = || (Kind::UndefinedLabel, format!("the label {data:?} is not defined"));
            instruction.target = labels.get(&key(data)).ok_or_else(undefined)? as u32;
            return Ok(instruction);
        }
    };
    if is_good {
        return Ok(instruction);
    }
    let found = if data.is_empty() { "nothing".into() } else { format!("{data:?}") };
    Err((Kind::BadData, format!("{operation} takes {wanted}, found {found}")))
}
