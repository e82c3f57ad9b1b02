//! Reads the instructions inside `CODE(…)`.

use super::actions::small_number;
use super::cursor::{Cursor, Read};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenTree};
use sentential_tables::base::collections::PushAll;
use sentential_tables::base::limits;

/// A step of code brackets. Operands come before what uses them.
#[derive(Clone)]
pub enum Instruction {
    /// A number, a string, a name or a block.
    Operand(TokenTree),
    /// An operation on two operands, by the name of its variant in the runtime.
    Arithmetic(&'static str),
    /// `-e`
    Negate,
    /// `v = e`
    Store(TokenTree),
    /// `read v`
    Read(TokenTree),
    /// `write e`
    Write,
    /// `label:`
    Place(Destination),
    /// `goto label`
    Jump(Destination),
    /// `if a < b goto label`
    Branch(Comparison, Destination),
}

/// A label.
#[derive(Clone)]
pub enum Destination {
    /// `*1`
    Fresh(u32),
    /// A string, a name or a block.
    Named(TokenTree),
}

/// The comparison of a branch.
#[derive(Clone)]
pub enum Comparison {
    /// A sign, by the name of its variant in the runtime.
    Fixed(&'static str),
    /// A name or a block.
    Given(TokenTree),
}

impl Instruction {
    fn destination(&self) -> Option<&Destination> {
        match self {
            Self::Place(to) | Self::Jump(to) | Self::Branch(_, to) => Some(to),
            _ => None,
        }
    }

    pub(super) fn label(&self) -> Option<u32> {
        if let Some(&Destination::Fresh(number)) = self.destination() { Some(number) } else { None }
    }

    pub(super) fn values(&self) -> Vec<&TokenTree> {
        let mut values = Vec::new();
        if let Self::Operand(value)
        | Self::Store(value)
        | Self::Read(value)
        | Self::Branch(Comparison::Given(value), _) = self
        {
            values.push(value);
        }
        if let Some(Destination::Named(value)) = self.destination() {
            values.push(value);
        }
        values
    }

    /// Whether it leaves an operand.
    pub fn gives_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Arithmetic(_) | Self::Negate)
    }
}

pub(super) fn read(group: &Group) -> Read<Vec<Instruction>> {
    let (mut cursor, mut code) = (Cursor::inside(group), Vec::new());
    loop {
        statement(&mut cursor, &mut code)?;
        if code.len() > limits::ALTERNATIVE {
            return Err(Diagnostic::error(
                group.span(),
                format!("these brackets hold more than {} operations", limits::ALTERNATIVE),
            ));
        } else if cursor.is_empty() {
            return Ok(code);
        } else if code.last().is_some_and(Instruction::gives_operand) {
            return Err(cursor
                .expected("an operator or `)`")
                .help("an expression gives the value of the brackets, so it comes last"));
        } else if !cursor.eat(';') && !matches!(code.last(), Some(Instruction::Place(_))) {
            return Err(cursor.expected("`;` or `)`"));
        } else if cursor.is_empty() {
            return Ok(code);
        }
    }
}

/// Reads `*1`.
pub(super) fn label_number(cursor: &mut Cursor) -> Read<u32> {
    cursor.punct('*')?;
    small_number(cursor, "the label's number")
}

fn statement(cursor: &mut Cursor, code: &mut Vec<Instruction>) -> Read<()> {
    let variable = "a variable: a string, a name or a block";
    let instruction = if cursor.is_punct(0, '*') || cursor.is_colon(1) {
        let label = destination(cursor)?;
        cursor.punct(':')?;
        Instruction::Place(label)
    } else if cursor.is_punct(1, '=') && !cursor.is_punct(2, '=') {
        let variable = value(cursor, variable)?;
        cursor.bump();
        sum(cursor, code, 0)?;
        Instruction::Store(variable)
    } else if cursor.eat_word("goto").is_some() {
        Instruction::Jump(destination(cursor)?)
    } else if cursor.eat_word("read").is_some() {
        Instruction::Read(value(cursor, variable)?)
    } else if cursor.eat_word("write").is_some() {
        sum(cursor, code, 0)?;
        Instruction::Write
    } else if cursor.eat_word("if").is_some() {
        sum(cursor, code, 0)?;
        let comparison = comparison(cursor)?;
        sum(cursor, code, 0)?;
        cursor.eat_word("goto").ok_or_else(|| cursor.expected("`goto`"))?;
        Instruction::Branch(comparison, destination(cursor)?)
    } else {
        return sum(cursor, code, 0);
    };
    code.push(instruction);
    Ok(())
}

fn value(cursor: &mut Cursor, wanted: &str) -> Read<TokenTree> {
    match cursor.peek(0).cloned() {
        Some(token @ TokenTree::Literal(_)) => cursor.string(wanted).map(|_| token),
        Some(TokenTree::Ident(name)) if name != "goto" => cursor.rust_name(wanted).map(TokenTree::from),
        _ => cursor.eat_group(Delimiter::Brace).map(TokenTree::from).ok_or_else(|| cursor.expected(wanted)),
    }
}

fn destination(cursor: &mut Cursor) -> Read<Destination> {
    if cursor.is_punct(0, '*') {
        return label_number(cursor).map(Destination::Fresh);
    }
    value(cursor, "a label: `*1`, a string, a name or a block").map(Destination::Named)
}

fn comparison(cursor: &mut Cursor) -> Read<Comparison> {
    let signs = [
        ("==", "Equal"),
        ("!=", "NotEqual"),
        ("<=", "LessOrEqual"),
        (">=", "GreaterOrEqual"),
        ("<", "Less"),
        (">", "Greater"),
    ];
    let found = signs.iter().find(|(sign, _)| sign.chars().enumerate().all(|(at, c)| cursor.is_punct(at, c)));
    let Some((sign, name)) = found else {
        return value(cursor, "one of `==`, `!=`, `<`, `<=`, `>` and `>=`").map(Comparison::Given);
    };
    cursor.rewind(cursor.position() + sign.len());
    Ok(Comparison::Fixed(name))
}

fn sum(cursor: &mut Cursor, code: &mut Vec<Instruction>, depth: usize) -> Read<()> {
    chain(cursor, code, [('+', "Add"), ('-', "Subtract")], |cursor, code| {
        chain(cursor, code, [('*', "Multiply"), ('/', "Divide")], |cursor, code| factor(cursor, code, depth))
    })
}

fn chain(
    cursor: &mut Cursor,
    code: &mut Vec<Instruction>,
    operators: [(char, &'static str); 2],
    operand: impl Fn(&mut Cursor, &mut Vec<Instruction>) -> Read<()>,
) -> Read<()> {
    operand(cursor, code)?;
    while let Some((_, name)) = operators.iter().find(|operator| cursor.eat(operator.0)) {
        operand(cursor, code)?;
        code.push(Instruction::Arithmetic(name));
    }
    Ok(())
}

fn factor(cursor: &mut Cursor, code: &mut Vec<Instruction>, depth: usize) -> Read<()> {
    if depth > limits::NESTING {
        return Err(Diagnostic::error(
            cursor.here(),
            format!("this expression nests more than {} deep", limits::NESTING),
        ));
    } else if cursor.eat('-') {
        factor(cursor, code, depth + 1)?;
        code.push(Instruction::Negate);
    } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        let mut inside = Cursor::inside(&group);
        sum(&mut inside, code, depth + 1)?;
        if !inside.is_empty() {
            return Err(inside.expected("an operator or `)`"));
        }
    } else if cursor.is_number(0) {
        code.push_all(cursor.bump().map(Instruction::Operand));
    } else {
        code.push(Instruction::Operand(value(cursor, "an operand: a number, a string, a name or a block")?));
    }
    Ok(())
}
