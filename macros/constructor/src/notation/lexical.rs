//! The declarations about tokens: patterns, fragments, modes, soft keywords and friendly names.

use super::cursor::{Cursor, Read};
use super::{Attributes, Literal, Notation, Symbol, directives, header, items, rules};
use crate::diagnostic::{Diagnostic, Place, Report};
use proc_macro2::{Delimiter, Ident, TokenStream};
use sentential_tables::base::collections::PushAll;
use sentential_tables::grammar::Switch;

/// `token NAME = r"…";`, `skip r"…";` or `skip NAME = r"…";`
#[derive(Clone)]
pub struct Pattern {
    /// Attributes and doc comments.
    pub attributes: Attributes,
    /// The token's name; none for `skip`.
    pub name: Option<Ident>,
    /// The name of a `skip` that has one.
    pub skip_name: Option<Ident>,
    /// The regular expression; none for a token that only the user's own lexer gives.
    pub regex: Option<Literal>,
    /// What makes it of another token, instead.
    pub guard: Option<Guard>,
    /// Where it is looked for, and what follows from it.
    pub lexing: Lexing,
}

/// `base when(at) { … }`
#[derive(Clone)]
pub struct Guard {
    /// The token that it is asked of.
    pub base: Symbol,
    /// The name of its `Control`.
    pub at: Ident,
    /// Its code.
    pub block: TokenStream,
}

/// `fragment NAME = r"…";`
#[derive(Clone)]
pub struct Fragment {
    /// Attributes and doc comments.
    pub attributes: Attributes,
    /// What `(?&NAME)` calls it.
    pub name: Ident,
    /// The regular expression.
    pub regex: Literal,
}

/// How a pattern or a literal takes part in lexing.
#[derive(Clone, Default)]
pub struct Lexing {
    /// The mode that it is declared in, unless that is `main`.
    pub mode: Option<Ident>,
    /// `push …` or `pop`.
    pub switch: Option<Switch<Ident>>,
    /// The function after `with`, which finds the token's end.
    pub hook: Option<TokenStream>,
}

/// All of these declarations.
#[derive(Clone, Default)]
pub struct Lexical {
    /// `lexer contextual;`
    pub contextual: Option<Place>,
    /// `reserved "a" "b";`
    pub reserved: Vec<Literal>,
    /// The fragments, in order.
    pub fragments: Vec<Fragment>,
    /// The modes other than `main`.
    pub modes: Vec<Ident>,
    /// Literals, classes and tokens that are put in a mode, as in `"{" push main;`.
    pub placed: Vec<(Symbol, Lexing)>,
    /// `soft "a" "b" as NAME;`: each keyword with its token.
    pub soft: Vec<[Symbol; 2]>,
    /// `describe NAME "a name";`
    pub descriptions: Vec<(Symbol, Literal)>,
}

fn lexing(cursor: &mut Cursor, mode: Option<&Ident>, takes_hook: bool) -> Read<Lexing> {
    let mut lexing = Lexing { mode: mode.cloned(), ..Lexing::default() };
    if items::starts_item(cursor) {
        return Ok(lexing);
    } else if cursor.eat_word("push").is_some() {
        lexing.switch = Some(Switch::Push(cursor.ident("a mode's name")?));
    } else if cursor.eat_word("pop").is_some() {
        lexing.switch = Some(Switch::Pop);
    }
    if takes_hook && cursor.eat_word("with").is_some() {
        let function = cursor.rust_until(items::starts_item)?;
        lexing.hook = Some(
            Some(function).filter(|code| !code.is_empty()).ok_or_else(|| cursor.expected("a function"))?,
        );
    }
    Ok(lexing)
}

/// What follows `token` or `skip`.
pub(super) fn pattern(
    cursor: &mut Cursor,
    attributes: Attributes,
    is_token: bool,
    mode: Option<&Ident>,
) -> Read<Pattern> {
    let is_named = is_token || cursor.is_ident(0) && (cursor.is_punct(1, '=') || cursor.is_literal(1));
    let name = is_named.then(|| cursor.ident("the token's name")).transpose()?;
    let (name, skip_name) = if is_token { (name, None) } else { (None, name) };
    if is_token && cursor.is_punct(0, ';') {
        return Ok(Pattern {
            attributes,
            name,
            skip_name,
            regex: None,
            guard: None,
            lexing: Lexing::default(),
        });
    } else if is_named {
        cursor.punct('=')?;
    }
    if is_token
        && (cursor.is_punct(0, '.')
            || cursor.is_word(1, "when") && !cursor.is_punct(2, '=') && !cursor.is_colon(2))
    {
        let base = rules::precedence_name(cursor)?;
        let help = "a token is a pattern in a string, or is made of another by a guard: `.ID when(at) { … }`";
        cursor.eat_word("when").ok_or_else(|| cursor.expected("`when`").help(help))?;
        let (at, block) = directives::question(cursor)?;
        if mode.is_some() {
            return Err(Diagnostic::error(base.place, "a guard holds in every mode that has its token")
                .help("declare it outside the `mode` block"));
        }
        return Ok(Pattern {
            attributes,
            name,
            skip_name,
            regex: None,
            guard: Some(Guard { base, at, block }),
            lexing: Lexing::default(),
        });
    }
    let regex = Some(cursor.string("a regular expression in a string")?);
    Ok(Pattern { attributes, name, skip_name, regex, guard: None, lexing: lexing(cursor, mode, true)? })
}

/// What follows `fragment`.
pub(super) fn fragment(cursor: &mut Cursor, attributes: Attributes, lexical: &mut Lexical) -> Read<()> {
    let name = cursor.ident("the fragment's name")?;
    cursor.punct('=')?;
    let regex = cursor.string("a regular expression in a string")?;
    lexical.fragments.push(Fragment { attributes, name, regex });
    Ok(())
}

/// A literal, a class or a token, with what it does to the mode.
pub(super) fn placed(cursor: &mut Cursor, mode: Option<&Ident>, lexical: &mut Lexical) -> Read<()> {
    lexical.placed.push((rules::precedence_name(cursor)?, lexing(cursor, mode, false)?));
    Ok(())
}

/// What follows `mode`.
pub(super) fn mode(cursor: &mut Cursor, notation: &mut Notation, report: &mut Report) -> Read<()> {
    let name = cursor.ident("the mode's name")?;
    let mut inside =
        Cursor::inside(&cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?);
    if name != "main" && !notation.lexical.modes.contains(&name) {
        notation.lexical.modes.push(name.clone());
    }
    while !inside.is_empty() {
        let (start, attributes) = (inside.position(), header::item_attributes(&mut inside, notation, report));
        let read = match ["token", "skip"].into_iter().find(|word| inside.eat_word(word).is_some()) {
            Some(word) => pattern(&mut inside, attributes, word == "token", Some(&name))
                .map(|read| notation.patterns.push(read)),
            None if items::defines(&inside, "fragment") => {
                inside.bump();
                fragment(&mut inside, attributes, &mut notation.lexical)
            }
            None => placed(&mut inside, Some(&name), &mut notation.lexical),
        };
        if let Err(mistake) = read.and_then(|()| items::end(&mut inside, "`push`, `pop` or `;`", report)) {
            super::recover(&mut inside, start, mistake, notation, report);
        }
    }
    Ok(())
}

/// What follows `lexer`.
pub(super) fn contextual(cursor: &mut Cursor) -> Read<Place> {
    let start = cursor.previous();
    cursor.eat_word("contextual").ok_or_else(|| cursor.expected("`contextual`"))?;
    Ok(start.to(cursor.previous()))
}

/// What follows `reserved`.
pub(super) fn reserved(cursor: &mut Cursor, lexical: &mut Lexical) -> Read<()> {
    loop {
        lexical.reserved.push(cursor.string("a keyword in a string")?);
        if cursor.is_empty() || cursor.is_punct(0, ';') || items::starts_item(cursor) {
            return Ok(());
        }
    }
}

/// What follows `soft`.
pub(super) fn soft(cursor: &mut Cursor, lexical: &mut Lexical) -> Read<()> {
    let mut keywords = Vec::new();
    while keywords.is_empty() || cursor.eat_word("as").is_none() {
        let literal = cursor.string(if keywords.is_empty() {
            "a keyword in a string"
        } else {
            "a keyword, or `as` and a token"
        })?;
        keywords.push(Symbol { place: literal.place, kind: super::SymbolKind::Literal(literal) });
    }
    let token = rules::precedence_name(cursor)?;
    lexical.soft.push_all(keywords.into_iter().map(|keyword| [keyword, token.clone()]));
    Ok(())
}

/// What follows `describe`.
pub(super) fn description(cursor: &mut Cursor, lexical: &mut Lexical) -> Read<()> {
    let (token, text) =
        (rules::precedence_name(cursor)?, cursor.string("the token's friendly name in a string")?);
    if text.text.is_empty() || text.text.contains(char::is_control) {
        return Err(Diagnostic::error(Place::from(text.place.first), "a friendly name is one line of text"));
    }
    lexical.descriptions.push((token, text));
    Ok(())
}
