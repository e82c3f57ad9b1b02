//! The sample of JIPDEC (1972), its calling sequence, and a whole program.

use std::io::{empty, sink};

use sentential_facom230::{Machine, assemble};

use crate::{fragment, run, whole};

/// What the report's sample compiler writes for `A = B + C ↑ D + E`.
pub const SAMPLE: &str = "         SXJ,7    C.FACT
         NOP      C
         NOP      D
         STA      L.WK+0
         LA       L.WK+0
         A        B
         STA      L.WK+1
         LA       E
         A        L.WK+1
         STA      L.WK+2
         LA       L.WK+2
         STA      A
";

/// Reads X and prints X - 1.
pub const DECREMENT: &str = "         ELEMENT  MAIN
L.WORK   SECT
X        RES      1
K.1      OCT      1
L.WK     RES      1
L.PROC   SECT
         GLOBAL   MAIN
MAIN     RES      0
         SXJ,7    P.READ
         STA      X
         SXJ,7    P.SUB
         NOP      X
         NOP      K.1
         STA      L.WK+0
         SXJ,7    P.PRINT
         NOP      L.WK+0
         SXJ,7    P.STOP
         EXTERNAL P.READ
         EXTERNAL P.SUB
         EXTERNAL P.PRINT
         EXTERNAL P.STOP
         END      MAIN
";

/// `CALL SUB(A)`, where SUB copies its argument and doubles it into a common word.
pub const CALL: &str = "         ELEMENT  PPP
L.WORK   SECT
A        OCT      25
TAB      COMMON
         RES      1
RESULT   RES      1
L.PROC   SECT
PPP      SXJ,7    SUB
         NOP      A,,1
         SXJ,7    P.PRINT
         NOP      RESULT
         SXJ,7    P.STOP
         EXTERNAL SUB,P.PRINT,P.STOP
         END      PPP
         ELEMENT  SUB
         GLOBAL   SUB
A        OCT      0
SUB      LR       =0,70777777
         LA       0,7
         KSTA     *+1
         LA       *-*
         STA      A
         A        A
         STA      OUT
         J        0,7
TAB      COMMON
TAB      RES      3
         EQU      OUT=TAB+1
         END
";

#[test]
fn the_sample_leaves_its_traced_values() {
    let mut machine = Machine::new(&fragment(SAMPLE));
    for (name, value) in [("B", 1), ("C", 2), ("d", 3), ("E", 4)] {
        machine.set(name, value).unwrap();
    }
    machine.run(empty(), sink()).unwrap();
    assert_eq!(["L.WK", "L.WK+1", "L.WK+2", "A"].map(|name| machine.get(name).unwrap()), [8, 9, 13, 13]);
}

#[test]
fn a_whole_program_runs_however_it_is_typed() {
    let variants = [
        DECREMENT.to_owned(),
        DECREMENT.replace('\n', "\r\n"),
        DECREMENT.replace('\n', "\r"),
        format!("\u{feff}* a comment\n\n{DECREMENT}"),
        DECREMENT.replace("  ", "\t").to_lowercase(),
    ];
    for source in variants {
        let program = assemble(&source).unwrap();
        assert_eq!(run(&program, "43").unwrap(), "42\n");
        assert!(program.warnings().is_empty());
    }
}

#[test]
fn a_callee_fetches_its_argument_with_ksta() {
    let mut machine = Machine::new(&whole(CALL));
    let mut output = Vec::new();
    machine.run(empty(), &mut output).unwrap();
    assert_eq!(output, b"42\n");
    assert_eq!(machine.get("TAB+1"), Ok(42));
}

#[test]
fn the_listing_shows_addresses_words_and_what_was_added() {
    let listing = fragment("* sum; LA =0,12; A K; STA L.WK+1;K OCT 777777777777").listing().to_string();
    let expected = "    1                          * sum
    2  000000  LA 000007        LA =0,12
    3  000001  A 000003         A K
    4  000002  STA 000006       STA L.WK+1
    5  000003  777777777777    K OCT 777777777777
       000004  SXJ,7 777775             SXJ,7    P.STOP
       000005                  L.WK     RES      2
       000007  000000000012    =0,12
";
    assert_eq!(listing, expected);
}

#[test]
fn the_trace_shows_each_step() {
    let mut steps = Vec::new();
    Machine::new(&fragment(" LA =0,12; LR =0,7"))
        .trace(|step| steps.push(format!("{} | {}", step.instruction(), step.registers())))
        .run(empty(), sink())
        .unwrap();
    let expected = [
        "000000  LA 000003 | A=10  R=0  X7=000000",
        "000001  LR 000004 | A=10  R=7  X7=000000",
        "000002  SXJ,7 777775 | A=10  R=7  X7=000003",
        "777775  P.STOP | A=10  R=7  X7=000003",
    ];
    assert_eq!(steps, expected);
}
