//! Precedence tables: relations that find the end of a phrase, and choices that name its rule.
//!
//! A parser that reduces only by real productions accepts nothing outside the language. The checks
//! here see to the other half: that it never has to guess.

mod context;
mod derivation;
mod functions;
mod levels;
mod matrix;
mod message;
mod operator;
mod symbols;

pub use context::Pairs;
pub use matrix::Matrix;
pub use message::explain;

use crate::base::collections::{CollectVec, Set, SortedMap};
use crate::base::ids::{Id, IdVec, LevelId, NonterminalId, ProductionId};
use crate::base::method::PrecedenceKind;
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Production, Role, Symbol};
use crate::grammar::{Grammar, Relation};

/// The tables of a precedence method. Symbols are given by their numbers. An entry point's own
/// nonterminal stands for the start of the input.
pub struct Precedence {
    /// The method.
    pub kind: PrecedenceKind,
    /// The relations. It is empty if the grammar has the wrong shape.
    pub matrix: Matrix,
    /// f and g for each symbol, if they exist.
    pub functions: Option<[Vec<usize>; 2]>,
    /// Whether a declaration has blanked or changed a cell, which the functions would not heed.
    pub is_edited: bool,
    /// By the symbol that ends a phrase, the productions to try in turn. Under operator precedence
    /// that is the last terminal, and a nonterminal has the unit productions with actions.
    pub choices: Vec<Vec<Choice>>,
    /// Under operator precedence, what may stand where a production has each nonterminal: with the
    /// unit production that leads there, unless it is that nonterminal itself.
    pub fillers: IdVec<NonterminalId, SortedMap<NonterminalId, Option<ProductionId>>>,
    /// The productions that are matched by form alone.
    pub by_form: Set<ProductionId>,
    /// Under mixed strategy, by the top symbol: the neighbours with which a conflicting cell shifts.
    pub triples: SortedMap<usize, Pairs>,
    /// The levels that resolved a cell.
    pub levels_used: Set<LevelId>,
    /// Why the grammar does not fit.
    pub faults: Vec<Fault>,
}

/// A production that a phrase may be.
#[derive(Clone)]
pub struct Choice {
    /// The production.
    pub production: ProductionId,
    /// The neighbours that the phrase must have, where another production has a claim to it.
    pub guard: Option<Pairs>,
}

/// A reason why a grammar does not fit a precedence method.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The production is empty.
    Empty(ProductionId),
    /// The production is a mid-rule action, or has one that looks below its own symbols.
    Action(ProductionId),
    /// The symbol at this position and the next are both nonterminals.
    Adjacent(ProductionId, usize),
    /// Two relations hold between two symbols.
    Cell([usize; 2], [Relation; 2]),
    /// With this symbol below them too, they leave the choice between shift and reduce open.
    Triple(usize, [usize; 2], [Relation; 2]),
    /// One phrase fits both productions, between these neighbours if the method looks at them.
    SameHandle([ProductionId; 2], Option<[usize; 2]>),
    /// The second production is the end of the first, and may stand there.
    Suffix([ProductionId; 2]),
    /// Between these neighbours, the parser cannot know whether to run the unit production's action.
    UnitAction(ProductionId, [usize; 2]),
    /// The production must be matched by form, for this `relation`, and this nonterminal has a type.
    Typed(ProductionId, usize, NonterminalId),
}

/// What all the passes read.
struct Input<'s> {
    grammar: &'s Grammar,
    bnf: &'s Bnf,
    analysis: Analysis,
    /// The productions that an entry point can reach.
    live: Vec<ProductionId>,
}

impl<'s> Input<'s> {
    fn new(grammar: &'s Grammar, bnf: &'s Bnf) -> Self {
        let reachable = Analysis::reachable(bnf);
        let live = bnf.productions.ids().filter(|&id| reachable.contains(bnf.productions[id].left.index()));
        Self { grammar, bnf, analysis: Analysis::new(bnf), live: live.collect_vec() }
    }

    /// The live productions, without those of the entry points.
    fn productions(&self) -> impl Iterator<Item = (ProductionId, &'s Production)> {
        self.live[self.bnf.entries..].iter().map(|&id| (id, &self.bnf.productions[id]))
    }

    fn shape_faults(&self, kind: PrecedenceKind) -> Vec<Fault> {
        let is_marker = |id| matches!(self.bnf.nonterminals[id].role, Role::Marker(_));
        let is_phrase = |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(id) if !is_marker(id));
        let fault = |(id, production): (ProductionId, &Production)| {
            let adjacent = production.right.windows(2).position(|pair| pair.iter().all(is_phrase));
            if is_marker(production.left) || !production.recipe.context.is_empty() {
                Some(Fault::Action(id))
            } else if production.right.is_empty() {
                Some(Fault::Empty(id))
            } else {
                adjacent.filter(|_| kind == PrecedenceKind::Operator).map(|at| Fault::Adjacent(id, at))
            }
        };
        self.productions().filter_map(fault).collect_vec()
    }
}

/// Builds the tables, or as much of them as shows the faults.
pub fn build(grammar: &Grammar, bnf: &Bnf, kind: PrecedenceKind) -> Precedence {
    let input = Input::new(grammar, bnf);
    let mut tables = Precedence {
        kind,
        matrix: Matrix::default(),
        functions: None,
        is_edited: false,
        choices: vec![Vec::new(); bnf.symbols()],
        fillers: bnf.nonterminals.map(|_| SortedMap::default()),
        by_form: Set::new(),
        triples: SortedMap::default(),
        levels_used: Set::new(),
        faults: input.shape_faults(kind),
    };
    if tables.faults.is_empty() {
        tables.matrix = Matrix::new(&input, kind == PrecedenceKind::Operator);
        match kind {
            PrecedenceKind::Operator => operator::complete(&input, &mut tables),
            _ => symbols::complete(&input, &mut tables),
        }
    }
    if tables.faults.is_empty() {
        tables.functions = functions::least(&tables.matrix, bnf.symbols());
    }
    tables
}
