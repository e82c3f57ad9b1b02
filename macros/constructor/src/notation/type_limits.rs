//! Limits the size of the Rust whose syntax is checked, as that recursion could overflow the stack.

use crate::rust::leaves;
use proc_macro2::{TokenStream, TokenTree};
use sentential_tables::base::limits;

/// Why a type, or a list of generics or bounds, is too big to read, if it is.
pub(super) fn excess(tokens: &TokenStream) -> Option<String> {
    if leaves(tokens).len() > limits::TYPE_TOKENS {
        Some(format!("this type has more than {} tokens", limits::TYPE_TOKENS))
    } else if is_too_deep(tokens.clone(), 0) {
        Some(format!("this type nests more than {} deep", limits::NESTING))
    } else {
        None
    }
}

/// Each bracket and each prefix, such as `&` or `->`, is one level.
fn is_too_deep(tokens: TokenStream, outside: usize) -> bool {
    let mut angles = Vec::new();
    let (mut depth, mut previous) = (outside, ' ');
    for token in tokens {
        let c = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        match c {
            '<' => {
                depth += 1;
                angles.push(depth);
            }
            '>' if previous != '-' => depth = angles.pop().map_or(depth, |inside| inside - 1),
            ',' => depth = angles.last().copied().unwrap_or(outside),
            '&' | '*' | '-' | '!' | '=' | '|' => depth += 1,
            _ => {}
        }
        previous = c;
        if depth > limits::NESTING
            || matches!(token, TokenTree::Group(group) if is_too_deep(group.stream(), depth + 1))
        {
            return true;
        }
    }
    false
}
