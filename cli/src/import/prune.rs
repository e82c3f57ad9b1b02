//! Removes what yacc tolerates and `grammar!` rejects.

use super::model::Model;
use super::syntax::Mistake;
use std::collections::HashMap;

/// Leaves the language as it is.
pub fn prune<'a>(model: &mut Model<'a>) -> Result<(), Mistake<'a>> {
    unproductive(model)?;
    end_of_input(model);
    duplicates(model);
    Ok(())
}

fn unproductive<'a>(model: &mut Model<'a>) -> Result<(), Mistake<'a>> {
    let Model { symbols, alternatives, starts, notes, .. } = model;
    let mut users = vec![Vec::new(); symbols.len()];
    for (at, alternative) in alternatives.iter().enumerate() {
        alternative.right.iter().for_each(|&id| users[id].push(at));
    }
    let mut missing: Vec<usize> = alternatives.iter().map(|alternative| alternative.right.len()).collect();
    let mut open: Vec<usize> = (0..symbols.len()).filter(|&id| symbols[id].is_token).collect();
    open.extend(alternatives.iter().filter(|found| found.right.is_empty()).map(|found| found.left));
    let mut derives = vec![false; symbols.len()];
    while let Some(id) = open.pop() {
        derives[id] = true;
        for at in std::mem::take(&mut users[id]) {
            missing[at] -= 1;
            open.extend((missing[at] == 0).then_some(alternatives[at].left));
        }
    }
    for (id, symbol) in symbols.iter().enumerate().filter(|&(id, _)| !derives[id]) {
        let name = symbol.written;
        if starts.contains(&id) {
            return Err(Mistake::new(name, format!("the start symbol `{name}` derives no text")));
        }
        notes.push(format!("`{name}` derives no text, so it is dropped with each alternative that has it."));
    }
    alternatives.retain(|alternative| alternative.right.iter().all(|&id| derives[id]));
    Ok(())
}

/// There is no symbol for the end of the input, but none is needed where nothing else can follow.
fn end_of_input(model: &mut Model) {
    let inner = model.alternatives.iter().flat_map(|alternative| alternative.right.iter().rev().skip(1));
    let is_followed = model.reached(inner.copied(), true);
    for alternative in model.alternatives.iter_mut().filter(|alternative| !is_followed[alternative.left]) {
        while alternative.right.pop_if(|id| model.symbols[*id].is_end).is_some() {
            alternative.notes.insert("The end of the input is implied here.");
        }
    }
    let mentioned = model.mentioned();
    for (symbol, _) in model.symbols.iter_mut().zip(mentioned).filter(|(symbol, is)| symbol.is_end && *is) {
        symbol.text = None;
        model.warnings.push(format!(
            "`{}` is the end of the input, but stands where more could follow, so it is an ordinary token here.",
            symbol.written
        ));
    }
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
