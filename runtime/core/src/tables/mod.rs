//! What the runtime knows of a grammar: views into the bytes that the macro has packed.
//!
//! Nothing is copied, and for a grammar in a program [`Tables::read`] runs at compile time. The
//! crate `sentential-format` says what each section holds.
//!
//! ```text
//! Tables ── names, productions, …     of every grammar
//!        ├─ lexer: Automaton          a DFA, and a hash table of keywords
//!        └─ parser: Lr | Precedence | TopDown
//! ```

mod automaton;
mod keywords;
mod lr;
mod precedence;
mod production;
mod program;
mod sections;
mod skips;

pub use automaton::Hook;
pub(crate) use automaton::{Automaton, Candidate, LexerState};
pub(crate) use lr::Lr;
pub(crate) use precedence::Precedence;
pub use precedence::Relation;
pub(crate) use production::Production;
pub(crate) use program::Program;
pub(crate) use sections::Words;

use crate::base::{Entry, Lexeme, Nonterminal, ProductionId, Slice, Symbol, Terminal, corrupt};
use alloc::vec::Vec;
use sections::{Sections, Strings};
use sentential_format::{Engine, Feature, Section, Spelling};

/// A grammar's lexer and parser.
pub struct Tables {
    pub(crate) depth: usize,
    pub(crate) terminals: u16,
    entries: u16,
    names: Strings,
    descriptions: Strings,
    samples: Strings,
    spellings: &'static [u8],
    payloads: &'static [u8],
    /// The terminals for `.RECOVER` and `.EOL`.
    pub(crate) recover: Option<Terminal>,
    pub(crate) line_end: Option<Terminal>,
    /// Those for `.INDENT` and `.DEDENT`.
    pub(crate) layout: Option<[Terminal; 2]>,
    /// See [`Feature`].
    pub(crate) has_controls: bool,
    pub(crate) reads_ahead: bool,
    pub(crate) is_bytes: bool,
    /// Whether a token depends on the parser, or on what it has done: by context, guards, layout or control phrases.
    pub(crate) needs_parser: bool,
    supplies_line_end: &'static [u8],
    productions: &'static [[u8; 8]],
    ranks: Words,
    notes: Strings,
    pub(crate) lexer: Automaton,
    pub(crate) skips: skips::NamedSkips,
    pub(crate) parser: ParseTables,
}

/// The tables of whichever method the grammar has.
#[allow(clippy::large_enum_variant, reason = "there is one for each grammar, and it never moves")]
pub(crate) enum ParseTables {
    Lr(Lr),
    /// As it is, and [by its functions](Precedence::by_functions).
    Precedence(Precedence, Precedence),
    TopDown(Program),
}

impl ParseTables {
    #[inline(always)]
    pub fn lr(&self) -> &Lr {
        if let Self::Lr(lr) = self { lr } else { corrupt() }
    }

    pub fn precedence(&self) -> Option<&Precedence> {
        if let Self::Precedence(precedence, _) = self { Some(precedence) } else { None }
    }

    #[inline(always)]
    pub fn by_functions(&self) -> &Precedence {
        if let Self::Precedence(_, quick) = self { quick } else { corrupt() }
    }

    #[inline(always)]
    pub fn program(&self) -> &Program {
        if let Self::TopDown(program) = self { program } else { corrupt() }
    }
}

const fn optional(terminal: Words) -> Option<Terminal> {
    if terminal.len() == 0 { None } else { Some(Terminal(terminal.at(0))) }
}

impl Tables {
    /// Finds the sections in `bytes`.
    pub const fn read(bytes: &'static [u8], hooks: &'static [Hook]) -> Self {
        let sections = &Sections::find(bytes);
        let terminals = sections.words(Section::Terminals).at(0);
        let entries = sections.words(Section::Entries).at(0);
        let parser = match Engine::ALL[sections.bytes(Section::Engine)[0] as usize] {
            Engine::Lr | Engine::Lr2 => ParseTables::Lr(Lr::read(sections)),
            Engine::Precedence => {
                let exact = Precedence::read(sections, terminals, entries);
                ParseTables::Precedence(exact, exact.by_functions())
            }
            Engine::TopDown | Engine::TopDownOnTokens => ParseTables::TopDown(Program::read(sections)),
        };
        let (lexer, marks) = (Automaton::read(sections, hooks), sections.words(Section::Layout));
        let layout =
            if marks.len() == 0 { None } else { Some([Terminal(marks.at(0)), Terminal(marks.at(1))]) };
        let has_controls = sections.has(Feature::Controls);
        Self {
            layout,
            has_controls,
            is_bytes: sections.has(Feature::Bytes),
            reads_ahead: sections.has(Feature::ReadsAhead),
            needs_parser: has_controls || layout.is_some() || lexer.is_contextual || lexer.has_guards(),
            depth: sections.longs(Section::Depth).at(0),
            terminals,
            entries,
            names: sections.strings(Section::Names),
            descriptions: sections.strings(Section::Descriptions),
            samples: sections.strings(Section::Samples),
            spellings: sections.bytes(Section::Spellings),
            payloads: sections.bytes(Section::Payloads),
            recover: optional(sections.words(Section::Recover)),
            line_end: optional(sections.words(Section::LineEnd)),
            supplies_line_end: sections.bytes(Section::SuppliesLineEnd),
            productions: sections.records(Section::Productions),
            ranks: sections.words(Section::Ranks),
            notes: sections.strings(Section::Notes),
            lexer,
            skips: skips::NamedSkips::read(sections),
            parser,
        }
    }

    /// The keyword that `text[start..end]` is, or else `host`.
    #[inline(always)]
    pub fn keyword(&self, text: &[u8], start: usize, end: usize, host: u16) -> u16 {
        self.lexer.keywords.find(text, start, end).map_or(host, |keyword| keyword.0)
    }

    #[inline(always)]
    pub(crate) fn production(&self, id: ProductionId) -> Production {
        Production::decode(id, self.productions[usize::from(id)])
    }

    /// Whether to reduce by `production` is to accept the input.
    #[inline(always)]
    pub(crate) fn accepts(&self, production: ProductionId) -> bool {
        production.0 < self.entries
    }

    /// Which alternative of its rule or group `production` is, from zero.
    pub(crate) fn alternative(&self, production: ProductionId) -> u16 {
        self.ranks.at(2 * usize::from(production))
    }

    /// What `production` adds to the category of its rule (Foxley and King, 1967).
    pub(crate) fn category(&self, production: ProductionId) -> u16 {
        self.ranks.at(2 * usize::from(production) + 1)
    }

    /// Whether any production has `.ERROR` or `.WARN`.
    #[inline(always)]
    pub(crate) fn has_notes(&self) -> bool {
        self.notes.len() > 0
    }

    /// The message of such a production.
    pub(crate) fn note(&self, production: ProductionId) -> &'static str {
        self.notes.at(production.into())
    }

    #[inline(always)]
    pub(crate) fn symbol(&self, nonterminal: Nonterminal) -> Symbol {
        Symbol(self.terminals + nonterminal.0)
    }

    /// False for the wildcard of operator precedence, which stands for any rule without a type.
    pub(crate) fn is_named(&self, symbol: Symbol) -> bool {
        usize::from(symbol) < self.names.len()
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &'static str {
        self.names.at(symbol.into())
    }

    /// The terminals that can stand in an input.
    pub(crate) fn user_terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        let recover = self.recover;
        (Terminal::UNKNOWN.0 + 1..self.terminals).map(Terminal).filter(move |&id| Some(id) != recover)
    }

    /// What an error calls `terminal`.
    pub(crate) fn description(&self, terminal: Terminal) -> &'static str {
        Some(self.descriptions.at(terminal.into()))
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| self.name(terminal.symbol()))
    }

    /// What an error says of `terminals`. Several may have one friendly name.
    pub(crate) fn expectation(&self, terminals: impl IntoIterator<Item = Terminal>) -> Vec<&'static str> {
        let mut names = Vec::new();
        for terminal in terminals.into_iter().filter(|&terminal| Some(terminal) != self.recover) {
            let name = self.description(terminal);
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    /// Whether the tokens are `extern`.
    pub(crate) fn is_external(&self) -> bool {
        !self.payloads.is_empty()
    }

    /// Whether `terminal` has a value that only the user's lexer can make, so that recovery cannot put one in.
    #[inline]
    pub(crate) fn has_payload(&self, terminal: Terminal) -> bool {
        self.payloads.get(usize::from(terminal)).is_some_and(|&has| has != 0)
    }

    /// The terminal without a payload that has this name, friendly name, or text.
    pub(crate) fn terminal(&self, name: &str) -> Option<Terminal> {
        let is_named = |&id: &Terminal| [self.name(id.symbol()), self.description(id)].contains(&name);
        let is_spelled = |&id: &Terminal| self.spelling(id) != Spelling::Pattern && self.sample(id) == name;
        let terminals = || self.user_terminals().filter(|&id| !self.has_payload(id));
        terminals().find(is_named).or_else(|| terminals().find(is_spelled))
    }

    /// A shortest text of `terminal`.
    pub(crate) fn sample(&self, terminal: Terminal) -> &'static str {
        self.samples.at(terminal.into())
    }

    /// The same as an action gets it.
    pub(crate) fn sample_input(&self, terminal: Terminal) -> Slice<'static> {
        if self.is_bytes {
            Slice::Bytes(self.samples.bytes(terminal.into()))
        } else {
            Slice::Text(self.sample(terminal))
        }
    }

    pub(crate) fn spelling(&self, terminal: Terminal) -> Spelling {
        [Spelling::Pattern, Spelling::Exact, Spelling::AnyCase]
            [usize::from(self.spellings[usize::from(terminal)])]
    }

    /// The line end that follows an input for `entry` whose `last` token is this, if any does.
    #[inline(always)]
    pub(crate) fn supplied(&self, entry: Entry, last: Terminal) -> Option<Terminal> {
        let cell = usize::from(entry) * usize::from(self.terminals) + usize::from(last);
        self.line_end.filter(|_| self.supplies_line_end[cell] != 0)
    }

    /// Whether `lexeme` is a line end that has no text, as a supplied one is.
    pub(crate) fn is_empty_line_end(&self, lexeme: Lexeme) -> bool {
        Some(lexeme.terminal) == self.line_end && lexeme.start == lexeme.end
    }
}
