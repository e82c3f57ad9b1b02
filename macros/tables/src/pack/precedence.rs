//! The sections of a precedence parser.

use super::{Sections, comb};
use crate::base::collections::CollectVec;
use crate::base::graph;
use crate::base::ids::{Id, NonterminalId, TerminalId, TypeId};
use crate::base::method::PrecedenceKind;
use crate::bnf::{Bnf, Symbol};
use crate::grammar::Relation;
use crate::methods::precedence::{Pairs, Precedence};
use sentential_format::{EQUAL, GREATER, LESS, Section};

fn bit(relation: Relation) -> u16 {
    match relation {
        Relation::Less => LESS,
        Relation::Equal => EQUAL,
        Relation::Greater => GREATER,
    }
}

/// The relations of `left` as bits, with those to the ends of the input.
fn row(bnf: &Bnf, tables: &Precedence, left: usize) -> Vec<u16> {
    let is_operator = tables.kind == PrecedenceKind::Operator;
    let mut row = vec![0; if is_operator { bnf.terminals } else { bnf.symbols() }];
    for relation in Relation::ALL {
        tables.matrix.row(left, relation).iter().for_each(|right| row[right] |= bit(relation));
    }
    match left.checked_sub(bnf.terminals).filter(|&entry| entry < bnf.entries) {
        // As in COMCOM, any terminal may come first or last, and the phrase is then found wanting.
        Some(_) if is_operator => row[TerminalId::UNKNOWN.index() + 1..].fill(bit(Relation::Less)),
        Some(entry) => {
            tables.matrix.entry_ends(entry)[0].iter().for_each(|right| row[right] = bit(Relation::Less))
        }
        None if is_operator
            || (0..bnf.entries).any(|entry| tables.matrix.entry_ends(entry)[1].contains(left)) =>
        {
            row[TerminalId::END.index()] = bit(Relation::Greater);
        }
        None => {}
    }
    row
}

pub(super) fn pack(bnf: &Bnf, tables: &Precedence, out: &mut Sections) {
    let is_operator = tables.kind == PrecedenceKind::Operator;
    out.bytes(Section::IsOperator, vec![is_operator.into()]);
    out.bytes(
        Section::HasExactFunctions,
        vec![(is_operator && tables.functions.is_some() && !tables.is_edited).into()],
    );
    let rows = (0..if is_operator { bnf.terminals + bnf.entries } else { bnf.symbols() }).map(|left| {
        let cells = row(bnf, tables, left);
        let default = graph::commonest(cells.iter().copied()).unwrap_or(0);
        ((0..).zip(cells).filter(|cell| cell.1 != default).collect_vec(), default)
    });
    comb::pack(Section::Relations, &rows.collect_vec(), bnf.symbols(), out);
    out.words(Section::Related, tables.matrix.symbols(bnf));
    let is_end = |symbol: usize| symbol < 2 || is_operator && symbol >= bnf.terminals;
    let mut functions = Vec::new();
    if let Some([f, g]) = &tables.functions {
        for symbol in 0..f.len() {
            functions.extend_from_slice(&if is_end(symbol) { [0, 0] } else { [f[symbol], g[symbol]] });
        }
    }
    out.words(Section::Functions, functions);

    let mut guards = vec![Vec::new()];
    let mut guard = |pairs: Option<&Pairs>| {
        let Some(pairs) = pairs else { return 0 };
        let mut symbols = Vec::new();
        for pair in pairs.iter() {
            symbols.extend_from_slice(&pair);
        }
        guards.push(symbols);
        guards.len() - 1
    };
    let handles = tables.choices.iter().map(|choices| {
        let mut handles = Vec::new();
        for choice in choices {
            handles.extend_from_slice(&[choice.production.index(), guard(choice.guard.as_ref())]);
        }
        handles
    });
    out.lists(Section::Handles, handles);
    let triples = if tables.triples.is_empty() { 0 } else { bnf.symbols() };
    out.words(Section::Triples, (0..triples).map(|top| guard(tables.triples.get(&top))));
    out.lists(Section::Contexts, guards);

    // One more nonterminal stands for any that has no type.
    out.lists(
        Section::RightSides,
        bnf.productions.entries().map(|(id, production)| {
            let by_form = |symbol| tables.by_form.contains(&id) && matches!(symbol, Symbol::Nonterminal(_));
            production
                .right
                .iter()
                .map(|&symbol| if by_form(symbol) { bnf.symbols() } else { bnf.number(symbol) })
                .collect_vec()
        }),
    );
    let column = |id: NonterminalId| bnf.number(Symbol::Nonterminal(id)) as u16;
    let fillers = tables.fillers.iter().map(|fillers| {
        fillers
            .iter()
            .map(|(&id, unit)| (column(id), unit.map_or(u16::MAX, |unit| unit.0 as u16)))
            .collect_vec()
    });
    let untyped =
        bnf.nonterminals.entries().filter(|(_, rule)| rule.ty == TypeId::UNIT && !tables.by_form.is_empty());
    let mut chains = fillers.map(|entries| (entries, 0)).collect_vec();
    chains.push((untyped.map(|(id, _)| (column(id), u16::MAX)).collect_vec(), 0));
    comb::pack(Section::UnitChains, &chains, bnf.symbols(), out);
}
