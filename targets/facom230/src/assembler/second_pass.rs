//! Works out the operands and fills the memory.

use std::collections::{BTreeMap, HashMap};

use super::Report;
use super::first_pass::{Content, Draft, Item};
use super::sections::{Layout, Location};
use super::statement::Operand;
use super::symbols::{Site, Value};
use crate::architecture::instruction::{Instruction, Operation};
use crate::architecture::word::{Address, Integer, Word};
use crate::program::{Origin, Placed, Program};

/// The program, but for its source and warnings. It is of no use if `report` has an error.
pub(super) fn run(mut draft: Draft, report: &mut Report) -> Program {
    let literals = pool_literals(&mut draft, report);
    let Draft { sections, mut symbols, items, entry } = draft;
    // With a full memory there are no addresses, but the names are still checked.
    let layout = sections.lay_out();
    let layout = layout.as_ref();
    let mut memory = vec![Word::ZERO; layout.map_or(0, |layout| layout.words)];

    let mut placed = Vec::new();
    for Item { site, origin, content } in items {
        let word = match content {
            Content::Storage => None,
            Content::Integer(integer) => Some(Word::Integer(integer)),
            Content::Instruction(operation, operand) => {
                let (value, indexed) = match operand {
                    Operand::Literal(integer) => (Some(Value::Location(literals[&integer])), false),
                    Operand::Address { address, indexed } => {
                        (symbols.evaluate(site, &address, report), indexed)
                    }
                };
                let address = layout.zip(value).and_then(|(layout, value)| {
                    report.accept(site.line, operand_address(layout, value, indexed))
                });
                address.map(|address| Word::Instruction(Instruction { operation, address, indexed }))
            }
        };
        if let Some(address) = layout.and_then(|layout| Address::new(layout.address(site.here))) {
            if let Some(word) = word {
                memory[address.index()] = word;
            }
            placed.push(Placed { origin, address, word });
        }
    }

    let entry = entry.and_then(|(site, expression)| {
        let value = symbols.evaluate(site, &expression, report)?;
        entry_address(layout?, site, value, report)
    });
    let mut names = HashMap::new();
    for (name, location) in symbols.locations() {
        if let Some(address) = layout.and_then(|layout| Address::new(layout.address(location))) {
            names.entry(name.to_owned()).or_insert(address);
        }
    }
    let entry = entry.unwrap_or_default();
    Program { memory, entry, names, placed, source: String::new(), warnings: Vec::new() }
}

/// Gives each different literal one word, in a section after all the others.
fn pool_literals(draft: &mut Draft, report: &mut Report) -> BTreeMap<Integer, Location> {
    let mut counter = draft.sections.open();
    let (mut literals, mut pool) = (BTreeMap::new(), Vec::new());
    for Item { site, content, .. } in &draft.items {
        let Content::Instruction(operation, Operand::Literal(integer)) = content else { continue };
        if *operation == Operation::Store {
            report.warn(site.line, "this changes a literal, for every line that uses it");
        }
        literals.entry(*integer).or_insert_with(|| {
            let here = draft.sections.take(&mut counter, 1, site.line, report);
            let origin = Origin::Added(format!("=0,{:o}", integer.bits()));
            pool.push(Item { site: Site { here, ..*site }, origin, content: Content::Integer(*integer) });
            here
        });
    }
    draft.items.extend(pool);
    literals
}

fn operand_address(layout: &Layout, value: Value, indexed: bool) -> Result<Address, String> {
    let number = match value {
        Value::Number(number) => number,
        Value::Location(location) => layout.address(location),
        Value::Routine(address) => return Ok(address),
    };
    // Adding X7 wraps round, so an indexed address may be negative.
    let wrapped = if indexed && number < 0 { number + Address::COUNT as i64 } else { number };
    Address::new(wrapped)
        .ok_or_else(|| format!("the address {number} is not from 0 to {}", Address::COUNT - 1))
}

fn entry_address(layout: &Layout, site: Site, value: Value, report: &mut Report) -> Option<Address> {
    let address = match value {
        Value::Location(location) => Address::new(layout.address(location)),
        Value::Number(_) | Value::Routine(_) => None,
    };
    report.accept(site.line, address.ok_or_else(|| "the entry point is no place in the program".to_owned()))
}
