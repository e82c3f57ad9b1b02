//! Has rustc decide the `#[cfg]`s of a grammar.
//!
//! A macro cannot see the configuration. But rustc settles the `cfg_attr`s of an item before it calls an
//! attribute macro on it, so one step answers any number of predicates:
//!
//! ```text
//! #[cfg_attr(unix, doc = "0")] #[cfg_attr(feature = "x", doc = "1")]
//! #[configured(crate { … } grammar { … })]
//! struct Conditions;
//! ```

use super::Invocation;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use sentential_constructor::diagnostic::Report;
use sentential_constructor::notation::conditions::{configure, of_header};
use sentential_constructor::rust::leaves;
use sentential_tables::base::collections::{Map, Set};

/// The different predicates of `grammar`, by their text.
fn predicates(grammar: &TokenStream) -> Map<String, TokenStream> {
    let mut found = Map::new();
    let mut note = |predicate: &TokenStream| {
        found.get_or_insert_with(predicate.to_string(), |_| predicate.clone());
        true
    };
    configure(grammar.clone(), &mut note, &mut Report::default());
    found
}

/// The item that asks rustc, if there is anything to ask.
pub fn ask(invocation: &Invocation) -> Option<TokenStream> {
    let predicates = predicates(&invocation.grammar).into_values();
    if predicates.is_empty() {
        return None;
    }
    let numbers = (0..predicates.len()).map(|number| number.to_string());
    let (root, header) = (&invocation.root, of_header(invocation.grammar.clone()));
    Some(quote! {
        #header
        #(#[cfg_attr(#predicates, doc = #numbers)])*
        #[#root::__private::configured(#invocation)]
        struct Conditions;
    })
}

/// `grammar` without what is left out, by the `answer`: what rustc has made of that item.
pub fn apply(grammar: TokenStream, answer: &TokenStream, report: &mut Report) -> TokenStream {
    let (mut numbers, mut holding, tokens) = (Set::new(), Set::new(), leaves(answer));
    for at in 2..tokens.len() {
        if matches!(&tokens[at - 2], TokenTree::Ident(word) if word == "doc") {
            numbers.insert(tokens[at].to_string());
        }
    }
    if !numbers.is_empty() {
        for (number, text) in predicates(&grammar).keys().enumerate() {
            if numbers.contains(&format!("\"{number}\"")) {
                holding.insert(text.clone());
            }
        }
    }
    configure(grammar, &mut |predicate| holding.contains(&predicate.to_string()), report)
}
