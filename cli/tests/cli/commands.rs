use crate::{file, sentential};

const TWO: &str = r#"
use sentential::grammar;
grammar! {
    pub grammar Sum;
    skip " ";
    pub sum: u32 = a:sum "+" b:term { a + b } | term;
    pub term: u32 = n:.INTEGER { n.parse()? } | "(" s:sum ")";
}
mod inner {
    sentential::grammar! { grammar Loose; pub e = e "-" e | "x"; }
}"#;

#[test]
fn check_gives_diagnostics_sizes_and_methods() {
    let run = sentential(&["check", "-"], TWO);
    assert_eq!(run.status, 1);
    assert!(
        run.err.contains("error: conflict: after `e \"-\" e`") && run.err.contains("--> <stdin>:10:51"),
        "{run:?}"
    );
    for line in [
        "grammar Sum: good, under lr",
        "4 productions",
        "grammar Loose: 1 error",
        "lalr                   fits",
    ] {
        assert!(run.out.contains(line), "{line}: {run:?}");
    }
    assert!(run.out.contains("top_down               no: left recursion: `sum` calls itself"), "{run:?}");
    let run = sentential(&["check", &file(TWO), "--grammar", "Sum"], "");
    assert!(run.status == 0 && run.err.is_empty() && !run.out.contains("Loose"), "{run:?}");
}

#[test]
fn check_tries_the_methods_on_a_big_grammar_only_on_request() {
    let choices: Vec<String> = (0..250).map(|at| format!(r#""k{at}" ";""#)).collect();
    let path = file(format!("grammar! {{ grammar G; pub s = {}; }}", choices.join(" | ")));
    let (plain, full) = (sentential(&["check", &path], ""), sentential(&["check", &path, "--methods"], ""));
    assert!(plain.status == 0 && plain.out.contains("250 productions"), "{plain:?}");
    assert!(plain.out.contains("`--methods` tries them") && !plain.out.contains("fits"), "{plain:?}");
    assert!(full.out.contains("lalr                   fits") && !full.out.contains("--methods"), "{full:?}");
}

#[test]
fn parse_prints_a_tree_a_trace_or_the_errors() {
    let path = file(TWO);
    let parse = |more: &[&str], input| {
        sentential(&[&["parse", &path, "-", "--grammar", "Sum"], more].concat(), input)
    };
    assert_eq!(parse(&[], "7").out, "sum 0..1\n  term 0..1\n    INTEGER 0..1 \"7\"\n");
    assert_eq!(parse(&["--rule", "term"], "1+2").status, 1);
    assert!(parse(&["--trace"], "7").err.starts_with("• INTEGER  ⇒ shift\n"));
    let run = parse(&[], "1 + + 2 + 3 + 4 + 5 + 6 + + 7");
    assert_eq!((run.status, run.out.as_str(), run.err.matches("error:").count()), (1, "", 2), "{run:?}");
    assert_eq!(
        parse(&["--json", "--rule", "term"], "7 \"").out.trim_end(),
        r#"{"tree":{"kind":"rule","name":"term","start":0,"end":3,"alternative":1,"children":[{"kind":"token","name":"INTEGER","start":0,"end":1,"text":"7"},{"kind":"skipped","name":"","start":1,"end":2,"text":" "},{"kind":"error","name":"","start":2,"end":3,"text":"\""}]},"errors":[{"line":1,"column":3,"start":2,"end":3,"message":"expected end of input, found \"\\\"\"; delete `\"`","expected":["end of input"]}],"warnings":[]}"#
    );
}

#[test]
fn every_engine_gives_the_same_tree() {
    let tree = |method| {
        let grammar =
            format!(r#"grammar! {{ grammar G; method {method}; pub s = "(" t ")"; t = u; u = "x" | s; }}"#);
        sentential(&["parse", &file(grammar), "-"], "((x))").out
    };
    assert_eq!(tree("lr").lines().count(), 11);
    ["operator_precedence", "weak_precedence", "top_down"]
        .into_iter()
        .for_each(|method| assert_eq!(tree(method), tree("lr")));
}

#[test]
fn rust_code_in_a_grammar_is_not_guessed_at() {
    for (rules, words) in [
        (r#"token A = "a" with f; pub s = A;"#, "`with` function"),
        (r#"method top_down; pub s = "a" .CONTROL(at) { true };"#, "control phrase"),
    ] {
        let run = sentential(&["parse", &file(format!("grammar! {{ grammar G; {rules} }}")), "-"], "a");
        assert!(run.status == 1 && run.err.contains(words), "{run:?}");
    }
}

#[test]
fn run_assembles_for_each_machine() {
    for (target, program, printed) in [
        ("polish", "*INP,2,*MUL,*PRT,*HLT,*END", "42\n"),
        (
            "cdc3300",
            " IDENT P\n EXT FIN,FOUT\nS RTJ FIN\n FMU =2D2.0\n RTJ FOUT\n SBJP\n END S",
            "42.00000000\n",
        ),
        (
            "facom230",
            " ELEMENT M\nX RES 1\nM SXJ,7 P.READ\n STA X\n A X\n STA X\n SXJ,7 P.PRINT\n NOP X\n SXJ,7 P.STOP
             EXTERNAL P.READ\n EXTERNAL P.PRINT\n EXTERNAL P.STOP\n END M",
            "42\n",
        ),
    ] {
        let run = |more: &[&str], input| {
            sentential(&[&["run", "--target", target, &file(program)], more].concat(), input)
        };
        assert_eq!(run(&[], "21").out, printed, "{target}");
        assert_eq!((run(&[], "").status, run(&["--max-steps", "1"], "21").status), (1, 1));
        assert!(
            run(&["--trace"], "21").err.lines().count() >= 4
                && run(&["--listing"], "").out.lines().count() >= 5
        );
    }
}

#[test]
fn missing_empty_and_binary_files_and_wrong_calls() {
    let (grammar, page) = (file(r#"grammar! { grammar G; pub s = "x"; }"#), file(""));
    let commands: [&[&str]; 6] = [
        &["check", "{}"],
        &["parse", "{}", &grammar],
        &["parse", &grammar, "{}"],
        &["report", "{}", "-o", &page],
        &["import", "{}"],
        &["run", "--target", "polish", "{}"],
    ];
    let files = [
        ("no such file".to_owned(), 2),
        (".".to_owned(), 2),
        (file(""), 1),
        (file(b"\x7fELF\0\x01\xff\xfe\0"), 1),
        (file("fn f() { \"\0"), 1),
    ];
    for (command, (path, status)) in
        commands.iter().flat_map(|command| files.iter().map(move |file| (command, file)))
    {
        let run = sentential(
            &command.iter().map(|&word| if word == "{}" { path } else { word }).collect::<Vec<_>>(),
            "",
        );
        assert!(
            run.status == *status && run.err.contains("error") && run.err.contains(path),
            "{command:?} {path}: {run:?}"
        );
    }
    let two = file(TWO);
    let calls: [&[&str]; 7] = [
        &[],
        &["check"],
        &["check", &two, "--grammar", "Other"],
        &["parse", &two, &two],
        &["parse", &grammar, &two, "--rule", "t"],
        &["parse", "-", "-"],
        &["run", "--target", "z80", &two],
    ];
    calls.into_iter().for_each(|call| assert_eq!(sentential(call, "").status, 2, "{call:?}"));
}

/// Only matrices as large as these are packed into each other's gaps.
#[test]
fn large_tables_take_just_their_language() {
    const RULES: usize = 150;
    let rules: String = (0..RULES).map(|n| format!(r#"r{n} = "open{n}" s "close{n}";"#)).collect();
    let choice: String = (0..RULES).map(|n| format!(" | r{n}")).collect();
    for method in ["lr", "simple_precedence", "operator_precedence"] {
        let path = file(format!(
            r#"grammar! {{ grammar G; method {method}; skip " "; pub s = "x"{choice}; {rules} }}"#
        ));
        let status = |input: &str| sentential(&["parse", &path, "-"], input).status;
        let nested = (0..RULES).fold("x".to_owned(), |inner, n| format!("open{n} {inner} close{n}"));
        assert_eq!(status(&nested), 0, "{method}");
        for wrong in ["open7 x close8", "open149 close149", "open0 x x close0", "close3"] {
            assert_eq!(status(wrong), 1, "{method}: {wrong}");
        }
    }
}

#[test]
fn an_end_that_cannot_work_is_an_error() {
    let line = r#"pub s = "x" ";" | "x" .END;"#;
    for (rules, words) in [
        (format!("method top_down; {line}"), "`.END` needs an LR method"),
        (format!("method lr(2); {line}"), "`.END` needs an LR method"),
        (format!("method operator_precedence; {line}"), "`.END` needs an LR method"),
        (r#"pub s = t "y"; t = "x" | t .END;"#.to_owned(), "would repeat for ever"),
        (r#"pub s = "x" | .END s;"#.to_owned(), "would repeat for ever"),
        (r#"pub s = "x" | "x" .END;"#.to_owned(), "with the end of input next"),
    ] {
        let run = sentential(&["check", "-"], &format!("grammar! {{ grammar G; {rules} }}"));
        assert!(run.status == 1 && run.err.contains(words), "{rules}: {run:?}");
    }
    let path = file(format!("grammar! {{ grammar G; method auto; {line} }}"));
    assert_eq!(sentential(&["parse", &path, "-"], "x").out, "s 0..1\n  \"x\" 0..1\n");
    assert_eq!(sentential(&["report", &path, "-o", &file("")], "").status, 0);
}

#[test]
fn check_notes_patterns_that_overlap() {
    let rules = r##"token HEX = "[0-9a-f]+"; token WORD = "[a-z]+"; pub s = "#" HEX | "@" WORD;"##;
    let check =
        |lexer| sentential(&["check", "-"], &format!("grammar! {{ grammar G; {lexer} {rules} }}")).out;
    assert!(check("").contains(r#"`HEX` and `WORD` overlap: "a" is read as `HEX`"#), "{}", check(""));
    assert!(!check("lexer contextual;").contains("overlap"));
}

#[test]
fn parse_says_when_it_has_stopped_short() {
    let grammar = file(r#"grammar! { grammar G; pub s = ("x" ";" | .RECOVER ";")*; }"#);
    let input = file("xx;x;x;".repeat(150));
    assert!(sentential(&["parse", &grammar, &input], "").err.contains("stopped after 100 errors"));
    assert!(sentential(&["parse", &grammar, &input, "--json"], "").out.contains(r#""has_more_errors":true"#));
}
