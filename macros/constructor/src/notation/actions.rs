//! Reads actions: Rust blocks, output actions such as `.OUT`, and `EXEC` with its routines.

use super::cursor::{Cursor, Read};
use super::{Attributes, Instruction, Parameter, code, header};
use crate::diagnostic::{Diagnostic, Place};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use sentential_tables::base::collections::CollectVec;

/// What an action does.
#[derive(Clone)]
pub enum ActionBody {
    /// `{ … }`
    Block(TokenStream),
    /// `.OUT(…)`, `.PUT(…)` or `.LABEL(…)`
    Write(Verb, Vec<Item>),
    /// `EXEC 7` or `EXEC name(a, b)`, with the routine's name as written.
    Exec(String, Vec<TokenStream>),
    /// `CODE(…)`, in postfix order.
    Code(Vec<Instruction>),
}

/// How a line is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    /// `.OUT` ends the line.
    Out,
    /// `.PUT` leaves it open.
    Put,
    /// `.LABEL` writes a whole line from the label field.
    Label,
}

/// A part of a line.
#[derive(Clone)]
pub enum Item {
    /// A string, a name or a block.
    Value(TokenTree),
    /// `*`
    LastToken,
    /// `*1`
    Label(u32),
    /// `.S1`
    Terminal(usize, Place),
    /// `.LABEL`
    LabelField,
    /// `.OP`
    OperationField,
    /// `/`
    NextLine,
}

/// `routine 7 { … }` or `routine name(a: T) -> V { … }`
#[derive(Clone)]
pub struct Routine {
    /// Attributes.
    pub attributes: Attributes,
    /// Its number or name.
    pub name: String,
    /// Where that stands.
    pub place: Place,
    /// What a named routine takes. A numbered one sees the alternative's names instead.
    pub parameters: Option<Vec<Parameter>>,
    /// The type after `->`.
    pub result: Option<TokenStream>,
    /// Its block.
    pub code: TokenStream,
}

impl ActionBody {
    /// The numbers of the labels that it mentions.
    pub fn labels(&self) -> Vec<u32> {
        match self {
            Self::Write(_, items) => items
                .iter()
                .filter_map(|item| if let Item::Label(number) = item { Some(*number) } else { None })
                .collect_vec(),
            Self::Code(instructions) => instructions.iter().filter_map(Instruction::label).collect_vec(),
            Self::Block(_) | Self::Exec(..) => Vec::new(),
        }
    }

    /// The strings, names and Rust expressions in it.
    pub fn values(&self) -> Vec<TokenStream> {
        match self {
            Self::Block(code) => vec![code.clone()],
            Self::Write(_, items) => items
                .iter()
                .filter_map(
                    |item| if let Item::Value(value) = item { Some(value.clone().into()) } else { None },
                )
                .collect_vec(),
            Self::Exec(_, arguments) => arguments.clone(),
            Self::Code(instructions) => instructions
                .iter()
                .flat_map(Instruction::values)
                .map(|value| value.clone().into())
                .collect_vec(),
        }
    }

    /// How a message shows it.
    pub fn text(&self) -> String {
        match self {
            Self::Block(_) => "{…}".to_owned(),
            Self::Write(verb, _) => format!(".{}(…)", ["OUT", "PUT", "LABEL"][*verb as usize]),
            Self::Exec(name, _) => format!("EXEC {name}"),
            Self::Code(_) => "CODE(…)".to_owned(),
        }
    }
}

/// Reads an action, if one stands next.
pub(super) fn read(cursor: &mut Cursor) -> Read<Option<ActionBody>> {
    if let Some(block) = cursor.eat_group(Delimiter::Brace) {
        return Ok(Some(ActionBody::Block(block.into_token_stream())));
    }
    let verbs = [("OUT", Verb::Out), ("PUT", Verb::Put), ("LABEL", Verb::Label)];
    if let Some(&(_, verb)) = verbs.iter().find(|verb| cursor.is_punct(0, '.') && cursor.is_word(1, verb.0)) {
        cursor.rewind(cursor.position() + 2);
        return Ok(Some(ActionBody::Write(verb, items(verb, &brackets(cursor)?)?)));
    }
    if cursor.eat_word("CODE").is_some() {
        return Ok(Some(ActionBody::Code(code::read(&brackets(cursor)?)?)));
    }
    if cursor.eat_word("EXEC").is_none() {
        return Ok(None);
    }
    let (name, is_named) = routine_name(cursor)?;
    let group = if is_named { cursor.eat_group(Delimiter::Parenthesis) } else { None };
    Ok(Some(ActionBody::Exec(name, group.map(|group| arguments(&group)).unwrap_or_default())))
}

fn brackets(cursor: &mut Cursor) -> Read<Group> {
    cursor.eat_group(Delimiter::Parenthesis).ok_or_else(|| cursor.expected("`(`"))
}

/// The expressions in `group`. A comma inside `::<…>` parts nothing.
fn arguments(group: &Group) -> Vec<TokenStream> {
    let (mut found, mut depth, mut after_colon) = (vec![TokenStream::new()], 0, false);
    for token in group.stream() {
        let sign = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        match sign {
            '<' if after_colon || depth > 0 => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ => {}
        }
        after_colon = sign == ':';
        match found.last_mut() {
            Some(last) if sign != ',' || depth > 0 => last.extend([token]),
            _ => found.push(TokenStream::new()),
        }
    }
    found.retain(|argument| !argument.is_empty());
    found
}

fn routine_name(cursor: &mut Cursor) -> Read<(String, bool)> {
    let wanted = "a routine's number or name";
    if cursor.is_ident(0) {
        return Ok((crate::rust::plain(&cursor.ident(wanted)?), true));
    }
    Ok((small_number(cursor, wanted)?.to_string(), false))
}

/// A number that fits 32 bits.
pub(super) fn small_number(cursor: &mut Cursor, wanted: &str) -> Read<u32> {
    cursor.number(wanted)?.ok_or_else(|| Diagnostic::error(cursor.previous(), "this number is too big"))
}

/// Reads what follows the word `routine`.
pub(super) fn routine(cursor: &mut Cursor, attributes: Attributes) -> Read<Routine> {
    let place = cursor.here();
    let (name, is_named) = routine_name(cursor)?;
    let (mut parameters, mut result) = (is_named.then(Vec::new), None);
    if is_named && let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        parameters = Some(header::parameters(&group)?);
    }
    if is_named && cursor.eat('-') {
        cursor.punct('>')?;
        let at_block = |cursor: &Cursor| matches!(cursor.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
        result = Some(cursor.rust_type(at_block)?);
    }
    let code = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("the routine's block"))?;
    cursor.eat(';');
    Ok(Routine { attributes, name, place, parameters, result, code: code.into_token_stream() })
}

fn items(verb: Verb, group: &Group) -> Read<Vec<Item>> {
    let wanted = "a string, a name, a block, `*`, `*1`, `.S1`, `.LABEL`, `.OP` or `/`";
    let (mut cursor, mut items) = (Cursor::inside(group), Vec::new());
    while let Some(token) = cursor.peek(0).cloned() {
        items.push(match &token {
            _ if cursor.eat(',') => continue,
            _ if cursor.is_punct(0, '*') && cursor.is_number(1) => {
                Item::Label(code::label_number(&mut cursor)?)
            }
            _ if cursor.eat('*') => Item::LastToken,
            _ if verb != Verb::Label && cursor.eat('/') => Item::NextLine,
            _ if cursor.eat('.') => dotted(&cursor.ident("`S1`, `LABEL` or `OP`")?)?,
            TokenTree::Literal(_) => cursor.string(wanted).map(|_| Item::Value(token))?,
            TokenTree::Ident(_) => cursor.rust_name(wanted).map(|_| Item::Value(token))?,
            _ => cursor
                .eat_group(Delimiter::Brace)
                .map(|_| Item::Value(token))
                .ok_or_else(|| cursor.expected(wanted))?,
        });
    }
    Ok(items)
}

fn dotted(name: &Ident) -> Read<Item> {
    match name.to_string().as_str() {
        "LABEL" => Ok(Item::LabelField),
        "OP" => Ok(Item::OperationField),
        other => match other.strip_prefix('S').map(str::parse) {
            Some(Ok(back @ 1..)) => Ok(Item::Terminal(back, name.into())),
            _ => Err(Diagnostic::error(
                name,
                format!("expected `.S1`, `.S2`, …, `.LABEL` or `.OP`, found `.{name}`"),
            )),
        },
    }
}
