//! Address forms, pseudo-operations, and bad assembly.

mod support;

use sentential_cdc3300::{Machine, assemble};
use support::{FIRST, Random, deck, program};

fn words(cards: &str) -> Vec<u32> {
    assemble(&deck(&format!("{cards}; END"))).unwrap().words().to_vec()
}

fn errors(text: &str) -> Vec<String> {
    assemble(text).unwrap_err().errors().iter().map(ToString::to_string).collect()
}

#[test]
fn addresses() {
    assert_eq!(words("HLT; HLT *; HLT *+2-1; HLT **; HLT 400B remark"), [0, 1, 3, 0o77777, 0o400]);
    assert_eq!(words("HLT -3; HLT -0; HLT Z; HLT 1-1; Z: EQU -0"), [0o77774, 0o77777, 0o77777, 0]);
    assert_eq!(words("A: EQU B+1; B: EQU C+C; UJP A,C; C: HLT"), [0o01100003, 0]);
}

#[test]
fn data() {
    assert_eq!(words("OCT 77777777,-1; DEC 8388607, -2"), [0o77777777, 0o77777776, 0o37777777, 0o77777775]);
    assert_eq!(words("N: EQU 2; BSS N; DECD -1,1."), [0, 0, 0o77777777, 0o77777776, 0o20014000, 0]);
    assert_eq!(words("HLT =D15; HLT =O17; HLT =2D15"), [3, 3, 4, 15, 0, 15]);
    assert_eq!(words("HLT X; DEF; BSS 1; HLT Y; HLT Z; DEF; BSS 2"), [3, 4, 6, 0, 0, 0, 0, 0]);
}

#[test]
fn each_mistake_is_one_error() {
    for (cards, expected) in [
        ("FOO 1", "line 1: `FOO` is not an operation"),
        ("LDA: X", "line 1: `X` is not an operation: `LDA` is in column 1"),
        ("AZJ 0", "write AZJ,EQ or AZJ,NE or AZJ,GE or AZJ,LT"),
        ("SHAQ,I 0", "`SHAQ,I` is not an operation: write SHAQ"),
        ("X:", "it has no operation"),
        ("LDA X", "`X` is not defined"),
        ("DEF; BSS 2; LDA X", "line 3: `X` is not defined"),
        ("ENTRY X", "`X` is not defined"),
        ("RTJ FIN", "`FIN` is not defined: import it with EXT"),
        ("EXT SIN; RTJ SIN", "`SIN` is not in the library"),
        ("X: NOP; X: NOP", "line 2: `X` is already defined, on line 1"),
        ("NINECHARS: NOP", "is not a name"),
        ("LDA é", "is not a name"),
        ("LDA 1+", "a term is missing"),
        ("LDA 8B", "is not an octal number"),
        ("LDA 32768", "does not fit an address field"),
        ("LDA -16384", "does not fit an address field"),
        ("LDA 99999999999999999999999", "is too large"),
        ("X: EQU 140737488355327+1", "is too large"),
        ("LDA 0,4", "LDA takes index register 1, 2 or 3, or none"),
        ("RTJ 0,1", "RTJ takes no index register"),
        ("ENI 0", "ENI needs index register"),
        ("LDA =X1", "does not start with =D, =O or =2D"),
        ("DEC 8388608", "is too large for 24 bits"),
        ("DEC 1.5", "is not a whole number"),
        ("OCT 1,", "a constant is missing"),
        ("DECD 1.2.3", "is not a number"),
        ("DECD 9.E307", "is too large"),
        ("DECD 1.E999", "is too large"),
        ("DECD 5.E-309", "is too close to zero"),
        ("DECD 1.E-999", "is too close to zero"),
        ("EQU 1", "EQU needs a label"),
        ("X: EQU X; LDA X", "circular EQU"),
        ("X: EQU Y; Y: EQU Z; LDA X", "line 2: `Z` is not defined"),
        ("BSS", "BSS needs an operand"),
        ("BSS -1", "cannot reserve -1 words"),
        ("BSS N; N: EQU 1", "needs the value of `N` before this card"),
        ("BSS 99999999999; BSS 32760; NOP *+99", "line 1: the memory is full"),
        ("BSS 32759; LDA =D1", "line 2: the memory is full"),
        ("DEF", "DEF needs a BSS"),
        ("X: EXT FIN", "takes no label"),
        ("NOP; IDENT X", "IDENT must be the first card"),
        ("END; NOP", "line 2: this card comes after END"),
    ] {
        let errors = errors(&deck(&format!("{cards}; END")));
        assert!(errors.len() == 1 && errors[0].contains(expected), "{cards}: {errors:?}");
    }
    assert_eq!(errors(""), ["line 1: the program has no END card"]);
}

#[test]
fn all_errors_come_at_once_in_order() {
    let found = assemble(&deck("LDA X; L: FOO; UJP L; A: EQU A; END Y")).unwrap_err();
    assert_eq!(found.errors().iter().map(|error| error.line()).collect::<Vec<_>>(), [1, 2, 4, 5]);
}

#[test]
fn def_warns_of_a_jump_to_data() {
    let program = assemble(&program("LOOP: LDAQ X; UJP LOPP; UJP LOPP; UJP,I X")).unwrap();
    let warnings: Vec<_> = program.warnings().iter().map(ToString::to_string).collect();
    assert_eq!(warnings, ["line 3: `LOPP` is jumped to, but DEF makes it data: is it misspelt?"]);
}

#[test]
fn long_programs() {
    let chain: String = (0..30_000).map(|n| format!("S{n} EQU S{}+1\n", n + 1)).collect();
    assert_eq!(assemble(&format!("{chain}S30000 HLT S0\n END")).unwrap().words(), [30_000]);
    assert_eq!(errors(&format!("{chain}S30000 EQU S0\n END")).len(), 30_001);
    let full = errors(&format!("{} END", " UJP *+9\n".repeat(40_000)));
    assert_eq!(full, ["line 32761: the memory is full: a program may have 32760 words"]);
}

#[test]
fn damaged_assembly_gives_errors_or_runs() {
    let pieces: Vec<_> = "\n|\r| |,|*|+|-|=|.|é|\0|,I|,3|B|E|9999999999|77777B|A|\nA EQU | BSS | DEF\n| OCT "
        .split('|')
        .collect();
    let mut random = Random(3300);
    let (mut ran, mut refused) = (0, 0);
    for _ in 0..3000 {
        let mut text: Vec<_> = FIRST.chars().collect();
        for _ in 0..=random.below(3) {
            let at = random.below(text.len() as u64 - 3) as usize;
            text.splice(
                at..at + random.below(3) as usize,
                pieces[random.below(pieces.len() as u64) as usize].chars(),
            );
        }
        let text = String::from_iter(text);
        match assemble(&text) {
            Ok(program) => {
                assert!(program.listing().to_string().lines().count() >= text.lines().count());
                assert!(program.words().iter().all(|&word| word < 1 << 24));
                let mut machine = Machine::new(&program).max_steps(200);
                ran += usize::from(machine.run("6 5".as_bytes(), Vec::new()).is_ok());
            }
            Err(found) => {
                let lines = 1..=text.split(['\n', '\r']).count();
                assert!(found.errors().iter().all(|error| lines.contains(&error.line())), "{found}");
                refused += 1;
            }
        }
    }
    assert!(ran > 100 && refused > 100, "{ran} and {refused}");
}
