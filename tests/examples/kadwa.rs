//! `syntax_machine`, `kadwa` and `basic`.

use crate::support::{Run, example, file};

const TRANSLATOR: &str = "examples/decks/appendix-1.deck";
const ROOT: &str = "examples/programs/square-root.kadwa";

fn output(name: &str, arguments: &[&str]) -> String {
    let Run { status, out, err } = example(name, arguments, "");
    assert_eq!((status, err.as_str()), (0, ""), "{name} {arguments:?}");
    out
}

/// The errors of a failed run that has a file with `text` as its last argument, which they call `F`.
fn errors(name: &str, arguments: &[&str], text: &str) -> String {
    let path = file(text);
    let Run { status, out, err } = example(name, &[arguments, &[&path]].concat(), "");
    assert_eq!((status, out.as_str()), (1, ""), "{text}");
    crate::support::brief(&err).replace(&path, "F")
}

/// The line and column of each error.
fn places(errors: &str) -> Vec<&str> {
    errors.lines().map(|line| line.strip_prefix("error: F:").unwrap().split_once(": ").unwrap().0).collect()
}

#[test]
fn the_grammar_gives_the_code_of_the_deck() {
    assert!(output("kadwa", &[ROOT]).ends_with("*ABS,0.0001,*SUB,S1,*TPL,*HLT,*END.\n"));
    for path in [
        ROOT.to_owned(),
        file(
            "(A,G,GOTO,IF) $ (L,M,N,O,P) $ GOTO = IF $ IF A + B = +, GO TO S1 $
             K. A = B + 20.25 * GO TO $ G = A - B + GOTO $.",
        ),
        file("(A) $ A = -A ** 2 + 1 $ IF A = 0, GO TO L $ L. GO TO L $."),
        file("\u{feff}(A 1)$\r\nL.M. IFA = +-//A1/-.5//2 * * 3**1 0$\rIF(A1)=-,GOTOM$"),
    ] {
        assert_eq!(output("kadwa", &[&path]), output("syntax_machine", &[TRANSLATOR, &path]));
    }
}

#[test]
fn the_square_root_runs() {
    assert!(output("kadwa", &["--run", ROOT, "a=2"]).starts_with("A = 2\nB = 1.41421356"));
    assert_eq!(output("kadwa", &["--run", &file("(gotox) $ gotox = 2 ** 3 $")]), "GOTOX = 8\n");
    assert_eq!(example("kadwa", &["--run", ROOT, "Z=2"], "").status, 1);
    assert_eq!(example("kadwa", &["--run", ROOT, "A=two"], "").status, 2);
}

#[test]
fn a_bad_statement_does_not_cut_the_program_short() {
    let source = "(A,B,T) $\nB = (A + 1) / 2 $\nS1. T = $\nB = B $.";
    assert_eq!(places(&errors("kadwa", &[], source)), ["3:9"]);
    let run = example("syntax_machine", &[TRANSLATOR, &file(source)], "");
    assert!(run.status == 0 && run.err.contains(":3:1: the deck stopped here"), "{run:?}");
}

#[test]
fn faults_of_a_translated_program_name_its_source_line() {
    for source in ["(A) $\n\nA = B $.", "(A) $\r\nA = 0 $\r\nA = 1 / A $."] {
        let errors = errors("kadwa", &["--run"], source);
        assert!(errors.starts_with("error: F: ") && errors.contains("line 3"), "{errors}");
    }
}

#[test]
fn a_deck_is_listed_and_traced() {
    let listing = output("syntax_machine", &[TRANSLATOR]);
    assert!(listing.starts_with("START CALL   PROGR 12000 11 12009\n") && listing.ends_with("\nR99R\n"));
    let trace = output("syntax_machine", &[TRANSLATOR, ROOT, "--trace"]);
    assert!(trace.starts_with("12000 CALL   12009 T 00000   1  1 (A,B,T)$B="));
    assert_eq!(trace.lines().count(), 1532 + 1);
    assert!(trace.ends_with("*END.\n"));
}

#[test]
fn the_machine_says_where_a_deck_or_its_input_is_wrong() {
    assert_eq!(
        errors("syntax_machine", &[], "L1   NATCH    A\n     CALL     ITEM\nEND"),
        "error: F: line 1: \"NATCH\" is not an operation (error B)\n\
         error: F: line 2: the label \"ITEM\" is not defined (error C)\n"
    );
    assert_eq!(places(&errors("syntax_machine", &[TRANSLATOR], "(A) $\n A = * $.")), ["2:6"]);
    assert_eq!(places(&errors("syntax_machine", &[TRANSLATOR], "")), ["1:1"]);
    let errors =
        errors("syntax_machine", &["--keep-blanks", "examples/decks/basic.deck"], "10 LETX=1$\n20 END\n");
    assert!(
        errors.starts_with("F:2:3: ERROR 01\n") && errors.contains("past the end of its input"),
        "{errors}"
    );
}

#[test]
fn good_basic_is_accepted() {
    assert_eq!(output("basic", &["examples/programs/table.basic"]), "SYNTAX CORRECT\n");
    for source in [
        "10 LETX=1$20END",
        "10 FORI=1TO9STEP2$20 IFI.GE.5THEN40$30 PRINT@A@,SIN(I)**2$40 NEXTI$50END",
        "10 LETX=1$20 END",
        "\u{feff}\r\n10 IF 1.EQ.X1 THEN 20 $\r\n\r20 REM\n30 PRINT\n40 END \n\n",
    ] {
        assert_eq!(output("basic", &[&file(source)]), "SYNTAX CORRECT\n");
    }
}

#[test]
fn every_bad_line_of_basic_is_reported() {
    for (source, expected) in [
        ("10 LETX=1$20 LETX=$30 PRINTX$40END", &["1:19"][..]),
        ("10 LETX=1234567890$20END", &["1:9"]),
        (include_str!("../../examples/programs/mistakes.basic"), &["2:18", "4:20", "5:12"]),
        ("é\r\n  20 LET X = 1 2\r\n30 END", &["1:1", "2:16"]),
    ] {
        assert_eq!(places(&errors("basic", &[], source)), expected, "{source}");
    }
    assert_eq!(errors("basic", &[], "10 END\n20 RETURN\n"), "error: F:2:1: text follows END\n");
    assert_eq!(errors("basic", &[], "10 RETURN"), "error: F:1:10: the program has no END\n");
    assert_eq!(errors("basic", &[], ""), "error: F:1:1: the program has no END\n");
}
