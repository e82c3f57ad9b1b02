//! Plain productions: what the tables of every method are built from.
//!
//! [`lower`] makes a [`Bnf`] from the user's EBNF, [`validation`] rejects what no method could parse, and
//! [`analysis`] computes nullability, FIRST and FOLLOW. Each production carries a [`Recipe`], which says
//! how a reduction builds its value from the values on the stack:
//!
//! ```text
//! pub names = .ID+;
//!
//! production           role of the left side   value
//! start = names        Start
//! names = .ID+         Rule                    Slot(0)
//! .ID+  = .ID          Repeat                  Push(Nil, Slot(0))
//! .ID+  = .ID+ .ID     Repeat                  Push(Slot(0), Slot(1))
//! ```

pub mod analysis;
pub mod lower;
pub mod validation;

use crate::base::collections::CollectVec;
use crate::base::ids::{
    ActionId, IdVec, LevelId, NonterminalId, PlaceId, ProductionId, RuleId, SiteId, TerminalId, TypeId,
};
use crate::grammar::{Grammar, Note};

/// A grammar with nothing but terminals and nonterminals on its right sides.
///
/// Invariant: entry point `n` has nonterminal `n` and production `n`, which is `start = rule`.
#[derive(Clone, Default)]
pub struct Bnf {
    /// The number of terminals.
    pub terminals: usize,
    /// By terminal, the type of a value that is not its text.
    pub payloads: IdVec<TerminalId, Option<TypeId>>,
    /// The number of entry points.
    pub entries: usize,
    /// The nonterminals.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The productions.
    pub productions: IdVec<ProductionId, Production>,
}

/// A symbol of a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A rule or a helper.
    Nonterminal(NonterminalId),
}

/// The left side of some productions.
#[derive(Clone)]
pub struct Nonterminal {
    /// The user's words for it.
    pub name: String,
    /// What it stands for.
    pub role: Role,
    /// The type of its value.
    pub ty: TypeId,
    /// Its productions, in the user's order.
    pub productions: Vec<ProductionId>,
    /// Where it is defined or first used.
    pub place: PlaceId,
}

/// Why a nonterminal exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The start of an entry point.
    Start,
    /// One of the user's rules.
    Rule(RuleId),
    /// A repeat: its productions are the first item, or else the repeat followed by an item.
    Repeat(SiteId),
    /// An option or a group that was not written out in place.
    Choice(SiteId),
    /// An empty production that runs actions between symbols, the first of which is given.
    Marker(ActionId),
    /// An empty production for a lookahead, with the helper for what it looks for.
    Lookahead(SiteId, NonterminalId),
    /// An empty production for a control phrase, `.MARK` or `.TEST`.
    Directive(SiteId),
    /// This token, or in any but the first production a soft keyword for it.
    Soft(TerminalId),
}

/// `left = right`
#[derive(Clone)]
pub struct Production {
    /// The left side.
    pub left: NonterminalId,
    /// The right side.
    pub right: Vec<Symbol>,
    /// For each symbol of `right`, the site that it comes from.
    pub sites: Vec<Option<SiteId>>,
    /// How the value is made.
    pub recipe: Recipe,
    /// Its precedence.
    pub level: Option<LevelId>,
    /// The tokens on which it gives way in a conflict; an empty list stands for all.
    pub yields: Option<Vec<TerminalId>>,
    /// Which alternative of its rule it comes from, counted from zero.
    pub alternative: usize,
    /// What it adds to its rule's category: the alternative's number once groups are multiplied out.
    pub category: usize,
    /// What to report when it is matched.
    pub note: Option<Note>,
    /// That alternative, or the symbol that a helper stands for.
    pub place: PlaceId,
}

/// What a reduction does with values. A *slot* is an index into `context` followed by the right side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recipe {
    /// Symbols that are always on the stack just below the right side, and that actions look at.
    pub context: Vec<Symbol>,
    /// Actions to run first.
    pub effects: Vec<ValueExpr>,
    /// The value.
    pub value: ValueExpr,
    /// The slot where the span of a failed action starts.
    pub blame: usize,
}

/// An expression over the slots of a reduction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ValueExpr {
    /// `()`
    Unit,
    /// The value in a slot.
    Slot(usize),
    /// The span of the slots `from..to`.
    Span(usize, usize),
    /// `None`
    None,
    /// `Some(value)`
    Some(Box<ValueExpr>),
    /// A tuple.
    Tuple(Vec<ValueExpr>),
    /// An empty `Vec`.
    Nil,
    /// A `Vec` with an item appended.
    Push(Box<ValueExpr>, Box<ValueExpr>),
    /// A `Vec` of `spanned` items, without the spans.
    Unspan(Box<ValueExpr>),
    /// The result of an action.
    Call(ActionId, Vec<ValueExpr>),
}

impl ValueExpr {
    /// Calls `f` on this expression and all inside it.
    pub fn visit(&self, f: &mut impl FnMut(&Self)) {
        f(self);
        match self {
            Self::Some(inner) | Self::Unspan(inner) => inner.visit(f),
            Self::Push(list, item) => [list, item].into_iter().for_each(|inner| inner.visit(f)),
            Self::Tuple(inner) | Self::Call(_, inner) => inner.iter().for_each(|inner| inner.visit(f)),
            Self::Unit | Self::Slot(_) | Self::Span(..) | Self::None | Self::Nil => {}
        }
    }

    /// Lowers every slot by `by`.
    pub(crate) fn shift(&mut self, by: usize) {
        match self {
            Self::Slot(slot) => *slot -= by,
            Self::Span(from, to) => (*from, *to) = (*from - by, *to - by),
            Self::Some(inner) | Self::Unspan(inner) => inner.shift(by),
            Self::Push(list, item) => [list, item].into_iter().for_each(|inner| inner.shift(by)),
            Self::Tuple(inner) | Self::Call(_, inner) => inner.iter_mut().for_each(|inner| inner.shift(by)),
            Self::Unit | Self::None | Self::Nil => {}
        }
    }
}

impl Recipe {
    /// Calls `f` on every expression in the recipe.
    pub fn visit(&self, f: &mut impl FnMut(&ValueExpr)) {
        for expr in self.effects.iter().chain([&self.value]) {
            expr.visit(f);
        }
    }

    /// Whether an action in it may fail.
    pub fn may_fail(&self, grammar: &Grammar) -> bool {
        let mut may_fail = false;
        self.visit(&mut |expr| {
            may_fail |= matches!(expr, ValueExpr::Call(id, _) if grammar.semantics.actions[*id].may_fail)
        });
        may_fail
    }
}

impl Production {
    /// The symbol in each slot.
    pub fn slots(&self) -> Vec<Symbol> {
        [&self.recipe.context[..], &self.right].concat()
    }
}

impl Bnf {
    /// The number of terminals and nonterminals.
    pub fn symbols(&self) -> usize {
        self.terminals + self.nonterminals.len()
    }

    /// A dense number for `symbol`: terminals first.
    #[inline(always)]
    pub fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(id) => id.0 as usize,
            Symbol::Nonterminal(id) => self.terminals + id.0 as usize,
        }
    }

    /// The symbol with that [`number`](Self::number).
    pub fn symbol(&self, number: usize) -> Symbol {
        match number.checked_sub(self.terminals) {
            None => Symbol::Terminal(TerminalId(number as u32)),
            Some(index) => Symbol::Nonterminal(NonterminalId(index as u32)),
        }
    }

    /// The user's words for `symbol`.
    pub fn name<'b>(&'b self, grammar: &'b Grammar, symbol: Symbol) -> &'b str {
        match symbol {
            Symbol::Terminal(id) => &grammar.terminals[id].written,
            Symbol::Nonterminal(id) => &self.nonterminals[id].name,
        }
    }

    /// The user's words for `symbols`.
    pub fn words(&self, grammar: &Grammar, symbols: &[Symbol]) -> String {
        let names: Vec<&str> = symbols.iter().map(|&symbol| self.name(grammar, symbol)).collect_vec();
        if names.is_empty() { ".EMPTY".to_owned() } else { names.join(" ") }
    }

    /// The type of the value that is stored for `symbol`. A token has only its span stored, unless it has a payload.
    pub fn stored(&self, symbol: Symbol) -> Option<TypeId> {
        match symbol {
            Symbol::Nonterminal(id) => Some(self.nonterminals[id].ty).filter(|&ty| ty != TypeId::UNIT),
            Symbol::Terminal(id) => self.payloads[id].filter(|&ty| ty != TypeId::UNIT),
        }
    }

    /// Whether the value of `symbol` is its text.
    pub fn is_token(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Nonterminal(id) => matches!(self.nonterminals[id].role, Role::Soft(_)),
            Symbol::Terminal(id) => self.payloads[id].is_none(),
        }
    }

    /// Whether `production` takes a soft keyword for a name, which is done only if nothing else can be.
    pub fn is_soft_fallback(&self, production: ProductionId) -> bool {
        let production = &self.productions[production];
        production.alternative > 0 && self.is_token(Symbol::Nonterminal(production.left))
    }

    /// Whether the empty production of `id` stands for something that may fail.
    pub fn is_conditional(&self, id: NonterminalId) -> bool {
        matches!(self.nonterminals[id].role, Role::Lookahead(..) | Role::Directive(_))
    }

    /// Whether reducing by `production` leaves all stored values as they are.
    pub fn is_pass_through(&self, production: &Production) -> bool {
        let Recipe { context, effects, value, .. } = &production.recipe;
        let stored: Vec<usize> = (0..production.right.len())
            .filter(|&at| self.stored(production.right[at]).is_some())
            .collect_vec();
        effects.is_empty()
            && production.note.is_none()
            && match stored[..] {
                [] => *value == ValueExpr::Unit && self.nonterminals[production.left].ty == TypeId::UNIT,
                [at] => *value == ValueExpr::Slot(context.len() + at),
                _ => false,
            }
    }
}
