//! `import --lexer`

use crate::import::{assert_has, imported_with};
use crate::{Run, file, sentential};

fn imported(yacc: &str, flex: &str, good: &[&str], bad: &[&str]) -> Run {
    imported_with(&["--lexer", &file(flex)], yacc, good, bad)
}

#[test]
fn definitions_patterns_and_characters_are_taken() {
    let yacc = r#"%token NUM "number" ID LET POW "power" SPARE %left '+' %right POW
        %% s: LET ID '=' e '\n' | '{' s '}'; e: NUM | e '+' e | e POW e"#;
    let flex = r#"%{
#define GIVE(t) return t;
%}
D   [0-9]
E   [eE][-+]?{D}+
%option noyywrap
%%
    int seen = 0;
let         { return LET; }
goto        GIVE(SPARE)
"**"        |
"^"         return POW;
("{"|"<%")  return '{';
{D}+{E}?    { yylval = atof(yytext);
              return(NUM); }
0x[[:xdigit:]]{1,2}  return NUM;
[a-z]{-}[q]+ { return kind(); }
[ \t]*      ;
"/*"        { while (input() != '/'); }
.|\n        return yytext[0];
%%
int kind(void) { return ID; }
"#;
    let good = ["let x = 1e3 ** 2 ^ 0xF + 4\n", "<% let /* * */ lets=1\n}"];
    let bad = ["let goto = 1\n", "let q = 1\n", "let x = 0xFFF\n", "LET x = 1\n", "let x = 1"];
    for flex in [flex.to_owned(), flex.replace('\n', "\r\n")] {
        let run = imported(yacc, &flex, &good, &bad);
        assert_has(
            &run.out,
            &[r#"= "let" ID "=" e "\n""#, r#"describe NUM "number";"#, r#"right "**" "^";"#],
        );
        assert!(run.err.lines().count() == 1 && run.err.contains(":19: `\"/*\"`"), "{run:?}");
    }
}

#[test]
fn case_and_the_order_of_rules_are_kept() {
    let yacc = "%token IF ID HEX LATE %% s: IF ID | HEX | LATE";
    let rules = "[a-f]+ return HEX;\n[a-z]+ return ID;\nlate return LATE;\n\" \"\n";
    let run = imported(
        yacc,
        &format!("%option caseless\n%%\nif return IF;\n{rules}"),
        &["iF X", "Ab"],
        &["if ab", "late"],
    );
    assert_has(&run.out, &[r#""if"i ID"#, "token LATE;"]);
    assert_has(&run.err, &["`late`: left out, as earlier rules match", "that returns `LATE`"]);
    imported(yacc, &format!("%%\n[Ii][Ff] return IF;\n{rules}"), &["iF x"], &["if X"]);
}

#[test]
fn start_conditions_become_modes() {
    let flex = r#"%x STR COMMENT
%s LOUD
%%
\"              BEGIN(STR);
<STR>{
    [^"\\]+|\\. /* gathered */
    \"          { BEGIN INITIAL; return TEXT; }
}
<INITIAL,COMMENT>"(*" yy_push_state(COMMENT);
<COMMENT>"*)"   yy_pop_state();
<COMMENT>.|\n
<INITIAL>"!"    BEGIN LOUD;
<LOUD>"!"       BEGIN 0;
<LOUD>[A-Z]+    return WORD;
[a-z]+          return WORD;
<*>" "
"#;
    let good = [r#"a "b \" (* c" d"#, "a (* (* \" *) *) b", "a ! B c ! d"];
    let run = imported(
        "%token WORD TEXT %% s: | s WORD | s TEXT",
        flex,
        &good,
        &["A", "\"a", "(* (* *)", "! a ! B"],
    );
    assert_has(&run.out, &["mode comment {", "push str;"]);
}

#[test]
fn what_has_no_translation_is_listed() {
    let flex = "%x LOST\n%%\n^a return A;\nb/c return A;\nd { REJECT; }\n\\xC3 ;\n{NONE} ;\ne return f();\n\
        g { if (x) return A; return B; }\n<LOST>h ;\n<<EOF>> return B;\n. yyerror(\"bad\");\n";
    let run = imported("%token A B %% s: A | B", flex, &["a", "g"], &["e", "z"]);
    let listed = [
        ":3: `^a`",
        ":4: `b/c`",
        "`REJECT`",
        "bytes above 127",
        "`NONE` is not",
        ":8: `e`",
        "`B` is taken",
        "<LOST>",
        ":11:",
        ":12:",
    ];
    [&run.out, &run.err].into_iter().for_each(|text| assert_has(text, &listed));
}

#[test]
fn a_bad_lexer_is_an_error_with_its_place() {
    for (flex, message, place) in [
        ("", "expected `%%`", ":1:1"),
        ("%%\n", "no rules", ":2:1"),
        ("%{\n%%\n", "never closed", ":1:1"),
        ("%%\na { f(\n", "never closed", ":2:3"),
        ("%%\n<é>a ;", "not declared", ":2:2"),
    ] {
        let run = sentential(&["import", "-", "--lexer", &file(flex)], "%% s: 'a'");
        assert_eq!(run.status, 1, "{run:?}");
        assert_has(&run.err, &[message, place]);
    }
    for pattern in
        ["(a", "a)", "[a", "\"a", "a{", "*", "{A}", "\\", "[é]", "a{9,1}", "(?q:a)", "\"\"", "(a{999}){999}"]
    {
        let run =
            sentential(&["import", "-", "--lexer", &file(format!("A {{A}}\n%%\n{pattern}\n"))], "%% s: 'b'");
        assert!(run.status == 0 && run.err.contains("left out"), "{pattern}: {run:?}");
    }
}
