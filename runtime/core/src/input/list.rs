//! Tokens that have all been read, for the calls that go back and forth in them.

use super::{Anything, Cursor, Expects, Interpreted, Scanner, Source, Text, Token, UserTokens, guarded};
use crate::base::{Entry, Extent, Flaw, Lexeme, Origin, Slice, Terminal, clamp};
use crate::tables::Tables;
use alloc::vec::Vec;
use core::cell::Cell;

/// Tokens with their texts. The last is the end of the input.
pub(crate) struct List<'input> {
    pub tokens: Vec<(Lexeme, Slice<'input>)>,
    /// The text that they are from, if it is at hand.
    pub text: Option<Slice<'input>>,
    tables: &'static Tables,
    next: Cell<usize>,
    /// The grammar's lexer, if that has found them.
    scanner: Option<Scanner>,
    /// What is wrong with the unknown ones: by their starts if so, and else by their indices.
    unknown: Vec<(usize, Flaw)>,
}

impl<'input> List<'input> {
    /// All tokens of `text`.
    pub fn of_text(tables: &'static Tables, entry: Entry, text: Slice<'input>) -> Self {
        let (mut scanner, mut tokens) = (Scanner::new(tables), Vec::<(Lexeme, Slice<'_>)>::new());
        let mut source = Text::<Interpreted>::new(&mut scanner, tables, entry, text);
        let mut unknown = Vec::new();
        while tokens.last().is_none_or(|last| last.0.terminal != Terminal::END)
            && let Some(lexeme) = source.next(&Anything)
        {
            if let Some(flaw) = (lexeme.origin == Origin::BROKEN).then(|| source.flaw(lexeme)).flatten() {
                unknown.push((lexeme.start, flaw));
            }
            if !tokens.last_mut().is_some_and(|last| last.0.join(lexeme)) {
                tokens.push((lexeme, Slice::default()));
            }
        }
        tokens.iter_mut().for_each(|(lexeme, own)| *own = text.at(lexeme.extent()));
        Self { tokens, text: Some(text), tables, next: Cell::new(0), scanner: Some(scanner), unknown }
    }

    /// None yet of the tokens of `text`, for a reader that adds them as it needs them.
    pub fn unread(tables: &'static Tables, text: Slice<'input>) -> Self {
        Self {
            tokens: Vec::new(),
            text: Some(text),
            tables,
            next: Cell::new(0),
            scanner: None,
            unknown: Vec::new(),
        }
    }

    /// The tokens of a user's lexer. With a `text`, their spans are cut to it, and so that none overlap.
    pub fn of_tokens(
        tables: &'static Tables,
        entry: Entry,
        given: &mut dyn Iterator<Item = Token<'input>>,
        text: Option<Slice<'input>>,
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
        Self { tokens, text, tables, next: Cell::new(0), scanner: None, unknown }
    }

    /// The text of the latest token that has been read, and has this place.
    pub fn text_at(&self, extent: Extent) -> Slice<'input> {
        self.tokens[..self.next.get()]
            .iter()
            .rfind(|token| token.0.extent() == extent)
            .map_or(Slice::default(), |token| token.1)
    }

    /// The token that `lexeme` stands for, with its text.
    pub fn look_up(&self, lexeme: Lexeme) -> (Lexeme, Slice<'input>) {
        match lexeme.origin.index() {
            Some(index) => {
                (Lexeme { terminal: lexeme.terminal, ..self.tokens[index].0 }, self.tokens[index].1)
            }
            None => (lexeme, self.text.and_then(|text| text.get(lexeme.extent())).unwrap_or_default()),
        }
    }
}

impl Source for &List<'_> {
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        let (lexeme, _) = self.tokens[self.next.get()];
        self.next.set((self.next.get() + 1).min(self.tokens.len() - 1));
        Some(guarded(self.tables, lexeme, parser))
    }

    fn is_live(&self) -> bool {
        self.tables.needs_parser
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        self.look_up(lexeme).1
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        let key = refused.origin.index().or((refused.origin == Origin::BROKEN).then_some(refused.start));
        match key.and_then(|key| self.unknown.binary_search_by_key(&key, |unknown| unknown.0).ok()) {
            Some(at) => Some(self.unknown[at].1),
            None => self.scanner.as_ref()?.flaw(self.text?, refused),
        }
    }

    fn text(&self) -> Option<Slice<'_>> {
        self.text
    }

    fn save(&self, cursor: &mut Cursor) {
        cursor.position = self.next.get();
    }

    fn restore(&mut self, cursor: &Cursor) {
        self.next.set(cursor.position);
    }
}
