//! Turns start conditions into modes.
//!
//! `BEGIN` jumps, and modes nest. So each condition gets a parent, the one from which it is first entered:
//! a jump back towards `INITIAL` becomes `pop`, and any other `push`.

use super::action::Jump;
use crate::import::model::{Lexer, Switch};

/// The start conditions, as a tree.
pub struct Nesting {
    /// For each condition but `INITIAL` that can be reached.
    parents: Vec<Option<usize>>,
    /// Whether a condition is left by `BEGIN`, and so for one place whoever entered it.
    has_fixed_exit: Vec<bool>,
}

impl Nesting {
    /// `jumps` has each jump with the condition that it is made in.
    pub fn new(conditions: usize, jumps: &[(usize, Jump)]) -> Self {
        let (mut parents, mut order, mut done) = (vec![None; conditions], vec![0], 0);
        while let Some(&from) = order.get(done) {
            for &(_, jump) in jumps.iter().filter(|jump| jump.0 == from) {
                if let Jump::Begin(to) | Jump::Push(to) = jump
                    && !order.contains(&to)
                {
                    parents[to] = Some(from);
                    order.push(to);
                }
            }
            done += 1;
        }
        let is_left =
            |at| jumps.iter().any(|&(from, jump)| from == at && matches!(jump, Jump::Begin(to) if to != at));
        Self { parents, has_fixed_exit: (0..conditions).map(is_left).collect() }
    }

    /// What stands for `jump` in the condition `from`, and whether that does just the same.
    pub fn switch(&self, from: usize, jump: Jump) -> (Option<Switch>, bool) {
        let mut above = std::iter::successors(self.parents[from], |&at| self.parents[at]);
        match jump {
            Jump::Pop => (Some(Switch::Pop), true),
            Jump::Push(to) => (Some(Switch::Push(to)), true),
            Jump::Begin(to) if to == from => (None, true),
            Jump::Begin(to) if above.any(|at| at == to) => {
                (Some(Switch::Pop), self.parents[from] == Some(to))
            }
            Jump::Begin(to) => {
                (Some(Switch::Push(to)), self.parents[to] == Some(from) || !self.has_fixed_exit[to])
            }
        }
    }
}

/// Takes out the modes that nothing leads into or out of, and gives those that had rules.
pub fn drop_dead_ends(lexer: &mut Lexer) -> Vec<usize> {
    let mut dropped = Vec::new();
    loop {
        let mut entered = vec![0];
        for _ in &lexer.modes {
            for rule in &lexer.rules {
                if let Some(Switch::Push(to)) = rule.switch.filter(|_| entered.contains(&rule.mode)) {
                    entered.extend((!entered.contains(&to)).then_some(to));
                }
            }
        }
        let is_live = |mode: usize| {
            mode == 0
                || entered.contains(&mode)
                    && lexer.rules.iter().any(|it| it.mode == mode && it.switch.is_some())
        };
        let is_used =
            |mode: usize| entered.contains(&mode) || lexer.rules.iter().any(|rule| rule.mode == mode);
        let Some(mode) = (0..lexer.modes.len()).find(|&mode| is_used(mode) && !is_live(mode)) else {
            return dropped;
        };
        dropped.push(mode);
        lexer.rules.retain(|rule| rule.mode != mode);
        for rule in &mut lexer.rules {
            rule.switch.take_if(|switch| *switch == Switch::Push(mode));
        }
    }
}
