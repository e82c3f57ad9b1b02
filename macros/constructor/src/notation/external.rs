//! `extern Type { … }`: the tokens of a lexer of the user's own, each with the Rust pattern that tells it.
//!
//! A pattern stays as tokens, for rustc to check. Where a token has a type, each `_` in its pattern is a part
//! of its payload.

use super::cursor::{Cursor, Read};
use super::{Lexing, Notation, Pattern, Symbol, SymbolKind, header, rules};
use crate::diagnostic::{Diagnostic, Place, Report};
use crate::rust::leaves;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// `extern Type { … }`
#[derive(Clone)]
pub struct Extern {
    /// The type of the lexer's tokens.
    pub ty: TokenStream,
    /// What the grammar makes of them, in the order in which they are tried.
    pub tokens: Vec<ExternToken>,
    /// The keyword.
    pub place: Place,
}

/// `NAME: Type = pattern;`
#[derive(Clone)]
pub struct ExternToken {
    /// A name, a literal or a class.
    pub symbol: Symbol,
    /// The type of its payload.
    pub ty: Option<TokenStream>,
    /// The alternatives of the pattern.
    pub patterns: Vec<TokenStream>,
    /// `if` and a condition, or nothing.
    pub guard: TokenStream,
}

fn is_brace(cursor: &Cursor) -> bool {
    matches!(cursor.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

/// What follows `extern`.
pub(super) fn read(
    keyword: &Ident,
    cursor: &mut Cursor,
    notation: &mut Notation,
    report: &mut Report,
) -> Read<()> {
    let ty = cursor.rust_type(is_brace);
    notation.hides_signatures |= ty.is_err() || !is_brace(cursor);
    let block = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` and the tokens"))?;
    cursor.eat(';');
    let (ty, mut inside, mut tokens) =
        (report.take(ty).unwrap_or_default(), Cursor::inside(&block), Vec::new());
    while !inside.is_empty() {
        let (start, attributes) = (inside.position(), header::item_attributes(&mut inside, notation, report));
        match token(&mut inside) {
            Ok(token) => {
                // To the rules, a name is like one from `token NAME;`.
                if let SymbolKind::Name(name, _) = &token.symbol.kind {
                    let (name, lexing) = (Some(name.clone()), Lexing::default());
                    notation.patterns.push(Pattern {
                        guard: None,
                        attributes,
                        name,
                        skip_name: None,
                        regex: None,
                        lexing,
                    });
                }
                tokens.push(token);
            }
            Err(mistake) => super::recover(&mut inside, start, mistake, notation, report),
        }
    }
    match &mut notation.external {
        Some(first) => {
            first.tokens.append(&mut tokens);
            report.push(Diagnostic::error(keyword, "`extern` is declared twice"));
        }
        None => notation.external = Some(Extern { ty, tokens, place: keyword.into() }),
    }
    Ok(())
}

fn token(cursor: &mut Cursor) -> Read<ExternToken> {
    let symbol = rules::precedence_name(cursor)?;
    let ty = cursor.eat(':').then(|| cursor.rust_type(|cursor| cursor.is_punct(0, '='))).transpose()?;
    cursor.punct('=')?;
    if cursor.is_punct(0, '>') {
        return Err(cursor.expected("a pattern").help("write `=`, not `=>`"));
    }
    let mut patterns = Vec::new();
    while patterns.is_empty() || cursor.eat('|') {
        let start = cursor.here();
        let pattern = until(cursor, &ends_pattern);
        if pattern.is_empty() {
            return Err(cursor.expected("a pattern"));
        } else if ty.is_some() && !leaves(&pattern).iter().any(|token| token.to_string() == "_") {
            let message = "this token has a type, but its pattern has no `_` for the payload";
            return Err(Diagnostic::error(start.to(cursor.previous()), message)
                .help("write `_` where the value is, as in `NUM: i64 = Tok::Num(_);`"));
        }
        patterns.push(pattern);
    }
    let guard = if cursor.is_word(0, "if") { until(cursor, &|_| false) } else { TokenStream::new() };
    cursor.punct(';')?;
    Ok(ExternToken { symbol, ty, patterns, guard })
}

/// Whether no more of one alternative follows. The next token's `=` or `:` shows that a `;` is missing.
fn ends_pattern(cursor: &Cursor) -> bool {
    let starts_token =
        cursor.is_punct(1, '=') && !cursor.is_punct(0, '.') || !cursor.is_punct(0, ':') && cursor.is_colon(1);
    cursor.is_punct(0, '|') || cursor.is_punct(0, ',') || cursor.is_word(0, "if") || starts_token
}

/// The tokens up to a `;`, or up to where `stop` holds.
fn until(cursor: &mut Cursor, stop: &dyn Fn(&Cursor) -> bool) -> TokenStream {
    let mut tokens = TokenStream::new();
    while !(cursor.is_empty() || cursor.is_punct(0, ';') || stop(cursor)) {
        tokens.extend(cursor.bump());
    }
    tokens
}
