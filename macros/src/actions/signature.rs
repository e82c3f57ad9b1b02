//! The generics and parameters that all generated items share.

use super::aliases::Aliases;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use sentential_constructor::notation::{Header, Notation};
use sentential_constructor::rust::{mentions_input, name_lifetimes};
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
    /// The generics other than lifetimes, as arguments.
    pub type_arguments: TokenStream,
    /// The `where` clause.
    pub bounds: TokenStream,
    /// A type that uses every generic.
    pub marker: TokenStream,
    /// The parameters' types, with every lifetime named.
    pub types: Vec<TokenStream>,
    /// Whether a `Translation` follows them in the tuple.
    pub translates: bool,
    /// The type of the tokens, if they are `extern`.
    pub external: Option<TokenStream>,
    /// The names of the user's types in fields and results.
    pub aliases: Aliases,
}

impl<'n> Signature<'n> {
    /// The signature of a grammar.
    pub fn new(notation: &Notation, header: &'n Header, translates: bool) -> Self {
        let mut added = Vec::new();
        // A struct cannot elide a lifetime.
        let mut fresh = |_| {
            added.push(Lifetime::new(&format!("'parameter{}", added.len()), Span::call_site()));
            added[added.len() - 1].clone()
        };
        let types: Vec<TokenStream> = header
            .parameters
            .iter()
            .map(|parameter| name_lifetimes(parameter.ty.clone(), &mut fresh))
            .collect();
        let input = Lifetime::new("'input", Span::call_site());
        let is_declared = header.generics.lifetimes().any(|declared| declared.lifetime == input);
        let written = [header.generics.to_token_stream(), header.generics.where_clause.to_token_stream()];
        let rules = notation.rules.iter().flat_map(|rule| &rule.ty);
        let borrows = rules.chain(notation.payloads()).chain(&types).chain(&written).any(mentions_input);
        if borrows && !is_declared {
            added.push(input.clone());
        }
        let lifetime = |lifetime| GenericParam::Lifetime(LifetimeParam::new(lifetime));
        let mut generics = header.generics.clone();
        // The user cannot change how often a generated item uses a lifetime, so no lint should count that.
        for declared in generics.lifetimes_mut() {
            declared.lifetime.set_span(Span::call_site().located_at(declared.lifetime.ident.span()));
        }
        added.into_iter().rev().for_each(|name| generics.params.insert(0, lifetime(name)));
        let mut with_input = generics.clone();
        if !borrows {
            with_input.params.insert(0, lifetime(input));
        }
        let (declared, arguments, bounds) = generics.split_for_impl();
        let all_arguments = with_input.split_for_impl().1;
        let lifetimes: Vec<&Lifetime> = generics.lifetimes().map(|declared| &declared.lifetime).collect();
        let type_names = generics.type_params().map(|declared| &declared.ident);
        let type_arguments = generics.params.iter().filter_map(|declared| match declared {
            GenericParam::Type(declared) => Some(&declared.ident),
            GenericParam::Const(declared) => Some(&declared.ident),
            _ => None,
        });
        let (type_arguments, elided) = (quote!(#(#type_arguments),*), lifetimes.iter().map(|_| quote!('_)));
        Self {
            header,
            declared: declared.to_token_stream(),
            with_input: with_input.split_for_impl().0.to_token_stream(),
            own_input: if borrows { quote!() } else { quote!(<'input>) },
            values: quote!(__Values #arguments),
            borrowed: quote!(__Borrowed #all_arguments),
            inferred: quote!(__Values<#(#elided,)* #type_arguments>),
            type_arguments,
            bounds: bounds.to_token_stream(),
            marker: quote!(__s::PhantomData<(#(&#lifetimes (),)* #(fn() -> __s::PhantomData<#type_names>,)*)>),
            types,
            translates,
            external: notation.external.as_ref().map(|external| external.ty.clone()),
            aliases: Aliases::new(&generics),
        }
    }

    /// The type of the tuple of all parameters.
    pub fn parameters(&self) -> TokenStream {
        self.tuple(&self.types)
    }

    /// The same, for the field of a struct.
    pub fn parameters_field(&self) -> TokenStream {
        self.tuple(&self.types.iter().map(|ty| self.aliases.parameter(ty)).collect::<Vec<_>>())
    }

    fn tuple(&self, types: &[TokenStream]) -> TokenStream {
        let translation = self.translates.then(|| quote!(__s::Translation,));
        quote!((#(#types,)* #translation))
    }

    /// The tuple of all parameters, made of the variables `names`.
    pub fn arguments(&self, names: &[proc_macro2::Ident]) -> TokenStream {
        let translation = self.translates.then(|| quote!(__s::Default::default(),));
        quote!((#(#names,)* #translation))
    }
}
