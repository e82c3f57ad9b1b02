//! Writes the code. Each piece goes on when it matches, and otherwise jumps to a label with the
//! flag false, from where an enclosing `TRY` puts the input back.

use super::first::{Firsts, branches, factored};
use super::peephole::{CASE, shorten_jumps};
use super::{Instruction, Op, Program, Suffix, Test, alternatives, callees};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Map, PushAll, Set, sort_dedup};
use crate::base::ids::ids;
use crate::base::ids::{Id, IdVec, NonterminalId, TerminalId};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::{Directive, Grammar, Node};
use crate::lexer::Lexer;

ids! {
    /// A place in the code.
    Label;
}

/// A subroutine: a nonterminal or, if true, the later items of a repeat.
type Routine = (NonterminalId, bool);

struct Emitter<'e> {
    grammar: &'e Grammar,
    bnf: &'e Bnf,
    firsts: Firsts<'e>,
    memoised: BitSet,
    uses: IdVec<NonterminalId, usize>,
    code: Vec<(Op, usize, Label)>,
    labels: IdVec<Label, usize>,
    routines: Map<Routine, Label>,
    unwritten: Vec<Routine>,
    tests: Set<Test>,
}

pub(super) fn program(grammar: &Grammar, bnf: &Bnf, lexer: &Lexer) -> Program {
    let (firsts, mut uses) = (Firsts::new(grammar, bnf, lexer), bnf.nonterminals.map(|_| 0));
    for suffix in bnf.nonterminals.ids().flat_map(|id| alternatives(bnf, id).concat()) {
        for callee in callees(bnf, suffix.1) {
            uses[callee] += 1;
        }
    }
    let (code, labels, routines, unwritten, tests) = Default::default();
    let mut emitter = Emitter {
        grammar,
        bnf,
        memoised: firsts.memoised(),
        firsts,
        uses,
        code,
        labels,
        routines,
        unwritten,
        tests,
    };
    let nowhere = emitter.label();
    emitter.place(nowhere);
    let starts: Vec<Label> = (0..bnf.entries).map(|_| emitter.label()).collect_vec();
    for &start in starts.iter() {
        emitter.jump(Op::Branch, 0, start);
    }
    for (production, start) in bnf.productions.iter().zip(starts) {
        let stop = emitter.label();
        emitter.place(start);
        for symbol in [production.right[0], Symbol::Terminal(TerminalId::END)] {
            emitter.symbol(symbol, stop);
        }
        emitter.place(stop);
        emitter.op(Op::Stop, 0);
    }
    while let Some(routine) = emitter.unwritten.pop() {
        emitter.routine(routine);
    }
    emitter.finish()
}

impl Emitter<'_> {
    fn finish(self) -> Program {
        let resolve = |&(op, operand, label): &(Op, usize, Label)| Instruction {
            op,
            operand,
            target: self.labels[label],
        };
        let mut code: Vec<Instruction> = self.code.iter().map(resolve).collect_vec();
        for (at, word) in code.iter_mut().enumerate() {
            if matches!(word.op, Op::Reduce | Op::Flag) {
                word.target = at + 1;
            }
        }
        let code = shorten_jumps(code, self.bnf.entries);

        Program { code, tests: self.tests.into_vec(), faults: Vec::new() }
    }

    fn label(&mut self) -> Label {
        self.labels.push(0)
    }

    fn place(&mut self, label: Label) {
        self.labels[label] = self.code.len();
    }

    fn op(&mut self, op: Op, operand: usize) {
        self.jump(op, operand, Label(0));
    }

    fn jump(&mut self, op: Op, operand: usize, label: Label) {
        self.code.push((op, operand, label));
    }

    fn is_rule(&self, id: NonterminalId) -> bool {
        matches!(self.bnf.nonterminals[id].role, Role::Rule(_))
    }

    /// A repeat keeps the rest of itself at each item, so that it is linear wherever it starts.
    fn is_memoised(&self, (id, is_tail): Routine) -> bool {
        let is_repeat = matches!(self.bnf.nonterminals[id].role, Role::Repeat(_));
        self.memoised.contains(id.index()) && (is_tail || !is_repeat || self.uses[id] > 1)
    }

    fn routine(&mut self, routine @ (id, is_tail): Routine) {
        let end = self.label();
        self.place(self.routines[&routine]);
        if is_tail {
            self.later_items(id)
        } else {
            self.body(id, end)
        }
        self.place(end);
        self.op(
            if self.is_rule(id) { Op::Return } else { Op::Resume },
            usize::from(!self.is_memoised(routine)),
        );
    }

    fn call(&mut self, routine @ (id, is_tail): Routine) {
        let label = self.routines.get(&routine).copied().unwrap_or_else(|| {
            let label = self.label();
            self.routines.insert(routine, label);
            self.unwritten.push(routine);
            label
        });
        let is_memoised = self.is_memoised(routine);
        if is_memoised {
            self.jump(Op::Recall, 0, label);
        }
        self.jump(
            if self.is_rule(id) { Op::Call } else { Op::Enter },
            self.bnf.number(Symbol::Nonterminal(id)),
            label,
        );
        if is_memoised {
            self.jump(Op::Keep, usize::from(!is_tail), label);
        }
    }

    fn body(&mut self, id: NonterminalId, fail: Label) {
        let [first, later] = alternatives(self.bnf, id);
        self.choice(&first, fail);
        if later.is_empty() {
            return;
        }
        if self.memoised.contains(id.index()) {
            self.call((id, true));
        } else {
            self.later_items(id);
        }
    }

    fn later_items(&mut self, id: NonterminalId) {
        let ([_, later], [again, more, done]) = (alternatives(self.bnf, id), [(); 3].map(|()| self.label()));
        let is_memoised = self.memoised.contains(id.index());
        self.place(again);
        self.test(Op::Peek, &[&later], done);
        self.attempt(&later, if is_memoised { more } else { again }, |emitter, failed| {
            emitter.choice(&later, failed)
        });
        if is_memoised {
            self.jump(Op::Branch, 0, done);
            self.place(more);
            self.call((id, true));
        }
        self.place(done);
    }

    fn test(&mut self, op: Op, branches: &[&[Suffix]], otherwise: Label) {
        let (mut choices, mut expected) = (vec![0; 256], BitSet::new(self.bnf.terminals));
        for (at, branch) in branches.iter().enumerate().rev() {
            for byte in self.firsts.viable(branch).iter() {
                choices[byte] = at as u16 + 1;
            }
            expected.union(&self.firsts.terminals(branch).0);
        }
        if op == Op::Switch || choices.contains(&0) {
            let expected =
                expected.iter().map(TerminalId::new).filter(|&id| id != TerminalId::UNKNOWN).collect_vec();
            let number = self.tests.intern(Test { choices, expected });
            self.jump(op, number, otherwise);
        }
    }

    fn choice(&mut self, suffixes: &[Suffix], fail: Label) {
        let branches = branches(suffixes);
        let viable: Vec<BitSet> = branches.iter().map(|branch| self.firsts.viable(branch)).collect_vec();
        let (starts, done): (Vec<Label>, _) =
            (branches.iter().map(|_| self.label()).collect_vec(), self.label());
        // For each branch, the later ones that are next in line at one of its bytes.
        let (mut next_at, mut fallbacks) = ([None; 256], vec![Vec::new(); branches.len()]);
        for (at, bytes) in viable.iter().enumerate().rev() {
            fallbacks[at].push_all(bytes.iter().filter_map(|byte| next_at[byte].replace(at)));
            sort_dedup(&mut fallbacks[at]);
        }
        let way = |at: usize| (branches[at], starts[at]);
        self.dispatch((0..branches.len()).map(way), fail);
        for (at, branch) in branches.iter().enumerate() {
            self.place(starts[at]);
            if fallbacks[at].is_empty() {
                self.branch(branch, fail);
                self.jump(Op::Branch, 0, done);
            } else {
                self.attempt(branch, done, |emitter, failed| emitter.branch(branch, failed));
                self.dispatch(fallbacks[at].iter().copied().map(way), fail);
            }
        }
        self.place(done);
    }

    /// Jumps to the start of the first branch that the next byte allows.
    fn dispatch<'r>(&mut self, ways: impl Iterator<Item = (&'r [Suffix<'r>], Label)>, fail: Label) {
        let (branches, starts): (Vec<_>, Vec<_>) = ways.unzip();
        if let [only] = starts[..] {
            return self.jump(Op::Branch, 0, only);
        }
        self.test(Op::Switch, &branches, fail);
        for start in starts {
            self.jump(Op::Branch, CASE, start);
        }
    }

    /// Has `write` match `suffixes`, and jumps to `done`. If that fails, it goes on as if it had not tried.
    fn attempt(&mut self, suffixes: &[Suffix], done: Label, write: impl FnOnce(&mut Self, Label)) {
        // A token or a rule that fails has not moved.
        let stays = suffixes.iter().all(|suffix| match *suffix.1 {
            [] | [Symbol::Terminal(_)] => true,
            [Symbol::Nonterminal(id)] => self.is_rule(id),
            _ => false,
        });
        let failed = self.label();
        if !stays {
            self.op(Op::Try, 0);
        }
        write(self, failed);
        self.jump(if stays { Op::Branch } else { Op::Commit }, 0, done);
        self.place(failed);
        self.op(if stays { Op::Flag } else { Op::Back }, 0);
    }

    fn branch(&mut self, branch: &[Suffix], fail: Label) {
        let (shared, suffixes) = factored(branch);
        for (at, &symbol) in shared.iter().enumerate() {
            if self.grammar.recover.map(Symbol::Terminal) == Some(symbol) {
                let after: Vec<Suffix> = branch
                    .iter()
                    .map(|&(production, symbols)| (production, &symbols[at + 1..]))
                    .collect_vec();
                let number = self
                    .tests
                    .intern(Test { choices: vec![0; 256], expected: self.firsts.resumptions(&after) });
                self.jump(Op::Recover, number, fail);
            } else {
                self.symbol(symbol, fail);
            }
        }
        match suffixes[..] {
            [(production, []), ..] => self.op(Op::Reduce, production.index()),
            _ => self.choice(&suffixes, fail),
        }
    }

    fn symbol(&mut self, symbol: Symbol, fail: Label) {
        let id = match symbol {
            Symbol::Terminal(terminal) => return self.jump(Op::Token, terminal.index(), fail),
            Symbol::Nonterminal(id) => id,
        };
        let nonterminal = &self.bnf.nonterminals[id];
        let is_memoised = self.memoised.contains(id.index());
        match nonterminal.role {
            Role::Marker(_) => {}
            Role::Lookahead(site, inner) => {
                self.look(matches!(self.grammar.sites[site].node, Node::Lookahead(true, _)), inner, fail)
            }
            Role::Directive(site) => match self.grammar.sites[site].node {
                Node::Directive(Directive::Mark(marker)) => self.op(Op::Set, marker.into()),
                Node::Directive(Directive::Test(marker)) => self.jump(Op::Check, marker.into(), fail),
                _ => return self.jump(Op::Control, nonterminal.productions[0].index(), fail),
            },
            Role::Repeat(_) if self.uses[id] == 1 => return self.body(id, fail),
            Role::Choice(_) if self.uses[id] == 1 && !is_memoised => return self.body(id, fail),
            _ => {
                self.call((id, false));
                return self.jump(Op::False, 0, fail);
            }
        }
        self.op(Op::Reduce, nonterminal.productions[0].index());
    }

    /// What a lookahead fails to find was not expected, unless that makes `&` fail: it then looks again aloud.
    fn look(&mut self, is_positive: bool, inner: NonterminalId, fail: Label) {
        let [missing, again, done] = [(); 3].map(|()| self.label());
        self.op(Op::Try, 0);
        self.op(Op::Hush, 1);
        self.symbol(Symbol::Nonterminal(inner), missing);
        self.op(Op::Hush, 0);
        self.op(Op::Back, 0);
        if is_positive {
            self.jump(Op::Branch, 0, done)
        } else {
            self.jump(Op::Fail, 0, fail)
        }
        self.place(missing);
        self.op(Op::Hush, 0);
        self.op(Op::Back, 0);
        if is_positive {
            self.op(Op::Try, 0);
            self.symbol(Symbol::Nonterminal(inner), again);
            self.place(again);
            self.op(Op::Back, 0);
            self.jump(Op::Fail, 0, fail);
        }
        self.place(done);
    }
}
