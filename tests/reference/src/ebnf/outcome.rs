//! Runs a grammar's actions over the one tree of a text.

use super::{Ebnf, Expr, Part};
use crate::base::show::Show;
use crate::grammar::strings::Text;
use crate::grammar::trees::Tree;
use crate::grammar::{Symbol, letter, rule_name};
use std::collections::BTreeSet;

/// What a parser gives for a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The text is a sentence.
    Accepted {
        /// The value of the start rule.
        value: String,
        /// What the actions logged, in order.
        log: Vec<String>,
    },
    /// The text is no sentence.
    Refused {
        /// The byte where the error starts.
        offset: usize,
        /// What could have come there, named as in Sentential's errors.
        expected: BTreeSet<String>,
    },
    /// The text has this many trees, so no deterministic parser is right.
    Ambiguous(usize),
}

impl Ebnf {
    /// What the parser that [`notation`](Self::notation) describes must give for `text`.
    pub fn outcome(&self, text: &Text) -> Outcome {
        let plain = self.plain();
        if let Some(refusal) = plain.refusal(&text.string) {
            let name = |next: &Option<usize>| {
                next.map_or("end of input".to_owned(), |terminal| Symbol::Terminal(terminal).to_string())
            };
            let expected = refusal.expected.iter().map(name).collect();
            return Outcome::Refused { offset: text.offsets[refusal.at], expected };
        }
        match plain.trees(&text.string).as_slice() {
            [tree] => {
                let mut run = Run { grammar: self, text, log: Vec::new() };
                let value = run.value(&Expr::Symbol(Symbol::Rule(0)), tree);
                Outcome::Accepted { value, log: run.log }
            }
            trees => Outcome::Ambiguous(trees.len()),
        }
    }
}

struct Run<'a> {
    grammar: &'a Ebnf,
    text: &'a Text,
    log: Vec<String>,
}

impl Run<'_> {
    /// The value of `expr`, whose tree in [`Ebnf::plain`] is `tree`.
    fn value(&mut self, expr: &Expr, tree: &Tree) -> String {
        match expr {
            &Expr::Symbol(Symbol::Terminal(terminal)) => letter(terminal).to_string(),
            &Expr::Symbol(Symbol::Rule(rule)) => {
                let name = format!("{}/{}", rule_name(rule), tree.alternative);
                let mut words = self.sequence(&self.grammar.rules[rule][tree.alternative], tree);
                self.log.extend(self.grammar.logs.then(|| name.clone()));
                words.insert(0, name);
                format!("({})", words.join(" "))
            }
            Expr::Optional(item) => tree.children.first().map(|child| self.value(item, child)).show(),
            Expr::Repeat { item, .. } => {
                tree.children.first().map_or(Vec::new(), |items| self.items(item, items)).show()
            }
            Expr::Group(alternatives) => {
                match self.sequence(&alternatives[tree.alternative], tree).as_slice() {
                    [first, second] => (first.clone(), second.clone()).show(),
                    lone => lone.concat(),
                }
            }
            Expr::Spanned(item) => (self.value(item, tree), self.text.span(&tree.tokens)).show(),
            Expr::Span | Expr::Action(_) => unreachable!("these stand only in an alternative"),
        }
    }

    fn items(&mut self, item: &Expr, tree: &Tree) -> Vec<String> {
        let mut items = if tree.alternative == 0 { Vec::new() } else { self.items(item, &tree.children[0]) };
        items.extend(tree.children.last().map(|last| self.value(item, last)));
        items
    }

    /// The bound values of an alternative.
    fn sequence(&mut self, parts: &[Part], tree: &Tree) -> Vec<String> {
        let mut values = Vec::new();
        for (part, child) in parts.iter().zip(&tree.children) {
            let value = match &part.expr {
                Expr::Span => self.text.span(&tree.tokens).show(),
                Expr::Action(number) => {
                    self.log
                        .push(values.last().map_or(number.to_string(), |last| format!("{number} {last}")));
                    continue;
                }
                expr => self.value(expr, child),
            };
            values.extend(part.bound.then_some(value));
        }
        values
    }
}
