//! Turns diagnostics into items that make rustc show them.
//!
//! A procedural macro on stable Rust has no interface for diagnostics, so each must be provoked by
//! generated code that has the span of the user's tokens.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use sentential_constructor::diagnostic::{Place, Report, Severity};

/// Items that make rustc show each diagnostic at its place.
pub fn emit(report: &Report) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in report.all() {
        if diagnostic.severity == Severity::Warning {
            items.extend(warning(diagnostic.place, &diagnostic.message));
            continue;
        }
        error(diagnostic.place, &diagnostic.message, &mut items);
        // On stable Rust a note loses its span, so each related place is an error of its own.
        for (place, text) in &diagnostic.related {
            error(*place, text, &mut items);
        }
    }
    items
}

/// A type that rustc takes as already reported, and so accepts in any use. It is an array whose
/// length is the first error again, which rustc shows only once.
pub fn unknown_type(report: &Report) -> TokenStream {
    let mut length = TokenStream::new();
    if let Some(first) = report.all().iter().find(|diagnostic| diagnostic.severity == Severity::Error) {
        error(first.place, &first.message, &mut length);
    }
    quote!([(); #length])
}

/// rustc marks a macro call from its first token to its last, which so joins the two spans.
fn error(Place { first, last }: Place, message: &str, items: &mut TokenStream) {
    let mut message = Literal::string(message);
    message.set_span(last);
    let argument = quote_spanned!(last=> { #message });
    items.extend(quote_spanned!(first=> compile_error! #argument));
}

/// Using a deprecated item is the only way for a macro to warn on stable Rust.
fn warning(place: Place, message: &str) -> TokenStream {
    let note = format!("{message}; `#[allow(unused)]` on it allows that");
    let used = Ident::new("unused", place.first);
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const fn unused() {}
            #used()
        };
    }
}
