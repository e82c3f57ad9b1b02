//! `.OUT`, `EXEC` and `CODE`, on the coded states and on the tables.

#![deny(warnings)]

use sentential::{CodeError, Comparison, Label, Listing, Operator, Target, grammar};

/// What a rule writes, with `;` between the lines, once both engines agree on it.
macro_rules! written {
    ($grammar:ident::$rule:ident / $parser:ident($text:expr)) => {{
        let (mut coded, mut tables) = (Listing::new(), Listing::new());
        $grammar::$rule($text, &mut coded).unwrap();
        $grammar::$parser(&mut tables).parse($text).unwrap();
        assert_eq!(coded, tables);
        coded.to_string().lines().map(str::trim).collect::<Vec<_>>().join("; ")
    }};
}

grammar! {
    grammar Postfix(out: &mut Listing);
    output out;
    skip r"\s+";

    pub stmt = "IF" expr "THEN" .OUT("JZ " *1) stmt .LABEL(*1)
             | .LABEL(*1) "WHILE" expr .OUT("JZ " *2) "DO" stmt .OUT("J " *1) .LABEL(*2) "END"
             | v:.ID "=" expr .OUT("STORE " v);
    expr = expr ("+" | "-") term .OUT("OP" .S1) | term;
    term = .ID .OUT("LOAD " *) | "(" expr ")" .OUT("LAST " *);

    pub chain = chain "&" .OUT("BF " *1) term .LABEL(*1) | term;
    pub each = ("x" .OUT(*1 *2))* .OUT(*2) ("y" .OUT(*2))?;
    pub fields = .INTEGER n:count .PUT(.LABEL "X" .S1 .OP "BSS ") .OUT({ n * 2 } / "T " { out.new_temporary() });
    count: usize = marks:"."* { marks.len() };
}

#[test]
fn labels_are_fresh_for_each_use() {
    assert_eq!(
        written!(Postfix::stmt / stmt_parser("IF a THEN IF b THEN c = (d - e)")),
        "LOAD a; JZ L.001; LOAD b; JZ L.002; LOAD d; LOAD e; OP-; LAST e; STORE c; L.002; L.001"
    );
    assert_eq!(
        written!(Postfix::stmt / stmt_parser(" WHILE a DO WHILE b DO c = d END END")),
        "L.001; LOAD a; JZ L.002; L.003; LOAD b; JZ L.004; LOAD d; STORE c; J L.003; L.004; J L.001; L.002"
    );
    assert_eq!(
        written!(Postfix::chain / chain_parser("a & b & c")),
        "LOAD a; BF L.001; LOAD b; L.001; BF L.002; LOAD c; L.002"
    );
    assert_eq!(written!(Postfix::each / each_parser("x x y")), "L.001L.002; L.003L.002; L.002; L.002");
}

#[test]
fn a_line_has_fields() {
    let mut listing = Listing::new();
    Postfix::fields("7...", &mut listing).unwrap();
    assert_eq!(listing.to_string(), "X7       BSS 6\n         T T.01\n");
    let line = &listing.lines()[0];
    assert_eq!([line.label(), line.operation(), line.operand()], ["X7", "BSS", "6"]);
}

grammar! {
    grammar Routines(log: &mut Vec<String>);
    skip " ";

    pub sum: i64 = a:sum EXEC note("before", *a) "+" b:number EXEC 1
                 | a:sum EXEC note("before", *a) "++" b:number EXEC 1
                 | n:number EXEC note("first", *n);
    number: i64 = digits:.INTEGER EXEC value(digits, 10);

    routine 1 { log.push("add".into()); a + b }
    routine note(what: &str, value: i64) { log.push(format!("{what} {value}")) }
    routine value(digits: &str, radix: u32) -> i64 { i64::from_str_radix(digits, radix)? }
}

#[test]
fn routines_are_shared() {
    let mut log = Vec::new();
    assert_eq!(Routines::sum("1 + 2 ++ 3", &mut log).unwrap(), 6);
    assert_eq!(log, ["first 1", "before 1", "add", "before 3", "add"]);
    assert_eq!(Routines::sum("1 + 99999999999999999999", &mut log).unwrap_err().span(), 4..24);
}

/// A fourth target: three-address code.
#[derive(Default)]
struct Triples {
    lines: Vec<String>,
    values: usize,
    labels: usize,
}

#[derive(Clone)]
struct Value(String);

impl Triples {
    fn compute(&mut self, what: String) -> Value {
        self.values += 1;
        self.lines.push(format!("%{} = {what}", self.values));
        Value(format!("%{}", self.values))
    }
}

fn spelled(label: Label<'_>) -> String {
    match label {
        Label::Named(name) => format!("@{name}"),
        Label::Numbered(number) => format!("#{number}"),
    }
}

impl Target for Triples {
    type Operand = Value;

    fn load(&mut self, variable: &str) -> Value {
        self.compute(variable.to_owned())
    }
    fn constant(&mut self, number: &str) -> Result<Value, CodeError> {
        number.parse::<i8>().map(|number| Value(number.to_string())).map_err(CodeError::new)
    }
    fn arithmetic(&mut self, left: Value, operator: Operator, right: Value) -> Value {
        self.compute(format!("{} {operator} {}", left.0, right.0))
    }
    fn negate(&mut self, value: Value) -> Value {
        self.compute(format!("-{}", value.0))
    }
    fn store(&mut self, variable: &str, value: Value) {
        self.lines.push(format!("{variable} = {}", value.0));
    }
    fn new_label(&mut self) -> usize {
        self.labels += 1;
        self.labels
    }
    fn place(&mut self, label: Label<'_>) -> Result<(), CodeError> {
        self.lines.push(format!("{}:", spelled(label)));
        Ok(())
    }
    fn jump(&mut self, label: Label<'_>) {
        self.lines.push(format!("goto {}", spelled(label)));
    }
    fn branch(&mut self, left: Value, comparison: Comparison, right: Value, label: Label<'_>) {
        self.lines.push(format!("if {} {comparison} {} goto {}", left.0, right.0, spelled(label)));
    }
    fn read(&mut self, variable: &str) {
        self.lines.push(format!("read {variable}"));
    }
    fn write(&mut self, value: Value) {
        self.lines.push(format!("write {}", value.0));
    }
}

grammar! {
    grammar Brackets<T: Target>(machine: &mut T);
    target machine;
    skip " ";

    pub stmt = v:.ID "=" e:expr CODE(v = e; "count" = "count" + 1)
             | "loop" CODE(*1:) a:expr "<" b:expr CODE(if a >= b goto *2) "do" stmt CODE(goto *1; *2:)
             | "ask" v:.ID to:.ID CODE(to: read v; write -(v - { 2 + 1 }) / 2; if v { Comparison::Less } 0 goto to);
    expr: T::Operand = a:expr "^" CODE(a * a) | x:(.ID | .INTEGER) CODE(x);
}

fn triples(text: &str) -> Result<String, sentential::Error> {
    let mut target = Triples::default();
    Brackets::stmt(text, &mut target).map(|()| target.lines.join("; "))
}

#[test]
fn code_brackets_drive_a_target_from_outside() {
    assert_eq!(
        triples("loop i^ < 9 do j = 1").unwrap(),
        "#1:; %1 = i; %2 = %1 * %1; if %2 >= 9 goto #2; j = 1; %3 = count; %4 = %3 + 1; count = %4; goto #1; #2:"
    );
    assert_eq!(
        triples("ask x again").unwrap(),
        "@again:; read x; %1 = x; %2 = %1 - 3; %3 = -%2; %4 = %3 / 2; write %4; %5 = x; if %5 < 0 goto @again"
    );
    let error = triples("a = 300").unwrap_err();
    assert_eq!(error.to_string(), "1:5: number too large to fit in target type");
}
