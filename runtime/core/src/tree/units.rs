//! Puts back the unit rules that operator precedence passes over, so that all methods give one tree.

use crate::base::{Entry, Symbol, sort};
use crate::events::{Event, Kind, Log};
use crate::tables::{Precedence, Tables};
use alloc::vec::Vec;

pub(super) fn restore(tables: &Tables, precedence: &Precedence, events: Log, entry: Option<Entry>) -> Log {
    // Each symbol on the stack with its last event, and each unit production with the event that it follows.
    let (mut stack, mut units) = (Vec::<(Symbol, usize)>::new(), Vec::new());
    for (at, event) in events.events().chain(entry.map(|entry| Event::reduce(entry.production()))).enumerate()
    {
        let mut symbol = Symbol(event.number());
        if event.kind() == Kind::Reduce {
            let right = precedence.right_side(event.production());
            for (mut wanted, (found, end)) in
                right.iter().map(Symbol).zip(stack.drain(stack.len() - right.len()..))
            {
                while wanted != found && tables.is_named(wanted) {
                    let unit = precedence.first_unit(wanted, found);
                    units.push((end, unit));
                    wanted = Symbol(precedence.right_side(unit).at(0));
                }
            }
            symbol = tables.symbol(tables.production(event.production()).left);
        }
        stack.push((symbol, at));
    }
    // They were found from the outermost in.
    units.reverse();
    sort(&mut units, |a, b| a.0.cmp(&b.0));
    let (mut units, mut all) = (units.into_iter().peekable(), Log::default());
    for (at, event) in events.events().enumerate() {
        all.push(event);
        while let Some((_, unit)) = units.next_if(|unit| unit.0 == at) {
            all.push(Event::reduce(unit));
        }
    }
    all
}
