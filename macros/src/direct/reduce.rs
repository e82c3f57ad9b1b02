//! A reduction in coded states.

use super::{Builder, Known, Step};
use crate::actions::recipe::{self, Writer, value};
use crate::actions::values::{entry_types, stack};
use crate::flow::Code;
use crate::lexer::bytes::UNREAD;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::ids::{Id, ProductionId};
use sentential_tables::bnf::{Production, Symbol};

impl Builder<'_> {
    /// The variables that the block takes, and its code.
    pub(super) fn reduce(&mut self, id: ProductionId, held: usize, mut known: Known) -> (TokenStream, Code) {
        let (parser, production) = (self.parser, &self.parser.bnf.productions[id]);
        let (slots, left, length) =
            (production.slots(), Symbol::Nonterminal(production.left), production.right.len());
        let names = self.layout.names(&slots[slots.len() - held..], slots.len() - held);
        if production.note.as_ref().is_some_and(|note| note.is_error) {
            return (names, super::refuse());
        }
        let text = |slot| {
            let extent = recipe::extent(slot);
            quote!(__s::Extent::of(#extent, text))
        };
        let control = crate::actions::values::control_call(parser, production, &quote!(parameters), &text);
        let writer =
            Writer::new(parser, production, quote!(break 'fail __s::Failure::Action(survived, cause)), &text);
        let (take, run) = (self.take(production, held), writer.run());
        let borrow = writer.borrow_resident(|ty| {
            let stack = stack(ty);
            quote!(#stack.as_mut_slice())
        });
        if id.index() < parser.bnf.entries {
            let ty = parser.bnf.nonterminals[production.left].ty;
            let results = entry_types(parser)
                .into_iter()
                .map(|other| if other == ty { quote!(__s::Some({ #run })) } else { quote!(__s::None) });
            return (names, Code::Exit(quote!(#take return __s::Ok((#(#results,)*)))));
        }
        let place = if self.layout.is_placed(left) {
            recipe::cover(parser, &slots, slots.len() - length, slots.len())
        } else {
            quote!(())
        };
        let gap = if self.layout.is_preceded(left) && length > 0 {
            format_ident!("b{}", slots.len() - length)
        } else {
            format_ident!("last")
        };
        // What it skips may be the token that has been read. Its failure is told from an action's by its count.
        let control = control.map(|call| {
            known.group = None;
            quote!(match __s::control(scanner, text, token, last, &mut |at| #call) {
                __s::Ok(__s::Some(end)) if end > last => (last, start, first) = (end, end, #UNREAD),
                __s::Ok(__s::Some(_)) => {}
                __s::Ok(__s::None) => break 'fail __s::Failure::Input,
                __s::Err(cause) => break 'fail __s::Failure::Action(__s::usize::MAX, cause),
            })
        });
        let mut statements =
            quote!(let (v0, e0, b0) = { #take #borrow #control ({ #run }, #place, #gap) }; depth -= #length;);
        if production.recipe.may_fail(&parser.grammar) {
            statements.extend(quote!(survived += 1;));
        }
        let mut values = self.layout.names(&[left], 0);
        if self.layout.is_resident(production.left) {
            let stays = usize::from(recipe::list_in_place(production).is_some());
            let fields = self.layout.fields(left, 0).into_iter().skip(stays);
            statements.extend(fields.map(|(name, stack)| quote!(#stack.push(#name);)));
            values = quote!();
        }
        let code = match known.pop(length).and_then(|below| self.lr.automaton.states[below].after(left)) {
            Some(target) => self.jump(Step::Enter(target), &known, &values),
            None => self.jump(Step::Goto(production.left), &Known::default(), &values),
        };
        (names, code.after(statements))
    }

    /// Binds the values and extents of the right side, and the extents below it.
    fn take(&self, production: &Production, held: usize) -> TokenStream {
        let (slots, below) = (production.slots(), production.recipe.context.len());
        let stays = recipe::list_in_place(production).map(value);
        let mut code = TokenStream::new();
        for slot in (below..slots.len()).rev() {
            for (name, stack) in self.layout.fields(slots[slot], slot) {
                if slot >= slots.len() - held {
                    code.extend(quote!(let mut #name = #name;));
                } else if stays.as_ref() != Some(&name) {
                    code.extend(quote!(let mut #name = __s::known(#stack.pop());));
                }
            }
        }
        for stack in [quote!(extents), quote!(gaps)] {
            let fields = (0..below).flat_map(|slot| self.layout.fields(slots[slot], slot));
            let names: Vec<_> = fields
                .filter(|field| field.1.to_string() == stack.to_string())
                .map(|field| field.0)
                .collect_vec();
            if !names.is_empty() {
                code.extend(
                    quote!(let &mut [.., #(#names),*] = #stack.as_mut_slice() else { __s::corrupt() };),
                );
            }
        }
        code
    }
}
