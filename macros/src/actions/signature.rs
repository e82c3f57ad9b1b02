//! The generics and parameters that all generated items share.

use super::aliases::Aliases;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use sentential_constructor::notation::{Header, Notation};
use sentential_constructor::rust::generics::{Generic, Kind};
use sentential_constructor::rust::{mentions_input, name_lifetimes};
use sentential_tables::base::collections::CollectVec;

/// How to spell `__Values`, the hidden type that holds a parse's parameters and values.
pub struct Signature<'n> {
    /// What it reads: `str` or `[u8]`.
    pub input: TokenStream,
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
            added.push(Generic::lifetime(&format!("parameter{}", added.len())));
            added[added.len() - 1].argument()
        };
        let types: Vec<TokenStream> = header
            .parameters
            .iter()
            .map(|parameter| name_lifetimes(parameter.ty.clone(), &mut fresh))
            .collect_vec();
        let mut generics = header.generics.clone();
        let is_declared = generics
            .parameters
            .iter()
            .any(|declared| declared.kind == Kind::Lifetime && declared.name == "input");
        let rules = notation.rules.iter().flat_map(|rule| &rule.ty);
        let borrows = rules
            .chain(notation.payloads())
            .chain(&types)
            .chain([&generics.written, &generics.where_clause])
            .any(mentions_input);
        if borrows && !is_declared {
            added.push(Generic::lifetime("input"));
        }
        added.append(&mut generics.parameters);
        generics.parameters = added;
        let (mut lifetimes, mut type_names, mut type_arguments) = (Vec::new(), Vec::new(), Vec::new());
        for declared in &mut generics.parameters {
            if declared.kind == Kind::Lifetime {
                // The user cannot change how often a generated item uses a lifetime, so no lint should count that.
                declared.name.set_span(Span::call_site().located_at(declared.name.span()));
                lifetimes.push(declared.argument());
                continue;
            }
            if declared.kind == Kind::Type {
                type_names.push(declared.argument());
            }
            type_arguments.push(declared.argument());
        }
        let mut with_input = generics.clone();
        if !borrows {
            with_input.parameters.insert(0, Generic::lifetime("input"));
        }
        let (arguments, all_arguments) = (generics.arguments(), with_input.arguments());
        let (type_arguments, elided) = (quote!(#(#type_arguments),*), lifetimes.iter().map(|_| quote!('_)));
        Self {
            input: if notation.bytes.is_some() { quote!([__s::u8]) } else { quote!(__s::str) },
            header,
            declared: generics.declarations(),
            with_input: with_input.declarations(),
            own_input: if borrows { quote!() } else { quote!(<'input>) },
            values: quote!(__Values #arguments),
            borrowed: quote!(__Borrowed #all_arguments),
            inferred: quote!(__Values<#(#elided,)* #type_arguments>),
            type_arguments,
            bounds: generics.where_clause.clone(),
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
        self.tuple(&self.types.iter().map(|ty| self.aliases.parameter(ty)).collect_vec())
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
