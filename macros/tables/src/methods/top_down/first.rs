//! FIRST sets over bytes, for the choices of a top-down parser.
//!
//! Where the next byte selects one alternative, the machine needs no backtracking. This module also
//! factors out common prefixes, and picks the nonterminals whose results are worth memoising.

use super::{Suffix, alternatives, callees};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::graph;
use crate::base::ids::{Id, IdVec, NonterminalId, TerminalId};
use crate::bnf::analysis::Analysis;
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::{Directive, Grammar, Node};
use crate::lexer::Lexer;

/// The most calls that a nonterminal may lead to, and yet have no results kept.
const CHEAP: usize = 32;

pub(super) struct Firsts<'f> {
    bnf: &'f Bnf,
    lexer: &'f Lexer,
    recover: Option<TerminalId>,
    analysis: Analysis,
    /// What may come after each nonterminal, or after the whole of a repeat. It may hold too much.
    follow: IdVec<NonterminalId, BitSet>,
    /// Just what can come after each, if the grammar has `.RECOVER`.
    exact_follow: Option<IdVec<NonterminalId, BitSet>>,
}

/// Neighbouring alternatives that start with the same symbol, which is then matched once.
pub(super) fn branches<'r, 'b>(suffixes: &'r [Suffix<'b>]) -> Vec<&'r [Suffix<'b>]> {
    suffixes.chunk_by(|a, b| !a.1.is_empty() && a.1.first() == b.1.first()).collect_vec()
}

/// The symbols that all of `branch` start with, and what is left of each alternative.
pub(super) fn factored<'b>(branch: &[Suffix<'b>]) -> (&'b [Symbol], Vec<Suffix<'b>>) {
    let shared = |suffix: &Suffix| branch[0].1.iter().zip(suffix.1).take_while(|(a, b)| a == b).count();
    let length = branch.iter().map(shared).min().unwrap_or(0);
    (&branch[0].1[..length], branch.iter().map(|&(id, symbols)| (id, &symbols[length..])).collect_vec())
}

impl<'f> Firsts<'f> {
    pub fn new(grammar: &Grammar, bnf: &'f Bnf, lexer: &'f Lexer) -> Self {
        // A control phrase may skip any text, as the unknown character stands for here.
        let mut widened = bnf.clone();
        for helper in bnf.nonterminals.iter() {
            if matches!(helper.role, Role::Directive(site) if matches!(grammar.sites[site].node, Node::Directive(Directive::Control(_))))
            {
                let mut skipping = bnf.productions[helper.productions[0]].clone();
                skipping.right.push(Symbol::Terminal(TerminalId::UNKNOWN));
                widened.productions.push(skipping);
            }
        }
        let analysis = Analysis::new(&widened);
        let exact_follow = grammar.recover.map(|_| analysis.follow(&widened));
        // What follows a repeat is what follows its last item, so its recursion moves to the right.
        for id in bnf.nonterminals.ids().filter(|&id| matches!(bnf.nonterminals[id].role, Role::Repeat(_))) {
            for (production, items) in alternatives(bnf, id).concat() {
                widened.productions[production].right = items.to_vec();
                let mut followed = widened.productions[production].clone();
                followed.right.push(Symbol::Nonterminal(id));
                widened.productions.push(followed);
            }
        }
        Self {
            bnf,
            lexer,
            recover: grammar.recover,
            follow: Analysis::new(&widened).follow(&widened),
            exact_follow,
            analysis,
        }
    }

    /// The terminals that `branch` can start with, and whether it can be empty.
    pub fn terminals(&self, branch: &[Suffix]) -> (BitSet, bool) {
        let mut first = BitSet::new(self.bnf.terminals);
        for suffix in branch.iter() {
            first.union(&self.analysis.first_of(suffix.1));
        }
        (first, branch.iter().any(|suffix| self.analysis.all_nullable(suffix.1)))
    }

    /// The terminals at which `branch` can take over after `.RECOVER`. The unknown character is
    /// among them if it need take none, for then something must be skipped.
    pub fn resumptions(&self, branch: &[Suffix]) -> Vec<TerminalId> {
        let (mut first, is_nullable) = self.terminals(branch);
        if is_nullable && let Some(follow) = &self.exact_follow {
            first.union(&follow[self.bnf.productions[branch[0].0].left]);
        }
        first.set(TerminalId::UNKNOWN.index(), is_nullable);
        first.iter().map(TerminalId::new).collect_vec()
    }

    fn bytes(&self, terminals: &BitSet) -> BitSet {
        let mut bytes = BitSet::new(256);
        for terminal in terminals.iter() {
            bytes.union(&self.lexer.first_bytes[terminal]);
        }
        bytes
    }

    /// The bytes at which `branch` may match.
    pub fn viable(&self, branch: &[Suffix]) -> BitSet {
        let (mut first, is_nullable) = self.terminals(branch);
        if is_nullable || self.recover.is_some_and(|recover| first.contains(recover.index())) {
            first.insert(TerminalId::UNKNOWN.index());
        }
        self.bytes(&first)
    }

    /// The nonterminals whose results are kept: those that can run inside something that is given
    /// up, where what is tried next can go over the same text, if they are [`costly`].
    pub fn memoised(&self) -> BitSet {
        let bnf = self.bnf;
        let (mut edges, mut roots) = (bnf.nonterminals.map(|_| Vec::new()), Vec::new());
        for (id, nonterminal) in bnf.nonterminals.entries() {
            let [first, mut later] = alternatives(bnf, id);
            for suffix in first.iter().chain(&later) {
                edges[id].push_all(callees(bnf, suffix.1).map(|callee| callee.0));
            }
            // The end of a repeat is one more alternative.
            later.push_all(later.first().map(|suffix| (suffix.0, &[][..])));
            let mut open = vec![first, later];
            while let Some(suffixes) = open.pop() {
                let mut after = BitSet::new(256);
                for branch in branches(&suffixes).into_iter().rev() {
                    let (mut first, is_nullable) = self.terminals(branch);
                    if !self.bytes(&first).and(&after).is_empty() {
                        roots.push_all(
                            branch.iter().flat_map(|suffix| callees(bnf, suffix.1)).map(|callee| callee.0),
                        );
                    }
                    if is_nullable {
                        first.union(&self.follow[id]);
                    }
                    after.union(&self.bytes(&first));
                    open.push_all((branch.len() > 1).then(|| factored(branch).1));
                }
            }
            roots.push_all(if let Role::Lookahead(_, inner) = nonterminal.role {
                Some(inner.0)
            } else {
                None
            });
        }
        graph::reachable(&edges, roots).and(&costly(bnf, &edges))
    }
}

/// Each repeat, one nonterminal of each cycle, and those that make many calls before they come to
/// another such. To run any of the rest again costs a constant.
fn costly(bnf: &Bnf, edges: &[Vec<u32>]) -> BitSet {
    // While a nonterminal is open, a call of it closes a cycle.
    let (mut calls, mut is_seen) = (vec![None; edges.len()], vec![false; edges.len()]);
    let mut costly = BitSet::new(edges.len());
    let mut open: Vec<(usize, bool)> = (0..edges.len()).rev().map(|id| (id, false)).collect_vec();
    while let Some((id, is_done)) = open.pop() {
        let callees = edges[id].iter().map(|&callee| callee as usize);
        if is_done {
            let total = callees.map(|callee| 1 + calls[callee].unwrap_or(0)).sum::<usize>();
            if total > CHEAP || matches!(bnf.nonterminals[NonterminalId::new(id)].role, Role::Repeat(_)) {
                costly.insert(id);
            }
            calls[id] = Some(if costly.contains(id) { 0 } else { total });
        } else if !std::mem::replace(&mut is_seen[id], true) {
            open.push((id, true));
            open.push_all(callees.map(|callee| (callee, false)));
        } else if calls[id].is_none() {
            costly.insert(id);
        }
    }
    costly
}
