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
    use crate::workloads::Language;

    fn check(language: Language, valid: &[&str], invalid: &[&str]) {
        for contestant in ALL {
            for text in valid {
                let expected = language.parse(&BASELINE, text).unwrap();
                assert_eq!(language.parse(contestant, text), Ok(expected), "{}: {text:?}", contestant.name);
            }
            for text in invalid {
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
    fn the_baseline_limits_its_depth() {
        for (language, text) in [
            (Language::Json, "[".repeat(100_000)),
            (Language::Assignments, format!("x = {}", "-(".repeat(100_000))),
        ] {
            assert!(language.parse(&BASELINE, &text).unwrap_err().starts_with("nested deeper"));
        }
    }
}
