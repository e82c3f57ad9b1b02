//! `algebra` and `meta2`.

use crate::support::{example, file};

fn output(name: &str, arguments: &[&str]) -> String {
    let run = example(name, arguments, "");
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out.trim_end().to_owned()
}

fn algebra(arguments: &[&str]) -> String {
    output("algebra", arguments)
}

#[track_caller]
fn fails(name: &str, arguments: &[&str], status: i32, message: &str) {
    let run = example(name, arguments, "");
    assert!(
        run.status == status && crate::support::brief(&run.err).contains(message) && run.out.is_empty(),
        "{run:?}"
    );
}

#[test]
fn polish_forms_and_values() {
    let cases = [
        ("x+y*z", "+x*yz", "14"),
        ("(x+y)*z", "*+xyz", "20"),
        ("x+y+z", "+x+yz", "9"),
        ("x*(y+z)*x", "*x*+yzx", "28"),
        (" 1.5 * x ", "* 1.5 x", "3"),
        ("if x + n then y else z", "?+xnyz", "4"),
    ];
    for (expression, polish, value) in cases {
        assert_eq!(algebra(&["polish", expression]), polish);
        assert_eq!(algebra(&["evaluate", expression, "x=2", "y=3", "z=4", "n=-3"]), value);
    }
}

#[test]
fn derivatives_have_the_right_values() {
    for (expression, value) in
        [("x*x+a", "6"), ("x*(x+2)", "8"), ("x*x*x", "27"), ("2*(if x then x*x else 1)", "12")]
    {
        assert_eq!(algebra(&["evaluate", &algebra(&["differentiate", expression]), "x=3"]), value);
    }
    assert_eq!(algebra(&["differentiate", "x*y"]), "(1*y+x*y')");
    assert_eq!(
        algebra(&["differentiate", "t+x+u+y", "t=independent", "u=dependent", "y=constant"]),
        "1+0+u'+0"
    );
}

#[test]
fn complex_expansion_is_as_printed_and_right_for_three_factors() {
    let printed =
        "real := z1real*(z2real+p)-z1imag*(z2imag+0);\nimag := z1real*(z2imag+0)+z1imag*(z2real+p);";
    assert_eq!(algebra(&["complex", "z1*(z2+p)"]), printed);
    assert_eq!(algebra(&["complex", "w+z", "w=complex", "z=real"]), "real := wreal+z;\nimag := wimag+0;");
    let mut expansion = algebra(&["complex", "z1*z2*z3"]);
    for (value, name) in (1..).zip(["z1real", "z1imag", "z2real", "z2imag", "z3real", "z3imag"]) {
        expansion = expansion.replace(name, &value.to_string());
    }
    let value = |line: &str| output("calc", &[line["real := ".len()..].trim_end_matches(';')]);
    assert_eq!(expansion.lines().map(value).collect::<Vec<_>>(), ["-85", "20"]);
}

#[test]
fn a_conditional_takes_its_labels_before_its_parts() {
    let nested = algebra(&["kdf9", "if B then P1 else if C then P2 else P3"]);
    assert_eq!(nested, "B;J95<Z;P1;J96;95;C;J97<Z;P2;J98;97;P3;98;96;");
    assert_eq!(algebra(&["kdf9", "(a+2)*b"]), "a;SET2;+;b;*;");
}

#[test]
fn without_arguments_all_five_are_shown() {
    let shown = algebra(&[]);
    for result in ["*+xyz", "14", "(1*x+x*1)+0", "B;J95<Z;P1;J96;95;P2;96;"] {
        assert!(shown.lines().any(|line| line == result), "{shown}");
    }
    assert!(shown.contains("imag := z1real"), "{shown}");
}

#[test]
fn long_and_deep_expressions_work_or_are_refused() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    let (deep, long) = (nested(20_000), "x+".repeat(30_000) + "x");
    assert_eq!(algebra(&["polish", &deep]), "x");
    assert_eq!(algebra(&["differentiate", &deep]), deep.replace('x', "1"));
    assert_eq!(algebra(&["evaluate", &long, "x=1"]), "30001");
    fails("algebra", &["kdf9", &nested(30_000)], 1, "100000");
    fails("algebra", &["complex", &("z*".repeat(60) + "z")], 1, "longer than");
    fails("algebra", &["differentiate", &long.replace('+', "*")], 1, "longer than");
    fails("algebra", &["evaluate", &long.replace('+', "*"), "x=2"], 1, "too large");
}

#[test]
fn algebra_explains_mistakes() {
    fails("algebra", &["polish", "x+*y"], 1, "expression:1:3: expected");
    fails("algebra", &["evaluate", "x"], 1, "`x` has no value");
    fails("algebra", &["evaluate", "x", "x=one"], 1, "x=one: expected a number");
    fails("algebra", &["complex", "x", "x=1"], 1, "x=1: expected complex or real");
    for arguments in [&["polish"][..], &["integrate", "x"], &["evaluate", "x", "x"]] {
        fails("algebra", arguments, 2, "usage");
    }
}

#[test]
fn meta_ii_is_a_fixed_point() {
    let own = "examples/programs/meta2.meta";
    let (code, shown) = (output("meta2", &[own]), output("meta2", &[]));
    assert!(code.trim_start().starts_with("ADR PROGRAM") && code.ends_with("END"), "{code}");
    assert_eq!(output("meta2", &[own, own]), code);
    assert!(shown.starts_with(&code) && shown.ends_with("a fixed point."), "{shown}");
}

const CONDITIONS: &str = ".SYNTAX E
    E = 'IF' E .OUT('BF ' *1) 'THEN' E .OUT('B ' *2) .LABEL *1 'ELSE' E .LABEL *2 / P $ ('+' P .OUT('ADD')) .,
    P = .ID .OUT('LD ' *) / .NUMBER .OUT('LDL ' *) / '(' E ')' .,
    .END";

#[test]
fn meta_ii_compiles_another_language() {
    let description = file(CONDITIONS);
    let code = output("meta2", &[&description, &file("IF A THEN (B + 1.5) ELSE C\n")]);
    let lines: Vec<&str> = code.lines().map(str::trim).collect();
    assert_eq!(lines, ["LD A", "BF L.001", "LD B", "LDL 1.5", "ADD", "B L.002", "L.001", "LD C", "L.002"]);
    let deep = file("(".repeat(100_000) + "A" + &")".repeat(100_000));
    assert_eq!(output("meta2", &[&description, &deep]).trim(), "LD A");
    for (input, message) in
        [("(A", "1:3: syntax error in P"), ("A B", "1:3: expected end"), ("é", "expected E")]
    {
        fails("meta2", &[&description, &file(input)], 1, message);
    }
}

#[test]
fn meta_ii_explains_faulty_descriptions() {
    let cases = [
        ("A = 'x'", "1:19: expected"),
        ("A = B .,", "`B` is not defined"),
        ("A = 'x' ., A = 'y' .,", "`A` is defined twice"),
        ("A = A 'x' .,", "never ends"),
        ("A = $ .EMPTY .,", "never ends"),
    ];
    for (rules, message) in cases {
        fails("meta2", &[&file(format!(".SYNTAX A {rules} .END")), &file("x")], 1, message);
    }
}
