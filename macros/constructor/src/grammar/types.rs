//! The types of values. Types that are spelled alike are one type, and share a stack.
//!
//! `__s` is generated code's name for `sentential::__private`.

use crate::rust::mentions_input;
use proc_macro2::TokenStream;
use quote::quote;
use sentential_tables::base::collections::Map;
use sentential_tables::base::ids::{IdVec, TypeId};
use sentential_tables::grammar::{Shape, TypeSummary};

/// All types of a grammar.
#[derive(Clone)]
pub struct Types {
    all: IdVec<TypeId, (Shape, TokenStream)>,
    by_spelling: Map<String, TypeId>,
}

impl Types {
    /// The types that every grammar has. A token's value is a slice of text, or of bytes.
    pub fn new(is_bytes: bool) -> Self {
        let mut types = Self { all: IdVec::default(), by_spelling: Map::new() };
        let (full, short) = match is_bytes {
            true => (quote!(&'input [::core::primitive::u8]), quote!(&'input [u8])),
            false => (quote!(&'input ::core::primitive::str), quote!(&'input str)),
        };
        for tokens in [quote!(()), full, quote!(__s::Span)] {
            types.written(tokens);
        }
        types.by_spelling.insert(spelling(&short), TypeId::TEXT);
        types.by_spelling.insert(spelling(&quote!(::sentential::Span)), TypeId::SPAN);
        types
    }
}

fn spelling(tokens: &TokenStream) -> String {
    // Dropping every blank would make `&'a b` and `&'ab` one type.
    let text = tokens.to_string();
    let mut words = text.split_whitespace().peekable();
    let mut joined = String::new();
    while let Some(word) = words.next() {
        joined += word;
        let wordy = |c: char| c.is_alphanumeric() || c == '_';
        if word.ends_with(wordy) && words.peek().is_some_and(|next| next.starts_with(wordy)) {
            joined.push(' ');
        }
    }
    joined
}

impl Types {
    fn intern(&mut self, shape: Shape, tokens: TokenStream) -> TypeId {
        let id = *self
            .by_spelling
            .get_or_insert_with(spelling(&tokens), |_| self.all.push((Shape::Opaque, tokens)));
        if shape != Shape::Opaque {
            self.all[id].0 = shape;
        }
        id
    }

    /// A type that the user wrote.
    pub fn written(&mut self, tokens: TokenStream) -> TypeId {
        self.intern(Shape::Opaque, tokens)
    }

    /// `Option<inner>`
    pub fn option(&mut self, inner: TypeId) -> TypeId {
        let tokens = self.tokens(inner);
        self.intern(Shape::Option(inner), quote!(::core::option::Option<#tokens>))
    }

    /// `Vec<item>`
    pub fn vec(&mut self, item: TypeId) -> TypeId {
        let tokens = self.tokens(item);
        self.intern(Shape::Vec(item), quote!(__s::Vec<#tokens>))
    }

    /// A tuple of two or more.
    pub fn tuple(&mut self, fields: Vec<TypeId>) -> TypeId {
        let tokens = fields.iter().map(|&field| self.tokens(field));
        let tokens = quote!((#(#tokens),*));
        self.intern(Shape::Tuple(fields), tokens)
    }

    /// What the table algorithms need to know of each type.
    pub(crate) fn summaries(&self) -> IdVec<TypeId, TypeSummary> {
        let summary = |(id, (shape, tokens)): (TypeId, &(Shape, TokenStream))| TypeSummary {
            text: self.describe(id),
            shape: shape.clone(),
            borrows_input: mentions_input(tokens),
        };
        self.all.entries().map(summary).collect()
    }

    /// `ty` as Rust.
    pub fn tokens(&self, ty: TypeId) -> &TokenStream {
        &self.all[ty].1
    }

    /// `ty` for a message.
    pub fn describe(&self, ty: TypeId) -> String {
        let paths = ["::core::primitive::", "::core::option::", "__s::", "::sentential::"];
        paths
            .iter()
            .fold(spelling(self.tokens(ty)), |text, path| text.replace(path, " "))
            .replace(',', ", ")
            .replace("  ", " ")
            .replace("< ", "<")
            .replace("( ", "(")
            .trim()
            .to_owned()
    }
}
