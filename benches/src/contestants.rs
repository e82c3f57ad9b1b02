//! The registry of contestants.

use common::Contestant;

/// The contestant that the others are checked and measured against.
pub const BASELINE: Contestant = peers::hand::CONTESTANT;

/// Every contestant, the baseline first.
pub static ALL: &[Contestant] = &[
    BASELINE,
    grammars::DIRECT,
    grammars::TABLES,
    grammars::TOP_DOWN,
    peers::winnow::CONTESTANT,
    peers::peg::CONTESTANT,
    peers::lalrpop_logos::CONTESTANT,
    peers::lalrpop::CONTESTANT,
    peers::pest::CONTESTANT,
];

// The workloads hold no mistakes, so only these tests show that no contestant saves time by being lax.
#[cfg(test)]
mod tests {
    use super::{ALL, BASELINE};
    use crate::workloads::{self, Language};

    fn check<T: AsRef<str>>(language: Language, valid: &[T], invalid: &[T]) {
        for contestant in ALL {
            for text in valid.iter().map(T::as_ref) {
                let expected = language.parse(&BASELINE, text).unwrap();
                assert_eq!(language.parse(contestant, text), Ok(expected), "{}: {text:?}", contestant.name);
            }
            for text in invalid.iter().map(T::as_ref) {
                assert!(language.parse(contestant, text).is_err(), "{} accepts {text:?}", contestant.name);
            }
        }
    }

    #[test]
    fn json_is_strict() {
        let valid = [" [ ] ", "{ }", "-0.5E+3", r#"{ "é\u00e9\/" : [ true , false , null ] , "" : 0 }"#];
        let structure =
            ["", "[", "[1,]", "[,]", "[1 2]", "{1:2}", r#"{"a"}"#, r#"{"a":1,}"#, "1 1", "1\0", "nul"];
        let tokens = ["01", "-", "+1", "1.", ".5", "1e", "\"a", "\"\n\"", r#""\x""#, r#""\u12g4""#, "\u{c}1"];
        check(Language::Json, &valid, &[structure, tokens].concat());
    }

    #[test]
    fn assignments_are_strict() {
        let valid = ["", " x = a * (b - 1) ; ", "_y1=--a/b/-2-c-3*4;z=0;"];
        let invalid = ["x = 1", "x = ;", "1 = 1;", "x = (a;", "x = a b;", "x = 1a;", "x = +1;", ";"];
        check(Language::Assignments, &valid, &invalid);
    }

    #[test]
    fn programs_are_strict() {
        let valid =
            ["", "// é", "/***/ procedure p(a: integer, b: string) /* * /\0 */ end procedure q()end//"];
        let invalid = [
            "procedure p()",
            "procedurep() end",
            "procedure p() endx",
            "procedure end() end",
            "x := 1;",
            "procedure p(a) end",
            "procedure p(a: integer,) end",
            "procedure p(a: real) end",
            "/* *",
            "/*/",
            "/",
            "\0",
        ];
        check(Language::Program, &valid, &invalid);
    }

    #[test]
    fn statements_are_strict() {
        let valid = [
            "iffy := notes or order and android; ending(); do_ := nil1; procedures := continued; elsei := truer;",
            "if a then elseif b then break; elseif(c)then continue; else return; end",
            "for i := 1to 2 do end for i:=9 downto-1 step 2 do return i; end repeat until(a);",
            "var a: boolean; var b:string:=\"é\\\"\\\\\\n\\t // /*\"; const c = a = b <> c <= d >= e < f > g;",
            "while not-a*b div c mod d+e-f or true and false do f(g(), nil, (1));\r\n\tend",
        ];
        let invalid = [
            "x := 1",
            "x = 1;",
            "x : = 1;",
            "x;",
            "f(1,);",
            "f(,);",
            "f() + 1;",
            "x := (1;",
            "x := a < = b;",
            "x := a orb;",
            "x := a / b;",
            "x := 1a;",
            "x := \"a;",
            "x := \"\n\";",
            "x := \"\\x\";",
            "é := 1;",
            "ifa then end",
            "if a thenb(); end",
            "if a then",
            "if a then else else end",
            "if a then else elseif b then end",
            "while a end",
            "for i := 1 do end",
            "for i := 1 to 2 step do end",
            "repeat until a",
            "var a;",
            "var a: integers;",
            "const a := 1;",
            "break",
            "return 1 2;",
            ";",
        ];
        let keywords = "procedure var const integer boolean string if then elseif else end while do for to downto \
                        step repeat until return break continue or and not div mod true false nil";
        let in_procedure = |body: &str| format!("procedure p() {body} end");
        let (mut valid, mut invalid) = (valid.map(in_procedure).to_vec(), invalid.map(in_procedure).to_vec());
        for keyword in keywords.split(' ') {
            valid.push(in_procedure(&format!("{keyword}s := {keyword}_ + {keyword}1();")));
            invalid.push(in_procedure(&format!("var {keyword}: integer;")));
            invalid.push(in_procedure(&format!("{keyword} := 1;")));
        }
        check(Language::Program, &valid, &invalid);
    }

    #[test]
    fn records_are_strict() {
        let valid = ["", "\n", ",,\r\n", "1,a_1,,\"\"\n0\r\n", "\"\"\"\",\"é,\r\n\0\"\"b\"\n"];
        let invalid = [
            "a",
            "a\n,",
            "a\r",
            "a\rb\n",
            "1a\n",
            "a b\n",
            " a\n",
            "\"a\n",
            "\"a\"\"\n",
            "\"a\"b\n",
            "a\"b\"\n",
            "\0",
        ];
        check(Language::Records, &valid, &invalid);
    }

    #[test]
    fn all_agree_on_the_workloads() {
        for workload in workloads::ALL {
            check(workload.language, &[(workload.generate)(50_000)], &[]);
            check(workload.language, workload.short, &[]);
        }
    }

    #[test]
    fn the_baseline_limits_its_depth() {
        for (language, text) in [
            (Language::Json, "[".repeat(100_000)),
            (Language::Assignments, format!("x = {}", "-(".repeat(100_000))),
            (Language::Program, format!("procedure p() {}", "repeat ".repeat(100_000))),
            (Language::Program, format!("procedure p() x := {}", "not ".repeat(100_000))),
            (Language::Program, format!("procedure p() x := {}", "(".repeat(100_000))),
            (Language::Program, format!("procedure p() {}", "f(".repeat(100_000))),
        ] {
            assert!(language.parse(&BASELINE, &text).unwrap_err().starts_with("nested deeper"));
        }
    }
}
