//! The generics and parameters that all generated items share.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use sentential_constructor::notation::{Header, Notation};
use sentential_constructor::rust::{mentions_input, regroup};
use syn::{GenericParam, Lifetime, LifetimeParam};

/// How to spell `__Values`, the hidden type that holds a parse's parameters and values.
pub struct Signature<'n> {
    /// The grammar's header.
    pub header: &'n Header,
    /// The generics of `__Values` with their bounds, in angle brackets.
    pub declared: TokenStream,
    /// The same, with `'input` whether or not `__Values` has it.
    pub with_input: TokenStream,
    /// `<'input>` if `__Values` lacks it, for a function in its `impl`.
    pub own_input: TokenStream,
    /// `__Values<…>`
    pub values: TokenStream,
    /// `__Borrowed<…>`
    pub borrowed: TokenStream,
    /// `__Values<…>` with lifetimes left to inference.
    pub inferred: TokenStream,
    /// The `where` clause.
    pub bounds: TokenStream,
    /// A type that uses every generic.
    pub marker: TokenStream,
    /// The parameters' types, with every lifetime named.
    pub types: Vec<TokenStream>,
    /// Whether a `Translation` follows them in the tuple.
    pub translates: bool,
}

impl<'n> Signature<'n> {
    /// The signature of a grammar.
    pub fn new(notation: &Notation, header: &'n Header, translates: bool) -> Self {
        let mut added = Vec::new();
        let types: Vec<TokenStream> = header
            .parameters
            .iter()
            .map(|parameter| name_lifetimes(parameter.ty.clone(), &mut added))
            .collect();
        let input = Lifetime::new("'input", Span::call_site());
        let is_declared = header.generics.lifetimes().any(|declared| declared.lifetime == input);
        let written = [header.generics.to_token_stream(), header.generics.where_clause.to_token_stream()];
        let rules = notation.rules.iter().flat_map(|rule| &rule.ty);
        let borrows = rules.chain(&types).chain(&written).any(mentions_input);
        if borrows && !is_declared {
            added.push(input.clone());
        }
        let lifetime = |lifetime| GenericParam::Lifetime(LifetimeParam::new(lifetime));
        let mut generics = header.generics.clone();
        added.into_iter().rev().for_each(|name| generics.params.insert(0, lifetime(name)));
        let mut with_input = generics.clone();
        if !borrows {
            with_input.params.insert(0, lifetime(input));
        }
        let (declared, arguments, bounds) = generics.split_for_impl();
        let all_arguments = with_input.split_for_impl().1;
        let lifetimes: Vec<&Lifetime> = generics.lifetimes().map(|declared| &declared.lifetime).collect();
        let type_names = generics.type_params().map(|declared| &declared.ident);
        let inferred = generics.params.iter().map(|declared| match declared {
            GenericParam::Type(declared) => declared.ident.to_token_stream(),
            GenericParam::Const(declared) => declared.ident.to_token_stream(),
            _ => quote!('_),
        });
        Self {
            header,
            declared: declared.to_token_stream(),
            with_input: with_input.split_for_impl().0.to_token_stream(),
            own_input: if borrows { quote!() } else { quote!(<'input>) },
            values: quote!(__Values #arguments),
            borrowed: quote!(__Borrowed #all_arguments),
            inferred: quote!(__Values<#(#inferred),*>),
            bounds: bounds.to_token_stream(),
            marker: quote!(__s::PhantomData<(#(&#lifetimes (),)* #(fn() -> __s::PhantomData<#type_names>,)*)>),
            types,
            translates,
        }
    }

    /// The type of the tuple of all parameters.
    pub fn parameters(&self) -> TokenStream {
        let (types, translation) = (&self.types, self.translates.then(|| quote!(__s::Translation,)));
        quote!((#(#types,)* #translation))
    }

    /// That tuple, made of the variables `names`.
    pub fn arguments(&self, names: &[proc_macro2::Ident]) -> TokenStream {
        let translation = self.translates.then(|| quote!(__s::Default::default(),));
        quote!((#(#names,)* #translation))
    }
}

/// `ty` with a new name for each elided lifetime, as a struct needs. The names go to `added`.
fn name_lifetimes(ty: TokenStream, added: &mut Vec<Lifetime>) -> TokenStream {
    let fresh = |added: &mut Vec<Lifetime>| {
        added.push(Lifetime::new(&format!("'parameter{}", added.len()), Span::call_site()));
        added[added.len() - 1].to_token_stream()
    };
    let is = |token: Option<&TokenTree>, text: &str| token.is_some_and(|token| token.to_string() == text);
    let mut tokens = ty.into_iter().peekable();
    let mut named = TokenStream::new();
    // The signature of a function type has its own elision.
    let mut in_function = false;
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Ident(_) => {
                in_function |= matches!(tokens.peek(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis)
                    && !["mut", "const", "dyn"].iter().any(|word| is(Some(&token), word));
                named.extend([token]);
            }
            TokenTree::Punct(punct) if punct.as_char() == ',' => {
                in_function = false;
                named.extend([token]);
            }
            _ if in_function => named.extend([token]),
            TokenTree::Group(group) => named.extend([regroup(group, name_lifetimes(group.stream(), added))]),
            TokenTree::Punct(punct) if punct.as_char() == '&' && !is(tokens.peek(), "'") => {
                let lifetime = fresh(added);
                named.extend(quote!(#token #lifetime));
            }
            TokenTree::Punct(punct) if punct.as_char() == '\'' && is(tokens.peek(), "_") => {
                tokens.next();
                named.extend(fresh(added));
            }
            _ => named.extend([token]),
        }
    }
    named
}
