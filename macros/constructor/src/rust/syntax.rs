//! Recognizes Rust's types, generics, `where` clauses and visibilities.
//!
//! A syntax error in them would spoil all generated code, so they are checked first. This is recursive
//! descent over the grammar in the Rust Reference. It builds no tree, and does not look inside blocks,
//! attributes or macro calls. `syn` would do it too, but would add a tenth to a user's first build.
//! The tests compare the two.
//!
//! The caller must limit how deeply the tokens nest.

use super::generics::{Generic, Kind};
use super::literal::{Value, value};
use super::visible;
use crate::rust::CollectTokens;
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};

/// Whether `word` cannot be a name. `gen` can, as it is no keyword before edition 2024.
pub fn is_keyword(word: &Ident) -> bool {
    #[rustfmt::skip]
    const KEYWORDS: &[&str] = &[
        "_", "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
        "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "if", "impl", "in", "let", "loop",
        "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static",
        "struct", "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual",
        "where", "while", "yield",
    ];
    KEYWORDS.contains(&word.to_string().as_str())
}

/// Whether `tokens` are one type.
pub fn is_type(tokens: TokenStream) -> bool {
    Reader::new(tokens).all(Reader::ty)
}

/// Whether `tokens` are a `where` clause.
pub fn is_where_clause(tokens: TokenStream) -> bool {
    Reader::new(tokens).all(|reader| reader.word("where") && reader.list(Reader::predicate))
}

/// Whether `tokens` may stand in the parentheses after `pub`.
pub fn is_scope(tokens: TokenStream) -> bool {
    Reader::new(tokens).all(|reader| {
        reader.word("crate")
            || reader.word("self")
            || reader.word("super")
            || reader.word("in") && reader.path(Arguments::None)
    })
}

/// The parameters of `<…>`, if that is what `tokens` are.
pub fn generics(tokens: TokenStream) -> Option<Vec<Generic>> {
    let mut reader = Reader::new(tokens);
    reader.all(|reader| reader.angled(Reader::generic)).then_some(reader.generics)
}

/// What may follow the segments of a path.
#[derive(Clone, Copy, PartialEq)]
enum Arguments {
    None,
    /// `<T>`
    Angled,
    /// That, or `(T) -> U` as in a bound.
    Any,
}

/// Reads one construct, and says whether it was there. One that reads a single token or sign stays in
/// its place if it fails.
type Step = fn(&mut Reader) -> bool;

/// A position in the tokens between one pair of brackets.
struct Reader {
    tokens: Vec<TokenTree>,
    at: usize,
    /// Whether `macro_rules!` put in some of the tokens. It groups them invisibly, so `&$t` may have a `+`.
    has_fragments: bool,
    /// The generic parameters that have been declared.
    generics: Vec<Generic>,
}

/// Tokens.
impl Reader {
    fn new(stream: TokenStream) -> Self {
        let mut has_fragments = false;
        for token in stream.clone() {
            has_fragments |= matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None);
        }
        Self { tokens: visible(stream), at: 0, has_fragments, generics: Vec::new() }
    }

    fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    fn since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.at].iter().cloned().collect_tokens()
    }

    /// Moves over `count` tokens if they `fit`.
    fn take(&mut self, count: usize, fit: bool) -> bool {
        self.at += if fit { count } else { 0 };
        fit
    }

    fn is_sign(&self, ahead: usize, sign: &str) -> bool {
        let sign = sign.as_bytes();
        (0..sign.len()).all(|at| {
            matches!(self.peek(ahead + at), Some(TokenTree::Punct(punct))
                if punct.as_char() == char::from(sign[at])
                    && (at + 1 == sign.len() || punct.spacing() == Spacing::Joint))
        })
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.take(sign.len(), self.is_sign(0, sign))
    }

    fn is_colon(&self, ahead: usize) -> bool {
        self.is_sign(ahead, ":") && !self.is_sign(ahead, "::")
    }

    fn is_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    fn word(&mut self, word: &str) -> bool {
        self.take(1, self.is_word(word))
    }

    fn name(&mut self) -> bool {
        self.take(1, matches!(self.peek(0), Some(TokenTree::Ident(name)) if !is_keyword(name)))
    }

    fn literal(&mut self) -> bool {
        self.take(1, matches!(self.peek(0), Some(TokenTree::Literal(_))))
    }

    fn lifetime(&mut self) -> bool {
        self.take(2, self.is_sign(0, "'") && matches!(self.peek(1), Some(TokenTree::Ident(_))))
    }

    fn is_group(&self, ahead: usize, delimiter: Delimiter) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    /// Brackets, all of whose contents `inside` reads.
    fn group(&mut self, delimiter: Delimiter, inside: Step) -> bool {
        let Some(TokenTree::Group(group)) = self.peek(0) else { return false };
        self.take(1, group.delimiter() == delimiter && Self::new(group.stream()).all(inside))
    }

    fn all(&mut self, step: Step) -> bool {
        step(self) && self.peek(0).is_none()
    }

    /// Whether an item of a list ends here.
    fn is_at_end(&self) -> bool {
        self.peek(0).is_none() || self.is_sign(0, ",") || self.is_sign(0, ">") || self.is_sign(0, "=")
    }

    /// Any number of `item`, with commas between them and perhaps after them.
    fn list(&mut self, item: Step) -> bool {
        while !self.is_at_end() {
            if !item(self) {
                return false;
            }
            if !self.sign(",") {
                break;
            }
        }
        true
    }

    fn angled(&mut self, item: Step) -> bool {
        self.sign("<") && self.list(item) && self.sign(">")
    }

    fn attributes(&mut self) {
        while self.take(2, self.is_sign(0, "#") && self.is_group(1, Delimiter::Bracket)) {}
    }
}

/// Types.
impl Reader {
    fn ty(&mut self) -> bool {
        self.type_with(true)
    }

    /// A type, which may be a sum of bounds only if `plus`.
    fn type_with(&mut self, plus: bool) -> bool {
        let (start, plus) = (self.at, plus || self.has_fragments);
        if self.sign("&") {
            self.lifetime();
            self.word("mut");
            self.type_with(false)
        } else if self.sign("*") {
            (self.word("const") || self.word("mut")) && self.type_with(false)
        } else if self.sign("!") || self.word("_") {
            true
        } else if self.word("dyn") || self.word("impl") {
            self.object(plus)
        } else if self.is_group(0, Delimiter::Parenthesis) {
            if plus && self.is_sign(1, "+") {
                return self.object(plus);
            }
            self.group(Delimiter::Parenthesis, |inside| inside.list(Self::ty))
        } else if self.is_group(0, Delimiter::Bracket) {
            self.group(Delimiter::Bracket, |inside| inside.ty() && (!inside.sign(";") || inside.length()))
        } else if self.sign("<") {
            self.ty()
                && (!self.word("as") || self.path(Arguments::Angled))
                && self.sign(">")
                && self.is_sign(0, "::")
                && self.path(Arguments::Angled)
        } else if !self.binder() {
            false
        } else if self.is_word("unsafe") || self.is_word("extern") || self.is_word("fn") {
            self.function()
        } else if self.path(Arguments::None) && self.sign("!") {
            self.take(1, matches!(self.peek(0), Some(TokenTree::Group(_))))
        } else {
            self.at = start;
            // Before edition 2021, `dyn` may be left out.
            if self.is_word("for") || self.is_sign(0, "'") {
                return self.object(plus);
            }
            self.path(Arguments::Angled) && (!(plus && self.sign("+")) || self.bounds())
        }
    }

    /// The length of an array. Any expression passes; of mistakes, only a missing operator or last operand is found.
    fn length(&mut self) -> bool {
        let (mut follows_operand, mut is_complete) = (false, false);
        while let Some(token) = self.peek(0) {
            is_complete = !matches!(token, TokenTree::Punct(punct) if punct.as_char() != '>');
            let is_operand = self.name() || self.literal();
            if is_operand && follows_operand || !is_operand && self.is_sign(0, ";") {
                return false;
            }
            if !is_operand && !self.lifetime() {
                self.at += 1;
            }
            follows_operand = is_operand;
        }
        is_complete
    }

    fn function(&mut self) -> bool {
        self.word("unsafe");
        if self.word("extern")
            && let Some(TokenTree::Literal(abi)) = self.peek(0)
        {
            self.take(1, matches!(value(&abi.to_string()), Some(Value::String(..))));
        }
        self.word("fn")
            && self.group(Delimiter::Parenthesis, |inside| inside.list(Self::input))
            && self.output()
    }

    fn input(&mut self) -> bool {
        self.attributes();
        if self.is_colon(1) && (self.name() || self.word("_")) {
            self.sign(":");
        }
        self.sign("...") || self.ty()
    }

    fn output(&mut self) -> bool {
        !self.sign("->") || self.type_with(false)
    }

    fn path(&mut self, arguments: Arguments) -> bool {
        self.sign("::");
        loop {
            if self.name() || self.word("Self") {
                if arguments != Arguments::None && !self.arguments(arguments) {
                    return false;
                }
            } else if !(self.word("self") || self.word("super") || self.word("crate")) {
                return false;
            }
            if !self.sign("::") {
                return true;
            }
        }
    }

    /// The arguments of one segment, if it has any.
    fn arguments(&mut self, allowed: Arguments) -> bool {
        let ahead = if self.is_sign(0, "::") { 2 } else { 0 };
        if self.take(ahead, self.is_sign(ahead, "<")) {
            self.angled(Self::argument)
        } else if self.take(ahead, allowed == Arguments::Any && self.is_group(ahead, Delimiter::Parenthesis))
        {
            self.group(Delimiter::Parenthesis, |inside| inside.list(Self::input))
                && !self.is_sign(0, "::")
                && self.output()
        } else {
            true
        }
    }

    fn argument(&mut self) -> bool {
        if !self.is_sign(2, "+") && self.lifetime() || self.constant() {
            return true;
        }
        // `Item = T` and `Item: Bound` start like a type, with a path of one segment.
        let may_be_item = matches!(self.peek(0), Some(TokenTree::Ident(name)) if !is_keyword(name))
            && (self.is_sign(1, "<")
                || self.is_sign(1, "::") && self.is_sign(3, "<")
                || self.is_sign(1, "=")
                || self.is_colon(1));
        if !self.ty() {
            false
        } else if may_be_item && self.sign("=") {
            self.constant() || self.ty()
        } else {
            !(may_be_item && self.sign(":")) || self.bounds()
        }
    }

    /// A constant argument, other than a name.
    fn constant(&mut self) -> bool {
        self.take(2, self.is_sign(0, "-") && matches!(self.peek(1), Some(TokenTree::Literal(_))))
            || self.literal()
            || self.word("true")
            || self.word("false")
            || self.take(1, self.is_group(0, Delimiter::Brace))
    }
}

/// Bounds and generics.
impl Reader {
    /// What follows `dyn` or `impl`: bounds, one of which is a trait.
    fn object(&mut self, plus: bool) -> bool {
        while plus && self.lifetime() {
            if !self.sign("+") {
                return false;
            }
        }
        self.trait_bound() && (!(plus && self.sign("+")) || self.bounds())
    }

    /// Any number of bounds, with `+` between them and perhaps after them.
    fn bounds(&mut self) -> bool {
        while !(self.is_at_end() || self.is_sign(0, ";") || self.is_colon(0)) {
            if !(self.lifetime() || self.trait_bound()) {
                return false;
            }
            if !self.sign("+") {
                break;
            }
        }
        true
    }

    fn trait_bound(&mut self) -> bool {
        if self.is_group(0, Delimiter::Parenthesis) {
            self.group(Delimiter::Parenthesis, Self::trait_bound)
        } else if self.word("use") {
            self.angled(|list| list.lifetime() || list.name() || list.word("Self"))
        } else {
            (self.sign("?") || self.binder()) && self.path(Arguments::Any)
        }
    }

    /// `for<'a>`, if it is there.
    fn binder(&mut self) -> bool {
        let outer = self.generics.len();
        let is_right = !self.word("for") || self.angled(Self::generic);
        self.generics.truncate(outer);
        is_right
    }

    /// The bounds of a lifetime.
    fn outlived(&mut self) -> bool {
        while self.lifetime() && self.sign("+") {}
        true
    }

    fn generic(&mut self) -> bool {
        let start = self.at;
        self.attributes();
        let is_const = self.word("const");
        let prefix = self.since(start);
        let kind = if !is_const && self.lifetime() {
            Kind::Lifetime
        } else if !self.name() {
            return false;
        } else if is_const {
            Kind::Const
        } else {
            Kind::Type
        };
        let start = self.at;
        let TokenTree::Ident(name) = self.tokens[start - 1].clone() else { return false };
        let is_bounded = match kind {
            Kind::Lifetime => !self.sign(":") || self.outlived(),
            Kind::Type => !self.sign(":") || self.bounds(),
            Kind::Const => self.sign(":") && self.ty(),
        };
        self.generics.push(Generic { kind, prefix, name, bounds: self.since(start) });
        if !is_bounded || kind == Kind::Lifetime || !self.sign("=") {
            is_bounded
        } else if is_const {
            self.constant() || self.name()
        } else {
            self.ty()
        }
    }

    fn predicate(&mut self) -> bool {
        self.attributes();
        if self.is_colon(2) && self.lifetime() {
            self.sign(":") && self.outlived()
        } else {
            self.binder() && self.ty() && self.sign(":") && self.bounds()
        }
    }
}
