//! Questions about Rust code that its tokens answer. Actions are never parsed, so that
//! half-typed code still reaches rustc and the editor.

pub mod generics;
pub mod literal;
pub mod syntax;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use sentential_tables::base::collections::{CollectVec, Set};

/// `collect` into a `TokenStream`, by a plain loop, which is far cheaper to compile.
pub trait CollectTokens: Iterator<Item: ToTokens> + Sized {
    /// The tokens of the items, in order.
    fn collect_tokens(self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for item in self {
            item.to_tokens(&mut tokens);
        }
        tokens
    }
}

impl<I: Iterator<Item: ToTokens>> CollectTokens for I {}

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

/// The tokens of `stream`, without the invisible groups in which `macro_rules!` wraps what it substitutes.
pub fn visible(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    let mut open = vec![stream.into_iter()];
    while let Some(stream) = open.last_mut() {
        match stream.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push(group.stream().into_iter());
            }
            Some(token) => tokens.push(token),
            None => drop(open.pop()),
        }
    }
    tokens
}

/// The name without any `r#`.
pub fn plain(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// Whether `a` and `b` are one variable: they are spelled alike, and no `macro_rules!` keeps them apart.
pub fn is_same_variable(a: &Ident, b: &Ident) -> bool {
    // Stable Rust cannot compare spans, but can show them. These two differ in their hygiene at most.
    plain(a) == plain(b) && format!("{:?}", a.span()) == format!("{:?}", a.span().resolved_at(b.span()))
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
    tokens.into_iter().map(replace).collect_tokens()
}

/// A group like `model` around other tokens.
pub fn regroup(model: &Group, tokens: TokenStream) -> TokenTree {
    let mut group = Group::new(model.delimiter(), tokens);
    group.set_span(model.span());
    group.into()
}

/// `code` with `name` in place of `Self`, except inside the items that give `Self` a meaning of their own.
pub fn name_self(code: TokenStream, name: &Ident) -> TokenStream {
    let (mut named, mut is_in_item) = (Vec::new(), false);
    for mut token in code {
        match &token {
            TokenTree::Ident(word) if word == "Self" && !is_in_item => {
                let span = word.span();
                token = name.clone().into();
                token.set_span(span);
            }
            TokenTree::Ident(word) => {
                is_in_item |= ["impl", "trait", "struct", "enum"].iter().any(|item| word == item)
            }
            TokenTree::Punct(punct) => is_in_item &= punct.as_char() != ';',
            TokenTree::Group(group) if is_in_item => is_in_item = group.delimiter() != Delimiter::Brace,
            TokenTree::Group(group) => token = regroup(group, name_self(group.stream(), name)),
            TokenTree::Literal(_) => {}
        }
        named.push(token);
    }
    named.into_iter().collect_tokens()
}

/// `ty` with what `name` gives in place of each elided lifetime: after a bare `&`, and for `'_`.
pub fn name_lifetimes(ty: TokenStream, name: &mut dyn FnMut(Span) -> TokenStream) -> TokenStream {
    let (tokens, mut named) = (ty.into_iter().collect_vec(), TokenStream::new());
    let text = |at: usize| tokens.get(at).map(ToString::to_string).unwrap_or_default();
    // A function type has its own elision. `function` is the depth in angle brackets at which one began.
    let (mut at, mut depth, mut function) = (0, 0, None);
    while let Some(token) = tokens.get(at) {
        let before = at.wrapping_sub(1);
        let sign = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        at += 1;
        match token {
            // The length of an array is an expression.
            _ if sign == ';' => {
                named.extend(tokens[at - 1..].iter().cloned());
                break;
            }
            _ if sign == '<' => depth += 1,
            _ if sign == ',' || sign == '>' && text(before) != "-" => {
                function = function.filter(|&start| start < depth);
                depth -= i32::from(sign == '>');
            }
            _ if function.is_some() => {}
            _ if sign == '&' && !text(at).starts_with('\'') => {
                token.to_tokens(&mut named);
                name(token.span()).to_tokens(&mut named);
                continue;
            }
            _ if sign == '\'' && text(at) == "_" => {
                name(token.span()).to_tokens(&mut named);
                at += 1;
                continue;
            }
            TokenTree::Ident(word)
                if word != "mut" && word != "const" && word != "dyn" && text(before) != "'" =>
            {
                let is_called = matches!(tokens.get(at), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
                function = is_called.then_some(depth);
            }
            // Braces hold an expression, and a macro's brackets may hold anything.
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace && text(before) != "!" => {
                regroup(group, name_lifetimes(group.stream(), name)).to_tokens(&mut named);
                continue;
            }
            _ => {}
        }
        token.to_tokens(&mut named);
    }
    named
}
