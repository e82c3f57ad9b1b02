//! The methods that relate all symbols. Each reduces the longest right side that is on the stack.

use super::context::Contexts;
use super::matrix::CONFLICTING_PAIRS;
use super::{Choice, Fault, Input, Pairs, Precedence};
use crate::base::collections::{Map, PushAll, SortedMap, sort_by_key};
use crate::base::ids::ProductionId;
use crate::base::method::PrecedenceKind;
use crate::bnf::Symbol;
use crate::grammar::Relation;
use std::cell::LazyCell;

pub(super) fn complete(input: &Input, tables: &mut Precedence) {
    let contexts = LazyCell::new(|| Contexts::new(input));
    let conflicts = tables
        .matrix
        .conflicts(&CONFLICTING_PAIRS[..if tables.kind == PrecedenceKind::Simple { 3 } else { 2 }]);
    if tables.kind != PrecedenceKind::Mixed {
        tables.faults.push_all(conflicts.into_iter().map(|(cell, pair)| Fault::Cell(cell, pair)));
    } else if !conflicts.is_empty() {
        triples(input, tables, &contexts, conflicts.into_iter().collect());
    }
    if tables.faults.is_empty() {
        choices(input, tables, &|| &contexts);
    }
}

/// Lets the symbol below the top decide each of `conflicts`.
fn triples(
    input: &Input,
    tables: &mut Precedence,
    contexts: &Contexts,
    conflicts: Map<[usize; 2], [Relation; 2]>,
) {
    let mut moves: SortedMap<usize, [Pairs; 2]> = SortedMap::default();
    for cell in conflicts.keys() {
        moves.insert(cell[0], Default::default());
    }
    for (id, production) in input.productions() {
        for (at, &symbol) in production.right.iter().enumerate() {
            if let Some(moves) = moves.get_mut(&input.bnf.number(symbol)) {
                moves[usize::from(at + 1 == production.right.len())].union(&contexts.around(input, id, at));
            }
        }
    }
    for (&top, [shifts, reductions]) in moves.iter() {
        for [below, next] in shifts.common(reductions) {
            tables
                .faults
                .push_all(conflicts.get(&[top, next]).map(|&pair| Fault::Triple(below, [top, next], pair)));
        }
        tables.triples.insert(top, shifts.clone());
    }
}

fn choices<'c>(input: &Input, tables: &mut Precedence, contexts: &dyn Fn() -> &'c Contexts) {
    let (bnf, is_mixed) = (input.bnf, tables.kind == PrecedenceKind::Mixed);
    let mut by_right: Map<&[Symbol], Vec<ProductionId>> = Map::new();
    for (id, production) in input.productions() {
        by_right.get_or_default(&production.right).push(id);
    }
    for (id, production) in input.productions() {
        let (right, mut is_guarded) = (&production.right, false);
        for start in 0..right.len() {
            let rivals = by_right.get(&right[start..]).into_iter().flatten();
            for &other in rivals.filter(|&&other| start > 0 || other > id) {
                let before = start.checked_sub(1).map(|at| bnf.number(right[at]));
                let left = bnf.number(Symbol::Nonterminal(bnf.productions[other].left));
                if before.is_some_and(|before| tables.matrix.between(before, left).is_empty()) {
                    continue;
                }
                is_guarded = true;
                tables.faults.push_all(match before {
                    None if !is_mixed => Some(Fault::SameHandle([id, other], None)),
                    Some(_) if !is_mixed => Some(Fault::Suffix([id, other])),
                    None => {
                        let shared = contexts().of(input, id).common(contexts().of(input, other)).next();
                        shared.map(|pair| Fault::SameHandle([id, other], Some(pair)))
                    }
                    Some(before) => {
                        let own = contexts().of(input, id).rights(bnf.terminals);
                        let theirs = contexts().of(input, other).rights_of(before);
                        theirs
                            .filter(|theirs| !theirs.and(&own).is_empty())
                            .map(|_| Fault::Suffix([id, other]))
                    }
                });
                if tables.faults.len() > super::message::MOST {
                    return;
                }
            }
        }
        let guard = (is_guarded && is_mixed).then(|| contexts().of(input, id).clone());
        tables.choices[bnf.number(right[right.len() - 1])].push(Choice { production: id, guard });
    }
    for choices in &mut tables.choices {
        sort_by_key(choices, |choice| std::cmp::Reverse(bnf.productions[choice.production].right.len()));
    }
}
