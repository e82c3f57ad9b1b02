//! Declarations: every item that is not a rule.

use super::cursor::{Cursor, Read};
use super::{Attributes, Emit, Level, Notation, actions, external, header, lexical, parts, rules};
use crate::diagnostic::{Diagnostic, Place, Report};
use proc_macro2::{Delimiter, Ident};
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::diagnostic::{listed, nearest};
use sentential_tables::base::method::Method;
use sentential_tables::grammar::{Associativity, Override, Relation};

const KEYWORDS: [&str; 22] = [
    "input",
    "lexer",
    "reserved",
    "emit",
    "precedence",
    "mode",
    "soft",
    "describe",
    "relation",
    "output",
    "target",
    "routine",
    "method",
    "error",
    "limit",
    "skip",
    "token",
    "left",
    "right",
    "nonassoc",
    "fragment",
    "extern",
];

/// Whether what follows can only be the start of an item, so that a `;` before it is missing.
pub(super) fn starts_item(cursor: &Cursor) -> bool {
    cursor.is_word(0, "pub")
        || cursor.is_punct(0, '#')
        || cursor.is_ident(0) && cursor.is_punct(1, '=') && !cursor.is_punct(2, '>')
        || cursor.is_ident(0) && rules::extends(cursor, 1)
        || cursor.is_word(0, "routine") && cursor.is_number(1)
        || ["token", "skip", "fragment"].iter().any(|word| defines(cursor, word))
        || cursor.is_ident(0) && cursor.is_colon(1) && cursor.is_type_before_equals(2)
}

/// Whether `keyword NAME =` follows.
pub(super) fn defines(cursor: &Cursor, keyword: &str) -> bool {
    cursor.is_word(0, keyword) && cursor.is_ident(1) && cursor.is_punct(2, '=')
}

/// Reads the `;` that ends an item. If the next item starts instead, reading goes on there.
pub(super) fn end(cursor: &mut Cursor, wanted: &str, report: &mut Report) -> Read<()> {
    if cursor.is_empty() || starts_item(cursor) {
        report.push(Diagnostic::error(cursor.previous(), "expected `;` after this"));
    } else if !cursor.eat(';') {
        return Err(cursor.expected(wanted));
    }
    Ok(())
}

pub(super) fn read(cursor: &mut Cursor, notation: &mut Notation, report: &mut Report) -> Read<()> {
    let attributes = header::item_attributes(cursor, notation, report);
    let visibility = header::visibility(cursor);
    if rules::extends(cursor, 1) {
        return rules::read(cursor, attributes, visibility, notation, report);
    }
    // Keywords are not reserved: a rule may be called `token` or `left`.
    if !visibility.is_empty() || cursor.is_colon(1) || cursor.is_punct(1, '=') || cursor.is_punct(1, '<') {
        return rules::read(cursor, attributes, visibility, notation, report);
    }
    if (1..=2).any(|at| cursor.is_word(at, "push") || cursor.is_word(at, "pop")) && !cursor.is_ident(0) {
        lexical::placed(cursor, None, &mut notation.lexical)?;
        return end(cursor, "`;`", report);
    }
    let keyword = cursor.ident("a rule or a declaration")?;
    let part = notation.parts.current;
    match keyword.to_string().as_str() {
        "use" => parts::read(cursor, &attributes, notation, report)?,
        "method" => once(&keyword, &mut notation.method, method(cursor)?)?,
        "error" => once(&keyword, &mut notation.error, cursor.rust_type(starts_item)?)?,
        "limit" => once(&keyword, &mut notation.depth, depth(cursor)?)?,
        "output" => once(&keyword, &mut notation.output, cursor.rust_name("a parameter's name")?)?,
        "target" => once(&keyword, &mut notation.target, cursor.rust_name("a parameter's name")?)?,
        "routine" => {
            notation.routines.push(actions::routine(cursor, attributes)?);
            return Ok(());
        }
        word @ ("skip" | "token") => {
            notation.patterns.push(lexical::pattern(cursor, attributes, word == "token", None)?)
        }
        "fragment" => lexical::fragment(cursor, attributes, &mut notation.lexical)?,
        "extern" => return external::read(&keyword, cursor, notation, report),
        "mode" => return lexical::mode(cursor, notation, report),
        "input" => once(&keyword, &mut notation.bytes, bytes(cursor)?)?,
        // Each part that needs it may say so.
        "lexer" if !notation.parts.is_empty() => {
            notation.lexical.contextual = Some(lexical::contextual(cursor)?)
        }
        "lexer" => once(&keyword, &mut notation.lexical.contextual, lexical::contextual(cursor)?)?,
        "reserved" => lexical::reserved(cursor, &mut notation.lexical)?,
        "soft" => lexical::soft(cursor, &mut notation.lexical)?,
        "describe" => lexical::description(cursor, &mut notation.lexical)?,
        "relation" => notation.overrides.push(relation(cursor)?),
        "left" => notation.levels.push(level(cursor, attributes, part, Associativity::Left)?),
        "right" => notation.levels.push(level(cursor, attributes, part, Associativity::Right)?),
        "nonassoc" => notation.levels.push(level(cursor, attributes, part, Associativity::None)?),
        "precedence" => notation.levels.push(level(cursor, attributes, part, Associativity::Open)?),
        "emit" => once(&keyword, &mut notation.emit, emit(cursor)?)?,
        "part" if cursor.is_ident(0) => {
            return Err(Diagnostic::error(&keyword, "a part needs a `grammar! { }` of its own")
                .help("a grammar takes it with `use`"));
        }
        "grammar" => {
            return Err(Diagnostic::error(&keyword, "a grammar has one header, before all else")
                .help("each grammar needs a `grammar! { }` of its own"));
        }
        word => {
            return Err(match nearest(word, KEYWORDS) {
                Some(meant) => Diagnostic::error(&keyword, format!("unknown declaration `{word}`"))
                    .help(format!("did you mean `{meant}`?")),
                None => cursor.expected(&format!("`=` or `:` after the rule's name `{word}`")),
            });
        }
    }
    end(cursor, "`;`", report)
}

fn once<T>(keyword: &Ident, slot: &mut Option<T>, value: T) -> Read<()> {
    if slot.is_some() {
        return Err(Diagnostic::error(keyword, format!("`{keyword}` is declared twice")));
    }
    *slot = Some(value);
    Ok(())
}

fn method(cursor: &mut Cursor) -> Read<(Method, Place)> {
    let name = cursor.ident("a method")?;
    let arguments = cursor.eat_group(Delimiter::Parenthesis).map(|group| group.to_string());
    let written = format!("{name}{}", arguments.unwrap_or_default()).replace(' ', "").replace(',', ", ");
    let place = Place::from(&name).to(cursor.previous());
    Method::named(&written).map(|method| (method, place)).ok_or_else(|| {
        let stems = Method::FORMS.map(|form| form.split('(').next().unwrap_or(form));
        let quoted = |form: &&str| format!("`{form}`");
        let meant = nearest(&name.to_string(), stems);
        let forms =
            Method::FORMS.iter().zip(stems).filter(|(_, stem)| meant.is_none_or(|meant| meant == *stem));
        let forms: Vec<String> = forms.map(|(form, _)| quoted(form)).collect_vec();
        let error = Diagnostic::error(place, format!("unknown method `{written}`"));
        error.help(match meant {
            Some(meant) if name == meant => format!("write {}; {}", listed(&forms, "or"), Method::ranges()),
            Some(_) => format!("did you mean {}?", listed(&forms, "or")),
            None => format!("the methods are {}", listed(&forms, "and")),
        })
    })
}

fn relation(cursor: &mut Cursor) -> Read<Override<super::Symbol, Place>> {
    let (start, left) = (cursor.previous(), rules::precedence_name(cursor)?);
    let relation = Relation::ALL.into_iter().zip(['<', '=', '>']).find(|&(_, sign)| cursor.eat(sign));
    if relation.is_none() && cursor.eat_word("none").is_none() {
        return Err(cursor.expected("`<`, `=`, `>` or `none`"));
    }
    let terminals = [left, rules::precedence_name(cursor)?];
    Ok(Override { terminals, relation: relation.map(|found| found.0), place: start.to(cursor.previous()) })
}

fn bytes(cursor: &mut Cursor) -> Read<Place> {
    let start = cursor.previous();
    cursor
        .eat_word("bytes")
        .ok_or_else(|| cursor.expected("`bytes`").help("without this declaration, the input is text"))?;
    Ok(start.to(cursor.previous()))
}

fn emit(cursor: &mut Cursor) -> Read<(Emit, Place)> {
    let form = [("code", Emit::Code), ("tables", Emit::Tables)]
        .into_iter()
        .find(|form| cursor.eat_word(form.0).is_some());
    form.map(|form| (form.1, cursor.previous())).ok_or_else(|| cursor.expected("`code` or `tables`"))
}

fn depth(cursor: &mut Cursor) -> Read<usize> {
    cursor.eat_word("depth").ok_or_else(|| cursor.expected("`depth`"))?;
    cursor.punct('=')?;
    match cursor.number("a number")? {
        Some(depth @ 1..) => Ok(depth as usize),
        _ => Err(Diagnostic::error(cursor.previous(), format!("the depth must be from 1 to {}", u32::MAX))),
    }
}

fn level(
    cursor: &mut Cursor,
    attributes: Attributes,
    part: usize,
    associativity: Associativity,
) -> Read<Level> {
    let start = cursor.previous();
    let mut members = vec![rules::ranked_name(cursor)?];
    while !(cursor.is_empty() || cursor.is_punct(0, ';') || starts_item(cursor)) {
        members.push(rules::ranked_name(cursor)?);
    }
    Ok(Level { attributes, associativity, members, place: start.to(cursor.previous()), part })
}
