//! A list of generics, and its spellings in generated items.
//!
//! Each parameter is split just enough to write it as a declaration or as an argument.
//!
//! ```text
//! <'a, #[doc(hidden)] T: Clone = u8, const N: usize>
//!      └─ prefix ───┘ │└bounds┘      prefix│└bounds┘
//!                    name                 name
//! ```

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

/// What a generic parameter stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// `'a`
    Lifetime,
    /// `T`
    Type,
    /// `const N: usize`
    Const,
}

/// One generic parameter, without its default.
#[derive(Clone)]
pub struct Generic {
    /// What it stands for.
    pub kind: Kind,
    /// Its attributes, and any `const`.
    pub prefix: TokenStream,
    /// Its name, without a lifetime's `'`.
    pub name: Ident,
    /// The `:` and what follows it, if anything.
    pub bounds: TokenStream,
}

impl Generic {
    /// A lifetime of the generated code.
    pub fn lifetime(name: &str) -> Self {
        let name = Ident::new(name, Span::call_site());
        Self { kind: Kind::Lifetime, prefix: TokenStream::new(), name, bounds: TokenStream::new() }
    }

    /// The parameter as an argument.
    pub fn argument(&self) -> TokenStream {
        if self.kind == Kind::Lifetime { lifetime(self.name.clone()) } else { self.name.to_token_stream() }
    }
}

/// The generics of a grammar.
#[derive(Clone, Default)]
pub struct Generics {
    /// The parameters, in the user's order.
    pub parameters: Vec<Generic>,
    /// The list as it was written, with its brackets and defaults.
    pub written: TokenStream,
    /// The `where` clause.
    pub where_clause: TokenStream,
}

impl Generics {
    /// `<'a, T: Clone>`, to follow `impl`.
    pub fn declarations(&self) -> TokenStream {
        self.list(true)
    }

    /// `<'a, T>`, to follow a type's name.
    pub fn arguments(&self) -> TokenStream {
        self.list(false)
    }

    fn list(&self, declares: bool) -> TokenStream {
        let mut list = TokenStream::new();
        // Rust wants the lifetimes first.
        for lifetimes in [true, false] {
            for parameter in &self.parameters {
                if (parameter.kind == Kind::Lifetime) == lifetimes {
                    let (Generic { prefix, bounds, .. }, name) = (parameter, parameter.argument());
                    let comma = if list.is_empty() { quote!() } else { quote!(,) };
                    list.extend(if declares {
                        quote!(#comma #prefix #name #bounds)
                    } else {
                        quote!(#comma #name)
                    });
                }
            }
        }
        if list.is_empty() { list } else { quote!(<#list>) }
    }
}

/// The lifetime or label `'name`.
pub fn lifetime(name: Ident) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(name.span());
    let mut tokens = TokenStream::from(TokenTree::Punct(tick));
    tokens.append(name);
    tokens
}
