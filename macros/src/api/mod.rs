//! Writes the public functions of a parser: `rule` and `rule_parser` for each `pub` rule.
//!
//! With `extern` tokens, `rule` is there only to refuse a text with a clear message.
//!
//! If the grammar has an error they are stubs with the same signatures, so that their callers cause no
//! further errors. [`report`] emits the errors themselves.

pub mod hygiene;
pub mod report;

use crate::actions::signature::Signature;
use crate::actions::values::{entry_types, stack};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use sentential_constructor::Parser;
use sentential_constructor::notation::{Notation, Rule};
use sentential_constructor::rust::{CollectTokens, mentions_input, plain};
use sentential_tables::base::collections::{CollectVec, Set};
use sentential_tables::base::ids::TypeId;

/// Two functions for each `pub` rule. With `is_coded`, the first runs the coded states.
pub fn functions(
    notation: &Notation,
    signature: &Signature,
    parser: Option<&Parser>,
    is_coded: bool,
) -> TokenStream {
    let function = |(entry, rule)| match parser {
        Some(parser) => pair(rule, signature, bodies(parser, entry, signature, is_coded)),
        None => pair(rule, signature, [quote!(__s::corrupt()), quote!(__s::corrupt())]),
    };
    entries(notation).into_iter().enumerate().map(function).collect_tokens()
}

/// An item that makes rustc take the functions as used, and so all that their actions call.
pub fn live(notation: &Notation, signature: &Signature) -> TokenStream {
    let Signature { header, with_input, borrowed, bounds, type_arguments, .. } = signature;
    let (name, mut mentions) = (&header.name, TokenStream::new());
    for rule in entries(notation) {
        let (function, parser) = (&rule.name, parser_name(rule));
        // An `impl Trait` argument has a type only in a call.
        let holes = header.parameters.iter().map(|_| quote!(__s::known(__s::None)));
        let call =
            signature.external.as_ref().map(|_| quote!((__s::known::<__s::Never>(__s::None), #(#holes),*)));
        mentions.extend(quote! {
            let _ = #name::#function::<#type_arguments> #call;
            let _ = #name::#parser::<#type_arguments>;
        });
    }
    quote! {
        impl #with_input __s::Live<#borrowed> for () #bounds {
            fn mention() {
                let _ = #name::METHOD;
                #mentions
            }
        }
    }
}

/// The rules that get functions. Where two would share a name, which is an error, the first has it.
fn entries(notation: &Notation) -> Vec<&Rule> {
    let mut taken = Set::new();
    let is_entry = |rule: &&Rule| {
        let name = plain(&rule.name);
        !rule.visibility.is_empty()
            && rule.parameters.is_empty()
            && taken.insert(format!("{name}_parser"))
            && taken.insert(name)
    };
    notation.rules.iter().filter(is_entry).collect_vec()
}

/// The input's name, which no parameter can hide.
fn input() -> Ident {
    Ident::new("input", Span::mixed_site())
}

fn parser_name(rule: &Rule) -> Ident {
    format_ident!("{}_parser", plain(&rule.name), span = Span::call_site().located_at(rule.name.span()))
}

fn parameter_names(signature: &Signature) -> Vec<Ident> {
    let (mut names, mut taken) = (Vec::new(), Set::new());
    for parameter in &signature.header.parameters {
        let mut name = parameter.name.clone();
        // Two may differ only in their hygiene, which the macro's span takes away.
        while !taken.insert(plain(&name)) {
            name = format_ident!("{name}_");
        }
        name.set_span(Span::call_site());
        names.push(name);
    }
    names
}

fn pair(rule: &Rule, signature: &Signature, [parse, make]: [TokenStream; 2]) -> TokenStream {
    let Signature { declared, with_input, values, bounds, types, .. } = signature;
    let Rule { attributes, visibility, name, .. } = rule;
    let ty = rule.ty.as_ref().map_or_else(|| quote!(()), |ty| signature.aliases.value(ty));
    let (input, parser, names) = (input(), parser_name(rule), parameter_names(signature));
    let summary = attributes.docs.is_empty().then(|| format!("Parses the whole input as `{}`.", plain(name)));
    let summary = summary.into_iter();
    let about_parser = format!("A parser for `{}`, to set up before it runs.", plain(name));
    let attributes = &attributes.all;
    if let Some(token) = &signature.external {
        let generics = if mentions_input(token) { with_input } else { declared };
        let token = signature.aliases.value(token);
        return quote! {
            #[doc(hidden)]
            #visibility fn #name #declared(#input: impl __s::NoText, #(#names: #types),*)
                -> __s::Result<#ty, __s::Error> #bounds
            { __s::NoText::refuse(#input, (#(#names,)*)) }

            #[doc = #about_parser]
            ///
            #attributes
            #[inline]
            #visibility fn #parser #generics(#(#names: #types),*)
                -> __s::Parser<'static, __s::External<#values, #token>, #ty> #bounds
            { #make }
        };
    }
    let read = &signature.input;
    quote! {
        #(#[doc = #summary])*
        #attributes
        ///
        /// # Errors
        /// The first error in the input, or the first that an action gives.
        #[inline]
        #visibility fn #name #with_input(#input: &'input #read, #(#names: #types),*)
            -> __s::Result<#ty, __s::Error> #bounds
        { #parse }

        #[doc = #about_parser]
        #[inline]
        #visibility fn #parser #declared(#(#names: #types),*) -> __s::Parser<'static, #values, #ty> #bounds
        { #make }
    }
}

fn bodies(parser: &Parser, entry: usize, signature: &Signature, is_coded: bool) -> [TokenStream; 2] {
    let ty = parser.grammar.rules[parser.grammar.entries[entry]].ty;
    let (input, names, entry) = (input(), signature.arguments(&parameter_names(signature)), entry as u16);
    let (inferred, stack) = (&signature.inferred, stack(ty));
    let value =
        if ty == TypeId::UNIT { quote!(|_| __s::Some(())) } else { quote!(|values| values.#stack.pop()) };
    if signature.external.is_some() {
        let value = if ty == TypeId::UNIT { value } else { quote!(|external| external.0.#stack.pop()) };
        let values = quote!(__s::External(<#inferred>::__new(#names), __s::PhantomData));
        return [quote!(), quote!(__s::parser(&__tables::TABLES, #entry, #values, #value))];
    }
    let make = quote!(__s::parser(&__tables::TABLES, #entry, <#inferred>::__new(#names), #value));
    if !is_coded {
        return [quote!(#make.parse(#input)), make];
    }
    let field = proc_macro2::Literal::usize_unsuffixed(
        entry_types(parser).iter().take_while(|&&other| other != ty).count(),
    );
    let parse = quote! {
        match <#inferred>::__run(#entry, #input, #names) {
            __s::Ok(values) => __s::Ok(__s::known(values.#field)),
            __s::Err(failure) => __s::Err(__s::explain(&__tables::TABLES, #entry, #input, failure)),
        }
    };
    [parse, make]
}
