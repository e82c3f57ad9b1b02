//! Removes what yacc tolerates and `grammar!` rejects.

use super::cycles;
use super::model::Model;
use super::syntax::Mistake;
use std::collections::HashMap;

/// Leaves the language as it is.
pub fn prune<'a>(model: &mut Model<'a>) -> Result<(), Mistake<'a>> {
    unproductive(model)?;
    if cycles::remove(model) {
        unproductive(model)?;
    }
    duplicates(model);
    Ok(())
}

fn unproductive<'a>(model: &mut Model<'a>) -> Result<(), Mistake<'a>> {
    let derives = model.deriving(true);
    let Model { symbols, alternatives, starts, notes, .. } = model;
    for (id, symbol) in symbols.iter().enumerate().filter(|&(id, _)| !derives[id]) {
        let name = symbol.written;
        if starts.contains(&id) {
            return Err(Mistake::new(name, format!("the start symbol `{name}` derives no text")));
        }
        let note = format!("`{name}` derives no text, so it is dropped with each alternative that has it.");
        notes.extend((symbol.suffix.is_empty() && !notes.contains(&note)).then_some(note));
    }
    alternatives.retain(|alternative| alternative.right.iter().all(|&id| derives[id]));
    Ok(())
}

/// For a parser that would take the end of the input again and again, unless an action stopped it.
pub fn end_as_token(model: &mut Model) {
    let inner = model.alternatives.iter().flat_map(|alternative| alternative.right.iter().rev().skip(1));
    let is_followed = model.reached(inner.copied(), true);
    for alternative in model.alternatives.iter_mut().filter(|alternative| !is_followed[alternative.left]) {
        while alternative.right.pop_if(|id| model.symbols[*id].is_end).is_some() {
            alternative.notes.insert("The end of the input is implied here.");
        }
    }
    let mentioned = model.mentioned();
    for (symbol, _) in model.symbols.iter_mut().zip(mentioned).filter(|(symbol, is)| symbol.is_end && *is) {
        symbol.is_end = false;
        model.warnings.push(format!(
            "`{}` is the end of the input, but the parser would take it for ever, so it is an ordinary token here.",
            symbol.written
        ));
    }
    cycles::remove(model);
    duplicates(model);
}

fn duplicates(model: &mut Model) {
    let mut places = HashMap::new();
    for alternative in std::mem::take(&mut model.alternatives) {
        let next = model.alternatives.len();
        let first = *places.entry((alternative.left, alternative.right.clone())).or_insert(next);
        match model.alternatives.get_mut(first) {
            Some(first) => _ = first.notes.insert("A later alternative with the same symbols is dropped."),
            None => model.alternatives.push(alternative),
        }
    }
}
