use crate::{file, sentential};
use std::fs;
use std::path::Path;

/// Writes a package with these files in `src/`, and gives that folder.
fn package(files: &[(&str, &str)]) -> String {
    let root = file("") + ".package";
    for (name, text) in [("../Cargo.toml", "")].iter().chain(files) {
        let path = Path::new(&root).join("src").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root + "/src"
}

const OPERATORS: &str = r#"
use super::*;
grammar! { pub part Sums; use Atoms; left "+"; left "*"; expr |= expr ("+" | "*") expr; }
pub mod bits { grammar! { pub part Bits; use crate::base::Base; left "&"; expr |= expr "&" expr; } }"#;

fn language(base: &str, grammar: &str) -> String {
    package(&[
        ("lib.rs", r#"#[path = "other/atoms.rs"] mod base; mod syntax; pub use base::{Base as Atoms};"#),
        ("other/atoms.rs", base),
        ("syntax/mod.rs", "mod language; mod operators; use crate::Atoms;"),
        ("syntax/operators.rs", OPERATORS),
        ("syntax/language.rs", grammar),
    ]) + "/syntax/language.rs"
}

const BASE: &str = r#"grammar! { pub part Base; skip " "; pub expr = .ID; }"#;
const GRAMMAR: &str = "use super::operators::{self as ops, bits::*};
fn f() { grammar! { grammar G; use ops::Sums; use Bits; } }";

#[test]
fn parts_are_followed_through_files_and_imports() {
    let path = language(BASE, GRAMMAR);
    let run = sentential(&["check", &path], "");
    assert!(run.status == 0 && run.err.is_empty() && run.out.contains(" 4 productions"), "{run:?}");
    let run = sentential(&["parse", &path, "-", "--json"], "a + b & c");
    let json = run.out.replace(' ', "");
    assert!(json.contains(r#""start":4,"end":9"#) && !json.contains(r#""start":0,"end":5"#), "{run:?}");
}

#[test]
fn the_report_has_the_text_of_each_part_and_the_joined_levels() {
    let (path, page) = (language(BASE, GRAMMAR), file("") + ".html");
    assert_eq!(sentential(&["report", &path, "-o", &page], "").status, 0);
    let page = fs::read_to_string(page).unwrap().replace("&quot;", "\"").replace("&amp;", "&");
    let rule = "pub expr = .ID;\nexpr |= expr (\"+\" | \"*\") expr;\nexpr |= expr \"&\" expr;";
    assert!(page.contains(rule));
    for (token, level) in [("+", 1), ("*", 2), ("&", 3)] {
        assert!(page.contains(&format!("<th>\"{token}\"<td><code></code><td>left {level}")), "{token}");
    }
}

#[test]
fn messages_show_the_lines_of_each_file() {
    let base = "// é\n\n\ngrammar! { pub part Base;\npub expr = .ID | missing; }";
    let run = sentential(
        &["check", &language(base, "grammar! { grammar G; use crate::Atoms; expr = \"e\"; }")],
        "",
    );
    assert_eq!(run.status, 1);
    for shown in ["atoms.rs:5:18", "language.rs:1:41", "`expr` is first defined here", "5 | pub expr = .ID"] {
        assert!(run.err.contains(shown), "{shown}: {run:?}");
    }
}

#[test]
fn a_part_that_is_out_of_reach_is_the_only_error() {
    let run =
        sentential(&["check", "-"], "use far::*; grammar! { grammar G; use other::Part; pub s = atom; }");
    assert!(run.status == 1 && run.out.contains("grammar G: 1 error"), "{run:?}");
    assert!(
        run.err.contains("cannot find the part `other::Part`") && run.err.contains("another crate"),
        "{run:?}"
    );
}

#[test]
fn cycles_end() {
    let parts = "grammar! { part A; use B; } grammar! { part B; use A; } grammar! { grammar G; use A; }";
    let run = sentential(&["check", "-", "--grammar", "G"], parts);
    assert!(run.status == 1 && run.err.contains("the part `A` uses itself"), "{run:?}");
    let root =
        r#"#[path = "lib.rs"] mod again; use a::*; mod a { use super::*; } grammar! { grammar G; use A; }"#;
    let run = sentential(&["check", &(package(&[("lib.rs", root)]) + "/lib.rs")], "");
    assert!(run.status == 1 && run.err.contains("cannot find the part `A`"), "{run:?}");
}

#[test]
fn a_part_alone_is_checked_but_parses_nothing() {
    let path = file("grammar! { part Good; a = b; } grammar! { part Bad; a = ; }");
    let run = sentential(&["check", &path], "");
    assert!(
        run.status == 1
            && run.out.contains("part Good: well formed")
            && run.out.contains("part Bad: 1 error"),
        "{run:?}"
    );
    let run = sentential(&["parse", &path, "-"], "");
    assert!(run.status == 2 && run.err.contains("has only parts"), "{run:?}");
}

#[test]
fn cfg_takes_its_options_from_flags_and_says_what_it_assumes() {
    let path = file(
        r#"#[cfg(not(unix))] grammar! { part Own; s |= "w"; }
        grammar! { #[cfg(unix)] part Own; s |= "u"; }
        grammar! { grammar G; use Own; pub s = "a" | #[cfg(all(feature = "x-y", not(false)))] "b"; }"#,
    );
    let parse = |flags: &[&str], input| sentential(&[&["parse", &path, "-"], flags].concat(), input);
    let run = parse(&[], "b");
    assert!(
        run.status == 1 && run.err.contains(r#"taking `feature="x-y"` and `unix` as not set"#),
        "{run:?}"
    );
    for flag in ["feature=x-y", r#"feature = "x-y""#] {
        let run = parse(&["--cfg", flag, "--cfg", "unix"], "b");
        assert!(run.status == 0 && run.err.is_empty(), "{run:?}");
    }
    assert_eq!(["u", "w"].map(|input| parse(&[], input).status), [1, 0]);
    assert_eq!(["u", "w"].map(|input| parse(&["--cfg", "unix"], input).status), [0, 1]);
    assert_eq!(parse(&["--cfg", "not(a)"], "a").status, 2);
    let run = sentential(&["check", "-"], r#"grammar! { grammar G; pub s = "a" | #[cfg(not(a, b))] "b"; }"#);
    assert!(run.status == 1 && run.err.contains("this is no `cfg` predicate"), "{run:?}");
}

#[test]
fn fix_edits_the_grammar_and_never_a_part() {
    let part = r#"grammar! { pub part Base; pub e = "x" | e "+" e; }"#;
    let own =
        |levels| format!(r#"use crate::Base; grammar! {{ grammar G; use Base; {levels}e |= e "*" e; }}"#);
    let folder = package(&[("lib.rs", &format!("mod own; {part}")), ("own.rs", &own(""))]);
    let run = sentential(&["fix", &format!("{folder}/own.rs")], "");
    assert_eq!(run.status, 0, "{}", run.err);
    assert_eq!(fs::read_to_string(format!("{folder}/own.rs")).unwrap(), own(r#"left "+"; left "*"; "#));

    // This needs a `prec` in the part.
    let text = r#"grammar! { part Signs; left "-"; left "*"; pub e = "x" | e "-" e | e "*" e | e e; }
        grammar! { grammar G; use Signs; }"#;
    let path = file(text);
    assert_eq!(sentential(&["fix", &path], "").status, 1);
    assert_eq!(fs::read_to_string(path).unwrap(), text);
}
