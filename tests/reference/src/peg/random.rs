//! Random grammars with ordered choice.

use super::{Choice, Item, Peg};
use crate::base::rng::Rng;

impl Peg {
    /// The grammar for `seed`. It may have left recursion, hidden alternatives or an endless repeat.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let (rules, marks) = (rng.between(2, 4), rng.chance(40));
        let mut maker = Maker { rng, rules, rule: 0, marks, numbers: 0 };
        let rule = |rule| {
            maker.rule = rule;
            maker.choice(2)
        };
        Self { rules: (0..rules).map(rule).collect() }
    }
}

struct Maker {
    rng: Rng,
    rules: usize,
    /// The rule that is being made.
    rule: usize,
    marks: bool,
    numbers: usize,
}

impl Maker {
    fn number(&mut self) -> usize {
        self.numbers += 1;
        self.numbers
    }

    fn choice(&mut self, depth: usize) -> Choice {
        let mut alternatives: Vec<Vec<Item>> = Vec::new();
        let count = self.rng.between(1, 2 + depth / 2 + usize::from(depth == 0));
        for at in 0..count {
            let mut items = Vec::new();
            // A neighbour's start is matched once; that of another alternative is remembered.
            if at > 0 && self.rng.chance(40) {
                items = self.rng.pick(&alternatives);
                items.truncate(self.rng.between(1, 2));
            }
            let length = self.rng.between(usize::from(at + 1 < count), 3 - items.len());
            items.extend((0..length).map(|_| self.part(depth)));
            alternatives.push(items);
        }
        Choice { number: self.number(), alternatives }
    }

    fn part(&mut self, depth: usize) -> Item {
        match self.rng.below(20) {
            0 => Item::Action(self.number()),
            1 | 2 => Item::Look(self.rng.chance(35), self.operand(depth)),
            3 | 4 if self.marks && self.rule > 0 => Item::Mark(self.rng.pick(&[0, 0, 31])),
            3..6 if self.marks => match Item::Test(self.rng.pick(&[0, 0, 31])) {
                test if self.rng.chance(40) => Item::Look(false, Box::new(test)),
                test => test,
            },
            6 => Item::Optional(self.operand(depth)),
            7 | 8 => Item::Repeat {
                item: self.operand(depth),
                separator: self.rng.chance(40).then(|| self.operand(0)),
                or_empty: self.rng.chance(50),
            },
            _ => *self.operand(depth),
        }
    }

    fn operand(&mut self, depth: usize) -> Box<Item> {
        Box::new(match self.rng.below(20) {
            0..3 if depth > 0 => Item::Group(self.choice(depth - 1)),
            // Most calls go to later rules, or nearly all grammars would be left-recursive.
            3..10 if self.rule + 1 < self.rules => {
                Item::Rule(self.rng.between(self.rule + 1, self.rules - 1))
            }
            10 => Item::Rule(self.rng.below(self.rules)),
            _ => Item::Terminal(self.rng.below(Peg::TERMINALS)),
        })
    }
}
