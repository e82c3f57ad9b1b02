//! Finds the `grammar!` blocks in a Rust file.
//!
//! It walks the file's token trees for `grammar`, `!` and a bracketed group. So it needs no Rust parser,
//! and is not misled by comments or strings.

use super::diagnostics;
use super::source::Source;
use crate::failure::{Failure, Outcome, warn};
use clap::Args;
use proc_macro2::{Span, TokenStream, TokenTree};
use sentential_constructor::diagnostic::Diagnostic;

/// The inside of one `grammar! { }`.
pub struct Block {
    /// The name in its header; empty if that is broken.
    pub name: String,
    /// Its tokens.
    pub tokens: TokenStream,
    /// The whole block.
    pub span: Span,
}

fn name(tokens: TokenStream) -> String {
    let mut words = tokens
        .into_iter()
        .take_while(|token| !matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';'));
    words.find(|token| matches!(token, TokenTree::Ident(word) if word == "grammar"));
    if let Some(TokenTree::Ident(name)) = words.next() { name.to_string() } else { String::new() }
}

/// The text with LF for each lone CR, which Rust does not take for a line end.
fn with_line_feeds(source: &Source) -> String {
    let is_swallowed =
        |line: &str| line.split_once("//").is_some_and(|(_, comment)| comment.trim_end().contains('\r'));
    if source.text.lines().any(is_swallowed) {
        warn(format_args!(
            "warning: {}: lines end in CR alone, which does not end a `//` comment for rustc; \
             save the file with LF or CRLF",
            source.name
        ));
    }
    source.text.split("\r\n").map(|run| run.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

fn find(source: &Source) -> Outcome<Vec<Block>> {
    let text = with_line_feeds(source);
    // Blanks in place of a first line such as `#!/usr/bin/env …` keep all offsets right.
    let is_script = text.starts_with("#!") && !text[2..].trim_start().starts_with('[');
    let skipped = if is_script { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let tokens: TokenStream = (" ".repeat(skipped) + &text[skipped..]).parse().map_err(|error: proc_macro2::LexError| {
        let message = "this is not Rust: a bracket, a string or a comment is not closed, or a character is out of place";
        diagnostics::show(source, &Diagnostic::error(error.span(), message), error.span());
        Failure::Shown
    })?;
    let (mut blocks, mut open, mut matched) = (Vec::new(), vec![tokens.into_iter()], 0);
    while let Some(tokens) = open.last_mut() {
        match (tokens.next(), std::mem::take(&mut matched)) {
            (Some(TokenTree::Ident(word)), _) if word == "grammar" => matched = 1,
            (Some(TokenTree::Punct(punct)), 1) if punct.as_char() == '!' => matched = 2,
            (Some(TokenTree::Group(group)), 2) => {
                blocks.push(Block {
                    name: name(group.stream()),
                    tokens: group.stream(),
                    span: group.span_open(),
                });
            }
            (Some(TokenTree::Group(group)), _) => open.push(group.stream().into_iter()),
            (Some(_), _) => {}
            (None, _) => drop(open.pop()),
        }
    }
    Ok(blocks)
}

fn names(blocks: &[Block]) -> String {
    blocks.iter().map(|block| format!("`{}`", block.name)).collect::<Vec<_>>().join(", ")
}

/// A Rust file, and perhaps one grammar in it.
#[derive(Args)]
pub struct Chosen {
    /// A Rust file with one or more `grammar!` blocks
    #[arg(value_name = "FILE.rs")]
    pub file: String,
    /// The grammar to use, if the file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
}

impl Chosen {
    /// The file, with the grammar that is named or else all of them.
    pub fn all(&self) -> Outcome<(Source, Vec<Block>)> {
        let source = Source::read_rust(&self.file)?;
        let mut blocks = find(&source)?;
        if blocks.is_empty() {
            return Err(Failure::Fault(format!("{} has no `grammar!` block", source.name)));
        }
        if let Some(name) = &self.grammar {
            let missing = format!("{} has no grammar named `{name}`, only {}", source.name, names(&blocks));
            blocks.retain(|block| block.name == *name);
            blocks.first().ok_or(Failure::Call(missing))?;
        }
        Ok((source, blocks))
    }

    /// The file, with the one grammar that is meant.
    pub fn one(&self) -> Outcome<(Source, Block)> {
        let (source, mut blocks) = self.all()?;
        if blocks.len() > 1 && self.grammar.is_none() {
            return Err(Failure::Call(format!(
                "{} has the grammars {}; choose one with `--grammar`",
                source.name,
                names(&blocks)
            )));
        }
        Ok((source, blocks.swap_remove(0)))
    }
}
