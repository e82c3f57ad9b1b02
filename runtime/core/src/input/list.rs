//! Tokens that have all been read, for the calls that go back and forth in them.

use super::{Anything, Expects, Interpreted, Scanner, Source, Text, Token, UserTokens};
use crate::base::{Entry, Flaw, Lexeme, Terminal, clamp};
use crate::tables::Tables;
use alloc::vec::Vec;

/// Tokens with their texts. The last is the end of the input.
pub(crate) struct List<'input> {
    pub tokens: Vec<(Lexeme, &'input str)>,
    /// The text that they are from, if it is at hand.
    pub text: Option<&'input str>,
    next: usize,
    /// What found them: the grammar's lexer, or else a user's, with the indices of those that the grammar lacks.
    scanner: Option<Scanner>,
    unknown: Vec<(usize, Flaw)>,
}

impl<'input> List<'input> {
    /// All tokens of `text`.
    pub fn of_text(tables: &'static Tables, entry: Entry, text: &'input str) -> Self {
        let (mut scanner, mut tokens) = (Scanner::new(tables), Vec::<(Lexeme, &str)>::new());
        let mut source = Text::<Interpreted>::new(&mut scanner, tables, entry, text);
        while tokens.last().is_none_or(|last| last.0.terminal != Terminal::END)
            && let Some(lexeme) = source.next(&Anything)
        {
            if !tokens.last_mut().is_some_and(|last| last.0.join(lexeme)) {
                tokens.push((lexeme, ""));
            }
        }
        tokens.iter_mut().for_each(|(lexeme, own)| *own = lexeme.extent().of(text));
        Self { tokens, text: Some(text), next: 0, scanner: Some(scanner), unknown: Vec::new() }
    }

    /// None yet of the tokens of `text`, for a reader that adds them as it needs them.
    pub fn unread(text: &'input str) -> Self {
        Self { tokens: Vec::new(), text: Some(text), next: 0, scanner: None, unknown: Vec::new() }
    }

    /// The tokens of a user's lexer. With a `text`, their spans are cut to it, and so that none overlap.
    pub fn of_tokens(
        tables: &'static Tables,
        entry: Entry,
        given: &mut dyn Iterator<Item = Token<'input>>,
        text: Option<&'input str>,
    ) -> Self {
        let (recent, mut unknown) = (Default::default(), Vec::new());
        let (mut source, mut tokens, mut end) =
            (UserTokens::new(tables, entry, given, &recent), Vec::new(), 0);
        while let Some(mut lexeme) = source.next(&Anything) {
            if let Some(text) = text {
                let span = clamp(text, lexeme.start.max(end)..lexeme.end);
                (lexeme.start, lexeme.end, end) = (span.start, span.end, span.end);
            }
            if let Some(flaw) = source.flaw(lexeme) {
                unknown.push((tokens.len(), flaw));
            }
            tokens.push((lexeme, recent.of(lexeme)));
            if lexeme.terminal == Terminal::END {
                break;
            }
        }
        Self { tokens, text, next: 0, scanner: None, unknown }
    }

    /// The token that `lexeme` stands for, with its text.
    pub fn look_up(&self, lexeme: Lexeme) -> (Lexeme, &'input str) {
        match lexeme.origin.index() {
            Some(index) => self.tokens[index],
            None => (lexeme, self.text.and_then(|text| text.get(lexeme.extent().span())).unwrap_or_default()),
        }
    }
}

impl Source for List<'_> {
    fn next(&mut self, _: &dyn Expects) -> Option<Lexeme> {
        let (lexeme, _) = self.tokens[self.next];
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        Some(lexeme)
    }

    fn is_live(&self) -> bool {
        false
    }

    fn text_of(&self, lexeme: Lexeme) -> &str {
        self.look_up(lexeme).1
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        let Some(index) = refused.origin.index() else {
            return self.scanner.as_ref()?.flaw(self.text?, refused);
        };
        self.unknown.binary_search_by_key(&index, |unknown| unknown.0).ok().map(|at| self.unknown[at].1)
    }

    fn text(&self) -> Option<&str> {
        self.text
    }
}
