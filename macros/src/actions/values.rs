//! `__Values`: the parameters and one stack for each type, driven by the runtime's engines.
//!
//! A stack for each type needs no enum of all types, and so no tag to check. The value of a nonterminal
//! lies on the stack for its type; `()` is not stored.
//!
//! ```text
//! symbols   key: String   ":"   "["   items: Vec<Json>   ","   value: Json
//!
//! String     [key]
//! Vec<Json>  [items]
//! Json       [value]
//! ```

use crate::actions::recipe::{self, Writer};
use crate::actions::signature::Signature;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use sentential_constructor::Parser;
use sentential_constructor::rust::mentions_input;
use sentential_tables::base::collections::{CollectVec, PushAll, SortedSet};
use sentential_tables::base::graph;
use sentential_tables::base::ids::TypeId;
use sentential_tables::base::method::Method;
use sentential_tables::bnf::{Bnf, Production, Role, Symbol, ValueExpr};
use sentential_tables::grammar::{Directive, Node};
use sentential_tables::pack;

/// Up to this many different reductions are copied into the loop of the engine.
const INLINED: usize = 100;

/// The name of the stack for `ty`.
pub fn stack(ty: TypeId) -> Ident {
    format_ident!("stack{}", ty.0)
}

/// The types that need a stack.
pub fn stacks(bnf: &Bnf) -> Vec<TypeId> {
    let types: SortedSet<TypeId> = bnf
        .nonterminals
        .iter()
        .map(|nonterminal| nonterminal.ty)
        .chain(bnf.payloads.iter().flatten().copied())
        .collect();
    types.into_iter().filter(|&ty| ty != TypeId::UNIT).collect()
}

/// The types of the entry points, each once.
pub fn entry_types(parser: &Parser) -> Vec<TypeId> {
    let types = parser.grammar.entries.iter().map(|&rule| parser.grammar.rules[rule].ty);
    types.collect::<SortedSet<TypeId>>().into_iter().collect_vec()
}

/// Whether the stack for `ty` is in `__Borrowed`. That keeps `'input` out of `__Values` where only
/// helpers borrow, so that it can outlive a piece of the input.
fn is_apart(parser: &Parser, signature: &Signature, ty: TypeId) -> bool {
    !signature.own_input.is_empty() && mentions_input(parser.grammar.types.tokens(ty))
}

/// The two structs, and their constructors.
pub fn definition(signature: &Signature, parser: Option<&Parser>, stacks: &[TypeId]) -> [TokenStream; 2] {
    let Signature { declared, with_input, values, borrowed, bounds, marker, .. } = signature;
    let (apart, stacks): (Vec<TypeId>, Vec<TypeId>) =
        stacks.iter().partition(|&&ty| parser.is_some_and(|parser| is_apart(parser, signature, ty)));
    let [types, apart_types] = [&stacks, &apart].map(|all| {
        all.iter()
            .filter_map(|&ty| Some(signature.aliases.value(parser?.grammar.types.tokens(ty))))
            .collect_vec()
    });
    let apart: Vec<Ident> = apart.into_iter().map(stack).collect_vec();
    let (names, parameters) = (stacks.iter().map(|&ty| stack(ty)).collect_vec(), signature.parameters());
    let field = signature.parameters_field();
    let structs = quote! {
        #[doc(hidden)]
        pub struct __Values #declared #bounds {
            parameters: #field,
            marker: #marker,
            #(#names: __s::Vec<#types>,)*
        }

        #[doc(hidden)]
        pub struct __Borrowed #with_input #bounds {
            marker: __s::PhantomData<(&'input (), fn() -> #marker)>,
            #(#apart: __s::Vec<#apart_types>,)*
        }
    };
    let constructors = quote! {
        impl #with_input __s::Default for #borrowed #bounds {
            #[inline]
            fn default() -> Self {
                Self { marker: __s::PhantomData, #(#apart: __s::Vec::new(),)* }
            }
        }

        impl #declared #values #bounds {
            #[inline]
            fn __new(parameters: #parameters) -> Self {
                Self { parameters, marker: __s::PhantomData, #(#names: __s::Vec::new(),)* }
            }
        }
    };
    [structs, constructors]
}

fn implement(
    signature: &Signature,
    inline: &TokenStream,
    reduce: &TokenStream,
    more: &TokenStream,
) -> TokenStream {
    let Signature { declared, with_input, input, values, borrowed, bounds, .. } = signature;
    quote! {
        impl #declared __s::Reads for #values #bounds {
            type Input = #input;
        }

        impl #with_input __s::Actions<'input> for #values #bounds {
            type Borrowed = #borrowed;
            #[#inline]
            fn reduce(&mut self, borrowed: &mut #borrowed, production: __s::u16, symbols: &__s::Reduction<'_, 'input>)
                -> __s::Result<(), __s::Cause>
            { #reduce }
            #more
        }
    }
}

/// An implementation of `Actions` for a grammar with mistakes.
pub fn stub(signature: &Signature) -> TokenStream {
    implement(signature, &quote!(inline), &quote!(__s::corrupt()), &quote!())
}

/// The implementation of `Actions`. Productions that do the same share a function.
pub fn implementation(parser: &Parser, signature: &Signature, has_lexer: bool) -> TokenStream {
    let bnf = &parser.bnf;
    let acting: Vec<_> = bnf
        .productions
        .entries()
        .skip(bnf.entries)
        .filter(|(_, production)| !bnf.is_pass_through(production))
        .collect_vec();
    let classes = graph::classify(acting.iter().map(|(_, production)| {
        let kind = |&symbol| (bnf.stored(symbol), bnf.is_token(symbol), parser.analysis.is_nullable(symbol));
        let slots: Vec<_> = production.slots().iter().map(kind).collect_vec();
        (&production.recipe, slots, bnf.nonterminals[production.left].ty)
    }));
    let mut groups: Vec<(&Production, Vec<u16>)> = Vec::new();
    for (&(id, production), class) in acting.iter().zip(classes) {
        groups.push_all((class as usize == groups.len()).then(|| (production, Vec::new())));
        groups[class as usize].1.push(id.0 as u16);
    }
    let names: Vec<Ident> = (0..groups.len()).map(|at| format_ident!("__reduce{at}")).collect_vec();
    let numbers = groups.iter().map(|(_, numbers)| quote!(#(#numbers)|*));
    let bodies = groups.iter().map(|(production, _)| reduction(parser, signature, production));
    let dispatch =
        quote!(match production { #(#numbers => self.#names(borrowed, symbols),)* _ => __s::Ok(()) });
    let token = has_lexer.then(|| match parser.method {
        Method::TopDown => quote! {
            #[inline(always)]
            fn skip(scanner: &mut __s::Scanner, text: &Self::Input, start: __s::usize) -> (__s::usize, __s::u8) {
                __tables::skip::<false, false>(scanner, text, start)
            }
            #[inline(always)]
            fn scan(scanner: &mut __s::Scanner, text: &Self::Input, start: __s::usize) -> (__s::u16, __s::usize) {
                __tables::scan(scanner, text, start)
            }
        },
        _ => quote! {
            #[inline(always)]
            fn token(scanner: &mut __s::Scanner, text: &Self::Input, start: __s::usize) -> __s::Lexeme {
                __tables::token(scanner, text, start)
            }
        }
    });
    let shift = parser.grammar.reads_last_token.then(|| {
        let (classes, field) = (
            parser.grammar.class_tokens().map(|id| id.0 as u16),
            proc_macro2::Literal::usize_unsuffixed(signature.types.len()),
        );
        quote! {
            #[inline]
            fn shift(&mut self, terminal: __s::u16, text: &Self::Input) {
                match terminal { #(#classes => self.parameters.#field.saw(text),)* _ => {} }
            }
        }
    });
    let control = (parser.grammar.has_controls || !parser.grammar.guards.is_empty()).then(|| control(parser));
    // The engine's loop takes in a few reductions with profit. Thousands in one function are slow to compile.
    let [dispatcher, each] = if groups.len() <= INLINED {
        [quote!(inline(always)), quote!(inline(always))]
    } else {
        [quote!(inline), quote!(inline(never))]
    };
    let engine = format_ident!("{}", format!("{:?}", pack::engine(parser)));
    let actions = implement(
        signature,
        &dispatcher,
        &dispatch,
        &quote!(const ENGINE: __s::Engine = __s::Engine::#engine;
            #[inline(always)]
            fn tables(_: &'static __s::Tables) -> &'static __s::Tables { &__tables::TABLES }
             #token #shift #control),
    );
    let Signature { declared, values, borrowed, bounds, own_input, .. } = signature;
    quote! {
        #actions
        impl #declared #values #bounds {#(
            #[#each]
            fn #names #own_input(&mut self, borrowed: &mut #borrowed, symbols: &__s::Reduction<'_, 'input>) -> __s::Result<(), __s::Cause> {
                #bodies
                __s::Ok(())
            }
        )*}
    }
}

/// If `production` is that of a control phrase: its call, on `at`, as a `Result`. `text` gives the text in a slot.
pub fn control_call(
    parser: &Parser,
    production: &Production,
    parameters: &TokenStream,
    text: &dyn Fn(usize) -> TokenStream,
) -> Option<TokenStream> {
    let Role::Directive(site) = parser.bnf.nonterminals[production.left].role else { return None };
    let Node::Directive(Directive::Control(action)) = parser.grammar.sites[site].node else { return None };
    let mut texts = Vec::new();
    production.recipe.visit(&mut |value| {
        if let ValueExpr::Slot(slot) = value {
            texts.push(text(*slot));
        }
    });
    let name = crate::actions::name(action);
    let call = quote!(Self::#name(#parameters, at, #(#texts),*));
    Some(if parser.grammar.actions[action].facts.may_fail {
        quote!(__s::Result::map_err(#call, <__s::Cause as __s::From<_>>::from))
    } else {
        quote!(__s::Ok(#call))
    })
}

/// The answer of the guard with this `number`, on `at`.
pub fn guards(parser: &Parser, parameters: &TokenStream) -> TokenStream {
    let names = parser.grammar.guards.iter().map(|guard| crate::actions::name(guard.action));
    let numbers = 0..parser.grammar.guards.len() as u16;
    quote!(match number { #(#numbers => Self::#names(#parameters, at),)* _ => __s::corrupt() })
}

/// The functions that run the guards, and the control phrases, each known by its empty production.
fn control(parser: &Parser) -> TokenStream {
    let (parameters, mut arms) = (&quote!(&mut self.parameters), TokenStream::new());
    for (id, production) in parser.bnf.productions.entries() {
        let text = |slot| {
            let depth = production.recipe.context.len() - 1 - slot;
            quote!(symbols.text::<<Self as __s::Reads>::Input>(#depth))
        };
        let number = id.0 as u16;
        arms.extend(
            control_call(parser, production, parameters, &text).map(|call| quote!(#number => #call,)),
        );
    }
    let guards = guards(parser, parameters);
    quote! {
        const HAS_CONTROLS: __s::bool = true;
        fn control(&mut self, production: __s::u16, symbols: &__s::Reduction<'_, 'input>, at: &mut __s::Control<'input, Self::Input>)
            -> __s::Result<__s::bool, __s::Cause>
        {
            match production { #arms _ => __s::corrupt() }
        }
        fn guard(&mut self, number: __s::u16, at: &mut __s::Control<'input, Self::Input>) -> __s::bool {
            #guards
        }
    }
}

fn reduction(parser: &Parser, signature: &Signature, production: &Production) -> TokenStream {
    let (bnf, slots) = (&parser.bnf, production.slots());
    let stack = |ty| {
        let name = stack(ty);
        if is_apart(parser, signature, ty) { quote!(borrowed.#name) } else { quote!(self.#name) }
    };
    let text = |slot| {
        let depth = slots.len() - 1 - slot;
        quote!(symbols.text::<<Self as __s::Reads>::Input>(#depth))
    };
    let in_place = recipe::list_in_place(production);
    let mut code = quote!(let (parameters, last) = (&mut self.parameters, symbols.end()););
    for slot in recipe::extents(parser, production) {
        let (name, depth) = (recipe::extent(slot), slots.len() - 1 - slot);
        code.extend(quote!(let #name = symbols.extent(#depth);));
    }
    if recipe::reads_gap(production) {
        let depth = slots.len();
        code.extend(quote!(let b0 = symbols.extent(#depth).end;));
    }
    for slot in (production.recipe.context.len()..slots.len()).rev().filter(|&slot| in_place != Some(slot)) {
        if let Some(ty) = bnf.stored(slots[slot]) {
            let (name, stack) = (recipe::value(slot), stack(ty));
            code.extend(quote!(let mut #name = __s::known(#stack.pop());));
        }
    }
    let writer = Writer::new(parser, production, quote!(return __s::Err(cause)), &text);
    let (borrow, run) = (
        writer.borrow_resident(|ty| {
            let stack = stack(ty);
            quote!(#stack.as_mut_slice())
        }),
        writer.run(),
    );
    let kept = bnf.stored(Symbol::Nonterminal(production.left)).filter(|_| in_place.is_none()).map(stack);
    let kept = kept.into_iter();
    quote!(#code #borrow let value = { #run }; #(#kept.push(value);)*)
}
