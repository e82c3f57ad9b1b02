//! The tables as JSON, of which `page.js` shows a part at a time. Symbols go by their numbers.

use super::Subject;
use super::markup::{array, string};
use super::pool::Pool;
use sentential_tables::base::ids::Id;
use sentential_tables::bnf::{Bnf, Symbol};
use sentential_tables::grammar::Relation;
use sentential_tables::methods::Engine;
use sentential_tables::methods::lr::{Action, Lr, Row};
use sentential_tables::methods::precedence::Precedence;

/// All that the script reads.
pub fn json(subject: &Subject, mut pool: Pool) -> String {
    let bnf = subject.bnf;
    let symbols = || (0..bnf.symbols()).map(|number| bnf.symbol(number));
    let tables = match subject.engine {
        Some(Engine::Lr(lr)) => states(bnf, lr, &mut pool),
        Some(Engine::Precedence(precedence)) => matrix(bnf, precedence, &mut pool),
        _ => String::new(),
    };
    format!(
        r#"{{"terminals":{},"entries":{},"names":{},"rules":{},{tables}"lists":{}}}"#,
        bnf.terminals,
        bnf.entries,
        array(symbols().map(|symbol| string(bnf.name(subject.grammar, symbol)))),
        array(symbols().map(|symbol| string(&subject.rule_name(symbol).unwrap_or_default()))),
        pool.json()
    )
}

/// The kind of a move in the low two bits, and its target above them.
fn code(action: Action) -> usize {
    match action {
        Action::Error => 0,
        Action::Shift(state) => state.index() << 2 | 1,
        Action::Reduce(production) => production.index() << 2 | 2,
        Action::SecondToken(row) => (row as usize) << 2 | 3,
    }
}

fn moves(row: &Row) -> Vec<[usize; 2]> {
    row.actions.iter().map(|&(terminal, action)| [terminal.index(), code(action)]).collect()
}

/// A state is its moves, its default move, its moves in conflict, and its kernel.
fn states(bnf: &Bnf, lr: &Lr, pool: &mut Pool) -> String {
    let mut contested = lr.automaton.states.map(|_| Vec::new());
    for conflict in &lr.table.conflicts {
        let target = lr.automaton.states[conflict.state].after(Symbol::Terminal(conflict.terminal));
        let shift = target.filter(|_| conflict.shift).map(Action::Shift);
        let actions = shift.into_iter().chain(conflict.reductions.iter().copied().map(Action::Reduce));
        contested[conflict.state].extend(actions.map(|action| [conflict.terminal.index(), code(action)]));
    }
    let states = array(lr.automaton.states.entries().map(|(id, state)| {
        let (row, gotos) = (&lr.table.rows[id], state.gotos.iter());
        let mut all = moves(row);
        all.extend(gotos.map(|&(left, to)| [bnf.terminals + left.index(), code(Action::Shift(to))]));
        contested[id].sort_unstable();
        let kernel: Vec<_> = state
            .kernel
            .iter()
            .map(|&item| [lr.items.production(item).index(), lr.items.dot(item)])
            .collect();
        array([pool.add(&all), code(row.default), pool.add(&contested[id]), pool.add(&kernel)])
    }));
    let second_token_rows =
        array(lr.table.second_token_rows.iter().map(|row| array([pool.add(&moves(row)), code(row.default)])));
    let productions = array(bnf.productions.iter().map(|production| {
        let left = Symbol::Nonterminal(production.left);
        array([&left].into_iter().chain(&production.right).map(|&symbol| bnf.number(symbol)))
    }));
    format!(r#""productions":{productions},"states":{states},"further":{second_token_rows},"#)
}

/// A row is its symbol, then the symbols to which that is less, equal and greater.
fn matrix(bnf: &Bnf, precedence: &Precedence, pool: &mut Pool) -> String {
    let rows = array(precedence.matrix.symbols(bnf).into_iter().map(|left| {
        let set =
            |relation| precedence.matrix.row(left, relation).iter().map(|right| [right]).collect::<Vec<_>>();
        array([left].into_iter().chain(Relation::ALL.map(|relation| pool.add(&set(relation)))))
    }));
    let functions = precedence.functions.as_ref().map_or("null".into(), |both| array(both.iter().map(array)));
    let (is_edited, fits) = (precedence.is_edited, precedence.faults.is_empty());
    format!(r#""matrix":{rows},"functions":{functions},"edited":{is_edited},"fits":{fits},"#)
}
