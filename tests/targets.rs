//! Seeded random programs print on every machine what a direct interpreter computes.

use sentential::{Comparison, Label, Operator, Target};
use sentential_reference::Rng;

/// Names that an assembler could take for something else.
const NAMES: [&str; 12] =
    ["A", "a", "LDA", "START", "FIN", "T.01", "L.001", "TMP1", "MAIN", "P.SUB", "a long name", "é"];
const COMPARISONS: [Comparison; 6] = {
    use Comparison::*;
    [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]
};
const INPUT: [i64; 5] = [3, -7, 0, 12, 1];

#[derive(Debug)]
enum Expression {
    Number(i64),
    Variable(String),
    /// An operand that an enclosing `Let` computed, counted from the outermost.
    Kept(usize),
    Negate(Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
}

#[derive(Debug)]
enum Statement {
    Store(String, Expression),
    Read(String),
    Write(Expression),
    If(Expression, Comparison, Expression, Vec<Statement>, Vec<Statement>),
    Repeat(String, Vec<Statement>),
    /// Keeps an operand across stores, labels and loops.
    Let(Expression, Vec<Statement>),
}

fn expression(rng: &mut Rng, kept: usize, depth: usize) -> Expression {
    let deeper = |rng: &mut Rng| Box::new(expression(rng, kept, depth - 1));
    match rng.below(if depth == 0 { 4 } else { 10 }) {
        0 => Expression::Number(rng.below(12) as i64 - 3),
        1 | 2 if kept > 0 => Expression::Kept(rng.below(kept)),
        1..=3 => Expression::Variable(rng.pick(&NAMES).to_owned()),
        4 => Expression::Negate(deeper(rng)),
        5 => {
            // Exact on every machine.
            let by = 1 + rng.below(4) as i64;
            let multiple =
                Expression::Binary(deeper(rng), Operator::Multiply, Box::new(Expression::Number(2 * by)));
            Expression::Binary(Box::new(multiple), Operator::Divide, Box::new(Expression::Number(by)))
        }
        _ => Expression::Binary(
            deeper(rng),
            rng.pick(&[Operator::Add, Operator::Subtract, Operator::Multiply]),
            deeper(rng),
        ),
    }
}

fn block(rng: &mut Rng, kept: usize, depth: usize) -> Vec<Statement> {
    let statement = |rng: &mut Rng| {
        let (name, value) = (rng.pick(&NAMES).to_owned(), expression(rng, kept, 2));
        match rng.below(if depth == 0 { 5 } else { 9 }) {
            0 | 1 => Statement::Store(name, value),
            2 => Statement::Read(name),
            3 | 4 => Statement::Write(value),
            5 | 6 => {
                let (comparison, right) = (rng.pick(&COMPARISONS), expression(rng, kept, 1));
                Statement::If(
                    value,
                    comparison,
                    right,
                    block(rng, kept, depth - 1),
                    block(rng, kept, depth - 1),
                )
            }
            7 => Statement::Repeat(format!("count{depth}"), block(rng, kept, depth - 1)),
            _ => Statement::Let(value, block(rng, kept + 1, depth - 1)),
        }
    };
    (0..=rng.below(5)).map(|_| statement(rng)).collect()
}

#[derive(Default)]
struct Interpreter {
    variables: std::collections::HashMap<String, i64>,
    kept: Vec<i64>,
    read: usize,
    written: Vec<f64>,
}

impl Interpreter {
    /// Gives up on a number that not all machines hold.
    fn value(&self, expression: &Expression) -> Option<i64> {
        let value = match expression {
            Expression::Number(number) => *number,
            Expression::Variable(name) => self.variables.get(name).copied().unwrap_or(0),
            Expression::Kept(at) => self.kept[*at],
            Expression::Negate(inner) => -self.value(inner)?,
            Expression::Binary(left, operator, right) => {
                let (a, b) = (self.value(left)?, self.value(right)?);
                [a + b, a - b, a * b, a.checked_div(b).unwrap_or(0)][*operator as usize]
            }
        };
        (value.abs() < 1 << 30).then_some(value)
    }

    fn run(&mut self, block: &[Statement]) -> Option<()> {
        for statement in block {
            match statement {
                Statement::Store(name, value) => {
                    self.variables.insert(name.clone(), self.value(value)?);
                }
                Statement::Read(name) => {
                    self.variables.insert(name.clone(), INPUT[self.read % INPUT.len()]);
                    self.read += 1;
                }
                Statement::Write(value) => self.written.push(self.value(value)? as f64),
                Statement::If(left, comparison, right, yes, no) => {
                    let (a, b) = (self.value(left)?, self.value(right)?);
                    let holds = [a == b, a != b, a < b, a <= b, a > b, a >= b][*comparison as usize];
                    self.run(if holds { yes } else { no })?;
                }
                Statement::Repeat(_, body) => (0..3).try_for_each(|_| self.run(body))?,
                Statement::Let(value, body) => {
                    self.kept.push(self.value(value)?);
                    self.run(body)?;
                    self.kept.pop();
                }
            }
        }
        Some(())
    }
}

fn operand<T: Target>(target: &mut T, kept: &[T::Operand], expression: &Expression) -> T::Operand {
    match expression {
        Expression::Number(number) => target.constant(&number.to_string()).unwrap(),
        Expression::Variable(name) => target.load(name),
        Expression::Kept(at) => kept[*at].clone(),
        Expression::Negate(inner) => {
            let inner = operand(target, kept, inner);
            target.negate(inner)
        }
        Expression::Binary(left, operator, right) => {
            let (left, right) = (operand(target, kept, left), operand(target, kept, right));
            target.arithmetic(left, *operator, right)
        }
    }
}

fn compile<T: Target>(target: &mut T, kept: &[T::Operand], block: &[Statement]) {
    for statement in block {
        match statement {
            Statement::Store(name, value) => {
                let value = operand(target, kept, value);
                target.store(name, value);
            }
            Statement::Read(name) => target.read(name),
            Statement::Write(value) => {
                let value = operand(target, kept, value);
                target.write(value);
            }
            Statement::If(left, comparison, right, yes, no) => {
                let (left, right) = (operand(target, kept, left), operand(target, kept, right));
                let [holds, end] = [(); 2].map(|()| Label::Numbered(target.new_label()));
                target.branch(left, *comparison, right, holds);
                compile(target, kept, no);
                target.jump(end);
                target.place(holds).unwrap();
                compile(target, kept, yes);
                target.place(end).unwrap();
            }
            Statement::Repeat(counter, body) => {
                let [zero, one, three] = ["0", "1.0", "3"].map(|number| target.constant(number).unwrap());
                let number = target.new_label();
                // Labels have a name space of their own.
                let top = NAMES.get(number).map_or(Label::Numbered(number), |name| Label::Named(name));
                target.store(counter, three);
                target.place(top).unwrap();
                compile(target, kept, body);
                let count = target.load(counter);
                let count = target.arithmetic(count, Operator::Subtract, one);
                target.store(counter, count.clone());
                target.branch(count, Comparison::Greater, zero, top);
            }
            Statement::Let(value, body) => {
                let value = operand(target, kept, value);
                compile(target, &[kept, &[value]].concat(), body);
            }
        }
    }
}

macro_rules! machine_tests {
    ($($name:ident: $machine:ident),*) => {$(mod $name {
        use super::*;
        use $machine::{Generator, Machine, assemble};

        #[test]
        fn random_programs_print_what_the_interpreter_computes() {
            let (input, mut compared) = (INPUT.map(|number| format!("{number} ")).concat().repeat(200), 0);
            for seed in 0..400 {
                let program = block(&mut Rng::new(seed), 0, 3);
                let mut interpreter = Interpreter::default();
                let Some(()) = interpreter.run(&program) else { continue };
                let (mut generator, mut output) = (Generator::new(), Vec::new());
                generator.set_name(NAMES[seed as usize % NAMES.len()]);
                compile(&mut generator, &[], &program);
                let text = generator.finish().unwrap();
                let assembled = assemble(&text).unwrap_or_else(|errors| panic!("{errors}\n{text}"));
                assert_eq!(assembled.warnings(), []);
                Machine::new(&assembled).run(input.as_bytes(), &mut output).unwrap();
                let output = String::from_utf8(output).unwrap();
                let written: Vec<f64> = output.lines().map(|line| line.parse().unwrap()).collect();
                assert_eq!(written, interpreter.written, "seed {seed}: {program:?}\n{text}");
                compared += written.len();
            }
            assert!(compared > 1000, "{compared}");
        }

        #[test]
        fn a_label_needs_one_place() {
            let mut generator = Generator::new();
            generator.place(Label::Named("x")).unwrap();
            assert_eq!(generator.place(Label::Named("x")).unwrap_err().to_string(), "the label `x` is defined twice");
            generator.jump(Label::Named("y"));
            assert_eq!(generator.finish().unwrap_err().to_string(), "the label `y` is not defined");
        }
    })*};
}

machine_tests!(cdc3300: sentential_cdc3300, facom230: sentential_facom230, polish: sentential_polish);

#[test]
fn the_accumulator_is_not_stored_and_loaded_again() {
    let mut generator = sentential_cdc3300::Generator::new();
    for _ in 0..2 {
        let [a, b] = ["A", "B"].map(|name| generator.load(name));
        let sum = generator.arithmetic(a, Operator::Add, b);
        let difference = generator.arithmetic(a, Operator::Subtract, b);
        let product = generator.arithmetic(sum, Operator::Multiply, difference);
        generator.store("C", product);
        let c = generator.load("C");
        generator.write(c);
    }
    let text = generator.finish().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        text.contains(&"LDAQ A FAD B STAQ T.01 LDAQ A FSB B FMU T.01 STAQ C RTJ FOUT ".repeat(2)),
        "{text}"
    );
}
