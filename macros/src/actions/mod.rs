//! Writes the user's actions, and the code that calls them.
//!
//! Each action becomes one function, which the table-driven engines and the direct-coded parser both call,
//! so rustc checks it once. [`recipe`] writes the calls that one reduction makes, [`values`] the stacks that
//! hold their results, [`payloads`] the values of `extern` tokens, and [`signature`] the generics that all of these share.

mod aliases;
pub mod payloads;
pub mod recipe;
pub mod signature;
mod translate;
pub mod values;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use sentential_constructor::grammar::{Action, Binding, Grammar};
use sentential_constructor::notation::{ActionBody, Notation};
use sentential_constructor::rust::{CollectTokens, is_same_variable, name_self, plain};
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::ids::{ActionId, TypeId};
use signature::Signature;
use translate::{Translator, local};

/// The name of an action's function.
pub fn name(action: ActionId) -> Ident {
    format_ident!("__action{}", action.0)
}

/// How an action takes an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    /// `T`
    Value,
    /// `&T`
    Shared,
    /// `&mut T`
    Mutable,
}

impl Passing {
    /// How `action` takes `binding`.
    pub fn of(action: &Action, binding: &Binding) -> Self {
        match (action.borrows, &binding.mutable) {
            (true, Some(_)) => Self::Mutable,
            (true, None) if binding.ty != TypeId::TEXT => Self::Shared,
            _ => Self::Value,
        }
    }
}

/// The functions of all actions.
pub fn functions(notation: &Notation, grammar: &Grammar, signature: &Signature) -> TokenStream {
    grammar
        .actions
        .entries()
        .map(|(id, action)| function(notation, grammar, signature, id, action))
        .collect_tokens()
}

fn function(
    notation: &Notation,
    grammar: &Grammar,
    signature: &Signature,
    id: ActionId,
    action: &Action,
) -> TokenStream {
    let [parameters, value] = ["parameters", "value"].map(local);
    let bindings = || action.arguments.iter().map(|&binding| &grammar.bindings[binding]);
    let mut prelude = TokenStream::new();
    for (at, parameter) in signature.header.parameters.iter().enumerate() {
        let (name, at) = (&parameter.name, proc_macro2::Literal::usize_unsuffixed(at));
        if action.facts.names.contains(&plain(name))
            && !bindings().any(|binding| is_same_variable(&binding.name, name))
        {
            let lent = if is_mutable_reference(&parameter.ty) {
                quote!(&mut *#parameters.#at)
            } else {
                quote!({ use __s::ByReference as _; __s::Parameter(&mut #parameters.#at).lend() })
            };
            prelude.extend(quote!(let #name = #lent; let _ = &#name;));
        }
    }
    let mut arguments = Vec::new();
    for binding in bindings() {
        let Binding { name, mutable, .. } = binding;
        let ty = grammar.types.tokens(binding.ty);
        let passing = Passing::of(action, binding);
        arguments.push(match passing {
            Passing::Value => quote!(#mutable #name: #ty),
            Passing::Shared => quote!(#name: &#ty),
            Passing::Mutable => quote!(#name: &mut #ty),
        });
        // Another action uses it, so rustc must not call it unused, nor its `mut`.
        if binding.borrowed {
            let mutable = mutable.as_ref().filter(|_| passing == Passing::Value).map(|_| quote!(mut));
            prelude.extend(quote!(let _ = &#mutable #name;));
        }
    }
    let translator =
        Translator { notation, grammar, action, values: &signature.values, parameters: &parameters };
    let (name, mut code, release, ty) =
        (name(id), translator.block(), translator.release(), grammar.types.tokens(action.ty));
    if action.facts.names.contains("Self") {
        code = name_self(code, &signature.header.name);
    }
    // A routine's result may elide a lifetime, as that of any function may.
    let result =
        if grammar.routines.values().contains(&id) { ty.clone() } else { signature.aliases.value(ty) };
    let (result, wrapped) = if action.facts.may_fail {
        let is_users = matches!(action.body, ActionBody::Block(_) | ActionBody::Exec(..));
        let error = notation.error.clone().filter(|_| is_users).unwrap_or_else(|| quote!(__s::Cause));
        (quote!(__s::Result<#result, #error>), quote!(__s::Ok(#value)))
    } else {
        (result, quote!(#value))
    };
    let (inherited, input) = (&action.inherited, &signature.own_input);
    let tuple = signature.parameters();
    // Only where clippy would speak, since an `allow` is an error under a `forbid`.
    let long = (arguments.len() > 6).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote! {
        #inherited
        #long
        #[inline]
        fn #name #input(#parameters: &mut #tuple, #(#arguments),*) -> #result {
            #prelude
            // The `if` spares an action that never returns a warning about what follows it.
            let #value: #ty = if true #code else { __s::known(__s::None) };
            #release
            #wrapped
        }
    }
}

fn is_mutable_reference(ty: &TokenStream) -> bool {
    let words: Vec<String> =
        ty.clone().into_iter().take(4).map(|token: TokenTree| token.to_string()).collect_vec();
    matches!(&words[..], [and, word, ..] | [and, _, _, word] if and == "&" && word == "mut")
}
