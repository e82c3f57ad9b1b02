//! Questions about Rust code that its tokens answer. Actions are never parsed, so that
//! half-typed code still reaches rustc and the editor.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use sentential_tables::base::collections::{CollectVec, Set};

/// All tokens in order, each group followed by its contents.
pub fn leaves(tokens: &TokenStream) -> Vec<TokenTree> {
    let mut found = Vec::new();
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(stream) = open.last_mut() {
        let Some(token) = stream.next() else {
            open.pop();
            continue;
        };
        if let TokenTree::Group(group) = &token {
            open.push(group.stream().into_iter());
        }
        found.push(token);
    }
    found
}

/// The name without any `r#`.
pub fn plain(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// What a piece of code may do. Both answers err on the side of yes.
#[derive(Clone, Default)]
pub struct CodeFacts {
    /// The names that it may use, those in format strings included.
    pub names: Set<String>,
    /// Whether it may return early: it has a `?`, a `return` or a macro call.
    pub may_fail: bool,
}

/// Scans the tokens of `code`.
pub fn facts(code: &TokenStream) -> CodeFacts {
    let mut facts = CodeFacts::default();
    let tokens = leaves(code);
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(ident) => {
                facts.may_fail |= ident == "return";
                facts.names.insert(plain(ident));
            }
            TokenTree::Punct(punct) => {
                let calls = punct.as_char() == '!' && matches!(tokens.get(at + 1), Some(TokenTree::Group(_)));
                facts.may_fail |= calls || punct.as_char() == '?';
            }
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let holes = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
                let words = holes.flat_map(|hole| hole.split(|c: char| !c.is_alphanumeric() && c != '_'));
                facts.names.extend(words.map(str::to_owned));
            }
            TokenTree::Group(_) => {}
        }
    }
    facts
}

/// Whether `tokens` name the lifetime `'input`.
pub fn mentions_input(tokens: &TokenStream) -> bool {
    leaves(tokens).windows(2).any(|pair| {
        matches!(pair, [TokenTree::Punct(tick), TokenTree::Ident(name)] if tick.as_char() == '\'' && name == "input")
    })
}

/// `tokens` with each name replaced by what `replacement` gives for it, if anything.
pub fn substitute(tokens: TokenStream, replacement: &impl Fn(&Ident) -> Option<TokenStream>) -> TokenStream {
    let replace = |token| match &token {
        TokenTree::Ident(name) => replacement(name).unwrap_or_else(|| token.into()),
        TokenTree::Group(group) => regroup(group, substitute(group.stream(), replacement)).into(),
        _ => token.into(),
    };
    tokens.into_iter().map(replace).collect_vec().into_iter().collect()
}

/// A group like `model` around other tokens.
pub fn regroup(model: &Group, tokens: TokenStream) -> TokenTree {
    let mut group = Group::new(model.delimiter(), tokens);
    group.set_span(model.span());
    group.into()
}
