//! The checked grammar: names resolved, rules with parameters expanded, every symbol typed.
//!
//! This is the input of the crate. It is still in EBNF. Every occurrence of a symbol is a [`Site`] in one
//! flat table, and the forms that contain symbols refer to them by id:
//!
//! ```text
//! call = .ID "(" expr? ")";
//!
//! rule call ── Sequence, with the parts  site 0  Terminal(.ID)
//!                                        site 1  Terminal("(")
//!                                        site 3  Optional(site 2) ──► site 2  Rule(expr)
//!                                        site 4  Terminal(")")
//! ```

mod precedence;
mod semantics;
mod tokens;

pub use precedence::{Associativity, Level, Override, Relation};
pub use semantics::{ActionSummary, BindingSummary, Semantics, Shape, TypeSummary};
pub use tokens::{Class, Form, Fragment, Guard, LexRule, Literal, Switch, Terminal};

use crate::base::collections::{CollectVec, PushAll, sort_dedup};
use crate::base::ids::{ActionId, BindingId, IdVec, LevelId, PlaceId, RuleId, SiteId, TerminalId, TypeId};

/// A grammar whose every name means something.
#[derive(Clone, Default)]
pub struct Grammar {
    /// The tokens, starting with [`TerminalId::END`] and [`TerminalId::UNKNOWN`].
    pub terminals: IdVec<TerminalId, Terminal>,
    /// What the lexer matches. On a tie the earlier wins.
    pub lex_rules: Vec<LexRule>,
    /// What patterns can name as `(?&NAME)`.
    pub fragments: Vec<Fragment>,
    /// The names in items that could not be read, any of which may be a fragment's.
    pub unread: Vec<String>,
    /// The terminal of each token in `extern`, in order.
    pub external: Vec<TerminalId>,
    /// How many modes the lexer has.
    pub modes: usize,
    /// Whether its input is bytes, and not text.
    pub is_bytes: bool,
    /// Whether only the tokens that can come next are looked for.
    pub is_contextual: bool,
    /// The keywords that no pattern then matches.
    pub reserved: Vec<TerminalId>,
    /// The tokens that are meant to win their ties.
    pub quiet_ties: Vec<TerminalId>,
    /// The guards, in order.
    pub guards: Vec<Guard>,
    /// The terminals for `.INDENT` and `.DEDENT`, if either is used.
    pub layout: Option<[TerminalId; 2]>,
    /// Whether it has a control phrase.
    pub has_controls: bool,
    /// Whether one of those or a guard may look at the text that follows.
    pub reads_ahead: bool,
    /// Each token with a keyword that may stand for it.
    pub soft: Vec<(TerminalId, TerminalId)>,
    /// The terminal for `.RECOVER`, if that is used.
    pub recover: Option<TerminalId>,
    /// The first `.END`, if there is one.
    pub end: Option<SiteId>,
    /// Precedence levels, weakest first.
    pub levels: IdVec<LevelId, Level>,
    /// The cells that `relation` sets.
    pub overrides: Vec<Override<TerminalId>>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// The `pub` rules, in order.
    pub entries: Vec<RuleId>,
    /// Every occurrence of a symbol.
    pub sites: IdVec<SiteId, Site>,
    /// Whether it has something that only a top-down parser can do.
    pub backtracks: bool,
    /// What is known of its actions, bindings and types.
    pub semantics: Semantics,
    /// Its name in the header, where an error about the whole grammar is put.
    pub place: PlaceId,
}

/// A rule, or one use of a rule with parameters.
#[derive(Clone)]
pub struct Rule {
    /// Its name, with any arguments.
    pub name: String,
    /// Its position among the rules of the notation.
    pub source: usize,
    /// The type of its value.
    pub ty: TypeId,
    /// Its alternatives.
    pub alternatives: Vec<Sequence>,
    /// Its name in the definition.
    pub place: PlaceId,
}

/// An alternative of a rule or of a group.
#[derive(Clone)]
pub struct Sequence {
    /// Symbols and actions, in order.
    pub parts: Vec<Part>,
    /// Where its value comes from.
    pub value: Value,
    /// An action that only hands the value on, so that rustc checks its type at this place.
    pub conversion: Option<ActionId>,
    /// The level that `prec` gives it.
    pub level: Option<LevelId>,
    /// The tokens on which it gives way in a conflict; an empty list stands for all.
    pub yields: Option<Vec<TerminalId>>,
    /// Its symbols.
    pub place: PlaceId,
}

/// The value of a [`Sequence`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// These parts' values: `()` for none, a tuple for several.
    Parts(Vec<usize>),
    /// What the final action gives.
    Action(ActionId),
}

/// A symbol in a [`Sequence`].
#[derive(Clone, Copy)]
pub struct Part {
    /// The symbol.
    pub site: SiteId,
    /// The name for its value.
    pub binding: Option<BindingId>,
}

/// One occurrence of a symbol.
#[derive(Clone)]
pub struct Site {
    /// What stands here.
    pub node: Node,
    /// The type of its value.
    pub ty: TypeId,
    /// The symbol in the user's words, without bindings and code.
    pub text: String,
    /// Equal for symbols that match and yield the same.
    pub value_key: u32,
    /// Equal for symbols that match the same and run the same actions.
    pub syntax_key: u32,
    /// Names bound outside it that its actions borrow.
    pub free: Vec<BindingId>,
    /// Where it stands.
    pub place: PlaceId,
}

/// The forms of a checked symbol.
#[derive(Clone)]
pub enum Node {
    /// A token.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
    /// `( a | b )`
    Group(Vec<Sequence>),
    /// `x?`
    Optional(SiteId),
    /// `x+` or `list1<x, separator>`
    Repeat {
        /// What repeats.
        item: SiteId,
        /// What stands between two items.
        separator: Option<SiteId>,
    },
    /// A repeat or nothing: `x*` or `list<x, separator>`.
    OrEmpty(SiteId),
    /// `spanned<x>`
    Spanned(SiteId),
    /// `.SPAN` or, if true, the empty span at this point.
    Span(bool),
    /// `.EMPTY`
    Empty,
    /// An action that gives `()` and borrows its arguments.
    Action(ActionId),
    /// `&x` or, if false, `!x`.
    Lookahead(bool, SiteId),
    /// A control phrase or a marker.
    Directive(Directive<ActionId>),
    /// `.ERROR` or `.WARN`.
    Note(Note),
}

/// What a top-down parser does during its search, other than to match.
#[derive(Clone, Copy, Debug)]
pub enum Directive<Code> {
    /// `.CONTROL(at) { … }`
    Control(Code),
    /// `.MARK(1)`
    Mark(u8),
    /// `.TEST(1)`
    Test(u8),
}

/// What to report of an alternative when it is matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// Whether it is an error, or else a warning.
    pub is_error: bool,
    /// The message.
    pub message: String,
}

impl Grammar {
    /// Whether, under a bottom-up method, a token depends on the parser or on what it has done.
    pub fn needs_parser(&self) -> bool {
        self.is_contextual || self.has_controls || self.layout.is_some() || !self.guards.is_empty()
    }

    /// Whether a top-down parser must find all tokens first, as each depends on those before it.
    pub fn lists_tokens(&self) -> bool {
        self.modes > 1 || self.layout.is_some()
    }

    /// The terminal for `.EOL`, if that is used.
    pub fn line_end(&self) -> Option<TerminalId> {
        self.lex_rules.iter().find(|lex_rule| matches!(lex_rule.form, Form::Class(Class::Eol)))?.terminal
    }

    /// The tokens whose text `*` can stand for: all but literals and line ends.
    pub fn class_tokens(&self) -> impl Iterator<Item = TerminalId> {
        let classes = self
            .lex_rules
            .iter()
            .filter(|lex_rule| !matches!(lex_rule.form, Form::Literal(_) | Form::Class(Class::Eol)));
        let mut terminals = classes.filter_map(|lex_rule| lex_rule.terminal).collect_vec();
        terminals.push_all(self.guards.iter().map(|guard| guard.terminal));
        sort_dedup(&mut terminals);
        terminals.into_iter()
    }

    /// An alternative in the user's words.
    pub fn text(&self, sequence: &Sequence) -> String {
        let texts = sequence.parts.iter().map(|part| self.sites[part.site].text.as_str());
        texts.filter(|text| !text.is_empty()).collect_vec().join(" ")
    }
}

impl Sequence {
    /// Whether anything uses the value of a part, given whether the sequence's own value is `wanted`.
    pub fn uses_value(&self, part: usize, wanted: bool, is_used: impl Fn(BindingId) -> bool) -> bool {
        self.parts[part].binding.is_some_and(is_used)
            || wanted && matches!(&self.value, Value::Parts(chosen) if chosen.contains(&part))
    }
}

impl Node {
    /// The symbols directly inside this one.
    pub fn children(&self) -> Vec<SiteId> {
        match self {
            Self::Group(alternatives) => {
                alternatives.iter().flat_map(|sequence| &sequence.parts).map(|part| part.site).collect_vec()
            }
            Self::Optional(inner)
            | Self::OrEmpty(inner)
            | Self::Spanned(inner)
            | Self::Lookahead(_, inner) => {
                vec![*inner]
            }
            Self::Repeat { item, separator } => [*item].into_iter().chain(*separator).collect_vec(),
            Self::Terminal(_)
            | Self::Rule(_)
            | Self::Span(_)
            | Self::Empty
            | Self::Action(_)
            | Self::Directive(_)
            | Self::Note(_) => Vec::new(),
        }
    }
}
