//! Settles conflicts as Bison does: for the shift, or else for the earliest alternative.

use super::model::Model;
use super::syntax::Counts;
use super::write::Module;
use sentential_constructor::grammar::Grammar;
use sentential_tables::base::ids::{ProductionId, TerminalId};
use sentential_tables::bnf::{Bnf, Role};
use sentential_tables::methods::lr::Lr;
use std::collections::{BTreeMap, BTreeSet};

/// The moves that one state has on one token.
#[derive(Default)]
struct Clash {
    /// In our notation.
    token: String,
    shift: bool,
    /// Indices of alternatives.
    reductions: BTreeSet<usize>,
}

/// Makes the losers yield, and warns of each if the file does not allow all the conflicts.
pub fn settle(Module { model, spellings, .. }: &mut Module, grammar: &Grammar, bnf: &Bnf, lr: &Lr) {
    // A token that the lexer has split counts once.
    let names =
        spellings.iter().zip(&model.symbols).map(|(spelling, symbol)| (&*spelling.word, symbol.written));
    let names: BTreeMap<&str, &str> = names.collect();
    let rules = model.rules();
    let alternative = |&id: &ProductionId| {
        let production = &bnf.productions[id];
        let Role::Rule(rule) = bnf.nonterminals[production.left].role else { return None };
        Some(rules[grammar.rules[rule].source].1[production.alternative])
    };
    let mut clashes = Vec::new();
    // `%expect` counts in LALR states, so those that were split from one count once.
    let mut merged: BTreeMap<_, Clash> = BTreeMap::new();
    for conflict in &lr.table.conflicts {
        // Bison accepts by a shift.
        let accepts = conflict.reductions.iter().any(|id| alternative(id).is_none());
        let (terminal, shift) = (conflict.terminal, conflict.shift || accepts);
        let token = if terminal == TerminalId::END { ".END" } else { &grammar.terminals[terminal].written }
            .to_owned();
        let reductions: BTreeSet<usize> = conflict.reductions.iter().filter_map(alternative).collect();
        let whole =
            merged.entry((&lr.automaton.states[conflict.state].kernel, names.get(&*token))).or_default();
        whole.shift |= shift;
        whole.reductions.extend(&reductions);
        clashes.push(Clash { token, shift, reductions });
    }
    let (found, allowed) = (uncovered(model, &Vec::from_iter(merged.into_values())), model.expected);
    let is_allowed =
        found.shift_reduce <= allowed.shift_reduce && found.reduce_reduce <= allowed.reduce_reduce;
    let mut losses: BTreeMap<(usize, bool), BTreeSet<&str>> = BTreeMap::new();
    for Clash { token, shift, reductions } in &clashes {
        for &at in reductions.iter().skip(usize::from(!shift)) {
            losses.entry((at, *shift)).or_default().insert(token);
        }
    }
    for ((at, shift), tokens) in losses {
        let loser = &mut model.alternatives[at];
        loser.yields.extend(tokens.iter().map(|&token| token.to_owned()));
        loser.notes.insert(match (shift, is_allowed) {
            (true, true) => "Gives way to a shift, as `%expect` allows.",
            (false, true) => "Gives way to an earlier alternative, as `%expect-rr` allows.",
            (true, false) => "Conflict: gives way to a shift, as in yacc.",
            (false, false) => "Conflict: gives way to an earlier alternative, as in yacc.",
        });
        let (name, tokens) = (model.symbols[loser.left].written, Vec::from_iter(tokens).join(" "));
        let winner = if shift { "a shift" } else { "an earlier alternative" };
        let warning = format!("conflict in `{name}`: this gives way to {winner}, on {tokens}");
        model.placed_warnings.extend((!is_allowed).then_some((loser.place, warning)));
    }
    if !is_allowed {
        model.warnings.push(format!(
            "There are {} shift/reduce and {} reduce/reduce conflicts, but the file allows {} and {}. \
             They are settled as in yacc; take a `.YIELD` out to have its conflict explained.",
            found.shift_reduce, found.reduce_reduce, allowed.shift_reduce, allowed.reduce_reduce
        ));
    }
    warn_of_upsets(model, &clashes);
}

/// Counts the conflicts that no `%expect` or `%expect-rr` on an alternative allows.
fn uncovered(model: &Model, clashes: &[Clash]) -> Counts {
    let mut own = vec![Counts::default(); model.alternatives.len()];
    for clash in clashes {
        for &at in &clash.reductions {
            own[at].shift_reduce += usize::from(clash.shift);
            own[at].reduce_reduce += clash.reductions.len() - 1;
        }
    }
    let mut found = Counts::default();
    for Clash { shift, reductions, .. } in clashes {
        let pairs = || reductions.iter().map(|&at| (own[at], model.alternatives[at].expected));
        if *shift && pairs().any(|(has, may)| has.shift_reduce > may.shift_reduce) {
            found.shift_reduce += 1;
        }
        let covered = pairs().filter(|(has, may)| has.reduce_reduce <= may.reduce_reduce).count();
        found.reduce_reduce += reductions.len().saturating_sub(covered + 1);
    }
    found
}

/// Where all yield, the first in the output wins. That is not Bison's choice if joining a rule's parts moved it.
fn warn_of_upsets(model: &mut Model, clashes: &[Clash]) {
    let mut position = vec![0; model.alternatives.len()];
    model.rules().into_iter().flat_map(|rule| rule.1).enumerate().for_each(|(new, at)| position[at] = new);
    let mut upset = BTreeSet::new();
    for clash in clashes.iter().filter(|clash| !clash.shift) {
        let Some(&first) = clash.reductions.first() else { continue };
        let winner = &model.alternatives[first];
        if winner.yields.contains(&clash.token)
            && clash.reductions.iter().any(|&other| position[other] < position[first])
        {
            upset.insert(model.symbols[winner.left].written);
        }
    }
    model.warnings.extend(upset.iter().map(|name| {
        format!("`{name}` loses a conflict that it wins in Bison, as each rule is written in one place here.")
    }));
}
