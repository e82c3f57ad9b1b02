//! Writes a program in reverse Polish form.

use sentential::{CodeError, Comparison, Operator};
use sentential_machine::code::{Code, Formula, LabelId, Operation, ResultId, Value};
use sentential_machine::{Decimal, Dialect, NameKind, Temporaries, quoted};

const VARIABLE: &str = "VAR";
const LABEL: &str = "LAB";
const TEMPORARY: &str = "TMP";

/// The assembly language.
#[derive(Clone, Copy, Debug)]
pub struct Polish;

impl Dialect for Polish {
    fn constant(number: Decimal<'_>) -> Result<String, CodeError> {
        let digits = number.text.trim_start_matches('-').trim_end_matches('.');
        match crate::assembler::number(digits) {
            Some(_) if number.negative => Ok(format!("{digits},*NEG")),
            Some(_) => Ok(digits.to_owned()),
            None => Err(CodeError::new(format_args!("{} is too large for the machine", quoted(number.text)))),
        }
    }

    fn may_keep(name: &str) -> bool {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        stem == name || ![VARIABLE, LABEL, TEMPORARY].contains(&stem)
    }

    fn invent(kind: NameKind, number: usize) -> String {
        format!("{}{number}", if kind == NameKind::Variable { VARIABLE } else { LABEL })
    }

    fn write(code: &Code) -> Result<String, CodeError> {
        let mut writer = Writer {
            code,
            deferred: deferred(code),
            temporaries: Temporaries::new(code),
            labels: code.labels.len(),
            text: String::new(),
        };
        code.operations.iter().for_each(|&operation| writer.operation(operation));
        let names = code.variables.iter().cloned().chain((0..writer.temporaries.count()).map(temporary));
        Ok(names.map(|name| format!("*VAR,{name},")).collect::<String>() + &writer.text + "*HLT,*END.\n")
    }
}

fn temporary(number: usize) -> String {
    format!("{TEMPORARY}{}", number + 1)
}

/// The results that can be computed on the stack where they are used: those that are used once,
/// with no statement in between.
fn deferred(code: &Code) -> Vec<Option<Formula>> {
    let mut deferred = vec![None; code.results.len()];
    let mut computed = vec![None; code.results.len()];
    let mut statement = 0;
    for &operation in &code.operations {
        for value in operation.values() {
            if let Value::Result(ResultId(result)) = value {
                let near =
                    computed[result].filter(|&(at, _)| at == statement && code.results[result].count == 1);
                deferred[result] = near.map(|(_, formula)| formula);
            }
        }
        match operation {
            Operation::Compute(ResultId(result), formula) => computed[result] = Some((statement, formula)),
            _ => statement += 1,
        }
    }
    deferred
}

/// What is still to be written of an expression.
enum Part {
    Value(Value),
    Formula(Formula),
    Item(&'static str),
}

struct Writer<'c> {
    code: &'c Code,
    deferred: Vec<Option<Formula>>,
    temporaries: Temporaries,
    /// No generated label has a higher number.
    labels: usize,
    text: String,
}

impl Writer<'_> {
    fn items(&mut self, items: &[&str]) {
        self.text.extend(items.iter().flat_map(|item| [*item, ","]));
    }

    fn operation(&mut self, operation: Operation) {
        let code = self.code;
        match operation {
            Operation::Compute(result, _) if self.deferred[result.0].is_some() => {}
            Operation::Compute(result, formula) => {
                let name = temporary(self.temporaries.keep(result));
                self.assign(&name, Part::Formula(formula));
            }
            Operation::Store(variable, value) => self.assign(&code.variables[variable.0], Part::Value(value)),
            Operation::Read(variable) => self.assign(&code.variables[variable.0], Part::Item("*INP")),
            Operation::Write(value) => {
                self.expression(Part::Value(value));
                self.items(&["*PRT"]);
            }
            Operation::Branch(left, comparison, right, label) => {
                self.expression(Part::Formula(Formula::Arithmetic(left, Operator::Subtract, right)));
                self.branch(comparison, label);
            }
            Operation::Jump(label) => self.items(&[&code.labels[label.0], "*TRA"]),
            Operation::Place(label) => self.items(&["*LAB", &code.labels[label.0]]),
        }
    }

    fn assign(&mut self, name: &str, value: Part) {
        self.items(&[name]);
        self.expression(value);
        self.items(&["*STO"]);
    }

    /// Jumps if the difference on the stack compares so with zero.
    fn branch(&mut self, comparison: Comparison, label: LabelId) {
        let label = &self.code.labels[label.0];
        match comparison {
            Comparison::Equal => self.items(&[label, "*TZE"]),
            Comparison::NotEqual => self.items(&["*ABS", label, "*TPL"]),
            Comparison::Less => self.items(&[label, "*TMI"]),
            Comparison::Greater => self.items(&[label, "*TPL"]),
            Comparison::GreaterOrEqual | Comparison::LessOrEqual => {
                self.labels += 1;
                let past = Polish::invent(NameKind::Label, self.labels);
                let opposite = if comparison == Comparison::LessOrEqual { "*TPL" } else { "*TMI" };
                self.items(&[&past, opposite, label, "*TRA", "*LAB", &past]);
            }
        }
    }

    fn expression(&mut self, whole: Part) {
        let (code, mut parts) = (self.code, vec![whole]);
        while let Some(part) = parts.pop() {
            match part {
                Part::Item(item) => self.items(&[item]),
                Part::Value(Value::Constant(constant)) => self.items(&[&code.constants[constant.0]]),
                Part::Value(Value::Variable(variable)) => self.items(&[&code.variables[variable.0], "*CLA"]),
                Part::Value(Value::Result(result)) => match self.deferred[result.0] {
                    Some(formula) => parts.push(Part::Formula(formula)),
                    None => {
                        let name = temporary(self.temporaries.read(result));
                        self.items(&[&name, "*CLA"]);
                    }
                },
                Part::Formula(Formula::Copy(value)) => parts.push(Part::Value(value)),
                Part::Formula(Formula::Negate(value)) => {
                    parts.extend([Part::Item("*NEG"), Part::Value(value)])
                }
                Part::Formula(Formula::Arithmetic(left, operator, right)) => {
                    let item = ["*ADD", "*SUB", "*MUL", "*DIV"][operator as usize];
                    parts.extend([Part::Item(item), Part::Value(right), Part::Value(left)]);
                }
            }
        }
    }
}
