//! Writes a production's recipe as Rust, for any engine.
//!
//! The engine first binds `v0`, `v1`, … to the stored values in the slots, and `e0`, `e1`, … to
//! the extents that [`extents`] asks for. It has `parameters` in scope.

use crate::actions::{self, Passing};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use sentential_constructor::Parser;
use sentential_constructor::rust::CollectTokens;
use sentential_tables::base::collections::{CollectVec, SortedSet};
use sentential_tables::base::ids::TypeId;
use sentential_tables::bnf::{Production, Symbol, ValueExpr};

/// The name of the value in `slot`.
pub fn value(slot: usize) -> Ident {
    format_ident!("v{slot}")
}

/// The name of the extent in `slot`.
pub fn extent(slot: usize) -> Ident {
    format_ident!("e{slot}")
}

/// The slots from `from` that may hold the first token of `slots[from..to]`.
pub fn leading(parser: &Parser, slots: &[Symbol], from: usize, to: usize) -> std::ops::Range<usize> {
    from..(from..to).find(|&slot| !parser.analysis.is_nullable(slots[slot])).map_or(to, |slot| slot + 1)
}

/// The slots whose extents the recipe of `production` reads.
pub fn extents(parser: &Parser, production: &Production) -> SortedSet<usize> {
    let (slots, mut read) = (production.slots(), SortedSet::default());
    production.recipe.visit(&mut |build| match *build {
        ValueExpr::Slot(slot) if parser.bnf.is_token(slots[slot]) => read.insert(slot),
        ValueExpr::Span(from, to) => {
            for slot in leading(parser, &slots, from, to) {
                read.insert(slot);
            }
            if 0 < to && to < slots.len() {
                read.insert(to - 1);
            }
        }
        _ => {}
    });
    read
}

/// Whether the recipe reads `b0`, the end of the token before the first slot.
pub fn reads_gap(production: &Production) -> bool {
    let mut reads = false;
    production.recipe.visit(&mut |build| reads |= *build == ValueExpr::Span(0, 0));
    reads && !production.slots().is_empty()
}

/// The extent of `slots[from..to]`. `last` is the end of the last token.
pub fn cover(parser: &Parser, slots: &[Symbol], from: usize, to: usize) -> TokenStream {
    let before = extent(to.saturating_sub(1));
    let end = match to {
        _ if to == slots.len() => quote!(last),
        0 => quote!(b0),
        _ => quote!(__s::Extent::end(#before)),
    };
    let parts = leading(parser, slots, from, to).map(extent).rev();
    parts.fold(quote!(__s::Extent::at(#end)), |rest, part| quote!(__s::Extent::and(#part, #rest)))
}

/// The slot of the list that `production` extends, which can then stay where it is stored.
pub fn list_in_place(production: &Production) -> Option<usize> {
    let first = production.recipe.context.len();
    let extends =
        matches!(&production.recipe.value, ValueExpr::Push(list, _) if **list == ValueExpr::Slot(first));
    extends.then_some(first)
}

/// Writes the code of one production.
pub struct Writer<'p> {
    parser: &'p Parser,
    production: &'p Production,
    slots: Vec<Symbol>,
    /// What to do with the `cause` of a failure.
    fail: TokenStream,
    /// The text of the token in a slot.
    text: &'p dyn Fn(usize) -> TokenStream,
}

impl<'p> Writer<'p> {
    /// A writer whose code runs `fail` when an action gives a `cause`.
    pub fn new(
        parser: &'p Parser,
        production: &'p Production,
        fail: TokenStream,
        text: &'p dyn Fn(usize) -> TokenStream,
    ) -> Self {
        Self { parser, production, slots: production.slots(), fail, text }
    }

    /// Statements that borrow the values which stay on the stacks, once the others are off.
    pub fn borrow_resident(&self, slice: impl Fn(TypeId) -> TokenStream) -> TokenStream {
        let resident = self.production.recipe.context.len() + list_in_place(self.production).iter().count();
        let stored = |slot: usize| self.parser.bnf.stored(self.slots[slot]);
        let types: SortedSet<_> = (0..resident).filter_map(stored).collect();
        let borrow = |ty| {
            let names = (0..resident).filter(|&slot| stored(slot) == Some(ty)).map(value);
            let slice = slice(ty);
            quote!(let [.., #(#names),*] = #slice else { __s::corrupt() };)
        };
        types.into_iter().map(borrow).collect_tokens()
    }

    /// Runs the actions, and gives the value: `()` for a list that is extended in place.
    pub fn run(&self) -> TokenStream {
        let recipe = &self.production.recipe;
        let effects = recipe.effects.iter().map(|effect| self.owned(effect));
        let result = match (&recipe.value, list_in_place(self.production)) {
            (ValueExpr::Unit, _) => quote!(),
            (ValueExpr::Push(_, item), Some(slot)) => {
                let (list, item) = (value(slot), self.owned(item));
                quote!(__s::Vec::push(#list, #item))
            }
            (other, _) => self.owned(other),
        };
        quote!(#(#effects;)* #result)
    }

    fn owned(&self, build: &ValueExpr) -> TokenStream {
        match build {
            &ValueExpr::Slot(slot) => {
                let value = value(slot);
                match self.slots[slot] {
                    symbol if self.parser.bnf.is_token(symbol) => (self.text)(slot),
                    symbol if self.parser.bnf.stored(symbol).is_none() => quote!(()),
                    _ if slot < self.production.recipe.context.len() => quote!(*#value),
                    _ => quote!(#value),
                }
            }
            &ValueExpr::Span(from, to) => {
                let extent = cover(self.parser, &self.slots, from, to);
                quote!(__s::Extent::span(#extent))
            }
            ValueExpr::Unit => quote!(()),
            ValueExpr::None => quote!(__s::None),
            ValueExpr::Nil => quote!(__s::Vec::new()),
            ValueExpr::Some(inner) => self.apply(quote!(__s::Some), [&**inner]),
            ValueExpr::Unspan(list) => self.apply(quote!(__s::unspan), [&**list]),
            ValueExpr::Tuple(fields) => self.apply(quote!(), fields),
            ValueExpr::Push(_, item) => self.apply(quote!(__s::first_item), [&**item]),
            ValueExpr::Call(id, arguments) => {
                let (grammar, name, fail) = (&self.parser.grammar, actions::name(*id), &self.fail);
                let action = &grammar.actions[*id];
                let arguments = arguments.iter().zip(&action.arguments).map(|(argument, &binding)| {
                    let passing = Passing::of(action, &grammar.bindings[binding]);
                    let value = self.owned(argument);
                    match passing {
                        Passing::Value => value,
                        Passing::Shared => quote!(&#value),
                        Passing::Mutable => quote!(&mut #value),
                    }
                });
                // An argument may call an action too, so `parameters` is lent last.
                let names: Vec<Ident> =
                    (0..action.arguments.len()).map(|at| format_ident!("a{at}")).collect_vec();
                let call =
                    quote!(match (#(#arguments,)*) { (#(#names,)*) => Self::#name(parameters, #(#names),*) });
                if !action.facts.may_fail {
                    return call;
                }
                quote!(match #call {
                    __s::Ok(value) => value,
                    __s::Err(error) => { let cause: __s::Cause = __s::From::from(error); #fail }
                })
            }
        }
    }

    fn apply<'b>(
        &self,
        function: TokenStream,
        arguments: impl IntoIterator<Item = &'b ValueExpr>,
    ) -> TokenStream {
        let arguments = arguments.into_iter().map(|argument| self.owned(argument));
        quote!(#function(#(#arguments),*))
    }
}
