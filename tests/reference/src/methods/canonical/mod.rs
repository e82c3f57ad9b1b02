//! Knuth's canonical LR(k) item sets, and LALR(k) by merging them.

mod weaker;

use crate::grammar::{Grammar, Symbol};
use std::collections::{BTreeMap, BTreeSet};

/// Up to `k` terminals. A shorter word is followed by the end of the input.
type Word = Vec<usize>;

/// The lookaheads of each item, which is a production and the position of its dot.
type State = BTreeMap<(usize, usize), BTreeSet<Word>>;

/// How a grammar stands to the methods with one token of lookahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// LALR(1), and so LR(1).
    Lalr,
    /// LR(1), but not LALR(1).
    OnlyLr,
    /// Not LR(1).
    Conflicting,
}

/// The canonical collection of LR(k) item sets of a grammar.
pub struct Canonical {
    k: usize,
    /// The productions; the first is the added `start' = start`.
    productions: Vec<(Option<usize>, Vec<Symbol>)>,
    /// FIRST_k of each rule.
    first: Vec<BTreeSet<Word>>,
    states: BTreeSet<State>,
}

impl Canonical {
    /// Builds the collection for `k` tokens of lookahead.
    pub fn new(grammar: &Grammar, k: usize) -> Self {
        let mut productions = vec![(None, vec![Symbol::Rule(0)])];
        productions.extend(grammar.productions().map(|(rule, right)| (Some(rule), right.to_vec())));
        let first = vec![BTreeSet::new(); grammar.rules.len()];
        let mut this = Self { k, productions, first, states: BTreeSet::new() };
        let nothing = BTreeSet::from([Word::new()]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (rule, right) in grammar.productions() {
                for word in this.first_of(right, &nothing) {
                    changed |= this.first[rule].insert(word);
                }
            }
        }
        let (mut kernels, mut open) = (BTreeSet::new(), vec![State::from([((0, 0), nothing)])]);
        while let Some(kernel) = open.pop() {
            if kernels.insert(kernel.clone()) {
                let state = this.closure(kernel);
                open.extend(this.successors(&state));
                this.states.insert(state);
            }
        }
        this
    }

    /// The number of LR(k) states.
    pub fn lr_states(&self) -> usize {
        self.states.len()
    }

    /// The number of LALR(k) states, which is that of LR(0).
    pub fn lalr_states(&self) -> usize {
        self.merged().len()
    }

    /// Whether the grammar is LR(k).
    pub fn is_lr(&self) -> bool {
        self.states.iter().all(|state| self.is_consistent(state))
    }

    /// Whether the grammar is LALR(k).
    pub fn is_lalr(&self) -> bool {
        self.merged().iter().all(|state| self.is_consistent(state))
    }

    /// FIRST_k of `symbols` followed by any of `after`.
    fn first_of(&self, symbols: &[Symbol], after: &BTreeSet<Word>) -> BTreeSet<Word> {
        let Some((symbol, rest)) = symbols.split_first() else { return after.clone() };
        let heads = match *symbol {
            Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
            Symbol::Rule(rule) => &self.first[rule],
        };
        if heads.iter().all(|head| head.len() == self.k) {
            return heads.clone();
        }
        let tails = self.first_of(rest, after);
        let join = |head: &Word, tail: &Word| head.iter().chain(tail).copied().take(self.k).collect();
        heads.iter().flat_map(|head| tails.iter().map(move |tail| join(head, tail))).collect()
    }

    fn closure(&self, mut state: State) -> State {
        let mut open: Vec<(usize, usize)> = state.keys().copied().collect();
        while let Some((production, dot)) = open.pop() {
            let [Symbol::Rule(rule), rest @ ..] = &self.productions[production].1[dot..] else { continue };
            let words = self.first_of(rest, &state[&(production, dot)]);
            for predicted in (0..self.productions.len()).filter(|&at| self.productions[at].0 == Some(*rule)) {
                let known = state.entry((predicted, 0)).or_default();
                if !words.is_subset(known) {
                    known.extend(words.iter().cloned());
                    open.push((predicted, 0));
                }
            }
        }
        state
    }

    fn successors(&self, state: &State) -> Vec<State> {
        let mut kernels: BTreeMap<Symbol, State> = BTreeMap::new();
        for (&(production, dot), words) in state {
            if let Some(&symbol) = self.productions[production].1.get(dot) {
                kernels.entry(symbol).or_default().insert((production, dot + 1), words.clone());
            }
        }
        kernels.into_values().collect()
    }

    fn merged(&self) -> Vec<State> {
        let mut cores: BTreeMap<Vec<(usize, usize)>, State> = BTreeMap::new();
        for state in &self.states {
            let merged = cores.entry(state.keys().copied().collect()).or_default();
            for (&item, words) in state {
                merged.entry(item).or_default().extend(words.iter().cloned());
            }
        }
        cores.into_values().collect()
    }

    /// Whether no lookahead calls for two moves.
    fn is_consistent(&self, state: &State) -> bool {
        let (mut shifts, mut reductions, mut accepts) = (BTreeSet::new(), Vec::new(), false);
        for (&(production, dot), words) in state {
            match &self.productions[production].1[dot..] {
                // Even without lookahead it accepts only at the end of the input, where nothing is shifted.
                [] if production == 0 && self.k == 0 => accepts = true,
                [] => reductions.extend(words.iter().cloned()),
                rest @ [Symbol::Terminal(_), ..] => shifts.extend(self.first_of(rest, words)),
                [Symbol::Rule(_), ..] => {}
            }
        }
        let mut taken = shifts;
        taken.extend(accepts.then(Word::new));
        reductions.into_iter().all(|word| taken.insert(word))
    }
}

impl Grammar {
    /// Whether it is LALR(1), only LR(1), or neither.
    pub fn class(&self) -> Class {
        let canonical = Canonical::new(self, 1);
        match (canonical.is_lr(), canonical.is_lalr()) {
            (true, true) => Class::Lalr,
            (true, false) => Class::OnlyLr,
            (false, _) => Class::Conflicting,
        }
    }
}
