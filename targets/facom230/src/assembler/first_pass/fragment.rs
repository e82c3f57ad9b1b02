//! Adds what a fragment leaves out: the start, the stop, the imports and the storage.

use std::collections::HashMap;

use sentential_machine::quoted;

use super::{Content, FirstPass, Item};
use crate::architecture::instruction::Operation;
use crate::architecture::library::Routine;
use crate::architecture::word::{Address, Integer};
use crate::assembler::expression::{Expression, Term};
use crate::assembler::statement::Operand;
use crate::assembler::symbols::{Meaning, Site, Value};
use crate::program::Origin;

/// A name that the fragment uses and does not define.
struct Undefined {
    name: String,
    first_use: Site,
    words: i64,
}

impl FirstPass<'_> {
    pub(super) fn complete_fragment(&mut self) {
        self.add_stop();
        let first = self.draft.items.iter().find(|item| matches!(item.content, Content::Instruction(..)));
        self.draft.entry = first.map(|item| (item.site, Expression(vec![(1, Term::Here)])));

        let mut counter = self.draft.sections.open();
        for Undefined { name, first_use, words } in self.undefined() {
            if Routine::address_of(&name).is_some() {
                self.draft.symbols.import(first_use, &name, self.report);
                continue;
            }
            let here = self.draft.sections.take(&mut counter, words, first_use.line, self.report);
            let site = Site { here, ..first_use };
            self.draft.symbols.define(site, &name, Meaning::Known(Value::Location(here)), self.report);
            let origin = Origin::Added(format!("{name:<8} RES      {words}"));
            self.draft.items.push(Item { site, origin, content: Content::Storage });
        }
    }

    fn add_stop(&mut self) {
        // By address, since the fragment may have a `P.STOP` of its own.
        let stop = Routine::address_of(Routine::Stop.name()).map_or(0, Address::index);
        let address = Expression(vec![(1, Term::Number(stop as i64))]);
        let content = Content::Instruction(Operation::Call, Operand::Address { address, indexed: false });
        let origin = Origin::Added("         SXJ,7    P.STOP".to_owned());
        self.draft.items.push(Item { site: self.site(), origin, content });
        self.draft.sections.take(&mut self.element.counter, 1, self.line, self.report);
    }

    /// In the order of their first use.
    fn undefined(&mut self) -> Vec<Undefined> {
        let operands = self.draft.items.iter().filter_map(|item| match &item.content {
            Content::Instruction(operation, Operand::Address { address, .. }) => {
                Some((item.site, address, matches!(operation, Operation::Jump | Operation::Call)))
            }
            _ => None,
        });
        let equated = self.equated.iter().map(|(site, expression)| (*site, expression, false));
        let (mut undefined, mut positions) = (Vec::new(), HashMap::new());
        for (site, expression, jumps) in operands.chain(equated) {
            let words = expression.displacement().clamp(0, Integer::MAX) + 1;
            for name in expression.names().filter(|name| !self.draft.symbols.is_defined(site.element, name)) {
                if jumps && Routine::address_of(name).is_none() {
                    let message = format!("{} is not defined, so this jumps into data", quoted(name));
                    self.report.warn(site.line, message);
                }
                let position = *positions.entry(name).or_insert_with(|| {
                    undefined.push(Undefined { name: name.to_owned(), first_use: site, words });
                    undefined.len() - 1
                });
                undefined[position].words = undefined[position].words.max(words);
            }
        }
        undefined
    }
}
