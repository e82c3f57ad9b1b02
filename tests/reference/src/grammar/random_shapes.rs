//! Random grammars in the shapes that [`Grammar::random`] makes too rarely.

use super::{Grammar, Symbol};
use crate::base::rng::Rng;

/// Right sides, with `t` for any terminal, `r` for any rule and `s` for the rule itself.
type Shapes = [&'static str];

impl Grammar {
    /// A reduced operator grammar, rich in unit alternatives and in alternatives of one form.
    pub fn operators(seed: u64) -> Self {
        Self::shaped(seed, 4, &["t", "t", "r", "r", "tr", "rt", "trt", "trt", "str", "tt"])
    }

    /// A reduced operator grammar that is likely to be ambiguous in the ways that levels settle.
    pub fn expressions(seed: u64) -> Self {
        Self::shaped(seed, 2, &["t", "t", "t", "r", "r", "sts", "sts", "sts", "ts", "st", "trt", "rtr"])
    }

    /// A reduced grammar with `x t u | y t v` at its start, where `x` and `y` share an alternative.
    ///
    /// If it is deterministic, it needs two tokens of lookahead.
    pub fn far_sighted(seed: u64) -> Self {
        let (mut grammar, mut rng) = (Self::random(seed, seed.is_multiple_of(2)), Rng::new(!seed));
        let (count, terminals) = (grammar.rules.len(), grammar.terminals);
        let [t, u, shared] = [(); 3].map(|()| rng.below(terminals));
        for (twin, last) in [(count, u), (count + 1, (u + 1) % terminals)] {
            grammar.rules[0].push(vec![Symbol::Rule(twin), Symbol::Terminal(t), Symbol::Terminal(last)]);
            grammar.rules.push(vec![vec![Symbol::Terminal(shared)]]);
        }
        grammar
    }

    fn shaped(seed: u64, most_rules: usize, shapes: &Shapes) -> Self {
        let mut rng = Rng::new(seed);
        let (terminals, count) = (rng.between(3, 4), rng.between(most_rules / 2, most_rules));
        loop {
            let mut rules = vec![Vec::new(); count];
            for (rule, alternatives) in rules.iter_mut().enumerate() {
                for _ in 0..rng.between(1, 1 + 4usize.div_ceil(count)) {
                    let symbols = rng.pick(shapes).chars().map(|kind| match kind {
                        't' => Symbol::Terminal(rng.below(terminals)),
                        'r' => Symbol::Rule(rng.below(count)),
                        _ => Symbol::Rule(rule),
                    });
                    alternatives.push(symbols.collect());
                }
            }
            let grammar = Self { terminals, rules };
            if grammar.is_reduced() {
                return grammar;
            }
        }
    }
}
