//! The programs of Kadwa (1969), run on his machines.

use sentential::syntax_machine::{AssemblyErrorKind, Machine, Program, RunErrorKind};

fn program(text: &str) -> Program {
    Program::from_text(text).unwrap()
}

/// The editor's entries for a sentence of words, if it is accepted.
fn translate(program: &Program, sentence: &str) -> Option<String> {
    let outcome = Machine::new(program).run_words(sentence).unwrap();
    let output = outcome.edit().unwrap().join(" ");
    assert!(outcome.is_accepted || output.is_empty());
    outcome.is_accepted.then_some(output)
}

#[test]
fn the_traces_of_figures_3_and_4() {
    let program = program(
        "CALL SENTENCE; STOP; SENTENCE: CALL SUBJECT; FALSE A1; CALL PREDICATE; A1: RETURN
         SUBJECT: CALL NOUN; RETURN; PREDICATE: CALL VERB; FALSE C1; CALL NOUN; C1: RETURN
         NOUN: MATCH JACK; TRUE D1; MATCH LEMONS; D1: RETURN; VERB: MATCH LIKES; RETURN",
    );
    // These figures number the instructions from zero.
    let listing = program.listing().to_string();
    let index = |address: usize| {
        listing.lines().position(|line| line[27..].starts_with(&address.to_string())).unwrap()
    };
    let trace = |sentence| {
        let mut rows = Vec::new();
        let machine = Machine::new(&program).trace(|step| {
            let (backs, saved): (Vec<_>, Vec<_>) =
                step.calls().map(|(back, saved)| (index(back).to_string(), saved.to_string())).unzip();
            let (at, flag) = (index(step.address()), if step.flag() { 'T' } else { 'F' });
            rows.push(format!("{at} {flag} {}/{} {}", backs.join(","), saved.join(","), step.position()));
        });
        let _ = machine.run_words(sentence).unwrap();
        rows.join("; ")
    };
    let start = "0 T / 1; 2 T 1/1 1; 6 T 1,3/1,1 1; 12 T 1,3,7/1,1,1 1; 13 T 1,3,7/1,1,1 2; \
                 15 T 1,3,7/1,1,1 2; 7 T 1,3/1,1 2; 3 T 1/1 2; 4 T 1/1 2; 8 T 1,5/1,2 2; 16 T 1,5,9/1,2,2 2";
    let good = "17 T 1,5,9/1,2,2 3; 9 T 1,5/1,2 3; 10 T 1,5/1,2 3; 12 T 1,5,11/1,2,3 3; 13 F 1,5,11/1,2,3 3; \
                14 T 1,5,11/1,2,3 3; 15 T 1,5,11/1,2,3 4; 11 T 1,5/1,2 4; 5 T 1/1 4; 1 T / 4";
    let bad = "17 F 1,5,9/1,2,2 2; 9 F 1,5/1,2 2; 11 F 1,5/1,2 2; 5 F 1/1 2; 1 F / 1";
    assert_eq!(trace("JACK LIKES LEMONS"), format!("{start}; {good}"));
    assert_eq!(trace("JACK LEMONS LIKES"), format!("{start}; {bad}"));
}

#[test]
fn the_three_integer_recognisers_of_figures_5_to_11() {
    let digits: String = (0..9).map(|digit| format!("MATCH {digit}; TRUE M1;")).collect();
    for (routine, steps, position) in [
        ("CALL DIG; TRUE L; CALL UI; FALSE L; CALL DIG", 10, 2),
        ("CALL DIG; FALSE L; CALL UI; TRUE L; CALL DIG", 55, 3),
        ("CALL DIG; FALSE L; K: CALL DIG; FLAG K", 41, 3),
    ] {
        let program =
            program(&format!("CALL UI; STOP; UI: {routine}; L: RETURN; DIG: {digits} MATCH 9; M1: RETURN"));
        let outcome = Machine::new(&program).run_characters("12$").unwrap();
        assert_eq!((outcome.is_accepted, outcome.steps, outcome.position), (true, steps, position));
    }
}

#[test]
fn german_by_figure_12() {
    let program = program(
        "CALL SEN; STOP; SEN: CALL SUBJ; FALSE L1; CALL PRED; L1: RETURN; SUBJ: CALL NOUN; RETURN
         PRED: CALL VERB; FALSE L2; CALL NOUN; L2: RETURN
         NOUN: MATCH CATS; FALSE L3; PRINT KATZEN; RETURN; L3: MATCH MICE; FALSE L4; PRINT MAUSE; L4: RETURN
         VERB: MATCH EAT; FALSE L5; PRINT FRESSEN; L5: RETURN",
    );
    assert_eq!(translate(&program, "CATS EAT MICE").unwrap(), "KATZEN FRESSEN MAUSE");
    assert_eq!(translate(&program, "CATS MICE EAT"), None);
    assert_eq!(program.object_deck(), None);
}

#[test]
fn latin_by_the_markers_of_figure_16() {
    let program = program(
        "CALL SEN; STOP; SEN: CALL SUBJ; FALSE A1; CALL PRED; FALSE A1; EDIT W; A1: RETURN
         SUBJ: CALL NOUN; FALSE B1; SELECT 1; TEST B1; PRINT AGNAE; B1: RETURN
         VERB: MATCH EAT; FALSE C1; PRINT EDUNT; C1: RETURN
         PRED: CALL VERB; FALSE D1; CALL NOUN; FALSE D1; SELECT 1; TEST D2; PRINT AGNAS; D2: EDIT X; D1: RETURN
         NOUN: MATCH LAMBS; FALSE E2; MARK 1; RETURN; E2: MATCH LIONS; FALSE E3; PRINT LEONES; RETURN
         E3: MATCH GRASS; FALSE E1; PRINT HERBAS; E1: RETURN",
    );
    assert_eq!(translate(&program, "LIONS EAT LAMBS").unwrap(), "LEONES AGNAS EDUNT");
    assert_eq!(translate(&program, "LAMBS EAT GRASS").unwrap(), "AGNAE HERBAS EDUNT");
    assert_eq!(translate(&program, "LIONS EAT GRASS").unwrap(), "LEONES HERBAS EDUNT");
}

#[test]
fn reverse_polish_by_figures_13_and_14() {
    let program = program(
        "CALL PROG; STOP; PROG: CALL AE; FALSE A1; MATCH $; FALSE A1; EDIT W; A1: RETURN
         AE: CALL TERM; FALSE B1; B3: CALL; CALL AO; FALSE B2; COPY; CALL TERM; FALSE B2; EDIT X; EDIT C; EDIT C
         B2: RETURN; FLAG B3; B1: RETURN
         TERM: CALL FAC; FALSE D1; D3: CALL; CALL MO; FALSE D2; COPY; CALL FAC; FALSE D2; EDIT X; EDIT C; EDIT C
         D2: RETURN; FLAG D3; D1: RETURN
         FAC: CALL VAR; FALSE F2; COPY; RETURN; F2: MATCH (; FALSE F1; CALL AE; FALSE F1; MATCH ); F1: RETURN
         AO: MATCH +; TRUE C1; MATCH -; C1: RETURN; MO: MATCH *; TRUE E1; MATCH /; E1: RETURN
         VAR: MATCH P; TRUE G1; MATCH Q; TRUE G1; MATCH R; G1: RETURN",
    );
    let outcome = Machine::new(&program).run_characters("P+P/(Q+R*P)-Q$").unwrap();
    assert_eq!(outcome.unedited(), "P + P / Q + R * P ~X ~C ~C ~X ~C ~C ~X ~C ~C ~X ~C ~C - Q ~X ~C ~C ~W");
    assert_eq!(outcome.edit().unwrap(), ["PPQRP*+/+Q-"]);
    let outcome = Machine::new(&program).run_characters("P+$").unwrap();
    assert_eq!((outcome.is_accepted, outcome.position, outcome.furthest), (false, 1, 3));

    let deep = format!("{}P{}$", "P+(".repeat(50_000), ")".repeat(50_000));
    let outcome = Machine::new(&program).run_characters(&deep).unwrap();
    assert!(outcome.edit().unwrap() == ["P".repeat(50_001) + &"+".repeat(50_000)]);
}

#[test]
fn the_editor_turns_part_into_trap() {
    let program = program(
        "PRINT P; PRINT A; EDIT X; EDIT C; PRINT R; PRINT T; EDIT X; EDIT C; EDIT X; EDIT C
         NULL; PRINT C; EDIT W; PRINT Z; STOP",
    );
    assert_eq!(Machine::new(&program).run_words("").unwrap().edit().unwrap(), ["TRAP", "", "C"]);
}

const FIGURE_31: &str = "START\tCALL\tGROUP\n\tSTOP\nITEM\tMATCH\tA\n\tTRUE\tA1\n\tMATCH\tB\n\tFALSE\tA2\n\
    \tMARK\t1\nA2\tTRUE\tA1\n\tMATCH\tC\nA1\tRETURN\nGROUP\tCALL\tITEM\n\tFALSE\tB1\n\tSELECT\t1\n\tTEST\tB2\n\
    \tPRINT\tD\nB2\tCALL\tITEM\nB1\tRETURN\nEND\n";

#[test]
fn the_code_of_figure_32() {
    let program = Program::from_cards(FIGURE_31).unwrap();
    let listing = program.listing().to_string();
    assert_eq!(
        listing.lines().map(|line| &line[19..]).collect::<Vec<_>>().join("; "),
        "12000 11 12048; 12007 12; 12009 05 41; 12013 13 12046; 12020 05 42; 12024 14 12035; 12031 08 71; \
         12035 13 12046; 12042 05 43; 12046 02; 12048 11 12009; 12055 14 12084; 12062 09 71; 12066 10 12077; \
         12073 07 44; 12077 11 12009; 12084 02"
    );
    assert_eq!(listing.lines().nth(7), Some("A2    TRUE   A1    12035 13 12046"));
    assert_eq!(program.digits(), 86);
    let digits: String = listing.lines().map(|line| line[25..].replace(' ', "")).collect();
    assert_eq!(
        program.object_deck().unwrap(),
        format!("0001{}\n0002{}\nR99R\n", &digits[..76], &digits[76..])
    );
}

#[test]
fn the_trace_of_figure_34() {
    let (program, mut rows) = (Program::from_cards(FIGURE_31).unwrap(), Vec::new());
    let machine = Machine::new(&program).trace(|step| rows.push(step.to_string()));
    let outcome = machine.run_characters("AB").unwrap();
    assert_eq!(
        rows.join("; ").split_whitespace().collect::<Vec<_>>().join(" "),
        "12000 CALL 12048 T 00000 1 1 AB; 12048 CALL 12009 T 12007 1 2 AB; 12009 MATCH A T 12055 1 3 AB; \
         12013 TRUE 12046 T 12055 2 3 B; 12046 RETURN T 12055 2 3 B; 12055 FALSE 12084 T 12007 2 2 B; \
         12062 SELECT 1 T 12007 2 2 B; 12066 TEST 12077 T 12007 2 2 B; 12077 CALL 12009 T 12007 2 2 B; \
         12009 MATCH A T 12084 2 3 B; 12013 TRUE 12046 F 12084 2 3 B; 12020 MATCH B T 12084 2 3 B; \
         12024 FALSE 12035 T 12084 3 3; 12031 MARK 1 T 12084 3 3; 12035 TRUE 12046 T 12084 3 3; \
         12046 RETURN T 12084 3 3; 12084 RETURN T 12007 3 2; 12007 STOP T 00000 3 1"
    );
    assert!(outcome.is_accepted && outcome.unedited().is_empty());
    assert_eq!(translate(&program, "B A").unwrap(), "D");
}

#[test]
fn cards_may_come_from_any_editor() {
    let listing = |deck: &str| Program::from_cards(deck).unwrap().listing().to_string();
    for deck in [
        FIGURE_31.replace('\n', "\r\n"),
        FIGURE_31.replace('\n', "\r\r"),
        format!("\u{feff}{FIGURE_31}not a card"),
        FIGURE_31.replace("START\tCALL\tGROUP", "startcall     group é is a remark").replace("END", "end"),
        FIGURE_31.replace("\tSTOP", "\tSTOP\t\ta remark"),
    ] {
        assert_eq!(listing(&deck), listing(FIGURE_31), "{deck:?}");
    }
}

#[test]
fn the_assembler_gives_all_errors_at_once() {
    use AssemblyErrorKind::*;
    let deck = "L1\tNATCH\tA\r\nL1\tCALL\tITEM\r      CALL    NONE\n\n\tTOKEN\n\tMATCH\tAB\n\tEDIT\tQ\n\
                \tMARK\t10\n\tERROR\t-1\n\tSTOP\tL1\n\tTRUE\n\tPRINT\n";
    let errors = Program::from_cards(deck).unwrap_err();
    let mut expected = vec![
        (1, BadOperation),
        (2, DuplicateLabel),
        (2, UndefinedLabel),
        (3, BadOperation),
        (5, BadOperation),
    ];
    expected.extend((6..=12).map(|line| (line, BadData)).chain([(12, MissingEnd)]));
    assert_eq!(
        errors.errors().iter().map(|error| (error.line(), error.kind())).collect::<Vec<_>>(),
        expected
    );
    assert_eq!(
        errors.to_string().lines().nth(1),
        Some(r#"line 2: the label "L1" is already on line 1 (error A)"#)
    );
    assert!(Program::from_cards("END").is_err());
    assert!(Program::from_text("MATCH A B; STOP").is_err());
}

#[test]
fn not_passes_over_other_symbols_and_a_warning_is_no_error() {
    let program = program("L: CALL; MATCH :; NOT; FALSE M; COPY; BRANCH L; M: WARN 51; STOP");
    let outcome = Machine::new(&program).run_characters("é1:2").unwrap();
    assert_eq!((outcome.is_accepted, outcome.position, outcome.unedited()), (true, 3, "é 1".to_owned()));
    assert_eq!(outcome.reports[0].to_string(), "WARNING 51");
}

#[test]
fn a_faulty_program_ends_in_an_error_with_its_place() {
    use RunErrorKind::*;
    for (text, kind, position) in [
        ("NEXT\nL: BRANCH L", StepLimit, 2),
        ("NEXT\nL: CALL L", TooDeep, 2),
        ("NEXT\nNEXT; STOP", PastInput, 2),
        ("NEXT; CALL; DIGIT\nNOT; STOP", PastInput, 2),
        ("NULL\nALPHA", PastCode, 2),
        ("NULL\nRETURN", NoCall, 1),
        ("NULL\nNOT", NoCall, 1),
        ("NULL\nMARK 1", NoCall, 1),
        ("DIGIT\nL: TRUE L", NoCall, 1),
        ("NULL\nCOPY; STOP", NothingToCopy, 1),
        ("NULL\nEDIT C\nSTOP", EditorUnderflow, 1),
        ("NEXT\nEDIT X\nSTOP", EditorUnderflow, 2),
    ] {
        let error = Machine::new(&program(text)).run_characters("A").and_then(|it| it.edit()).unwrap_err();
        assert_eq!((error.kind(), error.line(), error.position()), (kind, 2, position), "{text}");
    }
    let program = program("NULL; STOP");
    assert_eq!(Machine::new(&program).max_steps(2).run_words("").unwrap().steps, 2);
    let error = Machine::new(&program).max_steps(1).run_words("").unwrap_err();
    assert_eq!(error.to_string(), "line 1: the step limit is reached (address 12002, input symbol 1)");
}

#[test]
fn the_translator_of_appendix_1() {
    let program = Program::from_cards(include_str!("../../examples/decks/appendix-1.deck")).unwrap();
    assert_eq!((program.listing().to_string().lines().count(), program.digits()), (429, 2045));
    let run = |source: &str| {
        let source: String = source.split_whitespace().collect();
        let outcome = Machine::new(&program).run_characters(&source).unwrap();
        assert!(outcome.is_accepted);
        (outcome.edit().unwrap().concat(), outcome.steps)
    };
    let root = "*VAR,A,*VAR,B,*VAR,T,B,A,*CLA,1,*ADD,2,*DIV,*STO,*LAB,S1,T,B,*CLA,*STO,B,B,*CLA,A,*CLA,B,*CLA,\
                *DIV,B,*CLA,*SUB,2,*DIV,*ADD,*STO,B,*CLA,T,*CLA,*SUB,*ABS,0.0001,*SUB,S1,*TPL,*HLT,*END.";
    assert_eq!(run(include_str!("../../examples/programs/square-root.kadwa")), (root.to_owned(), 1532));
    for (source, code) in [
        (
            "(A,G,GOTO,IF) $ (L,M,N,O,P) $ GOTO = IF $ IF A + B = +, GO TO S1 $ K. A = B + 20.25 * GO TO $
             G = A - B + GOTO $.",
            "*VAR,A,*VAR,G,*VAR,GOTO,*VAR,IF,*VAR,L,*VAR,M,*VAR,N,*VAR,O,*VAR,P,GOTO,IF,*CLA,*STO,A,*CLA,B,\
             *CLA,*ADD,S1,*TPL,*LAB,K,A,B,*CLA,20.25,GOTO,*CLA,*MUL,*ADD,*STO,G,A,*CLA,B,*CLA,*SUB,GOTO,*CLA,\
             *ADD,*STO,*HLT,*END.",
        ),
        (
            "(A) $ A = -A ** 2 + 1 $ IF A = 0, GO TO L $ L. GO TO L $.",
            "*VAR,A,A,A,*CLA,2,*EXP,1,*ADD,*NEG,*STO,A,*CLA,L,*TZE,*LAB,L,L,*TRA,*HLT,*END.",
        ),
        // The deck takes a bad statement for the end of the program.
        (
            "(A,B,T) $ B = (A + 1) / 2 $ S1. T = $ B = B $.",
            "*VAR,A,*VAR,B,*VAR,T,B,A,*CLA,1,*ADD,2,*DIV,*STO,*HLT,*END.",
        ),
    ] {
        assert_eq!(run(source).0, code);
    }
}

#[test]
fn the_basic_checker() {
    let program = Program::from_cards(include_str!("../../examples/decks/basic.deck")).unwrap();
    assert_eq!(program.listing().to_string().lines().count(), 626);
    for (source, errors) in [
        ("10 LETX=1$20END", 0),
        ("10 FORI=1TO9STEP2$20 IFI.GE.5THEN40$30 PRINT@A@,SIN(I)**2$40 NEXTI$50END", 0),
        ("10 LETX=1$20 LETX=$30 PRINTX$40END", 1),
        ("10 LETX=1234567890$20END", 1),
    ] {
        let outcome = Machine::new(&program).run_characters(source).unwrap();
        let reports: Vec<String> = outcome.reports.iter().map(ToString::to_string).collect();
        assert_eq!(outcome.is_accepted, errors == 0, "{source}");
        assert_eq!(reports, vec!["ERROR 01"; errors], "{source}");
    }
    // It allows no blank before END, and then looks for a delimiter that is not there.
    let error = Machine::new(&program).run_characters("10 LETX=1$20 END").unwrap_err();
    assert_eq!((error.kind(), error.reports().len()), (RunErrorKind::PastInput, 1));
}
