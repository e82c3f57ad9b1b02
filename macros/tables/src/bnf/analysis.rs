//! Nullability, FIRST and FOLLOW sets, and the shortest derivation of each nonterminal.
//!
//! These depend on the productions alone, so all methods share them.

use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::graph;
use crate::base::ids::{Id, IdVec, NonterminalId, ProductionId, TerminalId};
use crate::bnf::{Bnf, Symbol};
use std::collections::VecDeque;

/// For each nonterminal that derives a string of terminals (or, without `terminals`, the empty
/// string), a production that starts a derivation of least height.
pub fn shortest_derivations(bnf: &Bnf, terminals: bool) -> IdVec<NonterminalId, Option<ProductionId>> {
    let mut found = bnf.nonterminals.map(|_| None);
    let mut users = bnf.nonterminals.map(|_| Vec::new());
    let mut missing = bnf.productions.map(|_| 0_usize);
    let mut ready = VecDeque::new();
    for (id, production) in bnf.productions.entries() {
        for &symbol in &production.right {
            match symbol {
                Symbol::Nonterminal(inner) => users[inner].push(id),
                Symbol::Terminal(_) if terminals => continue,
                Symbol::Terminal(_) => {}
            }
            missing[id] += 1;
        }
        if missing[id] == 0 {
            ready.push_back(id);
        }
    }
    while let Some(id) = ready.pop_front() {
        let left = bnf.productions[id].left;
        if found[left].is_none() {
            found[left] = Some(id);
            for &user in &users[left] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push_back(user);
                }
            }
        }
    }
    found
}

/// Which nonterminals can be empty, and what each can start with.
pub struct Analysis {
    /// For each nonterminal that can be empty, a production that makes it so.
    pub empty: IdVec<NonterminalId, Option<ProductionId>>,
    /// The terminals that each nonterminal can start with.
    pub first: IdVec<NonterminalId, BitSet>,
    terminals: usize,
}

impl Analysis {
    /// Analyses `bnf`.
    pub fn new(bnf: &Bnf) -> Self {
        let empty = shortest_derivations(bnf, false);
        let mut first = bnf.nonterminals.map(|_| BitSet::new(bnf.terminals));
        let mut edges = bnf.nonterminals.map(|_| Vec::new());
        for production in bnf.productions.iter() {
            for &symbol in &production.right {
                match symbol {
                    Symbol::Terminal(terminal) => drop(first[production.left].insert(terminal.index())),
                    Symbol::Nonterminal(inner) => edges[production.left].push(inner.0),
                }
                if !matches!(symbol, Symbol::Nonterminal(inner) if empty[inner].is_some()) {
                    break;
                }
            }
        }
        graph::close(&mut first, &edges);
        Self { empty, first, terminals: bnf.terminals }
    }

    /// Whether `symbol` can be empty.
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.empty[id].is_some())
    }

    /// Whether all of `symbols` can be empty.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The terminals that `symbols` can start with.
    pub fn first_of(&self, symbols: &[Symbol]) -> BitSet {
        let mut first = BitSet::new(self.terminals);
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal.index()),
                Symbol::Nonterminal(id) => first.union(&self.first[id]),
            };
            if !self.is_nullable(symbol) {
                break;
            }
        }
        first
    }

    /// For each entry point, the symbols that its strings can end in, by number.
    pub fn endings(&self, bnf: &Bnf) -> Vec<BitSet> {
        let mut edges = vec![Vec::new(); bnf.symbols()];
        for production in bnf.productions.iter() {
            let non_nullable =
                production.right.iter().rposition(|&symbol| !self.is_nullable(symbol)).unwrap_or(0);
            let last = production.right[non_nullable..].iter().map(|&symbol| bnf.number(symbol) as u32);
            edges[bnf.number(Symbol::Nonterminal(production.left))].push_all(last);
        }
        (0..bnf.entries).map(|entry| graph::reachable(&edges, [(bnf.terminals + entry) as u32])).collect_vec()
    }

    /// The nonterminals that an entry point can reach.
    pub fn reachable(bnf: &Bnf) -> BitSet {
        let mut edges = bnf.nonterminals.map(|_| Vec::new());
        for production in bnf.productions.iter() {
            let inner = production.right.iter().filter_map(|symbol| match symbol {
                Symbol::Nonterminal(id) => Some(id.0),
                Symbol::Terminal(_) => None,
            });
            edges[production.left].push_all(inner);
        }
        graph::reachable(&edges, 0..bnf.entries as u32)
    }

    /// The terminals that can follow each nonterminal.
    pub fn follow(&self, bnf: &Bnf) -> IdVec<NonterminalId, BitSet> {
        let reachable = Self::reachable(bnf);
        let mut follow = bnf.nonterminals.map(|_| BitSet::new(bnf.terminals));
        let mut edges = bnf.nonterminals.map(|_| Vec::new());
        for start in follow.iter_mut().take(bnf.entries) {
            start.insert(TerminalId::END.index());
        }
        for production in
            bnf.productions.iter().filter(|production| reachable.contains(production.left.index()))
        {
            for (at, &symbol) in production.right.iter().enumerate() {
                let (Symbol::Nonterminal(id), rest) = (symbol, &production.right[at + 1..]) else { continue };
                follow[id].union(&self.first_of(rest));
                if self.all_nullable(rest) {
                    edges[id].push(production.left.0);
                }
            }
        }
        graph::close(&mut follow, &edges);
        follow
    }
}
