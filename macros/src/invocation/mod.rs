//! What `grammar!` hands to the procedural macro.
//!
//! A procedural macro sees only its own tokens. What lies outside them, such as the path of the crate
//! `sentential`, must come from a `macro_rules!`, which passes it on with its spans and hygiene. So the input
//! is a list of sections, each a keyword and a pair of braces:
//!
//! ```text
//! expand! { crate { $crate } grammar { pub grammar Sum; use Terms; … } part { … } }
//! ```
//!
//! A section is found by its keyword, so a `macro_rules!` can add one without reading the others.

pub mod conditions;
pub mod parts;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The sections of one call.
pub struct Invocation {
    /// The path of the crate `sentential`.
    pub root: TokenStream,
    /// What the user wrote inside `grammar! { }`.
    pub grammar: TokenStream,
    /// What each `use` takes, once the parts have been asked.
    pub parts: Vec<TokenStream>,
}

impl Invocation {
    /// Reads the sections, unless `input` is not as `grammar!` writes it.
    pub fn read(input: TokenStream) -> Option<Self> {
        let (mut root, mut grammar, mut parts, mut tokens) = (None, None, Vec::new(), input.into_iter());
        while let Some(keyword) = tokens.next() {
            let TokenTree::Group(section) = tokens.next()? else { return None };
            match keyword.to_string().as_str() {
                "crate" => root = Some(section.stream()),
                "grammar" => grammar = Some(section.stream()),
                "part" => parts.push(section.stream()),
                _ => return None,
            }
        }
        Some(Self { root: root?, grammar: grammar?, parts })
    }
}

impl ToTokens for Invocation {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { root, grammar, parts } = self;
        tokens.extend(quote!(crate { #root } grammar { #grammar } #(part { #parts })*));
    }
}
