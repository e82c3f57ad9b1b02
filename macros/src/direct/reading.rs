//! Where a coded state leaves the next token unread, and has it read later.
//!
//! The byte after a shift is [`UNREAD`] if what starts there may depend on an action or on the parser. The
//! first state that needs the token then reads it: by itself, or by handing its stack to the runtime.

use super::Builder;
use crate::actions::signature::Signature;
use crate::lexer::bytes::{END, OWED, UNREAD, UNREAD_OWING};
use proc_macro2::TokenStream;
use quote::quote;
use sentential_tables::base::ids::StateId;

impl Builder<'_> {
    /// What `state` does first, if it needs the next token.
    pub(super) fn finish_reading(&self, state: StateId) -> TokenStream {
        let (lexer, top) = (self.decider.lexer, state.0 as u16);
        if self.lr.table.rows[state].only_reduction().is_some() {
            return quote!();
        } else if lexer.needs_parser {
            return quote!(if let #UNREAD | #UNREAD_OWING = first {
                (start, first) = Self::__read(parameters, scanner, text, (start, first), states, (depth, #top));
            });
        } else if !lexer.skips_by_hook() {
            return quote!();
        }
        let read = quote!((start, first) = __tables::skip::<true, false>(scanner, text, start););
        let line_end = self.parser.grammar.line_end();
        let supply = line_end
            .map(|_| quote!(else if first == #UNREAD_OWING { #read if first == #END { first = #OWED; } }));
        quote!(if first == #UNREAD { #read } #supply)
    }

    /// The function `__read`, which hands the stack over. `zero` has the type of what is written to the stack.
    pub(super) fn read_function(&self, signature: &Signature, zero: &TokenStream) -> TokenStream {
        let classes = self.codes.iter().max().map_or(0, |&last| last + 1);
        let models =
            (0..classes).map(|code| self.codes.iter().position(|&own| own == code).unwrap_or(0) as u16);
        let code = if zero.to_string().ends_with("u8") { quote!(__s::u8) } else { quote!(__s::u16) };
        let (input, tuple) = (&signature.own_input, signature.parameters());
        let guards = crate::actions::values::guards(self.parser, &quote!(parameters));
        quote! {
            #[inline(never)]
            fn __read #input(
                parameters: &mut #tuple, scanner: &mut __s::Scanner, text: &'input <Self as __s::Reads>::Input, (start, first): (__s::usize, __s::u8),
                states: &[#code], (depth, top): (__s::usize, __s::u16),
            ) -> (__s::usize, __s::u8) {
                let below = &|height: __s::usize| (&[#(#models),*])[states[height] as __s::usize];
                __s::read(scanner, text, start, first == #UNREAD_OWING, __s::CodedStack { below, depth, top }, &mut |number, at| #guards)
            }
        }
    }
}
