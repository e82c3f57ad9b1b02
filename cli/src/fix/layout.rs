//! Where things stand in the text of a grammar, and how to add to it in the author's style.
//!
//! Places come from tokens, so comments and strings cannot mislead. A new declaration gets a line of its
//! own, with the indentation and the line end of its neighbour, unless that neighbour shares its line.

use crate::input::blocks::Block;
use proc_macro2::{Delimiter, Span, TokenTree};
use sentential_constructor::diagnostic::Place;
use std::ops::Range;

/// Bytes of the text, and what replaces them.
pub type Edit = (Range<usize>, String);

/// The text of a file, with the outermost tokens of one grammar.
pub struct Layout<'t> {
    pub text: &'t str,
    tokens: Vec<TokenTree>,
    block: Span,
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

impl<'t> Layout<'t> {
    pub fn new(text: &'t str, block: &Block) -> Self {
        Self { text, tokens: block.written.stream().into_iter().collect(), block: block.written.span() }
    }

    /// The bytes of `place`, unless it is in a part, which other grammars may rely on.
    pub fn range(&self, place: impl Into<Place>) -> Option<Range<usize>> {
        let Place { first, last } = place.into();
        // Only spans of one file can be joined.
        let whole = self.block.join(first)?.join(last)?;
        (whole.byte_range() == self.block.byte_range())
            .then(|| first.byte_range().start..last.byte_range().end)
    }

    /// The text with `edits` made, unless two of them overlap.
    pub fn apply(&self, mut edits: Vec<Edit>) -> Option<String> {
        edits.sort_by_key(|edit| edit.0.start);
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in edits {
            text += self.text.get(done..range.start)?;
            text += &new;
            done = range.end;
        }
        Some(text + self.text.get(done..)?)
    }

    /// The declaration or rule that has a token at `offset`, from its attributes to its `;`.
    pub fn item(&self, offset: usize) -> Option<Range<usize>> {
        let at = self.tokens.iter().position(|token| token.span().byte_range().end > offset)?;
        let end = self.tokens[at..].iter().find(|token| is_punct(token, ';'))?;
        let mut before = &self.tokens[..at];
        loop {
            before = match before {
                [rest @ .., TokenTree::Ident(word)] if word == "pub" => rest,
                [rest @ .., TokenTree::Ident(word), TokenTree::Group(_)] if word == "pub" => rest,
                [rest @ .., sign, TokenTree::Group(group)]
                    if is_punct(sign, '#') && group.delimiter() == Delimiter::Bracket =>
                {
                    rest
                }
                _ => break,
            };
        }
        Some(self.tokens[before.len()].span().byte_range().start..end.span().byte_range().end)
    }

    /// The last `use` of a part.
    pub fn last_use(&self) -> Option<Range<usize>> {
        let word =
            self.tokens.iter().rfind(|token| matches!(token, TokenTree::Ident(word) if word == "use"))?;
        self.item(word.span().byte_range().start)
    }

    /// The line around `offset`, without its end.
    pub fn line(&self, offset: usize) -> Range<usize> {
        let start = self.text[..offset].rfind(['\n', '\r']).map_or(0, |at| at + 1);
        start..self.text[offset..].find(['\n', '\r']).map_or(self.text.len(), |at| offset + at)
    }

    /// What ends the line around `offset`.
    pub fn line_end(&self, offset: usize) -> &'static str {
        let rest = &self.text[self.line(offset).end..];
        ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
    }

    /// The blanks before `offset`, if nothing else is before it on its line.
    pub fn indent(&self, offset: usize) -> Option<&'t str> {
        Some(&self.text[self.line(offset).start..offset]).filter(|before| before.trim().is_empty())
    }

    /// Whether only blanks or a comment follow `offset` on its line.
    pub fn ends_line(&self, offset: usize) -> bool {
        let rest = self.text[offset..self.line(offset).end].trim();
        rest.is_empty() || rest.starts_with("//")
    }

    /// Puts `declarations` after `item`.
    pub fn after(&self, item: Range<usize>, declarations: &[String]) -> Edit {
        let (at, lead) = match self.indent(item.start).filter(|_| self.ends_line(item.end)) {
            Some(indent) => (self.line(item.end).end, format!("{}{indent}", self.line_end(item.end))),
            None => (item.end, " ".to_owned()),
        };
        (at..at, declarations.iter().map(|text| format!("{lead}{text}")).collect())
    }

    /// Puts `declarations` before `item` and the comments on it. With `is_apart`, a blank line before that
    /// is repeated after them.
    pub fn before(&self, item: Range<usize>, declarations: &[String], is_apart: bool) -> Edit {
        let Some(indent) = self.indent(item.start) else {
            return (item.start..item.start, declarations.join(" ") + " ");
        };
        let (mut at, end) = (self.line(item.start).start, self.line_end(item.start));
        let above = |at: usize| {
            let before = &self.text[..at];
            let before = before.strip_suffix("\r\n").or_else(|| before.strip_suffix(['\n', '\r']))?;
            Some(self.line(before.len()))
        };
        let is_comment = |line: &Range<usize>| {
            let text = self.text[line.clone()].trim();
            text.starts_with("//") && !text.contains("*/")
        };
        while let Some(line) = above(at).filter(is_comment) {
            at = line.start;
        }
        let mut text: String = declarations.iter().map(|text| format!("{indent}{text}{end}")).collect();
        if is_apart && above(at).is_some_and(|line| self.text[line].trim().is_empty()) {
            text += end;
        }
        (at..at, text)
    }
}
