//! Names for the user's types, so that a missing lifetime is one error.
//!
//! The macro cannot see that `Word` should be `Word<'input>`. rustc reports it in each field and each result
//! that has the type, every time in other words, and with the names of generated code. So those places get an
//! alias, and the type stands only in its definition. rustc and rustdoc show what an alias stands for.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use sentential_constructor::rust::generics::{Generic, Generics, Kind};
use sentential_constructor::rust::{CollectTokens, facts, mentions_input, plain};
use sentential_tables::base::collections::{CollectVec, Map};
use std::cell::RefCell;

/// The aliases that have been asked for.
pub struct Aliases {
    /// The names of the generics, but for `'input`. A type with one of these would need their bounds too.
    generics: Vec<String>,
    /// By the spelling of what follows the alias's name: its use, and its definition.
    known: RefCell<Map<String, [TokenStream; 2]>>,
}

impl Aliases {
    /// No aliases yet, for a grammar with these generics.
    pub fn new(generics: &Generics) -> Self {
        let name = |declared: &Generic| {
            Some(plain(&declared.name)).filter(|name| declared.kind != Kind::Lifetime || name != "input")
        };
        Self {
            generics: generics.parameters.iter().filter_map(name).collect_vec(),
            known: RefCell::default(),
        }
    }

    /// The type of a value. Its alias always declares `'input`, so that rustc suggests it.
    pub fn value(&self, ty: &TokenStream) -> TokenStream {
        let argument = if mentions_input(ty) { quote!(<'input>) } else { quote!(<'static>) };
        self.alias(ty, &quote!(<'input>), &argument)
    }

    /// The type of a parameter, with all its lifetimes named. A leading reference stays outside the alias.
    pub fn parameter(&self, ty: &TokenStream) -> TokenStream {
        // Behind a reference, `dyn` takes its lifetime from that.
        if mentions_input(ty) || facts(ty).names.contains("dyn") {
            return ty.clone();
        }
        let tokens: Vec<TokenTree> = ty.clone().into_iter().collect_vec();
        let words: Vec<String> = tokens.iter().take(4).map(ToString::to_string).collect_vec();
        let (reference, target) = tokens.split_at(match &words[..] {
            [and, tick, _, word] if and == "&" && tick == "'" => 3 + usize::from(word == "mut"),
            [and, ..] if and == "&" => return ty.clone(),
            _ => 0,
        });
        let target = self.alias(&quote!(#(#target)*), &quote!(), &quote!());
        quote!(#(#reference)* #target)
    }

    fn alias(&self, ty: &TokenStream, declared: &TokenStream, argument: &TokenStream) -> TokenStream {
        let names = facts(ty).names;
        if names.is_empty() || self.generics.iter().any(|name| names.contains(name)) {
            return ty.clone();
        }
        let (mut known, rest) = (self.known.borrow_mut(), quote!(#declared = #ty));
        let name = format_ident!("__Type{}", known.values().len());
        known.get_or_insert_with(rest.to_string(), |_| [quote!(#name #argument), quote!(type #name #rest;)])
            [0]
        .clone()
    }

    /// The definitions of all aliases so far.
    pub fn definitions(&self) -> TokenStream {
        self.known.borrow().values().iter().map(|[_, definition]| definition.clone()).collect_tokens()
    }
}
