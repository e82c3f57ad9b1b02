//! The tokens of a lexer of the user's own. Each is pulled from the iterator only when the parser
//! needs it, and its name or text is looked up among the grammar's terminals.

use super::{Expects, LineEnds, Source, guarded};
use crate::base::{Entry, Flaw, Lexeme, Origin, Slice, Span, Terminal, sort};
use crate::tables::Tables;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use sentential_format::Spelling;

/// A token for [`parse_tokens`](crate::Parser::parse_tokens) and the like. Implement `From` to give that your own type.
#[derive(Clone, PartialEq, Eq)]
pub struct Token<'input> {
    name: Option<&'static str>,
    text: &'input str,
    span: Span,
    /// Its terminal, if that need not be looked up.
    terminal: Option<Terminal>,
}

impl fmt::Debug for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, text, span, .. } = self;
        f.debug_struct("Token").field("name", name).field("text", text).field("span", span).finish()
    }
}

impl<'input> Token<'input> {
    pub(crate) fn known(terminal: Terminal, text: &'input str, span: Span) -> Self {
        Self { name: None, text, span, terminal: Some(terminal) }
    }

    /// The grammar's `token` or class of this name, such as `"NUM"` or `"ID"`.
    pub fn named(name: &'static str, text: &'input str, span: Span) -> Self {
        Self { name: Some(name), text, span, terminal: None }
    }

    /// The grammar's literal that has this text.
    pub fn literal(text: &'input str, span: Span) -> Self {
        Self { name: None, text, span, terminal: None }
    }

    /// Text that the lexer could not read. A token that the grammar lacks is an error of the same kind.
    pub fn unknown(text: &'input str, span: Span) -> Self {
        Self::named("", text, span)
    }

    /// The name of its `token` or class. A literal has none, and that of unknown text is empty.
    pub fn name(&self) -> Option<&'static str> {
        self.name
    }

    /// Its text.
    pub fn text(&self) -> &'input str {
        self.text
    }

    /// Its place.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

/// Terminals with their names or texts, each list sorted.
#[derive(Default)]
struct Dictionary {
    named: Vec<(&'static str, Terminal)>,
    exact: Vec<(&'static str, Terminal)>,
    any_case: Vec<(&'static str, Terminal)>,
}

/// The characters of `text`, with no difference of letter case.
fn folded(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(char::to_lowercase).map(|c| if c == 'ς' { 'σ' } else { c })
}

fn search(list: &[(&str, Terminal)], compare: impl Fn(&str) -> core::cmp::Ordering) -> Option<Terminal> {
    list.binary_search_by(|entry| compare(entry.0)).ok().map(|at| list[at].1)
}

impl Dictionary {
    fn new(tables: &'static Tables) -> Self {
        let mut all = Self::default();
        for terminal in tables.user_terminals().filter(|_| !tables.is_external()) {
            let (list, key) = match tables.spelling(terminal) {
                Spelling::Pattern => (&mut all.named, tables.name(terminal.symbol())),
                Spelling::Exact => (&mut all.exact, tables.sample(terminal)),
                Spelling::AnyCase => (&mut all.any_case, tables.sample(terminal)),
            };
            list.push((key, terminal));
        }
        for list in [&mut all.named, &mut all.exact] {
            sort(list, |a, b| a.0.cmp(b.0));
        }
        sort(&mut all.any_case, |a, b| folded(a.0).cmp(folded(b.0)));
        all
    }

    fn terminal(&self, Token { name, text, .. }: &Token<'_>) -> Terminal {
        let found = match name {
            Some(name) => search(&self.named, |known| known.cmp(name)),
            None => search(&self.exact, |known| known.cmp(text))
                .or_else(|| search(&self.any_case, |known| folded(known).cmp(folded(text)))),
        };
        found.unwrap_or(Terminal::UNKNOWN)
    }
}

/// The texts of the last two tokens, which is as far as a parser looks ahead. The source writes
/// them, and the sink that runs the actions reads them.
#[derive(Default)]
pub(crate) struct RecentTexts<'input>([Cell<&'input str>; 2]);

impl<'input> RecentTexts<'input> {
    pub fn of(&self, lexeme: Lexeme) -> Slice<'input> {
        Slice::Text(lexeme.origin.index().map_or("", |index| self.0[index % 2].get()))
    }
}

pub(crate) struct UserTokens<'s, 'input> {
    /// Absent once it has ended.
    given: Option<&'s mut dyn Iterator<Item = Token<'input>>>,
    dictionary: Dictionary,
    recent: &'s RecentTexts<'input>,
    line_ends: LineEnds,
    count: usize,
    /// The name of the last token.
    name: &'static str,
    /// The end of the last token.
    end: usize,
}

impl<'s, 'input> UserTokens<'s, 'input> {
    pub fn new(
        tables: &'static Tables,
        entry: Entry,
        given: &'s mut dyn Iterator<Item = Token<'input>>,
        recent: &'s RecentTexts<'input>,
    ) -> Self {
        let (dictionary, line_ends) = (Dictionary::new(tables), LineEnds::new(tables, entry));
        Self { given: Some(given), dictionary, recent, line_ends, count: 0, name: "", end: 0 }
    }
}

impl Source for UserTokens<'_, '_> {
    fn next(&mut self, parser: &dyn Expects) -> Option<Lexeme> {
        let (terminal, text, span) = match self.given.as_mut().and_then(|given| given.next()) {
            Some(token) => {
                self.name = token.name.unwrap_or_default();
                (token.terminal.unwrap_or_else(|| self.dictionary.terminal(&token)), token.text, token.span)
            }
            None => {
                self.given = None;
                (Terminal::END, "", self.end..self.end)
            }
        };
        self.recent.0[self.count % 2].set(text);
        let origin = Origin::given(self.count);
        (self.count, self.end) = (self.count + 1, span.end.max(span.start));
        let token = Lexeme { terminal, origin, start: span.start, end: self.end };
        Some(self.line_ends.pass(guarded(self.line_ends.tables, token, parser)))
    }

    fn is_live(&self) -> bool {
        true
    }

    fn text_of(&self, lexeme: Lexeme) -> Slice<'_> {
        self.recent.of(lexeme)
    }

    fn flaw(&self, refused: Lexeme) -> Option<Flaw> {
        (refused.terminal == Terminal::UNKNOWN && !self.name.is_empty())
            .then_some(Flaw::UnknownName(self.name))
    }

    fn text(&self) -> Option<Slice<'_>> {
        None
    }
}
