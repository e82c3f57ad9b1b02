//! Reads rules, their alternatives and their symbols, by recursive descent.

use super::cursor::{Cursor, Read};
use super::{
    Alternative, Attributes, Binding, Extension, Notation, Part, Rule, Symbol, SymbolKind, actions,
    directives, items,
};
use crate::diagnostic::{Diagnostic, Place, Report};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use sentential_tables::base::collections::PushAll;
use sentential_tables::base::diagnostic::nearest;
use sentential_tables::base::limits;
use sentential_tables::grammar::Class;

pub(super) fn read(
    cursor: &mut Cursor,
    attributes: Attributes,
    visibility: TokenStream,
    notation: &mut Notation,
    report: &mut Report,
) -> Read<()> {
    let start = visibility.clone().into_iter().next().map_or(cursor.here(), |token| token.span().into());
    let name = if visibility.is_empty() {
        cursor.ident("a rule's name")?
    } else {
        cursor.rust_name("a rule's name")?
    };
    let (parameters, alternatives, written) = (Vec::new(), Vec::new(), Vec::new());
    let mut rule = Rule { attributes, visibility, name, parameters, ty: None, alternatives, written };
    let head = head(cursor, &mut rule);
    if extends(cursor, 0) {
        head?;
        if !rule.visibility.is_empty() || rule.ty.is_some() {
            report.push(
                Diagnostic::error(start.to(cursor.previous()), "`|=` takes no `pub` and no type")
                    .help("those belong to the rule's definition"),
            );
        }
        cursor.rewind(cursor.position() + 2);
        body(cursor, &mut rule, report)?;
        rule.written.push(start.to(cursor.previous()));
        notation.extensions.push(Extension { rule, position: notation.rules.len() });
        return Ok(());
    }
    let head = head.and_then(|()| cursor.punct('='));
    notation.hides_signatures |=
        !rule.visibility.is_empty() && (head.is_err() || !rule.parameters.is_empty());
    let outcome = head.and_then(|()| body(cursor, &mut rule, report));
    rule.written.push(start.to(cursor.previous()));
    notation.rules.push(rule);
    outcome
}

/// Whether `|=` stands there.
pub(super) fn extends(cursor: &Cursor, ahead: usize) -> bool {
    cursor.is_punct(ahead, '|') && cursor.is_punct(ahead + 1, '=')
}

/// What stands between a rule's name and its `=` or `|=`.
fn head(cursor: &mut Cursor, rule: &mut Rule) -> Read<()> {
    if cursor.eat('<') {
        rule.parameters = angled(cursor, |cursor| cursor.ident("a parameter's name"))?;
    }
    if cursor.eat(':') {
        if cursor.is_punct(0, ':') && cursor.is_punct(1, '=') {
            let start = cursor.previous();
            cursor.bump();
            return Err(Diagnostic::error(start.to(cursor.here()), "expected `=`, found `::=`"));
        }
        let (colon, start) = (cursor.previous(), cursor.position());
        let ty = cursor.rust_type(|cursor| cursor.is_punct(0, '=') || extends(cursor, 0));
        // Without any `=`, this is yacc's `name: alternatives;`.
        if ty.is_err() && !cursor.is_punct(0, '=') && cursor.count_since(start, '=') == 0 {
            return Err(Diagnostic::error(colon, "expected `=` before the rule's alternatives")
                .help("a rule is written `name = …;`, or `name: Type = …;`"));
        }
        rule.ty = Some(ty?);
    }
    Ok(())
}

fn body(cursor: &mut Cursor, rule: &mut Rule, report: &mut Report) -> Read<()> {
    let alternatives = alternatives(cursor, 0)?;
    items::end(cursor, "a symbol, an action, `|` or `;`", report).map_err(|mistake| {
        if cursor.is_punct(0, '=') && cursor.is_punct(1, '>') {
            mistake.help("an action follows its symbols directly, in braces")
        } else if cursor.is_punct(0, '=') {
            mistake.help("if a new rule starts before this, end the one above it with `;`")
        } else {
            mistake
        }
    })?;
    rule.alternatives = alternatives;
    Ok(())
}

/// `a, b>`, after the `<`.
fn angled<T>(cursor: &mut Cursor, element: impl Fn(&mut Cursor) -> Read<T>) -> Read<Vec<T>> {
    let mut elements = vec![element(cursor)?];
    while cursor.eat(',') && !cursor.is_punct(0, '>') {
        elements.push(element(cursor)?);
    }
    if cursor.eat('>') { Ok(elements) } else { Err(cursor.expected("`,` or `>`")) }
}

fn alternatives(cursor: &mut Cursor, depth: usize) -> Read<Vec<Alternative>> {
    cursor.eat('|');
    let mut found = vec![alternative(cursor, depth)?];
    while cursor.eat('|') {
        found.push(alternative(cursor, depth)?);
    }
    Ok(found)
}

fn starts_part(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Some(TokenTree::Punct(punct)) => matches!(punct.as_char(), '.' | '&' | '!'),
        Some(_) => !items::starts_item(cursor),
        None => false,
    }
}

fn alternative(cursor: &mut Cursor, depth: usize) -> Read<Alternative> {
    let mut found = Alternative { parts: Vec::new(), precedence: None, yields: None, place: cursor.here() };
    while starts_part(cursor) {
        if cursor.is_word(0, "prec") && !cursor.is_colon(1) && found.precedence.is_none() {
            cursor.bump();
            found.precedence = Some(ranked_name(cursor)?);
            continue;
        }
        if cursor.is_punct(0, '.') && cursor.is_word(1, "YIELD") {
            cursor.rewind(cursor.position() + 2);
            found.yields.get_or_insert_default().push_all(directives::bracketed(cursor, |inside| {
                std::iter::from_fn(|| (!inside.is_empty()).then(|| ranked_name(inside)))
                    .collect::<Read<Vec<_>>>()
            })?);
            continue;
        }
        let part = part(cursor, depth)?;
        if !matches!(part.symbol.kind, SymbolKind::Action(_)) {
            if found.precedence.is_some() {
                return Err(Diagnostic::error(
                    part.symbol.place,
                    "`prec` must come after the alternative's symbols",
                ));
            }
            found.place = found.place.to(part.symbol.place);
        }
        found.parts.push(part);
        if found.parts.len() > limits::ALTERNATIVE {
            let message = format!("this alternative has more than {} symbols", limits::ALTERNATIVE);
            return Err(Diagnostic::error(found.place.first, message));
        }
    }
    if found.parts.is_empty() {
        let mistake = cursor.expected("a symbol");
        let has_ended = cursor.is_empty() || cursor.is_punct(0, '|') || cursor.is_punct(0, ';');
        let help = "an alternative that matches nothing is written `.EMPTY`";
        return Err(if has_ended { mistake.help(help) } else { mistake });
    }
    Ok(found)
}

fn part(cursor: &mut Cursor, depth: usize) -> Read<Part> {
    let mutable = cursor.eat_word("mut");
    let mut binding = None;
    if mutable.is_some() || cursor.is_ident(0) && cursor.is_colon(1) {
        binding = Some(Binding { name: cursor.rust_name("a name for the value")?, mutable });
        cursor.punct(':')?;
    }
    let start = cursor.here();
    let symbol = match actions::read(cursor)? {
        Some(body) => Symbol { place: start.to(cursor.previous()), kind: SymbolKind::Action(body) },
        None => symbol(cursor, depth)?,
    };
    Ok(Part { binding, symbol })
}

fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::error(place, format!("symbols nest more than {} deep here", limits::NESTING))
}

fn symbol(cursor: &mut Cursor, depth: usize) -> Read<Symbol> {
    let start = cursor.here();
    if depth > limits::NESTING {
        return Err(too_deep(start));
    }
    if let Some(sign) = ['&', '!'].into_iter().find(|&sign| cursor.eat(sign)) {
        let kind = SymbolKind::Lookahead(sign == '&', Box::new(symbol(cursor, depth + 1)?));
        return Ok(Symbol { kind, place: start.to(cursor.previous()) });
    }
    let kind = primary(cursor, depth)?;
    let mut symbol = Symbol { kind, place: start.to(cursor.previous()) };
    for nesting in depth.. {
        let wrap = match cursor.peek(0) {
            Some(TokenTree::Punct(punct)) if punct.as_char() == '?' => SymbolKind::Optional,
            Some(TokenTree::Punct(punct)) if punct.as_char() == '*' => SymbolKind::Star,
            Some(TokenTree::Punct(punct)) if punct.as_char() == '+' => SymbolKind::Plus,
            _ => break,
        };
        if nesting > limits::NESTING {
            return Err(too_deep(cursor.here()));
        } else if nesting > depth + 2 {
            return Err(Diagnostic::error(cursor.here(), "a symbol takes at most three of `?`, `*` and `+`"));
        }
        cursor.bump();
        symbol = Symbol { kind: wrap(Box::new(symbol)), place: start.to(cursor.previous()) };
    }
    Ok(symbol)
}

fn primary(cursor: &mut Cursor, depth: usize) -> Read<SymbolKind> {
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        let mut inside = Cursor::inside(&group);
        let alternatives = alternatives(&mut inside, depth + 1)?;
        if !inside.is_empty() {
            return Err(inside.expected("a symbol, an action, `|` or `)`"));
        }
        return Ok(SymbolKind::Group(alternatives));
    }
    if cursor.eat('.') {
        let name = cursor.ident("a class such as `ID` after the period")?;
        return directives::read(cursor, &name)?.map_or_else(|| dotted(&name), Ok);
    }
    match cursor.peek(0) {
        Some(TokenTree::Literal(_)) => Ok(SymbolKind::Literal(cursor.string("a string")?)),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => Err(cursor
            .expected("a symbol")
            .help("an option is written `( … )?`, and a set of characters needs a `token`")),
        _ => {
            let name = cursor.ident("a symbol")?;
            let arguments = if cursor.eat('<') {
                angled(cursor, |cursor| symbol(cursor, depth + 1))?
            } else {
                Vec::new()
            };
            Ok(SymbolKind::Name(name, arguments))
        }
    }
}

fn dotted(name: &Ident) -> Read<SymbolKind> {
    let classes = Class::ALL.map(|(class, name, _)| (name, SymbolKind::Class(class)));
    let known = [
        &classes[..],
        &[
            ("EMPTY", SymbolKind::Empty),
            ("SPAN", SymbolKind::Span),
            ("RECOVER", SymbolKind::Recover),
            ("END", SymbolKind::End),
            ("INDENT", SymbolKind::Layout(false)),
            ("DEDENT", SymbolKind::Layout(true)),
        ],
    ]
    .concat();
    if let Some((_, kind)) = known.iter().find(|(known, _)| name == known) {
        return Ok(kind.clone());
    }
    let mistake = Diagnostic::error(name, format!("unknown class `.{name}`"));
    Err(
        match nearest(
            &name.to_string(),
            known.iter().map(|(name, _)| *name).chain(directives::NAMES).chain(["YIELD"]),
        ) {
            Some(meant) => mistake.help(format!("did you mean `.{meant}`?")),
            None => {
                mistake.help(format!("the classes are .{}", Class::ALL.map(|(_, name, _)| name).join(" .")))
            }
        },
    )
}

/// What `left`, `prec` and `.YIELD` take: also the terminals that have no text.
pub(super) fn ranked_name(cursor: &mut Cursor) -> Read<Symbol> {
    if !(cursor.is_punct(0, '.') && (cursor.is_word(1, "RECOVER") || cursor.is_word(1, "END"))) {
        return precedence_name(cursor);
    }
    let (start, kind) = (cursor.here(), primary(cursor, 0)?);
    Ok(Symbol { kind, place: start.to(cursor.previous()) })
}

/// A literal, a class or a name.
pub(super) fn precedence_name(cursor: &mut Cursor) -> Read<Symbol> {
    let (start, wanted) = (cursor.here(), "a literal, a token or a name");
    let kind = match cursor.peek(0) {
        Some(TokenTree::Literal(_)) => SymbolKind::Literal(cursor.string(wanted)?),
        _ if cursor.is_punct(0, '.') => primary(cursor, 0)?,
        _ => SymbolKind::Name(cursor.ident(wanted)?, Vec::new()),
    };
    let place = start.to(cursor.previous());
    match kind {
        SymbolKind::Literal(_) | SymbolKind::Class(_) | SymbolKind::Name(..) | SymbolKind::Layout(_) => {
            Ok(Symbol { kind, place })
        }
        _ => Err(Diagnostic::error(place, format!("expected {wanted}"))),
    }
}
