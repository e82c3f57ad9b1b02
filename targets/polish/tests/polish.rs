//! The machine against Kadwa's example, and its errors.

use sentential::{Operator, Target};
use sentential_polish::{Generator, Machine, RunErrorKind, assemble};

const SQUARE_ROOT: &str = "*VAR,A,*VAR,B,*VAR,T,B,A,*CLA,1,*ADD,2,*DIV,*STO,*LAB,S1,T,B,*CLA,*STO,
    B,B,*CLA,A,*CLA,B,*CLA,*DIV,B,*CLA,*SUB,2,*DIV,*ADD,*STO,B,*CLA,T,*CLA,*SUB,*ABS,0.0001,*SUB,S1,*TPL,*HLT,*END.";

fn run(text: &str, input: &str) -> Result<String, RunErrorKind> {
    let mut output = Vec::new();
    let result =
        Machine::new(&assemble(text).unwrap()).max_steps(4_000_000).run(input.as_bytes(), &mut output);
    result.map(|()| String::from_utf8(output).unwrap()).map_err(|error| error.kind())
}

#[test]
fn kadwas_square_root() {
    let program = assemble(SQUARE_ROOT).unwrap();
    let listing = program.listing().to_string();
    assert!(listing.contains("S1 = 11\n") && listing.ends_with("   40  *HLT\n"), "{listing}");
    for (a, steps, b, t) in [
        (2.0, 96, 1.4142135623746899, 1.4142156862745097),
        (9.0, 125, 3.000000001396984, 3.00009155413138),
        (1.0, 38, 1.0, 1.0),
        (0.0, 386, 0.00006103515625, 0.0001220703125),
    ] {
        let mut machine = Machine::new(&program);
        machine.set("a", a).unwrap();
        machine.run(std::io::empty(), std::io::sink()).unwrap();
        assert_eq!((machine.steps(), machine.get("B"), machine.get("T")), (steps, Ok(b), Ok(t)));
        assert_eq!(machine.get("S1").unwrap_err().kind(), RunErrorKind::UnknownName);
    }
}

#[test]
fn a_trace_shows_the_stack() {
    let mut steps = Vec::new();
    let program = assemble("\u{feff}*var,x,\r\n\tx,2,3,*exp,\r*sto,*hlt,*end").unwrap();
    let mut machine =
        Machine::new(&program).trace(|step| steps.push((step.line().unwrap(), step.registers().to_owned())));
    machine.run(std::io::empty(), std::io::sink()).unwrap();
    drop(machine);
    let expected = [(2, "&X"), (2, "&X 2"), (2, "&X 2 3"), (2, "&X 8"), (3, ""), (3, "")];
    assert_eq!(steps, expected.map(|(line, stack)| (line, stack.to_owned())));
}

#[test]
fn faults_stop_the_run() {
    assert_eq!(run("0,0,*EXP,*PRT,0,*NEG,*PRT,*INP,*PRT,*HLT,*END", "-.5").unwrap(), "1\n0\n-0.5\n");
    for (text, input, kind) in [
        ("1,0,*DIV", "", RunErrorKind::DivisionByZero),
        ("10,400,*EXP", "", RunErrorKind::Overflow),
        ("1,*NEG,.5,*EXP", "", RunErrorKind::Illegal),
        ("*INP", " ", RunErrorKind::MissingInput),
        ("*INP", "inf", RunErrorKind::BadInput),
        ("*LAB,L,L,*TRA", "", RunErrorKind::StepLimit),
        ("*LAB,L,1,L,*TRA", "", RunErrorKind::Illegal),
        ("*ADD", "", RunErrorKind::Illegal),
        ("1,*CLA", "", RunErrorKind::Illegal),
        ("1", "", RunErrorKind::Illegal),
    ] {
        assert_eq!(run(&format!("{text},*END"), input), Err(kind), "{text}");
    }
}

#[test]
fn all_assembly_errors_come_at_once() {
    let errors = assemble("*VAR,A,*LAB,A,\nB,*FOO,,\n*VAR,C,*LAB,*HLT,\n-1,1 2,*END,X").unwrap_err();
    assert_eq!(
        errors.to_string(),
        "line 1: `A` is defined twice
line 2: `*FOO` is not an operator
line 2: an item is empty
line 2: `B` is not defined
line 3: the variable `C` must be declared before the code
line 3: `*LAB` must be followed by a name
line 4: `-1` has a sign; write the digits and `*NEG`
line 4: `1 2` lacks a comma
line 4: nothing may follow `*END`"
    );
    assert_eq!(assemble("").unwrap_err().to_string(), "line 1: the program must end in `*END`");
}

#[test]
fn an_expression_is_plain_postfix_at_any_depth() {
    let mut generator = Generator::new();
    let mut sum = generator.load("a");
    for _ in 0..100_000 {
        let one = generator.constant("1").unwrap();
        sum = generator.arithmetic(one, Operator::Add, sum);
    }
    generator.store("B", sum);
    let code = format!(
        "*VAR,A,*VAR,B,B,{}A,*CLA,{}*STO,*HLT,*END.\n",
        "1,".repeat(100_000),
        "*ADD,".repeat(100_000)
    );
    assert!(generator.finish().unwrap() == code);
}
