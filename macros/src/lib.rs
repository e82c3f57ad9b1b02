//! The `grammar!` macro: it has the constructor build a parser, and writes that parser as Rust.
//!
//! **This crate is internal to Sentential.** Any release may change it; depend on `sentential`.
//!
//! Generated code reaches all that it needs through `__s`, its name for `sentential::__private`. Its own
//! tokens have the macro's span, which keeps the user's lints off them. It has no `#[allow]`, which a
//! `#![forbid]` would refuse.

// The input of the macro, and the steps that fetch what lies outside it.
mod invocation;

// Each action as a function, and the value stacks that reductions work on.
mod actions;

// Turns a graph of jumps into structured Rust.
mod flow;

// The lexer's automaton as code.
mod lexer;

// The LR automaton as code.
mod direct;

// What the user sees: the public functions and the diagnostics.
mod api;

use actions::signature::Signature;
use actions::{payloads, values};
use api::{hygiene, report};
use invocation::{Invocation, conditions, parts};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use sentential_constructor::diagnostic::Report;
use sentential_constructor::notation::Emit;
use sentential_constructor::notation::parts::{Definition, join};
use sentential_constructor::{Compilation, compile};
use sentential_tables::pack;

/// What `sentential::grammar!` expands to.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    step(input.into(), None).into()
}

/// What a grammar with `#[cfg]`s expands to, once rustc has decided them.
#[proc_macro_attribute]
pub fn configured(
    input: proc_macro::TokenStream,
    answer: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    step(input.into(), Some(answer.into())).into()
}

/// Asks about the conditions, or else fetches the parts, or else has all that it needs to write the items.
fn step(input: TokenStream, answer: Option<TokenStream>) -> TokenStream {
    let Some(mut invocation) = Invocation::read(input) else {
        return quote!(::core::compile_error!("this macro is internal; use `sentential::grammar!`"););
    };
    if answer.is_none()
        && let Some(question) = conditions::ask(&invocation)
    {
        return question;
    }
    let mut early = Report::default();
    invocation.grammar = conditions::apply(invocation.grammar, &answer.unwrap_or_default(), &mut early);
    let output = parts::fetch(&invocation).unwrap_or_else(|| {
        let grammar = join(invocation.grammar, invocation.parts);
        if let Some(part) = Definition::read(grammar.clone(), &mut early) {
            part.check(&mut early);
            return parts::define(&part);
        }
        let compilation = compile(grammar);
        let (items, report) = (items(&compilation, &invocation.root), report::emit(&compilation.report));
        quote!(#report #items)
    });
    let early = report::emit(&early);
    quote!(#early #output)
}

fn items(compilation: &Compilation, root: &TokenStream) -> Option<TokenStream> {
    let Compilation { notation, grammar, parser, report, .. } = compilation;
    let header = notation.header.as_ref()?;
    let (attributes, inherited) = (&header.attributes.all, &header.attributes.inherited);
    let (visibility, name) = (&header.visibility, &header.name);
    // A stub with a guessed signature would make errors of correct calls.
    if notation.hides_signatures || notation.rules.iter().all(|rule| rule.visibility.is_empty()) {
        let unknown = report::unknown_type(report);
        return Some(quote!(#inherited #visibility type #name = #unknown;));
    }
    let stacks = parser.as_ref().map(|parser| values::stacks(&parser.bnf)).unwrap_or_default();
    let signature =
        Signature::new(notation, header, grammar.as_ref().is_some_and(|grammar| grammar.translates));
    let actions = grammar.as_ref().map(|grammar| actions::functions(notation, grammar, &signature));
    let [values, constructors] = values::definition(&signature, parser.as_ref(), &stacks);
    let (mut module, mut reduce, mut states) = (None, values::stub(&signature), None);
    if let Some(parser) = parser {
        let tables = Literal::byte_string(&pack::pack(parser));
        let asked = notation.emit.map(|(emit, _)| emit);
        let lexer = notation
            .external
            .is_none()
            .then(|| lexer::Coded::new(parser, asked == Some(Emit::Code)))
            .flatten();
        let is_coded = asked.map_or_else(|| direct::pays(parser), |emit| emit == Emit::Code);
        states = lexer
            .as_ref()
            .filter(|_| is_coded)
            .and_then(|lexer| direct::function(parser, lexer, &signature, &stacks));
        reduce = values::implementation(parser, &signature, lexer.is_some());
        let lexer =
            lexer.map(|lexer| lexer.functions(states.is_none() || !direct::is_large(parser, &stacks)));
        let (kind, input) =
            if parser.grammar.is_bytes { (quote!(Bytes), quote!([u8])) } else { (quote!(Text), quote!(str)) };
        let lexer = lexer.map(|lexer| quote!(type Text = #input; #lexer));
        let hooks = &parser.grammar.hooks;
        module = Some(quote! {
            mod __tables {
                use #root::__private::*;
                pub(super) static TABLES: Tables = Tables::read(#tables, Hooks::ALL);
                pub(super) struct Hooks;
                #lexer
            }
            // Here the user's functions are in scope.
            impl __tables::Hooks {
                const ALL: &'static [__s::Hook] = &[#(__s::Hook::#kind(#hooks)),*];
            }
        });
    }
    let functions = api::functions(notation, &signature, parser.as_ref(), states.is_some());
    let method = parser.as_ref().map_or(notation.method(), |parser| parser.method).to_string();
    let Signature { declared, values: ty, bounds, .. } = &signature;
    let generated = quote! {
        #constructors
        #reduce
        impl #declared #ty #bounds { #states }
        impl #name {
            /// The method that parses, as `method` would name it. It is never `auto`.
            pub const METHOD: &'static __s::str = #method;
            #functions
        }
    };
    let (generated, live) =
        (hygiene::isolate(&generated, &notation.types()), api::live(notation, &signature));
    let payloads = notation
        .external
        .as_ref()
        .map(|external| payloads::implementation(external, parser.as_ref(), &signature));
    let aliases = signature.aliases.definitions();
    let summary = header.attributes.docs.is_empty().then(|| quote!(#[doc = "A parser made by Sentential."]));
    Some(quote! {
        #summary
        #attributes
        #visibility struct #name;

        #inherited
        const _: () = {
            use #root::__private as __s;
            #aliases
            #values
            #module
            impl #declared #ty #bounds { #actions }
            #payloads
            #generated
            #live
        };
    })
}
