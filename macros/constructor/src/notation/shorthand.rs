//! Writes out what the user's Rust types leave unsaid.
//!
//! A type is copied into several generated items, in each of which an elided lifetime or `Self` would mean
//! something else. So they get their one meaning here: a value borrows from `'input`, and `Self` is the
//! grammar's type.

use super::Notation;
use crate::rust::generics::lifetime;
use crate::rust::{leaves, name_lifetimes, name_self};
use proc_macro2::{Ident, TokenStream, TokenTree};

pub(super) fn write_out(notation: &mut Notation) {
    let Some(header) = &mut notation.header else { return };
    let name = header.name.clone();
    let named = |code: &mut TokenStream| *code = name_self(std::mem::take(code), &name);
    for parameter in &mut header.parameters {
        named(&mut parameter.ty);
    }
    for pattern in &mut notation.patterns {
        pattern.lexing.hook.as_mut().map(named);
    }
    notation.error.as_mut().map(named);
    if let Some(external) = &mut notation.external {
        let payloads = external.tokens.iter_mut().filter_map(|token| token.ty.as_mut());
        for ty in payloads.chain([&mut external.ty]) {
            named(ty);
            borrow_input(ty);
        }
    }
    for rule in &mut notation.rules {
        let Some(ty) = &mut rule.ty else { continue };
        named(ty);
        borrow_input(ty);
    }
    for routine in &mut notation.routines {
        let parameters = routine.parameters.as_deref_mut().unwrap_or_default();
        let mut lends = false;
        for parameter in parameters.iter_mut() {
            named(&mut parameter.ty);
            lends |= has_lifetime(&parameter.ty);
        }
        let Some(result) = &mut routine.result else { continue };
        named(result);
        // As in a Rust function, the result borrows from the parameters. Otherwise they may borrow from anything.
        if lends && borrow_input(result) {
            for parameter in parameters {
                borrow_input(&mut parameter.ty);
            }
        }
    }
}

/// Gives the name `'input` to the elided lifetimes of `ty`; true if it had any.
fn borrow_input(ty: &mut TokenStream) -> bool {
    let mut is_elided = false;
    *ty = name_lifetimes(std::mem::take(ty), &mut |span| {
        is_elided = true;
        lifetime(Ident::new("input", span))
    });
    is_elided
}

fn has_lifetime(ty: &TokenStream) -> bool {
    leaves(ty).iter().any(|token| matches!(token, TokenTree::Punct(punct) if "&'".contains(punct.as_char())))
}
