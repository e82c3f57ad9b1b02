//! The types of values. Types that are spelled alike are one type, and share a stack.

use crate::ids::{IdVec, TypeId};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

/// How a type is made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Written by the user, or one of the constants of [`TypeId`].
    Opaque,
    /// The value of `x?`.
    Option(TypeId),
    /// The value of a repeat.
    Vec(TypeId),
    /// The value of a group or of `spanned`.
    Tuple(Vec<TypeId>),
}

impl TypeId {
    /// `()`, which is never stored.
    pub const UNIT: Self = Self(0);
    /// A token's text.
    pub const TEXT: Self = Self(1);
    /// A range of bytes.
    pub const SPAN: Self = Self(2);
}

/// All types of a grammar.
#[derive(Clone)]
pub struct Types {
    all: IdVec<TypeId, (Shape, TokenStream)>,
    by_spelling: HashMap<String, TypeId>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self { all: IdVec::default(), by_spelling: HashMap::new() };
        for tokens in [quote!(()), quote!(&'input ::core::primitive::str), quote!(::sentential::Span)] {
            types.written(tokens);
        }
        types.by_spelling.insert(spelling(&quote!(&'input str)), TypeId::TEXT);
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
            .entry(spelling(&tokens))
            .or_insert_with(|| self.all.push((Shape::Opaque, tokens)));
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
        self.intern(Shape::Vec(item), quote!(::sentential::__private::Vec<#tokens>))
    }

    /// A tuple of two or more.
    pub fn tuple(&mut self, fields: Vec<TypeId>) -> TypeId {
        let tokens = fields.iter().map(|&field| self.tokens(field));
        let tokens = quote!((#(#tokens),*));
        self.intern(Shape::Tuple(fields), tokens)
    }

    /// How `ty` is made.
    pub fn shape(&self, ty: TypeId) -> &Shape {
        &self.all[ty].0
    }

    /// `ty` as Rust.
    pub fn tokens(&self, ty: TypeId) -> &TokenStream {
        &self.all[ty].1
    }

    /// `ty` for a message.
    pub fn describe(&self, ty: TypeId) -> String {
        let paths =
            ["::core::primitive::", "::core::option::", "::sentential::__private::", "::sentential::"];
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
