//! Damaged assembly gives errors or a program, and never a panic.

use sentential_facom230::{assemble, assemble_fragment};

use crate::programs::{CALL, DECREMENT, SAMPLE};
use crate::run;

#[rustfmt::skip]
const PIECES: [&str; 24] = [
    "", " ", "\n", "\r", ",", "*", "+", "-", "=", ",7", "é", "\0", "\u{3000}", "+262140", "34359738367",
    "99999999999999999999", "\n ORIGIN ", "\n ORIGIN 0\n", "\n RES ", "\n EQU Q=", "\n END\n", "\nTAB COMMON\n",
    "\nL.WORK SECT\n", "\n ELEMENT Q\n",
];

#[test]
fn damaged_programs_fail_cleanly() {
    let mut seed = 1972_u64;
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % limit
    };
    let (mut accepted, mut refused) = (0, 0);
    for round in 0..6000 {
        let mut text: Vec<char> = [SAMPLE, DECREMENT, CALL][round % 3].chars().collect();
        for _ in 0..=below(3) {
            let start = below(text.len());
            text.splice(start..text.len().min(start + below(4)), PIECES[below(PIECES.len())].chars());
        }
        let source = String::from_iter(text);
        let lines = 1..=source.split(['\n', '\r']).count();
        for result in [assemble(&source), assemble_fragment(&source)] {
            match result {
                Ok(program) => {
                    accepted += 1;
                    assert!(program.listing().to_string().lines().count() >= source.lines().count());
                    let line = run(&program, "5").err().and_then(|error| error.line());
                    assert!(line.is_none_or(|line| lines.contains(&line)), "{source}");
                }
                Err(errors) => {
                    refused += 1;
                    assert!(errors.errors().iter().all(|error| lines.contains(&error.line())), "{source}");
                }
            }
        }
    }
    assert!(accepted > 200 && refused > 200, "{accepted} accepted, {refused} refused");
}
