//! Parses the example of a conflict with rebuilt tables, to see which tree they give.
//!
//! The example is made a whole sentence of tokens. As a change may renumber productions and helpers, trees
//! are compared by their phrases: which of the user's rules covers which tokens.

use super::{Context, Derivation};
use crate::base::collections::{CollectVec, PushAll};
use crate::base::ids::{Id, IdVec, NonterminalId, ProductionId, RuleId, StateId, TerminalId};
use crate::base::limits;
use crate::bnf::analysis::shortest_derivations;
use crate::bnf::{Bnf, Role, Symbol};
use crate::methods::lr::{Action, Conflict, Lr};

/// The most steps in making a sentence, and in parsing it.
const STEPS: usize = 20_000;

/// A rule, and the tokens from and to.
type Phrase = (RuleId, usize, usize);

/// A text, with the phrases that it should have.
pub(super) struct Sentence {
    entry: StateId,
    tokens: Vec<TerminalId>,
    phrases: Vec<Phrase>,
}

enum Task {
    /// Any short text of this symbol.
    Fill(Symbol),
    /// This node of the derivation.
    Node(usize),
    /// The end of a phrase that began at this token.
    Close(RuleId, usize),
}

impl Context<'_> {
    /// A short sentence with `derivation` in it, unless even that is too long. Where a leaf is a rule that can
    /// start with `operator`, as in `e op e`, it does.
    pub(super) fn sentence(&self, derivation: &Derivation, operator: Option<TerminalId>) -> Option<Sentence> {
        let (bnf, shortest) = (self.bnf, shortest_derivations(self.bnf, true));
        let Symbol::Nonterminal(mut inner) = derivation.nodes[derivation.root].symbol else { return None };
        // The next task is the last.
        let (mut tasks, parents) = (vec![Task::Node(derivation.root)], parents(bnf));
        while inner.index() >= bnf.entries {
            let (id, at) = parents[inner]?;
            let production = &bnf.productions[id];
            let mut outer =
                production.right[at + 1..].iter().rev().map(|&symbol| Task::Fill(symbol)).collect_vec();
            outer.append(&mut tasks);
            outer.push_all(production.right[..at].iter().rev().map(|&symbol| Task::Fill(symbol)));
            (tasks, inner) = (outer, production.left);
        }
        let mut sentence =
            Sentence { entry: StateId::new(inner.index()), tokens: Vec::new(), phrases: Vec::new() };
        for _ in 0..STEPS {
            let here = sentence.tokens.len();
            match tasks.pop() {
                None => return Some(sentence),
                Some(Task::Fill(Symbol::Terminal(id))) => sentence.tokens.push(id),
                Some(Task::Fill(Symbol::Nonterminal(id))) => {
                    tasks.push_all(
                        bnf.productions[shortest[id]?].right.iter().rev().map(|&symbol| Task::Fill(symbol)),
                    );
                }
                Some(Task::Close(rule, from)) => {
                    sentence.phrases.push_all((from < here).then_some((rule, from, here)))
                }
                Some(Task::Node(at)) => {
                    let node = &derivation.nodes[at];
                    match node.production.map(|id| bnf.nonterminals[bnf.productions[id].left].role) {
                        None => tasks
                            .push_all(self.spelled(node.symbol, operator).into_iter().rev().map(Task::Fill)),
                        // A rule of operators may be written in place, and then makes no phrase.
                        Some(Role::Rule(rule)) if !self.is_only_tokens(derivation, at) => {
                            tasks.push(Task::Close(rule, here))
                        }
                        Some(_) => {}
                    }
                    tasks.push_all(node.children.iter().rev().map(|&child| Task::Node(child)));
                }
            }
        }
        None
    }

    /// Whether the node at `at` is a chain of single symbols, or a row of tokens.
    fn is_only_tokens(&self, derivation: &Derivation, mut at: usize) -> bool {
        while let [only] = derivation.nodes[at].children[..] {
            at = only;
        }
        let node = &derivation.nodes[at];
        let is_token = |at: usize| self.bnf.is_token(derivation.nodes[at].symbol);
        is_token(at) || node.production.is_some() && node.children.iter().all(|&child| is_token(child))
    }

    /// `symbol`, expanded to start with `operator` if it is a rule of tokens that can.
    fn spelled(&self, symbol: Symbol, operator: Option<TerminalId>) -> Vec<Symbol> {
        let mut symbols = vec![symbol];
        for _ in 0..limits::NESTING {
            let (&[Symbol::Nonterminal(id)], Some(operator)) = (&symbols[..], operator) else { break };
            let mut rights =
                self.bnf.nonterminals[id].productions.iter().map(|&id| &self.bnf.productions[id].right);
            let fits = |right: &&Vec<Symbol>| {
                (right.len() == 1 || right.iter().all(|&symbol| self.bnf.is_token(symbol)))
                    && self.analysis.first_of(right).contains(operator.index())
            };
            let Some(right) = rights.find(fits) else { return vec![symbol] };
            symbols.clone_from(right);
        }
        symbols
    }
}

/// For each nonterminal, its place in a production on a shortest way from an entry point.
fn parents(bnf: &Bnf) -> IdVec<NonterminalId, Option<(ProductionId, usize)>> {
    let mut parents = bnf.nonterminals.map(|_| None);
    let (mut queue, mut next) = ((0..bnf.entries).map(NonterminalId::new).collect_vec(), 0);
    while let Some(&left) = queue.get(next) {
        next += 1;
        // A recursive production would put the example beside another operator, so those come last.
        for wants_recursive in [false, true] {
            for &id in &bnf.nonterminals[left].productions {
                let right = &bnf.productions[id].right;
                if right.contains(&Symbol::Nonterminal(left)) != wants_recursive {
                    continue;
                }
                for (at, &symbol) in right.iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = symbol
                        && parents[inner].is_none()
                    {
                        parents[inner] = Some((id, at));
                        queue.push(inner);
                    }
                }
            }
        }
    }
    parents
}

/// A parse in progress.
#[derive(Clone)]
struct Run {
    /// Each state, with the token at which its symbol starts.
    stack: Vec<(StateId, usize)>,
    next: usize,
    /// The phrases that it has not made yet.
    missing: Vec<Phrase>,
}

impl Sentence {
    /// Whether the tables accept it with all its phrases. At a conflict that is left, any move may be made.
    pub fn is_read_by(&self, bnf: &Bnf, lr: &Lr) -> bool {
        let mut conflicts: IdVec<StateId, Vec<&Conflict>> = lr.automaton.states.map(|_| Vec::new());
        for conflict in &lr.table.conflicts {
            conflicts[conflict.state].push(conflict);
        }
        let token = |at: usize| self.tokens.get(at).copied().unwrap_or(TerminalId::END);
        let mut runs = vec![Run { stack: vec![(self.entry, 0)], next: 0, missing: self.phrases.clone() }];
        for _ in 0..STEPS {
            let Some(run) = runs.pop() else { break };
            let (state, terminal) = (run.stack[run.stack.len() - 1].0, token(run.next));
            let mut actions = vec![match lr.table.rows[state].action(terminal) {
                Action::SecondToken(row) => {
                    lr.table.second_token_rows[row as usize].action(token(run.next + 1))
                }
                action => action,
            }];
            if let Some(conflict) = conflicts[state].iter().find(|conflict| conflict.terminal == terminal) {
                actions = lr.moves(bnf, conflict).iter().map(|found| found.0).collect_vec();
                actions.dedup();
            }
            for action in actions {
                let mut run = run.clone();
                match action {
                    Action::Reduce(id) if id.index() < bnf.entries => {
                        if run.missing.is_empty() && run.next >= self.tokens.len() {
                            return true;
                        }
                    }
                    Action::Reduce(id) => runs.push_all(run.reduce(bnf, lr, id).map(|()| run)),
                    Action::Shift(target) => {
                        run.stack.push((target, run.next));
                        run.next += 1;
                        runs.push(run);
                    }
                    Action::Error | Action::SecondToken(_) => {}
                }
            }
        }
        false
    }
}

impl Run {
    fn reduce(&mut self, bnf: &Bnf, lr: &Lr, id: ProductionId) -> Option<()> {
        let production = &bnf.productions[id];
        let base = self.stack.len().checked_sub(production.right.len())?;
        let from = self.stack.get(base).map_or(self.next, |frame| frame.1);
        self.stack.truncate(base);
        if let Role::Rule(rule) = bnf.nonterminals[production.left].role {
            self.missing.retain(|&phrase| phrase != (rule, from, self.next));
        }
        let target = lr.automaton.states[self.stack.last()?.0].after(Symbol::Nonterminal(production.left))?;
        self.stack.push((target, from));
        // Empty reductions at a conflict could pile up for ever.
        (self.stack.len() < 2 * self.next + 64).then_some(())
    }
}
