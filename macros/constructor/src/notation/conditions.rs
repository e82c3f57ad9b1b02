//! Leaves out the items and alternatives whose `#[cfg(…)]` does not hold.
//!
//! This works on tokens, before the reader, so no declaration needs to know of it. The caller decides each
//! predicate: the macro asks rustc, and the command line has its flags. The header's own `cfg`, and any in Rust
//! code, stay for rustc.

use super::cursor::Cursor;
use super::outline::{self, Stretch, is_sign};
use crate::diagnostic::{Diagnostic, Place, Report};
use crate::rust::regroup;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use sentential_tables::base::limits;

/// `grammar` without its `#[cfg]`s, and without what they leave out.
///
/// `holds` is asked about the predicate of each one that is not inside something left out.
pub fn configure(
    grammar: TokenStream,
    holds: &mut dyn FnMut(&TokenStream) -> bool,
    report: &mut Report,
) -> TokenStream {
    let (mut filter, mut output) = (Filter { holds, report, seen: 0 }, Vec::new());
    for (at, item) in outline::items(grammar.clone()).into_iter().enumerate() {
        if at == 0 { item.write(&mut output) } else { filter.item(item, 0, &mut output) }
    }
    if filter.seen == 0 { grammar } else { output.into_iter().collect() }
}

/// The `#[cfg]`s of the header, which apply to the whole grammar.
pub fn of_header(grammar: TokenStream) -> TokenStream {
    let (mut header, mut output) = (Stretch::start(&mut outline::open(grammar)), Vec::new());
    header.attributes.retain(|(_, brackets)| is_condition(brackets));
    header.write(&mut output);
    output.into_iter().collect()
}

/// Whether these are the brackets of a `#[cfg]`.
pub(super) fn is_condition(brackets: &Group) -> bool {
    Cursor::inside(brackets).is_word(0, "cfg")
}

/// The predicate in `[cfg(…)]`, if there is just one.
fn predicate(brackets: &Group) -> Option<TokenStream> {
    let mut cursor = Cursor::inside(brackets);
    cursor.bump();
    let mut inside = Cursor::inside(&cursor.eat_group(Delimiter::Parenthesis)?);
    let predicate: TokenStream =
        std::iter::from_fn(|| inside.bump().filter(|token| !is_sign(token, ','))).collect();
    (cursor.is_empty() && inside.is_empty() && !predicate.is_empty()).then_some(predicate)
}

struct Filter<'f> {
    holds: &'f mut dyn FnMut(&TokenStream) -> bool,
    report: &'f mut Report,
    /// How many `#[cfg]`s have been taken out.
    seen: usize,
}

impl Filter<'_> {
    /// Takes the `#[cfg]`s off `stretch`, and tells whether they all hold.
    fn keeps(&mut self, stretch: &mut Stretch) -> bool {
        let mut is_kept = true;
        for (hash, brackets) in std::mem::take(&mut stretch.attributes) {
            if !is_condition(&brackets) {
                stretch.attributes.push((hash, brackets));
                continue;
            }
            self.seen += 1;
            match predicate(&brackets) {
                Some(predicate) => is_kept = is_kept && (self.holds)(&predicate),
                None => self
                    .report
                    .push(Diagnostic::error(brackets.span(), "`cfg` takes one predicate").help(
                    "write it as in `#[cfg(feature = \"x\")]`, and join several with `all(…)` or `any(…)`",
                )),
            }
        }
        is_kept
    }

    fn item(&mut self, mut item: Stretch, depth: usize, output: &mut Vec<TokenTree>) {
        if item.tokens.is_empty() {
            // The reader says that an item is missing.
            return item.write(output);
        } else if !self.keeps(&mut item) {
            return;
        }
        if item.has_items {
            for token in &mut item.tokens {
                self.enter(token, Delimiter::Brace, depth, &|filter, group| {
                    let mut inner = Vec::new();
                    for item in outline::items(group.stream()) {
                        filter.item(item, depth + 1, &mut inner);
                    }
                    inner
                });
            }
        } else if let Some(equals) = equals_sign(&item.tokens) {
            let mut body = item.tokens.split_off(equals + 1);
            let end = body.pop_if(|token| is_sign(token, ';'));
            let is_extension = equals > 0 && is_sign(&item.tokens[equals - 1], '|');
            let place = Place::from(item.tokens[0].span()).to(item.tokens[equals].span());
            match self.alternatives(body.into_iter().collect(), depth) {
                Ok(kept) => item.tokens.extend(kept),
                Err(_) if is_extension => return,
                Err(all) => {
                    self.refuse_empty(place, "rule", "the rule");
                    item.tokens.extend(all);
                }
            }
            item.tokens.extend(end);
        }
        item.write(output);
    }

    /// If `token` is such a group, filters what it holds. One without a `#[cfg]` keeps the spans of its brackets.
    fn enter(
        &mut self,
        token: &mut TokenTree,
        delimiter: Delimiter,
        depth: usize,
        filter: &dyn Fn(&mut Self, &Group) -> Vec<TokenTree>,
    ) {
        let TokenTree::Group(group) = token else { return };
        // The reader refuses what lies deeper.
        if group.delimiter() == delimiter && depth <= limits::NESTING {
            let seen = self.seen;
            let inner = filter(self, group);
            if self.seen > seen {
                *token = regroup(group, inner.into_iter().collect());
            }
        }
    }

    /// The alternatives that are kept; or, as an error, all of them if none is.
    fn alternatives(&mut self, tokens: TokenStream, depth: usize) -> Result<Vec<TokenTree>, Vec<TokenTree>> {
        let (mut cursor, mut kept, mut left_out) = (outline::open(tokens), Vec::new(), Vec::new());
        while !cursor.is_empty() {
            let bar = if cursor.is_punct(0, '|') { cursor.bump() } else { None };
            let mut alternative = Stretch::start(&mut cursor);
            let is_kept = self.keeps(&mut alternative);
            while !cursor.is_empty() && !cursor.is_punct(0, '|') {
                self.symbol(&mut cursor, is_kept.then_some(depth), &mut alternative.tokens);
            }
            // A bar may stand before the first alternative too.
            let output = if is_kept { &mut kept } else { &mut left_out };
            output.extend(bar);
            alternative.write(output);
        }
        if kept.is_empty() && !left_out.is_empty() { Err(left_out) } else { Ok(kept) }
    }

    /// Moves a token of an alternative to `output`. With a `depth`, it filters the alternatives of a group.
    fn symbol(&mut self, cursor: &mut Cursor, depth: Option<usize>, output: &mut Vec<TokenTree>) {
        if let Some((hash, brackets)) = outline::attribute(cursor) {
            if !is_condition(&brackets) {
                return output.extend([hash, brackets.into()]);
            }
            self.seen += 1;
            let place = Place::from(hash.span()).to(brackets.span());
            return self
                .report
                .push(Diagnostic::error(place, "`#[cfg]` cannot stand inside an alternative").help(
                "put it before the whole alternative; if a new item starts here, end the one above with `;`",
            ));
        }
        let Some(mut token) = cursor.bump() else { return };
        let is_rust =
            matches!(&output[..], [.., TokenTree::Ident(word), TokenTree::Ident(_)] if word == "EXEC");
        if let Some(depth) = depth.filter(|_| !is_rust) {
            self.enter(&mut token, Delimiter::Parenthesis, depth, &|filter, group| {
                filter.alternatives(group.stream(), depth + 1).unwrap_or_else(|all| {
                    filter.refuse_empty(group.span().into(), "group", "the alternative that it is in");
                    all
                })
            });
        }
        output.push(token);
    }

    fn refuse_empty(&mut self, place: Place, what: &str, whole: &str) {
        self.report.push(
            Diagnostic::error(place, format!("`#[cfg]` leaves this {what} with no alternative"))
                .help(format!("put a `#[cfg]` on {whole}, or add an alternative for the other case")),
        );
    }
}

/// The position of the first `=` outside angle brackets.
fn equals_sign(tokens: &[TokenTree]) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        if is_sign(token, '<') {
            depth += 1;
        } else if is_sign(token, '>') && !(at > 0 && is_sign(&tokens[at - 1], '-')) {
            depth = depth.saturating_sub(1);
        } else if is_sign(token, '=') && depth == 0 {
            return Some(at);
        }
    }
    None
}
