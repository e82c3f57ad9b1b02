//! The forms with a period that take arguments and are no actions: control phrases, markers and notes.

use super::SymbolKind;
use super::cursor::{Cursor, Read};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream};
use quote::ToTokens;
use sentential_tables::base::limits;
use sentential_tables::grammar::{Directive, Note};

/// Their names.
pub(super) const NAMES: [&str; 5] = ["CONTROL", "MARK", "TEST", "ERROR", "WARN"];

/// Reads what follows `.name`, if that is one of [`NAMES`].
pub(super) fn read(cursor: &mut Cursor, name: &Ident) -> Read<Option<SymbolKind>> {
    let name = name.to_string();
    let marker = |inside: &mut Cursor| match inside.number("a marker's number")? {
        Some(marker) if (marker as usize) < limits::MARKERS => Ok(marker as u8),
        _ => Err(Diagnostic::error(
            inside.previous(),
            format!("markers are numbered from 0 to {}", limits::MARKERS - 1),
        )),
    };
    Ok(Some(match name.as_str() {
        "CONTROL" => SymbolKind::Directive(Directive::Control(question(cursor)?)),
        "MARK" => SymbolKind::Directive(Directive::Mark(bracketed(cursor, marker)?)),
        "TEST" => SymbolKind::Directive(Directive::Test(bracketed(cursor, marker)?)),
        "ERROR" | "WARN" => {
            let message = bracketed(cursor, |inside| inside.string("a message in a string"))?.text;
            SymbolKind::Note(Note { is_error: name == "ERROR", message })
        }
        _ => return Ok(None),
    }))
}

/// `(at) { … }`, as a control phrase and a guard have it.
pub(super) fn question(cursor: &mut Cursor) -> Read<(Ident, TokenStream)> {
    let at = bracketed(cursor, |inside| inside.rust_name("a name for the place in the input"))?;
    let block =
        cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("a block that gives a `bool`"))?;
    Ok((at, block.into_token_stream()))
}

/// What `read` finds in the parentheses that come next.
pub(super) fn bracketed<T>(cursor: &mut Cursor, read: impl Fn(&mut Cursor) -> Read<T>) -> Read<T> {
    let mut inside =
        Cursor::inside(&cursor.eat_group(Delimiter::Parenthesis).ok_or_else(|| cursor.expected("`(`"))?);
    let value = read(&mut inside)?;
    if inside.is_empty() { Ok(value) } else { Err(inside.expected("`)`")) }
}
