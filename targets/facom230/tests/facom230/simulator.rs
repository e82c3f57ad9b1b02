//! Each library routine, and each fault.

use std::io::{empty, sink};

use sentential_facom230::Machine;
use sentential_facom230::RunErrorKind::{self, *};

use crate::{MAX, MIN, fragment, run};

/// What `code` prints after X and Y are read.
fn with(x: i64, y: i64, code: &str) -> Result<i64, RunErrorKind> {
    let source = format!(" SXJ,7 P.READ; STA X; SXJ,7 P.READ; STA Y;{code}; STA Z; SXJ,7 P.PRINT; NOP Z");
    let output = run(&fragment(&source), &format!("{x}\n {y}")).map_err(|error| error.kind())?;
    Ok(output.trim().parse().unwrap())
}

#[test]
fn arithmetic_routines() {
    let cases = [
        ("C.FACT", -2, 35, Ok(MIN)),
        ("C.FACT", 2, 35, Err(Overflow)),
        ("C.FACT", 2, MAX, Err(Overflow)),
        ("C.FACT", 0, 0, Ok(1)),
        ("C.FACT", 0, MAX, Ok(0)),
        ("C.FACT", -1, MAX, Ok(-1)),
        ("C.FACT", -1, MAX - 1, Ok(1)),
        ("C.FACT", 2, -1, Err(Illegal)),
        ("P.SUB", 3, 10, Ok(-7)),
        ("P.SUB", MIN, 1, Err(Overflow)),
        ("P.MUL", -6, 7, Ok(-42)),
        ("P.MUL", MAX, MAX, Err(Overflow)),
        ("P.DIV", -7, 2, Ok(-3)),
        ("P.DIV", MIN, -1, Err(Overflow)),
        ("P.DIV", 1, 0, Err(DivisionByZero)),
        ("P.MOD", -7, 2, Ok(-1)),
        ("P.MOD", 7, -2, Ok(1)),
        ("P.MOD", 1, 0, Err(DivisionByZero)),
        ("P.NEG", 5, 0, Ok(-5)),
        ("P.NEG", MIN, 0, Err(Overflow)),
    ];
    for (routine, x, y, expected) in cases {
        assert_eq!(with(x, y, &format!(" SXJ,7 {routine}; NOP X; NOP Y")), expected, "{routine} {x} {y}");
    }
    assert_eq!(with(MAX, MIN, " A X"), Ok(-1));
    assert_eq!(with(MAX, 1, " A X"), Err(Overflow));
}

#[test]
fn comparisons_are_signed_and_keep_the_accumulator() {
    let cases = [
        ("EQ", [0, 1, 0]),
        ("NE", [1, 0, 1]),
        ("LT", [1, 0, 0]),
        ("LE", [1, 1, 0]),
        ("GT", [0, 0, 1]),
        ("GE", [0, 1, 1]),
    ];
    for (relation, jumps) in cases {
        let code = format!(" LA =0,1; SXJ,7 P.J{relation}; NOP X; NOP Y; NOP L; LA =0,0;L RES 0");
        assert_eq!([MIN, 3, MAX].map(|x| with(x, 3, &code).unwrap()), jumps, "{relation}");
    }
}

#[test]
fn calls_nest() {
    let program = fragment(
        " SXJ,7 P.CALL; NOP F; SXJ,7 P.PRINT; NOP =0,3; SXJ,7 P.STOP;\
         F SXJ,7 P.CALL; NOP G; SXJ,7 P.PRINT; NOP =0,2; SXJ,7 P.RET;\
         G SXJ,7 P.PRINT; NOP =0,1; SXJ,7 P.RET",
    );
    assert_eq!(run(&program, "").unwrap(), "1\n2\n3\n");
}

#[test]
fn instructions_can_be_copied_and_indexed_backwards() {
    assert_eq!(with(20, 0, " LA I; STA *+2; LA X; NOP 0; J *+2;I A X"), Ok(40));
    assert_eq!(with(0, 0, " J *+2; OCT 11; SXJ,7 *+1; LA -2,7"), Ok(9));
}

#[test]
fn faults_name_their_cause_and_line() {
    let cases = [
        (" NOP 0; SXJ,7 P.READ", "", MissingInput, 2, "no number left"),
        (" SXJ,7 P.READ", "1.5", BadInput, 1, "`1.5`"),
        (" SXJ,7 P.READ", "34359738368", BadInput, 1, "`34359738368`"),
        (" A *", "", Illegal, 1, "`A 000000` is used as a number"),
        (" LA *; A X", "", Illegal, 2, "is used as a number"),
        (" NOP 0; J X", "", Illegal, 2, "executes the data"),
        (" LA 512", "", Illegal, 1, "001000 (octal) is outside"),
        (" STA P.SUB", "", Illegal, 1, "outside the program"),
        (" J 512", "", Illegal, 1, "outside the program"),
        (" SXJ,7 P.SUB; NOP X; LA X", "", Illegal, 1, "argument 2 of P.SUB is missing"),
        (" KSTA *", "", Illegal, 1, "KSTA needs"),
        (" LA *; KSTA X", "", Illegal, 2, "KSTA needs"),
        (" SXJ,7 P.RET", "", Illegal, 1, "without a P.CALL"),
        ("F SXJ,7 P.CALL; NOP F", "", Illegal, 1, "65536 deep"),
        (" J *", "", StepLimit, 1, "500000 steps"),
    ];
    for (source, input, kind, line, message) in cases {
        let error = run(&fragment(source), input).unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, Some(line)), "{source}");
        assert!(error.to_string().contains(message), "{source}: {error}");
    }
}

#[test]
fn only_data_words_are_variables() {
    let mut machine = Machine::new(&fragment("L LA X; STA Y"));
    for name in ["Z", "L", "Y+1", "X+", "X+18446744073709551615", "P.STOP"] {
        assert_eq!(machine.get(name).unwrap_err().kind(), UnknownName, "{name}");
    }
    assert_eq!(machine.set("X", MAX + 1).unwrap_err().kind(), Overflow);
    machine.set("X", MIN).unwrap();
    machine.run(empty(), sink()).unwrap();
    assert_eq!(machine.get("Y"), Ok(MIN));
}
