//! The tables of a precedence parser: the relations, which find the two ends of a phrase, and the
//! productions, among which the phrase is then looked up.

use super::sections::{Lists, Matrix, Sections, Words};
use crate::base::{Entry, ProductionId, Symbol, Terminal};
use core::cmp::Ordering;
use core::fmt;
use sentential_format::{EQUAL, GREATER, LESS, Section};

/// How a symbol on the stack stands to the one after it. It displays as `<`, `=` or `>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// The second starts a phrase.
    Less,
    /// They are in one phrase.
    Equal,
    /// The first ends a phrase.
    Greater,
}

impl Relation {
    pub(crate) fn among(bits: u16) -> impl Iterator<Item = Self> {
        let all = [(Self::Less, LESS), (Self::Equal, EQUAL), (Self::Greater, GREATER)];
        all.into_iter().filter(move |(_, bit)| bits & bit != 0).map(|(relation, _)| relation)
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["<", "=", ">"][*self as usize])
    }
}

/// A set of pairs of a left and a right neighbour. Zero allows all.
#[derive(Clone, Copy)]
pub(crate) struct Context(u16);

#[derive(Clone, Copy)]
pub(crate) struct Precedence {
    terminals: u16,
    entries: u16,
    pub is_operator: bool,
    /// Whether the functions may stand in for the matrix, and whether they do.
    has_exact_functions: bool,
    uses_functions: bool,
    relations: Matrix,
    related: Words,
    functions: Words,
    handles: Lists,
    triples: Words,
    contexts: Lists,
    right_sides: Lists,
    unit_chains: Matrix,
}

impl Precedence {
    pub(super) const fn read(sections: &Sections, terminals: u16, entries: u16) -> Self {
        Self {
            terminals,
            entries,
            is_operator: sections.bytes(Section::IsOperator)[0] != 0,
            has_exact_functions: sections.bytes(Section::HasExactFunctions)[0] != 0,
            uses_functions: false,
            relations: sections.matrix(Section::Relations),
            related: sections.words(Section::Related),
            functions: sections.words(Section::Functions),
            handles: sections.lists(Section::Handles),
            triples: sections.words(Section::Triples),
            contexts: sections.lists(Section::Contexts),
            right_sides: sections.lists(Section::RightSides),
            unit_chains: sections.matrix(Section::UnitChains),
        }
    }

    /// The same on good input. On bad input it stops later, as functions have no blank cells.
    pub const fn by_functions(&self) -> Self {
        Self { uses_functions: self.has_exact_functions, ..*self }
    }

    /// The relations between two symbols, as bits.
    #[inline(always)]
    pub fn relation(&self, left: Symbol, right: Symbol) -> u16 {
        if !self.uses_functions {
            return self.relations.at(left.0, right.0);
        }
        match self.functions.at(2 * usize::from(left)).cmp(&self.functions.at(2 * usize::from(right) + 1)) {
            Ordering::Less => LESS,
            Ordering::Equal => EQUAL,
            Ordering::Greater => GREATER,
        }
    }

    /// The symbols that have relations.
    pub fn related(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        self.related.iter().map(Symbol)
    }

    /// f and g of `symbol`, if the matrix has functions.
    pub fn functions(&self, symbol: Symbol) -> Option<[u16; 2]> {
        self.functions.pairs().nth(symbol.into())
    }

    /// The symbol of the nonterminal with this number.
    #[inline(always)]
    pub fn symbol(&self, nonterminal: u16) -> Symbol {
        Symbol(self.terminals + nonterminal)
    }

    /// The entry point whose own nonterminal `symbol` is. Such a symbol marks the bottom of the stack.
    #[inline(always)]
    pub fn entry(&self, symbol: Symbol) -> Option<Entry> {
        Some(Entry(symbol.0.wrapping_sub(self.terminals))).filter(|entry| entry.0 < self.entries)
    }

    /// The productions whose phrases can end in `symbol`, each with the context that it needs.
    #[inline(always)]
    pub fn handles(&self, symbol: Symbol) -> impl Iterator<Item = (ProductionId, Context)> {
        self.handles
            .at(symbol.0)
            .pairs()
            .map(|[production, context]| (ProductionId(production), Context(context)))
    }

    /// The context in which `top` shifts, where its relations would also let it reduce.
    #[inline(always)]
    pub fn shift_context(&self, top: Symbol) -> Context {
        Context(self.triples.at(top.into()))
    }

    #[inline(always)]
    pub fn allows(&self, context: Context, left: Symbol, next: Terminal) -> bool {
        context.0 == 0 || self.contexts.at(context.0).has_pair([left.0, next.0])
    }

    /// The symbols on the right side of `production`.
    #[inline(always)]
    pub fn right_side(&self, production: ProductionId) -> Words {
        self.right_sides.at(production.0)
    }

    /// Whether `production` is reduced without a look at the relations.
    pub fn is_unit(&self, production: ProductionId) -> bool {
        self.is_operator && self.right_side(production).iter().all(|symbol| symbol >= self.terminals)
    }

    /// Whether `found` can stand where a production has `wanted`, by unit productions or none.
    #[inline(always)]
    pub fn derives(&self, wanted: Symbol, found: Symbol) -> bool {
        wanted == found || wanted.0 >= self.terminals && self.first_unit(wanted, found).0 != 0
    }

    /// The first of those unit productions.
    #[inline(always)]
    pub fn first_unit(&self, wanted: Symbol, found: Symbol) -> ProductionId {
        ProductionId(self.unit_chains.at(wanted.0 - self.terminals, found.0))
    }
}
