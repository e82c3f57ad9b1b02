//! Alternatives that can never match, as an earlier one matches wherever they would.

use super::left_recursion::always_nullable;
use super::{Suffix, alternatives, callees};
use crate::base::collections::{CollectVec, PushAll, Set};
use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{Id, IdVec, NonterminalId, TerminalId};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::{Directive, Form, Grammar, Literal, Node};
use crate::lexer::Lexer;

/// How many rules are looked into for one pair, how deep, and for the whole grammar.
const STEPS: usize = 200;
const DEPTH: usize = 12;
const ALL_STEPS: usize = 2_000_000;

struct Checker<'c> {
    bnf: &'c Bnf,
    lexer: &'c Lexer,
    literals: IdVec<TerminalId, Option<&'c Literal>>,
    /// The nonterminals that never fail.
    infallible: IdVec<NonterminalId, bool>,
    /// The nonterminals whose alternatives mean the same when they are put in their caller.
    open: IdVec<NonterminalId, bool>,
    steps: usize,
}

pub(super) fn check(grammar: &Grammar, bnf: &Bnf, lexer: &Lexer) -> Vec<Diagnostic> {
    let mut literals = grammar.terminals.map(|_| None);
    for lex_rule in &grammar.lex_rules {
        if let (Form::Literal(literal), Some(terminal)) = (&lex_rule.form, lex_rule.terminal) {
            literals[terminal] = Some(literal);
        }
    }
    let mut open = bnf.nonterminals.map(|_| true);
    for (id, nonterminal) in bnf.nonterminals.entries() {
        let is_rule = matches!(nonterminal.role, Role::Rule(_));
        open[id] = !(bnf.is_conditional(id) || is_rule && tests_markers(grammar, bnf, id));
    }
    let mut checker =
        Checker { bnf, lexer, literals, infallible: always_nullable(grammar, bnf), open, steps: 0 };
    let (mut errors, mut spent) = (Vec::new(), 0);
    for (id, nonterminal) in bnf.nonterminals.entries() {
        let [mut written, _] = alternatives(bnf, id);
        // An option's last production is its absence, which the user did not write.
        if matches!(nonterminal.role, Role::Choice(site) if !matches!(grammar.sites[site].node, Node::Group(_)))
        {
            written.pop();
        }
        let plain: Vec<Vec<Symbol>> =
            written.iter().map(|suffix| checker.without_actions(suffix.1)).collect_vec();
        for later in 1..written.len() {
            let hides = |&earlier: &usize| {
                checker.steps = 0;
                let hides = spent < ALL_STEPS && checker.hides(&plain[earlier], &plain[later], 0);
                spent += checker.steps;
                hides
            };
            errors.push_all(
                (0..later).find(hides).map(|earlier| message(grammar, bnf, written[earlier], written[later])),
            );
        }
    }
    errors.dedup_by(|a, b| a.message == b.message);
    errors
}

/// Whether `rule` itself has a `.TEST`, which sees other markers than the same test in its caller.
fn tests_markers(grammar: &Grammar, bnf: &Bnf, rule: NonterminalId) -> bool {
    let (mut unread, mut seen) = (vec![rule], Set::new());
    while let Some(id) = unread.pop() {
        match bnf.nonterminals[id].role {
            Role::Directive(site)
                if matches!(grammar.sites[site].node, Node::Directive(Directive::Test(_))) =>
            {
                return true;
            }
            Role::Rule(_) if id != rule => {}
            _ if !seen.insert(id) => {}
            _ => unread
                .push_all(alternatives(bnf, id).concat().iter().flat_map(|suffix| callees(bnf, suffix.1))),
        }
    }
    false
}

fn message(grammar: &Grammar, bnf: &Bnf, earlier: Suffix, later: Suffix) -> Diagnostic {
    let [first, second] = [earlier, later].map(|suffix| bnf.words(grammar, suffix.1));
    let left = &bnf.nonterminals[bnf.productions[later.0].left];
    let error = Diagnostic::error(
        bnf.productions[later.0].place,
        format!("hidden alternative: `{second}` is never taken, as `{first}` comes first and matches wherever it would"),
    )
    .help(format!("`top_down` keeps the first alternative that matches; put `{second}` before `{first}`"));
    if matches!(left.role, Role::Rule(_)) {
        error.also(bnf.productions[earlier.0].place, "this is the alternative that hides it")
    } else {
        error
    }
}

impl Checker<'_> {
    fn without_actions(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let is_action = |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(id) if matches!(self.bnf.nonterminals[id].role, Role::Marker(_)));
        symbols.iter().copied().filter(|symbol| !is_action(symbol)).collect_vec()
    }

    fn never_fails(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| matches!(symbol, Symbol::Nonterminal(id) if self.infallible[id]))
    }

    /// Whether `earlier` is certain to match wherever `later` does.
    fn hides(&mut self, earlier: &[Symbol], later: &[Symbol], depth: usize) -> bool {
        let shared = earlier.iter().zip(later).take_while(|(a, b)| a == b).count();
        let (earlier, later) = (&earlier[shared..], &later[shared..]);
        self.steps += 1;
        if self.never_fails(earlier) {
            return true;
        } else if self.steps > STEPS || depth > DEPTH {
            return false;
        }
        let firsts = |id| {
            alternatives(self.bnf, id)[0].iter().map(|suffix| self.without_actions(suffix.1)).collect_vec()
        };
        let is_open = |id| self.open[id];
        // One symbol decides, if nothing after it can fail: any of its alternatives may match.
        let wider = match earlier[0] {
            _ if !self.never_fails(&earlier[1..]) => Vec::new(),
            Symbol::Nonterminal(id) if is_open(id) => firsts(id),
            Symbol::Terminal(one) if matches!(later.first(), Some(&Symbol::Terminal(other)) if self.covers(one, other)) =>
            {
                return true;
            }
            _ => Vec::new(),
        };
        // Whichever alternative of the later's first symbol matched, the earlier must too.
        let narrower = match later.first() {
            Some(&Symbol::Nonterminal(id)) if is_open(id) => firsts(id),
            _ => Vec::new(),
        };
        wider.iter().any(|one| self.hides(one, later, depth + 1))
            || !narrower.is_empty() && narrower.iter().all(|other| self.hides(earlier, other, depth + 1))
    }

    /// Whether the terminal `one` matches wherever the literal `other` does.
    fn covers(&self, one: TerminalId, other: TerminalId) -> bool {
        let Some(long) = self.literals[other].filter(|_| !self.lexer.covers.is_empty()) else { return false };
        match self.literals[one] {
            None => !long.any_case && self.lexer.covers[other.index()].contains(&one),
            Some(short) => {
                self.lexer.covers[one.index()].is_empty()
                    && long.text.starts_with(&short.text)
                    && (short.any_case || !long.any_case)
            }
        }
    }
}
