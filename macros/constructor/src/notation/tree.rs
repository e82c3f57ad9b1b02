//! The syntax tree of a grammar, as the user wrote it.
//!
//! Names are not resolved yet, and Rust code is kept as tokens. Nodes keep their place for diagnostics.
//!
//! ```text
//! sum: i32 = a:sum "+" b:term { a + b } | term;
//!
//! Rule sum, type i32
//! ├─ Alternative ─┬─ Part a: Name(sum)
//! │               ├─ Part    Literal("+")
//! │               ├─ Part b: Name(term)
//! │               └─ Part    Action({ a + b })
//! └─ Alternative ─── Part    Name(term)
//! ```

use super::parts::Parts;
use super::{ActionBody, Extension, Extern, Lexical, Pattern, Routine};
use crate::diagnostic::Place;
use crate::rust::generics::Generics;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use sentential_tables::base::collections::Set;
use sentential_tables::base::method::Method;
use sentential_tables::grammar::{self, Associativity, Class, Directive, Note, Override};

/// Everything inside one `grammar! { }`.
#[derive(Clone, Default)]
pub struct Notation {
    /// `pub grammar Name;`, unless it is missing.
    pub header: Option<Header>,
    /// `method …;`
    pub method: Option<(Method, Place)>,
    /// `input bytes;`
    pub bytes: Option<Place>,
    /// `error …;`
    pub error: Option<TokenStream>,
    /// `limit depth = …;`
    pub depth: Option<usize>,
    /// `emit …;`
    pub emit: Option<(Emit, Place)>,
    /// `output …;`
    pub output: Option<Ident>,
    /// `target …;`
    pub target: Option<Ident>,
    /// The routines, in order.
    pub routines: Vec<Routine>,
    /// `token` and `skip` declarations, in order.
    pub patterns: Vec<Pattern>,
    /// `extern … { … }`
    pub external: Option<Extern>,
    /// The other declarations about tokens.
    pub lexical: Lexical,
    /// Precedence levels, weakest first.
    pub levels: Vec<Level>,
    /// The `relation` declarations.
    pub overrides: Vec<Override<Symbol, Place>>,
    /// The rules, in order.
    pub rules: Vec<Rule>,
    /// The `|=` items, until they are merged into their rules.
    pub extensions: Vec<Extension>,
    /// The parts that it takes.
    pub parts: Parts,
    /// Whether some item could not be read.
    pub damaged: bool,
    /// Whether a mistake hides what the public functions take or give.
    pub hides_signatures: bool,
    /// The names in items that could not be read, any of which may have been defined there.
    pub unread: Set<String>,
}

/// How an LR parser is written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    /// Its states become control flow.
    Code,
    /// It runs on packed tables.
    Tables,
}

impl Notation {
    /// The method that is declared, or else the default.
    pub fn method(&self) -> Method {
        self.method.map(|(method, _)| method).unwrap_or_default()
    }

    /// The generics, and the types of the parameters and the rules, with commas between them.
    pub fn types(&self) -> TokenStream {
        let mut all = TokenStream::new();
        if let Some(Header { generics, parameters, .. }) = &self.header {
            let Generics { written, where_clause, .. } = generics;
            let types = parameters.iter().map(|parameter| &parameter.ty);
            all = quote!(#written, #where_clause, #(#types,)*);
        }
        let types = self.rules.iter().map(|rule| &rule.ty);
        let external = self.external.iter().map(|external| &external.ty).chain(self.payloads());
        quote!(#all #(#types,)* #(#external,)*)
    }

    /// The types of the payloads of `extern` tokens.
    pub fn payloads(&self) -> impl Iterator<Item = &TokenStream> {
        self.external.iter().flat_map(|external| &external.tokens).filter_map(|token| token.ty.as_ref())
    }
}

/// The attributes in front of an item.
#[derive(Clone, Default)]
pub struct Attributes {
    /// All of them, as written.
    pub all: TokenStream,
    /// Those that also apply to the code made for the item: `cfg` and lint levels.
    pub inherited: TokenStream,
    /// The text of the doc comments.
    pub docs: String,
    /// Whether one is `#[allow(unused)]`.
    pub allow_unused: bool,
}

/// `pub grammar Name<generics>(parameters);`
#[derive(Clone)]
pub struct Header {
    /// Attributes and doc comments.
    pub attributes: Attributes,
    /// `pub`, `pub(crate)` or nothing.
    pub visibility: TokenStream,
    /// The name of the type to make.
    pub name: Ident,
    /// Generics, with any `where` clause.
    pub generics: Generics,
    /// What every entry point takes after the input.
    pub parameters: Vec<Parameter>,
}

/// `name: Type`
#[derive(Clone)]
pub struct Parameter {
    /// The name that actions use.
    pub name: Ident,
    /// Its type.
    pub ty: TokenStream,
}

/// A string in the grammar.
pub type Literal = grammar::Literal<Place>;

/// `left "+" "-";`
#[derive(Clone)]
pub struct Level {
    /// Attributes.
    pub attributes: Attributes,
    /// The keyword.
    pub associativity: Associativity,
    /// Literals, classes and names.
    pub members: Vec<Symbol>,
    /// The whole declaration.
    pub place: Place,
    /// The number, in [`Parts`], of the part that declares it.
    pub part: usize,
}

/// `pub name<parameters>: Type = alternatives;`
#[derive(Clone)]
pub struct Rule {
    /// Attributes and doc comments.
    pub attributes: Attributes,
    /// Empty unless the rule is an entry point.
    pub visibility: TokenStream,
    /// Its name.
    pub name: Ident,
    /// Its parameters.
    pub parameters: Vec<Ident>,
    /// Its type, if it has one.
    pub ty: Option<TokenStream>,
    /// Empty if they could not be read.
    pub alternatives: Vec<Alternative>,
    /// The text of its definition and of each `|=`, in the order of the alternatives.
    pub written: Vec<Place>,
}

/// One alternative of a rule or a group.
#[derive(Clone)]
pub struct Alternative {
    /// Symbols and actions, in order.
    pub parts: Vec<Part>,
    /// What follows `prec`.
    pub precedence: Option<Symbol>,
    /// The tokens in `.YIELD(…)`.
    pub yields: Option<Vec<Symbol>>,
    /// Its symbols, without a final action.
    pub place: Place,
}

/// A symbol or action, perhaps with a name for its value.
#[derive(Clone)]
pub struct Part {
    /// The `name` of `name:symbol`.
    pub binding: Option<Binding>,
    /// What is matched or run.
    pub symbol: Symbol,
}

/// `name:` or `mut name:`
#[derive(Clone)]
pub struct Binding {
    /// The name.
    pub name: Ident,
    /// The `mut`, if there is one.
    pub mutable: Option<Ident>,
}

/// A symbol and its place.
#[derive(Clone)]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// Where it stands.
    pub place: Place,
}

/// The forms of a symbol.
#[derive(Clone)]
pub enum SymbolKind {
    /// `"if"`
    Literal(Literal),
    /// `.ID`
    Class(Class),
    /// A rule, token or parameter, with any arguments.
    Name(Ident, Vec<Symbol>),
    /// `( a | b )`
    Group(Vec<Alternative>),
    /// `x?`
    Optional(Box<Symbol>),
    /// `x*`
    Star(Box<Symbol>),
    /// `x+`
    Plus(Box<Symbol>),
    /// `.EMPTY`
    Empty,
    /// `.RECOVER`
    Recover,
    /// `.END`
    End,
    /// `.INDENT` or, if true, `.DEDENT`.
    Layout(bool),
    /// `.SPAN`
    Span,
    /// An action of any kind.
    Action(ActionBody),
    /// `&x` or, if false, `!x`.
    Lookahead(bool, Box<Symbol>),
    /// A control phrase, with the name of its argument and its block; or a marker.
    Directive(Directive<(Ident, TokenStream)>),
    /// `.ERROR("…")` or `.WARN("…")`
    Note(Note),
}
