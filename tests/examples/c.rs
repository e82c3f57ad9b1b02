use crate::support::example;

/// `text` as it was read, on one line.
fn read(text: &str) -> String {
    let run = example("c", &["--print", "-"], text);
    assert_eq!(run.status, 0, "{text:.80}: {}", run.err);
    run.out.trim_end().replace('\n', " ")
}

/// The same for the body of a function.
fn body(text: &str) -> String {
    let all = read(&format!("typedef int T; void f() {{ {text} }}"));
    all["typedef int T; void f () { ".len()..all.len() - 2].to_owned()
}

/// The line and column of each error in `text`.
fn places(text: &str) -> Vec<String> {
    let run = example("c", &["-"], text);
    assert_eq!((run.status, run.out.as_str()), (1, ""), "{text:.80}");
    run.err.lines().filter_map(|line| Some(line.split_once("--> -:")?.1.to_owned())).collect()
}

/// Checks that `T` is a type at each `TYPE` in `text`, and is none at each `VALUE`.
fn assert_scopes(text: &str) {
    let filled = text.replace("TYPE", "sizeof (T *)").replace("VALUE", "sizeof (T * 1)");
    read(&format!("typedef int T; {filled}"));
}

#[test]
fn sums_up_a_file() {
    let run =
        example("c", &["-"], "# 1 \"a.c\"\nint a, b;\n #pragma pack()\nint\n# 7 \"b.h\" 1 3\nf() {}\nint c;");
    assert_eq!((run.status, run.out.as_str()), (0, "-: 2 declarations, 1 function\n"));
    assert_eq!(example("c", &["--print"], "").status, 2);
}

#[test]
fn operators_group_as_in_the_standard() {
    assert_eq!(body("a = b += c || d && e | f ^ g & h;"), "(a = (b += (c || (d && (e | (f ^ (g & h)))))));");
    assert_eq!(body("a - b - c * -d++ << 1 < 2 == 3;"), "(((((a - b) - (c * (- d ++))) << 1) < 2) == 3);");
    assert_eq!(body("a ? b, c : d ? e : f, (*g)->h;"), "((a ? (b, c) : (d ? e : f)), (* g) -> h);");
    assert_eq!(body("(T) * a; (t) * a; sizeof (T) * a;"), "((T) (* a)); (t * a); ((sizeof (T)) * a);");
    assert_eq!(body("if (a) if (b) c; else d;"), "if (a) { if (b) { c; } else { d; } }");
    assert_eq!(places("int f() { a + b = c; }"), ["1:17"]);
}

#[test]
fn a_name_is_hidden_by_any_ordinary_identifier() {
    assert_eq!(body("T * a; int T; T * a;"), "T * a; int T; (T * a);");
    assert_scopes("void f() { { T T[TYPE], a[VALUE]; } TYPE; }");
    assert_scopes("void f() { unsigned T = VALUE; { typedef long T; TYPE; } VALUE; }");
    assert_scopes("void f() { const T a; TYPE; T (T); VALUE; }");
    assert_scopes("void f() { enum { T = TYPE, U = VALUE }; VALUE; } int a = TYPE;");
    assert_scopes("void f() { struct { enum { T } e; } s; VALUE; }");
    assert_scopes("void f() { int typedef a(int T), U, *V; U u; V v; TYPE; u * 1; }");
}

#[test]
fn parameters_are_in_scope_in_their_list_and_their_body() {
    assert_scopes("void f(int a[TYPE], int T, int b[VALUE]); int c = TYPE;");
    assert_scopes("void f(T T) { VALUE; } T g;");
    assert_scopes("int (*f(int T))(int a[TYPE]) { VALUE; }");
    assert_scopes("int (*f(int a))(int T) { TYPE; }");
    assert_scopes("void f(void g(int T), int (int T)) { TYPE; }");
    assert_scopes("void f(enum { T } e) { VALUE; } enum { U } g(void) { TYPE; }");
    assert_scopes("void f(int (T), int * (T)) { TYPE; } void g(int (*T)) { VALUE; }");
    assert_scopes("int (*f(a))(int T) { TYPE; }");
    assert_scopes("int f(a, b) T a; char b[TYPE]; { TYPE; }");
}

#[test]
fn a_statement_is_a_scope_that_ends_before_the_next_token() {
    assert_scopes("void f() { for (int T; VALUE; VALUE) VALUE; T a; }");
    assert_scopes("void f() { for (int T;;) if (1) VALUE; T a; }");
    assert_scopes("void f() { for (int T;;) if (1) if (2) {} else T = 1; else T = 2; T a; }");
    assert_scopes("void f() { for (int T;;) { if (1); T = 1; } T a; }");
    assert_scopes("void f() { for (int T;;) do if (1); while (T); T a; }");
    assert_scopes("void f() { if (sizeof (enum { T })) VALUE; T a; }");
    assert_scopes("void f() { if (1) sizeof (enum { T }); else TYPE; }");
    assert_scopes("void f() { while (sizeof (enum { T })) VALUE; switch (sizeof (enum { T })); T a; }");
    assert_eq!(places("typedef int T; void f() { for (int T;;) if (1); else { T a; } }"), ["1:56"]);
}

#[test]
fn labels_tags_and_members_hide_nothing() {
    assert_scopes("void f() { T: goto T; struct T { T T; } s = { .T = 1 }; s.T; (&s)->T; TYPE; }");
    assert_scopes("struct s { unsigned T : 3; const T : 3; int a[TYPE]; }; enum T { A = TYPE };");
}

#[test]
fn reads_the_rest_of_c11() {
    for text in [
        "int (* (* a) [2]) (int, ...), * const * b [3];",
        "void f (int [const static 1], int [*], int (*) (void));",
        "_Static_assert (1, \"a\" u8\"\\x1\\n\");",
        "_Alignas (long) _Atomic (int *) a; _Atomic int _Thread_local b;",
        "int a = _Generic (1.5e+3f, int : L'\\'', default : 0x1p-2);",
        "struct s a = { [1] . b = ((int []) { 07, 1ull }) };",
        "int asm, typeof, é, \\u00e9;",
    ] {
        assert_eq!(read(text), text);
    }
    assert_eq!(read("int a<:1:> = <% 1, %>; /* b **/ // c"), "int a [1] = { 1 };");
}

#[test]
fn reads_the_gnu_forms() {
    for text in [
        "extern int f (char * __restrict, ...) __asm__ (\"\" \"g\") __attribute__ ((const, nonnull (1)));",
        "struct __attribute__ ((packed)) { __int128 a : 1 __attribute__ ((unused)); } b;",
        "void (__attribute__ ((noreturn)) * f) (__attribute__ ((unused)) __builtin_va_list a);",
        "typeof (a) b = (__builtin_va_arg (c, _Float128 _Complex)), d = (__builtin_offsetof (struct s, e [1]));",
        "void f () { __asm__ volatile (\"\" : [a] \"=r\" (b) : : \"cc\"); ({ goto * (&& l); }); }",
        "void f () { switch ((a ? : b)) { case 1 ... 2 : __attribute__ ((fallthrough)); } }",
    ] {
        assert_eq!(read(text), text);
    }
    assert_eq!(
        read("__extension__ typedef long T; T a = __extension__ 1;"),
        "typedef long T; T a = (__extension__ 1);"
    );
}

#[test]
fn reports_every_error_and_keeps_track_of_types() {
    let text = "int a = 1 +;\ntypedef int T;\nvoid f(T b) {\n  T c = 09\n  ; int T = \"\\q\";\n  T * 2 @;\n}\nT d e;\nT g;";
    assert_eq!(places(text), ["1:12", "4:9", "5:13", "6:9", "8:5"]);
    assert_eq!(places("int _Atomic (int) a;"), ["1:1"]);
    assert_eq!(places("int a;\n#include <b.h>\n")[0], "2:1");
    assert_eq!(places("U a;\nstatic U *b;\nvoid f(int c, U d) { U e; }"), ["1:1", "2:8", "3:15", "3:22"]);
    assert_eq!(places("int a\nint f(void)\nint b;"), ["2:1", "3:1"]);
}

#[test]
fn an_error_has_its_place_in_the_original_too() {
    let run = example("c", &["-"], "# 1 \"a.c\"\n# 20 \"b.h\" 1\n#pragma once\nint a b;\n#line 7\nint c d;");
    assert!(run.err.contains("--> -:4:7") && run.err.contains("note: this is line 21 of b.h"), "{run:?}");
    assert!(run.err.contains("note: this is line 7 of b.h"), "{run:?}");
}

#[test]
fn survives_deep_nesting_and_long_chains() {
    assert_eq!(body(&format!("{}a;", "!".repeat(49_000))).matches('!').count(), 49_000);
    assert_eq!(body(&format!("{};", "if (a); else ".repeat(4_000))).matches("else").count(), 4_000);
    assert_eq!(body(&format!("a{};", "[0] + a".repeat(60_000))).matches('+').count(), 60_000);
    let run = example("c", &["-"], &format!("void f() {}", "{".repeat(100_000)));
    assert!(run.status == 1 && run.err.contains("deep"), "{:.200}", run.err);
}
