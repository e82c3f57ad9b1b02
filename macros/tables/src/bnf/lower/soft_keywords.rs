//! Soft keywords. Wherever their token stands, a helper stands that is the token or one of them.

use super::Lowerer;
use super::draft::Draft;
use crate::base::collections::{CollectVec, sort_dedup};
use crate::base::ids::TypeId;
use crate::bnf::{Role, Symbol};

impl Lowerer<'_> {
    pub(super) fn add_soft_keywords(&mut self) {
        let grammar = self.grammar;
        let mut hosts = grammar.soft.iter().map(|pair| pair.0).collect_vec();
        sort_dedup(&mut hosts);
        for host in hosts {
            let (name, place) =
                (grammar.terminals[host].written.clone(), grammar.rules[grammar.entries[0]].place);
            let helper = self.nonterminal(name, Role::Soft(host), TypeId::UNIT, place);
            for production in self.bnf.productions.iter_mut() {
                let symbols = production.right.iter_mut().chain(&mut production.recipe.context);
                for symbol in symbols.filter(|symbol| **symbol == Symbol::Terminal(host)) {
                    *symbol = Symbol::Nonterminal(helper);
                }
            }
            let keywords = grammar.soft.iter().filter(|pair| pair.0 == host).map(|pair| pair.1);
            for (alternative, terminal) in [host].into_iter().chain(keywords).enumerate() {
                let mut draft = Draft::default();
                draft.push(Symbol::Terminal(terminal), None);
                let lex_rule = grammar.lex_rules.iter().find(|lex_rule| lex_rule.terminal == Some(terminal));
                self.produce(helper, draft, alternative, lex_rule.map_or(place, |lex_rule| lex_rule.place));
            }
        }
    }
}
