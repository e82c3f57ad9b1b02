use crate::{Run, file, sentential};

/// Imports `yacc`, and checks that the module is good and accepts just the first list of inputs.
fn imported(yacc: &str, good: &[&str], bad: &[&str]) -> String {
    imported_with(&[], yacc, good, bad).out
}

/// The same, with more arguments.
pub fn imported_with(more: &[&str], yacc: &str, good: &[&str], bad: &[&str]) -> Run {
    let run = sentential(&[&["import", "-"], more].concat(), yacc);
    assert_eq!(run.status, 0, "{run:?}");
    let path = file(&run.out);
    let check = sentential(&["check", &path], "");
    assert!(check.status == 0 && check.err.is_empty(), "{}{}", run.out, check.err);
    for (inputs, status) in [(good, 0), (bad, 1)] {
        for input in inputs {
            assert_eq!(sentential(&["parse", &path, "-"], input).status, status, "{input:?}\n{}", run.out);
        }
    }
    run
}

pub fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part} in\n{text}"));
}

fn tree(module: &str, input: &str) -> String {
    sentential(&["parse", &file(module), "-"], input).out
}

#[test]
fn precedence_recovery_and_line_ends_are_kept() {
    let yacc = r"%token NUM
        %nonassoc '<'
        %left '-'
        %right '^'
        %precedence NEG
        %left IDLE
        %%
        lines: %empty | lines e '\n' | lines error '\n'
        e: NUM | e '<' e | e '-' e | e '^' e | '-' e %prec NEG";
    let module = imported(yacc, &["", "NUM < -NUM\r\nNUM\n"], &["NUM<NUM<NUM\n", "NUM -\nNUM\n"]);
    assert_has(
        &module,
        &[".EMPTY", ".RECOVER", "prec NEG", "    right \"^\";", "#[allow(unused)] left IDLE;"],
    );
    assert_has(&tree(&module, "NUM-NUM-NUM\n"), &["e 0..7"]);
    assert_has(&tree(&module, "NUM^NUM^NUM\n"), &["e 4..11"]);
}

#[test]
fn all_of_the_file_syntax_is_read() {
    let yacc = r#"%{ char *s = "%}"; /* %} */ %}
        %require "3.8" %language "c++" %name_prefix = "x" %header %defines "x.h" %pure_parser %locations;
        %define api.value.type {struct { int a; }} %define parse.trace %define lr.type ielr
        %code requires { #error don't
        } %union u { int i; } %param {int a} {int b} %initial-action { f('}', '\''); }
        %token <std::map<int, a->b>> A 0x101 "a", B 300 _("b") <c> C
        %printer { R"x( }" )x"; 1'000; } <*> <> A 'c'
        %nterm <i> s %type <i> t "a"
        %%
        s[top] /* : */ : A[x] <i>{ `}` /+ /+ } +/ } +/ }[mid] t { // }
          } ;; | %?{ ok } D %dprec 1 %merge <m>
        %token D "d"; %start s t;
        t // here
          : "b" { <% %> """
          }""" } | C { a /+b; }
        %%
        } ' " %% /*"#;
    let module = imported(yacc, &["a b", "a C", "d"], &["A b", "a", "b"]);
    assert_has(
        &module,
        &["pub s", "pub t", "{ /* `}` /+ /+ } +/ } +/ */ }", "predicate is", "other code are"],
    );
}

#[test]
fn names_and_texts_never_clash() {
    let yacc = r#"%token PLUS "+" fn a.b NONE "" word CODE EXEC
        %start Top-Level top_level_parser
        %%
        Top-Level: prec x-y x_y | PLUS '+' | NONE | word "word" | '\x41' 'A' | '"' "\\\"*/\u202e" | " z";
        prec: fn; x-y: a.b; x_y: '\t'; top_level_parser: CODE EXEC;"#;
    let good = ["fn a.b\t", "PLUS +", "NONE", "word_2 word", "AA", "\"\\\"*/\u{202e}", "   z"];
    let module = imported(yacc, &good, &["fn axb\t", "+ +", "word word"]);
    assert_has(&module, &["pub top_level_2", "prec_rule x_y_2 x_y", "token fn_token"]);
    assert!(module.is_ascii());
}

#[test]
fn useless_rules_duplicates_and_the_end_token_are_dealt_with() {
    let yacc =
        "%token END 0 \"end\" SPARE LONE %% s: t END | dead; t: 'a' | 'a' {}; dead: dead 'b'; idle: LONE";
    let module = imported(yacc, &["a"], &["a end", "b"]);
    assert_has(&module, &["`dead` derives no text", "#[allow(unused)]\n    idle", "same symbols"]);
    imported("%% s: | s 'a' eol; eol: ';' | YYEOF", &["", "a", "a;a", "a;"], &["a a", "a YYEOF"]);
    imported("%token END 0 %% s: | s line; line: 'x' ';' | 'x' END | END", &["x", "x;x"], &["x x"]);
    let run = sentential(&["import", "-"], "%% s: t; t: | t line; line: 'x' | YYEOF");
    assert!(run.status == 0 && run.err.contains("would take it for ever"), "{run:?}");
}

#[test]
fn allowed_conflicts_are_settled_as_in_bison() {
    for (global, local) in [("%expect 1", ""), ("", "%expect 1")] {
        let module = imported(&format!("{global} %% s: 'i' s {local} | 'i' s 'e' s | 'x'"), &[], &[]);
        assert_has(&module, &["// Gives way to a shift", r#"= "i" s .YIELD("e")"#]);
        assert_has(&tree(&module, "iixex"), &["s 1..5"]);
    }
    imported("%expect-rr 1 %% s: b 'y' 'b' | a 'y' 'a'; a: 'x'; b: 'x'", &["xya"], &["xyb"]);
    let module = imported("%% s: b | a; a: 'x' %expect-rr 1; b: 'x' %expect-rr 1", &[], &[]);
    assert_has(&tree(&module, "x"), &["a 0..1"]);
    imported("%expect 1 %% s: a error | 'x' error 'y'; a: 'x'", &[], &["x"]);
}

#[test]
fn an_alternative_without_a_level_does_not_get_one() {
    let module = imported("%expect 1 %no-default-prec %left '-' %% e: e '-' e | 'x'", &[], &[]);
    assert_has(&tree(&module, "x-x-x"), &["e 2..5"]);
}

#[test]
fn other_conflicts_are_settled_too_and_told() {
    let yacc = "%%\ns: 'i' s\n | 'i' s 'e' s | 'x';";
    let module = imported(yacc, &["iixex"], &["xex"]);
    assert_has(&module, &["// Conflict: gives way to a shift, as in yacc.\n        = \"i\" s .YIELD(\"e\")"]);
    assert_has(&tree(&module, "iixex"), &["s 1..5"]);
    let warnings = ["<stdin>:2:4: conflict in `s`", "1 shift/reduce and 0 reduce/reduce conflicts, but"];
    assert_has(&sentential(&["import", "-"], yacc).err, &warnings);
}

#[test]
fn mid_rule_actions_stay() {
    let module = imported("%expect 1 %% s: {} a | b; a: 'n' | 'm'; b: 'n';", &["n", "m"], &["nm"]);
    assert_has(&tree(&module, "n"), &["b 0..1"]);
    // The action loses to the shift, and so shuts its alternative out.
    imported("%% s: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd'", &["abd"], &["abc"]);
    imported("%% s: 'a' {} 'b' | 'a' 'b' | 'c' {} {} | {} {} 'd'", &["ab", "c", "d"], &["a"]);
    assert_has(&imported("%% s: 'a' { f(); } 'b'", &["ab"], &[]), &[r#"= "a" { /* f(); */ } "b";"#]);
}

#[test]
fn error_has_a_level_and_states_out_of_reach_do_not_count() {
    let ranked = "%nonassoc LOW %nonassoc error %% s: l 'z' | l error 'y'; l: 'a' %prec LOW | 'a' error;";
    let cut = "%left '+' %% e: 'n' | e '+' e | e '+' e '+' z; z: 'q' | z z;";
    for module in [imported(ranked, &["az"], &["ay"]), imported(cut, &["n+n+n"], &["n+n+q"])] {
        assert!(!module.contains("YIELD"), "{module}");
    }
}

#[test]
fn lalr_tables_are_kept_where_they_differ() {
    let rules = "%% s: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';";
    assert_has(&imported(rules, &["aec", "bed"], &["aed", "bec"]), &["method lalr;"]);
    imported(&format!("%define lr.type ielr {rules}"), &["aec", "bed", "aed", "bec"], &[]);
}

#[test]
fn cycles_are_taken_out() {
    imported("%% a: b | 'x'; b: a", &["x"], &["", "xx"]);
    imported("%% s: a b; a: b | 'y'; b: a", &["yy"], &["y"]);
    imported("%% s: l '(' i ')'; l: | l i; i: | 'x'", &["()", "xx(x)"], &["(xx)"]);
    imported("%% s: | t s; t: {} 'b' | {} s", &["", "b", "bb"], &["c"]);
}

#[test]
fn an_alias_spells_or_describes() {
    let yacc = r#"%token NUM "number" IF "'if'" LE "<=" DO "do" KW_STRING "string" ID "a name"
        %token <f> FUN "callee" %% s: IF NUM LE ID DO KW_STRING FUN"#;
    let module = imported(yacc, &["if NUM <= ID do string FUN"], &["if number <= ID do string FUN"]);
    assert_has(&module, &[r#"describe NUM "number";"#, r#"= "if" NUM "<=" ID "do" "string" FUN;"#]);
    assert_has(&sentential(&["parse", &file(module), "-"], "if").err, &["expected number"]);
}

#[test]
fn code_types_and_comments_stay_where_they_stood() {
    let yacc = "/* Licence. */\n%{\n#include <x.h>\n%}
%token <n> NUM /* digits */\n%type <n> e\n%left '+' // weakest\n%%
/*
 * Sums.
 */
e: e '+' e { $$ = $1 + $3; }
 // A leaf.
 | NUM { a(); /* b */ } '!' {\r\n\t  c();\r\n\t}
%%
int main() {}";
    let rule = r#"
    // Sums.
    // %type <n>
    pub e
        = e "+" e  // { $$ = $1 + $3; }
        // A leaf.
        | NUM {
              // a(); /* b */
          } "!";
            // {
            //   c();
            // }"#;
    let module = imported(yacc, &["NUM! + NUM!"], &[]);
    assert_has(&module, &[rule, "// Licence.\n\n// %{\n// #include <x.h>"]);
    assert_has(
        &module,
        &["// %token <n> NUM\n    token NUM = r\"NUM\";  // digits", "left \"+\";  // weakest"],
    );
    assert!(module.ends_with("}\n\n// int main() {}\n"), "{module}");
}

#[test]
fn bad_input_is_an_error_with_its_place() {
    for (yacc, message, place) in [
        ("", "expected a declaration", "1:1"),
        ("%tokens A\n%%", "unknown directive", "1:1"),
        ("%%\n%% x", "expected a rule", "2:1"),
        ("%%\n%token A;", "no rules", "2:10"),
        ("%{ é", "prologue is never closed", "1:1"),
        ("%%\na: { \"}\" ", "code is never closed", "2:4"),
        ("%%\na: /* ", "comment is never closed", "2:4"),
        ("%%\na: \"b", "string is never closed", "2:4"),
        ("%%\na: 'bc'", "exactly one character", "2:4"),
        ("%%\na: '\\é'", "invalid escape", "2:4"),
        ("%%\na: b", "has no rules", "2:4"),
        ("%%\na: a 'b'", "derives no text", "2:1"),
        ("%%\nerror: 'b'", "is a token", "2:1"),
        ("%%\na: 'b' %empty", "not empty", "2:8"),
        ("%left A\n%right A %% a: A", "precedence already", "2:8"),
        ("%expect 99999999999999999999999 %% a:", "too large", "1:9"),
    ] {
        let run = sentential(&["import", "-"], yacc);
        assert!(run.status == 1 && run.out.is_empty(), "{yacc}: {run:?}");
        assert_has(&run.err, &[message, &format!("<stdin>:{place}\n")]);
    }
}

#[test]
fn three_thousand_productions_are_imported() {
    let rules = (0..1000).map(|n| format!("r{n}: \"k{n}\" r{} | '(' s ')' | 'x';\n", n + 1));
    let yacc = format!("%expect 1 %% s: r0 | 'i' s | 'i' s 'e' s;\n{} r1000: 'y'", String::from_iter(rules));
    let module = sentential(&["import", "-"], &yacc).out;
    assert_has(&tree(&module, "i k0 k1 x e x"), &["r2 8..9"]);
}
