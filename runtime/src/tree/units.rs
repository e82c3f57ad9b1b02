//! Puts back the unit rules that operator precedence passes over, so that all methods give one tree.

use crate::precedence::Precedence;
use crate::record::{Event, Kind};
use crate::tables::Tables;
use alloc::vec::Vec;

pub(super) fn restore(
    tables: &Tables,
    precedence: &Precedence,
    events: Vec<Event>,
    entry: Option<u16>,
) -> Vec<Event> {
    // Each symbol on the stack with its last event, and each unit production with the event that it follows.
    let (mut stack, mut units) = (Vec::<(u16, usize)>::new(), Vec::new());
    for (at, event) in events.iter().copied().chain(entry.map(Event::reduce)).enumerate() {
        let mut symbol = event.number();
        if event.kind() == Kind::Reduce {
            let right = precedence.rights.at(symbol);
            for (mut wanted, (found, end)) in right.iter().zip(stack.drain(stack.len() - right.0.len()..)) {
                while wanted != found && wanted < tables.symbols() {
                    let unit = precedence.fillers.at(wanted - tables.terminals, found);
                    units.push((end, unit));
                    wanted = precedence.rights.at(unit).at(0);
                }
            }
            symbol = tables.symbol(tables.production(symbol).left);
        }
        stack.push((symbol, at));
    }
    // They were found from the outermost in.
    units.reverse();
    units.sort_by_key(|unit| unit.0);
    let (mut units, mut all) = (units.into_iter().peekable(), Vec::new());
    for (at, event) in events.into_iter().enumerate() {
        all.push(event);
        all.extend(
            core::iter::from_fn(|| units.next_if(|unit| unit.0 == at)).map(|unit| Event::reduce(unit.1)),
        );
    }
    all
}
