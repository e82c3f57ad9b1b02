//! Defines parts, and fetches them.
//!
//! A part is a `macro_rules!`, so rustc resolves its path as any other, through renames and re-exports. It adds
//! its tokens to the sections, as `part { … }`, and calls the macro that it is told to. One call so goes through
//! all the parts of a grammar, and back to the procedural macro:
//!
//! ```text
//! First! { { Second } $ { expand } $ crate { … } grammar { … } }
//! ```
//!
//! Each is handed a `$`, since a `macro_rules!` cannot write one, and an action may have some.

use super::Invocation;
use proc_macro2::{Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use sentential_constructor::notation::conditions::of_header;
use sentential_constructor::notation::parts::{Definition, paths};
use sentential_constructor::rust::{plain, regroup};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The call that fetches the parts, unless there are none or they are here.
pub fn fetch(invocation: &Invocation) -> Option<TokenStream> {
    let paths = paths(invocation.grammar.clone());
    let (first, others) = paths.split_first().filter(|_| invocation.parts.is_empty())?;
    let (root, header) = (&invocation.root, of_header(invocation.grammar.clone()));
    Some(quote!(#header #first! { #({ #others } $)* { #root::__private::expand } $ #invocation }))
}

/// The macro that `part` is, under the part's name.
pub fn define(part: &Definition) -> TokenStream {
    let Definition { attributes, visibility, name, .. } = part;
    // Exported macros share the crate's root, so each needs a name of its own.
    let hidden = format_ident!("__part_{}_{:016x}", plain(name), fingerprint(part));
    let items = escape(part.export(&hidden.to_string()));
    let export = (visibility.to_string() == "pub").then(|| quote!(#[macro_export]));
    let (all, inherited) = (&attributes.all, &attributes.inherited);
    let summary = attributes.docs.is_empty().then(|| quote!(#[doc = "A part of a Sentential grammar."]));
    quote! {
        #inherited
        #[doc(hidden)]
        #export
        macro_rules! #hidden {
            ({ $($next:tt)* } $dollar:tt $($sections:tt)*) => { $($next)*! { $($sections)* part { #items } } };
        }
        #summary
        #all
        #[doc(inline)]
        #visibility use #hidden as #name;
    }
}

/// A number that tells `part` from all others, even one with the same text, and is the same in every build.
fn fingerprint(part: &Definition) -> u64 {
    let mut hasher = DefaultHasher::new();
    // A span shows its place and its expansion, which tell apart the parts of one crate.
    format!("{:?} {:?} {}", Span::call_site(), part.name.span(), part.export("")).hash(&mut hasher);
    for variable in ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"] {
        std::env::var(variable).unwrap_or_default().hash(&mut hasher);
    }
    hasher.finish()
}

/// `tokens` as the body of a `macro_rules!` must have them. A path from `crate` stays in the part's crate.
fn escape(tokens: TokenStream) -> TokenStream {
    let (mut escaped, mut tokens) = (TokenStream::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let starts_path = matches!(tokens.peek(), Some(TokenTree::Punct(punct)) if punct.as_char() == ':');
        match &token {
            TokenTree::Group(group) => escaped.extend([regroup(group, escape(group.stream()))]),
            TokenTree::Punct(punct) if punct.as_char() == '$' => escaped.extend(quote!($dollar)),
            TokenTree::Ident(word) if starts_path && word == "crate" => {
                let mut dollar = Punct::new('$', Spacing::Alone);
                dollar.set_span(word.span());
                escaped.extend([dollar.into(), token]);
            }
            _ => escaped.extend([token]),
        }
    }
    escaped
}
