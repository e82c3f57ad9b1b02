//! What `fix` does to a file.

use crate::{file, sentential};
use std::fs;

const BEFORE: &str = r#"// Größe
grammar! {
    grammar Calc;
    left "+"; // sums

    /// An expression.
    pub e: i32
        = a:e o:op b:e { o(a, b) }
        | "-" a:e      { -a } // negation
        | "1"          { 1 };
    op: Op = "+" { add } | "-" { sub } | "*" { mul };
}
grammar! {
	grammar Statements;

	// The start.
	#[doc = "s"]
	pub s = "if" s | "if" s "else" s | "x";
}"#;

const AFTER: &str = r#"// Größe
grammar! {
    grammar Calc;
    left "+" "-"; // sums
    left "*";
    right PREFIX;

    /// An expression.
    pub e: i32
        = a:e "+" b:e { let o: Op = add; o(a, b) }
        | a:e "-" b:e { let o: Op = sub; o(a, b) }
        | a:e "*" b:e { let o: Op = mul; o(a, b) }
        | "-" a:e prec PREFIX      { -a } // negation
        | "1"          { 1 };
}
grammar! {
	grammar Statements;

	right "if" "else";

	// The start.
	#[doc = "s"]
	pub s = "if" s | "if" s "else" s | "x";
}"#;

#[test]
fn comments_layout_line_ends_and_encoding_are_kept() {
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    for form in forms {
        let path = file(form(BEFORE));
        let run = sentential(&["fix", &path], "");
        assert_eq!(run.status, 0, "{run:?}");
        let written = fs::read(&path).unwrap();
        assert!(written == form(AFTER), "{}", String::from_utf8_lossy(&written));
        assert!(
            run.out.contains("add `right \"if\" \"else\";`\n  reads  \"if\" ( \"if\" s \"else\" s )"),
            "{run:?}"
        );
        assert!(sentential(&["fix", &path], "").out.ends_with("there is no conflict\n"));
    }
}

#[test]
fn a_dry_run_prints_a_diff_and_writes_nothing() {
    let path = file(BEFORE);
    let run = sentential(&["fix", "--dry-run", "--grammar", "Statements", &path], "");
    let hunk = "@@ -13,6 +13,8 @@\n grammar! {\n \tgrammar Statements;\n \n+\tright \"if\" \"else\";\n+\n \t// The start.\n";
    assert!(run.status == 0 && run.out.starts_with(&format!("--- {path}\n+++ {path}\n{hunk}")), "{run:?}");
    assert_eq!(fs::read_to_string(&path).unwrap(), BEFORE);
}

#[test]
fn a_file_that_nothing_helps_is_left_alone() {
    for rules in [
        r#"pub s = a | b; a = "x"; b = "x";"#,
        r#"pub e = e "@" e | "x";"#,
        r#"pub s = "a" { run() } "b" "c" | "a" "b" "d";"#,
        r#"pub e = e "+" e | missing;"#,
        "pub e = ",
    ] {
        let text = format!("grammar! {{ grammar G; {rules} }}");
        let path = file(&text);
        let modified = || fs::metadata(&path).unwrap().modified().unwrap();
        let (before, run) = (modified(), sentential(&["fix", &path], ""));
        assert!(
            run.status == 1 && run.err.contains("error") && run.out.contains("nothing is changed"),
            "{run:?}"
        );
        assert_eq!((modified(), fs::read_to_string(&path).unwrap()), (before, text));
    }
}

#[test]
fn methods_are_changed_and_a_rule_with_a_comment_stays() {
    for (before, after) in [
        (r#"pub s = r*; r = .ID ":" .ID*;"#, r#"method lr(2); pub s = r*;"#),
        (r#"method slr(0); pub s = "a" "b"?;"#, "method slr(1); pub s"),
        (r#"method operator_precedence; pub e = e "+" e | .ID;"#, r#"left "+"; pub e"#),
        (r#"pub e = e op e | .ID; op = "+" /* sum */ | "*";"#, r#"#[allow(unused)] op = "+" /* sum */"#),
    ] {
        let run = sentential(&["fix", "-"], &format!("grammar! {{ grammar G; {before} }}"));
        assert!(run.status == 0 && run.out.contains(after), "{run:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let path = file(BEFORE);
    let link = format!("{path}.link");
    _ = fs::remove_file(&link);
    symlink(&path, &link).unwrap();
    for (mode, status, text) in [(0o440, 1, BEFORE), (0o640, 0, AFTER)] {
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        assert_eq!(sentential(&["fix", &link], "").status, status);
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, mode);
    }
    assert!(fs::symlink_metadata(&link).unwrap().is_symlink());
}
