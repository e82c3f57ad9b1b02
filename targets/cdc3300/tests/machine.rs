//! Runs that fail, and variables by name.

mod support;

use sentential_cdc3300::RunErrorKind::*;
use sentential_cdc3300::{Machine, assemble};
use support::{Random, deck, output, program};

#[test]
fn errors_have_a_kind_and_a_line() {
    for (cards, input, kind, line) in [
        ("LDA =D8388607; ADA =D1", "", Overflow, 3),
        ("LDA =D-8388607; SBA =D1", "", Overflow, 3),
        ("LDQ =D8388607; INQ 1", "", Overflow, 3),
        ("ENA 1; RAD =D8388607", "", Overflow, 3),
        ("ENQ 1; ADAQ =2D140737488355327", "", Overflow, 3),
        ("ENA 1; DVA =D2", "", Overflow, 3),
        ("LDAQ =2D5.E307; FAD =2D5.E307", "", Overflow, 3),
        ("LDAQ =2D8388608.; RTJ IFIX", "", Overflow, 3),
        ("DVA =D-0", "", DivisionByZero, 2),
        ("FDV X", "", DivisionByZero, 2),
        ("RTJ FIN; RTJ FIN", "1 ", MissingInput, 3),
        ("RTJ FIN", "inf", BadInput, 2),
        ("RTJ FIN", "1e400", BadInput, 2),
        ("RTJ IIN", "1.5", BadInput, 2),
        ("RTJ IIN", "8388608", BadInput, 2),
        ("OCT 77000000", "", Illegal, 2),
        ("OCT 53100001", "", Illegal, 2),
        ("LDA,I *", "", Illegal, 2),
        ("UJP *", "", StepLimit, 2),
    ] {
        let error = output(&program(cards), input).unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, Some(line)), "{cards}");
    }
}

#[test]
fn straying_is_no_normal_stop() {
    let message = |text: String| output(&text, "").unwrap_err().to_string();
    assert_eq!(message(deck("NOP; END")), "the program has run into empty memory at address 00001");
    assert_eq!(message(program("UJP LOPP")), "the program has run into empty memory at address 00002");
    assert_eq!(message(program("UJP FOUT")), "FOUT must be called with RTJ");
}

#[test]
fn variables_by_name() {
    let text =
        deck("N: DEC 1; D: DECD -5; X: BSS 2; GO: LDA N; RTJ FLOAT; FMU X; STAQ X; HLT; EXT FLOAT; END GO");
    let mut machine = Machine::new(&assemble(&text).unwrap());
    machine.set("n", -3.0).unwrap();
    machine.set("X", 0.5).unwrap();
    machine.run(&b""[..], Vec::new()).unwrap();
    assert_eq!(["N", "D", "x"].map(|name| machine.get(name).unwrap()), [-3.0, -5.0, -1.5]);
    for (name, value, kind) in [
        ("GO", 1.0, UnknownName),
        ("Y", 1.0, UnknownName),
        ("N", 0.5, BadInput),
        ("N", 1e7, Overflow),
        ("X", 1e308, Overflow),
        ("X", 1e-320, BadInput),
        ("X", f64::NAN, BadInput),
    ] {
        assert_eq!(machine.set(name, value).unwrap_err().kind(), kind, "{name} = {value}");
    }
}

#[test]
fn random_words_stop_or_fail() {
    let mut random = Random(60);
    let mut steps = 0;
    for _ in 0..1000 {
        let mut word = || {
            let reach = [32, 1 << 15][random.below(2) as usize];
            format!("{:o}", random.below(0o640) << 15 | random.below(reach))
        };
        let words: Vec<_> = (0..32).map(|_| word()).collect();
        let program = assemble(&deck(&format!("OCT {}; END", words.join(",")))).unwrap();
        let mut machine = Machine::new(&program).max_steps(100);
        if let Err(error) = machine.run(&b""[..], Vec::new()) {
            assert_eq!(error.kind() == StepLimit, machine.steps() == 100, "{error}");
        }
        steps += machine.steps();
    }
    assert!(steps > 1000, "{steps}");
}
