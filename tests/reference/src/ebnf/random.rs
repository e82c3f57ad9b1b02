//! Random grammars in EBNF.

use super::{Ebnf, Expr, Part};
use crate::base::rng::Rng;
use crate::grammar::Symbol;

/// How deeply options, repeats and groups nest.
const NESTING: usize = 2;

impl Ebnf {
    /// The grammar for `seed`, with 4 terminals and 2 or 3 rules. Its [`plain`](Self::plain) form
    /// is reduced, but may have conflicts.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let logs = rng.chance(60);
        loop {
            let rules = rng.between(2, 3);
            let mut maker = Maker { rng: &mut rng, terminals: 4, rules, logs, actions: 0 };
            let rules = (0..rules).map(|_| maker.rule()).collect();
            let grammar = Self { terminals: maker.terminals, rules, logs };
            if grammar.plain().is_reduced() {
                return grammar;
            }
        }
    }
}

struct Maker<'r> {
    rng: &'r mut Rng,
    terminals: usize,
    rules: usize,
    logs: bool,
    actions: usize,
}

impl Maker<'_> {
    fn rule(&mut self) -> Vec<Vec<Part>> {
        let alternative = |maker: &mut Self| {
            let length = maker.rng.pick(&[0, 1, 2, 2, 3, 3]);
            let parts = (0..length).map(|_| Part { expr: maker.expr(NESTING), bound: maker.rng.chance(80) });
            let (parts, span) = (parts.collect(), maker.rng.chance(70));
            maker.finish(parts, span, false)
        };
        (0..self.rng.between(1, 2)).map(|_| alternative(self)).collect()
    }

    /// Adds `.SPAN` if asked to, and perhaps an action; only in a group may that come last.
    fn finish(&mut self, mut parts: Vec<Part>, span: bool, in_group: bool) -> Vec<Part> {
        if self.logs && !parts.is_empty() && self.rng.chance(40) {
            self.actions += 1;
            let at = self.rng.below(parts.len() + usize::from(in_group));
            parts.insert(at, Part { expr: Expr::Action(self.actions), bound: false });
        }
        parts.extend(span.then_some(Part { expr: Expr::Span, bound: true }));
        parts
    }

    fn symbol(&mut self, terminal: bool) -> Expr {
        Expr::Symbol(match terminal {
            true => Symbol::Terminal(self.rng.below(self.terminals)),
            false => Symbol::Rule(self.rng.below(self.rules)),
        })
    }

    fn expr(&mut self, depth: usize) -> Expr {
        match self.rng.below(if depth == 0 { 1 } else { 10 }) {
            0..4 => {
                let terminal = self.rng.chance(70);
                self.symbol(terminal)
            }
            4 => Expr::Optional(self.operand(depth - 1)),
            5 | 6 => Expr::Repeat {
                item: self.operand(depth - 1),
                separator: self.rng.chance(50).then(|| self.rng.below(self.terminals)),
                or_empty: self.rng.chance(50),
            },
            7 => Expr::Spanned(Box::new(self.expr(depth - 1))),
            _ => self.group(depth - 1),
        }
    }

    /// What `?`, `*` or `+` can follow.
    fn operand(&mut self, depth: usize) -> Box<Expr> {
        Box::new(match self.expr(depth) {
            expr @ (Expr::Optional(_) | Expr::Repeat { separator: None, .. }) => {
                Expr::Group(vec![vec![Part { expr, bound: true }]])
            }
            expr => expr,
        })
    }

    fn group(&mut self, depth: usize) -> Expr {
        let (width, terminal, span) = (self.rng.between(1, 2), self.rng.chance(70), self.rng.chance(40));
        let alternative = |_| {
            let expr = if width == 1 { self.expr(depth) } else { self.symbol(terminal) };
            let mut parts = vec![Part { expr, bound: true }];
            if self.rng.chance(60) {
                let other = Part { expr: self.expr(depth), bound: width == 1 && !span };
                parts.insert(self.rng.below(2), other);
            }
            self.finish(parts, span, true)
        };
        Expr::Group((0..width).map(alternative).collect())
    }
}
