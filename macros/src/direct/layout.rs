//! Where coded states keep what they know of each symbol on the stack.
//!
//! The top symbols are *held* in local variables. They go to the stacks only when a nested phrase
//! starts above them.

use crate::actions::recipe::{self, extent, value};
use crate::actions::values::stack;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use sentential_constructor::Parser;
use sentential_constructor::rust::CollectTokens;
use sentential_tables::base::bits::BitSet;
use sentential_tables::base::collections::{CollectVec, PushAll};
use sentential_tables::base::graph;
use sentential_tables::base::ids::{IdVec, NonterminalId, StateId};
use sentential_tables::bnf::{Role, Symbol};
use sentential_tables::methods::lr::Lr;

pub struct Layout<'p> {
    parser: &'p Parser,
    lr: &'p Lr,
    /// The symbols whose extents some action needs, by number.
    placed: BitSet,
    /// The symbols for which some action needs the end of the token before.
    preceded: BitSet,
    /// The symbols that are held on entering each state.
    pub held: IdVec<StateId, Vec<Symbol>>,
}

impl<'p> Layout<'p> {
    pub fn new(parser: &'p Parser, lr: &'p Lr) -> Self {
        let (bnf, states) = (&parser.bnf, &lr.automaton.states);
        let (mut needs, mut read) = (vec![Vec::new(); bnf.symbols()], Vec::new());
        let (mut starts, mut gaps) = (needs.clone(), Vec::new());
        for production in bnf.productions.iter() {
            let (slots, right) = (production.slots(), &production.right);
            read.push_all(
                recipe::extents(parser, production).into_iter().map(|slot| bnf.number(slots[slot]) as u32),
            );
            let leading =
                recipe::leading(parser, right, 0, right.len()).map(|at| bnf.number(right[at]) as u32);
            needs[bnf.number(Symbol::Nonterminal(production.left))].push_all(leading);
            gaps.push_all(
                slots
                    .first()
                    .filter(|_| recipe::reads_gap(production))
                    .map(|&first| bnf.number(first) as u32),
            );
            starts[bnf.number(Symbol::Nonterminal(production.left))]
                .push_all(right.first().map(|&first| bnf.number(first) as u32));
        }
        let mut layout = Self {
            parser,
            lr,
            placed: graph::reachable(&needs, read),
            preceded: graph::reachable(&starts, gaps),
            held: IdVec::default(),
        };
        let mut counts = states.map(|_| usize::MAX);
        let mut open: Vec<(StateId, usize)> =
            states.ids().take(bnf.entries).map(|start| (start, 0)).collect_vec();
        for state in states.iter() {
            open.push_all(
                state.gotos.iter().map(|&(left, target)| (target, usize::from(!layout.is_resident(left)))),
            );
        }
        while let Some((id, count)) = open.pop() {
            if count < counts[id] {
                counts[id] = count;
                let kept = if states[id].gotos.is_empty() { count } else { 0 };
                open.push_all(states[id].shifts.iter().map(|shift| (shift.1, kept + 1)));
            }
        }
        let held = |id| {
            let before = layout.before(id);
            before[before.len().saturating_sub(counts[id])..].to_vec()
        };
        layout.held = states.ids().map(held).collect();
        layout
    }

    /// The symbols before the dot, in one of the kernel's items.
    pub fn before(&self, state: StateId) -> &'p [Symbol] {
        let lr = self.lr;
        let item = lr.automaton.states[state].kernel[0];
        &self.parser.bnf.productions[lr.items.production(item)].right[..lr.items.dot(item)]
    }

    /// A list grows where it is stored, and so is never held.
    pub fn is_resident(&self, nonterminal: NonterminalId) -> bool {
        matches!(self.parser.bnf.nonterminals[nonterminal].role, Role::Repeat(_))
    }

    /// Whether the extent of `symbol` is kept.
    pub fn is_placed(&self, symbol: Symbol) -> bool {
        self.placed.contains(self.parser.bnf.number(symbol))
    }

    /// Whether the end of the token before `symbol` is kept.
    pub fn is_preceded(&self, symbol: Symbol) -> bool {
        self.preceded.contains(self.parser.bnf.number(symbol))
    }

    /// The variables of `symbol` in `slot`, each with the stack that it goes to.
    pub fn fields(&self, symbol: Symbol, slot: usize) -> Vec<(proc_macro2::Ident, TokenStream)> {
        let stored = self.parser.bnf.stored(symbol).map(stack).map(|stack| (value(slot), quote!(#stack)));
        let placed = self.is_placed(symbol).then(|| (extent(slot), quote!(extents)));
        let preceded = self.is_preceded(symbol).then(|| (format_ident!("b{slot}"), quote!(gaps)));
        [stored, placed, preceded].into_iter().flatten().collect_vec()
    }

    /// The variables of `symbols`, which start at the slot `first`, each followed by a comma.
    pub fn names(&self, symbols: &[Symbol], first: usize) -> TokenStream {
        let names = symbols.iter().zip(first..).flat_map(|(&symbol, slot)| self.fields(symbol, slot));
        names.map(|(name, _)| quote!(#name,)).collect_tokens()
    }

    /// Statements that move `symbols`, which start at slot zero, to the stacks.
    pub fn spill(&self, symbols: &[Symbol]) -> TokenStream {
        let fields = symbols.iter().zip(0..).flat_map(|(&symbol, slot)| self.fields(symbol, slot));
        fields.map(|(name, stack)| quote!(#stack.push(#name);)).collect_tokens()
    }
}
