//! Damaged assembly gives errors or a program that runs to some end, and never a panic.

use sentential::syntax_machine::{Machine, Program};
use sentential::{Comparison, Label, Operator, Target};
use sentential_reference::Rng;
use sentential_reference::harness::laws::Report;
use sentential_reference::harness::mutator::{mutate, seeds};

#[rustfmt::skip]
const NUMBERS: [&str; 22] = [
    "0", "1", "-", "+", "*", ",", "=", ".", "7", "9", "77777", "32767", "262143", "8388608", "34359738367",
    "9223372036854775807", "99999999999999999999", "1E308", "1e-400", "E99999999999", "nan", "inf",
];

/// Calls `run` with mutants of `samples` and an input for each. It says whether the mutant assembled.
fn fuzz(samples: &[&str], words: &[&str], input: &str, run: impl Fn(&str, &str) -> bool) {
    let pieces = [&NUMBERS, words].concat();
    let (mut accepted, mut refused) = (0, 0);
    for seed in seeds(400) {
        let mut rng = Rng::new(seed);
        let source = mutate(rng.pick(samples), &pieces, &mut rng);
        let input = mutate(input, &NUMBERS, &mut rng);
        let _report = Report(&input, &source);
        *if run(&source, &input) { &mut accepted } else { &mut refused } += 1;
    }
    assert!(accepted > 20 && refused > 20, "{accepted} were accepted, and {refused} refused");
}

/// A loop that uses each operator.
fn generate(code: &mut impl Target) {
    let top = Label::Numbered(code.new_label());
    code.place(top).unwrap();
    code.read("x");
    for operator in [Operator::Add, Operator::Multiply, Operator::Divide, Operator::Subtract] {
        let (x, three) = (code.load("x"), code.constant("3").unwrap());
        let result = code.arithmetic(x, operator, three);
        code.store("x", result);
    }
    let x = code.load("x");
    code.write(x);
    let (x, nine) = (code.load("x"), code.constant("9").unwrap());
    code.branch(x, Comparison::Greater, nine, top);
}

macro_rules! target {
    ($test:ident, $target:ident, $sample:expr, $words:expr) => {
        #[test]
        fn $test() {
            let mut code = $target::Generator::new();
            generate(&mut code);
            fuzz(&[&code.finish().unwrap(), $sample], &$words, "5 12 -3 0", |source, input| {
                let lines = 1..=source.split(['\n', '\r']).count();
                let program = $target::assemble(source).inspect_err(|errors| {
                    assert!(errors.errors().iter().all(|error| lines.contains(&error.line())), "{errors}");
                });
                let Ok(program) = program else { return false };
                assert!(!program.listing().to_string().is_empty() || source.len() < 20);
                let mut traced = 0;
                let mut machine = $target::Machine::new(&program).max_steps(300).trace(|_| traced += 1);
                if let Err(error) = machine.run(input.as_bytes(), std::io::sink()) {
                    assert!(error.line().is_none_or(|line| lines.contains(&line)), "{error}");
                }
                let steps = machine.steps();
                drop(machine);
                assert!(steps <= 300 && steps == traced);
                true
            });
        }
    };
}

target!(
    damaged_compass_fails_cleanly,
    sentential_cdc3300,
    include_str!("../../targets/cdc3300/tests/support/first.compass"),
    [
        "\n BSS ",
        "\n OCT ",
        "\n DEC ",
        "\n DECD ",
        "\nQ EQU ",
        "\n ORGR ",
        "\n END\n",
        "\n UJP *",
        "\n STA *+1\n",
        "\n LDA =O",
        "\n DVA =D0\n",
        "\n MUA X\n",
        "\n SHAQ ",
        "\n ENA ",
        "\n RTJ ",
        ",I",
        ",1",
        "=2D"
    ]
);
target!(
    damaged_fasp_fails_cleanly,
    sentential_facom230,
    " SXJ,7 C.FACT\n NOP C\n NOP C\n STA C\nC RES 1\n END\n",
    ["\n ORIGIN ", "\n RES ", "\n EQU Q=", "\n END\n", "\nT COMMON\n", "\nS SECT\n", "\n STA *+1\n", ",7"]
);
target!(
    damaged_polish_fails_cleanly,
    sentential_polish,
    "*VAR,A,*VAR,B,B,A,*CLA,1,*ADD,*STO,*HLT,*END.",
    [",*VAR", ",*CLA", ",*STO", ",*ADD", ",*DIV", ",*END", ",*LAB", ",*TRA", ",A", ",1"]
);

#[test]
fn damaged_syntax_programs_fail_cleanly() {
    let text = "CALL SUM; STOP
        SUM: ALPHA; FALSE OUT; COPY
        MORE: CALL; MATCH +; FALSE DONE; COPY; ALPHA; FALSE DONE; COPY; EDIT X; EDIT C; EDIT C
        DONE: RETURN; FLAG MORE; EDIT W
        OUT: RETURN";
    #[rustfmt::skip]
    let words = [
        ";NOT;", ";RETURN;", ";CALL;", ";CALL SUM;", ";NEXT;", ";COPY;", ";NULL;", ";EDIT X;", ";EDIT C;", ";EDIT W;",
        ";MARK 9;", ";SELECT 9;", ";TEST OUT;", ";TRUE MORE;", ";ERROR 1;", ";WARN 1;", ";STOP;", ";PRINT é;", ":",
    ];
    let decks = [include_str!("../../examples/decks/appendix-1.deck"), text, text, text];
    fuzz(&decks, &words, "A+B+C", |source, input| {
        let programs = [Program::from_text(source), Program::from_cards(source)];
        for program in programs.iter().flatten() {
            let _ = (program.listing().to_string(), program.object_deck());
            let machine = || Machine::new(program).max_steps(300).trace(|step| drop(step.to_string()));
            for outcome in [machine().run_characters(input), machine().run_words(input)].iter().flatten() {
                let _ = (outcome.unedited(), outcome.edit());
            }
        }
        programs.iter().any(Result::is_ok)
    });
}
