//! Operator precedence. The relations see only terminals, so unit productions are never found as
//! phrases: one without an action is passed over, and one with an action is run when its
//! nonterminal has just been made.

use super::context::Contexts;
use super::matrix::{CONFLICTING_PAIRS, end_of};
use super::{Choice, Fault, Input, Pairs, Precedence, levels};
use crate::base::collections::{CollectVec, Map, PushAll, sort_by_key, sort_dedup};
use crate::base::ids::{Id, NonterminalId, ProductionId, TypeId};
use crate::bnf::{Production, Symbol};
use std::cell::LazyCell;

fn unit(production: &Production) -> Option<NonterminalId> {
    if let [Symbol::Nonterminal(inner)] = production.right[..] { Some(inner) } else { None }
}

fn nonterminals_of(production: &Production) -> impl Iterator<Item = (usize, NonterminalId)> {
    let symbols = production.right.iter().enumerate();
    symbols
        .filter_map(|(at, &symbol)| if let Symbol::Nonterminal(id) = symbol { Some((at, id)) } else { None })
}

pub(super) fn complete(input: &Input, tables: &mut Precedence) {
    let cells = tables.matrix.conflicts(&CONFLICTING_PAIRS).into_iter().map(|conflict| conflict.0);
    levels::resolve(input, tables, cells);
    override_cells(input, tables);
    tables.faults.push_all(
        tables.matrix.conflicts(&CONFLICTING_PAIRS).into_iter().map(|(cell, pair)| Fault::Cell(cell, pair)),
    );
    if tables.faults.is_empty() {
        let contexts = LazyCell::new(|| Contexts::new(input));
        fill(input, tables);
        phrases(input, tables, &|| &contexts);
        units(input, tables, &|| &contexts);
    }
}

fn override_cells(input: &Input, tables: &mut Precedence) {
    for (number, declared) in input.grammar.overrides.iter().enumerate() {
        let cell = declared.terminals.map(Id::index);
        if tables.matrix.between(cell[0], cell[1]) == declared.relation.as_slice() {
            continue;
        }
        tables.matrix.edit(cell, |relation, _| declared.relation == Some(relation));
        tables.is_edited = true;
        // A blank cell only refuses more texts.
        for (id, production) in input.productions().filter(|_| declared.relation.is_some()) {
            if declared
                .terminals
                .iter()
                .any(|&terminal| production.right.contains(&Symbol::Terminal(terminal)))
            {
                let mut named =
                    [production.left].into_iter().chain(nonterminals_of(production).map(|wanted| wanted.1));
                let typed = named.find(|&id| input.bnf.nonterminals[id].ty != TypeId::UNIT);
                tables.faults.push_all(typed.map(|typed| Fault::Typed(id, number, typed)));
                tables.by_form.insert(id);
            }
        }
    }
}

/// Follows the unit productions without actions down from each nonterminal.
fn fill(input: &Input, tables: &mut Precedence) {
    let bnf = input.bnf;
    let mut live = input.productions().map(|(_, production)| production.left).collect_vec();
    sort_dedup(&mut live);
    for wanted in live {
        let (mut last_step, mut open) = (Map::new(), vec![(wanted, None)]);
        while let Some((outer, first_step)) = open.pop() {
            tables.fillers[wanted].insert(outer, first_step);
            for &id in bnf.nonterminals[outer]
                .productions
                .iter()
                .filter(|&&id| bnf.is_pass_through(&bnf.productions[id]))
            {
                let Some(inner) = unit(&bnf.productions[id]) else { continue };
                match last_step.insert(inner, id) {
                    Some(other) => tables.faults.push(Fault::SameHandle([other, id], None)),
                    None => open.push((inner, first_step.or(Some(id)))),
                }
            }
        }
    }
}

/// Sorts the productions with terminals by form, and guards those that one phrase could fit.
fn phrases<'c>(input: &Input, tables: &mut Precedence, contexts: &dyn Fn() -> &'c Contexts) {
    let bnf = input.bnf;
    let mut forms: Map<Vec<Option<Symbol>>, Vec<ProductionId>> = Map::new();
    for (id, production) in input.productions().filter(|(_, production)| unit(production).is_none()) {
        let form = production
            .right
            .iter()
            .map(|&symbol| Some(symbol).filter(|_| matches!(symbol, Symbol::Terminal(_))));
        forms.get_or_default(form.collect_vec()).push(id);
    }
    let mut forms = forms.keys().zip(forms.values()).collect_vec();
    sort_by_key(&mut forms, |form| form.0);
    for (_, alike) in forms {
        for (at, &id) in alike.iter().enumerate() {
            let (production, mut guard) = (&bnf.productions[id], None);
            for &other in &alike[at + 1..] {
                let overlap = |((_, one), (_, two))| {
                    let [one, two] = [one, two].map(|wanted: NonterminalId| &tables.fillers[wanted]);
                    one.keys().any(|filler| two.get(filler).is_some())
                };
                if tables.by_form.contains(&id) {
                    tables.faults.push(Fault::SameHandle([id, other], None));
                } else if nonterminals_of(production)
                    .zip(nonterminals_of(&bnf.productions[other]))
                    .all(overlap)
                {
                    let own = guard.insert(contexts().of(input, id));
                    let shared = own.common(contexts().of(input, other)).next();
                    tables.faults.push_all(shared.map(|pair| Fault::SameHandle([id, other], Some(pair))));
                }
                if tables.faults.len() > super::message::MOST {
                    return;
                }
            }
            if let Some(last) = end_of(&production.right, true, true) {
                tables.choices[bnf.number(last)].push(Choice { production: id, guard: guard.cloned() });
            }
        }
    }
}

/// Places the unit productions that have actions.
fn units<'c>(input: &Input, tables: &mut Precedence, contexts: &dyn Fn() -> &'c Contexts) {
    let bnf = input.bnf;
    let is_unit = |id: ProductionId| id.index() >= bnf.entries && unit(&bnf.productions[id]).is_some();
    for (id, production) in input.productions().filter(|(_, production)| !bnf.is_pass_through(production)) {
        for &inner in unit(production).iter().flat_map(|&wanted| tables.fillers[wanted].keys()) {
            let guard = Some(contexts().of(input, id).clone());
            tables.choices[bnf.number(Symbol::Nonterminal(inner))].push(Choice { production: id, guard });
        }
    }
    // Where each nonterminal that has such productions may be used as it is.
    let mut plain = bnf.nonterminals.map(|_| Pairs::default());
    for &id in input.live.iter().filter(|&&id| !is_unit(id)) {
        for (at, wanted) in nonterminals_of(&bnf.productions[id]) {
            let around = LazyCell::new(|| contexts().around(input, id, at));
            for &inner in tables.fillers[wanted].keys() {
                if !tables.choices[bnf.number(Symbol::Nonterminal(inner))].is_empty() {
                    plain[inner].union(&around);
                }
            }
        }
    }
    for (inner, mut taken) in plain.ids().zip(plain.to_vec()) {
        for choice in &tables.choices[bnf.number(Symbol::Nonterminal(inner))] {
            let own = contexts().of(input, choice.production);
            tables
                .faults
                .push_all(own.common(&taken).next().map(|pair| Fault::UnitAction(choice.production, pair)));
            taken.union(own);
        }
    }
}
