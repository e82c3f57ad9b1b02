//! What one card says, before any name has a value.

use std::collections::HashMap;
use std::sync::LazyLock;

use sentential_machine::{Card, quoted};

use super::field::{self, Notation, Sum};
use crate::architecture::instruction::{Form, OPCODES, Opcode};
use crate::architecture::word::{Address, Word};
use crate::program::Format;

const PSEUDO_OPERATIONS: [&str; 10] =
    ["IDENT", "END", "ENTRY", "EXT", "EQU", "BSS", "DEF", "OCT", "DEC", "DECD"];

static BY_MNEMONIC: LazyLock<HashMap<&str, &Opcode>> =
    LazyLock::new(|| OPCODES.iter().map(|opcode| (opcode.mnemonic, opcode)).collect());

/// The rows of the table that have this name, with any modifier.
fn family(name: &str) -> impl Iterator<Item = &'static Opcode> {
    OPCODES.iter().filter(move |opcode| opcode.mnemonic.split(',').next() == Some(name))
}

pub(crate) fn is_operation(name: &str) -> bool {
    PSEUDO_OPERATIONS.contains(&name) || family(name).next().is_some()
}

/// Applies the rules of a punched card: 73-80 hold a sequence number, and an address field starts
/// before column 41. Text that is laid out freely, with its operation past column 10, keeps its operand.
pub(super) fn without_remarks(mut card: Card<'_>) -> Option<Card<'_>> {
    let mut after_blank = true;
    let mut columns = (1..)
        .zip(card.text.chars())
        .filter(|(_, c)| std::mem::replace(&mut after_blank, c.is_whitespace()) && !c.is_whitespace())
        .map(|(column, _)| column)
        .skip(usize::from(!card.label.is_empty()));
    match (columns.next(), columns.next()) {
        (Some(73..=80), None) if card.label.is_empty() && !is_operation(&card.operation) => return None,
        (Some(..=10), Some(41..)) => card.operand.clear(),
        _ => {}
    }
    Some(card)
}

#[derive(Debug)]
pub(super) enum Statement<'t> {
    Ident,
    End(Sum<'t>),
    Entry(Vec<&'t str>),
    External(Vec<&'t str>),
    Equate(Sum<'t>),
    Reserve(Sum<'t>),
    Define,
    Constants(Vec<Word>, Format),
    Order(Order<'t>),
}

/// An instruction whose address is still to be found.
#[derive(Debug)]
pub(super) struct Order<'t> {
    pub(super) opcode: &'static Opcode,
    pub(super) indirect: bool,
    pub(super) address: Reference<'t>,
    pub(super) index: Sum<'t>,
}

#[derive(Debug)]
pub(super) enum Reference<'t> {
    Sum(Sum<'t>),
    Literal(&'t str, Vec<Word>),
}

impl<'t> Statement<'t> {
    /// `here` is the address that the card's first word would have.
    pub(super) fn parse(card: &'t Card<'_>, here: Address) -> Result<Self, String> {
        let operand = card.operand.as_str();
        let names = || operand.split(',').map(field::name).collect::<Result<_, _>>();
        let constants = |notation: Notation| {
            let words = operand.split(',').map(|text| notation.words(text)).collect::<Result<Vec<_>, _>>()?;
            Ok(Self::Constants(words.concat(), notation.format(operand.split(',').next().unwrap_or(operand))))
        };
        match card.operation.as_str() {
            "" => Err(format!(
                "{} is in column 1, so it is a label, and it has no operation",
                quoted(&card.label)
            )),
            operation @ ("ENTRY" | "EXT" | "EQU" | "BSS") if operand.is_empty() => {
                Err(format!("{operation} needs an operand"))
            }
            "IDENT" => Ok(Self::Ident),
            "END" => Sum::parse(operand, here).map(Self::End),
            "ENTRY" => names().map(Self::Entry),
            "EXT" => names().map(Self::External),
            "EQU" => Sum::parse(operand, here).map(Self::Equate),
            "BSS" => Sum::parse(operand, here).map(Self::Reserve),
            "DEF" => Ok(Self::Define),
            "OCT" => constants(Notation::Octal),
            "DEC" => constants(Notation::Decimal),
            "DECD" => constants(Notation::DoubleDecimal),
            _ => order(card, here).map(Self::Order),
        }
    }
}

fn order<'t>(card: &'t Card<'_>, here: Address) -> Result<Order<'t>, String> {
    let direct = card.operation.strip_suffix(",I");
    let indirect = direct.is_some();
    let opcode = *BY_MNEMONIC
        .get(direct.unwrap_or(&card.operation))
        .filter(|opcode| !indirect || opcode.form.allows_indirection())
        .ok_or_else(|| unknown_operation(card))?;
    let (address, index) = match opcode.form {
        Form::Fixed(_) => ("", ""),
        Form::IndexOnly => ("", card.operand.as_str()),
        _ => card.operand.split_once(',').unwrap_or((&card.operand, "")),
    };
    let address = if address.starts_with('=') {
        Reference::Literal(address, field::literal(address)?)
    } else {
        Reference::Sum(Sum::parse(address, here)?)
    };
    Ok(Order { opcode, indirect, address, index: Sum::parse(index, here)? })
}

fn unknown_operation(card: &Card<'_>) -> String {
    let stem = |text: &str| text.split(',').next().unwrap_or_default().to_owned();
    let mut spellings = Vec::new();
    for opcode in family(&stem(&card.operation)) {
        spellings.push(opcode.mnemonic.to_owned());
        spellings.extend(opcode.form.allows_indirection().then(|| format!("{},I", opcode.mnemonic)));
    }
    let hint = if !spellings.is_empty() {
        format!(": write {}", spellings.join(" or "))
    } else if is_operation(&stem(&card.label)) {
        format!(": {} is in column 1, so it is a label", quoted(&card.label))
    } else {
        String::new()
    };
    format!("{} is not an operation{hint}", quoted(&card.operation))
}
