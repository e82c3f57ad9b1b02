//! Splits a grammar into its items without reading them.
//!
//! `#[cfg]` and `use` are settled before the reader runs, and need to know only where each item ends. That is
//! at its `;`, except for the few declarations that end with a block.

use super::cursor::Cursor;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// The declarations that end with a block, and whether that holds further items or else Rust code.
const BLOCKS: [(&str, bool); 3] = [("mode", true), ("extern", true), ("routine", false)];

/// The tokens of one item, or of one alternative.
pub(super) struct Stretch {
    /// The `#` and the brackets of each attribute in front.
    pub attributes: Vec<(TokenTree, Group)>,
    /// The rest, with any `;`.
    pub tokens: Vec<TokenTree>,
    /// Whether its braces hold further items.
    pub has_items: bool,
}

impl Stretch {
    /// One with the attributes that follow, and no tokens yet.
    pub fn start(cursor: &mut Cursor) -> Self {
        let attributes = std::iter::from_fn(|| attribute(cursor)).collect();
        Self { attributes, tokens: Vec::new(), has_items: false }
    }

    /// A cursor on what follows the attributes.
    pub fn cursor(&self) -> Cursor {
        open(self.tokens.iter().cloned().collect())
    }

    /// Appends all its tokens to `output`.
    pub fn write(self, output: &mut Vec<TokenTree>) {
        for (hash, brackets) in self.attributes {
            output.extend([hash, brackets.into()]);
        }
        output.extend(self.tokens);
    }
}

/// A cursor on a whole grammar.
pub(super) fn open(tokens: TokenStream) -> Cursor {
    Cursor::new(tokens, Span::call_site(), "the end of the grammar")
}

/// Reads `#[…]`, if that follows.
pub(super) fn attribute(cursor: &mut Cursor) -> Option<(TokenTree, Group)> {
    let is_bracketed = |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket);
    if !(cursor.is_punct(0, '#') && cursor.peek(1).is_some_and(is_bracketed)) {
        return None;
    }
    Some((cursor.bump()?, cursor.eat_group(Delimiter::Bracket)?))
}

/// Whether `token` is the punctuation mark `sign`.
pub(super) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// The items of `tokens`. A header counts as one.
pub(super) fn items(tokens: TokenStream) -> Vec<Stretch> {
    let (mut cursor, mut items) = (open(tokens), Vec::new());
    while !cursor.is_empty() {
        let mut item = Stretch::start(&mut cursor);
        // A rule may have the name of a keyword.
        let is_rule = cursor.is_colon(1) || "=<|".chars().any(|sign| cursor.is_punct(1, sign));
        let block = BLOCKS.iter().find(|block| !is_rule && cursor.is_word(0, block.0));
        item.has_items = block.is_some_and(|block| block.1);
        while let Some(token) = cursor.bump() {
            let is_block = matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
            // Braces before a `>` or a `,` are a generic argument.
            let goes_on = ";>,".chars().any(|sign| cursor.is_punct(0, sign));
            let is_last = is_sign(&token, ';') || block.is_some() && is_block && !goes_on;
            item.tokens.push(token);
            if is_last {
                break;
            }
        }
        items.push(item);
    }
    items
}
