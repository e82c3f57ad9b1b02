//! Plain context-free grammars.
//!
//! `random` and `random_shapes` make grammars from a seed, and [`strings`] makes inputs for them. [`trees`]
//! and [`earley`] say what a parser must do with an input: which trees it has, or where it goes wrong.

pub mod earley;
mod random;
mod random_shapes;
pub mod strings;
pub mod trees;

use std::collections::BTreeSet;
use std::fmt;

/// A symbol on the right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// The literal that [`letter`] spells.
    Terminal(usize),
    /// The rule at this position.
    Rule(usize),
}

/// A grammar in BNF. It displays as its rules in Sentential's notation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// The number of terminals. Some may be in no rule.
    pub terminals: usize,
    /// The alternatives of each rule. The first rule is the start.
    pub rules: Vec<Vec<Vec<Symbol>>>,
}

/// The text of a terminal: `a`, `b`, and so on.
pub fn letter(terminal: usize) -> char {
    char::from(b'a' + terminal as u8)
}

/// The name of a rule: `start`, `r1`, `r2`, and so on.
pub fn rule_name(rule: usize) -> String {
    if rule == 0 { "start".to_owned() } else { format!("r{rule}") }
}

impl Grammar {
    /// Every alternative, with the rule that it belongs to.
    pub fn productions(&self) -> impl Iterator<Item = (usize, &[Symbol])> {
        let rules = self.rules.iter().enumerate();
        rules.flat_map(|(rule, alternatives)| alternatives.iter().map(move |right| (rule, right.as_slice())))
    }

    /// The length of each rule's shortest string, if it has any.
    pub fn shortest(&self) -> Vec<Option<usize>> {
        let mut lengths = vec![None; self.rules.len()];
        // Each round settles at least one more rule.
        for _ in &self.rules {
            for (rule, right) in self.productions() {
                lengths[rule] = lengths[rule].into_iter().chain(shortest_of(right, &lengths)).min();
            }
        }
        lengths
    }

    /// Whether every rule is reachable and productive, none derives just itself, and none has the
    /// same alternative twice.
    pub fn is_reduced(&self) -> bool {
        let shortest = self.shortest();
        let alone = |right: &[Symbol], at: usize| {
            [&right[..at], &right[at + 1..]].iter().all(|side| shortest_of(side, &shortest) == Some(0))
        };
        let used = self.reached(0, |_, _| true);
        self.rules.iter().enumerate().all(|(rule, alternatives)| {
            shortest[rule].is_some()
                && (rule == 0 || used.contains(&rule))
                && alternatives.iter().collect::<BTreeSet<_>>().len() == alternatives.len()
                && !self.reached(rule, alone).contains(&rule)
        })
    }

    /// The rules that `from` leads to in one step or more, through places where `counts` holds.
    fn reached(&self, from: usize, counts: impl Fn(&[Symbol], usize) -> bool) -> BTreeSet<usize> {
        let (mut found, mut open) = (BTreeSet::new(), vec![from]);
        while let Some(rule) = open.pop() {
            for right in &self.rules[rule] {
                for (at, &symbol) in right.iter().enumerate() {
                    if let Symbol::Rule(next) = symbol
                        && counts(right, at)
                        && found.insert(next)
                    {
                        open.push(next);
                    }
                }
            }
        }
        found
    }

    /// The inside of a `grammar!` without actions, after `declarations` such as `method lalr;`.
    ///
    /// For one with actions, make an [`Ebnf`](crate::Ebnf) of it.
    pub fn notation(&self, name: &str, declarations: &str) -> String {
        format!("pub grammar {name};\n{declarations}\nskip \" +\";\n{self}")
    }
}

/// The length of the shortest string of `symbols`, given that of each rule.
pub(crate) fn shortest_of(symbols: &[Symbol], rules: &[Option<usize>]) -> Option<usize> {
    let length = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(_) => Some(1),
        Symbol::Rule(rule) => rules[rule],
    };
    symbols.iter().map(length).sum()
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Terminal(terminal) => write!(f, "\"{}\"", letter(terminal)),
            Self::Rule(rule) => f.write_str(&rule_name(rule)),
        }
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |right: &Vec<Symbol>| match right.as_slice() {
            [] => ".EMPTY".to_owned(),
            symbols => symbols.iter().map(Symbol::to_string).collect::<Vec<_>>().join(" "),
        };
        f.write_str("pub ")?;
        for (rule, alternatives) in self.rules.iter().enumerate() {
            let alternatives: Vec<String> = alternatives.iter().map(written).collect();
            writeln!(f, "{} = {};", rule_name(rule), alternatives.join(" | "))?;
        }
        Ok(())
    }
}
