//! The checked grammar: names resolved, rules with parameters expanded, every symbol typed.

use crate::diagnostic::Place;
use crate::ids::{ActionId, BindingId, IdVec, LevelId, RuleId, SiteId, TerminalId, TypeId};
pub use crate::notation::Probe;
use crate::notation::{Associativity, Class, Deed, Literal, Note, Override, Switch};
use crate::rust::Survey;
use crate::types::Types;
use proc_macro2::{Ident, TokenStream};
use std::collections::HashMap;

/// A grammar whose every name means something.
#[derive(Clone, Default)]
pub struct Grammar {
    /// The tokens, starting with [`TerminalId::END`] and [`TerminalId::UNKNOWN`].
    pub terminals: IdVec<TerminalId, Terminal>,
    /// What the lexer matches. On a tie the earlier wins.
    pub lexemes: Vec<Lexeme>,
    /// How many modes the lexer has.
    pub modes: usize,
    /// The functions that find the ends of tokens.
    pub hooks: Vec<TokenStream>,
    /// Each token with a keyword that may stand for it.
    pub soft: Vec<(TerminalId, TerminalId)>,
    /// The terminal for `.RECOVER`, if that is used.
    pub recover: Option<TerminalId>,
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
    /// The user's code.
    pub actions: IdVec<ActionId, Action>,
    /// The action of each named routine.
    pub routines: HashMap<String, ActionId>,
    /// Whether a parse keeps labels or the last token for its actions.
    pub translates: bool,
    /// Whether an action has the item `*`.
    pub reads_last_token: bool,
    /// Whether it has something that only a top-down parser can do.
    pub backtracks: bool,
    /// The bound names.
    pub bindings: IdVec<BindingId, Binding>,
    /// The types of all values.
    pub types: Types,
}

/// A token as the parser knows it.
#[derive(Clone)]
pub struct Terminal {
    /// What the grammar calls it: `"+"`, `NUM`, `.ID`.
    pub written: String,
    /// What errors call it: `"+"`, `NUM`, `ID`.
    pub name: String,
    /// What errors call it instead.
    pub description: Option<String>,
    /// Its precedence.
    pub level: Option<LevelId>,
}

/// Something that the lexer matches.
#[derive(Clone)]
pub struct Lexeme {
    /// What it matches.
    pub form: Form,
    /// The token that it yields; none for `skip`.
    pub terminal: Option<TerminalId>,
    /// Its declaration or first use.
    pub place: Place,
    /// The mode in which it is looked for; `main` is 0.
    pub mode: usize,
    /// What it does to the mode.
    pub switch: Option<Switch<usize>>,
    /// Which of the hooks finds its end, once its form has matched.
    pub hook: Option<usize>,
}

impl Lexeme {
    /// A plain lexeme of the mode `main`.
    pub fn new(form: Form, terminal: Option<TerminalId>, place: Place) -> Self {
        Self { form, terminal, place, mode: 0, switch: None, hook: None }
    }

    /// Whether it does nothing but match.
    pub fn is_plain(&self) -> bool {
        self.switch.is_none() && self.hook.is_none()
    }
}

/// How a lexeme is given.
#[derive(Clone)]
pub enum Form {
    /// By its text.
    Literal(Literal),
    /// By a regular expression.
    Regex(Literal),
    /// Ready-made.
    Class(Class),
}

/// A precedence level.
#[derive(Clone)]
pub struct Level {
    /// How its operators group.
    pub associativity: Associativity,
    /// Its members as written.
    pub members: Vec<String>,
    /// Its declaration.
    pub place: Place,
    /// Whether to stay silent if it is unused.
    pub allow_unused: bool,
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
    pub place: Place,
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
    pub place: Place,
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
    pub identity: u32,
    /// Equal for symbols that match the same and run the same actions.
    pub outline: u32,
    /// Names bound outside it that its actions borrow.
    pub free: Vec<BindingId>,
    /// Where it stands.
    pub place: Place,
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
    Look(bool, SiteId),
    /// A control phrase or a marker.
    Probe(Probe<ActionId>),
    /// `.ERROR` or `.WARN`.
    Note(Note),
}

/// A bound name.
#[derive(Clone)]
pub struct Binding {
    /// The name.
    pub name: Ident,
    /// The `mut` before it.
    pub mutable: Option<Ident>,
    /// The type of its value.
    pub ty: TypeId,
    /// Whether an action before the final one uses it.
    pub borrowed: bool,
    /// Whether any action takes it.
    pub used: bool,
    /// What else it serves for.
    pub purpose: Purpose,
}

/// What generated code uses a [`Binding`] for.
#[derive(Clone, PartialEq, Eq)]
pub enum Purpose {
    /// Nothing.
    Value,
    /// `.S1` counts it.
    Terminal,
    /// It marks the start of the alternative that owns these labels.
    Labels(Vec<u32>),
}

impl Binding {
    /// A name that an action takes by value.
    pub fn new(name: Ident, ty: TypeId) -> Self {
        Self { name, mutable: None, ty, borrowed: false, used: true, purpose: Purpose::Value }
    }
}

/// A block of the user's code, which becomes a function.
#[derive(Clone)]
pub struct Action {
    /// What it does. Only a named routine is called by `EXEC` here; a numbered one is a block.
    pub deed: Deed,
    /// Its labels, each with the binding that marks its owner.
    pub labels: Vec<(u32, BindingId)>,
    /// The owner of labels whose last action it is.
    pub releases: Option<BindingId>,
    /// What the code may do.
    pub survey: Survey,
    /// The names that it takes.
    pub arguments: Vec<BindingId>,
    /// Whether it borrows its arguments rather than takes them.
    pub borrows: bool,
    /// The type that it gives.
    pub ty: TypeId,
    /// The lint levels of its rule or routine.
    pub inherited: TokenStream,
    /// Where it stands.
    pub place: Place,
}

impl Action {
    /// An action that takes nothing.
    pub fn new(deed: Deed, ty: TypeId, place: Place) -> Self {
        let survey = crate::rust::survey(&deed.values().into_iter().collect());
        let (labels, arguments, inherited) = Default::default();
        Self { deed, labels, releases: None, survey, arguments, borrows: false, ty, inherited, place }
    }
}

impl Grammar {
    /// The terminal for `.EOL`, if that is used.
    pub fn line_end(&self) -> Option<TerminalId> {
        self.lexemes.iter().find(|lexeme| matches!(lexeme.form, Form::Class(Class::Eol)))?.terminal
    }

    /// The tokens whose text `*` can stand for: all but literals and line ends.
    pub fn class_tokens(&self) -> impl Iterator<Item = TerminalId> {
        let classes = self
            .lexemes
            .iter()
            .filter(|lexeme| !matches!(lexeme.form, Form::Literal(_) | Form::Class(Class::Eol)));
        classes.filter_map(|lexeme| lexeme.terminal).collect::<std::collections::BTreeSet<_>>().into_iter()
    }

    /// An alternative in the user's words.
    pub fn text(&self, sequence: &Sequence) -> String {
        let texts = sequence.parts.iter().map(|part| self.sites[part.site].text.as_str());
        texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// Whether anything uses the value of a part, given whether the sequence's own is `wanted`.
    pub fn is_wanted(&self, sequence: &Sequence, part: usize, wanted: bool) -> bool {
        sequence.parts[part].binding.is_some_and(|binding| self.bindings[binding].used)
            || wanted && matches!(&sequence.value, Value::Parts(chosen) if chosen.contains(&part))
    }
}

impl Node {
    /// The symbols directly inside this one.
    pub fn children(&self) -> Vec<SiteId> {
        match self {
            Self::Group(alternatives) => {
                alternatives.iter().flat_map(|sequence| &sequence.parts).map(|part| part.site).collect()
            }
            Self::Optional(inner) | Self::OrEmpty(inner) | Self::Spanned(inner) | Self::Look(_, inner) => {
                vec![*inner]
            }
            Self::Repeat { item, separator } => [*item].into_iter().chain(*separator).collect(),
            Self::Terminal(_)
            | Self::Rule(_)
            | Self::Span(_)
            | Self::Empty
            | Self::Action(_)
            | Self::Probe(_)
            | Self::Note(_) => Vec::new(),
        }
    }
}
