//! Random plain grammars.

use super::{Grammar, Symbol};
use crate::base::rng::Rng;

impl Grammar {
    /// The [reduced](Self::is_reduced) grammar for `seed`, with 2 to 4 terminals and 2 to 5 rules.
    ///
    /// It has empty alternatives only if `empties` allows them.
    pub fn random(seed: u64, empties: bool) -> Self {
        let mut rng = Rng::new(seed);
        let crossed = rng.chance(40);
        loop {
            let (terminals, rules) = (rng.between(2, 4), rng.between(if crossed { 3 } else { 2 }, 5));
            let mut maker = Maker { rng: &mut rng, terminals, rules, empties };
            let mut grammar = Self { terminals, rules: (0..rules).map(|_| maker.rule()).collect() };
            if crossed {
                maker.cross(&mut grammar);
            }
            if grammar.is_reduced() {
                return grammar;
            }
        }
    }
}

struct Maker<'r> {
    rng: &'r mut Rng,
    terminals: usize,
    rules: usize,
    empties: bool,
}

impl Maker<'_> {
    fn symbol(&mut self) -> Symbol {
        if self.rng.chance(60) {
            Symbol::Terminal(self.rng.below(self.terminals))
        } else {
            Symbol::Rule(self.rng.below(self.rules))
        }
    }

    fn alternative(&mut self) -> Vec<Symbol> {
        let length =
            if self.empties && self.rng.chance(20) { 0 } else { self.rng.pick(&[1, 1, 2, 2, 3, 3, 4]) };
        (0..length).map(|_| self.symbol()).collect()
    }

    fn rule(&mut self) -> Vec<Vec<Symbol>> {
        (0..self.rng.pick(&[1, 2, 2, 3])).map(|_| self.alternative()).collect()
    }

    /// Two different terminals, of which one may give way to any symbol.
    fn pair(&mut self) -> [Symbol; 2] {
        let first = self.rng.below(self.terminals);
        let second = (first + self.rng.between(1, self.terminals - 1)) % self.terminals;
        [Symbol::Terminal(first), if self.rng.chance(20) { self.symbol() } else { Symbol::Terminal(second) }]
    }

    /// Plants `p x s | p y t | q x t | q y s`, where `x` and `y` share an alternative.
    ///
    /// Chance alone next to never makes a grammar that is LR(1) but not LALR(1).
    fn cross(&mut self, grammar: &mut Grammar) {
        let mut order: Vec<usize> = (1..self.rules).collect();
        self.rng.shuffle(&mut order);
        let host = order.get(2).copied().filter(|_| self.rng.chance(50)).unwrap_or(0);
        let ([p, q], [s, t], [x, y]) = (self.pair(), self.pair(), [order[0], order[1]].map(Symbol::Rule));
        let crossed = [[p, x, s], [p, y, t], [q, x, t], [q, y, s]].map(Vec::from);
        let (shared, recursive) = (self.alternative(), self.rng.chance(25));
        let lead = self.symbol();
        for twin in [order[0], order[1]] {
            grammar.rules[twin].truncate(usize::from(self.rng.chance(20)));
            grammar.rules[twin].push(shared.clone());
            grammar.rules[twin].extend(recursive.then(|| vec![lead, Symbol::Rule(twin)]));
        }
        grammar.rules[host].truncate(usize::from(self.rng.chance(40)));
        grammar.rules[host].extend(crossed);
        self.rng.shuffle(&mut grammar.rules[host]);
    }
}
