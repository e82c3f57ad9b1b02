//! What `grammar!` hands to the procedural macro.
//!
//! A procedural macro sees only its own tokens. What lies outside them, such as the path of the crate
//! `sentential`, must come from a `macro_rules!`, which passes it on with its spans and hygiene. So the input
//! is a list of sections, each a keyword and a pair of braces:
//!
//! ```text
//! expand! { crate { $crate } grammar { pub grammar Sum; … } }
//! ```
//!
//! A section is found by its keyword, so a `macro_rules!` can add one without reading the others.

use proc_macro2::{TokenStream, TokenTree};

/// The sections of one call.
pub struct Invocation {
    /// The path of the crate `sentential`.
    pub root: TokenStream,
    /// What the user wrote inside `grammar! { }`.
    pub grammar: TokenStream,
}

impl Invocation {
    /// Reads the sections, unless `input` is not as `grammar!` writes it.
    pub fn read(input: TokenStream) -> Option<Self> {
        let (mut root, mut grammar, mut tokens) = (None, None, input.into_iter());
        while let Some(keyword) = tokens.next() {
            let TokenTree::Group(section) = tokens.next()? else { return None };
            match keyword.to_string().as_str() {
                "crate" => root = Some(section.stream()),
                "grammar" => grammar = Some(section.stream()),
                _ => return None,
            }
        }
        Some(Self { root: root?, grammar: grammar? })
    }
}
