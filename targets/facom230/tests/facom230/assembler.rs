//! The pseudo-ops, and each error and warning.

use sentential_facom230::{AssemblyError, Machine, assemble, assemble_fragment};

use crate::{cards, fragment, run, whole};

#[track_caller]
fn expect(found: &[AssemblyError], expected: &[(usize, &str)]) {
    let agree = |(found, (line, text)): (&AssemblyError, &(usize, &str))| {
        found.line() == *line && found.message().contains(text)
    };
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(agree), "{found:?} {expected:?}");
}

#[test]
fn origin_equ_and_sections_place_words() {
    let machine = Machine::new(&whole(
        " ELEMENT M; EQU B=A+1; EQU N=2;T SECT;A RES N+1;Z OCT 4; ORIGIN B; OCT 2; ORIGIN 0; OCT 1;\
          \x20ORIGIN *+3;P SECT;M J M;T SECT;Y OCT 777777777773; END M",
    ));
    assert_eq!(["T", "B", "T+2", "Z", "T+4"].map(|name| machine.get(name).unwrap()), [1, 2, 0, 4, -5]);
}

#[test]
fn a_global_name_comes_before_the_library() {
    let program = whole(
        " ELEMENT M; EXTERNAL P.READ,P.PRINT,P.STOP;X RES 1;\
         M SXJ,7 P.READ; STA X; SXJ,7 P.PRINT; NOP X; SXJ,7 P.STOP; END M;\
         \x20ELEMENT R; GLOBAL P.READ;P.READ LA =0,7; J 0,7; END",
    );
    assert_eq!(run(&program, "").unwrap(), "7\n");
}

#[test]
fn each_mistake_in_an_element_is_one_error() {
    let cases = [
        (" FOO 1", "unknown operation `FOO`"),
        ("LA M", "`LA` starts in column 1"),
        ("X", "the operation is missing"),
        (" SXJ,6 M", "SXJ,7"),
        (" LA", "LA needs an operand"),
        (" LA M+", "is missing in `M+`"),
        (" LA É", "`É` is not a name"),
        ("1X RES 1", "`1X` is not a name"),
        (" LA X", "`X` is not defined"),
        (" SXJ,7 P.SUB", "declare it with EXTERNAL"),
        (" LA M,3", "only index register is 7"),
        (" LA M,,1,2", "more than three parts"),
        (" LA =5", "write a literal"),
        (" LA 262144", "not from 0 to 262143"),
        (" LA -1", "not from 0 to 262143"),
        (" LA 99999999999999999999", "is too large"),
        (" LA 34359738367+1", "sum is too large"),
        (" LA M+M", "neither a number nor an address"),
        (" EXTERNAL P.SUB; LA P.SUB+1", "cannot be part of a sum"),
        (" OCT 8", "octal digits"),
        (" OCT -1", "octal digits"),
        (" OCT 1000000000000", "octal digits"),
        ("M RES 1", "already defined, on line 2"),
        (" RES -1", "0 or more"),
        (" RES M", "0 or more"),
        (" RES N", "must be defined before"),
        (" RES 34359738367", "memory is full"),
        (" ORIGIN 300000", "memory is full"),
        (" ORIGIN M-1", "before the start"),
        ("S SECT; ORIGIN M", "cannot leave"),
        ("S SECT;S COMMON", "both SECT and COMMON"),
        (" COMMON", "needs a label"),
        ("X EQU 1", "EQU name=expression"),
        ("X EQU Y=1", "EQU takes no label"),
        (" EQU X=X", "in terms of itself"),
        (" LA X; EQU X=Y; EQU Y=X+1", "in terms of itself"),
        (" GLOBAL X", "does not define it"),
        (" EXTERNAL M", "this element defines it"),
        (" LA X; EXTERNAL X", "nor a library routine"),
    ];
    for (body, message) in cases {
        let errors = assemble(&cards(&format!(" ELEMENT M;M J M;{body}; END M"))).expect_err(body);
        expect(errors.errors(), &[(2 + body.split(';').count(), message)]);
    }
}

#[test]
fn mistakes_in_the_frame() {
    let cases = [
        ("", 1, "no entry point"),
        ("M J M; J M; END M", 1, "outside an element"),
        (" ELEMENT M;M J M", 2, "END is missing"),
        (" ELEMENT N; ELEMENT M;M J M; END M", 2, "has no END"),
        (" ELEMENT M; EQU M=1; END M", 3, "no place in the program"),
        (" ELEMENT M;M J M; END M; ELEMENT N;N J N; END N", 6, "END on line 3"),
        (" ELEMENT M;M J M; GLOBAL M; END M; ELEMENT N;M J M; GLOBAL M; END", 7, "another element"),
    ];
    for (source, line, message) in cases {
        expect(assemble(&cards(source)).expect_err(source).errors(), &[(line, message)]);
    }
    expect(assemble_fragment(" END").unwrap_err().errors(), &[(1, "a fragment has no")]);
    expect(assemble_fragment(" LA L.WK+300000").unwrap_err().errors(), &[(1, "memory is full")]);
}

#[test]
fn all_errors_come_at_once_in_order() {
    let errors = assemble(&cards(" ELEMENT M;M LA X-Y;K OCT 9; LA K; RES 300000; RES 300000; J Z; END M"));
    expect(errors.unwrap_err().errors(), &[(2, "`X`"), (2, "`Y`"), (3, "`9`"), (5, "is full"), (7, "`Z`")]);
}

#[test]
fn memory_can_be_filled_to_the_last_word() {
    let source = |words: usize| cards(&format!(" ELEMENT M; RES {words};M J M; END M"));
    assert!(assemble(&source(262_126)).is_ok());
    expect(assemble(&source(262_127)).unwrap_err().errors(), &[(3, "may have 262127 words")]);
}

#[test]
fn doubts_are_warnings() {
    let program = fragment(" STA =0,1; LA X + 1; LA X a remark; J L;X RES 1,5");
    expect(
        program.warnings(),
        &[(1, "changes a literal"), (2, "a blank ends"), (4, "into data"), (5, "ignored")],
    );
}

#[test]
fn a_long_chain_of_equs_needs_no_deep_stack() {
    let chain: String = (0..50_000).map(|n| format!(" EQU N{n}=N{0}+N{0}-N{0};", n + 1)).collect();
    assert_eq!(run(&fragment(&format!("{chain}N50000 OCT 5; SXJ,7 P.PRINT; NOP N0")), "").unwrap(), "5\n");
    let errors = assemble_fragment(&cards(&format!("{chain} EQU N50000=N0"))).unwrap_err();
    expect(errors.errors(), &[(50_001, "in terms of itself")]);
}
