//! Finds the `grammar!` blocks in a Rust file.
//!
//! It walks the file's token trees for `grammar`, `!` and a bracketed group. So it needs no Rust parser,
//! and is not misled by comments or strings.

use super::configuration::Configuration;
use super::diagnostics;
use super::parts::Joiner;
use super::source::Source;
use crate::failure::{Failure, Outcome};
use clap::Args;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use sentential_constructor::diagnostic::{Diagnostic, Report};
use sentential_constructor::notation::parts::Definition;

/// The inside of one `grammar! { }`.
pub struct Block {
    /// The name in its header; empty if that is broken.
    pub name: String,
    /// Whether it is a part, and no whole grammar.
    pub is_part: bool,
    /// The mistakes in its `#[cfg]`s and `use`s.
    pub mistakes: Report,
    /// Its tokens, with those of its parts, and without what `#[cfg]` leaves out.
    pub tokens: TokenStream,
    /// The block as it is written.
    pub written: Group,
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

fn find(tokens: TokenStream) -> Vec<Block> {
    let (mut blocks, mut open, mut matched) = (Vec::new(), vec![tokens.into_iter()], 0);
    while let Some(tokens) = open.last_mut() {
        match (tokens.next(), std::mem::take(&mut matched)) {
            (Some(TokenTree::Ident(word)), _) if word == "grammar" => matched = 1,
            (Some(TokenTree::Punct(punct)), 1) if punct.as_char() == '!' => matched = 2,
            (Some(TokenTree::Group(group)), 2) => {
                let part = Definition::read(group.stream(), &mut Report::default());
                blocks.push(Block {
                    is_part: part.is_some(),
                    name: part.map_or_else(|| name(group.stream()), |part| part.name.to_string()),
                    mistakes: Report::default(),
                    tokens: group.stream(),
                    span: group.span_open(),
                    written: group,
                });
            }
            (Some(TokenTree::Group(group)), _) => open.push(group.stream().into_iter()),
            (Some(_), _) => {}
            (None, _) => drop(open.pop()),
        }
    }
    blocks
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
    /// Sets an option for `#[cfg]`, such as `unix` or `feature=extra`. No other is set
    #[arg(long, value_name = "OPTION")]
    cfg: Vec<String>,
}

impl Chosen {
    /// The file, with the grammar that is named or else all of them.
    pub fn all(&self) -> Outcome<(Source, Vec<Block>)> {
        self.read(false)
    }

    /// The same, with the parts among the grammars.
    pub fn all_and_parts(&self) -> Outcome<(Source, Vec<Block>)> {
        self.read(true)
    }

    fn read(&self, with_parts: bool) -> Outcome<(Source, Vec<Block>)> {
        let mut configuration = Configuration::new(&self.cfg)?;
        let found = self.choose(Source::read_rust(&self.file)?, &mut configuration, with_parts)?;
        configuration.note_assumptions();
        Ok(found)
    }

    /// As [`all`](Self::all), with `text` for what `source` holds.
    pub fn all_in(&self, source: &Source, text: String) -> Outcome<(Source, Vec<Block>)> {
        self.choose(source.with_text(text), &mut Configuration::new(&self.cfg)?, false)
    }

    fn choose(
        &self,
        mut source: Source,
        configuration: &mut Configuration,
        with_parts: bool,
    ) -> Outcome<(Source, Vec<Block>)> {
        let tokens = source.tokens().map_err(|error| {
            let message = "this is not Rust: a bracket, a string or a comment is not closed, or a character is out of place";
            diagnostics::show(&source, &Diagnostic::error(error.span(), message), error.span());
            Failure::Shown
        })?;
        let mut blocks = find(tokens.clone());
        if blocks.is_empty() {
            return Err(Failure::Fault(format!("{} has no `grammar!` block", source.name)));
        }
        blocks.retain(|block| with_parts || !block.is_part);
        if blocks.is_empty() {
            return Err(Failure::Call(format!(
                "{} has only parts; name the file of a grammar that uses them",
                source.name
            )));
        }
        if let Some(name) = &self.grammar {
            let missing = format!("{} has no grammar named `{name}`, only {}", source.name, names(&blocks));
            blocks.retain(|block| block.name == *name);
            blocks.first().ok_or(Failure::Call(missing))?;
        }
        let mut joiner = Joiner::new(&source, &tokens, configuration);
        for block in &mut blocks {
            block.tokens = joiner.complete(block.tokens.clone(), block.span, &mut block.mistakes);
        }
        source.others = joiner.into_files();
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
