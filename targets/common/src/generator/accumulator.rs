//! Plans code for a machine with one accumulator, so that no value is stored only to be loaded again.

use super::code::{Code, ConstantId, Formula, LabelId, Operation, ResultId, Value, VariableId};
use super::temporaries::Temporaries;
use sentential::{Comparison, Operator};

/// A place in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// A variable.
    Variable(VariableId),
    /// A constant.
    Constant(ConstantId),
    /// A temporary, numbered from 0.
    Temporary(usize),
}

/// What can be done to a first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Combine it with this cell. The result is in the accumulator.
    Arithmetic(Operator, Cell),
    /// Negate it. The result is in the accumulator.
    Negate,
    /// Jump if it compares so with this cell, never by `>` or `<=`. The accumulator may change.
    Branch(Comparison, Cell, LabelId),
    /// Print it. The accumulator stays.
    Write,
}

/// One step of the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Load the accumulator.
    Load(Cell),
    /// Store the accumulator.
    Store(Cell),
    /// Read a number into the accumulator.
    Read,
    /// Act on the accumulator.
    OnAccumulator(Action),
    /// Act on a cell.
    OnCell(Cell, Action),
    /// Jump.
    Jump(LabelId),
    /// A label's place.
    Place(LabelId),
}

/// The orders for `code`, and the number of temporaries that they use.
///
/// `on_accumulator` tells whether the machine takes the first operand of an arithmetic operation, a
/// negation, a branch or a write from the accumulator. If not, it takes it from memory.
pub fn plan(code: &Code, on_accumulator: impl Fn(Operation) -> bool) -> (Vec<Order>, usize) {
    let on_accumulator = |operation| {
        matches!(operation, Operation::Store(..) | Operation::Compute(_, Formula::Copy(_)))
            || on_accumulator(operation)
    };
    let mut planner =
        Planner { orders: Vec::new(), temporaries: Temporaries::new(code), held: [None; 2], unstored: None };
    for (at, &operation) in code.operations.iter().enumerate() {
        planner.operation(operation, on_accumulator(operation));
        if let Operation::Compute(result, _) = operation {
            let value = Value::Result(result);
            planner.held = [Some(value), None];
            let passed_on = code.results[result.0].count == 1
                && code.operations.get(at + 1).is_some_and(|&next| {
                    on_accumulator(next)
                        && favouring(next, |other| other == value).values().next() == Some(value)
                });
            planner.unstored = passed_on.then_some(result);
            if !passed_on {
                planner.orders.push(Order::Store(Cell::Temporary(planner.temporaries.keep(result))));
            }
        }
    }
    (planner.orders, planner.temporaries.count())
}

/// `operation` with its operands swapped, if that is the same and brings a `held` value to the front.
fn favouring(operation: Operation, held: impl Fn(Value) -> bool) -> Operation {
    match operation {
        Operation::Compute(
            result,
            Formula::Arithmetic(a, sign @ (Operator::Add | Operator::Multiply), b),
        ) if held(b) && !held(a) => Operation::Compute(result, Formula::Arithmetic(b, sign, a)),
        Operation::Branch(a, sign @ (Comparison::Equal | Comparison::NotEqual), b, label)
            if held(b) && !held(a) =>
        {
            Operation::Branch(b, sign, a, label)
        }
        _ => operation,
    }
}

struct Planner {
    orders: Vec<Order>,
    temporaries: Temporaries,
    /// What the accumulator equals: the value that it got, and the variable that it last went to.
    held: [Option<Value>; 2],
    /// A result that is in the accumulator only.
    unstored: Option<ResultId>,
}

impl Planner {
    fn holds(&self, value: Value) -> bool {
        self.held.contains(&Some(value))
    }

    fn cell(&mut self, value: Value) -> Cell {
        match value {
            Value::Variable(variable) => Cell::Variable(variable),
            Value::Constant(constant) => Cell::Constant(constant),
            Value::Result(result) => Cell::Temporary(self.temporaries.read(result)),
        }
    }

    fn load(&mut self, value: Value) {
        if self.unstored.take().is_none() {
            let cell = self.cell(value);
            if !self.holds(value) {
                self.orders.push(Order::Load(cell));
                self.held = [Some(value), None];
            }
        }
    }

    fn store(&mut self, variable: VariableId) {
        self.orders.push(Order::Store(Cell::Variable(variable)));
        self.held[1] = Some(Value::Variable(variable));
    }

    fn operation(&mut self, operation: Operation, on_accumulator: bool) {
        let operation = favouring(operation, |value| on_accumulator && self.holds(value));
        let (first, action) = match operation {
            Operation::Compute(_, Formula::Arithmetic(left, operator, right)) => {
                (left, Action::Arithmetic(operator, self.cell(right)))
            }
            Operation::Compute(_, Formula::Negate(value)) => (value, Action::Negate),
            Operation::Branch(left, comparison, right, label) => {
                (left, Action::Branch(comparison, self.cell(right), label))
            }
            Operation::Write(value) => (value, Action::Write),
            Operation::Compute(_, Formula::Copy(value)) => return self.load(value),
            Operation::Store(variable, value) => {
                self.load(value);
                return self.store(variable);
            }
            Operation::Read(variable) => {
                self.orders.push(Order::Read);
                self.held = [None; 2];
                return self.store(variable);
            }
            Operation::Jump(label) => return self.orders.push(Order::Jump(label)),
            Operation::Place(label) => {
                self.held = [None; 2];
                return self.orders.push(Order::Place(label));
            }
        };
        let order = if on_accumulator {
            self.load(first);
            Order::OnAccumulator(action)
        } else {
            Order::OnCell(self.cell(first), action)
        };
        self.orders.push(order);
        if action != Action::Write {
            self.held = [None; 2];
        }
    }
}
