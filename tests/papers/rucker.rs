//! Rucker (1973).

use crate::{errors, matrix};
use sentential::{ErrorKind, Step, grammar};

grammar! {
    grammar Figure6;
    method operator_precedence;
    skip " ";
    pub expr = expr "+" term | term;
    term = term "*" fact | fact;
    fact = "(" expr ")" | "i";
}

/// Symbols as the thesis writes them, with `N` for any nonterminal.
fn form<'n>(names: impl Iterator<Item = &'n str>) -> String {
    let shown =
        |name: &'n str| if name.starts_with(char::is_lowercase) { "N" } else { name.trim_matches('"') };
    names.map(shown).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_matrix_of_figure_6() {
    let rows = matrix(Figure6::expr_parser().relations().unwrap(), r#""+" "*" "(" ")" "i""#);
    assert_eq!(rows, ["><<><", ">><><", "<<<=<", ">>.>.", ">>.>."]);
}

#[test]
fn the_trace_of_figure_7() {
    let mut steps = Vec::new();
    let watch = |step: &Step| {
        let relation = step.relation().map_or("stop".to_owned(), |relation| relation.to_string());
        let next = step.next_token().replace("end of input", "-|").replace('"', "");
        steps.push(format!("{} [{relation}] {next} ({})", form(step.stack()), form(step.phrase())));
    };
    Figure6::expr_parser().trace(watch).parse("i + i * i").unwrap();
    let printed = [
        " [<] i ()",
        "i [>] + (i)",
        "N [<] + ()",
        "N + [<] i ()",
        "N + i [>] * (i)",
        "N + N [<] * ()",
        "N + N * [<] i ()",
        "N + N * i [>] -| (i)",
        "N + N * N [>] -| (N * N)",
        "N + N [>] -| (N + N)",
        "N [stop] -| ()",
    ];
    assert_eq!(steps, printed);
}

#[test]
fn errors_3_4_and_5_are_told_apart() {
    for (text, kind, message) in [
        ("i i", ErrorKind::UnexpectedToken, r#"1:3: expected "+", "*", ")" or end of input, found "i""#),
        ("i + * i", ErrorKind::UnknownPhrase, r#"1:5: no rule fits the phrase "*" fact"#),
        ("( i", ErrorKind::UnknownPhrase, r#"1:1: no rule fits the phrase "(" fact"#),
        ("( )", ErrorKind::UnknownPhrase, r#"1:1: no rule fits the phrase "(" ")""#),
        ("i ?", ErrorKind::UnknownCharacter, r#"1:3: expected "+", "*", ")" or end of input, found "?""#),
    ] {
        let error = Figure6::expr(text).unwrap_err();
        assert_eq!((error.kind(), error.to_string().as_str()), (kind, message));
    }
}

#[test]
fn the_conflict_of_figure_8() {
    let rest = r#"pub program = "BEGIN" body "END"; state = "PSTATE";"#;
    let found = errors(
        "operator_precedence",
        &format!(r#"{rest} body = body "$" stateds | state; stateds = state "$";"#),
    );
    assert!(
        matches!(&found[..], [only] if only.starts_with(r#"conflict: both `"$" < "$"` and `"$" > "$"` hold"#) && !only.contains("the same goes")),
        "{found:?}"
    );
    assert_eq!(errors("operator_precedence", &format!(r#"{rest} body = body "$" state | state;"#)), [""; 0]);
}

grammar! {
    grammar Figure11(log: &mut Vec<&'static str>);
    method operator_precedence;
    skip r" +|COMMENT.*\n";
    token STRING = "'.*";
    pub whole = program { log.push("OUTEND") };
    program = "BEGIN" body "END" .EOL { log.push("PROG") };
    body = body .EOL statement { log.push("BODY") } | statement;
    statement = assign | string;
    string = STRING { log.push("STRI") };
    assign = varb "=" e { log.push("OUTAS") };
    e = e "+" t { log.push("PLUS") } | t;
    t = t "*" f { log.push("STAR") } | f;
    f = varb | .NUMBER { log.push("NUM") } | .INTEGER { log.push("INTEG") };
    varb = .ID { log.push("VARB") };
}

#[test]
fn the_order_of_routines_in_figure_12() {
    let mut log = vec!["OUTSTART"];
    Figure11::whole("BEGIN A = 10\nCOMMENT THIS IS A COMMENT\n' THIS IS A STRING\nA = B END\n", &mut log)
        .unwrap();
    assert_eq!(log.join(" "), "OUTSTART VARB INTEG OUTAS STRI BODY VARB VARB OUTAS BODY PROG OUTEND");
}

macro_rules! figure_13 {
    ($name:ident, $($declarations:tt)*) => {
        grammar! {
            grammar $name(log: &mut String);
            method operator_precedence;
            $($declarations)*
            skip " ";
            pub program = "BEGIN" body "END" { log.push('1') };
            body = statement "$" body { log.push('2') } | statement "$" { log.push('3') };
            statement = "PSTATE" { log.push('4') };
        }

        impl $name {
            /// The rules that are reduced, and the greatest depth.
            fn run(statements: usize) -> (String, usize) {
                let (text, mut log, mut depth) = (format!("BEGIN {}END", "PSTATE $ ".repeat(statements)), String::new(), 0);
                Self::program_parser(&mut log).trace(|step| depth = depth.max(step.stack().len())).parse(&text).unwrap();
                let mut again = String::new();
                Self::program(&text, &mut again).unwrap();
                assert_eq!(again, log);
                (log, depth)
            }
        }
    };
}

figure_13!(Figure15,);
figure_13!(Figure16, relation "$" > "$";);

#[test]
fn a_stored_relation_keeps_the_stack_shallow() {
    let rows = matrix(
        Figure15::program_parser(&mut String::new()).relations().unwrap(),
        r#""BEGIN" "END" "$" "PSTATE""#,
    );
    assert_eq!(rows, [".=<<", "....", ".><<", "..>."]);
    assert_eq!((Figure15::run(3), Figure15::run(5).1), (("4443221".to_owned(), 7), 11));
    assert_eq!((Figure16::run(3), Figure16::run(5).1), (("4424231".to_owned(), 4), 4));
}

grammar! {
    grammar AppendixG;
    method operator_precedence;
    skip r"\s+";
    pub program = body1 "END";
    body1 = beg ".," body;
    beg = "BEGIN" .ID;
    body = body "$" lstate | lstate;
    lstate = label "." statement | statement;
    label = .ID;
    statement = assign | goto | read | write | ifthenelse;
    assign = .ID "=" expr;
    expr = expr "+" term | expr "-" term | term;
    term = term "*" op | term "/" op | op;
    op = .ID | .NUMBER | "(" expr ")";
    goto = "GO" "TO" .ID;
    read = "READ" list;
    list = list "," .ID | .ID;
    write = "WRITE" wlist;
    wlist = wlist "," .ID | .ID;
    nonifst = assign | goto | read | write;
    ifthenelse = ifthen "ELSE" nonifst | ifthen;
    ifthen = ifcl "THEN" nonifst;
    ifcl = rest "LT" expr | rest "GE" expr | rest "EQ" expr | rest "NE" expr;
    rest = "IF" expr;
}

#[test]
fn all_cells_of_table_3() {
    let name = |head: &str| {
        if matches!(head, ".ID" | ".NUMBER") { head[1..].to_owned() } else { format!("{head:?}") }
    };
    let (relations, mut cells) = (AppendixG::program_parser().relations().unwrap(), 0);
    let rows: Vec<Vec<&str>> =
        include_str!("rucker-appendix-g.tsv").lines().map(|row| row.split('\t').collect()).collect();
    for row in &rows[1..] {
        for (column, printed) in rows[0].iter().zip(row).skip(1) {
            let found: String =
                relations.between(&name(row[0]), &name(column)).map(|sign| sign.to_string()).collect();
            assert_eq!(found, *printed, "{} {column}", row[0]);
            cells += 1;
        }
    }
    assert_eq!((cells, relations.symbols().len()), (676, 26));
}

#[test]
fn the_reductions_of_the_sample() {
    let numbers = [
        ("N END", 1),
        ("N ., N", 2),
        ("BEGIN ID", 3),
        ("N $ N", 4),
        ("ID = N", 14),
        ("N + N", 15),
        ("N * N", 18),
        ("ID", 21),
        ("NUMBER", 22),
        ("READ N", 25),
        ("N , ID", 26),
        ("WRITE N", 28),
        ("N THEN N", 37),
        ("N EQ N", 40),
        ("IF N", 42),
    ];
    let mut reduced = Vec::new();
    let watch = |step: &Step| {
        reduced.extend(numbers.iter().filter(|rule| rule.0 == form(step.phrase())).map(|rule| rule.1))
    };
    AppendixG::program_parser()
        .trace(watch)
        .parse(include_str!("../../examples/programs/first.simple"))
        .unwrap();
    assert_eq!(
        reduced,
        [
            3, 21, 26, 25, 21, 26, 28, 4, 21, 42, 21, 40, 21, 28, 37, 4, 21, 22, 21, 18, 15, 14, 4, 21, 28,
            4, 2, 1
        ]
    );
    let error = AppendixG::program("BEGIN P ., READ A $ END").unwrap_err();
    assert_eq!(error.to_string(), r#"1:12: no rule fits the phrase read "$""#);
}
