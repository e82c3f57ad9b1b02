//! Notes each `prec` that cannot have its effect.
//!
//! A `prec` ranks an alternative once all of it has been read. Against an operator on its left, the parser
//! has only the next token to go by. So this walks the choices between a shift and a reduction, and looks
//! for one that the `prec` of the shifted alternative would have settled the other way. The grammar is
//! sound all the same, so the macro says nothing.

use crate::input::blocks::Block;
use crate::input::diagnostics;
use crate::input::source::Source;
use annotate_snippets::Level;
use sentential_constructor::Parser;
use sentential_tables::base::diagnostic::Diagnostic;
use sentential_tables::base::ids::{Id, ItemId, LevelId, PlaceId, ProductionId, StateId, TerminalId};
use sentential_tables::bnf::{Production, Role, Symbol};
use sentential_tables::grammar::{Associativity, Node, Sequence};
use sentential_tables::methods::lr::{Action, Lr};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Writes the notes to standard error.
pub fn show(source: &Source, block: &Block, parser: &Parser) {
    for note in parser.engine.lr().map(|lr| notes(parser, lr)).unwrap_or_default() {
        diagnostics::show_as(Level::NOTE, source, &parser.grammar.places.locate(&note), block.span);
    }
}

/// The alternative, of a rule or a group, whose `prec` gives each production its level.
fn marked(parser: &Parser) -> HashMap<ProductionId, &Sequence> {
    let grammar = &parser.tables.grammar;
    let mut by_site = HashMap::new();
    for site in grammar.sites.iter() {
        let Node::Group(alternatives) = &site.node else { continue };
        for sequence in alternatives.iter().filter(|sequence| sequence.level.is_some()) {
            by_site.extend(sequence.parts.iter().map(|part| (part.site, sequence)));
        }
    }
    let find = |production: &Production| {
        let own = match parser.bnf.nonterminals[production.left].role {
            Role::Rule(rule) => Some(&grammar.rules[rule].alternatives[production.alternative]),
            _ => None,
        };
        let inner = || production.sites.iter().flatten().find_map(|site| by_site.get(site).copied());
        own.filter(|sequence| sequence.level.is_some()).or_else(inner)
    };
    parser.bnf.productions.entries().filter_map(|(id, production)| Some((id, find(production)?))).collect()
}

fn notes(parser: &Parser, lr: &Lr) -> Vec<Diagnostic> {
    let (grammar, bnf, marked) = (&parser.tables.grammar, &parser.bnf, marked(parser));
    let (mut notes, mut effective) = (BTreeMap::<PlaceId, Diagnostic>::new(), HashSet::new());
    for (id, state) in lr.automaton.states.entries().filter(|_| !marked.is_empty()) {
        for &reduction in &state.reductions {
            let Some(level) = bnf.productions[reduction].level else { continue };
            let next = lr.lookaheads.reduction(bnf, &lr.items, &lr.automaton, id, reduction);
            for &(token, target) in state.shifts.iter().filter(|shift| next.contains(shift.0 as usize)) {
                effective.extend(marked.get(&reduction).map(|sequence| sequence.place));
                for item in lr.automaton.states[target].kernel.iter().filter(|&&item| lr.items.dot(item) == 2)
                {
                    let Some(sequence) = marked.get(&lr.items.production(*item)) else { continue };
                    let choice =
                        Choice { state: id, reduction, level, token: TerminalId(token), item: *item };
                    if !notes.contains_key(&sequence.place) {
                        notes.extend(choice.note(parser, lr, sequence).map(|note| (sequence.place, note)));
                    }
                }
            }
        }
    }
    for sequence in marked.values().filter(|sequence| !effective.contains(&sequence.place)) {
        // The macro warns of a level that is idle altogether.
        if sequence
            .level
            .is_some_and(|level| parser.engine.uses(level) && !grammar.levels[level].allow_unused)
        {
            let message = "this `prec` has no effect: the parser never has to choose between ending this alternative and going on";
            notes.entry(sequence.place).or_insert_with(|| Diagnostic::warning(sequence.place, message));
        }
    }
    notes.into_values().collect()
}

/// A state in which a level chooses between `reduction` and the shift that leads to `item`.
struct Choice {
    state: StateId,
    reduction: ProductionId,
    level: LevelId,
    token: TerminalId,
    item: ItemId,
}

impl Choice {
    /// A note, if the `prec` of `sequence` asks for another move than the tables make.
    fn note(&self, parser: &Parser, lr: &Lr, sequence: &Sequence) -> Option<Diagnostic> {
        let (grammar, bnf, wanted) = (&parser.tables.grammar, &parser.bnf, sequence.level?);
        let (before, long) =
            (&bnf.productions[self.reduction].right, &bnf.productions[lr.items.production(self.item)].right);
        let own = grammar.terminals[self.token].level?;
        let (operand, start) =
            before.split_last().filter(|(last, start)| !bnf.is_token(**last) && !start.is_empty())?;
        let should_shift = match grammar.levels[wanted].associativity {
            _ if wanted != self.level => wanted.index() > self.level.index(),
            Associativity::Left => false,
            Associativity::Right => true,
            Associativity::None | Associativity::Open => return None,
        };
        let words = |symbols: &[Symbol]| bnf.words(grammar, symbols);
        let reading = match lr.table.rows[self.state].action(self.token) {
            Action::Shift(_) if !should_shift => format!("is `{} ( {} )`", words(start), words(long)),
            Action::Reduce(_) if should_shift => format!("is `( {} ) {}`", words(before), words(&long[1..])),
            Action::Error => "is an error".to_owned(),
            _ => return None,
        };
        let token = &grammar.terminals[self.token].written;
        let help = match long.get(2) {
            Some(Symbol::Terminal(_)) => "make the operator one token, and give that the level".to_owned(),
            _ => format!("put `{token}` on the level that `prec` names"),
        };
        let headline = format!(
            "this `prec` cannot have its effect: on its left, the alternative has the level of `{token}`"
        );
        (own != wanted && long[0] == *operand).then(|| {
            let example = format!("example: `{} {}` {reading}", words(start), words(long));
            Diagnostic::warning(sequence.place, headline).line(example).help(help)
        })
    }
}
