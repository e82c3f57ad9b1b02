//! x
#[proc_macro]
pub fn grammar(t: proc_macro::TokenStream) -> proc_macro::TokenStream {
    t
}
