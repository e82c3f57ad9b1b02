//! Compares the readers of Rust's syntax with `syn`, on samples and on every small change to them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use sentential_constructor::rust::generics::Generics;
use sentential_constructor::rust::literal::{Value, value};
use sentential_constructor::rust::syntax;

const TYPES: &[&str] = &[
    "u8",
    "r#type",
    "()",
    "(u8)",
    "(u8, !, _,)",
    "&&'a mut [u8]",
    "*const *mut T",
    "[[u8; 4]; N + size_of::<Map<A, B>>() as usize]",
    "[u8; { 1 << 2 }]",
    "::std::vec::Vec::<Self>",
    "self::super::A<'static, 3, -1, true, { N }, 'x',>::B<>",
    "crate::m![any + thing]",
    "<Vec<T> as IntoIterator>::Item<'a>",
    "<<T>::A>::B::C",
    "Box<dyn for<'a> Fn(&'a str, u8) -> &'a str + Send + 'static>",
    "&(dyn 'a + ::a::B +)",
    "Box<dyn (Send) + Fn::() -> fn() -> u8>",
    "&dyn Iterator<Item = u8, Next<'a> = T, Other: Clone + 'a, N = 3>",
    "impl Clone + ?Sized",
    "for<'a, 'b> unsafe extern \"C\" fn(#[a] x: &'a u8, _: u8, ...) -> !",
    "extern fn(a::B)",
    "Box<Error + Send>",
];

const GENERICS: &[&str] = &[
    "<>",
    "<'a, 'b: 'a + 'static, T,>",
    "<T: ?Sized + for<'x> Fn(&'x u8) -> u8 + 'a = dyn A, 'a>",
    "<#[a] #[b] T: Into<Vec<u8>>, U = Vec<T>>",
    "<const N: usize = 3, #[a] const B: bool = { true }, const C: i8 = -1, const D: u8 = N>",
];

const WHERE_CLAUSES: &[&str] = &[
    "where",
    "where 'a: 'b + 'c, T:, [T; 2]: A + (B) +,",
    "where for<'x> &'x T: Add<Output = T>, <T as A>::B: 'a",
];

const SCOPES: &[&str] = &["crate", "self", "super", "in crate::a::b", "in ::a", "in super::super"];

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap()
}

/// `sample` with one token, at any depth, left out, replaced, or put after another.
fn changes(sample: TokenStream) -> Vec<TokenStream> {
    let others = ": :: , ; < > + = & * ? ! -> 'a T 1 () [T] {1} mut dyn fn for as const _";
    let all: Vec<TokenTree> = sample.into_iter().collect();
    let is_joint = |token: &TokenTree| {
        matches!(token, TokenTree::Punct(punct)
            if punct.spacing() == proc_macro2::Spacing::Joint && "':-.".contains(punct.as_char()))
    };
    let (mut found, mut start) = (Vec::new(), 0);
    for end in (1..=all.len()).filter(|&end| !is_joint(&all[end - 1])) {
        let (before, token, after) = (&all[..start], &all[start..end], &all[end..]);
        let follows =
            |sign| matches!(before.last(), Some(TokenTree::Punct(punct)) if punct.as_char() == sign);
        // The reader leaves expressions and attributes to rustc.
        if follows(';') {
            break;
        }
        let mut middles = vec![quote!()];
        for other in others.split(' ').map(tokens) {
            middles.extend([quote!(#other #(#token)*), other]);
        }
        if let [TokenTree::Group(group)] = token
            && group.delimiter() != Delimiter::Brace
            && !follows('#')
        {
            let regroup = |inside| Group::new(group.delimiter(), inside).into_token_stream();
            middles.extend(changes(group.stream()).into_iter().map(regroup));
        }
        found.extend(middles.iter().map(|middle| quote!(#(#before)* #middle #(#after)*)));
        start = end;
    }
    found
}

/// Parts of what only `syn` accepts, and rustc does not.
const ONLY_SYN: &[&str] = &["<_>", "<_,", ",_,", ",_>", "dyn*", "(?u8)", "<Self:>", "&'a'a+"];

/// Parts of what only our reader accepts, and so leaves to rustc.
const ONLY_OURS: &[&str] = &["<for<", "fn()::u8", "+=T"];

/// Both accept the samples, and agree on their changes.
fn compare(samples: &[&str], ours: fn(TokenStream) -> bool, theirs: fn(TokenStream) -> bool) {
    let mut differences = Vec::new();
    for &sample in samples {
        assert!(ours(tokens(sample)) && theirs(tokens(sample)), "{sample}");
        for changed in changes(tokens(sample)) {
            let (is_accepted, text) = (ours(changed.clone()), changed.to_string().replace(' ', ""));
            let excuses = if is_accepted { ONLY_OURS } else { ONLY_SYN };
            if is_accepted != theirs(changed) && !excuses.iter().any(|part| text.contains(part)) {
                differences.push((is_accepted, text));
            }
        }
    }
    assert_eq!(differences, []);
}

#[test]
fn types_are_those_of_syn() {
    compare(TYPES, syntax::is_type, |tokens| syn::parse2::<syn::Type>(tokens).is_ok());
}

#[test]
fn generics_are_those_of_syn() {
    let theirs = |tokens| syn::parse2::<syn::Generics>(tokens).is_ok();
    compare(GENERICS, |tokens| syntax::generics(tokens).is_some(), theirs);
}

#[test]
fn where_clauses_are_those_of_syn() {
    compare(WHERE_CLAUSES, syntax::is_where_clause, |tokens| syn::parse2::<syn::WhereClause>(tokens).is_ok());
}

#[test]
fn scopes_are_those_of_syn() {
    compare(SCOPES, syntax::is_scope, |tokens| syn::parse2::<syn::Visibility>(quote!(pub(#tokens))).is_ok());
}

#[test]
fn generics_are_written_as_syn_writes_them() {
    let text = |tokens: TokenStream| tokens.to_string().replace(' ', "").replace(",>", ">");
    for &sample in GENERICS {
        let ours = Generics { parameters: syntax::generics(tokens(sample)).unwrap(), ..Generics::default() };
        let theirs: syn::Generics = syn::parse_str(sample).unwrap();
        let (declarations, arguments, _) = theirs.split_for_impl();
        assert_eq!(text(ours.declarations()), text(declarations.to_token_stream()));
        assert_eq!(text(ours.arguments()), text(arguments.to_token_stream()));
    }
}

#[test]
fn a_fragment_of_a_macro_is_one_type() {
    for &sample in TYPES.iter().chain(&["dyn A + B"]) {
        let fragment = Group::new(Delimiter::None, tokens(sample));
        assert!(syntax::is_type(quote!((&#fragment, [Vec<#fragment>; 2], fn() -> #fragment))), "{sample}");
    }
    assert!(!syntax::is_type(quote!(&dyn A + B)));
}

#[test]
fn an_array_may_have_any_expression_as_its_length() {
    for length in
        ["if A { 1 } else { 2 }", "size_of::<&'a T>()", "m!()", "N as Of<u8>", "unsafe { f() }", "A.0[1]"]
    {
        assert!(syntax::is_type(tokens(&format!("[u8; {length}]"))), "{length}");
    }
    for length in ["", "1 2", "N +", "N;"] {
        assert!(!syntax::is_type(tokens(&format!("[u8; {length}]"))), "{length}");
    }
}

#[test]
fn keywords_are_those_of_syn() {
    let words = "_ Self abstract as async auto await become box break const continue crate default do dyn else \
        enum extern false final fn for gen if impl in let loop macro macro_rules match mod move mut override priv \
        pub r#fn raw ref return safe self static struct super trait true try type typeof union unsafe unsized use \
        virtual where while yield";
    for word in words.split(' ') {
        let Some(TokenTree::Ident(name)) = tokens(word).into_iter().next() else { panic!("{word}") };
        assert_eq!(syntax::is_keyword(&name), syn::parse_str::<syn::Ident>(word).is_err(), "{word}");
    }
}

#[test]
fn literals_have_the_values_that_syn_gives() {
    let pieces = [
        "",
        "a",
        "é",
        "#",
        " ",
        "\n",
        "\r\n",
        "\"",
        "'",
        r"\n",
        r"\r",
        r"\t",
        r"\0",
        r"\\",
        r"\'",
        "\\\"",
        r"\x7f",
        r"\x0A",
        r"\u{1_F60a}",
        r"\u{0}",
        "\\\n \t\n",
        "\\\r\n",
        "\u{a0}",
        r"\q",
        r"\x80",
        r"\u{d800}",
        r"\",
    ];
    let quotes = [
        ("\"", "\""),
        ("\"", "\"i"),
        ("'", "'"),
        ("r\"", "\""),
        ("r##\"", "\"##i"),
        ("b\"", "\""),
        ("c\"", "\""),
    ];
    let mut spellings = Vec::new();
    for (open, close) in quotes {
        spellings.extend(pieces.iter().flat_map(|a| pieces.map(|b| format!("{open}{a}{b}{close}"))));
    }
    for prefix in ["", "0x", "0o", "0b"] {
        for digits in
            ["0", "1_01_", "19", "fF", "4294967295", "4294967296", "1000000000000000000000000000000001"]
        {
            let suffixes = ["", "u8", "_usize", "f32", ".", ".5", "e3", "E-3", "e_3", "em"];
            spellings.extend(suffixes.map(|suffix| format!("{prefix}{digits}{suffix}")));
        }
    }
    let mut compared = 0;
    for text in spellings {
        let ours = value(&text);
        // rustc refuses these, though `proc_macro2` does not.
        if text == "'''" || (text.starts_with("0o") || text.starts_with("0b")) && text.contains(['e', 'E']) {
            continue;
        }
        let Ok(literal) = text.parse::<proc_macro2::Literal>() else { continue };
        let theirs = match syn::Lit::new(literal) {
            syn::Lit::Str(string) => Some(Value::String(string.value(), string.suffix().to_owned())),
            syn::Lit::ByteStr(bytes) => Some(Value::Bytes(
                bytes.value().into_iter().map(char::from).collect(),
                bytes.suffix().to_owned(),
            )),
            syn::Lit::Char(c) => Some(Value::Character(c.value())),
            syn::Lit::Int(number) => Some(Value::Integer(number.base10_parse().ok())),
            _ => None,
        };
        assert_eq!(ours, theirs, "{text}");
        compared += 1;
    }
    assert!(compared > 3000, "{compared}");
}
