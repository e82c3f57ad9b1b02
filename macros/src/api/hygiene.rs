//! Keeps the user's items away from the variables of generated code.
//!
//! Hygiene covers variables but not items: beside `const start: u8`, the pattern in `let start = …` means that
//! constant, whatever its span. A pattern may hide a function, though. So generated code stands in a block that
//! declares an empty function for each of its variables, and these hide the user's items of the same names.
//!
//! Actions must see the user's items, and so stand outside that block. Their own variables start with `__`.

use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use sentential_constructor::rust::{leaves, plain};
use sentential_tables::base::collections::Set;

/// `items` in a block that hides the constants, statics and unit structs named like their variables.
///
/// What the user's `types` name stays in sight, as it may be the length of an array.
pub fn isolate(items: &TokenStream, types: &TokenStream) -> TokenStream {
    let (names, kept) = (variables(items), variables(types));
    let hidden = names.as_slice().iter().filter(|name| !kept.contains(*name));
    let hidden = hidden.map(|name| Ident::new_raw(name, Span::call_site()));
    quote!(const _: () = { #(fn #hidden() {})* #items };)
}

/// The words in `code` that may be variables. A few too many do no harm.
fn variables(code: &TokenStream) -> Set<String> {
    let (tokens, mut names) = (leaves(code), Set::new());
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Ident(name) = token else { continue };
        let is_joined = |at: usize, sign: char| {
            matches!(tokens.get(at), Some(TokenTree::Punct(punct))
                if punct.as_char() == sign && punct.spacing() == Spacing::Joint)
        };
        // Passes over lifetimes and the segments of paths.
        if is_joined(at.wrapping_sub(1), '\'') || is_joined(at.wrapping_sub(2), ':') || is_joined(at + 1, ':')
        {
            continue;
        }
        let name = plain(name);
        if name.starts_with(|c: char| c.is_ascii_lowercase()) && !matches!(&*name, "self" | "super" | "crate")
        {
            names.insert(name);
        }
    }
    names
}
