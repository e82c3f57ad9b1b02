//! The [`Target`] of every machine: it records a program, and a [`Dialect`] writes it down.

pub mod accumulator;
pub mod code;
pub mod names;
pub mod temporaries;

use crate::assembly::quoted;
use crate::decimal::Decimal;
use code::{Code, ConstantId, Formula, LabelId, Operation, ResultId, Usage, Value, VariableId};
use names::{Interner, NameKind};
use sentential::{CodeError, Comparison, Label, Operator, Target};
use std::collections::HashMap;
use std::marker::PhantomData;

/// The assembly language of one machine.
pub trait Dialect {
    /// How a constant is spelt, or why the machine cannot hold it.
    fn constant(number: Decimal<'_>) -> Result<String, CodeError>;
    /// Whether a user may have this name, which is an upper-case letter and then such letters or digits.
    fn may_keep(name: &str) -> bool;
    /// The generated name with this number, from 1. It is none that a user may have.
    fn invent(kind: NameKind, number: usize) -> String;
    /// The assembly for a whole program.
    fn write(code: &Code) -> Result<String, CodeError>;
}

/// A value in the program that a generator is building. It means nothing to another generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    value: Value,
    /// For a copy of a variable: which, and at what time. The variable serves until it changes.
    copy_of: Option<(VariableId, usize)>,
}

/// A code generator. Call its [`Target`] methods, or let `CODE(…)` do so, and then `finish`.
#[derive(Clone, Debug)]
pub struct Generator<D> {
    name: Option<String>,
    operations: Vec<Operation>,
    variables: Interner,
    constants: Interner,
    named_labels: HashMap<String, LabelId>,
    numbered_labels: HashMap<usize, LabelId>,
    /// The user's name for each label, and whether it has a place.
    labels: Vec<(Option<String>, bool)>,
    label_numbers: usize,
    results: usize,
    /// When each variable last changed, and when the last label was placed. Time counts operations.
    changed: HashMap<VariableId, usize>,
    block_start: usize,
    dialect: PhantomData<D>,
}

impl<D: Dialect> Default for Generator<D> {
    fn default() -> Self {
        Self::new()
    }
}

impl<D: Dialect> Generator<D> {
    /// A generator with no code yet.
    pub fn new() -> Self {
        Self {
            name: None,
            operations: Vec::new(),
            variables: Interner::default(),
            constants: Interner::default(),
            named_labels: HashMap::new(),
            numbered_labels: HashMap::new(),
            labels: Vec::new(),
            label_numbers: 0,
            results: 0,
            changed: HashMap::new(),
            block_start: 0,
            dialect: PhantomData,
        }
    }

    /// Names the program, where the assembly language has a place for that and takes the name.
    pub fn set_name(&mut self, name: &str) {
        self.name = Some(name.to_owned());
    }

    /// The assembly text of the whole program.
    ///
    /// # Errors
    /// If the program jumps to a label that has no place.
    pub fn finish(mut self) -> Result<String, CodeError> {
        if let Some((name, _)) = self.labels.iter().find(|(_, placed)| !placed) {
            return Err(CodeError::new(format_args!("{} is not defined", describe(name.as_deref()))));
        }
        let results = self.drop_unused()?;
        let variables = self.variables.texts.iter().map(|name| (NameKind::Variable, Some(name.as_str())));
        let labels = self.labels.iter().map(|(name, _)| (NameKind::Label, name.as_deref()));
        let mut variables = names::assign::<D>(&variables.chain(labels).collect::<Vec<_>>());
        let labels = variables.split_off(self.variables.texts.len());
        let name = self.name.and_then(|wish| {
            let name = names::assign::<D>(&[(NameKind::Label, Some(&wish))]).pop();
            name.filter(|name| name.eq_ignore_ascii_case(&wish) && D::may_keep(name))
        });
        let (operations, constants) = (self.operations, self.constants.texts);
        D::write(&Code { name, operations, variables, constants, labels, results })
    }

    /// Drops what is computed for nothing, and tells how the rest is used.
    fn drop_unused(&mut self) -> Result<Vec<Usage>, CodeError> {
        let mut results = vec![Usage::default(); self.results];
        let mut last_block = vec![None; self.results];
        let (mut block, mut computed, mut kept) = (0, self.results, Vec::new());
        for &operation in self.operations.iter().rev() {
            match operation {
                Operation::Place(_) => block += 1,
                Operation::Compute(ResultId(result), _) => {
                    computed = result;
                    let Some(last) = last_block[result] else { continue };
                    results[result].lasting = last != block;
                }
                _ => {}
            }
            for value in operation.values() {
                match value {
                    Value::Result(ResultId(result)) if result < computed => {
                        results[result].count += 1;
                        last_block[result].get_or_insert(block);
                    }
                    Value::Variable(VariableId(at)) if at < self.variables.texts.len() => {}
                    Value::Constant(ConstantId(at)) if at < self.constants.texts.len() => {}
                    _ => return Err(CodeError::new("an operand comes from another generator")),
                }
            }
            kept.push(operation);
        }
        kept.reverse();
        self.operations = kept;
        Ok(results)
    }

    fn value(&self, operand: Operand) -> Value {
        let unchanged = |&(variable, time): &(VariableId, usize)| {
            time >= self.block_start && self.changed.get(&variable).is_none_or(|&change| change < time)
        };
        operand.copy_of.filter(unchanged).map_or(operand.value, |(variable, _)| Value::Variable(variable))
    }

    fn compute(&mut self, formula: Formula) -> Operand {
        let result = ResultId(self.results);
        self.results += 1;
        self.operations.push(Operation::Compute(result, formula));
        Operand { value: Value::Result(result), copy_of: None }
    }

    fn change(&mut self, variable: &str) -> VariableId {
        let variable = VariableId(self.variables.number(variable));
        self.changed.insert(variable, self.operations.len());
        variable
    }

    fn label(&mut self, label: Label<'_>) -> LabelId {
        let next = LabelId(self.labels.len());
        let (id, name) = match label {
            Label::Named(name) => (*self.named_labels.entry(name.to_owned()).or_insert(next), Some(name)),
            Label::Numbered(number) => (*self.numbered_labels.entry(number).or_insert(next), None),
        };
        if id == next {
            self.labels.push((name.map(str::to_owned), false));
        }
        id
    }
}

fn describe(label: Option<&str>) -> String {
    label.map_or_else(|| "a numbered label".to_owned(), |name| format!("the label {}", quoted(name)))
}

impl<D: Dialect> Target for Generator<D> {
    type Operand = Operand;

    fn load(&mut self, variable: &str) -> Operand {
        let variable = VariableId(self.variables.number(variable));
        let copy_of = Some((variable, self.operations.len()));
        Operand { copy_of, ..self.compute(Formula::Copy(Value::Variable(variable))) }
    }

    fn constant(&mut self, number: &str) -> Result<Operand, CodeError> {
        let no_number = || CodeError::new(format_args!("{} is not a number", quoted(number)));
        let spelling = D::constant(Decimal::parse(number).ok_or_else(no_number)?)?;
        Ok(Operand { value: Value::Constant(ConstantId(self.constants.number(&spelling))), copy_of: None })
    }

    fn arithmetic(&mut self, left: Operand, operator: Operator, right: Operand) -> Operand {
        self.compute(Formula::Arithmetic(self.value(left), operator, self.value(right)))
    }

    fn negate(&mut self, value: Operand) -> Operand {
        self.compute(Formula::Negate(self.value(value)))
    }

    fn store(&mut self, variable: &str, value: Operand) {
        let value = self.value(value);
        let variable = self.change(variable);
        self.operations.push(Operation::Store(variable, value));
    }

    fn new_label(&mut self) -> usize {
        self.label_numbers += 1;
        self.label_numbers
    }

    fn place(&mut self, label: Label<'_>) -> Result<(), CodeError> {
        let label = self.label(label);
        let (name, placed) = &mut self.labels[label.0];
        if std::mem::replace(placed, true) {
            return Err(CodeError::new(format_args!("{} is defined twice", describe(name.as_deref()))));
        }
        self.block_start = self.operations.len();
        self.operations.push(Operation::Place(label));
        Ok(())
    }

    fn jump(&mut self, label: Label<'_>) {
        let label = self.label(label);
        self.operations.push(Operation::Jump(label));
    }

    fn branch(&mut self, left: Operand, comparison: Comparison, right: Operand, label: Label<'_>) {
        let (left, right, label) = (self.value(left), self.value(right), self.label(label));
        self.operations.push(match comparison {
            Comparison::Greater => Operation::Branch(right, Comparison::Less, left, label),
            Comparison::LessOrEqual => Operation::Branch(right, Comparison::GreaterOrEqual, left, label),
            _ => Operation::Branch(left, comparison, right, label),
        });
    }

    fn read(&mut self, variable: &str) {
        let variable = self.change(variable);
        self.operations.push(Operation::Read(variable));
    }

    fn write(&mut self, value: Operand) {
        self.operations.push(Operation::Write(self.value(value)));
    }
}
