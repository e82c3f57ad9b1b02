//! Writes the code for `extern` tokens: one `match` tells a token's terminal as it is read, and another moves
//! its payload to the stack for its type as it is shifted.
//!
//! ```text
//! NUM: i64 = Tok::Num(_);      match *token { Tok::Num(_) => 2, … }
//!                              2 => match token { Tok::Num(field0) => self.stack3.push(field0), … }
//! ```

use super::signature::Signature;
use super::translate::local;
use super::values::stack;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use sentential_constructor::Parser;
use sentential_constructor::notation::{Extern, ExternToken};
use sentential_constructor::rust::regroup;
use sentential_tables::base::ids::TerminalId;
use sentential_tables::bnf::Symbol;

/// The implementation of `Payloads`; a stub if there is no `parser`.
pub fn implementation(external: &Extern, parser: Option<&Parser>, signature: &Signature) -> TokenStream {
    let Signature { with_input, values, bounds, .. } = signature;
    let ([token, terminal], ty) = (["token", "terminal"].map(local), signature.aliases.value(&external.ty));
    let (mut tells, mut moves) = (TokenStream::new(), TokenStream::new());
    if let Some(parser) = parser {
        for (declared, &id) in external.tokens.iter().zip(&parser.grammar.external) {
            let (ExternToken { patterns, guard, .. }, number) = (declared, id.0 as u16);
            tells.extend(quote!(#(#patterns)|* #guard => #number,));
            let Some(payload) = parser.bnf.stored(Symbol::Terminal(id)) else { continue };
            let stack = stack(payload);
            // The guard is not asked again. It stands here so that rustc takes the names in it as used.
            let passed =
                (!guard.is_empty()).then(|| quote!(if true || match () { () #guard => true, () => false }));
            let arms = patterns.iter().map(|pattern| {
                let mut fields = Vec::new();
                let pattern = bind(pattern.clone(), &mut fields);
                let value = if let [field] = &fields[..] { quote!(#field) } else { quote!((#(#fields),*)) };
                let (ty, name) = (&declared.ty, local("payload"));
                quote!(#pattern #passed => { let #name: #ty = #value; self.#stack.push(#name) })
            });
            moves.extend(quote!(#number => match #token { #(#arms)* _ => {} },));
        }
    }
    let unknown = TerminalId::UNKNOWN.0 as u16;
    quote! {
        impl #with_input __s::Payloads<'input, #ty> for #values #bounds {
            #[inline]
            fn terminal(#token: &#ty) -> __s::u16 {
                match *#token { #tells _ => #unknown }
            }
            #[inline]
            fn push(&mut self, #terminal: __s::u16, #token: #ty) {
                match #terminal { #moves _ => {} }
            }
        }
    }
}

/// `pattern` with a variable in place of each `_`. The variables go to `fields`.
fn bind(pattern: TokenStream, fields: &mut Vec<Ident>) -> TokenStream {
    let replace = |token| match &token {
        TokenTree::Ident(hole) if hole == "_" => {
            let mut field = local(&format!("field{}", fields.len()));
            field.set_span(field.span().located_at(hole.span()));
            fields.push(field.clone());
            field.into()
        }
        TokenTree::Group(group) => regroup(group, bind(group.stream(), fields)),
        _ => token,
    };
    pattern.into_iter().map(replace).collect()
}
