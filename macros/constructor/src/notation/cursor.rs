//! A position in a list of tokens.

use super::{Literal, type_limits};
use crate::diagnostic::{Diagnostic, Place};
use crate::rust::literal::{self, Value};
use crate::rust::{CollectTokens, syntax, visible};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use sentential_tables::base::limits;

pub(super) type Read<T> = Result<T, Diagnostic>;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    at: usize,
    end: Span,
    end_name: &'static str,
}

impl Cursor {
    pub fn new(stream: TokenStream, end: Span, end_name: &'static str) -> Self {
        Self { tokens: visible(stream), at: 0, end, end_name }
    }

    pub fn inside(group: &Group) -> Self {
        let end = match group.delimiter() {
            Delimiter::Brace => "`}`",
            Delimiter::Bracket => "`]`",
            _ => "`)`",
        };
        Self::new(group.stream(), group.span_close(), end)
    }

    pub fn is_empty(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub fn position(&self) -> usize {
        self.at
    }

    pub fn rewind(&mut self, position: usize) {
        self.at = position;
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    pub fn bump(&mut self) -> Option<TokenTree> {
        let token = self.peek(0).cloned();
        self.at += usize::from(token.is_some());
        token
    }

    /// The next token's place, or the best stand-in at the end.
    pub fn here(&self) -> Place {
        match self.peek(0) {
            Some(token) => token.span().into(),
            None if self.end_name.starts_with('`') => self.end.into(),
            None => self.previous(),
        }
    }

    pub fn previous(&self) -> Place {
        self.tokens[..self.at].last().map_or(self.end, TokenTree::span).into()
    }

    pub fn is_punct(&self, ahead: usize, c: char) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Punct(punct)) if punct.as_char() == c)
    }

    /// Whether a `:` that is not half of `::` stands there.
    pub fn is_colon(&self, ahead: usize) -> bool {
        let joint = matches!(self.peek(ahead), Some(TokenTree::Punct(p)) if p.spacing() == Spacing::Joint);
        self.is_punct(ahead, ':') && !(joint && self.is_punct(ahead + 1, ':'))
    }

    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn is_ident(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(_)))
    }

    pub fn is_literal(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Literal(_)))
    }

    /// Whether a simple Rust type and then `=` stand there, as they never do after a binding's `:`.
    pub fn is_type_before_equals(&self, ahead: usize) -> bool {
        let fits = |&at: &usize| match self.peek(at) {
            Some(TokenTree::Punct(punct)) => "<>,&':".contains(punct.as_char()),
            Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Brace,
            _ => self.is_ident(at),
        };
        let end = ahead + (ahead..).take(limits::TYPE_TOKENS).take_while(fits).count();
        if !self.is_punct(end, '=') || self.is_punct(end + 1, '>') {
            return false;
        }
        let tokens: TokenStream =
            self.tokens[self.at + ahead..self.at + end].iter().cloned().collect_tokens();
        type_limits::excess(&tokens).is_none() && syntax::is_type(tokens)
    }

    pub fn eat(&mut self, c: char) -> bool {
        self.is_punct(0, c) && self.bump().is_some()
    }

    pub fn eat_word(&mut self, word: &str) -> Option<Ident> {
        if self.is_word(0, word) { self.ident(word).ok() } else { None }
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.peek(0) else { return None };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.at += 1;
        Some(group)
    }

    /// The error for a place where `wanted` should stand.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let found = match self.peek(0) {
            None => self.end_name.to_owned(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                _ => "`(`".to_owned(),
            },
            Some(token) => format!("`{token}`"),
        };
        Diagnostic::error(self.here(), format!("expected {wanted}, found {found}"))
    }

    pub fn punct(&mut self, c: char) -> Read<()> {
        if self.eat(c) { Ok(()) } else { Err(self.expected(&format!("`{c}`"))) }
    }

    pub fn ident(&mut self, wanted: &str) -> Read<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek(0).cloned() else { return Err(self.expected(wanted)) };
        self.at += 1;
        Ok(ident)
    }

    /// A name that the generated code will use as a Rust name.
    pub fn rust_name(&mut self, wanted: &str) -> Read<Ident> {
        let name = self.ident(wanted)?;
        if syntax::is_keyword(&name) {
            return Err(Diagnostic::error(&name, format!("expected {wanted}, found the keyword `{name}`")));
        }
        Ok(name)
    }

    fn literal(&self) -> Option<Value> {
        let Some(TokenTree::Literal(token)) = self.peek(0) else { return None };
        literal::value(&token.to_string())
    }

    pub fn is_number(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Literal(literal)) if literal.to_string().starts_with(|c: char| c.is_ascii_digit()))
    }

    /// A whole number, or `None` if it is out of range.
    pub fn number(&mut self, wanted: &str) -> Read<Option<u32>> {
        let Some(Value::Integer(number)) = self.literal() else { return Err(self.expected(wanted)) };
        self.at += 1;
        Ok(number)
    }

    pub fn string(&mut self, wanted: &str) -> Read<Literal> {
        let place = self.here();
        match self.literal() {
            Some(Value::String(text, suffix)) if matches!(&*suffix, "" | "i") => {
                self.at += 1;
                Ok(Literal { text, any_case: suffix == "i", is_bytes: false, place })
            }
            Some(Value::Bytes(text, suffix)) if matches!(&*suffix, "" | "i") => {
                self.at += 1;
                Ok(Literal { text, any_case: suffix == "i", is_bytes: true, place })
            }
            Some(Value::String(..) | Value::Bytes(..)) => {
                Err(self.expected(wanted).help("the only suffix is `i`, for any letter case"))
            }
            Some(Value::Character(c)) => {
                Err(self.expected(wanted).help(format!("write `{:?}`", c.to_string())))
            }
            _ => Err(self.expected(wanted)),
        }
    }

    /// Rust tokens up to a `;`, or up to where `stop` holds outside all angle brackets.
    pub fn rust_until(&mut self, stop: impl Fn(&Self) -> bool) -> Read<TokenStream> {
        let (start, place) = (self.at, self.here());
        let mut depth = 0_usize;
        while !(self.is_empty() || self.is_punct(0, ';') || depth == 0 && stop(self)) {
            if self.is_punct(0, '-') && self.is_punct(1, '>') {
                self.at += 1;
            } else if self.is_punct(0, '<') {
                depth += 1;
            } else if self.is_punct(0, '>') {
                depth = depth.saturating_sub(1);
            }
            self.at += 1;
        }
        let tokens: TokenStream = self.tokens[start..self.at].iter().cloned().collect_tokens();
        match type_limits::excess(&tokens) {
            Some(message) => Err(Diagnostic::error(place, message)),
            None => Ok(tokens),
        }
    }

    /// A Rust type that ends where `stop` holds.
    pub fn rust_type(&mut self, stop: impl Fn(&Self) -> bool) -> Read<TokenStream> {
        let (start, place) = (self.at, self.here());
        let tokens = self.rust_until(stop)?;
        if tokens.is_empty() {
            return Err(self.expected("a type"));
        }
        if syntax::is_type(tokens.clone()) {
            return Ok(tokens);
        }
        let mistake = Diagnostic::error(place.to(self.previous()), "expected a Rust type");
        let is_open = self.count_since(start, '<') > self.count_since(start, '>');
        Err(if is_open { mistake.help("a `<` has no `>` to close it") } else { mistake })
    }

    /// Moves past the broken item that began at `start`.
    pub fn skip_item(&mut self, start: usize) {
        self.at = self.at.max(start + 1);
        while !(self.is_empty()
            || matches!(&self.tokens[self.at - 1], TokenTree::Punct(punct) if punct.as_char() == ';')
            || self.is_word(0, "pub"))
        {
            self.at += 1;
        }
    }

    pub fn count_since(&self, start: usize, c: char) -> usize {
        let is_it = |token: &&TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == c);
        self.tokens[start..self.at].iter().filter(is_it).count()
    }

    pub fn names_since(&self, start: usize) -> impl Iterator<Item = String> {
        self.tokens[start..self.at]
            .iter()
            .filter(|token| matches!(token, TokenTree::Ident(_)))
            .map(ToString::to_string)
    }
}
