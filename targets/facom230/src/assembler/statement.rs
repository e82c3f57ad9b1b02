//! What one card says.

use sentential_machine::{Card, quoted};

use super::Report;
use super::expression::{Expression, name};
use crate::architecture::instruction::Operation;
use crate::architecture::word::Integer;

pub(super) enum Statement {
    Instruction(Operation, Operand),
    Octal(Integer),
    Reserve(Expression),
    Equate(String, Expression),
    Origin(Expression),
    Section,
    Common,
    Global(Vec<String>),
    External(Vec<String>),
    Element,
    End(Option<String>),
    /// A card whose error has been reported.
    Faulty,
}

pub(super) enum Operand {
    Address { address: Expression, indexed: bool },
    Literal(Integer),
}

impl Statement {
    pub fn read(card: &Card<'_>, report: &mut Report) -> Self {
        if card.operation == "RES" && card.operand.contains(',') {
            report.warn(card.line, "the second operand of RES is ignored: the words start at zero");
        }
        if remark(card).is_some_and(|word| word.starts_with(['+', '-', ',', '='])) {
            report.warn(card.line, "a blank ends the operand, so the rest of the line is a remark");
        }
        // A faulty heading or end still counts as one, or the cards after it would be blamed too.
        report.accept(card.line, Self::parse(card)).unwrap_or(match &*card.operation {
            "ELEMENT" => Self::Element,
            "END" => Self::End(None),
            _ => Self::Faulty,
        })
    }

    fn parse(card: &Card<'_>) -> Result<Self, String> {
        let operand = || match &*card.operand {
            "" => Err(format!("{} needs an operand", card.operation)),
            text => Ok(text),
        };
        let names = || operand()?.split(',').map(name).collect::<Result<Vec<_>, _>>();
        Ok(match &*card.operation {
            "OCT" => Self::Octal(octal(operand()?)?),
            "RES" => Self::Reserve(Expression::parse(operand()?.split(',').next().unwrap_or_default())?),
            "EQU" => {
                let (left, right) = operand()?.split_once('=').ok_or("write `EQU name=expression`")?;
                Self::Equate(name(left)?, Expression::parse(right)?)
            }
            "ORIGIN" => Self::Origin(Expression::parse(operand()?)?),
            "SECT" => Self::Section,
            "COMMON" => Self::Common,
            "GLOBAL" => Self::Global(names()?),
            "EXTERNAL" => Self::External(names()?),
            "ELEMENT" => name(operand()?).map(|_| Self::Element)?,
            "END" => Self::End(operand().ok().map(name).transpose()?),
            mnemonic => {
                let operation = Operation::named(mnemonic).ok_or_else(|| unknown_operation(card))?;
                Self::Instruction(operation, Operand::parse(operand()?)?)
            }
        })
    }
}

impl Operand {
    fn parse(text: &str) -> Result<Self, String> {
        if text.starts_with('=') {
            let digits = text.strip_prefix("=0,").ok_or("write a literal as `=0,` and octal digits")?;
            return octal(digits).map(Self::Literal);
        }
        let mut parts = text.split(',');
        let address = Expression::parse(parts.next().unwrap_or_default())?;
        let indexed = match parts.next() {
            None | Some("") => false,
            Some("7") => true,
            Some(index) => return Err(format!("the only index register is 7, not {}", quoted(index))),
        };
        // The report has a third part, as in `NOP A,,1`, and does not explain it.
        if parts.nth(1).is_some() {
            return Err(format!("the operand {} has more than three parts", quoted(text)));
        }
        Ok(Self::Address { address, indexed })
    }
}

fn octal(digits: &str) -> Result<Integer, String> {
    Integer::from_octal(digits).ok_or_else(|| format!("{} is not 1 to 12 octal digits", quoted(digits)))
}

fn unknown_operation(card: &Card<'_>) -> String {
    let problem = match &*card.operation {
        "" => "the operation is missing".to_owned(),
        operation if operation.starts_with("SXJ") => return "write `SXJ,7`: the link is always 7".to_owned(),
        operation => format!("unknown operation {}", quoted(operation)),
    };
    match &*card.label {
        "" => problem,
        label => format!("{problem} ({} starts in column 1, so it is a label)", quoted(label)),
    }
}

/// The first word after the operand.
fn remark<'t>(card: &Card<'t>) -> Option<&'t str> {
    let fields = card.label.len() + card.operation.len() + card.operand.len();
    let mut seen = 0;
    card.text.split_whitespace().find(|word| {
        seen += word.len();
        seen > fields
    })
}
