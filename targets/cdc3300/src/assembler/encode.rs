//! The second pass, which makes the words and the listing.

use std::collections::HashSet;
use std::ops::Range;

use sentential_machine::{AssemblyError, lines, quoted};

use super::field::Sum;
use super::layout::{Layout, Placed};
use super::statement::{Order, Reference, Statement};
use super::symbols::undefined;
use crate::architecture::instruction::{Form, Instruction, Operand};
use crate::architecture::library;
use crate::architecture::word::{Address, Word};
use crate::program::{Program, Row};

/// The program, which is of use only if there are no errors.
pub(super) fn encode(text: &str, layout: Layout<'_>) -> (Program, Vec<AssemblyError>) {
    let mut program = Program {
        words: vec![0; layout.size],
        lines: vec![None; layout.size],
        start: Address::ZERO,
        variables: Default::default(),
        rows: Vec::new(),
        warnings: warnings(&layout),
    };
    let mut errors = Vec::new();
    let mut placed = layout.placed.iter().peekable();
    for (line, text) in lines(text) {
        let mut row = Row { address: None, words: 0..0, text: text.to_owned() };
        if let Some(placed) = placed.next_if(|placed| placed.card.line == line)
            && let Err(message) = card(&layout, placed, &mut program, &mut row)
        {
            errors.push(AssemblyError::new(line, message));
        }
        program.rows.push(row);
    }
    for extra in &layout.extras {
        let words = fill(&mut program, extra.address, &extra.words, None);
        program.rows.push(Row { address: Some(extra.address), words, text: extra.text.to_owned() });
    }
    program.variables = layout.variables;
    (program, [layout.errors, layout.symbols.into_errors(), errors].concat())
}

fn card(
    layout: &Layout<'_>,
    placed: &Placed<'_>,
    program: &mut Program,
    row: &mut Row,
) -> Result<(), String> {
    let (here, line) = (placed.address.unwrap_or_default(), Some(placed.card.line));
    row.address = placed.address;
    match &placed.statement {
        Statement::Order(order) => row.words = fill(program, here, &[instruction(layout, order)?], line),
        Statement::Constants(words, _) => row.words = fill(program, here, words, line),
        Statement::End(sum) => program.start = address(layout, sum)?,
        Statement::Equate(_) => {
            row.address =
                layout.symbols.value(&placed.card.label).map(|value| Address::from_bits(value.bits()));
        }
        Statement::Entry(names) => {
            if let Some(name) = names.iter().find(|name| !layout.symbols.is_defined(name)) {
                return Err(undefined(name));
            }
        }
        Statement::Ident | Statement::External(_) | Statement::Reserve(_) | Statement::Define => {}
    }
    Ok(())
}

/// Puts `words` at `address`, as far as a full memory allows, and tells where they are.
fn fill(program: &mut Program, address: Address, words: &[Word], line: Option<usize>) -> Range<usize> {
    let range = address.index()..program.words.len().min(address.index() + words.len());
    for (at, word) in range.clone().zip(words) {
        program.words[at] = word.bits() as u32;
        program.lines[at] = line;
    }
    range
}

fn address(layout: &Layout<'_>, sum: &Sum<'_>) -> Result<Address, String> {
    layout
        .symbols
        .evaluate(sum)?
        .filter(|_| !layout.full)
        .map_or(Ok(Address::ZERO), |value| sum.narrow(value))
}

fn instruction(layout: &Layout<'_>, order: &Order<'_>) -> Result<Word, String> {
    let Order { opcode, indirect, .. } = *order;
    let address = match (opcode.form, &order.address) {
        (Form::Fixed(address), _) => address,
        (_, Reference::Sum(sum)) => address(layout, sum)?,
        (_, Reference::Literal(_, words)) => layout.literals[words],
    };
    let Some(index) = layout.symbols.evaluate(&order.index)? else { return Ok(Word::ZERO) };
    let allowed = opcode.form.indexes();
    let index =
        u8::try_from(index.value()).ok().filter(|index| allowed.contains(index)).ok_or_else(|| {
            let rule = match allowed.into_inner() {
                (_, 0) => "takes no index register",
                (0, _) => "takes index register 1, 2 or 3, or none",
                _ => "needs index register 1, 2 or 3",
            };
            format!("{} {rule}", opcode.mnemonic)
        })?;
    Ok(Instruction { opcode, operand: Operand { indirect, index, address } }.encode())
}

/// `DEF` turns a misspelt label into data, which would otherwise go unnoticed until the jump.
fn warnings(layout: &Layout<'_>) -> Vec<AssemblyError> {
    let mut by_def: HashSet<_> = layout.extras.iter().map(|extra| extra.text).collect();
    let mut warnings = Vec::new();
    for Placed { card, statement, .. } in &layout.placed {
        if let Statement::Order(Order { opcode, indirect: false, address: Reference::Sum(sum), .. }) =
            statement
            && opcode.operation.jumps()
        {
            for name in sum.names().filter(|name| by_def.remove(name)) {
                let hint = library::address_of(name).map_or("is it misspelt?", |_| "import it with EXT");
                let message = format!("{} is jumped to, but DEF makes it data: {hint}", quoted(name));
                warnings.push(AssemblyError::new(card.line, message));
            }
        }
    }
    warnings
}
