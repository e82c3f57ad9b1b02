//! Parts: `part Name;`, and `use path::Name;`.
//!
//! Parts are joined as tokens, before the reader runs, so any item can stand in one. The caller looks up the
//! [`paths`] and gives what it finds to [`join`], which puts each in the place of its `use`, in this form:
//!
//! ```text
//! use @ "identity" { items };
//! ```
//!
//! A part's own `use`s are joined where it is defined, so their paths mean what they mean there. The identity
//! tells when two paths lead to one part: only its first `use` keeps the items.

use super::cursor::{Cursor, Read};
use super::outline::{self, Stretch};
use super::{Attributes, Notation, conditions, header, items};
use crate::diagnostic::{Diagnostic, Report};
use crate::rust::regroup;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use sentential_tables::base::collections::Set;
use sentential_tables::base::graph;

/// The inside of a `grammar! { }` that starts with `part Name;`.
pub struct Definition {
    /// The attributes of the header.
    pub attributes: Attributes,
    /// `pub`, `pub(crate)` or nothing.
    pub visibility: TokenStream,
    /// Its name.
    pub name: Ident,
    /// The lint levels of the header, which go with the items.
    lints: TokenStream,
    items: TokenStream,
}

impl Definition {
    /// Reads the header of `tokens`, if they are a part.
    pub fn read(tokens: TokenStream, report: &mut Report) -> Option<Self> {
        let mut cursor = outline::open(tokens);
        Stretch::start(&mut cursor);
        header::visibility(&mut cursor);
        if !(cursor.is_word(0, "part") && cursor.is_ident(1)) {
            return None;
        }
        cursor.rewind(0);
        let attributes = header::attributes(&mut cursor, true, report);
        let visibility = header::visibility(&mut cursor);
        cursor.bump();
        let start = cursor.position();
        report.take(cursor.rust_name("the part's name"));
        cursor.rewind(start);
        let name = cursor.ident("the part's name").ok()?;
        let ending = items::end(&mut cursor, "`;`", report).map_err(|mistake| {
            mistake.help(
                "a part has no generics or parameters; its actions see those of the grammar that takes it",
            )
        });
        if report.take(ending).is_none() {
            cursor.skip_item(start);
        }
        let mut header = Stretch::start(&mut outline::open(attributes.inherited.clone()));
        header.attributes.retain(|(_, brackets)| !conditions::is_condition(brackets));
        let mut lints = Vec::new();
        header.write(&mut lints);
        let (lints, items) = (lints.into_iter().collect(), std::iter::from_fn(|| cursor.bump()).collect());
        Some(Self { attributes, visibility, name, lints, items })
    }

    /// Reports the mistakes in its notation. Its names can be checked only in a grammar.
    pub fn check(&self, report: &mut Report) {
        super::read_items(&mut outline::open(self.items.clone()), &mut Notation::default(), report);
    }

    /// What [`join`] takes for this part. No other part may have its `identity`.
    pub fn export(&self, identity: &str) -> TokenStream {
        let Self { lints, items, .. } = self;
        quote!(#lints use @ #identity { #items };)
    }
}

/// The path of each `use` in `grammar`, in order.
pub fn paths(grammar: TokenStream) -> Vec<TokenStream> {
    outline::items(grammar).iter().skip(1).filter_map(path_of).collect()
}

fn path_of(item: &Stretch) -> Option<TokenStream> {
    item.tokens.first().filter(|first| matches!(first, TokenTree::Ident(word) if word == "use"))?;
    let mut cursor = item.cursor();
    cursor.bump();
    path(&mut cursor).ok()
}

/// Reads a path, and stops at the `;` after it.
fn path(cursor: &mut Cursor) -> Read<TokenStream> {
    let mut tokens = Vec::new();
    loop {
        if cursor.is_punct(0, ':') && !cursor.is_colon(0) {
            tokens.extend([cursor.bump(), cursor.bump()].into_iter().flatten());
        } else if !tokens.is_empty() {
            break;
        }
        let name = cursor
            .ident("a part's name")
            .map_err(|mistake| mistake.help("each part has a `use` of its own"))?;
        tokens.push(name.into());
    }
    if cursor.is_punct(0, ';') {
        Ok(tokens.into_iter().collect())
    } else {
        Err(cursor.expected("`::` or `;`"))
    }
}

/// `grammar` with `parts`, one for each of its [`paths`], in place of its `use`s.
pub fn join(grammar: TokenStream, parts: Vec<TokenStream>) -> TokenStream {
    if parts.is_empty() {
        return grammar;
    }
    let (mut parts, mut taken, mut output) = (parts.into_iter(), Set::new(), Vec::new());
    for (at, mut item) in outline::items(grammar).into_iter().enumerate() {
        if let Some(part) = path_of(&item).filter(|_| at > 0).and_then(|_| parts.next()) {
            item.tokens = written_at(once(part, &mut taken), item.tokens[0].span()).into_iter().collect();
        }
        item.write(&mut output);
    }
    output.into_iter().collect()
}

/// `tokens` without the items of the parts that are `taken` already.
fn once(tokens: TokenStream, taken: &mut Set<String>) -> TokenStream {
    let mut output = Vec::new();
    for mut item in outline::items(tokens) {
        if let [TokenTree::Ident(word), at, identity, TokenTree::Group(body), _] = &mut item.tokens[..]
            && word == "use"
            && outline::is_sign(at, '@')
        {
            let is_new = taken.insert(identity.to_string());
            *body = Group::new(Delimiter::Brace, if is_new { once(body.stream(), taken) } else { quote!() });
        }
        item.write(&mut output);
    }
    output.into_iter().collect()
}

/// Gives `tokens` the hygiene of `site`, so that they see the grammar's parameters. They keep their own lines.
fn written_at(tokens: TokenStream, site: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        match &token {
            // Its hygiene is what says which crate it is.
            TokenTree::Ident(word) if word == "$crate" => return token,
            TokenTree::Group(group) => token = regroup(group, written_at(group.stream(), site)),
            _ => {}
        }
        token.set_span(token.span().resolved_at(site));
        token
    };
    tokens.into_iter().map(moved).collect()
}

/// Which parts a grammar has, and which of them take which. The grammar itself has the number 0.
#[derive(Clone, Default)]
pub struct Parts {
    identities: Set<String>,
    /// Each `use`, as the numbers of the part that it stands in and of the one that it takes.
    uses: Vec<[usize; 2]>,
    /// The part that is being read.
    pub(super) current: usize,
}

impl Parts {
    /// Whether no part has been met.
    pub(super) fn is_empty(&self) -> bool {
        self.uses.is_empty()
    }

    /// Whether `outer` takes `inner`, itself or through other parts.
    pub fn takes(&self, outer: usize, inner: usize) -> bool {
        if outer == inner {
            return false;
        }
        let mut edges = vec![Vec::new(); self.identities.len() + 1];
        for &[from, to] in &self.uses {
            edges[from].push(to as u32);
        }
        graph::reachable(&edges, [outer as u32]).contains(inner)
    }
}

/// Reads what follows `use`, without the `;`.
pub(super) fn read(
    cursor: &mut Cursor,
    attributes: &Attributes,
    notation: &mut Notation,
    report: &mut Report,
) -> Read<()> {
    let start = cursor.here();
    if !cursor.eat('@') {
        path(cursor)?;
        return Err(Diagnostic::error(start.to(cursor.previous()), "this part has not been looked up"));
    }
    let identity = cursor.string("a part's name")?.text;
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
    let (outer, inner) = (notation.parts.current, notation.parts.identities.intern(identity) + 1);
    notation.parts.uses.push([outer, inner]);
    let before =
        [notation.rules.len(), notation.extensions.len(), notation.routines.len(), notation.patterns.len()];
    notation.parts.current = inner;
    super::read_items(&mut Cursor::new(body.stream(), body.span(), "the end of the part"), notation, report);
    notation.parts.current = outer;

    let extensions = notation.extensions[before[1]..].iter_mut().map(|extension| &mut extension.rule);
    let rules = notation.rules[before[0]..].iter_mut().chain(extensions).map(|rule| &mut rule.attributes);
    let routines = notation.routines[before[2]..].iter_mut().map(|routine| &mut routine.attributes);
    let guards = notation.patterns[before[3]..].iter_mut().map(|pattern| &mut pattern.attributes);
    for own in rules.chain(routines).chain(guards) {
        let (outer, inner) = (&attributes.inherited, &own.inherited);
        own.inherited = quote!(#outer #inner);
    }
    Ok(())
}
