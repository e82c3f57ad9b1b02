//! The header, and the attributes and visibility that any item may start with.

use super::cursor::{Cursor, Read};
use super::{Attributes, Header, Notation, Parameter, items};
use crate::diagnostic::{Diagnostic, Report};
use crate::rust::generics::Generics;
use crate::rust::{is_same_variable, syntax};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use sentential_tables::base::diagnostic::nearest;

pub(super) fn read(cursor: &mut Cursor, notation: &mut Notation, report: &mut Report) {
    let attributes = attributes(cursor, true, report);
    let visibility = visibility(cursor);
    if cursor.eat_word("grammar").is_none() {
        report.push(cursor.expected("the header").help("a grammar starts like `pub grammar Name;`"));
        let word = cursor.peek(0).filter(|_| cursor.is_ident(0)).map(ToString::to_string).unwrap_or_default();
        if cursor.is_ident(1) && nearest(&word, ["grammar"]).is_some() {
            cursor.bump();
        } else if word.is_empty() || !cursor.is_punct(1, ';') {
            // It is missing, not misspelt, so this is the first item.
            return cursor.rewind(0);
        }
    }
    let Some(name) = report.take(cursor.rust_name("the grammar's name")) else {
        return cursor.skip_item(0);
    };
    let mut header =
        Header { attributes, visibility, name, generics: Generics::default(), parameters: Vec::new() };
    let outcome = signature(cursor, &mut header).and_then(|()| items::end(cursor, "`;`", report));
    if report.take(outcome).is_none() {
        notation.hides_signatures = true;
        cursor.skip_item(0);
    }
    notation.header = Some(header);
}

fn signature(cursor: &mut Cursor, header: &mut Header) -> Read<()> {
    let place = cursor.here();
    if cursor.is_punct(0, '<') {
        let start = cursor.position();
        let tokens = cursor.rust_until(|cursor| cursor.position() > start)?;
        let Some(parameters) = syntax::generics(tokens.clone()) else {
            return Err(Diagnostic::error(place.to(cursor.previous()), "expected Rust generics"));
        };
        header.generics = Generics { parameters, written: tokens, where_clause: TokenStream::new() };
    }
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        header.parameters = parameters(&group)?;
    }
    let place = cursor.here();
    if cursor.is_word(0, "where") {
        let tokens = cursor.rust_until(|_| false)?;
        if !syntax::is_where_clause(tokens.clone()) {
            return Err(Diagnostic::error(place.to(cursor.previous()), "expected a Rust `where` clause"));
        }
        header.generics.where_clause = tokens;
    }
    Ok(())
}

/// `(name: Type, …)`
pub(super) fn parameters(group: &Group) -> Read<Vec<Parameter>> {
    let mut cursor = Cursor::inside(group);
    let mut found: Vec<Parameter> = Vec::new();
    while !cursor.is_empty() {
        cursor.eat_word("mut");
        let name = cursor.rust_name("a parameter's name")?;
        if found.iter().any(|earlier| is_same_variable(&earlier.name, &name)) {
            return Err(Diagnostic::error(&name, format!("there are two parameters named `{name}`")));
        }
        cursor.punct(':')?;
        let ty = cursor.rust_type(|cursor| cursor.is_punct(0, ','))?;
        if crate::rust::facts(&ty).names.contains("impl") {
            return Err(Diagnostic::error(&name, "a parameter's type cannot use `impl Trait`")
                .help("declare a generic type after the grammar's name, or use `dyn Trait`"));
        }
        found.push(Parameter { name, ty });
        if !cursor.is_empty() {
            cursor.punct(',')?;
        }
    }
    Ok(found)
}

/// The attributes of an item. No grammar need use all that a part has.
pub(super) fn item_attributes(cursor: &mut Cursor, notation: &Notation, report: &mut Report) -> Attributes {
    let found = attributes(cursor, false, report);
    Attributes { allow_unused: found.allow_unused || notation.parts.current != 0, ..found }
}

pub(super) fn attributes(cursor: &mut Cursor, on_header: bool, report: &mut Report) -> Attributes {
    let mut found = Attributes::default();
    while cursor.is_punct(0, '#') {
        report.take(attribute(cursor, on_header, &mut found));
    }
    found
}

fn attribute(cursor: &mut Cursor, on_header: bool, found: &mut Attributes) -> Read<()> {
    let hash = cursor.bump();
    let Some(group) = cursor.eat_group(Delimiter::Bracket) else {
        let mistake = cursor.expected("`[`").help("an attribute is written `#[…]`, and a comment `// …`");
        // Passes over the rest of `#![name]` or `#name`.
        if cursor.eat('!') {
            cursor.eat_group(Delimiter::Bracket);
        } else if cursor.is_ident(0) && !items::starts_item(cursor) && !cursor.is_word(0, "grammar") {
            cursor.bump();
        }
        return Err(mistake);
    };
    let mut inside = Cursor::inside(&group);
    let name = inside.ident("an attribute's name")?;
    match name.to_string().as_str() {
        "doc" => {
            if let (true, Ok(line)) = (inside.eat('='), inside.string("")) {
                found.docs += line.text.strip_prefix(' ').unwrap_or(&line.text);
                found.docs.push('\n');
            }
        }
        "allow" | "warn" | "deny" | "forbid" => {
            found.allow_unused |=
                name == "allow" && crate::rust::facts(&group.stream()).names.contains("unused");
            found.inherited.extend(quote!(#hash #group));
        }
        "cfg" if on_header => found.inherited.extend(quote!(#hash #group)),
        _ if on_header => {}
        "cfg" => {
            return Err(Diagnostic::error(&name, "`#[cfg]` must stand before an item or an alternative"));
        }
        _ => {
            return Err(Diagnostic::error(&name, format!("`#[{name}]` has no meaning here")).help(
                "items of a grammar take doc comments, `cfg` and lint levels, such as `#[allow(unused)]`",
            ));
        }
    }
    found.all.extend(quote!(#hash #group));
    Ok(())
}

pub(super) fn visibility(cursor: &mut Cursor) -> TokenStream {
    let Some(keyword) = cursor.eat_word("pub") else { return TokenStream::new() };
    if let Some(scope) = cursor.eat_group(Delimiter::Parenthesis) {
        if syntax::is_scope(scope.stream()) {
            return quote!(#keyword #scope);
        }
        cursor.rewind(cursor.position() - 1);
    }
    keyword.into_token_stream()
}
