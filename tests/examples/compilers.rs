use crate::support::{example, file, unread};
use sentential_reference::Rng;
use std::collections::HashMap;

const TARGETS: [&str; 3] = ["cdc3300", "facom230", "polish"];

fn numbers(target: &str, path: &str, input: &str) -> Vec<f64> {
    let run = example("simple_compiler", &["--target", target, "--run", path], input);
    assert_eq!(run.status, 0, "{run:?}");
    run.out.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn ruckers_sample_prints_what_the_thesis_shows() {
    let arguments = ["--target", "cdc3300", "--run", "examples/programs/first.simple"];
    assert_eq!(
        example("simple_compiler", &arguments, "6.0 5.0").out,
        "6.00000000\n5.00000000\n16.00000000\n"
    );
}

#[test]
fn the_samples_run_on_every_machine() {
    for target in TARGETS {
        assert_eq!(numbers(target, "examples/programs/factorial.simple", "10\n"), [3_628_800.0]);
        assert_eq!(numbers(target, "examples/programs/gcd.simple", "84\n 36"), [12.0]);
    }
}

#[test]
fn compile_errors_have_their_places() {
    let cases = [
        ("polish", "BEGIN P .,\n GO TO NOWHERE END", "2:8", "`NOWHERE` is not defined"),
        ("cdc3300", "BEGIN P ., L. A = 1 $\nL. A = 2 END", "2:1", "L"),
        ("facom230", "BEGIN P ., A = 2.5 END", "1:16", "2.5"),
    ];
    for (target, text, place, words) in cases {
        let run = example("simple_compiler", &["--target", target, &file(text)], "");
        assert!(run.status == 1 && run.err.contains(place) && run.err.contains(words), "{run:?}");
    }
    assert_eq!(
        example("simple_compiler", &["--target", "z80", "examples/programs/gcd.simple"], "").status,
        2
    );
}

/// A random expression, and its value.
fn expression(rng: &mut Rng, values: &HashMap<&str, i64>, depth: usize) -> (String, i64) {
    if depth == 0 || rng.chance(30) {
        let (name, number) = (rng.pick(&["A", "LDA", "START"]), rng.below(9) as i64);
        return if rng.chance(60) { (name.to_owned(), values[name]) } else { (number.to_string(), number) };
    }
    let ((left, a), (right, b)) = (expression(rng, values, depth - 1), expression(rng, values, depth - 1));
    let (sign, value) = rng.pick(&[("+", a + b), ("-", a - b), ("*", a * b)]);
    (format!("({left} {sign} {right})"), value)
}

#[test]
fn every_relation_holds_when_it_should() {
    let (mut rng, values) = (Rng::new(7), HashMap::from([("A", 2), ("LDA", -3), ("START", 5)]));
    let (mut program, mut expected) = ("BEGIN P ., READ A, LDA, START".to_owned(), Vec::new());
    for _ in 0..200 {
        let ((left, a), (right, b)) = (expression(&mut rng, &values, 2), expression(&mut rng, &values, 2));
        let (relation, holds) = rng.pick(&[("LT", a < b), ("GE", a >= b), ("EQ", a == b), ("NE", a != b)]);
        program +=
            &format!(" $ IF {left} {relation} {right} THEN X = {left} + 100000 ELSE X = {right} $ WRITE X");
        expected.push(if holds { a + 100_000 } else { b } as f64);
    }
    let path = file(program + " END");
    TARGETS.iter().for_each(|target| assert_eq!(numbers(target, &path, "2 -3 5"), expected, "{target}"));
    let path = file(std::fs::read_to_string(path).unwrap().replace("START", "S"));
    let printed = example("comcom", &["--run", &path], "2 -3 5").out;
    assert_eq!(printed.lines().map(|line| line.parse().unwrap()).collect::<Vec<f64>>(), expected);
}

#[test]
fn jpac_emits_the_reports_code_and_runs_it() {
    let out = example("jpac", &["A = B + C ↑ D + E", "B=1", "C=2", "D=3", "E=4"], "").out;
    assert!(out.starts_with("         SXJ,7    C.FACT\n         NOP      C\n"), "{out}");
    assert_eq!(
        out.split_whitespace().collect::<Vec<_>>().join(" "),
        "SXJ,7 C.FACT NOP C NOP D STA L.WK+0 LA L.WK+0 A B STA L.WK+1 LA E A L.WK+1 STA L.WK+2 LA L.WK+2 STA A A = 13"
    );
}

#[test]
fn comcom_emits_the_thesis_listing_and_runs_it() {
    let printed = "IDENT FIRST; ENTRY START; EXT FIN,FOUT,ENDOUT; START NOP 00; RTJ FIN; STAQ A; RTJ FIN; STAQ B; \
        LDAQ A; RTJ FOUT; LDAQ B; RTJ FOUT; LDAQ A; XOA,S -0; XOQ,S -0; FAD B; AZJ,NE L.001; LDAQ A; RTJ FOUT; \
        L.001 EQU *; LDAQ =2D2.0; FMU B; STAQ T.01; LDAQ A; FAD T.01; STAQ T.02; LDAQ T.02; STAQ C; \
        LDAQ C; RTJ FOUT; RTJ ENDOUT; SBJP; DEF; BSS 2; END START";
    let out = example("comcom", &["examples/programs/first.simple"], "").out;
    let lines: Vec<String> =
        out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!((lines.len(), lines.join("; ").as_str()), (35, printed));
    let run = |input| example("comcom", &["--run", "examples/programs/first.simple"], input).out;
    assert_eq!(run("6.0 5.0"), "6.00000000\n5.00000000\n16.00000000\n");
    assert_eq!(run("5.0 5.0"), "5.00000000\n5.00000000\n5.00000000\n15.00000000\n");
    let run = example("comcom", &[&file("BEGIN P ., A = 1 $\nGO TO B END")], "");
    assert!(run.status == 1 && run.err.contains("2:1") && run.err.contains("`B` is not defined"), "{run:?}");
}

#[test]
fn a_number_may_start_or_end_with_its_point() {
    let path = file("BEGIN P ., READ B $ L. A = .5 * 5. + B $ WRITE A END");
    assert_eq!(example("comcom", &["--run", &path], "1e2").out, "102.50000000\n");
    for target in ["cdc3300", "polish"] {
        assert_eq!(numbers(target, &path, "1e2"), [102.5], "{target}");
    }
}

#[test]
fn lower_case_is_named_as_the_cause() {
    let samples: [(&str, &[&str], &str); 4] = [
        ("simple_compiler", &["--target", "polish"], "gcd.simple"),
        ("comcom", &[], "gcd.simple"),
        ("basic", &[], "table.basic"),
        ("meta2", &[], "meta2.meta"),
    ];
    for (name, more, sample) in samples {
        let text = std::fs::read_to_string(format!("examples/programs/{sample}")).unwrap();
        for (text, is_cause) in [(text.to_lowercase(), true), (format!("?x {text}"), false)] {
            let run = example(name, &[more, &[&file(text)]].concat(), "");
            assert_eq!((run.status, run.err.contains("written in upper case")), (1, is_cause), "{run:?}");
        }
    }
}

#[test]
fn a_reader_that_has_gone_away_is_no_fault() {
    let path = file("BEGIN P ., L. WRITE A $ GO TO L END");
    let calls: [(&str, &[&str]); 3] = [
        ("comcom", &["--run", &path]),
        ("simple_compiler", &["--target", "polish", "--run", &path]),
        ("json", &["--help"]),
    ];
    for (name, arguments) in calls {
        let run = unread(name, arguments, false);
        assert!(run.status == 0 && run.err.is_empty(), "{run:?}");
    }
    assert_eq!(unread("json", &[&file("[1,")], true).status, 1);
}
