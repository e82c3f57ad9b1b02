//! Proposes precedence declarations for a conflict between a shift and a reduction.

use super::{Context, Fix, NewLevel, Origin};
use crate::base::collections::{CollectVec, PushAll};
use crate::base::ids::TerminalId;
use crate::bnf::{Production, Symbol};
use crate::grammar::Associativity::{self, Left, Right};
use crate::methods::lr::Conflict;

/// Operators as most languages rank them, weakest first. The empty row is for all others.
const USUAL: [(Associativity, &[&str]); 13] = [
    (Right, &["=", ":=", "->", "?", ":"]),
    (Left, &[]),
    (Left, &["||", "or"]),
    (Left, &["&&", "and"]),
    (Left, &["==", "!=", "<>", "<", "<=", ">", ">="]),
    (Left, &["|"]),
    (Left, &["&"]),
    (Left, &["<<", ">>"]),
    (Left, &["+", "-"]),
    (Left, &["*", "/", "%"]),
    (Right, &["^", "**"]),
    (Right, &[PREFIX]),
    (Left, &["(", "[", "."]),
];
const PREFIX: &str = "PREFIX";

fn last_terminal(production: &Production) -> Option<TerminalId> {
    production.right.iter().rev().find_map(|symbol| match symbol {
        Symbol::Terminal(id) => Some(*id),
        Symbol::Nonterminal(_) => None,
    })
}

impl Context<'_> {
    /// Whether the reduction of `conflict` is the start of a longer alternative, as with `else`.
    pub(super) fn is_dangling(&self, conflict: &Conflict) -> bool {
        let (lr, short) = (self.lr, &self.bnf.productions[conflict.reductions[0]]);
        let is_longer = |&(_, item): &(_, _)| {
            let long = &self.bnf.productions[lr.items.production(item)];
            long.left == short.left
                && lr.items.dot(item) == short.right.len()
                && long.right.len() > short.right.len()
        };
        lr.moves(self.bnf, conflict).iter().any(is_longer)
    }

    /// A name for a level that the grammar does not use yet.
    fn unused_name(&self, stem: &str) -> String {
        let grammar = self.grammar;
        let levels = grammar.levels.iter().flat_map(|level| &level.members);
        let rules = grammar.rules.iter().map(|rule| &rule.name);
        let taken: Vec<&String> =
            levels.chain(rules).chain(grammar.terminals.iter().map(|id| &id.written)).collect_vec();
        let names = [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem}{number}")));
        names.into_iter().find(|name| !taken.contains(&name)).unwrap_or_default()
    }

    /// Levels for all that lacks one in `group`, if precedence can speak to all of it.
    pub(super) fn levels(&self, group: &[&Conflict]) -> Option<Fix> {
        let (terminals, dangling) = (&self.grammar.terminals, self.is_dangling(group[0]));
        let (mut members, mut marked, mut all_next_ranked) = (Vec::new(), Vec::new(), true);
        let mut add = |member: String| members.push_all((!members.contains(&member)).then_some(member));
        for conflict in group {
            let ([reduction], true) = (&conflict.reductions[..], conflict.shift) else { return None };
            let production = &self.bnf.productions[*reduction];
            if production.right.is_empty() {
                return None;
            } else if production.level.is_none() {
                let is_prefix = matches!(production.right[..], [Symbol::Terminal(_), _]);
                // A bracket, or an infix operator used as a prefix, should not lend its own level.
                let own = last_terminal(production).filter(|&id| {
                    let is_word = terminals[id].written.contains(char::is_alphabetic);
                    let is_infix = group.iter().any(|other| other.terminal == id);
                    terminals[id].level.is_none() && if dangling { is_word } else { !(is_prefix && is_infix) }
                });
                let stem = if dangling {
                    "SHORT"
                } else if is_prefix {
                    PREFIX
                } else {
                    "ADJACENT"
                };
                match (own, Origin::of(self.grammar, self.bnf, *reduction)) {
                    (Some(id), _) => add(terminals[id].written.clone()),
                    (None, Origin::Alternative(rule, alternative)) => {
                        let mark = (rule, alternative, self.unused_name(stem));
                        add(mark.2.clone());
                        marked.push_all((!marked.contains(&mark)).then_some(mark));
                    }
                    (None, _) => return None,
                }
            }
            if terminals[conflict.terminal].level.is_none() {
                all_next_ranked = false;
                add(terminals[conflict.terminal].written.clone());
            }
        }
        let is_prefix = |member: &String| {
            let unary = group.iter().map(|conflict| &self.bnf.productions[conflict.reductions[0]].right);
            let is_infix = group.iter().any(|conflict| terminals[conflict.terminal].written == *member);
            member.starts_with(PREFIX)
                || !is_infix && unary.into_iter().any(|right| matches!(right[..], [Symbol::Terminal(id), _] if terminals[id].written == *member))
        };
        let rank = |member: &String| {
            let bare =
                if is_prefix(member) { PREFIX.to_owned() } else { member.replace('"', "").to_lowercase() };
            USUAL.iter().position(|row| row.1.contains(&bare.as_str())).unwrap_or(1)
        };
        let level = |at: usize| {
            let members: Vec<String> =
                members.iter().filter(|member| rank(member) == at).cloned().collect_vec();
            (!members.is_empty()).then(|| NewLevel { associativity: USUAL[at].0, members })
        };
        let levels = if dangling {
            vec![NewLevel { associativity: Right, members: members.clone() }]
        } else {
            (0..USUAL.len()).filter_map(level).collect_vec()
        };
        Some(Fix::Levels { levels, weakest: dangling && all_next_ranked, marked })
    }
}
