//! The code and the effect of every instruction.

mod support;

use sentential_cdc3300::{Machine, assemble};
use support::{deck, output, program};

/// Each card, and bits 23-15 of its word.
const CODES: &str = "HLT 5=000; RTJ 5=007; UJP 5=010; UJP,I 5,3=017; IJI 5,1=021; IJD 5,2=026;
    AZJ,EQ 5=030; AZJ,NE 5=031; AZJ,GE 5=032; AZJ,LT 5=033; AQJ,EQ 5=034; AQJ,NE 5=035; AQJ,GE 5=036;
    AQJ,LT 5=037; ISE 5,3=043; ASE,S 5=044; QSE,S 5=045; ASE 5=046; QSE 5=047; ISG 5,1=051; ASG,S 5=054;
    QSG,S 5=055; ASG 5=056; QSG 5=057; ISI 5,1=101; ISD 5,1=105; SHA 5=120; SHQ 5,2=126; SHAQ 5,1=131;
    NOP 5=140; ENI 5,2=142; ENA,S 5=144; ENQ,S 5=145; ENA 5=146; ENQ 5=147; INI 5,1=151; INA,S 5=154;
    INQ,S 5=155; INA 5=156; INQ 5=157; XOI 5,1=161; XOA,S 5=164; XOQ,S 5=165; XOA 5=166; XOQ 5=167;
    ANI 5,1=171; ANA,S 5=174; ANQ,S 5=175; ANA 5=176; ANQ 5=177; LDA 5=200; LDA,I 5=204; LDQ 5,1=211;
    LCA 5=240; LDAQ 5=250; LCAQ 5=260; ADA 5=300; SBA 5=310; ADAQ 5=320; SBAQ 5=330; RAD 5=340; SSA 5=350;
    SCA 5=360; LPA 5=370; STA 5=400; STQ 5=410; SWA 5=440; STAQ 5=450; STI 5,2=472; MUA 5=500; DVA 5=510;
    LDI 5,1=541; LDI,I 5,1=545; FAD 5=600; FSB 5=610; FMU 5=620; FDV 5=630";

fn word(card: &str) -> u32 {
    assemble(&deck(&format!("{card}; END"))).unwrap().words()[0]
}

#[test]
fn codes() {
    for (card, code) in CODES.split(';').map(|case| case.trim().split_once('=').unwrap()) {
        assert_eq!(format!("{:08o}", word(card)), format!("{code}00005"), "{card}");
    }
    assert_eq!(["TIA 1", "TAI 3", "SBJP"].map(word), [0o53100000, 0o53700000, 0o77620000]);
}

#[test]
fn the_trace_assembles_to_the_same_word() {
    let mut traced = 0;
    for word in (0..512).map(|code| code << 15 | if code >> 3 == 0o53 { 0 } else { 1 }) {
        let program = assemble(&deck(&format!("OCT {word:o},20014000,0; END"))).unwrap();
        let mut text = None;
        let machine = Machine::new(&program).max_steps(1);
        machine.trace(|step| text = Some(step.instruction().to_owned())).run(&b""[..], Vec::new()).ok();
        if let Some(text) = text {
            assert_eq!(self::word(&text[17..]), word, "{text}");
            traced += 1;
        }
    }
    assert!(traced > 250, "{traced}");
}

/// Each case is `cards => registers`, with the registers as the last step of the trace shows them.
fn check(cases: &str) {
    for (cards, expected) in cases.trim().lines().map(|case| case.split_once("=>").unwrap()) {
        let mut registers = String::new();
        let machine = Machine::new(&assemble(&program(cards)).unwrap());
        machine.trace(|step| step.registers().clone_into(&mut registers)).run(&b""[..], Vec::new()).unwrap();
        assert!(registers.contains(expected.trim()), "{cards}: {registers}, not {expected}");
    }
}

#[test]
fn immediate_operands() {
    check(
        "ENA -3; ENQ,S -3 => A=00077774 Q=77777774
        ENA,S -3; ENQ -3 => A=77777774 Q=00077774
        ENI 1,1; ENI 2,2; ENI -3,3; NOP => B1=00001 B2=00002 B3=77774
        ENA 5; INA,S -3; ENQ 5; INQ -3 => A=00000002 Q=00100001
        ENA 5; INA -3; ENQ 5; INQ,S -3 => A=00100001 Q=00000002
        ENI 5,1; INI -3,1; ENI 37777B,2; INI 1,2 => B1=00002 B2=40000
        ENA 5; XOA,S -0; ENQ 5; XOQ -0 => A=77777772 Q=00077772
        ENA 5; XOA -0; ENQ 5; XOQ,S -0 => A=00077772 Q=77777772
        ENA,S -1; ANA,S -2; ENQ,S -1; ANQ -2 => A=77777774 Q=00077774
        ENA,S -1; ANA -2; ENQ,S -1; ANQ,S -2 => A=00077774 Q=77777774
        ENI 6,1; XOI 3,1; ENI 6,2; ANI 3,2 => B1=00005 B2=00002
        ENA,S -1; TAI 2; TIA 2 => A=00077776 Q=00000000 B1=00000 B2=77776",
    );
}

#[test]
fn loads_and_stores() {
    check(
        "LDA =O1234; LDQ =D-1 => A=00001234 Q=77777776
        LCA =O1234 => A=77776543
        LDAQ =2D16777218 => A=00000001 Q=00000002
        LCAQ =2D1.0 => A=57763777 Q=77777777
        ENA 1; ENQ 2; STA X+1; STQ X; LDAQ X => A=00000002 Q=00000001
        ENA 1; ENQ 2; STAQ X; LDA X+1; LDQ X => A=00000002 Q=00000001
        ENA,S -0; STA X; ENA 5; SWA X; LDQ X => Q=77700005
        ENA,S -0; STA X; ENI 1,3; STI X,3; LDQ X; LDI X,2 => Q=77700001 B1=00000 B2=00001
        ENI 2,1; LDA V,1; ENI -1,2; LDQ V+2,2; HLT; V: DEC 5,6,7 => A=00000007 Q=00000006
        ENI 1,2; LDA,I P; LDI,I P,2; HLT; P: NOP R; R: DEC 9 => A=00000011 Q=00000000 B1=00000 B2=00011
        ENI 1,1; LDA,I P,1; HLT; P: NOP; UJP,I R; R: UJP V,1; V: DEC 5,6 => A=00000006",
    );
}

#[test]
fn integer_arithmetic() {
    check(
        "ENA 5; ADA =D-3 => A=00000002
        ENA 5; SBA =D7 => A=77777775
        ENA 5; SBA =D5 => A=00000000
        ENA,S -0; ADA =D0 => A=00000000
        ENA,S -0; ADA =D-0 => A=77777777
        ENA,S -0; SBA =D0 => A=77777777
        ENQ,S -0; ADAQ =2D1 => A=00000001 Q=00000000
        ENA 1; SBAQ =2D1 => A=00000000 Q=77777777
        ENA 5; RAD X; RAD X; LDQ X => A=00000005 Q=00000012
        ENA 6; SSA =O3 => A=00000007
        ENA 6; SCA =O3 => A=00000005
        ENA 6; LPA =O3 => A=00000002
        ENA 4096; MUA =D4097 => A=00010000 Q=00000001
        ENA 2; MUA =D-3 => A=77777771 Q=77777777
        ENA,S -7; SHAQ -24; DVA =D2 => A=77777774 Q=77777776
        ENQ 7; DVA =D-2 => A=77777774 Q=00000001",
    );
}

#[test]
fn shifts() {
    check(
        "LDA =O12345670; SHA 3; LDQ =O45670123; SHQ -6 => A=23456701 Q=77456701
        LDA =O12345670; SHA 27; LDQ =O45670123; SHQ -9999 => A=23456701 Q=77777777
        ENA 1; ENQ 2; SHAQ 24 => A=00000002 Q=00000001
        ENA 1; ENI -4,1; SHAQ 1,1 => A=00000000 Q=10000000
        ENA 1; SHA -0; SHAQ 48 => A=00000001 Q=00000000",
    );
}

#[test]
fn loops_and_calls() {
    check(
        "ENI -3,1; L: INA 1; IJI L,1 => A=00000004 Q=00000000 B1=00000
        ENI 3,1; L: INA 1; IJD L,1 => A=00000004 Q=00000000 B1=00000
        L: INA 1; ISI 4,1; UJP L => A=00000005 Q=00000000 B1=00000
        ENI 5,1; L: INA 1; ISD 3,1; UJP L => A=00000003 Q=00000000 B1=00000
        RTJ S; RTJ S; LDQ S; HLT; S: UJP **; INA 1; UJP S => A=00000002 Q=01000002
        ENI 2,1; UJP *+1,1; INA 1; INA 2; INA 4 => A=00000004",
    );
}

#[test]
fn jumps_and_skips() {
    // A, Q, B1, and the tests that pass or fail with them.
    let cases = [
        ("0", "-0", 5, "AZJ,EQ; AZJ,GE; AQJ,EQ; AQJ,GE; ISE 5,1; ISG 5,1", "AZJ,NE; AZJ,LT; AQJ,NE; AQJ,LT"),
        ("-0", "0", 5, "AZJ,EQ; AZJ,LT; AQJ,LT; ISG 4,1", "AZJ,GE; AQJ,GE; ISE 4,1; ISG 6,1; ISG -1,1"),
        ("-2", "1", 0, "AZJ,NE; AQJ,NE; AQJ,LT; ASE,S -2; ASG 5", "AZJ,EQ; AQJ,EQ; ASG,S 5; QSG -1"),
        ("1", "-2", 0, "AQJ,GE; QSE,S -2; QSG 5; ASG,S -1; QSG,S -2", "QSG,S 5; ASG -1; ASE 2; QSE 1"),
        ("32769", "32770", 0, "ASE 1; QSE 2; ASG,S 5", "ASE,S 1; QSE,S 2; ASG 5"),
    ];
    for (a, q, b, passing, failing) in cases {
        for (tests, missed) in [(passing, 0), (failing, 1)] {
            for test in tests.split("; ") {
                let target = if test.contains(' ') { "" } else { "*+2" };
                check(&format!(
                    "LDA =D{a}; LDQ =D{q}; ENI {b},1; {test} {target}; ENI 1,3 => B3=0000{missed}"
                ));
            }
        }
    }
}

#[test]
fn library() {
    let integers = program("RTJ IIN; RTJ IOUT; RTJ FLOAT; FDV =2D2.; RTJ FOUT; RTJ IFIX; RTJ IOUT");
    assert_eq!(output(&integers, "-7").unwrap(), "-7\n-3.50000000\n-3\n");
    check("ENA 1; ENQ 2; RTJ FOUT; RTJ IOUT; RTJ ENDOUT => A=00000001 Q=00000002");
}
