//! Compiles the output, to learn what it still needs.
//!
//! In the first trial each mid-rule action is a rule of its own, as in Bison, so that it can lose a conflict.
//! Those that lose none then go back into their alternatives.

use super::write::Module;
use super::{conflicts, names, prune};
use sentential_constructor::diagnostic::Severity;
use sentential_constructor::{Compilation, Parser, compile_with};
use sentential_tables::explain::Effort;
use sentential_tables::methods::Attempt;
use std::collections::{HashMap, HashSet};

/// Settles conflicts and marks the levels that settle none. Fails with why else the module does not compile.
pub fn finish(module: &mut Module) -> Result<(), String> {
    let mut fresh = module.clone();
    let mut outcome = settle(module);
    if outcome.as_ref().is_err_and(|why| why.starts_with("`.END`")) {
        prune::end_as_token(&mut fresh.model);
        fresh.spellings = names::spell(&fresh.model);
        module.clone_from(&fresh);
        outcome = settle(module);
    }
    if splits_states(&outcome?) && !module.model.is_lr1 {
        fresh.is_lalr = true;
        match settle(&mut fresh) {
            Ok(_) => *module = fresh,
            Err(_) => module.model.warnings.push(
                "In yacc's LALR(1) tables, precedence also acts where the grammar has no conflict. Here it does \
                 not, so this parser may accept more."
                    .to_owned(),
            ),
        }
    }
    Ok(())
}

fn settle(module: &mut Module) -> Result<Parser, String> {
    let mut compilation = compile(module)?;
    let has_conflicts = compilation.conflicts.is_some();
    if let Some(grammar) = compilation.grammar.as_ref().filter(|_| has_conflicts) {
        let attempt = Attempt::new(grammar, compilation.notation.method()).map_err(|error| error.message)?;
        let lr = attempt.engine.lr().ok_or("it has no LR tables")?;
        conflicts::settle(module, grammar, &attempt.bnf, lr);
    }
    if put_actions_in_place(module) || has_conflicts {
        compilation = compile(module)?;
    }
    let Some(parser) = compilation.parser else {
        let first = compilation.report.all().iter().find(|found| found.severity == Severity::Error);
        return Err(first.and_then(|error| error.message.lines().next()).unwrap_or_default().to_owned());
    };
    // From the end, as the output may have one more level below the file's.
    for (level, id) in module.model.levels.iter_mut().rev().zip(parser.grammar.levels.ids().rev()) {
        level.is_idle = !parser.engine.uses(id);
    }
    Ok(parser)
}

fn compile(module: &Module) -> Result<Compilation, String> {
    let tokens = module.body().parse().map_err(|error| format!("{error}"))?;
    Ok(compile_with(tokens, Effort::Brief))
}

/// Whether the tables make a move that LALR(1) tables would not.
fn splits_states(parser: &Parser) -> bool {
    let mut kernels = HashSet::new();
    parser
        .engine
        .lr()
        .is_some_and(|lr| !lr.automaton.states.iter().all(|state| kernels.insert(&state.kernel)))
}

/// Gives whether there were any.
fn put_actions_in_place(module: &mut Module) -> bool {
    let model = &mut module.model;
    let mut fits: Vec<bool> = model.symbols.iter().map(|symbol| symbol.action.is_some()).collect();
    let mut forms: HashMap<(usize, Vec<usize>), Vec<&[usize]>> = HashMap::new();
    let mut is_used = vec![false; fits.len()];
    for alternative in &model.alternatives {
        // Two copies of an action would be two actions.
        alternative.right.iter().for_each(|&id| fits[id] &= !std::mem::replace(&mut is_used[id], true));
        fits[alternative.left] &= alternative.yields.is_empty();
        // At the end, it would be the final action.
        alternative.right.last().into_iter().for_each(|&id| fits[id] = false);
        let symbols = alternative.right.iter().copied().filter(|&id| model.symbols[id].action.is_none());
        forms.entry((alternative.left, symbols.collect())).or_default().push(&alternative.right);
    }
    // Alternatives may not differ by their actions alone.
    for &id in forms.into_values().filter(|alike| alike.len() > 1).flatten().flatten() {
        fits[id] = false;
    }
    model.alternatives.retain(|alternative| !fits[alternative.left]);
    model.symbols.iter_mut().zip(&fits).for_each(|(symbol, &fits)| symbol.is_in_place = fits);
    module.spellings = names::spell(model);
    fits.contains(&true)
}
