//! The generator's text, constants and names.

use sentential::{Comparison, Label, Operator, Target};
use sentential_facom230::Generator;

use crate::programs::DECREMENT;
use crate::{run, whole};

fn output(generator: Generator, input: &str) -> String {
    run(&whole(&generator.finish().unwrap()), input).unwrap()
}

#[test]
fn it_writes_the_model_program() {
    let mut generator = Generator::new();
    generator.read("X");
    let (x, one) = (generator.load("X"), generator.constant("1").unwrap());
    let difference = generator.arithmetic(x, Operator::Subtract, one);
    generator.write(difference);
    assert_eq!(generator.finish().unwrap(), DECREMENT);
}

#[test]
fn constants_are_integers_of_36_bits() {
    let mut generator = Generator::new();
    for number in ["34359738367", "-34359738368", "-1", "007.00", "-0", ".0"] {
        let value = generator.constant(number).unwrap();
        generator.write(value);
    }
    let refused = [
        ("2.5", "fraction"),
        ("34359738368", "out of range"),
        ("-34359738369", "out of range"),
        ("99999999999999999999", "out of range"),
    ];
    for (number, why) in refused {
        let message = generator.constant(number).unwrap_err().to_string();
        assert!(message.contains(number) && message.contains(why), "{message}");
    }
    assert_eq!(output(generator, ""), "34359738367\n-34359738368\n-1\n7\n0\n0\n");
}

#[test]
fn every_operation_computes() {
    let mut generator = Generator::new();
    generator.read("X");
    generator.read("Y");
    let (x, y) = (generator.load("X"), generator.load("Y"));
    for operator in [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide] {
        let result = generator.arithmetic(x, operator, y);
        let negated = generator.negate(result);
        generator.write(negated);
    }
    assert_eq!(output(generator, "-7 2"), "5\n9\n14\n3\n");
}

#[test]
fn a_loop_counts() {
    let mut generator = Generator::new();
    let (one, three) = (generator.constant("1").unwrap(), generator.constant("3").unwrap());
    let again = Label::Numbered(generator.new_label());
    generator.place(again).unwrap();
    let count = generator.load("N");
    let next = generator.arithmetic(count, Operator::Add, one);
    generator.store("N", next);
    generator.branch(next, Comparison::Greater, three, Label::Named("DONE"));
    generator.write(next);
    generator.jump(again);
    generator.place(Label::Named("DONE")).unwrap();
    assert_eq!(output(generator, ""), "1\n2\n3\n");
}

#[test]
fn no_name_collides() {
    let names = [
        "A",
        "a",
        "LA",
        "END",
        "MAIN",
        "L.MAIN",
        "L.WK",
        "K.1",
        "V.1",
        "P.READ",
        "*",
        "",
        "変数",
        "ABCDEFGHI",
    ];
    let mut generator = Generator::new();
    for name in names {
        generator.jump(Label::Named(name));
        generator.place(Label::Named(name)).unwrap();
        generator.read(name);
    }
    for name in names {
        let value = generator.load(name);
        generator.write(value);
    }
    let numbers: String = (1..=names.len()).map(|number| format!("{number}\n")).collect();
    assert_eq!(output(generator, &numbers), numbers);
}
