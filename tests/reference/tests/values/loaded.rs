//! Runs packed tables without rustc, by interpreting each production's recipe.
//!
//! Methods lower EBNF differently, so only the values and the calls of actions can be compared.

use sentential::__private::{Actions, Cause, Engine, Extent, Reads, Reduction, Tables, parser};
use sentential::Error;
use sentential_constructor::compile_with;
use sentential_tables::base::ids::{Id, ProductionId, TypeId};
use sentential_tables::bnf::{Bnf, Symbol, ValueExpr};
use sentential_tables::explain::Effort;
use sentential_tables::pack;
use std::mem::take;

/// Any value of a symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Text(Extent),
    /// A tuple, a list or an option.
    Items(Vec<Value>),
    /// What the action that was called as this number in turn gave.
    Result(usize),
}

/// What the actions of one parse leave behind.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Record {
    stack: Vec<Value>,
    /// Each action that ran, with its arguments.
    calls: Vec<(usize, Vec<Value>)>,
}

/// A parser that is ready to run.
pub struct Loaded {
    /// The packed tables.
    pub bytes: &'static [u8],
    /// The runtime's number for its engine.
    pub engine: u8,
    /// Whether a precedence level settled a conflict.
    pub uses_levels: bool,
    tables: &'static Tables,
    bnf: Bnf,
}

impl Loaded {
    /// The parser of `source`, if the constructor accepts it.
    pub fn new(source: &str) -> Option<Self> {
        let parser = compile_with(source.parse().unwrap(), Effort::Brief).parser?;
        let bytes = &*pack::pack(&parser).leak();
        let uses_levels = parser.grammar.levels.ids().any(|level| parser.engine.uses(level));
        let tables = Box::leak(Box::new(Tables::read(bytes, &[])));
        Some(Self {
            bytes,
            engine: pack::engine(&parser) as u8,
            uses_levels,
            tables,
            bnf: parser.bnf.clone(),
        })
    }

    /// Parses in the loop for `engine`: its own, or 1, which chooses at run time and reads the matrix.
    pub fn parse(&self, engine: u8, entry: u16, text: &str) -> Result<Record, Error> {
        [Self::run::<0>, Self::run::<1>, Self::run::<2>][usize::from(engine)](self, entry, text)
    }

    fn run<const ENGINE: usize>(&self, entry: u16, text: &str) -> Result<Record, Error> {
        let actions = Interpreter::<ENGINE> { bnf: &self.bnf, record: Record::default() };
        parser(self.tables, entry, actions, |actions| Some(take(&mut actions.record))).parse(text)
    }
}

struct Interpreter<'b, const ENGINE: usize> {
    bnf: &'b Bnf,
    record: Record,
}

impl<const ENGINE: usize> Reads for Interpreter<'_, ENGINE> {
    type Input = str;
}

impl<'input, const ENGINE: usize> Actions<'input> for Interpreter<'_, ENGINE> {
    const ENGINE: Engine = Engine::ALL[ENGINE];

    type Borrowed = ();

    fn reduce(&mut self, (): &mut (), production: u16, symbols: &Reduction<'_, 'input>) -> Result<(), Cause> {
        let (bnf, record) = (self.bnf, &mut self.record);
        let production = &bnf.productions[ProductionId::new(production.into())];
        let mut stored = record.stack.iter().rev();
        let slot = |(depth, &symbol): (usize, &Symbol)| match symbol {
            Symbol::Terminal(_) => Value::Text(symbols.extent(depth)),
            _ if bnf.stored(symbol).is_some() => stored.next().expect("a value is missing").clone(),
            _ => Value::Items(Vec::new()),
        };
        let mut slots: Vec<Value> = production.slots().iter().rev().enumerate().map(slot).collect();
        slots.reverse();
        for effect in &production.recipe.effects {
            record.build(effect, &slots, symbols);
        }
        let value = record.build(&production.recipe.value, &slots, symbols);
        let used = production.right.iter().filter_map(|&symbol| bnf.stored(symbol)).count();
        record.stack.truncate(record.stack.len() - used);
        record.stack.extend((bnf.nonterminals[production.left].ty != TypeId::UNIT).then_some(value));
        Ok(())
    }
}

impl Record {
    fn build(&mut self, build: &ValueExpr, slots: &[Value], symbols: &Reduction) -> Value {
        let mut inner = |build: &ValueExpr| self.build(build, slots, symbols);
        match build {
            ValueExpr::Unit | ValueExpr::None | ValueExpr::Nil => Value::Items(Vec::new()),
            ValueExpr::Slot(slot) => slots[*slot].clone(),
            ValueExpr::Span(from, to) => {
                let before = Extent::at(symbols.extent(slots.len() - from).end);
                let extents = (*from..*to).map(|slot| symbols.extent(slots.len() - 1 - slot));
                Value::Text(extents.fold(before, Extent::and))
            }
            ValueExpr::Some(item) => Value::Items(vec![inner(item)]),
            ValueExpr::Tuple(parts) => Value::Items(parts.iter().map(inner).collect()),
            ValueExpr::Push(list, item) => Value::Items([items(inner(list)), vec![inner(item)]].concat()),
            ValueExpr::Unspan(list) => {
                Value::Items(items(inner(list)).into_iter().map(|pair| items(pair).remove(0)).collect())
            }
            ValueExpr::Call(action, arguments) => {
                let arguments = arguments.iter().map(inner).collect();
                self.calls.push((action.index(), arguments));
                Value::Result(self.calls.len() - 1)
            }
        }
    }
}

fn items(value: Value) -> Vec<Value> {
    let Value::Items(items) = value else { panic!("{value:?} has no items") };
    items
}
