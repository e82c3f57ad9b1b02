//! Reads conflicts as contests between operators.
//!
//! In a conflict between a shift and a reduction, the production on the stack and the next token compete
//! for one operand. Each belongs to an [`Operator`], which is known by the shape of its productions:
//!
//! ```text
//! e "+" e    e op e    e "?" e ":" e     infix: it competes as a production and as a token
//! e e                                    application: the same, with each token that starts an `e`
//! "-" e      "let" … e                   prefix: only as a production
//! e "!"      e "[" e "]"                 postfix: only as a token
//! "if" s • "else" s                      a continuation: a token that makes a whole phrase longer
//! ```

use super::Context;
use super::convention::Rank;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::ids::{Id, IdVec, ItemId, LevelId, NonterminalId, ProductionId, TerminalId};
use crate::bnf::{Production, Role, Symbol};
use crate::methods::lr::Conflict;

/// How many rules that only pass a phrase on may lie between an operand and its operator's rule.
const WRAPPERS: usize = 64;

/// What shares one level.
pub(super) struct Operator {
    pub rank: Rank,
    /// The token that stands for it, if it is infix, postfix or a continuation.
    pub token: Option<TerminalId>,
    pub is_continuation: bool,
    /// Whether its token starts operators of different ranks, so that no level is right for all.
    pub is_mixed: bool,
    /// The level that a `prec` gives to a production that its token starts.
    pub named: Option<LevelId>,
}

/// A conflict, as a contest of two operators.
pub(super) struct Contest<'l> {
    pub conflict: &'l Conflict,
    /// The operators of the production and of the token, by their positions.
    pub sides: [usize; 2],
    /// The kernel item that goes on with the token.
    pub item: ItemId,
    /// Whether the shapes alone show an ambiguity of a kind that has a convention.
    pub is_plain: bool,
}

/// The operators and contests in some conflicts.
pub(super) struct Forms<'l> {
    pub operators: Vec<Operator>,
    pub contests: Vec<Contest<'l>>,
}

/// What the token of a conflict does.
#[derive(Clone, Copy)]
struct Use {
    item: ItemId,
    /// None for a continuation.
    rank: Option<Rank>,
    is_mixed: bool,
    is_plain: bool,
}

impl Forms<'_> {
    fn add(&mut self, rank: Rank, token: Option<TerminalId>) -> usize {
        self.operators.push(Operator { rank, token, is_continuation: false, is_mixed: false, named: None });
        self.operators.len() - 1
    }
}

impl<'l> Context<'l> {
    /// The contests in `conflicts`. One between reductions is none, as no level can settle it.
    pub(super) fn forms(&self, conflicts: &[&'l Conflict]) -> Forms<'l> {
        let mut forms = Forms { operators: Vec::new(), contests: Vec::new() };
        let application = forms.add(Rank::Application, None);
        let mut by_token: IdVec<TerminalId, Option<usize>> = self.grammar.terminals.map(|_| None);
        let (mut uses, mut is_short) = (Vec::new(), self.bnf.productions.map(|_| false));
        let mut ranks: IdVec<ProductionId, Option<Rank>> = self.bnf.productions.map(|_| None);
        let mut found = Vec::new();
        for &conflict in conflicts.iter().filter(|conflict| conflict.shift && conflict.reductions.len() == 1)
        {
            found.push_all(self.token_use(conflict, &mut ranks).map(|found| (conflict, found)));
        }
        // An operator has the first claim to its token.
        let mut is_operator = self.grammar.terminals.map(|_| false);
        for (conflict, found) in &found {
            is_operator[conflict.terminal] |= found.rank.is_some();
        }
        for (conflict, found) in found {
            if found.rank.is_none() && is_operator[conflict.terminal] {
                continue;
            }
            let (rank, is_continuation) = (found.rank.unwrap_or(Rank::Open), found.rank.is_none());
            let at = *by_token[conflict.terminal].get_or_insert_with(|| {
                if rank == Rank::Application {
                    return application;
                }
                let at = forms.add(rank, Some(conflict.terminal));
                let production = self.lr.items.production(found.item);
                forms.operators[at].is_continuation = is_continuation;
                forms.operators[at].named = self.named_level(production).filter(|_| !is_continuation);
                at
            });
            // A token has one level, so only its first use can be served.
            if forms.operators[at].rank == rank {
                forms.operators[at].is_mixed |= found.is_mixed;
                is_short[conflict.reductions[0]] |= is_continuation;
                uses.push((conflict, at, found));
            }
        }
        let mut by_production: IdVec<ProductionId, Vec<usize>> = self.bnf.productions.map(|_| Vec::new());
        for (conflict, right, Use { item, is_plain, .. }) in uses {
            let id = conflict.reductions[0];
            if by_production[id].is_empty() {
                let production = &self.bnf.productions[id];
                let infixes = self.infix_tokens(production).into_iter().map(|token| {
                    let known = by_token[token].filter(|&at| at != application);
                    let at =
                        known.unwrap_or_else(|| forms.add(self.infix_rank(production, token), Some(token)));
                    by_token[token].get_or_insert(at);
                    at
                });
                let mut own = infixes.collect_vec();
                if own.is_empty() {
                    own.push(match self.prefix_rank(production) {
                        Rank::Application => application,
                        rank => forms.add(if is_short[id] { Rank::Open } else { rank }, None),
                    });
                }
                by_production[id] = own;
            }
            for &left in &by_production[id] {
                forms.contests.push(Contest { conflict, sides: [left, right], item, is_plain });
            }
        }
        forms
    }

    /// The level that the `prec` of a rule's alternative gives to `id`.
    pub(super) fn named_level(&self, id: ProductionId) -> Option<LevelId> {
        let production = &self.bnf.productions[id];
        let Role::Rule(rule) = self.bnf.nonterminals[production.left].role else { return None };
        self.grammar.rules[rule].alternatives[production.alternative].level
    }

    /// The kernel items of the conflict's state that can go on with its token.
    fn continuations(&self, conflict: &Conflict) -> Vec<ItemId> {
        let (items, states) = (&self.lr.items, &self.lr.automaton.states);
        let state = &states[conflict.state];
        let Some(target) = state.after(Symbol::Terminal(conflict.terminal)) else { return Vec::new() };
        let mut found = states[target].kernel.iter().map(|item| ItemId(item.0 - 1)).collect_vec();
        if found.iter().any(|&item| items.dot(item) == 0) {
            found.retain(|&item| items.dot(item) > 0);
            found.push_all(state.kernel.iter().copied().filter(|&item| {
                items.next(item).is_some_and(|next| next >= self.bnf.terminals)
                    && self
                        .analysis
                        .first_of(self.lr.rest(self.bnf, item))
                        .contains(conflict.terminal.index())
            }));
        }
        found
    }

    /// `ranks` remembers those of the productions that have their token right after an operand.
    fn token_use(&self, conflict: &Conflict, ranks: &mut IdVec<ProductionId, Option<Rank>>) -> Option<Use> {
        let (items, short) = (&self.lr.items, &self.bnf.productions[conflict.reductions[0]]);
        let (all, mut found) = (self.continuations(conflict), None::<Use>);
        for &item in &all {
            let (id, dot) = (items.production(item), items.dot(item));
            let long = &self.bnf.productions[id];
            if dot > 1 && long.right[..dot] == short.right && !self.bnf.is_token(long.right[dot - 1]) {
                let is_plain = self.is_operand(long.right[dot - 1], long.left);
                return Some(Use { item, rank: None, is_mixed: false, is_plain });
            }
            if dot != 1 || !self.is_operand(long.right[0], long.left) || !self.ends_in_operand(short) {
                continue;
            }
            let rank = match long.right[1] {
                Symbol::Terminal(token) => *ranks[id].get_or_insert_with(|| self.suffix_rank(long, token)),
                Symbol::Nonterminal(_) => self.suffix_rank(long, conflict.terminal),
            };
            match &mut found {
                // In `f - x`, the minus is infix.
                Some(_) if rank == Rank::Application => {}
                Some(other) if other.rank != Some(Rank::Application) => {
                    other.is_mixed |= other.rank != Some(rank)
                }
                _ => found = Some(Use { item, rank: Some(rank), is_mixed: false, is_plain: true }),
            }
        }
        found.or(all.first().map(|&item| Use { item, rank: None, is_mixed: false, is_plain: false }))
    }

    /// Whether a phrase of `rule` is a whole `symbol`.
    fn is_operand(&self, symbol: Symbol, rule: NonterminalId) -> bool {
        let Symbol::Nonterminal(id) = symbol else { return false };
        if id == rule {
            return true;
        }
        let (mut found, mut at) = (vec![id], 0);
        while at < found.len().min(WRAPPERS) {
            for &inner in &self.units[found[at]] {
                if inner == rule {
                    return true;
                }
                found.push_all((found.len() < WRAPPERS && !found.contains(&inner)).then_some(inner));
            }
            at += 1;
        }
        false
    }

    /// Whether `production` is the `"+" e` of `e = e tail; tail = "+" e;`.
    fn is_tail(&self, production: &Production) -> bool {
        let [Symbol::Terminal(_), .., last @ Symbol::Nonterminal(operand)] = production.right[..] else {
            return false;
        };
        let whole = [last, Symbol::Nonterminal(production.left)];
        operand != production.left
            && self.bnf.nonterminals[operand]
                .productions
                .iter()
                .any(|&id| self.bnf.productions[id].right == whole)
    }

    fn ends_in_operand(&self, production: &Production) -> bool {
        matches!(production.right[..], [_, .., last] if self.is_operand(last, production.left))
            || self.is_tail(production)
    }

    /// The rank of `production`, which starts with an operand and goes on with `token`.
    fn suffix_rank(&self, production: &Production, token: TerminalId) -> Rank {
        let (second, last) = (production.right[1], production.right[production.right.len() - 1]);
        let Symbol::Nonterminal(last_rule) = last else { return Rank::Postfix };
        let ends_open = self.is_operand(last, production.left);
        if self.is_operand(second, production.left) {
            Rank::Application
        } else if production.right.len() == 2 {
            let mut tails =
                self.bnf.nonterminals[last_rule].productions.iter().map(|&id| &self.bnf.productions[id]);
            let is_infix = tails.any(|tail| self.is_tail(tail) && tail.right[0] == Symbol::Terminal(token));
            if is_infix { self.spellings.infix(self.spellings.of(token)) } else { Rank::Postfix }
        } else if !ends_open
            && (self.bnf.is_token(last) || ["->", "::", "(", "["].contains(&self.spellings.of(token)))
        {
            Rank::Postfix
        } else {
            self.infix_rank(production, token)
        }
    }

    /// By the spelling of `token`, with any tokens right after it.
    fn infix_rank(&self, production: &Production, token: TerminalId) -> Rank {
        let mut text = self.spellings.of(token).to_owned();
        for symbol in production.right.iter().skip(2) {
            let Symbol::Terminal(next) = *symbol else { break };
            text += self.spellings.of(next);
        }
        match self.spellings.infix(&text) {
            // What follows may be no part of the operator, as in `e "+" .EOL e`.
            Rank::Unknown => self.spellings.infix(self.spellings.of(token)),
            rank => rank,
        }
    }

    /// The tokens that start the operator of `production`, if it is infix.
    fn infix_tokens(&self, production: &Production) -> Vec<TerminalId> {
        match production.right[..] {
            [Symbol::Terminal(token), ..] if self.is_tail(production) => vec![token],
            [first, second, _, ..] if !self.bnf.is_token(first) && self.ends_in_operand(production) => {
                match second {
                    Symbol::Terminal(token)
                        if self.is_operand(first, production.left)
                            || self.infix_rank(production, token) != Rank::Unknown =>
                    {
                        vec![token]
                    }
                    Symbol::Nonterminal(_)
                        if self.is_operand(first, production.left)
                            && !self.is_operand(second, production.left) =>
                    {
                        self.analysis
                            .first_of(&production.right[1..])
                            .iter()
                            .map(TerminalId::new)
                            .collect_vec()
                    }
                    _ => Vec::new(),
                }
            }
            _ => Vec::new(),
        }
    }

    /// The rank of a production that is not infix.
    fn prefix_rank(&self, production: &Production) -> Rank {
        let is_literal = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(id) => self.grammar.terminals[id].written.starts_with('"'),
            Symbol::Nonterminal(id) => matches!(self.bnf.nonterminals[id].role, Role::Marker(_)),
        };
        match &production.right[..] {
            _ if !self.ends_in_operand(production) => Rank::Open,
            [first, ..] if self.is_operand(*first, production.left) => Rank::Application,
            // An assignment to a name, or a closure.
            [_, .., Symbol::Terminal(sign), _]
                if matches!(
                    self.spellings.infix(self.spellings.of(*sign)),
                    Rank::Assignment | Rank::Arrow
                ) =>
            {
                Rank::Open
            }
            // A label, or any other infix operator with a name on its left.
            [first @ Symbol::Terminal(_), second, _, ..]
                if !is_literal(first) && self.bnf.is_token(*second) =>
            {
                Rank::Open
            }
            [Symbol::Terminal(first), between @ .., _] => {
                self.spellings.prefix(*first, between.iter().all(is_literal))
            }
            [_, _] => Rank::Prefix,
            _ => Rank::Open,
        }
    }
}
